"""The mean power pattern of a line source with random errors (lecture 16). Time factor e^(−iωt)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_positive
from antcore.quadrature import BandLimited, Function
from antcore.statistics.errors import Errors
from antcore.statistics.overlap import UNIFORM, Overlap, overlap_of
from antcore.units import Complex, Real

LARGEST_SIZE = 1e4


@dataclass(frozen=True)
class MeanPattern:
    """Powers, with the error-free uniform line peaking at 1; `total` = `coherent` + `scattered`."""

    total: Real  #: ⟨abs(R)²⟩
    coherent: Real  #: abs(⟨R⟩)², the error-free pattern times e^(−σ²)
    scattered: Real  #: the variance of R
    ideal: Real  #: the error-free pattern


class Moments:
    """The mean pattern of one excitation under given errors, prepared for any number of calls."""

    def __init__(self, overlap: Overlap, errors: Errors) -> None:
        self.overlap, self.errors = overlap, errors
        self.field = overlap.pattern
        self._scattered = BandLimited(self._halved_rule)
        self._total = BandLimited(lambda rate: self._halved_rule(rate, errors.coherence))

    def _rule(self, rate: float, coherent: float = 0.0) -> tuple[Real, Complex]:
        """Separations s and weights c such that the scattered power is Re Σ c·e^(−izs)."""
        s, weights = self.overlap.rule(rate)
        weights = weights * (self.errors.covariance(s) + coherent)
        if not self.errors.additive_variance:
            return s, weights
        more, flat = UNIFORM.rule(rate)
        return np.r_[s, more], np.r_[
            weights, flat * self.errors.additive_variance * self.errors.coefficient(more)
        ]

    def _halved_rule(self, rate: float, coherent: float = 0.0) -> tuple[Real, Complex]:
        s, weights = self._rule(rate / 2, coherent)
        return s / 2, 2 * weights

    def __call__(self, z: ArrayLike) -> MeanPattern:
        z = np.asarray(z, dtype=float)
        require_finite(z=z)
        ideal = np.abs(self.field(z)) ** 2
        scattered = np.maximum(self._scattered(2 * z).real, 0.0)
        coherent = self.errors.coherence * ideal
        return MeanPattern(coherent + scattered, coherent, scattered, ideal)

    def total(self, z: Real) -> Real:
        """⟨abs(R)²⟩ alone, from one table: quick for searches, but with no digits below 10⁻¹³ of the peak."""
        return np.maximum(self._total(2 * z).real, 0.0)

    def radiated(self, z0: float, offset: float) -> float:
        """∫ ⟨abs(R)²⟩ dz over visible space, for a beam steered to z = `offset`."""
        s, weights = self._rule(z0 + abs(offset), self.errors.coherence)
        turned = (weights * np.exp(1j * offset * s) if offset else weights).real
        return float(turned @ (2 * np.sin(z0 * s) / s))

    def on_axis(self) -> float:
        """⟨abs(R)²⟩ at z = 0."""
        return float(self._rule(0.0, self.errors.coherence)[1].real.sum())


def mean_pattern(z: ArrayLike, errors: Errors, excitation: Function | None = None) -> MeanPattern:
    """The mean power pattern at generalised angles `z`, with its coherent and scattered parts.

    `excitation` is any vectorised F₀(y), uniform by default. For a steered beam, measure z from it.

    >>> null = mean_pattern(np.pi, Errors(variance=0.1, radius=0.2))
    >>> round(float(null.coherent), 7), round(float(null.scattered), 7)
    (0.0, 0.0143271)
    """
    return Moments(overlap_of(excitation), errors)(z)


def mean_power(
    z: ArrayLike,
    *,
    variance: float,
    radius: float,
    correlation: str = "gaussian",
    amplitude_variance: float = 0.0,
    additive_variance: float = 0.0,
    excitation: Function | None = None,
) -> Real:
    """⟨abs(R)²⟩ = ¼ ∬ F₀(y₁) F₀*(y₂) exp(−σ²[1 − r(y₁ − y₂)]) e^(−iz(y₁−y₂)) dy₁ dy₂.

    `variance` is σ² of the phase in rad², and `radius` is c in units of y; see `Errors` for the rest.

    >>> mean_power([0, np.pi], variance=1, radius=0.2).round(6).tolist()
    [0.459208, 0.084632]
    """
    errors = Errors(
        variance,
        radius,
        correlation,
        amplitude_variance=amplitude_variance,
        additive_variance=additive_variance,
    )
    return mean_pattern(z, errors, excitation).total


def mean_directivity(
    size: ArrayLike,
    *,
    variance: float,
    correlation_length: float,
    correlation: str = "gaussian",
    amplitude_variance: float = 0.0,
    excitation: Function | None = None,
    steering: float = 0.0,
) -> Real:
    """2z₀⟨abs(R)²⟩ / ∫visible ⟨abs(R)²⟩ dz towards `steering`, for each length L/λ in `size`.

    `correlation_length` is r_c/λ. It stays fixed as the line grows, so c = 2r_c/L shrinks. The
    scattered part then saturates, and only the coherent part, e^(−σ²)·2L/λ, goes on growing.

    >>> round(float(mean_directivity(10, variance=0, correlation_length=1)), 4)
    20.2046
    """
    sizes = np.asarray(size, dtype=float)
    require_positive(size=sizes, correlation_length=correlation_length)
    require_between(0, LARGEST_SIZE, size=sizes)
    require_between(-np.pi / 2, np.pi / 2, steering=steering)
    overlap = overlap_of(excitation)

    def one(size: float) -> float:
        radius = 2 * correlation_length / size
        moments = Moments(
            overlap, Errors(variance, radius, correlation, amplitude_variance=amplitude_variance)
        )
        radiated = moments.radiated(np.pi * size, np.pi * size * np.sin(steering))
        require_positive(**{"The radiated power": radiated})
        return 2 * np.pi * size * max(moments.on_axis(), 0.0) / radiated

    return np.array([one(size) for size in sizes.flat]).reshape(sizes.shape)[()]
