"""Finite sets of partial patterns, other than the prolate ones, to build designs from."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_between, require_count
from antcore.quadrature import Function, Integrand, composite, evaluate, fourier_transform
from antcore.synthesis.design import on_aperture
from antcore.synthesis.desired import Pattern
from antcore.synthesis.legendre import legendre_pattern, legendre_table, product, series
from antcore.units import Complex, Real

MOST_TERMS = 4001


@dataclass(frozen=True, eq=False)
class Basis:
    """Tables of excitations F_n(y) and their patterns S_n(z), with n along an added last axis.

    `gram` holds ∫ S_m* S_n dz over the whole axis, which is (π/2) ∫ F_m* F_n dy.
    """

    excitations: Pattern
    patterns: Pattern
    gram: NDArray

    @cached_property
    def orthonormal(self) -> NDArray:
        """Mixtures, one a column, that are orthonormal on the whole axis; fewer, if the set is dependent."""
        norms = np.sqrt(np.diag(self.gram).real)
        if not norms.any():
            raise ValueError("Every excitation of the basis is zero; give one that is not.")
        norms = np.where(norms > 0, norms, 1.0)
        powers, mixtures = np.linalg.eigh(self.gram / np.outer(norms, norms))
        independent = powers > 1e-13 * powers[-1]
        return mixtures[:, independent] / np.sqrt(powers[independent]) / norms[:, None]

    def sums(self, coefficients: ArrayLike) -> tuple[Pattern, Pattern]:
        """The excitation Σ a_n F_n(y) and the pattern Σ a_n S_n(z), as functions."""
        a = np.asarray(coefficients, dtype=complex)

        def combine(table: Pattern, x: Real) -> Complex:
            parts = np.array_split(x.ravel(), 1 + x.size * a.size // 1_000_000)
            return np.concatenate([product(table(part), a) for part in parts]).reshape(x.shape)[()]

        return on_aperture(lambda y: combine(self.excitations, y)), lambda z: combine(self.patterns, z)


def partial_beams(z: ArrayLike, order: int) -> Real:
    """sin(z − πn)/(z − πn) for n = −order…order along an added last axis (Malekhanov, eq. 8.11)."""
    x, n = np.asarray(z, dtype=float)[..., None] / np.pi, np.arange(-order, order + 1)
    nearest = np.rint(x)
    sine = np.sin(np.pi * (x - nearest)) * (1 - 2 * (nearest % 2)) / np.pi
    offset = x - n
    return np.divide(sine * (1 - 2 * (n % 2)), offset, out=np.ones(offset.shape), where=offset != 0)


@lru_cache(maxsize=16)
def harmonics(order: int) -> Basis:
    """e^(iπny) for abs(n) ≤ `order`, which radiate the `partial_beams`, each of power π."""
    require_count(0, order=order)
    require_between(0, MOST_TERMS // 2, order=order)
    order = int(order)

    def excitations(y: ArrayLike) -> Complex:
        turn = np.exp(1j * np.pi * np.asarray(y, dtype=float))[..., None]
        rising = np.cumprod(np.broadcast_to(turn, (*turn.shape[:-1], order)), axis=-1)
        return np.concatenate([rising[..., ::-1].conj(), np.ones_like(turn), rising], axis=-1)

    return Basis(excitations, lambda z: partial_beams(z, order), np.pi * np.eye(2 * order + 1))


@lru_cache(maxsize=16)
def polynomials(count: int) -> Basis:
    """The first `count` orthonormal Legendre polynomials, which radiate spherical Bessel functions."""
    require_count(count=count)
    require_between(1, MOST_TERMS, count=count)
    unit = np.eye(int(count))
    return Basis(
        lambda y: series(legendre_table, unit, y), lambda z: legendre_pattern(unit, z), np.pi / 2 * unit
    )


def basis_of(excitations: Sequence[Function]) -> Basis:
    """Any bounded excitations on −1…1. They need be neither orthogonal nor independent."""
    functions = tuple(excitations)
    if not functions:
        raise ValueError("There are no excitations; give at least one.")
    transforms = [fourier_transform(function) for function in functions]

    def table(y: ArrayLike) -> Complex:
        return np.stack([evaluate(function, np.asarray(y, dtype=float)) for function in functions], axis=-1)

    inner = np.concatenate([Integrand(function).edges[1:-1] for function in functions])
    t, weights = composite(np.union1d(inner, [-np.pi / 2, np.pi / 2]), 32)
    values = table(np.sin(t))
    gram = np.pi / 2 * (values.conj().T * weights * np.cos(t)) @ values
    return Basis(table, lambda z: np.stack([transform(z) for transform in transforms], axis=-1), gram)
