"""The beam and the highest side lobe of many sampled patterns at once."""

import numpy as np

from antcore.units import Complex, Real

_STENCIL = np.arange(-3, 4)
_TO_POLYNOMIAL = np.linalg.inv(np.vander(_STENCIL, increasing=True)).T
_RIVALS = 3  # the highest sample may belong to a lobe that is not quite the highest


def beams_and_sidelobes(patterns: Complex) -> tuple[Real, Real]:
    """For each row of evenly sampled fields, the peak's fractional index and the side-lobe level in dB.

    As in `antcore.patterns.Cut`, ripple above half power belongs to the main lobe, and a pattern that
    rises towards an end has a lobe there. A row without side lobes gives −inf.
    """
    power = np.abs((patterns * (1 / (np.abs(patterns[0]).max() or 1.0))).astype(np.complex64)) ** 2
    columns = np.arange(power.shape[1])
    top = power.argmax(axis=1)
    position, peak = _summit(patterns, top)
    fallen, after = power <= power.max(axis=1, keepdims=True) / 2, columns > top[:, None]
    right, left = fallen & after, (fallen & ~after)[:, ::-1]
    last = np.where(right.any(axis=1), right.argmax(axis=1), columns.size)
    first = np.where(left.any(axis=1), columns.size - 1 - left.argmax(axis=1), -1)
    crests = (columns < first[:, None]) | (columns > last[:, None])
    crests[:, 1:] &= power[:, 1:] >= power[:, :-1]
    crests[:, :-1] &= power[:, :-1] >= power[:, 1:]
    power *= crests
    rows, side = np.arange(len(power)), np.zeros(len(power))
    for _ in range(_RIVALS):
        best = power.argmax(axis=1)
        side = np.maximum(side, np.where(power[rows, best] > 0, _summit(patterns, best)[1], 0.0))
        power[rows, best] = 0
    level = np.full(side.shape, -np.inf)
    level[side > 0] = -np.abs(10 * np.log10(side[side > 0] / peak[side > 0]))
    return position, level


def _summit(patterns: Complex, index: np.ndarray) -> tuple[Real, Real]:
    """Position and power of each row's maximum next to `index`, on the interpolated field."""
    last = patterns.shape[1] - 1
    centre = np.clip(index, _STENCIL[-1], last - _STENCIL[-1])
    series = np.take_along_axis(patterns, centre[:, None] + _STENCIL, axis=1) @ _TO_POLYNOMIAL
    low, high = np.maximum(index - 1, 0) - centre, np.minimum(index + 1, last) - centre
    x = (index - centre).astype(float)
    for _ in range(3):  # Newton's steps on the power; the last is too small to change its value
        value = slope = bend = np.zeros(len(x), dtype=complex)
        for coefficient in series.T[::-1]:
            value, slope, bend = value * x + coefficient, slope * x + value, bend * x + 2 * slope
        rise, curvature = (slope * value.conj()).real, np.abs(slope) ** 2 + (bend * value.conj()).real
        x = np.clip(x - np.divide(rise, curvature, out=np.zeros(len(x)), where=curvature < 0), low, high)
    return centre + x, np.abs(value) ** 2
