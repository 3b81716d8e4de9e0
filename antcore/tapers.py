"""Amplitude tapers and quadratic phase (lecture 6). Time factor e^(−iωt).

A taper is a function F(y) on −1…1 that also knows its pattern. On a round aperture y is the radius.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import beta, hyp0f1, j0, j1

from antcore.checks import require_between, require_finite
from antcore.legendre import hankel_transform
from antcore.quadrature import Function, composite, evaluate, fourier_transform, mean_square
from antcore.units import Complex, Real

Transform = Callable[[Real], Real | Complex]


@dataclass(frozen=True, eq=False)
class Taper:
    """An excitation `function` F(y), with closed forms of its patterns where they are known.

    >>> round(TRIANGLE.efficiency, 9), float(TRIANGLE(0.25)), float(TRIANGLE.pattern(0))
    (0.75, 0.75, 0.5)
    """

    function: Function
    line: Transform | None = None
    disc: Transform | None = None
    breaks: tuple[float, ...] = ()  #: where F has a kink or a jump; this only saves a search

    def __call__(self, y: ArrayLike) -> np.ndarray:
        """F(y), which is zero outside −1…1."""
        y = np.asarray(y, dtype=float)
        values = np.asarray(self.function(np.clip(y, -1, 1).ravel()))
        return np.where(np.abs(y) <= 1, values.reshape(y.shape) if values.size == y.size else values, 0.0)[()]

    @cached_property
    def _line(self) -> Transform:
        return self.line or fourier_transform(self.function, breaks=self.breaks)

    @cached_property
    def _disc(self) -> Transform:
        return self.disc or hankel_transform(self.function, breaks=self.breaks)

    def pattern(self, z: ArrayLike) -> np.ndarray:
        """D(z) = ½ ∫ F(y) e^(−izy) dy (Malekhanov, eq. 8.1)."""
        return self._line(np.asarray(z, dtype=float))

    def disc_pattern(self, t: ArrayLike) -> np.ndarray:
        """2 ∫ F(ρ) J₀(tρ) ρ dρ, the pattern of a disc of diameter d at t = π(d/λ) sin θ."""
        return self._disc(np.asarray(t, dtype=float))

    @cached_property
    def mean_square(self) -> float:
        """The mean of abs(F)² over a line; infinity for a singular taper."""
        return mean_square(self.function, breaks=self.breaks)

    @cached_property
    def disc_mean_square(self) -> float:
        """The mean of abs(F)² over a disc."""
        return mean_square(lambda y: np.sqrt(2 * np.abs(y)) * evaluate(self.function, np.abs(y)))

    @property
    def efficiency(self) -> float:
        """abs(∫F dy)² / (2 ∫ abs(F)² dy): the share of a long uniform line's directivity kept on axis."""
        return float(abs(self.pattern(0.0)) ** 2 / self.mean_square)

    @property
    def disc_efficiency(self) -> float:
        """The same share for a large round aperture."""
        return float(abs(self.disc_pattern(0.0)) ** 2 / self.disc_mean_square)


def as_taper(excitation: Function | None) -> Taper:
    """Any vectorised F(y) as a `Taper`; None is the uniform one."""
    if excitation is None:
        return UNIFORM
    if not callable(excitation):
        raise ValueError(
            f"The excitation is {excitation!r}; give a function of y, such as lambda y: 1 - y**2."
        )
    return excitation if isinstance(excitation, Taper) else Taper(excitation)


def lambda_function(order: float, z: ArrayLike) -> Real:
    """Λ_ν(z) = Γ(ν + 1)(2/z)^ν J_ν(z), which is 1 at z = 0; Λ_½ is sin z/z and Λ₁ is 2J₁(z)/z."""
    z = np.abs(np.asarray(z, dtype=float))
    if order == 0:
        return j0(z)
    if order % 0.5 or not 0 < order <= 6:
        return hyp0f1(order + 1, -(z**2) / 4)
    x = np.maximum(z, 1e-9 if order <= 1 else order / 2)  # below this the recurrence loses digits
    before, value = (np.cos(x), np.sin(x) / x) if order % 1 else (j0(x), 2 * j1(x) / x)
    for nu in np.arange(order % 1 or 1, order):
        before, value = value, 4 * nu * (nu + 1) / x**2 * (value - before)
    value = np.asarray(value)
    if order > 1:
        value[z < x] = hyp0f1(order + 1, -(z[z < x] ** 2) / 4)
    return value[()]


