"""The Fourier integral, and whether a pattern can be realised exactly (lectures 7, 8 and 10).

The spectrum of D is (1/π) ∫ D(z) e^(izy) dz (Malekhanov, eq. 8.2). A line realises D exactly if that is 0
for abs(y) > 1 (Paley–Wiener). If it is not, the part on the line is the best that can be done in the
L₂ norm on the whole axis (eq. 10.9). Time factor e^(−iωt).
"""

from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfc, spherical_jn

from antcore.checks import require_between, require_finite, require_positive
from antcore.quadrature import BandLimited, composite, oscillatory
from antcore.synthesis.design import Design, on_aperture
from antcore.synthesis.desired import Desired, Pattern, examine, sample
from antcore.units import Complex, Real

#: How far along the z axis a pattern is followed, unless told otherwise.
REACH = 1600.0


def _window(z: Real, reach: float) -> Real:
    """1 out to a quarter of `reach` and 0 from there on, to rounding, with a smooth step between."""
    return erfc((np.abs(z) / reach - 0.625) * 15) / 2


def _ends(z: Real) -> Complex:
    """The patterns of F = 1 and F = y, whose 1/z tails are those of any jumps at the ends of the line."""
    return np.stack([spherical_jn(0, z), -1j * spherical_jn(1, z)], axis=-1)


class Realisability:
    """The spectrum of a desired pattern, and how its power divides between the line and beyond.

    A pattern that dies away within `reach` is integrated to about 10⁻¹². One with long tails is faded out
    smoothly: the powers are then good to about 10⁻⁶, and a kink or a jump of the spectrum is rounded
    over about 20/reach in y, except for jumps at the ends of the line, which are taken out first. One that
    lies as near as that to an end, but not on it, blurs the division of the power: raise `reach`.
    """

    def __init__(self, desired: Pattern, *, reach: float = REACH) -> None:
        require_between(100, 1e5, reach=reach)
        self.desired = desired
        breaks = np.asarray(getattr(desired, "breaks", ()), dtype=float)
        reach = max(reach, min(8 * np.abs(breaks).max(initial=0), 1e5))
        z, weights = oscillatory(-reach, reach, 1.0)
        probes = np.r_[z, breaks, (breaks[1:] + breaks[:-1]) / 2]
        values = sample(desired, probes)
        alive = np.abs(values) > 1e-15 * np.abs(values).max()
        last = np.abs(probes[alive]).max(initial=0)
        self._tailed = bool(last > 0.9 * reach)
        self._reach = reach if self._tailed else 1.05 * last + 4
        self._line = np.zeros(2, dtype=complex)
        if self._tailed:
            root = np.sqrt(weights * (_window(z, reach) - _window(z, reach / 2)).clip(0))
            self._line = np.linalg.lstsq(root[:, None] * _ends(z), root * values[: z.size])[0]
        self._examined = examine(desired, self._reach)
        self._rest = self._transform(self._reach)

    def _nodes(self, rate: float) -> tuple[Real, Real]:
        """A rule in z for D times something that turns by up to `rate` radians per unit."""
        cuts = np.linspace(-1, 1, int(self._reach * rate / 12) + 2)
        return composite(self._reach * np.union1d(np.sin(self._examined.edges), cuts), 32)

    def _transform(self, fade: float) -> Pattern:
        """The spectrum of D less the line's two simplest patterns, faded out by `fade`."""

        def rule(rate: float) -> tuple[Real, Complex]:
            z, weights = self._nodes(max(rate / self._reach, 1.0))
            values = sample(self.desired, z)
            if self._tailed:
                values = (values - _ends(z) @ self._line) * _window(z, fade)
            return z / self._reach, 2 / np.pi * weights * values

        table = BandLimited(rule)
        return lambda y: table(-self._reach * y)

    def spectrum(self, y: ArrayLike) -> Complex:
        """The excitation that D needs, on the line and beyond it."""
        require_finite(y=y)
        y = np.asarray(y, dtype=float)
        return self._rest(y) + (np.abs(y) <= 1) * (self._line[0] + self._line[1] * y)

    @cached_property
    def power(self) -> float:
        """∫ abs(D)² dz over the whole axis; infinity if D falls off no faster than about 1/√z."""
        z, weights = self._nodes(1.0)
        density = weights * np.abs(sample(self.desired, z)) ** 2
        if not self._tailed:
            return float(density.sum())
        near, middle, far = (density @ _window(z, self._reach / part) for part in (4, 2, 1))
        if far - middle <= 1e-13 * far:
            return float(far)
        ratio = (far - middle) / max(middle - near, 1e-300)
        if ratio > 0.98:
            return np.inf
        # Each doubling of the reach adds `ratio` times what the one before did: a half, for 1/z tails.
        ratio = 0.5 if abs(ratio - 0.5) < 0.02 else ratio
        return float(far + (far - middle) * ratio / (1 - ratio))

    @cached_property
    def inside(self) -> float:
        """(π/2) ∫ abs(F)² dy over the line: the power of the best design."""
        y, weights = oscillatory(-1, 1, 2 * self._reach)
        whole = np.pi / 2 * weights @ np.abs(self.spectrum(y)) ** 2
        if self._tailed:
            coarse = self._transform(self._reach / 2)(y) + self._line[0] + self._line[1] * y
            whole += whole - np.pi / 2 * weights @ np.abs(coarse) ** 2
        return float(min(whole, self.power))

    @property
    def residual(self) -> float:
        """The power beyond the ends, which is the least ∫ abs(D − R)² dz over the whole axis (eq. 10.12)."""
        return self.power - self.inside

    @property
    def outside(self) -> float | None:
        """The share of the power that lies beyond the ends; None if the power is 0 or infinite."""
        return self.residual / self.power if 0 < self.power < np.inf else None

    @property
    def realisable(self) -> bool:
        """Whether the power is finite, and its share beyond the ends is too small to measure."""
        return bool(np.isfinite(self.power)) and (self.outside or 0.0) < (1e-5 if self._tailed else 1e-11)

    @cached_property
    def best_pattern(self) -> Pattern:
        """The pattern of the part of the spectrum that lies on the line (eq. 10.13)."""

        def rule(rate: float) -> tuple[Real, Complex]:
            y, weights = oscillatory(-1, 1, rate + self._reach)
            return y, weights * self.spectrum(y)

        return BandLimited(rule)


