"""Desired patterns D(z): ready-made shapes, and the sampling of any function for the methods to use.

Any vectorised function of z = π(L/λ) sin θ will do as a desired pattern. The shapes here also know
their corners, and never change, so what is worked out for one of them is kept.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_non_negative, require_positive
from antcore.quadrature import Integrand, composite, evaluate
from antcore.units import Complex, Real

Pattern = Callable[[Any], Any]


@dataclass(frozen=True, eq=False)
class Desired:
    """A function of z that always gives the same values, with the `breaks` where it jumps or kinks."""

    function: Pattern
    breaks: tuple[float, ...] = ()

    def __call__(self, z: ArrayLike) -> Any:
        return self.function(np.asarray(z, dtype=float))


_shape = lru_cache(maxsize=64)


@_shape
def sector(half_width: float, *, centre: float = 0.0) -> Desired:
    """1 where abs(z − centre) < `half_width`, and 0 elsewhere."""
    require_positive(half_width=half_width)
    require_finite(centre=centre)
    edges = centre - half_width, centre + half_width
    return Desired(lambda z: (np.abs(z - centre) < half_width) * 1.0, edges)


@_shape
def trapezoid(top: float, base: float, *, centre: float = 0.0) -> Desired:
    """1 out to abs(z − centre) = `top`, falling straight to 0 at `base`; a triangle if `top` is 0."""
    require_non_negative(top=top)
    if not base > top:
        raise ValueError(f"base is {base:g}; it must exceed top, {top:g}. For upright sides use sector.")
    require_finite(base=base, centre=centre)
    corners = centre - base, centre - top, centre + top, centre + base
    return Desired(lambda z: np.clip((base - np.abs(z - centre)) / (base - top), 0, 1), corners)


@_shape
def gaussian(width: float = 1.0, *, centre: float = 0.0) -> Desired:
    """exp(−((z − centre)/width)²)."""
    require_positive(width=width)
    require_finite(centre=centre)
    flanks = centre - 4 * width, centre + 4 * width
    return Desired(lambda z: np.exp(-(((z - centre) / width) ** 2)), flanks)


@_shape
def difference(peak: float, *, centre: float = 0.0) -> Desired:
    """A null at `centre` between lobes of ±1 at ±`peak` from it: u·exp((1 − u²)/2), u = (z − centre)/peak."""
    require_positive(peak=peak)
    bell = gaussian(np.sqrt(2) * peak, centre=centre)
    return Desired(lambda z: np.sqrt(np.e) * (z - centre) / peak * bell(z), bell.breaks)


@_shape
def cosecant(start: float, stop: float, *, rise: float = 0.0) -> Desired:
    """start/z from `start` to `stop`, a cosecant-squared power pattern, after a straight `rise` from 0."""
    require_positive(start=start)
    require_non_negative(rise=rise)
    if not start < stop < np.inf:
        raise ValueError(f"stop is {stop:g}; it must be finite and exceed start, {start:g}.")

    def shape(z: Real) -> Real:
        ramp = np.clip((z - start) / rise + 1, 0, 1) if rise else z >= start
        return ramp * (z <= stop) * start / np.maximum(z, start)

    return Desired(shape, (start - rise, start, stop))


@_shape
def cosine(size: float, *, exponent: float = 1.0) -> Desired:
    """cos θ, to the power `exponent`, for a line of `size` wavelengths; 0 in reactive space."""
    require_positive(size=size, exponent=exponent)
    z0 = np.pi * size
    return Desired(lambda z: np.maximum((1 - z / z0) * (1 + z / z0), 0) ** (exponent / 2), (-z0, z0))


@_shape
def pencil(narrowing: float = 1.0, *, centre: float = 0.0) -> Desired:
    """sin(au)/(au), u = z − centre: the pattern of a uniform line a = `narrowing` times as long as ours."""
    require_positive(narrowing=narrowing)
    require_finite(centre=centre)
    return Desired(lambda z: np.sinc(narrowing * (z - centre) / np.pi))


def through_points(z: ArrayLike, values: ArrayLike) -> Desired:
    """Straight lines through the points, which may be complex and in any order; 0 beyond them."""
    z, values = np.array(z, dtype=float), np.array(values)
    if z.ndim != 1 or z.shape != values.shape or z.size < 2:
        raise ValueError(f"There are {z.size} positions and {values.size} values; give two or more pairs.")
    require_finite(z=z, values=np.abs(values))
    order = np.argsort(z, kind="stable")
    z, values = z[order], values[order]
    return Desired(lambda at: np.interp(at, z, values, left=0, right=0), tuple(z.tolist()))


def from_angle(pattern: Pattern, size: float, *, breaks: ArrayLike = ()) -> Desired:
    """D(z) for a `pattern` given against θ in radians, with `breaks` in θ; 0 in reactive space."""
    require_positive(size=size)
    require_between(-np.pi / 2, np.pi / 2, breaks=breaks)
    z0 = np.pi * size
    corners = -z0, *(z0 * np.sin(np.ravel(breaks))).tolist(), z0
    return Desired(lambda z: (np.abs(z) <= z0) * pattern(np.arcsin(np.clip(z / z0, -1, 1))), corners)


def sample(desired: Pattern, z: ArrayLike) -> Complex:
    """D at z. Where the formula gives 0/0, as sin z / z does at 0, its limit is taken."""

    def mended(z: Real) -> Complex:
        with np.errstate(all="ignore"):
            values = np.array(desired(z), dtype=complex)
            if values.shape == z.shape and (holes := ~np.isfinite(values)).any():
                left, right, wider = (np.asarray(desired(z[holes] + d)) for d in (-1e-5, 1e-5, 1e-4))
                bounded = np.abs(right) <= 2 * np.abs(wider)
                values[holes] = np.where(bounded, (left + right) / 2, np.nan)
        return values

    return evaluate(mended, np.asarray(z, dtype=float))


def examine(desired: Pattern, reach: float) -> Integrand:
    """D(reach·x) on −1…1, with its jumps and kinks found."""
    known = np.asarray(getattr(desired, "breaks", ()), dtype=float) / reach
    fence = np.linspace(-1, 1, 2 * int(reach / 16) + 3)[1:-1]  # so that no narrow beam is stepped over
    return Integrand(lambda x: sample(desired, reach * x), breaks=np.r_[known[np.abs(known) < 1], fence])


class Visible(NamedTuple):
    """A quadrature rule on abs(z) ≤ z₀ that suits both D and any pattern of the line, and D at its nodes."""

    z: Real
    weights: Real
    values: Complex

    def power(self, values: ArrayLike) -> float:
        """∫visible abs(values)² dz."""
        return float(self.weights @ np.abs(values) ** 2)


def _visible(desired: Pattern | None, z0: float) -> Visible:
    # In t = arcsin(z/z₀), which is θ, even the most superdirective pattern turns at a bounded rate.
    found = np.empty(0) if desired is None else examine(desired, z0).edges[1:-1]
    coarse, widest = np.r_[-np.pi / 2, found, np.pi / 2], np.pi / (z0 / 6 + 23)
    pieces = np.r_[0, np.cumsum(np.ceil(np.diff(coarse) / widest))]
    edges = np.interp(np.arange(pieces[-1] + 1), pieces, coarse)
    t, weights = composite(edges, 32)
    z = z0 * np.sin(t)
    values = np.zeros(z.size, dtype=complex) if desired is None else sample(desired, z)
    return Visible(z, z0 * np.cos(t) * weights, values)


_kept_visible = lru_cache(maxsize=32)(_visible)


def visible(desired: Pattern | None, z0: float) -> Visible:
    """D sampled for integrals over abs(z) ≤ z₀, jumps, kinks and square-root ends included."""
    return (_kept_visible if desired is None or isinstance(desired, Desired) else _visible)(desired, z0)
