"""Gauss–Legendre rules, and integrals and Fourier transforms of any function on −1…1."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import roots_legendre

from antcore.checks import require_between, require_count
from antcore.units import Complex, Real

Function = Callable[[Real], ArrayLike]

LARGEST_Z = 1e6

_ORDER = 32
_PHASE_PER_PANEL = 20.0  # radians of e^(−izy) that a panel integrates on top of the function itself
_TOLERANCE = 1e-13
_MOST_PANELS = 40_000
_RIM = 2.0**-33  # this close to an end, y has too few digits left and a power law takes over
_TABLE_STEP = np.pi / 12
_STENCIL = 16


@lru_cache(maxsize=256)
def gauss_legendre(count: int) -> tuple[Real, Real]:
    """Nodes and weights on −1…1, exact up to degree 2·count − 1. The arrays are shared and read-only."""
    require_count(count=count)
    nodes, weights = roots_legendre(count)
    nodes.flags.writeable = weights.flags.writeable = False
    return nodes, weights


def composite(edges: ArrayLike, order: int = 16) -> tuple[Real, Real]:
    """Nodes and weights of an `order`-point Gauss rule on each panel between successive `edges`.

    >>> x, w = composite([0, 1, np.pi])
    >>> round(float(w @ np.sin(x)), 12)
    2.0
    """
    edges = np.asarray(edges, dtype=float)
    nodes, weights = gauss_legendre(order)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


def oscillatory(low: float, high: float, rate: float) -> tuple[Real, Real]:
    """A rule on `low`…`high` for a smooth integrand that turns by up to `rate` radians per unit.

    abs(D(z))² of a line source has rate 2.
    """
    return composite(np.linspace(low, high, int(abs(rate * (high - low)) / 48) + 2), _ORDER)


def evaluate(function: Function, y: Real) -> Complex:
    """`function(y)` as a finite complex array of y's shape, even if the function returns one number."""
    values = np.asarray(function(y.ravel()), dtype=complex)
    if values.size not in (1, y.size):
        raise ValueError(f"The function gave {values.size} values for {y.size} points; give one for each.")
    values = values.reshape(y.shape) if values.size == y.size else np.full(y.shape, values.item())
    if not np.isfinite(values).all():
        raise ValueError(f"The function is not finite at {y[~np.isfinite(values)][0]:g}; it must be.")
    return values


@cache
def _probe() -> tuple[Real, Complex]:
    """Chebyshev points on 0…1, and the matrix from values there to the last four coefficients."""
    angles = np.linspace(0, np.pi, _ORDER + 1)
    matrix = np.cos(np.outer(angles, np.arange(_ORDER - 3, _ORDER + 1))) * 2 / _ORDER
    matrix[[0, -1]] /= 2
    return (1 - np.cos(angles)) / 2, matrix.astype(complex)


def _panels(function: Function, breaks: ArrayLike) -> Real:
    """Edges in t = arcsin y between which function·cos t is a polynomial to rounding."""
    points, tail = _probe()
    end = np.arcsin(1 - _RIM)
    edges = np.union1d(np.arange(-12, 13) / 12 * end, np.clip(np.arcsin(breaks), -end, end))
    found, low, width = [edges], edges[:-1], np.diff(edges)
    settled, count = 0.0, 0
    while True:
        # The probe reaches to a hair from each edge: no jump can hide there, and one on the edge is free.
        hair = np.minimum(1e-15, width / 4)[:, None]
        y = np.sin(low[:, None] + hair + (width[:, None] - 2 * hair) * points)
        values = evaluate(function, y) * np.sqrt((1 - y) * (1 + y))
        masses, errors = np.abs(values).mean(axis=1) * width, np.abs(values @ tail).max(axis=1) * width
        scale = settled + masses.sum()
        # Next to a singular end, rounding of y is a noise that no splitting removes.
        noise = 4e-16 * (np.abs(values) / (1 - np.abs(y))).mean(axis=1) * width
        rough = (errors > _TOLERANCE * scale + noise) & (width > 1e-13)
        count += 3 * rough.sum()
        if not rough.any() or count > _MOST_PANELS * 4 or rough.sum() > _MOST_PANELS / 4:
            if errors[rough].sum() > 1e-4 * scale:
                raise ValueError("The function is too rough to integrate; smooth it or give its breaks.")
            return np.unique(np.concatenate(found))
        settled += masses[~rough].sum()
        low = (low[rough, None] + width[rough, None] * np.arange(4) / 4).ravel()
        width = np.repeat(width[rough] / 4, 4)
        found.append(low)


