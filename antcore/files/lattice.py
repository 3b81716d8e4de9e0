"""Readings at logged angles, placed on an even grid. A stray, repeated or missing one is named."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antcore.units import Complex, Real

_JITTER = 0.1  # of a step
_FINE_JITTER = 0.03  # degrees; allowed where that is more, up to 0.3 of a step
_NAMED = 4  # missing samples


@dataclass(frozen=True, eq=False)
class Readings:
    """Values at angles in degrees, and where each stands: "line 7" or the like."""

    elevation: Real
    azimuth: Real
    value: Complex
    places: Sequence[str]


@dataclass(frozen=True, eq=False)
class Axis:
    """Even nodes in degrees, the node of each reading, and its jitter in steps."""

    first: float
    step: float
    index: NDArray[np.int64]
    jitter: Real

    @property
    def nodes(self) -> Real:
        return self.first + self.step * np.arange(self.index.max() + 1)


def arrange(readings: Readings) -> tuple[Complex, Axis, Axis]:
    """The values with one row for each elevation, and the axes of elevation and azimuth."""
    along = _axis(_unwrapped(readings.azimuth), readings.places, "azimuth")
    if np.unique(along.index).size < 3:
        raise ValueError("A cut needs three azimuths or more; are elevation and azimuth the right way round?")
    middle = float(np.median(readings.elevation))
    if np.abs(readings.elevation - middle).max() <= _FINE_JITTER or (
        along.index.size < 1.2 * np.unique(along.index).size
    ):
        _require_near(readings.elevation, middle, along.step, readings.places, "elevation")
        up = Axis(middle, 0.0, 0 * along.index, 0 * along.jitter)
    else:
        up = _axis(readings.elevation, readings.places, "elevation")
    shape = int(up.index.max()) + 1, int(along.index.max()) + 1

    def direction(cell: int) -> str:
        row, column = divmod(int(cell), shape[1])
        angles = (
            _shown(up.first + row * up.step, up.step),
            _shown(along.first + column * along.step, along.step),
        )
        return "elevation {}, azimuth {}".format(*angles)

    cells = up.index * shape[1] + along.index
    filled, first, slot = np.unique(cells, return_index=True, return_inverse=True)
    if (again := np.flatnonzero(first[slot] != np.arange(cells.size))).size:
        more = f" ({again.size - 1} more are repeated too)" * (again.size > 1)
        raise ValueError(
            f"The sample at {direction(cells[again[0]])} is repeated, in "
            f"{readings.places[first[slot[again[0]]]]} "
            f"and {readings.places[again[0]]}{more}. Keep one of them."
        )
    if absent := shape[0] * shape[1] - filled.size:
        _require_whole_cuts(up, readings, "elevation", "cut")
        _require_whole_cuts(along, readings, "azimuth", "column of samples")
        missing = np.setdiff1d(np.arange(min(filled.size + _NAMED, shape[0] * shape[1])), filled)[:_NAMED]
        raise ValueError(
            f"{'A sample is' if absent == 1 else f'{absent} samples are'} missing: "
            f"{'; '.join(map(direction, missing))}{'; …' * (absent > _NAMED)}. "
            "Measure the whole grid; nothing is filled in."
        )
    return on_grid(readings.value, up, along), up, along


def on_grid(values: np.ndarray, up: Axis, along: Axis) -> np.ndarray:
    """A value for each reading, in the order of the complete grid."""
    return values[np.lexsort((along.index, up.index))].reshape(up.index.max() + 1, -1)


def _shown(angle: float, step: float) -> str:
    return f"{round(angle, 2 if step >= 0.1 or not step else 4) + 0.0:g}°"


def _unwrapped(azimuth: Real) -> Real:
    """A sector logged across 0°/360°, or across ±180°, made continuous."""
    ordered = np.sort(azimuth)
    gaps = np.diff(ordered, append=ordered[-1])
    widest = int(gaps.argmax())
    if np.ptp(azimuth) > 300 and gaps[widest] > max(30, 3 * (360 - np.ptp(azimuth))):
        return np.where(azimuth > ordered[widest], azimuth - 360, azimuth)
    return azimuth


def _axis(angles: Real, places: Sequence[str], name: str) -> Axis:
    """The even grid that most of the angles lie on."""
    ordered = np.sort(angles)
    trim = angles.size // 50 + (angles.size > 8)
    gaps = np.sort(np.diff(ordered[trim : angles.size - trim], prepend=ordered[trim]))
    if gaps[-1] <= 1e-6:
        return Axis(float(ordered[trim]), 0.0, np.zeros(angles.size, dtype=np.int64), 0 * angles)
    # Most of the span is crossed by true steps, however many small gaps the jitter makes.
    capped = np.minimum(gaps, gaps[-2] if gaps.size > 1 and gaps[-1] < 20 * gaps[-2] else gaps[-1])
    usual = capped[np.searchsorted(np.cumsum(capped), 0.45 * capped.sum())]
    groups = np.split(ordered, np.flatnonzero(np.diff(ordered) > 0.4 * usual) + 1)
    fullest = np.median(np.repeat(sizes := [group.size for group in groups], sizes))
    centres = np.array([group[group.size // 2] for group in groups if 2 * group.size >= fullest])
    if centres.size < 2:
        centres = np.array([group[group.size // 2] for group in groups])
    apart = np.diff(centres)
    step = np.sort(apart)[(apart.size - 1) // 2]
    step = apart[np.abs(apart - step) < 0.25 * step].mean()
    counts = np.r_[0, np.cumsum(np.round(apart / step))]
    half = centres.size // 2
    step = np.median((centres[half:] - centres[:-half]) / np.maximum(counts[half:] - counts[:-half], 1))
    first = np.median(centres - step * counts)
    index = np.round((angles - first) / step)
    rounding = next((0.5 * 10.0**-n for n in range(1, 7) if np.allclose(angles, angles.round(n), 0, 1e-9)), 0)
    near = np.abs(angles - first - step * index) < max(_allowed(step), min(3 * rounding, 0.3 * step))
    if near.mean() > 0.5 and np.ptp(index[near]) > 0:
        step, first = np.polyfit(index[near], angles[near], 1)
    nodes = first + step * index
    astray = np.abs(angles - nodes)
    # Angles that are merely rounded in print were measured on their nodes.
    printed = astray.max() <= 1.2 * rounding < 0.2 * step and np.unique(angles).size == np.unique(index).size
    if not printed:
        _require_near(angles, nodes, step, places, name)
    jitter = 0 * angles if printed else (angles - nodes) / step
    return Axis(
        float(first + step * index.min()), float(step), (index - index.min()).astype(np.int64), jitter
    )


def _allowed(step: float) -> float:
    return max(_JITTER * step, min(_FINE_JITTER, 0.3 * step))


def _require_near(angles: Real, nodes: Real | float, step: float, places: Sequence[str], name: str) -> None:
    astray = np.abs(angles - nodes)
    if count := int(np.sum(astray > _allowed(step))):
        at = int(astray.argmax())
        raise ValueError(
            f"The samples are unevenly spaced: the {name} {angles[at]:g}° in {places[at]} lies "
            f"{astray[at]:.2g}° from its node, {_shown(np.broadcast_to(nodes, angles.shape)[at], step)}"
            f"{f', and {count - 1} more are astray' * (count > 1)}. Jitter up to {_allowed(step):.2g}° is "
            "accepted; correct the angle or measure again."
        )


def _require_whole_cuts(axis: Axis, readings: Readings, name: str, what: str) -> None:
    used, counts = np.unique(axis.index, return_counts=True)
    if not (gaps := np.flatnonzero(np.diff(used) > 1)).size:
        return
    for end, neighbour in ((0, 1), (-1, -2)):
        if abs(used[end] - used[neighbour]) > 2 and counts[end] == 1:
            at = int(np.flatnonzero(axis.index == used[end])[0])
            raise ValueError(
                f"The {name} {getattr(readings, name)[at]:g}° in {readings.places[at]} lies far from all the "
                "others. Correct or delete that row."
            )
    more = int(used[-1]) - used.size
    raise ValueError(
        f"The {what} at {name} {_shown(axis.first + (used[gaps[0]] + 1) * axis.step, axis.step)} is missing"
        f"{f', and {more} more' * (more > 0)}, if the step is {axis.step:.4g}°. "
        "Measure the whole grid in equal steps; nothing is filled in."
    )
