"""Peaks and crossings of vectorised functions, refined many at a time in a few calls."""

from collections.abc import Callable
from itertools import product

import numpy as np

from antcore.units import Real

_FAN = np.linspace(0.0, 1.0, 33)


def crests(values: Real) -> tuple[np.ndarray, ...]:
    """Indices of the positive samples that no neighbour exceeds; the outermost only serve as neighbours.

    >>> crests(np.array([3.0, 1, 2, 0, 0, 0]))[0].tolist()
    [2]
    """
    inner = values[(slice(1, -1),) * values.ndim]
    top = inner > 0
    for shift in product(range(3), repeat=values.ndim):
        top &= inner >= values[tuple(slice(s, s + n) for s, n in zip(shift, inner.shape, strict=True))]
    return tuple(index + 1 for index in np.nonzero(top))


def refine_peaks(function: Callable[[Real], Real], low: Real, high: Real) -> tuple[Real, Real]:
    """Position and value of the maximum inside each bracket `low`…`high`.

    Three rounds shrink the brackets 4096 times, and a parabola finishes where the top is smooth.

    >>> position, value = refine_peaks(np.sin, np.array([1.0]), np.array([2.0]))
    >>> round(float(position[0]), 9), float(value[0])
    (1.570796327, 1.0)
    """
    rows = np.arange(len(low))
    for _ in range(3):
        x = low[:, None] * (1 - _FAN) + high[:, None] * _FAN
        values = function(x.ravel()).reshape(x.shape)
        best = values.argmax(axis=1)
        middle = np.clip(best, 1, _FAN.size - 2)
        low, high = x[rows, middle - 1], x[rows, middle + 1]
    left, centre, right = (values[rows, middle + step] for step in (-1, 0, 1))
    bend = 2 * centre - left - right
    shift = np.divide(right - left, 2 * bend, out=np.zeros(len(rows)), where=bend > 0)
    vertex = np.clip(x[rows, middle] + shift * (high - low) / 2, low, high)
    top = function(vertex)
    better = top >= values[rows, best]
    return np.where(better, vertex, x[rows, best]), np.where(better, top, values[rows, best])


def refine_crossings(function: Callable[[Real], Real], above: Real, below: Real, level: float) -> Real:
    """Where the function first falls to `level`, on the way from each `above` to its `below`."""
    rows = np.arange(len(above))
    for _ in range(3):
        x = above[:, None] * (1 - _FAN) + below[:, None] * _FAN
        values = function(x.ravel()).reshape(x.shape)
        fallen = values <= level
        fallen[:, 0], fallen[:, -1] = False, True
        first = fallen.argmax(axis=1)
        above, below = x[rows, first - 1], x[rows, first]
    before, after = values[rows, first - 1], values[rows, first]
    share = np.divide(before - level, before - after, out=np.zeros(len(rows)), where=before > after)
    return above + np.clip(share, 0, 1) * (below - above)


def refine_summits(
    function: Callable[[Real, Real], Real], x: Real, y: Real, step_x: float, step_y: float
) -> tuple[Real, Real, Real]:
    """Climb from each (x, y) to the nearest maximum, with these first steps; returns x, y and the value."""
    offsets = np.array([0, -1, 1, -2, 2, -3, 3, -4, 4]) / 4  # the centre comes first, so it wins a tie
    across, along = (grid.ravel() for grid in np.meshgrid(offsets, offsets))
    rows, scale = np.arange(len(x)), np.ones((len(x), 1))
    for _ in range(30):
        xs, ys = x[:, None] + step_x * scale * across, y[:, None] + step_y * scale * along
        values = function(xs, ys)
        best = values.argmax(axis=1)
        x, y = xs[rows, best], ys[rows, best]
        scale[np.maximum(np.abs(across[best]), np.abs(along[best])) < 1] /= 3  # at the border, keep walking
        if scale.max() < 2e-6:
            break
    return x, y, values[rows, best]
