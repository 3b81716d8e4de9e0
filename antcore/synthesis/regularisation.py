"""Regularised synthesis: the least ∫visible abs(D − R)² dz + μP (lecture 14). Time factor e^(−iωt)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_between, require_count, require_non_negative, require_positive
from antcore.search import refine_crossings
from antcore.synthesis.bases import Basis
from antcore.synthesis.design import ROUNDING, Design
from antcore.synthesis.desired import Desired, Pattern, Visible, visible
from antcore.synthesis.legendre import product
from antcore.synthesis.prolate import prolates
from antcore.units import Complex, Real

_SMALLEST_MU, _LARGEST_MU = 1e-44, 1e100


class Regularised(Design):
    """A design that also records its `mu` (None for plain truncation) and its filter `factors`."""

    mu: float | None
    factors: Real


@dataclass(frozen=True)
class Tradeoff:
    """A design's figures of merit for each μ: the L-curve. The last two are NaN if D is 0."""

    mu: Real
    error: Real
    power: Real
    quality: Real
    deviation: Real


@lru_cache(maxsize=16)
def _factor(basis: Basis, z0: float) -> tuple[Real, NDArray]:
    """√λ_n, and the mixtures of the basis that are orthonormal on the axis and orthogonal where visible.

    They diagonalise the general system (eq. 14.12). Working on the sampled patterns, not on their
    products, keeps eigenvalues down to about 10⁻²⁸ instead of 10⁻¹⁶.
    """
    orthonormal = basis.orthonormal
    rule = visible(None, z0)
    sampled = np.sqrt(rule.weights)[:, None] * (basis.patterns(rule.z) @ orthonormal)
    _, singular, rows = np.linalg.svd(sampled, full_matrices=False)
    resolved = singular > 10 * ROUNDING * singular[0]
    return singular[resolved], orthonormal @ rows[resolved].conj().T


class Regulariser:
    """One desired pattern and one size, factored, so that each μ costs a matrix–vector product.

    The partial patterns S_n are the prolate ones, or the mixtures of a `basis` that are likewise
    orthonormal on the whole axis and orthogonal in visible space, where they have the power λ_n.
    """

    def __init__(self, desired: Pattern, size: float, *, basis: Basis | None = None) -> None:
        require_positive(size=size)
        self.desired, self.size = desired, float(size)
        z0 = np.pi * self.size
        self._sums: Callable[[Complex], tuple[Pattern, Pattern]]
        if basis is None:
            functions = prolates(z0)
            self._rule: Visible = visible(desired, z0)
            self._singular, self._mixtures, self._sums = functions.singular_values, None, functions.sums
            parts = functions.project(self._rule)
            best = functions.sums(parts / np.maximum(self._singular, 1e-290))[1](self._rule.z)
        else:
            self._rule = visible(desired, z0)
            (self._singular, self._mixtures), self._sums = _factor(basis, z0), basis.sums
            root = np.sqrt(self._rule.weights)
            unit = root[:, None] * (basis.patterns(self._rule.z) @ self._mixtures) / self._singular
            # Rounding leaves the weakest patterns not quite orthogonal to the strong ones; this mends it.
            unit, triangle = np.linalg.qr(unit)
            unit = unit * np.sign(np.diag(triangle))
            parts = unit.conj().T @ (root * self._rule.values)
            best = unit @ parts / root
        #: λ_n, falling.
        self.eigenvalues: Real = self._singular**2
        #: √λ_n b_n: the parts of D along the S_n, once those are scaled to unit visible power.
        self.parts: Complex = parts
        self._beyond = self._rule.power(self._rule.values - best)
        self._unresolved = basis is not None and self._singular.size < basis.orthonormal.shape[1]
        self._asked = self._rule.power(self._rule.values)
        self._noise = ROUNDING * np.sqrt(self._asked)

    def _filtered(self, gains: Real, factors: Real, rest: Real, mu: float | None) -> Regularised:
        a = gains * self.parts
        norm = float(np.linalg.norm(a))
        doubt = float(self._noise * np.linalg.norm(gains) / norm) if norm else 0.0
        if self._unresolved and mu is not None and norm and self._beyond > (1e3 * self._noise) ** 2:
            # The most that the patterns too weak to resolve could have added.
            weakest = 10 * ROUNDING * self._singular[0]
            doubt = max(doubt, np.sqrt(self._beyond) * weakest / (weakest**2 + mu) / norm)
        weights = a if self._mixtures is None else product(self._mixtures, a)
        design = Regularised(
            self.size,
            *self._sums(weights),
            power=norm**2,
            desired=self.desired,
            coefficients=weights,
            doubt=doubt,
            sampled=self._rule,
        )
        design.mu, design.factors = mu, factors
        design.visible_power = float(np.sum(np.abs(factors * self.parts) ** 2))
        design.error = self._beyond + float(np.sum(np.abs(rest * self.parts) ** 2))
        return design

    def design(self, mu: float) -> Regularised:
        """a_n = b_n/(1 + μ/λ_n) (Malekhanov, eq. 14.15). Only a finite basis allows μ = 0."""
        require_non_negative(mu=mu)
        if self._mixtures is None and mu < _SMALLEST_MU:
            raise ValueError(f"mu is {mu:g}; it must be {_SMALLEST_MU:g} or more, or the power has no limit.")
        total = self.eigenvalues + mu
        return self._filtered(self._singular / total, self.eigenvalues / total, mu / total, float(mu))

    def truncated(self, count: int) -> Regularised:
        """a_n = b_n for the first `count` partial patterns, and 0 for the rest."""
        require_count(count=count)
        require_between(1, int(np.count_nonzero(self._singular > 1e-100)), count=count)
        kept = (np.arange(self.parts.size) < count).astype(np.float64)
        return self._filtered(kept / np.maximum(self._singular, 1e-100), kept, 1 - kept, None)

    def tradeoff(self, mu: ArrayLike) -> Tradeoff:
        """The figures of merit for many μ at once, without making the designs."""
        require_positive(mu=mu)
        mu = np.asarray(mu, dtype=float)
        total, squares = self.eigenvalues + mu[..., None], np.abs(self.parts) ** 2
        power, seen = (self._singular / total) ** 2 @ squares, (self.eigenvalues / total) ** 2 @ squares
        quality = np.divide(power, seen, out=np.full(mu.shape, np.nan), where=seen > 0)
        error = self._beyond + (mu[..., None] / total) ** 2 @ squares
        return Tradeoff(mu, error, power, quality, np.sqrt(error / (self._asked or np.nan)))

    def mu_for(
        self,
        *,
        power: float | None = None,
        quality: float | None = None,
        error: float | None = None,
        deviation: float | None = None,
    ) -> float:
        """The μ at which the total `power`, the `quality` Q, the `error` or the `deviation` meets its limit.

        A limit on power or Q may not bind. Then μ is where the error stops falling for rounding.
        """
        limits = {"power": power, "quality": quality, "error": error, "deviation": deviation}
        given = {name: limit for name, limit in limits.items() if limit is not None}
        if len(given) != 1:
            raise ValueError(
                f"{len(given)} limits were given; give one of power, quality, error and deviation."
            )
        require_positive(**given)
        ((name, limit),) = given.items()
        if not self.parts.any():
            return 1.0

        def excess(exponent: Real) -> Real:
            value = getattr(self.tradeoff(10.0**exponent), name)
            return np.log(np.maximum(value, 1e-300) / limit)

        # Both power and Q fall as μ grows, and the error rises: walk from the end that breaks the limit.
        exponents = np.r_[np.arange(np.log10(_SMALLEST_MU), 17), np.log10(_LARGEST_MU)]
        if name in ("error", "deviation"):
            exponents = exponents[::-1]
        else:
            errors = self.tradeoff(10.0**exponents).error
            settled = errors <= errors[0] * (1 + 1e-14) + (1e3 * self._noise) ** 2
            exponents = exponents[np.flatnonzero(settled)[-1] :]
        excesses = excess(exponents)
        if excesses.min() > 0:
            least = limit * np.exp(excesses.min())
            raise ValueError(f"{name} is {limit:g}; no μ brings it below {least:.6g}, so allow more.")
        first = int(np.argmax(excesses <= 0))
        if first == 0:
            return float(10.0 ** exponents[0])
        return float(10.0 ** refine_crossings(excess, exponents[[first - 1]], exponents[[first]], 0.0)[0])