@lru_cache(maxsize=64)
def parabolic(power: float = 1.0, *, pedestal: float = 0.0) -> Taper:
    """F = p + (1 − p)(1 − y²)^m with m = `power` and edge level p (Malekhanov, eq. 6.2, has p = 0).

    Without the pedestal a line's pattern is ½B(½, m + 1)·Λ_(m+½)(z), and a disc's Λ_(m+1)(t)/(m + 1).
    """
    require_between(-0.99, 50, power=power)
    require_between(0, 1, pedestal=pedestal)

    def function(y: Real) -> Real:
        with np.errstate(divide="ignore"):  # a negative power is rightly infinite at the ends
            return pedestal + (1 - pedestal) * ((1 - y) * (1 + y)) ** (power if pedestal < 1 else 0)

    def transform(order: float, mean: float) -> Transform:
        def pattern(z: Real) -> Real:
            tapered = (1 - pedestal) * mean * lambda_function(order + power, z)
            return tapered + pedestal * lambda_function(order, z) if pedestal else tapered

        return pattern

    return Taper(function, transform(0.5, beta(0.5, power + 1) / 2), transform(1, 1 / (power + 1)))


@lru_cache(maxsize=64)
def quadratic_phase(edge: float, taper: Function | None = None) -> Taper:
    """The `taper` times e^(iφ₀y²), with φ₀ = `edge` in radians.

    A positive φ₀ spreads the beam, as does viewing from the range πL²/(4λφ₀) (Malekhanov, eq. 6.1).

    >>> round(float(20 * np.log10(abs(quadratic_phase(np.pi).pattern(0)))), 4)
    -4.0369
    """
    require_finite(edge=edge)
    base = as_taper(taper)
    return Taper(lambda y: base(y) * np.exp(1j * edge * y**2), breaks=base.breaks) if edge else base


UNIFORM = Taper(np.ones_like, lambda z: lambda_function(0.5, z), lambda t: lambda_function(1, t))
TRIANGLE = Taper(lambda y: 1 - np.abs(y), lambda z: lambda_function(0.5, z / 2) ** 2 / 2, breaks=(0.0,))
COSINE = Taper(
    lambda y: np.cos(np.pi * y / 2), lambda z: (np.sinc(z / np.pi - 0.5) + np.sinc(z / np.pi + 0.5)) / 2
)

#: The tapers of lecture 6 by their names in a menu, from the narrowest beam to the widest.
TAPERS = {
    "Singular, m = −½": parabolic(-0.5),
    "Uniform": UNIFORM,
    "Elliptic, m = ½": parabolic(0.5),
    "Parabolic, m = 1": parabolic(1.0),
    "Cosine": COSINE,
    "Triangle": TRIANGLE,
    "Parabolic squared, m = 2": parabolic(2.0),
}


def running_sum(excitation: Function | None, z: float, *, steps: int = 200) -> Complex:
    """½ ∫ F e^(−izy) dy from −1 to each of `steps` + 1 even points: the chain of phasors that ends at D(z).

    >>> chain = running_sum(None, np.pi)  # at a null it closes into a circle
    >>> round(float(abs(chain[100]) * np.pi), 9), round(float(abs(chain[-1])), 9)
    (1.0, 0.0)
    """
    require_finite(z=z)
    t, weights = composite(np.arcsin(np.linspace(-1, 1, steps + 1)), 8)
    terms = weights * np.cos(t) * as_taper(excitation)(np.sin(t)) * np.exp(-1j * z * np.sin(t)) / 2
    return np.r_[0, terms.reshape(steps, 8).sum(axis=1).cumsum()]
