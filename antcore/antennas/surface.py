"""Random errors of a shallow reflector's surface (8.18), (8.19), after Ruze.

`error` is the rms deviation ε and `correlation` the distance C at which its Gaussian correlation falls to
1/e, both in wavelengths. The rms phase error is σ = 4πε/λ.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.units import Real
from antcore.validity import Estimate, Limit


def _variance(error: ArrayLike) -> Real:
    require_non_negative(error=error)
    return (4 * np.pi * np.asarray(error)) ** 2


def efficiency(error: ArrayLike) -> Real:
    """D/D₀ = exp(−σ²) (8.18), for errors that are correlated over many wavelengths.

    >>> round(float(-10 * np.log10(efficiency(1 / 16))), 3)
    2.679
    """
    return np.exp(-_variance(error))


def fine_grained_efficiency(error: ArrayLike, correlation: ArrayLike) -> Estimate:
    """D/D₀ ≈ 1 − 3π²C²σ²/(4λ²) (8.19), for small errors that change within a wavelength."""
    require_non_negative(correlation=correlation)
    variance = _variance(error)
    limits = (
        Limit("correlation", correlation, "The correlation length is over 0.3λ: it is not short.", high=0.3),
        Limit("error", error, "The phase error is over 1 rad: it is not small.", high=1 / (4 * np.pi)),
    )
    return Estimate(1 - 0.75 * np.pi**2 * np.square(correlation) * variance, limits=limits)


def best_wavelength(error: float) -> float:
    """λ = 4πε, at which a dish of fixed size has its greatest gain; in the unit of `error`."""
    require_positive(error=error)
    return 4 * np.pi * error


def scattered(theta: ArrayLike, error: float, correlation: float) -> Real:
    """Mean gain of the halo that the errors scatter, for C well below the dish's diameter.

    (2πC/λ)² e^{−σ²} Σ σ²ᵐ/(m·m!) exp[−(πC sin θ/λ)²/m], summed from m = 1.
    """
    require_positive(correlation=correlation)
    require_between(0, 10, error=error)
    variance = float(_variance(error))
    if variance == 0:
        return np.zeros(np.shape(theta))
    reach = 7 * np.sqrt(variance)
    step = max(1, int(np.sqrt(variance) / 2)) if variance > reach + 1 else 1  # a wide bell needs few terms
    m = np.arange(max(1, int(variance - reach)), int(variance + reach) + 9, step)
    weights = step * np.exp(m * np.log(variance) - variance - gammaln(m + 1)) / m
    spread = (np.pi * correlation * np.sin(theta))[..., None] ** 2 / m
    return (2 * np.pi * correlation) ** 2 * (np.exp(-np.minimum(spread, 200)) @ weights)