_kept = lru_cache(maxsize=32)(Realisability)


def realisability(desired: Pattern, *, reach: float = REACH) -> Realisability:
    """Whether a line radiates D exactly, and if not, by how much it misses. The size plays no part.

    >>> check = realisability(lambda z: np.sinc(2 * z / np.pi))
    >>> check.realisable, round(check.outside, 5)
    (False, 0.5)
    """
    return (_kept if isinstance(desired, Desired) else Realisability)(desired, reach=reach)


class Optimum(Design):
    """A design that also records its `residual`, ∫ abs(D − R)² dz over the whole axis."""

    residual: float
    precision = 1e-12


def fourier_integral(desired: Pattern, size: float, *, reach: float = REACH) -> Optimum:
    """F = (1/π) ∫ D e^(izy) dz, cut off at the ends: exact if D is realisable, else the L₂ optimum.

    D counts on the whole axis, reactive space included. The size only says which part is visible.

    >>> round(fourier_integral(lambda z: abs(z) < 2 * np.pi, 5).residual, 6)
    0.629081
    """
    require_positive(size=size)
    check = realisability(desired, reach=min(max(reach, 8 * np.pi * size), 1e5))
    if np.isinf(check.power):
        raise ValueError(
            "The desired pattern has infinite power; make it die away, or be 0 in reactive space."
        )
    design = Optimum(
        size, on_aperture(check.spectrum), check.best_pattern, power=check.inside, desired=desired
    )
    design.residual = check.residual
    return design
