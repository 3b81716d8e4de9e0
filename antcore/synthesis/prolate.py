"""Prolate spheroidal functions: the natural partial patterns of a line source (lecture 15).

ψ_n(y) is real, has unit norm on −1…1 and n zeros there, and keeps its shape under the finite Fourier
transform: ∫ ψ_n(y) e^(−i z₀ x y) dy = (−i)ⁿ √(2πλ_n/z₀) ψ_n(x) (Malekhanov, eq. 15.3). The excitation
iⁿ √(2/π) ψ_n(y) radiates the real pattern S_n(z). These are orthonormal on the whole axis, and orthogonal
on abs(z) ≤ z₀, where S_n = √(λ_n/z₀) ψ_n(z/z₀) has the power λ_n. Time factor e^(−iωt).
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import eigh_tridiagonal

from antcore.checks import require_between, require_count, require_finite, require_positive
from antcore.quadrature import gauss_legendre
from antcore.synthesis.design import Design, on_aperture
from antcore.synthesis.desired import Pattern, Visible
from antcore.synthesis.legendre import (
    legendre_pattern,
    legendre_table,
    moments,
    powers_of_i,
    product,
    series,
)
from antcore.units import Complex, Real

LARGEST_Z0 = 3200.0
MOST_FUNCTIONS = 4000


def _expansion(z0: float, count: int) -> Real:
    """Legendre coefficients of ψ_n, one column each.

    They are eigenvectors of −d/dy (1 − y²) d/dy + z₀²y², which commutes with the sinc kernel and is
    tridiagonal among the polynomials of one parity. Signs are those of P_n near y = 0.
    """
    terms = int(np.hypot(count, z0) + 16 + 5 * z0 ** (1 / 3))
    k = np.arange(terms, dtype=float)
    diagonal = k * (k + 1) + z0**2 * (2 * k * (k + 1) - 1) / ((2 * k + 3) * (2 * k - 1))
    beside = z0**2 * (k + 2) * (k + 1) / ((2 * k + 3) * np.sqrt((2 * k + 1) * (2 * k + 5)))
    near_centre = legendre_table(np.array([0.1 / terms]), terms)[:, 0]
    expansion = np.zeros((terms, count))
    for parity in (0, 1):
        vectors = eigh_tridiagonal(diagonal[parity::2], beside[parity::2][:-1], check_finite=False)[1]
        expansion[parity::2, parity::2] = vectors[:, : (count + 1 - parity) // 2]
    return expansion * np.sign(near_centre @ expansion * near_centre[:count])


def _singular_values(z0: float, expansion: Real) -> Real:
    """√λ_n, each from the one before: √(λ_(n+1)/λ_n) = z₀ ∫ y ψ_n ψ_(n+1) dy / ∫ ψ_n ψ′_(n+1) dy.

    Neither integral is small, so the tiniest eigenvalues keep their relative accuracy.
    """
    k = np.arange(len(expansion))[:, None]
    this, following = expansion[:, :-1], expansion[:, 1:]
    coupling = k[1:] / np.sqrt(4 * k[1:] ** 2 - 1)
    moment = (coupling * (this[:-1] * following[1:] + this[1:] * following[:-1])).sum(axis=0)
    scale = np.sqrt(2 * k + 1)
    slope = (scale * following * np.cumsum(scale * this, axis=0)).sum(axis=0)
    centre = legendre_table(np.zeros(1), len(k))[:, 0] @ expansion[:, 0]
    first = np.sqrt(z0 / np.pi) * expansion[0, 0] / centre
    return np.minimum.accumulate(np.minimum(np.cumprod(np.r_[first, z0 * moment / slope]), 1.0))


class Prolates:
    """The first `count` prolate functions for the visible interval abs(z) ≤ `z0`. See also `prolates`.

    Tables have the shape of their argument with one more axis, for n, at the end.
    """

    def __init__(self, z0: float, count: int) -> None:
        require_positive(z0=z0)
        require_between(0, LARGEST_Z0, z0=z0)
        require_count(count=count)
        require_between(1, MOST_FUNCTIONS, count=count)
        self.z0, self.count = float(z0), int(count)
        #: Legendre coefficients of ψ_n, one column each.
        self.expansion = _expansion(self.z0, self.count)
        #: √λ_n, and λ_n: the share of S_n's power that is visible.
        self.singular_values = _singular_values(self.z0, self.expansion)
        self.eigenvalues = self.singular_values**2
        for shared in (self.expansion, self.singular_values, self.eigenvalues):
            shared.flags.writeable = False
        self._feed = np.sqrt(2 / np.pi) * powers_of_i(self.count)

    def functions(self, y: ArrayLike) -> Real:
        """ψ_n(y) on −1…1, ends included."""
        require_between(-1, 1, y=y)
        return series(legendre_table, self.expansion, y)

    def excitations(self, y: ArrayLike) -> Complex:
        """iⁿ √(2/π) ψ_n(y), the excitation of S_n (eq. 15.4)."""
        return self.functions(y) * self._feed

    def patterns(self, z: ArrayLike) -> Real:
        """S_n(z) for any real z: to relative accuracy where it is visible, and to about 10⁻¹⁵ beyond."""
        visible = self.expansion * self.singular_values / np.sqrt(self.z0)
        return self._radiate(visible, self.expansion * self._feed, z).real

    def _radiate(self, visible: NDArray, aperture: NDArray, z: ArrayLike) -> Complex:
        require_finite(z=z)
        z = np.asarray(z, dtype=float)
        seen = np.abs(z) <= self.z0 * (1 + 1e-14)
        values = np.empty(z.shape + visible.shape[1:], dtype=complex)
        values[seen] = series(legendre_table, visible, z[seen] / self.z0)
        if not seen.all():
            values[~seen] = legendre_pattern(aperture, z[~seen])
        return values[()]

    def project(self, visible: Visible) -> Complex:
        """∫visible D S_n dz / √λ_n: the parts of D along the patterns scaled to unit visible power."""
        legendre = moments(visible.z / self.z0, visible.weights * visible.values, len(self.expansion))
        return product(self.expansion.T, legendre) / np.sqrt(self.z0)

    def sums(self, coefficients: ArrayLike) -> tuple[Pattern, Pattern]:
        """The excitation F(y) and the pattern R(z) = Σ a_n S_n(z), as functions."""
        a = np.asarray(coefficients, dtype=complex)
        if a.shape != (self.count,):
            raise ValueError(f"There are {a.size} coefficients; give one for each of {self.count} functions.")
        aperture = product(self.expansion, a * self._feed)
        visible = product(self.expansion, a * self.singular_values / np.sqrt(self.z0))
        return (
            on_aperture(lambda y: series(legendre_table, aperture, y)),
            lambda z: self._radiate(visible, aperture, z),
        )

    def design(self, coefficients: ArrayLike, desired: Pattern | None = None) -> Design:
        """The design whose pattern is Σ a_n S_n."""
        a = np.asarray(coefficients, dtype=complex)
        power = float(np.sum(np.abs(a) ** 2))
        return Design(self.z0 / np.pi, *self.sums(a), power=power, desired=desired, coefficients=a)


@lru_cache(maxsize=16)
def prolates(z0: float, count: int | None = None) -> Prolates:
    """`Prolates`, worked out once for each z₀. With no `count`, all with λ_n above about 10⁻⁵⁰."""
    require_positive(z0=z0)
    return Prolates(z0, int(2 * z0 / np.pi + 13 * np.log1p(z0) + 12) if count is None else count)


def prolate_eigenvalues(z0: float, count: int) -> Real:
    """λ₀, λ₁, …: eigenvalues of the kernel sin(z − z′)/π(z − z′) on abs(z) ≤ z₀ (Malekhanov, eq. 15.5).

    Each has a relative error of about 10⁻¹², however small it is, until it underflows.

    >>> [f"{value:.7e}" for value in prolate_eigenvalues(4, 16)[[0, 15]]]
    ['9.9588549e-01', '3.5519080e-24']
    """
    return prolates(float(z0), count).eigenvalues.copy()


def kernel_eigenvalues(z0: float, count: int) -> Real:
    """The same eigenvalues the obvious way, from the sinc kernel on Gauss nodes, for comparison.

    Their error is about 10⁻¹⁶ of the largest, so the small ones are noise, and may be negative.
    """
    require_positive(z0=z0)
    require_count(count=count)
    x, weights = gauss_legendre(max(int(count), int(z0) + 24))
    root = np.sqrt(weights * z0 / np.pi)
    values = np.linalg.eigvalsh(np.outer(root, root) * np.sinc(np.subtract.outer(x, x) * z0 / np.pi))
    return values[np.argsort(-np.abs(values))[: int(count)]]