@lru_cache(maxsize=32)
def _kept(desired: Desired, size: float, basis: Basis | None) -> Regulariser:
    return Regulariser(desired, size, basis=basis)


def regulariser(desired: Pattern, size: float, *, basis: Basis | None = None) -> Regulariser:
    """A `Regulariser`. That of a `Desired` is kept; a plain function may change, and is sampled afresh."""
    if isinstance(desired, Desired):
        return _kept(desired, size, basis)
    return Regulariser(desired, size, basis=basis)


def regularised(
    desired: Pattern,
    size: float,
    *,
    mu: float | None = None,
    power: float | None = None,
    quality: float | None = None,
    error: float | None = None,
    deviation: float | None = None,
    basis: Basis | None = None,
) -> Regularised:
    """The design with the least ∫visible abs(D − R)² dz + μP (Malekhanov, eq. 14.4), for L/λ = `size`.

    Give `mu`, or the one limit that sets it: on the total `power` P₀, on the `quality` Q, or on the
    `error` or RMS `deviation`. With no `basis`, the optimum is over all excitations.

    >>> regularised(lambda z: np.exp(-z**2), 2, mu=1e-3)
    Regularised(size=2, error=0.203384, power=20.9946, quality=20.8292)
    """
    if sum(value is not None for value in (mu, power, quality, error, deviation)) != 1:
        raise ValueError("Give exactly one of mu, power, quality, error and deviation.")
    problem = regulariser(desired, size, basis=basis)
    if mu is None:
        mu = problem.mu_for(power=power, quality=quality, error=error, deviation=deviation)
    return problem.design(mu)


def truncated(desired: Pattern, size: float, *, count: int, basis: Basis | None = None) -> Regularised:
    """The best visible fit by the first `count` prolate patterns, or by the best mixtures of a `basis`."""
    return regulariser(desired, size, basis=basis).truncated(count)
