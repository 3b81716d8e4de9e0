"""The round Earth: its radius, its bulge and the horizon."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.units import Real
from antcore.validity import floats

EARTH_RADIUS = 6370e3  # m
EFFECTIVE_RADIUS = 8500e3  # m: the radius over which rays in the standard atmosphere look straight


def horizon(height1: ArrayLike, height2: ArrayLike = 0.0, *, radius: float = EFFECTIVE_RADIUS) -> Real:
    """Longest line of sight in metres between two heights, √(2a)(√h₁ + √h₂) (16.1).

    The default includes standard refraction; `radius=EARTH_RADIUS` leaves it out.

    >>> round(horizon(100, 25))
    61847
    """
    require_non_negative(height1=height1, height2=height2)
    require_positive(radius=radius)
    return np.sqrt(2 * radius) * (np.sqrt(height1) + np.sqrt(height2))


def bulge(position: ArrayLike, distance: ArrayLike, *, radius: float = EFFECTIVE_RADIUS) -> Real:
    """Height in metres, d₁d₂/(2a), of the ground above the chord of a path, `position` from one end."""
    require_positive(distance=distance, radius=radius)
    require_non_negative(position=position)
    x, r = floats(position, distance)
    return x * (r - x) / (2 * radius)


def slant_range(height: ArrayLike, elevation: ArrayLike, *, radius: float = EARTH_RADIUS) -> Real:
    """Length in metres of a straight ray from the ground up to `height`: √((a+H)² − a²cos²ψ) − a sin ψ."""
    require_positive(height=height, radius=radius)
    require_between(0, np.pi, elevation=elevation)
    h, sine = np.asarray(height, dtype=float), np.sin(elevation)
    rise = h * (2 + h / radius)
    return rise / (np.sqrt(sine**2 + rise / radius) + sine)
