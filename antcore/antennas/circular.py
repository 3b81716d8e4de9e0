"""Circular apertures whose field depends on the radius alone (4.3)–(4.16), (8.11)–(8.13).

ρ = r/R₀ runs from 0 to 1, and u = kR₀ sin θ with θ from the normal. For apertures of several wavelengths.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, j0, j1, jv

from antcore.checks import require_between, require_finite, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import gauss_legendre
from antcore.units import Real

Field = Callable[[Real], Real]

_NODES, _TERMS = 64, 32


def obliquity(theta: ArrayLike) -> Real:
    """(1 + cos θ)/2, the field pattern of one element of an aperture (1.28)."""
    return (1 + np.cos(theta)) / 2


def lambda_function(order: float, u: ArrayLike) -> Real:
    """Λₙ(u) = n!(2/u)ⁿJₙ(u), which is 1 at u = 0.

    >>> lambda_function(1, [0, 3.831705970207512]).round(12).tolist() == [1, 0]
    True
    """
    require_between(0, 40, order=order)
    x = np.abs(u)
    away = np.maximum(x, 1e-4)
    bessel = np.exp(gammaln(order + 1) + order * np.log(2 / away)) * jv(order, away)
    return np.where(x < 1e-4, 1 - x**2 / (4 * order + 4), bessel)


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


@dataclass(frozen=True)
class Taper:
    """The field p + (1 − p)(1 − ρ²)ⁿ (4.3), with `pedestal` p and `power` n.

    >>> round(Taper(0).efficiency, 9)
    0.75
    """

    pedestal: float
    power: float = 1.0

    def __post_init__(self) -> None:
        require_between(0, 1, pedestal=self.pedestal)
        require_between(0, 30, power=self.power)

    def __call__(self, rho: Real) -> Real:
        return self.pedestal + (1 - self.pedestal) * (1 - np.square(rho)) ** self.power

    @property
    def _mean(self) -> float:
        return self.pedestal + (1 - self.pedestal) / (self.power + 1)

    @property
    def efficiency(self) -> float:
        """ν, in closed form."""
        p, n = self.pedestal, self.power
        return self._mean**2 / (p**2 + 2 * p * (1 - p) / (n + 1) + (1 - p) ** 2 / (2 * n + 1))

    def pattern(self, u: ArrayLike) -> Real:
        """pΛ₁(u) + (1 − p)Λₙ₊₁(u)/(n + 1) (4.4), scaled to 1 on the axis."""
        p, order = self.pedestal, self.power + 1
        return (p * lambda_function(1, u) + (1 - p) * lambda_function(order, u) / order) / self._mean

    def parameters(self) -> Cut:
        """The beam of a large aperture, with angles in units of λ/2R₀ radians."""
        return cut_parameters(lambda x: self.pattern(np.pi * x) ** 2, 0, 24, resolution=1, mirrored=True)
