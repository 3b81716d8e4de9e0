"""Closed forms for a uniform line as its beam is steered (lecture 5). Angles are from the normal."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import sici

from antcore.checks import require_between, require_positive
from antcore.units import Real

_HALF_POWER = 1.3915573782515103  # the z at which (sin z / z)² = ½


def beamwidth(size: float, steering: ArrayLike) -> Real:
    """Half-power width in radians, for L/λ of 0.45 or more.

    Where the upper half-power point has left visible space, the width is measured across the axis.

    >>> np.degrees(beamwidth(10, np.radians([0, 90]))).round(4).tolist()
    [5.0775, 34.2341]
    """
    require_between(0.45, np.inf, size=size)
    centre, half = np.abs(np.sin(steering)), _HALF_POWER / (np.pi * size)
    lower, upper = np.arcsin(centre - half), np.arcsin(np.minimum(centre + half, 1))
    return np.where(centre + half <= 1, upper - lower, np.pi - 2 * lower)


def directivity(size: float, steering: ArrayLike) -> Real:
    """G₀ = 2z₀ / ∫ sinc²(z − z₀ sin θ₀) dz over visible space, by ∫₀ᶻ sinc² = Si(2z) − sin²z / z.

    >>> directivity(100, np.radians([0, 60, 90])).round(3).tolist()
    [200.203, 200.819, 400.203]
    """
    require_positive(size=size)
    z0 = np.pi * size
    ends = z0 * np.array([1 - np.sin(steering), 1 + np.sin(steering)])
    return 2 * z0 / (sici(2 * ends)[0] - np.sin(ends) * np.sinc(ends / np.pi)).sum(axis=0)
