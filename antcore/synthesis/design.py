"""A design: what every method of line-source synthesis returns. Time factor e^(−iωt)."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_finite, require_positive
from antcore.search import refine_peaks
from antcore.synthesis.desired import Pattern, Visible, visible
from antcore.units import Complex, Real

#: The relative error that one sum of many double-precision terms carries.
ROUNDING = 1e-15
#: A design is trusted while rounding alters its pattern and its excitation by less than this share.
TRUST = 1e-3


def on_aperture(function: Pattern) -> Pattern:
    """The function on −1…1, and 0 beyond the ends of the line."""

    def excitation(y: ArrayLike) -> Complex:
        y = np.asarray(y, dtype=float)
        return (np.asarray(function(np.clip(y, -1, 1)), dtype=complex) * (np.abs(y) <= 1))[()]

    return excitation


def largest(function: Pattern, low: float, high: float, *, step: float) -> float:
    """The largest magnitude on `low`…`high` of a function whose peaks are several `step`s apart."""
    x = np.linspace(low, high, int((high - low) / step) + 3)
    level = np.abs(function(x))
    padded = np.r_[0, level, 0]
    tops = np.flatnonzero((level >= padded[:-2]) & (level >= padded[2:]) & (level >= 0.9 * level.max()))
    tops = tops[np.argsort(level[tops])[-16:]]
    brackets = x[np.maximum(tops - 1, 0)], x[np.minimum(tops + 1, x.size - 1)]
    return float(refine_peaks(lambda at: np.abs(function(at)), *brackets)[1].max())


class Design:
    """An excitation F(y) of a line `size` wavelengths long, and its pattern R(z) = ½ ∫ F e^(−izy) dy.

    Figures of merit are worked out when first asked for. A method gives the two functions, the total
    `power`, and as `doubt` the share of the excitation that may be amplified rounding of its own.
    """

    #: The error of `pattern` as a share of the excitation; larger where it comes from quadrature.
    precision = ROUNDING

    def __init__(
        self,
        size: float,
        excitation: Pattern,
        pattern: Pattern,
        *,
        power: float,
        desired: Pattern | None = None,
        coefficients: Complex | None = None,
        doubt: float = 0.0,
        sampled: Visible | None = None,
    ) -> None:
        require_positive(size=size)
        self.size, self.desired = float(size), desired
        #: The edge of visible space, πL/λ.
        self.z0 = np.pi * self.size
        #: P = ∫ abs(R)² dz over the whole axis = (π/2) ∫ abs(F)² dy (Malekhanov, eq. 10.11).
        self.power = float(power)
        #: The weights of the partial patterns, if the method uses any.
        self.coefficients = coefficients
        self._excitation, self._pattern, self._doubt, self._sampled = excitation, pattern, doubt, sampled

    def excitation(self, y: ArrayLike) -> Complex:
        """F at y = 2x/L; 0 beyond the ends."""
        require_finite(y=y)
        return self._excitation(np.asarray(y, dtype=float))

    def pattern(self, z: ArrayLike) -> Complex:
        """R at z = π(L/λ) sin θ, in visible or reactive space."""
        require_finite(z=z)
        return self._pattern(np.asarray(z, dtype=float))

    def towards(self, theta: ArrayLike) -> Complex:
        """R at θ radians from the normal."""
        return self.pattern(self.z0 * np.sin(theta))

    @cached_property
    def _visible(self) -> tuple[Visible, Complex]:
        rule = self._sampled or visible(self.desired, self.z0)
        return rule, self.pattern(rule.z)

    @cached_property
    def visible_power(self) -> float:
        """∫visible abs(R)² dz."""
        rule, realised = self._visible
        return rule.power(realised)

    @cached_property
    def error(self) -> float | None:
        """∫visible abs(D − R)² dz; None if no pattern was asked for."""
        rule, realised = self._visible
        return None if self.desired is None else rule.power(rule.values - realised)

    @cached_property
    def relative_error(self) -> float | None:
        """`error` over ∫visible abs(D)² dz; None if that is 0."""
        rule = self._sampled or visible(self.desired, self.z0)
        asked = rule.power(rule.values)
        return self.error / asked if asked and self.error is not None else None

    @property
    def deviation(self) -> float | None:
        """The RMS deviation of R from D in visible space, as a share of the RMS of D."""
        return None if self.relative_error is None else float(np.sqrt(self.relative_error))

    @property
    def quality(self) -> float | None:
        """Q = P / ∫visible abs(R)² dz (eq. 11.2); None if nothing is radiated."""
        return self.power / self.visible_power if self.visible_power else None

    @property
    def visible_share(self) -> float | None:
        """q = 1/Q (eq. 11.4); None if the line is not excited."""
        return self.visible_power / self.power if self.power else None

    def _largest_visible(self, function: Pattern) -> float:
        def against_angle(theta: Real) -> Complex:
            return function(self.z0 * np.sin(theta))

        return largest(against_angle, -np.pi / 2, np.pi / 2, step=0.3 / (self.z0 + 60))

    @cached_property
    def peak(self) -> float:
        """The largest abs(R) in visible space."""
        return self._largest_visible(self.pattern)

    @property
    def directivity(self) -> float | None:
        """G₀ = 2z₀ max abs(R)² / ∫visible abs(R)² dz, for isotropic sources."""
        return 2 * self.z0 * self.peak**2 / self.visible_power if self.visible_power else None

    @cached_property
    def steepest(self) -> float:
        """The largest abs(dR/dz) in visible space, which cannot exceed √(P/3π) (eq. 12.1)."""
        step = 1e-5 * min(self.z0, 1.0)

        def slope(z: Real) -> Complex:
            z = np.clip(z, step - self.z0, self.z0 - step)
            ahead, behind = self.pattern(np.array([z + step, z - step]))
            return (ahead - behind) / (2 * step)

        return self._largest_visible(slope)

    @property
    def rounding(self) -> float:
        """The share of the visible pattern, or of the excitation, that may be no more than rounding.

        The terms of ½ ∫ F e^(−izy) dy are about √(P/π) in size, whatever is left after they cancel.
        """
        quality = self.quality
        if quality is None or np.isinf(self.power):
            return self._doubt
        return max(self._doubt, self.precision * float(np.sqrt(2 * self.size * quality)))

    @property
    def trusted(self) -> bool:
        """Whether double precision still supports this design."""
        return self.rounding < TRUST

    @property
    def warning(self) -> str | None:
        """Why the design is not to be trusted, in a sentence; None if it is."""
        if self.trusted:
            return None
        if self._doubt >= self.rounding:
            cause = "rounding errors, amplified by the method, would decide the excitation"
        else:
            cause = "the excitation must cancel to more digits than a computer's sixteen can hold"
        return f"Double precision no longer supports this design: {cause}. Ask for less, or regularise more."

    def __repr__(self) -> str:
        figures = {"size": self.size, "error": self.error, "power": self.power, "quality": self.quality}
        shown = [f"{name}={value:.6g}" for name, value in figures.items() if value is not None]
        return f"{type(self).__name__}({', '.join(shown + ([] if self.trusted else ['trusted=False']))})"
