"""Circular apertures whose field depends on the radius alone (4.3)–(4.16), (8.11)–(8.13).

ρ = r/R₀ runs from 0 to 1, and u = kR₀ sin θ with θ from the normal. For apertures of several wavelengths.
The parabola on a pedestal (4.3), (4.4) is `antcore.tapers.parabolic`.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0, j1

from antcore.checks import require_between, require_finite, require_positive
from antcore.quadrature import gauss_legendre
from antcore.tapers import lambda_function
from antcore.units import Real

Field = Callable[[Real], Real]

_NODES, _TERMS = 64, 32


def obliquity(theta: ArrayLike) -> Real:
    """(1 + cos θ)/2, the field pattern of one element of an aperture (1.28)."""
    return (1 + np.cos(theta)) / 2


def polynomial_pattern(u: ArrayLike, a2: float, a4: float = 0.0) -> Real:
    """(1 + a₂ + a₄)Λ₁ − (a₂/2 + a₄)Λ₂ + (a₄/3)Λ₃: the pattern of 1 + a₂ρ² + a₄ρ⁴ (8.11)–(8.13)."""
    require_finite(a2=a2, a4=a4)
    first, second, third = (lambda_function(order, u) for order in (1, 2, 3))
    return (1 + a2 + a4) * first - (a2 / 2 + a4) * second + a4 / 3 * third


@cache
def _rule() -> tuple[Real, Real, Real]:
    """Radii, their shares of the area, and the matrix from a field there to its Zernike coefficients."""
    x, weights = gauss_legendre(_NODES)
    project = np.polynomial.legendre.legvander(x, _TERMS - 1) * weights[:, None] * (np.arange(_TERMS) + 0.5)
    return np.sqrt((1 - x) / 2), weights / 2, project


def transform(field: Field) -> Callable[[ArrayLike], Real]:
    """The pattern 2∫ f(ρ) J₀(uρ) ρ dρ of a smooth real field, at a cost that does not grow with u.

    The field is expanded in the polynomials Pₘ(1 − 2ρ²), each of which radiates 2J₂ₘ₊₁(u)/u. Where u
    exceeds their order, the Bessel functions follow by a stable recurrence; nearer the axis we integrate.
    """
    radii, _, project = _rule()
    every = field(radii) @ project
    series = np.polynomial.legendre.legtrim(every, 1e-11 * np.abs(every).max())
    nodes, weights = gauss_legendre(series.size + 8)
    rho, shares = np.sqrt((1 - nodes) / 2), weights / 2 * np.polynomial.legendre.legval(nodes, series)

    def pattern(u: ArrayLike) -> Real:
        x = np.abs(np.asarray(u, dtype=float))
        near, result = x <= 2 * series.size, np.empty(x.shape)
        result[near] = j0(x[near][:, None] * rho) @ shares
        if not near.all():
            far = x[~near]
            even, odd, step, total = j0(far), j1(far), 2 / far, np.zeros(far.shape)
            for m, coefficient in enumerate(series):
                total += coefficient * odd
                even = (2 * m + 1) * step * odd - even
                odd = (2 * m + 2) * step * even - odd
            result[~near] = step * total
        return result

    return pattern


def efficiency(field: Field) -> float:
    """ν = |∫f dS|²/(S∫|f|² dS) (4.10)–(4.16)."""
    radii, shares, _ = _rule()
    values = field(radii)
    require_positive(aperture_power=shares @ np.abs(values) ** 2)
    return float(np.abs(shares @ values) ** 2 / (shares @ np.abs(values) ** 2))


def blocked_pattern(field: Field, blocked: float) -> Callable[[ArrayLike], Real]:
    """The pattern against u with the centre shadowed out to ρ = `blocked`; with no shadow its peak is 1."""
    require_between(0, 1, blocked=blocked)
    whole, shadow = transform(field), transform(lambda rho: field(blocked * rho))
    peak = whole(0.0)
    require_positive(field_on_the_axis=np.abs(peak))
    return lambda u: (whole(u) - blocked**2 * shadow(np.multiply(blocked, u))) / peak


def blockage(field: Field, blocked: float) -> float:
    """ν₂ = (1 − ∫_blocked f dS/∫f dS)² (8.17) for a central shadow of radius `blocked`·R₀."""
    return float(blocked_pattern(field, blocked)(0.0) ** 2)
