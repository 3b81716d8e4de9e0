"""The ground wave of a vertical antenna (Shuleikin, van der Pol, Fock). Time factor e^{+jωt}."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import wofz

from antcore.checks import require_finite, require_positive
from antcore.propagation import diffraction, freespace
from antcore.propagation.ground import Ground, as_ground
from antcore.units import Complex, Real
from antcore.validity import Checked, Estimate, Limit


def numerical_distance(distance: ArrayLike, wavelength: ArrayLike, ground: Ground | str) -> Complex:
    """p = −j(πr/λ)(ε−1)/ε²: real on a good conductor, close to −j|p| on a dielectric (16.36)."""
    require_positive(distance=distance)
    epsilon = as_ground(ground).permittivity(wavelength)
    return -1j * np.pi * np.divide(distance, wavelength) * (epsilon - 1) / epsilon**2


def attenuation(p: ArrayLike) -> Complex:
    """W = 1 − j√(πp)·exp(−p)·erfc(j√p) (16.35), which falls from 1 to −1/(2p).

    >>> round(float(abs(attenuation(1))), 4)
    0.6565
    """
    require_finite(p=np.abs(p))
    p = np.asarray(p, dtype=complex)
    root = np.sqrt(p)
    root = np.where((p.real < 0) & (root.imag > 0), -root, root)  # the ground's p has arg −π…0
    return 1 - 1j * np.sqrt(np.pi) * root * wofz(-root)


def attenuation_fit(p: ArrayLike) -> Real:
    """The popular fit to |W|, (2 + 0.3|p|)/(2 + |p| + 0.6|p|²).

    It is out by up to 1.2 dB on conductors and 6.7 dB on dielectrics.
    """
    size = np.abs(p)
    require_finite(p=size)
    return (2 + 0.3 * size) / (2 + size + 0.6 * size**2)


@dataclass(frozen=True)
class GroundWave(Checked):
    """Fields are rms, in V/m."""

    field: Real
    ideal_field: Real  # over a perfect conductor
    attenuation: Complex  # W
    numerical_distance: Complex  # p

    @property
    def field_dbuv(self) -> Real:
        """The field in dBµV/m."""
        return freespace.dbuv(self.field)


def field(
    distance: ArrayLike, wavelength: ArrayLike, ground: Ground | str, *, power: float = 1e3, gain: float = 1.5
) -> GroundWave:
    """E = |W|√(60PG)/r (16.33–16.34), for antennas much less than a wavelength up.

    `gain` is that in free space, 1.5 for a short monopole: the 60 already holds the ground's doubling.
    """
    p = numerical_distance(distance, wavelength, ground)
    w, ideal = attenuation(p), np.sqrt(2) * freespace.field(distance, power, gain=gain)
    size = np.abs(as_ground(ground).permittivity(wavelength))
    farthest = 7e3 * np.cbrt(wavelength)
    limits = (
        Limit("distance", distance, "Beyond 7∛λ km the Earth's curvature matters.", high=farthest),
        freespace.far_field_limit(distance, wavelength, gain),
        Limit("permittivity", size, "The formula needs ground with |ε| well above 1.", low=4),
    )
    return GroundWave(np.abs(w) * ideal, ideal, w, p, limits=limits)


def round_earth_field(
    distance: ArrayLike, wavelength: float, ground: Ground | str, *, power: float = 1e3, gain: float = 1.5
) -> Estimate:
    """The same field in V/m over a sphere, by Fock's series, which takes over about where `field` fails.

    Nearer in, short of `valid_range("distance")`, the value is NaN.
    """
    low = 1e-9 * wavelength
    shadow = diffraction.shadow(distance, low, low, wavelength, ground=ground, polarisation="vertical")
    ideal = np.sqrt(2) * freespace.field(distance, power, gain=gain)
    return Estimate(shadow.value / 2 * ideal, limits=shadow.limits)  # V is 2 over flat metal