class Integrand:
    """A function on −1…1, examined once so that integrals against it are exact to about 10⁻¹².

    The change y = sin t removes inverse-square-root ends, and panels in t are split until each is
    smooth, which finds kinks and jumps. Known ones can be given as `breaks`, to save the search.
    The function is never called at ±1.
    """

    def __init__(self, function: Function, *, breaks: ArrayLike = ()) -> None:
        require_between(-1, 1, breaks=breaks)
        self.function = function
        self._edges = _panels(function, breaks)
        ends = np.array([-1.0, 1.0])
        outer, inner = evaluate(function, np.outer([1 - _RIM, 1 - _RIM / 16], ends))
        typical = np.abs(evaluate(function, gauss_legendre(_ORDER)[0])).max()
        growing = (np.abs(inner) > np.abs(outer)) & (np.abs(outer) > 1e-6 * typical)
        power = -np.log(np.divide(np.abs(inner), np.abs(outer), out=np.ones(2), where=growing)) / np.log(16)
        #: Whether the function grows like 1/(1 − abs(y)) or faster, so that its integral is infinite.
        self.diverges = bool(power.min() < -1 + 1e-4)
        power = np.maximum(power, -1 + 1e-4)
        self._rim = ends * (1 - _RIM * (power + 1) / (power + 2)), outer * _RIM / (power + 1)

    @property
    def edges(self) -> Real:
        """Edges in t = arcsin y of the panels on which the function is smooth."""
        return self._edges

    def rule(self, rate: float = 0.0) -> tuple[Real, Complex]:
        """Nodes y and weights c with Σ c·g(y) = ∫ F·g dy, for g that turns by up to `rate` rad per unit."""
        if self.diverges:
            raise ValueError("The function has no integral: at an end it must grow slower than 1/(1 − |y|).")
        cuts = np.linspace(-1, 1, int(2 * rate / _PHASE_PER_PANEL) + 2)[1:-1]
        t, weights = composite(np.union1d(self._edges, np.arcsin(cuts)), _ORDER)
        y = np.sin(t)
        weighted = weights * np.sqrt((1 - y) * (1 + y)) * evaluate(self.function, y)
        return np.concatenate([y, self._rim[0]]), np.concatenate([weighted, self._rim[1]])


def mean_square(function: Function, *, breaks: ArrayLike = ()) -> float:
    """½ ∫ abs(F)² dy over −1…1; infinity if F has an inverse-square-root end or worse.

    >>> round(mean_square(lambda y: 1 - abs(y)), 12), mean_square(lambda y: (1 - y**2) ** -0.5)
    (0.333333333333, inf)
    """
    square = Integrand(lambda y: np.abs(function(y)) ** 2, breaks=breaks)
    return np.inf if square.diverges else float(square.rule()[1].real.sum() / 2)


@cache
def _lagrange() -> Real:
    """Polynomial coefficients, by rising power of the offset from mid-stencil, of each node's weight."""
    nodes = np.arange(_STENCIL) - (_STENCIL - 1) / 2
    others = [np.delete(nodes, i) for i in range(_STENCIL)]
    return np.array([np.poly(rest)[::-1] / np.prod(x - rest) for x, rest in zip(nodes, others, strict=True)])


class BandLimited:
    """½ Σ c·e^(−izy) as a function of real z, for the nodes in −1…1 and weights that `rule(rate)` gives.

    Such a sum varies no faster than e^(±iz). So one non-uniform FFT tabulates it, and each value
    afterwards costs a short interpolation. The table grows when a larger z is asked for.
    """

    def __init__(self, rule: Callable[[float], tuple[Real, Complex]]) -> None:
        self._rule = rule
        self._reach = -1.0
        self._windows = np.empty((0, _STENCIL), dtype=complex)

    def _tabulate(self, reach: float) -> None:
        import finufft

        half = int(reach / _TABLE_STEP) + _STENCIL
        y, weights = self._rule(half * _TABLE_STEP)
        count = 2 * half + 1
        eps = 4e-16 * count  # rounding of the phase zy allows no better, and finufft refuses to try
        table = finufft.nufft1d1(
            y * _TABLE_STEP, weights / 2, count, eps=eps, isign=-1, nthreads=1, upsampfac=2.0
        )
        self._windows = np.lib.stride_tricks.sliding_window_view(table, _STENCIL)
        self._reach, self._origin = reach, half - _STENCIL // 2 + 1

    def __call__(self, z: ArrayLike) -> Complex:
        z = np.asarray(z, dtype=float)
        reach = np.abs(z).max(initial=0.0)
        if not reach <= self._reach:
            require_between(-LARGEST_Z, LARGEST_Z, z=z)
            self._tabulate(min(max(1.1 * reach, 2 * self._reach, 64.0), LARGEST_Z))
        position = z.ravel() / _TABLE_STEP
        result = np.empty(z.size, dtype=complex)
        for start in range(0, z.size, 2048):
            part = position[start : start + 2048]
            cell = np.floor(part)
            offset = part - cell - 0.5
            powers = np.ones((_STENCIL, part.size))
            for known in (1, 2, 4, 8):
                np.multiply(powers[:known], offset, out=powers[known : 2 * known])
                offset = offset * offset
            windows = self._windows[cell.astype(int) + self._origin]
            result[start : start + 2048] = np.einsum("ij,ij->i", powers.T @ _lagrange().T, windows)
        return result.reshape(z.shape)[()]


def fourier_transform(excitation: Function, *, breaks: ArrayLike = ()) -> BandLimited:
    """The pattern D(z) = ½ ∫ F(y) e^(−izy) dy over −1…1, as a function of z (Malekhanov, eq. 8.1).

    F is any vectorised function. Keep the result: the first call prepares it, later ones are quick.

    >>> pattern = fourier_transform(np.sign)
    >>> round(float(pattern(np.pi).imag * np.pi), 10)
    -2.0
    """
    return BandLimited(Integrand(excitation, breaks=breaks).rule)
