"""The modes of a rigid sphere and cylinder, and how strongly each radiates. Time factor e^(−iωt)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import hankel1, sph_legendre_p_all

from antcore.checks import require_between, require_count, require_positive
from antcore.quadrature import Integrand, composite
from antcore.statistics.overlap import sharp_points
from antcore.synthesis.legendre import powers_of_i
from antcore.units import Complex, Real

HIGHEST_DEGREE = {"sphere": 200, "cylinder": 1000}


def log_gains(body: str, mu: ArrayLike, degree: int) -> Complex:
    """ln g_n(μ) for n = 0…`degree` along an added last axis, at sizes μ = ka.

    g_n = i⁻ⁿ/(μ h_n′(μ)) on a "sphere" and i⁻ⁿ/(√μ H_n′(μ)) on a "cylinder", with Hankel functions of
    the first kind. Only ratios of successive orders are formed, so nothing overflows.

    >>> np.abs(np.exp(log_gains("sphere", 1.0, 1))).round(4).tolist()
    [0.7071, 0.4472]
    """
    _require_body(body, degree)
    require_positive(mu=mu)
    require_between(1e-12, 1e6, mu=mu)
    mu = np.asarray(mu, dtype=float)
    extra = int(body == "sphere")
    # `ratio` is H_n/H_(n−1), and `level` is the logarithm of μh_n or √μ H_n.
    if extra:
        ratio, level = np.full(mu.shape, -1j), 1j * (mu - np.pi / 2)
    else:
        ratio, level = -hankel1(0, mu) / hankel1(1, mu), np.log(np.sqrt(mu) * hankel1(0, mu))
    result = np.empty((*mu.shape, int(degree) + 1), dtype=complex)
    for n in range(int(degree) + 1):
        result[..., n] = -level - np.log(1 / ratio - (n + extra) / mu)
        ratio = (2 * n + extra) / mu - 1 / ratio
        level = level + np.log(ratio)
    return result - np.log(powers_of_i(int(degree) + 1))


def _require_body(body: str, degree: int) -> None:
    if body not in HIGHEST_DEGREE:
        raise ValueError(f"body is {body!r}; it must be 'sphere' or 'cylinder'.")
    require_count(0, degree=degree)
    require_between(0, HIGHEST_DEGREE[body], degree=degree)


def rule_for(function: Callable[[Real], Any], edges: Real) -> tuple[Real, Real]:
    """A Gauss rule on the panels between `edges`, which are also split at the function's jumps and kinks."""
    middle, half = (edges[-1] + edges[0]) / 2, (edges[-1] - edges[0]) / 2
    corners = sharp_points(Integrand(lambda x: function(middle + half * x)))
    return composite(np.union1d(edges, middle + half * corners))


class Modes:
    """Orthonormal modes Y = P(ϑ) e^(imφ) up to a degree: spherical harmonics, or a cylinder's harmonics.

    A cylinder is treated as a sphere with a single ring, at ϑ = π/2. Coefficients are kept in a table
    with a row for each degree n and a column for each order m = −N…N; `exists` marks those in use.
    """

    def __init__(self, body: str, degree: int) -> None:
        _require_body(body, degree)
        self.body, self.degree = body, int(degree)
        self.orders = np.arange(-self.degree, self.degree + 1)
        n = np.arange(self.degree + 1)[:, None]
        self.exists = np.abs(self.orders) <= n if body == "sphere" else np.abs(self.orders) == n

    def angles(self, theta: Any, phi: Any) -> tuple[Any, ...]:
        """The arguments that a function on this body takes."""
        return (theta, phi) if self.body == "sphere" else (phi,)

    def profiles(self, theta: Real) -> Real:
        """P for each degree, order and ϑ."""
        if self.body == "cylinder":
            return np.broadcast_to(
                self.exists[..., None] / np.sqrt(2 * np.pi), (*self.exists.shape, theta.size)
            )
        return sph_legendre_p_all(self.degree, self.degree, theta)[0][:, self.orders]

    def _chunks(self, count: int) -> list[NDArray[np.intp]]:
        return np.array_split(np.arange(count), min(1 + count * self.exists.size // 2_000_000, max(count, 1)))

    def analyse(self, theta: Real, phi: Real, weighted: NDArray) -> Complex:
        """Σ weighted·Y* over a grid with a row for each ϑ."""
        rings = weighted @ np.exp(-1j * np.outer(phi, self.orders))
        parts = (np.einsum("nmt,tm->nm", self.profiles(theta[k]), rings[k]) for k in self._chunks(theta.size))
        return sum(parts, np.zeros(self.exists.shape, dtype=complex))

    def synthesise(self, coefficients: Complex, *angles: ArrayLike) -> Complex:
        """Σ coefficients·Y at (ϑ, φ) on a sphere or φ on a cylinder; ϑ may be negative, to cross the pole."""
        sphere = self.body == "sphere"
        if not 1 <= len(angles) <= 1 + sphere:
            raise ValueError(f"There are {len(angles)} angles; give ϑ and φ on a sphere, or φ on a cylinder.")
        given: tuple[Any, ...] = (*angles, 0.0)[:2] if sphere else (np.pi / 2, *angles)
        theta, phi = np.broadcast_arrays(*given)
        phi = phi + np.pi * (np.sin(theta) < 0)
        rings, ring = np.unique(np.abs(np.angle(np.exp(1j * theta.ravel()))), return_inverse=True)
        sums = np.concatenate(
            [np.einsum("nmt,nm->tm", self.profiles(rings[k]), coefficients) for k in self._chunks(rings.size)]
        )
        values = np.zeros(ring.size, dtype=complex)
        for column in np.flatnonzero(coefficients.any(axis=0)):
            values += sums[ring, column] * np.exp(1j * self.orders[column] * phi.ravel())
        return values.reshape(theta.shape)[()]

    def grid(self, function: Callable[[Any, Any], Any]) -> tuple[Real, Real, Real]:
        """ϑ, φ and the weights of a rule for the whole body that suits the modes and `function(ϑ, φ)`.

        Jumps and kinks along lines of constant ϑ or φ are followed exactly; slanting ones are sampled.
        """
        probes, mixture = np.array([0.013, 0.21, 0.43, 0.59, 0.78, 0.97]), np.arange(1, 7) + 0.5j
        edges = np.linspace(0, np.pi, max(self.degree // 3, 16) + 1)
        if self.body == "sphere":
            theta, rows = rule_for(
                lambda at: function(at[:, None], np.pi * (2 * probes - 1)) @ mixture, edges
            )
            rows, rings = rows * np.sin(theta), np.pi * probes
        else:
            theta, rows, rings = np.array([np.pi / 2]), np.ones(1), np.full(probes.size, np.pi / 2)
        phi, columns = rule_for(lambda at: function(rings, at[:, None]) @ mixture, np.union1d(-edges, edges))
        return theta, phi, np.outer(rows, columns)
