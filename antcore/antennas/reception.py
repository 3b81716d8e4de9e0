"""Gain, effective area and the receiving circuit. Amplitudes are peak values; time factor e^{+jωt}."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.units import Real
from antcore.validity import Estimate, Limit


def efficiency(radiation_resistance: ArrayLike, loss_resistance: ArrayLike) -> Real:
    """η = R_rad/(R_rad + R_loss), both referred to the same current."""
    require_positive(radiation_resistance=radiation_resistance)
    require_non_negative(loss_resistance=loss_resistance)
    return np.asarray(radiation_resistance) / np.add(radiation_resistance, loss_resistance)


def gain(directivity: ArrayLike, efficiency: ArrayLike) -> Real:
    """G = ηD (1.47), as a ratio. Mismatch is not part of it."""
    require_non_negative(directivity=directivity)
    require_between(0, 1, efficiency=efficiency)
    return np.multiply(directivity, efficiency)


def effective_area(gain: ArrayLike, wavelength: ArrayLike = 1.0) -> Real:
    """A = Gλ²/4π (5.26)–(5.28), in the square of the wavelength's unit.

    >>> round(float(effective_area(1.6409)), 4)
    0.1306
    """
    require_non_negative(gain=gain)
    require_positive(wavelength=wavelength)
    return np.asarray(gain) * np.square(wavelength) / (4 * np.pi)


def available_power(field: ArrayLike, gain: ArrayLike, wavelength: ArrayLike) -> Real:
    """Watts, A|E|²/240π, that a matched antenna draws from a plane wave of `field` V/m; λ in metres."""
    require_finite(field=np.abs(field))
    return effective_area(gain, wavelength) * np.abs(field) ** 2 / (240 * np.pi)


def delivered_share(antenna: ArrayLike, load: ArrayLike) -> Real:
    """Share 4R_A R_L/|Z_A + Z_L|² of the available power that reaches the load; 1 at Z_L = Z_A*."""
    source, sink = np.asarray(antenna), np.asarray(load)
    require_positive(antenna_resistance=source.real)
    require_non_negative(load_resistance=sink.real)
    require_finite(antenna_reactance=source.imag, load_reactance=sink.imag)
    return 4 * source.real * sink.real / np.abs(source + sink) ** 2


def load_power(emf: ArrayLike, antenna: ArrayLike, load: ArrayLike) -> Real:
    """Watts, |ε|²R_L/(2|Z_A + Z_L|²), from the source ε = l_e·E behind the antenna (5.12)–(5.15)."""
    require_finite(emf=np.abs(emf))
    return delivered_share(antenna, load) * np.abs(emf) ** 2 / (8 * np.asarray(antenna).real)


def loop_effective_length(
    area: float, wavelength: float, *, turns: int = 1, permeability: float = 1.0
) -> Estimate:
    """l_e = 2πnSμ_eff/λ of a small loop (§12.5), in the wavelength's unit; for up to 0.1λ of wire."""
    require_positive(area=area, wavelength=wavelength, permeability=permeability)
    require_count(turns=turns)
    wire = turns * np.sqrt(4 * np.pi * area) / wavelength
    short = Limit("wire", wire, "The loop has over 0.1λ of wire: its current is not uniform.", high=0.1)
    return Estimate(np.asarray(2 * np.pi * turns * area * permeability / wavelength), limits=(short,))


def loop_and_whip(azimuth: ArrayLike, *, whip: float = 1.0) -> Real:
    """Pattern (w + cos φ)/(w + 1) of a loop plus a whip with `whip` times its output; 1 is a cardioid."""
    require_non_negative(whip=whip)
    return (whip + np.cos(azimuth)) / (whip + 1)
