"""The autocorrelation of an excitation, which turns every double integral of lecture 16 into a single one."""

from functools import cache, lru_cache

import numpy as np
from numpy.polynomial.legendre import legvander

from antcore import tapers
from antcore.quadrature import Function, Integrand, composite, evaluate, gauss_legendre
from antcore.units import Complex, Real

_ORDER = 16
_PHASE_PER_PANEL = 14.0
_MOST_BREAKS = 6
_INSIDE = 1 - 2.0**-52
# Panels shrink towards s = 0, so one rule suits every correlation radius, and towards the end s = 2.
_EDGES = np.unique(
    np.r_[
        np.linspace(0, 2, 17), 2.0 ** -np.arange(4, 15), 4.0 ** -np.arange(8, 20), 2 - 4.0 ** -np.arange(2, 9)
    ]
)


class Overlap:
    """C(s) = ¼ ∫ F(y + s) F*(y) dy for 0 ≤ s ≤ 2; `None` stands for F = 1.

    For any even w, ¼ ∬ F(y₁) F*(y₂) w(y₁ − y₂) e^(−iz(y₁−y₂)) dy₁ dy₂ = 2 Re ∫ C(s) w(s) e^(−izs) ds.
    """

    def __init__(self, excitation: Function | None, breaks: Real | None = None) -> None:
        self.excitation = excitation
        self._rules: dict[int, tuple[Real, Complex]] = {}
        self._edges = _EDGES
        self.breaks = np.zeros(0)
        self.pattern = tapers.as_taper(excitation).pattern
        if excitation is None:
            return
        self.integrand = Integrand(excitation)
        self.breaks = sharp_points(self.integrand) if breaks is None else breaks
        corners = np.r_[-1, self.breaks, 1]
        self._edges = np.union1d(_EDGES, np.abs(corners[:, None] - corners))
        level = _level(excitation, corners)
        if level > 1:  # F oscillates, and so does C
            self._edges = np.union1d(self._edges, np.linspace(0, 2, 2 ** (level + 3) + 1))
        values = _correlate(excitation, corners, composite(self._edges, _ORDER)[0], level)
        nodes, weights = gauss_legendre(_ORDER)
        analysis = weights[:, None] * legvander(nodes, _ORDER - 1) * (np.arange(_ORDER) + 0.5)
        self._series = values.reshape(-1, _ORDER) @ analysis

    def rule(self, rate: float = 0.0) -> tuple[Real, Complex]:
        """Nodes s and weights c with Σ c·g(s) = 2 ∫ C·g ds, for g that turns by up to `rate` rad per unit."""
        panels = 2 ** int(np.ceil(np.log2(max(2 * rate / _PHASE_PER_PANEL, 16))))
        if panels in self._rules:
            return self._rules[panels]
        s, weights = composite(np.union1d(self._edges, np.linspace(0, 2, panels + 1)), _ORDER)
        rule = s, 2 * weights * self(s)
        if panels <= 4096:
            self._rules[panels] = rule
        return rule

    def __call__(self, s: Real) -> Complex:
        if self.excitation is None:
            return (2 - s).astype(complex) / 4
        panel = np.clip(np.searchsorted(self._edges, s) - 1, 0, self._edges.size - 2)
        local = 2 * (s - self._edges[panel]) / np.diff(self._edges)[panel] - 1
        return np.einsum("ij,ij->i", legvander(local, _ORDER - 1), self._series[panel])


UNIFORM = Overlap(None)


_kept = lru_cache(maxsize=16)(Overlap)


def overlap_of(excitation: Function | None) -> Overlap:
    """The autocorrelation of `excitation`. That of a `Taper` is kept; a plain function may change."""
    if excitation is None or excitation is tapers.UNIFORM:
        return UNIFORM
    return _kept(excitation) if isinstance(excitation, tapers.Taper) else Overlap(excitation)


def sharp_points(integrand: Integrand) -> Real:
    """The centre, and the sharpest kinks and jumps: where the adaptive rule has crowded its nodes."""
    y = np.sort(integrand.rule()[0])
    y = y[np.abs(y) < 1 - 1e-3]
    gaps = np.diff(y)
    y, gaps = y[:-1][gaps < 1e-6], gaps[gaps < 1e-6]
    found: list[float] = []
    while y.size and len(found) < _MOST_BREAKS:
        found.append(y[np.argmin(gaps)])
        apart = np.abs(y - found[-1]) > 2e-3
        y, gaps = y[apart], gaps[apart]
    return np.union1d(found, [0.0])


@cache
def _tanh_sinh(level: int) -> tuple[Real, Real]:
    """A rule on 0…1 that is indifferent to singular ends; each level doubles its nodes."""
    t, step = np.linspace(-3.1, 3.1, 32 * 2**level + 1, retstep=True)
    nodes = 1 / (1 + np.exp(-np.pi * np.sinh(t)))
    return nodes, step * np.pi * np.cosh(t) * nodes * nodes[::-1]


def _correlate(excitation: Function, corners: Real, s: Real, level: int) -> Complex:
    """C(s), integrating between the corners of F and those of its shifted copy."""
    nodes, weights = _tanh_sinh(level)
    both = np.hstack([np.broadcast_to(corners[:-1], (s.size, corners.size - 1)), corners[1:] - s[:, None]])
    edges = np.sort(np.clip(both, -1, 1 - s[:, None]), axis=1)
    rows, columns = np.nonzero(np.diff(edges, axis=1))
    low, width = edges[rows, columns], np.diff(edges, axis=1)[rows, columns]
    result = np.zeros(s.size, dtype=complex)
    for part in np.array_split(np.arange(rows.size), rows.size * nodes.size // 20_000 + 1):
        y = low[part, None] + width[part, None] * nodes
        shifted = evaluate(excitation, np.clip(y + s[rows[part], None], -_INSIDE, _INSIDE))
        product = shifted * evaluate(excitation, np.clip(y, -_INSIDE, _INSIDE)).conj()
        np.add.at(result, rows[part], product @ weights * width[part] / 4)
    return result


def _level(excitation: Function, corners: Real) -> int:
    """The coarsest rule that a finer one confirms at a few shifts."""
    shifts = np.array([0.003, 0.07, 0.31, 0.83, 1.37])
    coarse = _correlate(excitation, corners, shifts, 0)
    for level in range(5):
        fine = _correlate(excitation, corners, shifts, level + 1)
        # A function with more corners than are tracked converges slowly; more nodes would gain little.
        tolerance = 1e-7 if corners.size < _MOST_BREAKS + 2 else 1e-4
        change, scale = np.abs(fine - coarse).max(), np.abs(fine).max()
        if change <= tolerance * scale:
            return level
        coarse = fine
    if change > 1e-2 * scale:
        raise ValueError("The excitation varies too fast along the line to be followed; make it smoother.")
    return 5
