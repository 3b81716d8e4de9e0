"""The beam and the highest side lobe of many sampled patterns at once."""

import numpy as np
from numpy.typing import NDArray

from antcore.units import Real

_STENCIL = np.arange(-3, 4)
_TO_POLYNOMIAL = np.linalg.inv(np.vander(_STENCIL, increasing=True)).astype(complex)
_RIVAL = 0.6  # a lobe whose best sample has this share of the highest one's power may yet be the highest


def beams_and_sidelobes(patterns: NDArray) -> tuple[Real, Real]:
    """For each row of evenly sampled fields, the peak's fractional index and the side-lobe level in dB.

    As in `antcore.patterns.Cut`, ripple above half power belongs to the main lobe, and a pattern that
    rises towards an end has a lobe there. A row without side lobes gives −inf. Single precision will do.
    """
    field = np.abs(patterns)
    count, width = field.shape
    rows, columns = np.arange(count), np.arange(width, dtype=np.int32)
    top = field.argmax(axis=1)
    fallen = field <= (field[rows, top] * 0.5**0.5)[:, None]
    right = fallen & (columns > top.astype(np.int32)[:, None])
    left = fallen ^ right
    last, first = right.argmax(axis=1), width - 1 - left[:, ::-1].argmax(axis=1)
    last, first = np.where(right[rows, last], last, width), np.where(left[rows, first], first, -1)
    crests = (columns < first.astype(np.int32)[:, None]) | (columns > last.astype(np.int32)[:, None])
    crests[:, 1:] &= field[:, 1:] >= field[:, :-1]
    crests[:, :-1] &= field[:, :-1] >= field[:, 1:]
    field *= crests
    rivals = field > _RIVAL**0.5 * field.max(axis=1, keepdims=True)
    owner, index = np.divmod(np.flatnonzero(rivals), width)
    position, power = _summit(patterns, np.concatenate([rows, owner]), np.concatenate([top, index]))
    side = np.zeros(count)
    np.maximum.at(side, owner, power[count:])
    level = np.full(count, -np.inf)
    level[side > 0] = -np.abs(10 * np.log10(side[side > 0] / power[:count][side > 0]))
    return position[:count], level


def _summit(patterns: NDArray, rows: NDArray, index: NDArray) -> tuple[Real, Real]:
    """Position and power of the maximum next to each `index` of these `rows`, on the interpolated field."""
    last = patterns.shape[1] - 1
    centre = np.clip(index, _STENCIL[-1], last - _STENCIL[-1])
    series = _TO_POLYNOMIAL @ patterns[rows, centre + _STENCIL[:, None]]
    low, high = np.maximum(index - 1, 0) - centre, np.minimum(index + 1, last) - centre
    x = (index - centre).astype(float)
    for _ in range(3):  # Newton's steps on the power; the last is too small to change its value
        at = x.astype(complex)
        value, slope, bend = series[-1].copy(), np.zeros_like(at), np.zeros_like(at)
        for coefficient in series[-2::-1]:
            for higher, lower in ((bend, slope), (slope, value), (value, coefficient)):
                higher *= at
                higher += lower
        rise, curvature = (slope * value.conj()).real, np.abs(slope) ** 2 + 2 * (bend * value.conj()).real
        x = np.clip(x - np.divide(rise, curvature, out=np.zeros(len(x)), where=curvature < 0), low, high)
    return centre + x, np.abs(value) ** 2
