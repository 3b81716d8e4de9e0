"""Samples on an even grid of elevation and azimuth, and their slopes along it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import matmul_toeplitz, toeplitz

from antcore.units import Complex, Real


@dataclass(frozen=True, eq=False)
class Scan:
    """Complex samples, one row for each elevation. Angles are radians, rising in equal steps."""

    samples: Complex
    elevations: Real
    azimuths: Real


def slope(samples: Complex, axis: int) -> Complex:
    """The change per step along an axis: the derivative of the sinc series through the samples."""
    lags = np.arange(1, samples.shape[axis])
    column, rows = np.r_[0.0, (-1.0) ** lags / lags], samples.swapaxes(0, axis)
    found = matmul_toeplitz((column, -column), rows) if lags.size > 500 else toeplitz(column, -column) @ rows
    return np.asarray(found).swapaxes(0, axis)


def remove_jitter(samples: Complex, up: ArrayLike, along: ArrayLike) -> Complex:
    """Move to their nodes, to first order, samples taken `up` and `along` small parts of a step away."""
    return samples - np.asarray(up) * slope(samples, 0) - np.asarray(along) * slope(samples, 1)
