"""Beams whose spectra are known in closed form, and patterns with chosen nulls (lectures 7–10).

The spectrum of D is (1/π) ∫ D(z) e^(izy) dz (Malekhanov, eq. 8.2). Time factor e^(−iωt).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfc, sici

from antcore.checks import require_finite, require_positive
from antcore.quadrature import Function, composite, oscillatory
from antcore.synthesis.design import Design
from antcore.synthesis.desired import Pattern, sample
from antcore.synthesis.exact import from_excitation, from_samples
from antcore.synthesis.polynomial_method import envelope
from antcore.units import Complex, Real


class _Form(NamedTuple):
    """An even pattern d(u), its spectrum s(t), and the share of its power beyond abs(t) = a."""

    pattern: Pattern
    spectrum: Pattern
    outside: Callable[[float], float]
    half_power: float
    power: float


def _sinc(u: Any) -> Any:
    return np.sinc(u / np.pi)


FORMS = {
    "sinc": _Form(_sinc, lambda t: 1.0 * (abs(t) <= 1), lambda a: max(1 - a, 0), 1.391557378251510, np.pi),
    "sinc squared": _Form(
        lambda u: _sinc(u / 2) ** 2,
        lambda t: 2 * np.maximum(1 - abs(t), 0),
        lambda a: max(1 - a, 0) ** 3,
        2.003812715393213,
        4 * np.pi / 3,
    ),
    "gaussian": _Form(
        lambda u: np.exp(-(u**2)),
        lambda t: np.exp(-(t**2) / 4) / np.sqrt(np.pi),
        lambda a: erfc(a / np.sqrt(2)),
        np.sqrt(np.log(2) / 2),
        np.sqrt(np.pi / 2),
    ),
    "lorentzian": _Form(
        lambda u: 1 / (1 + u**2),
        lambda t: np.exp(-abs(t)),
        lambda a: np.exp(-2 * a),
        np.sqrt(np.sqrt(2) - 1),
        np.pi / 2,
    ),
    "sector": _Form(
        lambda u: 1.0 * (abs(u) < 1),
        lambda t: 2 / np.pi * _sinc(t),
        lambda a: 1 - 2 / np.pi * (sici(2 * a)[0] - np.sin(a) ** 2 / a),
        1.0,
        2.0,
    ),
}


@dataclass(frozen=True)
class Shape:
    """A desired beam of height 1 at z = `centre`, whose full width at half power is `width` in z.

    `kind` is "sinc", "sinc squared", "gaussian", "lorentzian" or "sector". All but the sector can be
    called with complex z.

    >>> round(Shape("sector", 4 * np.pi).residual, 6)
    0.629081
    """

    kind: str
    width: float
    centre: float = 0.0

    def __post_init__(self) -> None:
        if self.kind not in FORMS:
            raise ValueError(f"kind is {self.kind!r}; it must be one of {', '.join(FORMS)}.")
        require_positive(width=self.width)
        require_finite(centre=self.centre)

    @property
    def _scale(self) -> float:
        return self.width / (2 * FORMS[self.kind].half_power)

    @property
    def breaks(self) -> tuple[float, float]:
        """The half-power points, which are the jumps of a sector."""
        return self.centre - self.width / 2, self.centre + self.width / 2

    def __call__(self, z: ArrayLike) -> Any:
        return FORMS[self.kind].pattern((np.asarray(z) - self.centre) / self._scale)

    def spectrum(self, y: ArrayLike) -> Complex:
        """The excitation that the beam needs, on the line and beyond it."""
        y = np.asarray(y, dtype=float)
        return self._scale * FORMS[self.kind].spectrum(self._scale * y) * np.exp(1j * self.centre * y)

    @property
    def extent(self) -> float | None:
        """The abs(y) beyond which the spectrum is 0; None if it never ends."""
        return 1 / self._scale if self.kind.startswith("sinc") else None

    @property
    def power(self) -> float:
        """∫ abs(D)² dz over the whole axis."""
        return self._scale * FORMS[self.kind].power

    @property
    def outside(self) -> float:
        """The share of the power that lies beyond the ends of the line."""
        return float(FORMS[self.kind].outside(self._scale))

    @property
    def residual(self) -> float:
        """The least ∫ abs(D − R)² dz over the whole axis (eq. 10.12)."""
        return self.outside * self.power

    @property
    def _corners(self) -> list[float]:
        end = self.extent or 1.0
        return [-end, 0.0, end] if end < 1 else [0.0]

    def cut(self, size: float, taper: Function = np.ones_like) -> Design:
        """The spectrum cut off at the ends, which is the L₂ optimum (eq. 10.9), times any `taper`."""
        return from_excitation(
            lambda y: self.spectrum(y) * np.asarray(taper(y)), size, desired=self, breaks=self._corners
        )

    def miss(self, design: Design) -> float:
        """∫ abs(D − R)² dz over the whole axis, by Parseval's theorem.

        The design's excitation must be smooth away from y = 0, with no harmonic above about e^(100iy).
        """
        panels = 2 * int(8 + (self._scale + abs(self.centre)) / 8)
        y, weights = composite(np.union1d(np.linspace(-1, 1, panels + 1), self._corners), 32)
        return float(
            self.residual + np.pi / 2 * weights @ np.abs(self.spectrum(y) - design.excitation(y)) ** 2
        )


def partial_spectrum(desired: Pattern, reach: float, y: ArrayLike) -> Complex:
    """The Fourier integral (eq. 8.2) of a smooth D, taken only over abs(z) ≤ `reach`."""
    require_positive(reach=reach)
    require_finite(y=y)
    y = np.asarray(y, dtype=float)
    z, weights = oscillatory(0, reach, 1 + np.abs(y).max(initial=0))
    right, left = (weights * sample(desired, side * z) / np.pi for side in (1, -1))
    phase = np.multiply.outer(y, z)
    return np.cos(phase) @ (right + left) + 1j * (np.sin(phase) @ (right - left))


def from_nulls(nulls: ArrayLike, size: float) -> Design:
    """sin z / z with its first m pairs of nulls moved to z = ±`nulls`, and R(0) = 1.

    R = U_m(z) Π (1 − z²/z_p²), where U_m (eq. 11.9) is sin z / z without those nulls.

    >>> from_nulls([2 * np.pi], 5).coefficients.real.tolist()
    [0.375, 1.0, 0.375]
    """
    require_positive(nulls=nulls)
    moved: Real = np.ravel(nulls)
    z = np.pi * np.arange(-moved.size, moved.size + 1)
    return from_samples(envelope(z, moved.size) * np.prod(1 - (z[:, None] / moved) ** 2, axis=1), size)
