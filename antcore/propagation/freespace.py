"""Free space: field strength, basic loss, Friis's formula and the radar equation.

Fields are rms, gains and efficiencies are power ratios, and losses are positive dB.
All of it needs the far field and matched polarisation.
"""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.units import Real, field_db, from_db
from antcore.validity import Estimate, Limit, floats


def field(distance: ArrayLike, power: ArrayLike, *, gain: ArrayLike = 1.0, peak: bool = False) -> Real:
    """E₀ = √(30PG)/r in V/m (15.2); the `peak` value has 60 for 30 (15.1).

    >>> round(1e3 * float(field(1000, 1000)), 1)
    173.2
    """
    require_positive(distance=distance, power=power, gain=gain)
    r, p, g = floats(distance, power, gain)
    return np.sqrt((60 if peak else 30) * p * g) / r


def dbuv(strength: ArrayLike) -> Real:
    """A field in V/m as dBµV/m."""
    return field_db(strength) + 120


def basic_loss_db(distance: ArrayLike, wavelength: ArrayLike) -> Real:
    """Loss between isotropic antennas, L₀ = (4πr/λ)² (15.12)."""
    require_positive(distance=distance, wavelength=wavelength)
    return 20 * np.log10(4 * np.pi * np.divide(distance, wavelength))


def far_field_limit(distance: ArrayLike, wavelength: ArrayLike, gain: float) -> Limit:
    """The far zone of the smallest round aperture with this `gain`: 2D²/λ = 2Gλ/π², and at least λ."""
    reason = "The antennas are too close for the far-field formula."
    return Limit("distance", distance, reason, low=np.multiply(wavelength, max(1, 2 * gain / np.pi**2)))


def friis(
    distance: ArrayLike,
    wavelength: ArrayLike,
    power: float,
    *,
    gains: tuple[float, float] = (1.0, 1.0),
    efficiencies: tuple[float, float] = (1.0, 1.0),
    factor: ArrayLike = 1.0,
) -> Estimate:
    """Received power in W, P₁η₁η₂G₁G₂V²/L₀ (15.18); `factor` is the path's field ratio V = E/E₀."""
    require_positive(power=power, gains=gains)
    require_between(0, 1, efficiencies=efficiencies)
    require_non_negative(factor=np.abs(factor))
    sent = power * np.prod(gains) * np.prod(efficiencies)
    received = sent * np.abs(factor) ** 2 * from_db(-basic_loss_db(distance, wavelength))
    return Estimate(received, limits=(far_field_limit(distance, wavelength, max(gains)),))


def radar_loss_db(
    distance: ArrayLike, wavelength: ArrayLike, cross_section: ArrayLike, *, onward: ArrayLike | None = None
) -> Real:
    """Loss (4π)³r₁²r₂²/(σλ²) by way of a target or passive repeater (15.8).

    `onward` is r₂, from the target to the receiver; by default the echo returns to the transmitter.
    """
    onward = distance if onward is None else onward
    require_positive(distance=distance, onward=onward, wavelength=wavelength, cross_section=cross_section)
    r1, r2, lam, sigma = floats(distance, onward, wavelength, cross_section)
    return 10 * np.log10((4 * np.pi) ** 3 * (r1 * r2 / lam) ** 2 / sigma)


def radar(
    distance: ArrayLike,
    wavelength: ArrayLike,
    power: float,
    *,
    cross_section: float,
    onward: ArrayLike | None = None,
    gains: tuple[float, float] = (1.0, 1.0),
    efficiencies: tuple[float, float] = (1.0, 1.0),
) -> Estimate:
    """Received power in W, P₁η₁η₂G₁G₂σλ²/((4π)³r₁²r₂²) (15.8)."""
    require_positive(power=power, gains=gains)
    require_between(0, 1, efficiencies=efficiencies)
    loss = radar_loss_db(distance, wavelength, cross_section, onward=onward)
    limits = (
        far_field_limit(distance, wavelength, gains[0]),
        far_field_limit(distance if onward is None else onward, wavelength, gains[1]),
    )
    return Estimate(power * np.prod(gains) * np.prod(efficiencies) * from_db(-loss), limits=limits)
