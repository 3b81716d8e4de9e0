"""Paths to space: what the troposphere, the ionosphere and the satellite's motion do to the wave.

`content` is the total electron content (TEC), in electrons per m² along the ray.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.propagation.earth import EARTH_RADIUS
from antcore.propagation.plasma import PLASMA_CONSTANT
from antcore.propagation.troposphere import SURFACE_REFRACTIVITY
from antcore.units import SPEED_OF_LIGHT, Real, field_db
from antcore.validity import Checked, Estimate, Limit, floats

GEOSTATIONARY_HEIGHT = 35_786e3  # m
GRAVITY = 3.986004e14  # the Earth's GM, m³/s²
DAYTIME_CONTENT = 3e17  # electrons per m² to the zenith


def _transparent(frequency: ArrayLike) -> Limit:
    reason = "Below 100 MHz the ionosphere also bends the ray, which these formulas ignore."
    return Limit("frequency", frequency, reason, low=100e6)


def bending(elevation: ArrayLike, *, surface: float = SURFACE_REFRACTIVITY) -> Estimate:
    """By how many radians the troposphere lifts a satellite: (nₛ − 1)cot ψ (21.4); `surface` is Nₛ."""
    require_positive(elevation=elevation)
    require_between(0, np.pi / 2, elevation=elevation)
    require_non_negative(surface=surface)
    limit = Limit("elevation", elevation, "Below 5° the atmosphere cannot be taken as flat.", np.radians(5))
    return Estimate(1e-6 * surface / np.tan(elevation), limits=(limit,))


def slant_content(vertical: ArrayLike, elevation: ArrayLike) -> Real:
    """TEC along a slant ray, `vertical`/√(1 − 0.9cos²ψ), for a thin shell about 350 km up (21.2)."""
    require_non_negative(vertical=vertical)
    require_between(0, np.pi, elevation=elevation)
    return np.asarray(vertical) / np.sqrt(1 - 0.9 * np.cos(elevation) ** 2)


def faraday_rotation(frequency: ArrayLike, content: ArrayLike, *, field: ArrayLike = 5e-5) -> Estimate:
    """Turn of the plane of polarisation in radians, 2.365·10⁴·B∥·TEC/f²; `field` is B∥ in tesla."""
    require_positive(frequency=frequency)
    require_non_negative(content=content)
    require_finite(field=field)
    f, tec, b = floats(frequency, content, field)
    return Estimate(2.365e4 * b * tec / f**2, limits=(_transparent(f),))


def worst_faraday_rotation(frequency: ArrayLike, elevation: ArrayLike) -> Estimate:
    """The design value 2.32·10¹⁹/(f²√(1 − 0.9cos²ψ)) degrees (21.2), returned in radians."""
    require_positive(frequency=frequency)
    degrees = slant_content(2.32e19, elevation) / np.asarray(frequency, dtype=float) ** 2
    return Estimate(np.radians(degrees), limits=(_transparent(frequency),))


def rotation_loss_db(angle: ArrayLike) -> Real:
    """Loss between linear antennas whose planes differ by `angle`, −20 lg|cos| (21.3)."""
    require_finite(angle=angle)
    return -field_db(np.cos(angle))


def group_delay(frequency: ArrayLike, content: ArrayLike) -> Estimate:
    """Excess delay in seconds, 40.4·TEC/(cf²) (21.9). The carrier's phase is advanced by as much.

    >>> round(1e9 * float(group_delay(1e9, 3e17).value), 2)
    40.43
    """
    require_positive(frequency=frequency)
    require_non_negative(content=content)
    f, tec = floats(frequency, content)
    return Estimate(PLASMA_CONSTANT / 2 * tec / (SPEED_OF_LIGHT * f**2), limits=(_transparent(f),))


def usable_bandwidth(
    frequency: ArrayLike, elevation: ArrayLike, *, vertical: float | None = None
) -> Estimate:
    """Band Δf in Hz over which the delay changes by 0.1/Δf: √(0.1cf³ sin ψ/(80.8·TEC)) (21.13).

    Without a `vertical` TEC it is the rule for a daytime ionosphere, 1.1·10⁻⁶√(f³ sin ψ) (21.14).
    """
    require_positive(frequency=frequency, vertical=DAYTIME_CONTENT if vertical is None else vertical)
    require_between(0, np.pi / 2, elevation=elevation)
    scale = 1.1e-6 if vertical is None else np.sqrt(0.1 * SPEED_OF_LIGHT / (PLASMA_CONSTANT * vertical))
    low = Limit("elevation", elevation, "Below 10° the ionosphere cannot be taken as flat.", np.radians(10))
    band = scale * np.sqrt(np.asarray(frequency, dtype=float) ** 3 * np.sin(elevation))
    return Estimate(band, limits=(_transparent(frequency), low))


def doppler_shift(frequency: ArrayLike, receding: ArrayLike) -> Real:
    """−f·v_r/c in Hz (21.17), at the `receding` speed v_r in m/s. A bandwidth changes alike (21.18)."""
    require_positive(frequency=frequency)
    require_between(-0.01 * SPEED_OF_LIGHT, 0.01 * SPEED_OF_LIGHT, receding=receding)
    return -np.multiply(frequency, receding) / SPEED_OF_LIGHT


def orbital_speed(height: ArrayLike) -> Real:
    """√(GM/(a+H)) in m/s, on a circular orbit."""
    require_positive(height=height)
    return np.sqrt(GRAVITY / np.add(EARTH_RADIUS, height))


def largest_doppler_shift(frequency: ArrayLike, height: ArrayLike) -> Real:
    """(f/c)·v·a/(a+H) in Hz, which an overhead pass reaches at the horizon."""
    return doppler_shift(frequency, -orbital_speed(height) / (1 + np.divide(height, EARTH_RADIUS)))


@dataclass(frozen=True)
class Pass(Checked):
    """A pass from horizon to horizon, in SI units; `time` is zero overhead."""

    time: Real
    elevation: Real
    distance: Real
    receding: Real  # the rate at which the distance grows


def overhead_pass(height: float, *, points: int = 241) -> Pass:
    """A circular orbit through the zenith of a station on an Earth that does not turn."""
    require_count(2, points=points)
    speed, orbit = float(orbital_speed(height)), EARTH_RADIUS + height
    angle = np.arccos(EARTH_RADIUS / orbit) * np.linspace(-1, 1, int(points))
    across, up = orbit * np.sin(angle), np.maximum(orbit * np.cos(angle) - EARTH_RADIUS, 0)
    distance = np.hypot(across, up)
    receding = speed * EARTH_RADIUS * np.sin(angle) / distance
    limit = Limit("height", height, "Above 2000 km the Earth's rotation cannot be ignored.", high=2000e3)
    return Pass(angle * orbit / speed, np.arctan2(up, np.abs(across)), distance, receding, limits=(limit,))
