"""What random errors do to any design, on average (lecture 19). Time factor e^(−iωt).

Everything rests on the form T[w] = ¼ ∬ F*(y₁) F(y₂) w(y₁ − y₂) K(y₁ − y₂) dy₁ dy₂, with
K(s) = ∫visible g(z) e^(izs) dz. With the errors' covariance for w, it is the scattered visible power.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_between, require_finite
from antcore.quadrature import BandLimited, composite, gauss_legendre
from antcore.statistics.errors import Errors
from antcore.synthesis.design import Design
from antcore.synthesis.desired import Pattern
from antcore.synthesis.legendre import legendre_table, product
from antcore.synthesis.norms import weighted_rule
from antcore.units import Complex, Real

LARGEST_SIZE = 200.0
SMALLEST_RADIUS = 1e-6

_ORDER = 24


@cache
def _panel_overlaps() -> tuple[Real, Real, Real]:
    """Shifts t in 0…1, and two factors of the overlaps of a unit panel's Lagrange polynomials.

    An overlap is a polynomial in t. The first factor takes values at `t` to their Legendre moments, and
    the second holds the Legendre coefficients of every overlap: at the shift t, then at t − 1.
    """
    t, weights = composite(np.r_[0, 4.0 ** np.arange(-10, 0), 0.5, 0.75, 1])
    nodes, lengths = gauss_legendre(_ORDER)
    analysis = legendre_table(nodes, _ORDER) * lengths
    at, shares = gauss_legendre(2 * _ORDER)
    shift = (1 + at[:, None]) / 2
    x = (1 - shift) * nodes + shift * np.array([1, -1])[:, None, None]
    ahead, behind = (legendre_table(x.ravel(), _ORDER).T @ analysis).reshape(*x.shape, _ORDER)
    overlaps = (ahead.mT * lengths) @ behind * (1 - shift[:, None]) / 2
    both = np.stack([overlaps, overlaps[::-1].mT]).reshape(2, at.size, -1)
    return t, legendre_table(2 * t - 1, at.size) * weights, legendre_table(at, at.size) * shares @ both


class Form:
    """T[w] for excitations known at the nodes `y`, and for any w known at the separations `s`.

    The line is cut into equal panels, on which an excitation of about this `degree` is a polynomial.
    The integral over each pair of panels is then exact, however narrow w is, and even if it has a cusp.
    """

    def __init__(self, z0: float, degree: float, weight: tuple[Real, Real] | None = None) -> None:
        require_between(0, LARGEST_SIZE, size=z0 / np.pi)
        self.panels = panels = int(max(degree / 6, z0 / 4, 4)) + 1
        self.y = composite(np.linspace(-1, 1, panels + 1), _ORDER)[0]
        starts, within = 2 * np.arange(panels) / panels, 2 * _panel_overlaps()[0] / panels
        self.s = starts[:, None] + within
        if weight is None:
            self.kernel = 2 * np.sin(z0 * self.s) / self.s
        else:
            z, g = weight
            self.kernel = (np.exp(1j * np.outer(starts, z)) * g) @ np.exp(1j * np.outer(z, within))

    def __call__(self, samples: NDArray, w: Real) -> NDArray:
        """The Hermitian matrix of T[w] between the excitations that are the columns of `samples`."""
        _, moments, (ahead, behind) = _panel_overlaps()
        kernel = product(moments, (w * self.kernel).T)
        blocks = product(ahead.T, kernel).T.copy()
        blocks[1:] += product(behind.T, kernel[:, :-1]).T
        by_panel = samples.reshape(self.panels, _ORDER, -1)
        sums = np.zeros(by_panel.shape, dtype=np.result_type(blocks, samples))
        for offset, block in enumerate(blocks.reshape(-1, _ORDER, _ORDER)):
            sums[offset:] += block @ by_panel[: self.panels - offset]
        half = samples.conj().T @ sums.reshape(samples.shape) / self.panels**2
        return half + half.conj().T

    def overlap(self, samples: Complex) -> Complex:
        """Weights c at `s` such that one excitation has T[w] = Re Σ c·w·K."""
        _, moments, (ahead, behind) = _panel_overlaps()
        x = samples.reshape(self.panels, _ORDER)
        pairs = np.array([(x[k:].conj().T @ x[: self.panels - k]).ravel() for k in range(self.panels)])
        series = product(ahead, pairs.T)
        series[:, :-1] += product(behind, pairs[1:].T)
        return 2 * product(moments.T, series).T / self.panels**2


@dataclass(frozen=True)
class MeanError:
    """ε² = ⟨∫visible g abs(D − R)² dz⟩ and its two parts: `total` = `bias` + `scattered`."""

    total: float
    bias: float  #: the error of the mean field
    scattered: float  #: the visible power that the errors scatter
    coherent: float  #: the visible power of the mean field


class Exposure:
    """One design, prepared so that its mean error under any `Errors` is a single sum."""

    def __init__(self, design: Design, *, weight: Pattern | None = None) -> None:
        if design.desired is None:
            raise ValueError("This design has no desired pattern to be measured against; give it one.")
        z, lengths, self._desired, g = weighted_rule(design.desired, design.z0, weight)
        self._weights, self._pattern = lengths * g, design.pattern(z)
        #: ∫visible g abs(D)² dz, the error of an antenna that is switched off.
        self.asked = float(self._weights @ np.abs(self._desired) ** 2)
        degree = design.z0 + 30 + (100 if design.coefficients is None else 1.6 * design.coefficients.size)
        self._form = Form(design.z0, degree, None if weight is None else (z, self._weights))
        self._design, self._overlap = design, self._form.overlap(design.excitation(self._form.y))

    def _covariance(self, errors: Errors) -> Complex:
        """Weights c such that the scattered pattern is Re Σ c·e^(izs)."""
        require_between(SMALLEST_RADIUS, np.inf, radius=errors.radius)
        form = self._form
        weights = self._overlap * errors.covariance(form.s)
        if errors.additive_variance:
            flat = form.overlap(np.ones(form.y.size, dtype=complex))
            weights += errors.additive_variance * flat * errors.coefficient(form.s)
        return weights

    def __call__(self, errors: Errors) -> MeanError:
        scattered = max(float(np.sum(self._covariance(errors) * self._form.kernel).real), 0.0)
        mean = np.sqrt(errors.coherence) * self._pattern
        bias, coherent = (float(self._weights @ np.abs(field) ** 2) for field in (self._desired - mean, mean))
        return MeanError(bias + scattered, bias, scattered, coherent)

    def mean_power(self, z: ArrayLike, errors: Errors) -> Real:
        """⟨abs(R)²⟩ in visible space."""
        require_between(-self._design.z0, self._design.z0, z=z)
        rule = self._form.s.ravel() / 2, 2 * self._covariance(errors).ravel()
        scattered = BandLimited(lambda _: rule)(-2 * np.asarray(z, dtype=float)).real
        return errors.coherence * np.abs(self._design.pattern(z)) ** 2 + np.maximum(scattered, 0)


def mean_error(design: Design, errors: Errors, *, weight: Pattern | None = None) -> MeanError:
    """The mean error of any design that is built with random `errors`; g(z) is the `weight`.

    >>> from antcore.synthesis import gaussian, regularised
    >>> design = regularised(gaussian(), 3, mu=1e-7)
    >>> design.error < 0.2, mean_error(design, Errors(variance=0.1, radius=0.1)).total > 10
    (True, True)
    """
    return Exposure(design, weight=weight)(errors)


def sensitivity(design: Design, z: float | None = None) -> float | None:
    """The Gilbert–Morgan sensitivity ½ ∫ abs(F)² dy / abs(R)², towards `z` or the visible peak.

    It is 1 for the uniform line and more for any other; None in a null. Small errors of total variance
    σ², independent in each of M sections, scatter σ²/M times this share of the coherent power there.
    Normal errors of a small radius c count as M = 2/(√π c) sections, or 1/c if they are exponential.

    >>> from antcore.synthesis import from_excitation
    >>> round(sensitivity(from_excitation(lambda y: 1 - y**2, 10)), 6)
    1.2
    """
    require_finite(z=z or 0.0)
    field = design.peak if z is None else float(abs(design.pattern(z)))
    return design.power / (np.pi * field**2) if field**2 > design.precision**2 * design.power else None
