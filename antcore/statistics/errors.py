"""The model of random errors on a line source (Malekhanov, eqs. 16.3, 16.4 and 16.6)."""

from dataclasses import KW_ONLY, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_non_negative, require_positive
from antcore.units import Real

CORRELATIONS = ("gaussian", "exponential")


@dataclass(frozen=True)
class Errors:
    """Errors that turn the intended excitation F₀ into F = F₀·(1 + a)·e^(iφ) + n.

    φ, a and the complex n are independent, normal and of zero mean. Their variances are `variance`
    (σ², in rad²), `amplitude_variance` and `additive_variance` (in units of abs(F)²). All share the
    correlation r(s) = exp(−s²/c²) or exp(−abs(s)/c), where `radius` is c = 2r_c/L, in units of y.
    All arise ahead of the steering, so their scattered power follows the beam.

    >>> round(Errors(variance=1, radius=0.2).coherence, 4)
    0.3679
    """

    variance: float
    radius: float
    correlation: str = "gaussian"
    _: KW_ONLY
    amplitude_variance: float = 0.0
    additive_variance: float = 0.0

    def __post_init__(self) -> None:
        require_non_negative(
            variance=self.variance,
            amplitude_variance=self.amplitude_variance,
            additive_variance=self.additive_variance,
        )
        require_positive(radius=self.radius)
        if self.correlation not in CORRELATIONS:
            raise ValueError(f"correlation is {self.correlation!r}; it must be 'gaussian' or 'exponential'.")

    @property
    def coherence(self) -> float:
        """e^(−σ²), the factor on the error-free power pattern in the mean pattern."""
        return float(np.exp(-self.variance))

    def exponent(self, separation: ArrayLike) -> Real:
        """−ln r(s), that is s²/c² or abs(s)/c."""
        ratio = np.minimum(np.abs(np.asarray(separation, dtype=float)), 1e3 * self.radius) / self.radius
        return ratio**2 if self.correlation == "gaussian" else ratio

    def coefficient(self, separation: ArrayLike) -> Real:
        """The correlation coefficient r(s) of the errors at two points s apart in y."""
        return np.exp(-self.exponent(separation))

    def covariance(self, separation: ArrayLike) -> Real:
        """The covariance of (1 + a)e^(iφ): (1 + σ_a² r)·exp(−σ²[1 − r]) − exp(−σ²)."""
        exponent = self.exponent(separation)
        r = np.exp(-exponent)
        mutual = np.exp(self.variance * np.expm1(-exponent))
        return mutual * (self.amplitude_variance * r - np.expm1(-self.variance * r))

    def scaled(self, factor: float) -> "Errors":
        """The same errors with every RMS value multiplied by `factor`."""
        return replace(
            self,
            variance=self.variance * factor**2,
            amplitude_variance=self.amplitude_variance * factor**2,
            additive_variance=self.additive_variance * factor**2,
        )
