"""A cold plasma with collisions and no magnetic field. Time factor e^{+jωt}.

`density` is electrons per m³ and `collisions` their collision rate ν per second. The frequency must lie
well above the gyrofrequency, about 1.4 MHz, for the Earth's field to be ignored.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_non_negative, require_positive
from antcore.units import FREE_SPACE_IMPEDANCE, NEPER, SPEED_OF_LIGHT, Complex, Real
from antcore.validity import Checked, Estimate, Limit, floats

PLASMA_CONSTANT = 80.8  # Hz²·m³, the customary value; e²/(4π²mε₀) is 80.616
CHARGE_TO_MASS = 1.75882001e11  # of the electron, C/kg


def plasma_frequency(density: ArrayLike, *, constant: float = PLASMA_CONSTANT) -> Real:
    """√(80.8Nₑ) in Hz; at a layer's peak it is the critical frequency (18.31).

    >>> round(float(plasma_frequency(1e12)) / 1e6, 3)
    8.989
    """
    require_non_negative(density=density)
    require_positive(constant=constant)
    return np.sqrt(np.multiply(constant, density))


def electron_density(frequency: ArrayLike) -> Real:
    """The density per m³ whose plasma frequency is `frequency`."""
    require_non_negative(frequency=frequency)
    return np.asarray(frequency, dtype=float) ** 2 / PLASMA_CONSTANT


def gyrofrequency(field_strength: ArrayLike = 40.0) -> Real:
    """eμ₀H/(2πm) in Hz, for the geomagnetic field H in A/m (17.22)."""
    require_non_negative(field_strength=field_strength)
    return CHARGE_TO_MASS * 2e-7 * np.asarray(field_strength)


def unmagnetised(frequency: ArrayLike) -> Limit:
    """The limit that ignoring the geomagnetic field sets: twice the gyrofrequency."""
    reason = "Near the gyrofrequency, 1.4 MHz, the Earth's magnetic field cannot be ignored."
    return Limit("frequency", frequency, reason, low=2 * gyrofrequency())


@dataclass(frozen=True)
class Plasma(Checked):
    """The medium as a wave of one frequency sees it."""

    permittivity: Real  # εᵣ
    conductivity: Real  # S/m
    index: Complex  # n − jκ
    absorption: Real  # ωκ/c in Np/m, finite even at the reflection level
    group_speed: Real  # c√εᵣ in m/s, for ω ≫ ν; zero where the wave cannot travel

    @property
    def absorption_db_per_km(self) -> Real:
        """The absorption in its customary unit."""
        return 1e3 * NEPER * self.absorption


def medium(frequency: ArrayLike, density: ArrayLike, *, collisions: ArrayLike = 0.0) -> Plasma:
    """εᵣ = 1 − ωₚ²/(ω²+ν²) and σ = ε₀νωₚ²/(ω²+ν²) (17.17–17.18); for ω ≫ ν, εᵣ = 1 − 80.8Nₑ/f²."""
    require_positive(frequency=frequency)
    require_non_negative(collisions=collisions)
    f, nu = floats(frequency, collisions)
    omega = 2 * np.pi * f
    ratio = (2 * np.pi * plasma_frequency(density)) ** 2 / (omega**2 + nu**2)
    index = np.conj(np.sqrt(1 - ratio + 1j * (ratio * nu / omega)))
    conductivity = nu * ratio / (FREE_SPACE_IMPEDANCE * SPEED_OF_LIGHT)
    speed = SPEED_OF_LIGHT * np.sqrt(np.maximum(1 - ratio, 0))
    absorption = -omega * index.imag / SPEED_OF_LIGHT
    return Plasma(1 - ratio, conductivity, index, absorption, speed, limits=(unmagnetised(f),))


def weak_absorption(frequency: ArrayLike, density: ArrayLike, collisions: ArrayLike) -> Estimate:
    """α = ν(1−n²)/(2cn) in Np/m (18.46), which goes as Nₑν/f² where n ≈ 1; NaN where n² ≤ 0."""
    plasma = medium(frequency, density, collisions=collisions)
    square = plasma.permittivity
    alpha = np.multiply(collisions, 1 - square) / (
        2 * SPEED_OF_LIGHT * np.sqrt(np.where(square > 0, square, np.nan))
    )
    loss = np.abs((plasma.index**2).imag)
    reason = "The formula fails near the reflection level; use the complex index."
    return Estimate(
        alpha, limits=(*plasma.limits, Limit("permittivity", square, reason, low=3 * loss + 1e-9))
    )


def path_factor(frequency: float, along: ArrayLike, density: ArrayLike, collisions: ArrayLike) -> Estimate:
    """V = exp(−∫α ds) (18.43), for a plasma sampled at the rising distances `along` a ray, in metres."""
    require_non_negative(step=np.diff(along))
    plasma = medium(frequency, density, collisions=collisions)
    nepers = np.trapezoid(np.broadcast_to(plasma.absorption, np.shape(along)), np.asarray(along))
    return Estimate(np.exp(-nepers), limits=plasma.limits)
