"""Legendre series on the aperture and their patterns, which are series of spherical Bessel functions.

With p_k = √(k + ½) P_k, orthonormal on −1…1, ½ ∫ p_k(y) e^(−izy) dy = (−i)^k √(k + ½) j_k(z).
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import legendre_p_all

from antcore.units import Complex, Real

_TABLE_VALUES = 1_000_000
_KEPT_VALUES = 200_000


def powers_of_i(count: int) -> Complex:
    """1, i, −1, −i, …, exactly."""
    return np.array([1, 1j, -1, -1j])[np.arange(count) % 4]


def legendre_table(x: Real, count: int) -> Real:
    """p_k(x) for k below `count`, one row a degree."""
    return legendre_p_all(count - 1, x)[0] * np.sqrt(np.arange(count) + 0.5)[:, None]


def bessel_table(z: Real, count: int) -> Real:
    """√(k + ½) j_k(z) for k below `count`, one row an order.

    The recurrence is stable upwards while k ≤ abs(z). Above that, the ratios j_k/j_(k−1) come from
    the continued fraction, run downwards.
    """
    order = np.argsort(np.abs(z))
    x = np.abs(z)[order]
    top = count + 12 + int(7 * count ** (1 / 3))
    below = np.searchsorted(x, np.arange(top + 1))  # how many of the points have abs(z) < k
    table, ratio = np.empty((count, x.size)), np.zeros(x.size)
    for k in range(top, 0, -1):
        n = below[min(k, count)]
        ratio[:n] = x[:n] / (2 * k + 1 - x[:n] * ratio[:n])
        if k < count:
            table[k] = ratio
    inverse = 1 / np.maximum(x, 1)
    table[0] = np.divide(np.sin(x), x, out=np.ones(x.size), where=x > 0)
    before = np.cos(x) * inverse
    for k in range(1, count):
        n = below[k]
        table[k, :n] *= table[k - 1, :n]
        table[k, n:] = (2 * k - 1) * inverse[n:] * table[k - 1, n:] - before[n:]
        before = table[k - 1]
    table[1::2] *= np.where(z[order] < 0, -1.0, 1.0)
    table *= np.sqrt(np.arange(count) + 0.5)[:, None]
    return np.take(table, np.argsort(order), axis=1)


def product(matrix: Real, vector: NDArray) -> NDArray:
    """A real matrix times a vector, without making a complex copy of the matrix."""
    return matrix @ vector.real + 1j * (matrix @ vector.imag) if np.iscomplexobj(vector) else matrix @ vector


@lru_cache(maxsize=16)
def _shelf(points: bytes) -> list[Real]:
    return [np.empty(0)]


def _kept_legendre(x: Real, count: int) -> Real:
    """`legendre_table`, from the longest one made lately for these points: plots ask again and again."""
    shelf = _shelf(x.tobytes())
    if len(table := shelf[0]) < count:
        table = shelf[0] = legendre_table(x, count)
    return table[:count]


def series(table: Callable[[Real, int], Real], coefficients: NDArray, x: ArrayLike) -> NDArray:
    """Σ coefficients[k]·(row k of the table) at x of any shape; a matrix gives one series a column."""
    x, count = np.asarray(x, dtype=float), len(coefficients)
    if table is legendre_table and x.size * count <= _KEPT_VALUES:
        table = _kept_legendre
    parts = np.array_split(x.ravel(), 1 + x.size * count // _TABLE_VALUES)
    values = np.concatenate([product(table(part, count).T, coefficients) for part in parts])
    return values.reshape(x.shape + coefficients.shape[1:])


def moments(x: Real, weighted: Complex, count: int) -> Complex:
    """Σ weighted·p_k(x) for k below `count`: the Legendre coefficients, given a quadrature rule."""
    parts = np.array_split(np.arange(x.size), 1 + x.size * count // _TABLE_VALUES)
    return np.sum([product(legendre_table(x[part], count), weighted[part]) for part in parts], axis=0)


def legendre_pattern(coefficients: NDArray, z: ArrayLike) -> Complex:
    """The pattern of the excitation Σ coefficients[k]·p_k(y)."""
    return series(bessel_table, (powers_of_i(len(coefficients)).conj() * coefficients.T).T, z)
