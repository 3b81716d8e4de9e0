"""Gain, EIRP and G/T from a recovered field. Gains are ratios, not decibels.

`recovered` is Σ kₘₙEₘₙ: the reconstruction applied to the readings as they came, towards the beam.
"""

import numpy as np

from antcore.checks import require_positive
from antcore.units import BOLTZMANN


def absolute_gain(recovered: complex, *, distance: float, power: float) -> float:
    """G = abs(rΣ)²/60P, for readings in peak V/m at `distance` metres and `power` watts in (eq. 192)."""
    require_positive(distance=distance, power=power)
    return float(abs(distance * recovered) ** 2 / (60 * power))


def substitution_gain(
    recovered: complex, reference: complex, *, standard_gain: float, power_ratio: float = 1.0
) -> float:
    """G = G₀ abs(Σ/E₀)² P₀/P, where a gain standard in the antenna's place reads E₀ (eqs. 193, 195).

    The range must be the standard's far zone. `power_ratio` is P₀/P, and 1 on receive.

    >>> substitution_gain(10j, 1, standard_gain=100)
    10000.0
    """
    require_positive(reference=abs(reference), standard_gain=standard_gain, power_ratio=power_ratio)
    return float(standard_gain * power_ratio * abs(recovered / reference) ** 2)


def eirp(recovered: complex, reference: complex, *, standard_gain: float, standard_power: float) -> float:
    """P₀G₀ abs(Σ/E₀)² in watts, for a standard fed with `standard_power` watts (eq. 194)."""
    require_positive(standard_power=standard_power)
    return standard_power * substitution_gain(recovered, reference, standard_gain=standard_gain)


def gain_over_temperature(
    recovered: complex,
    *,
    noise_power: float,
    bandwidth: float,
    source_eirp: float,
    distance: float,
    wavelength: float,
) -> float:
    """G/T = (4πk Δf/λ²)(4πr²/PₜGₜ) abs(Σ)²/2N of an active receiving antenna, in 1/K (eq. 196).

    Readings are scaled so that abs(E)²/2 is the output power in watts, and N is the output noise in
    `bandwidth` hertz. The walls of a chamber, near 300 K, give more noise than the sky will.
    """
    require_positive(noise_power=noise_power, bandwidth=bandwidth, source_eirp=source_eirp)
    require_positive(distance=distance, wavelength=wavelength)
    path_loss = (4 * np.pi * distance / wavelength) ** 2
    return float(BOLTZMANN * bandwidth * path_loss / source_eirp * abs(recovered) ** 2 / (2 * noise_power))
