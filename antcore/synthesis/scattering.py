"""What random errors do to any design, on average (lecture 19). Time factor e^(−iωt).

Everything rests on the form T[w] = ¼ ∬ F*(y₁) F(y₂) w(y₁ − y₂) K(y₁ − y₂) dy₁ dy₂, with
K(s) = ∫visible g(z) e^(izs) dz. With the errors' covariance for w, it is the scattered visible power.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from antcore.checks import require_between, require_finite
from antcore.quadrature import composite, gauss_legendre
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
    """Shifts t in 0…1, and the weighted overlaps of a unit panel's Lagrange polynomials at t and t − 1."""
    graded = 2.0 ** -np.arange(3, 21)
    t, weights = composite(np.unique(np.r_[np.linspace(0, 1, 5), graded, 1 - graded[:3]]))
    nodes, lengths = gauss_legendre(_ORDER)
    analysis = legendre_table(nodes, _ORDER) * lengths

    def overlaps(shift: Real) -> Real:
        x = (1 - shift[:, None]) * nodes + shift[:, None] * np.array([1, -1])[:, None, None]
        ahead, behind = (legendre_table(x.ravel(), _ORDER).T @ analysis).reshape(*x.shape, _ORDER)
        return (ahead.mT * lengths) @ behind * (weights * (1 - shift) / 2)[:, None, None]

    return t, overlaps(t).reshape(t.size, -1), overlaps(1 - t).mT.reshape(t.size, -1)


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
            self._kernel = 2 * np.sin(z0 * self.s) / self.s
        else:
            z, g = weight
            self._kernel = (np.exp(1j * np.outer(starts, z)) * g) @ np.exp(1j * np.outer(z, within))

    def __call__(self, samples: NDArray, w: Real) -> NDArray:
        """The Hermitian matrix of T[w] between the excitations that are the columns of `samples`."""
        _, ahead, behind = _panel_overlaps()
        kernel = (w * self._kernel).T
        blocks = product(ahead.T, kernel).T.copy()
        blocks[1:] += product(behind.T, kernel[:, :-1]).T
        by_panel = samples.reshape(self.panels, _ORDER, -1)
        sums = np.zeros(by_panel.shape, dtype=np.result_type(blocks, samples))
        for offset, block in enumerate(blocks.reshape(-1, _ORDER, _ORDER)):
            sums[offset:] += block @ by_panel[: self.panels - offset]
        half = samples.conj().T @ sums.reshape(samples.shape) / self.panels**2
        return half + half.conj().T


@dataclass(frozen=True)
class MeanError:
    """ε² = ⟨∫visible g abs(D − R)² dz⟩ and its two parts: `total` = `bias` + `scattered`."""

    total: float
    bias: float  #: the error of the mean field
    scattered: float  #: the visible power that the errors scatter
    coherent: float  #: the visible power of the mean field


class Exposure:
    """One design, prepared so that its mean error under any `Errors` costs about a millisecond."""

    def __init__(self, design: Design, *, weight: Pattern | None = None) -> None:
        if design.desired is None:
            raise ValueError("This design has no desired pattern to be measured against; give it one.")
        z, lengths, self._desired, g = weighted_rule(design.desired, design.z0, weight)
        self._weights, self._pattern = lengths * g, design.pattern(z)
        degree = design.z0 + 30 + (100 if design.coefficients is None else 1.6 * design.coefficients.size)
        self._form = Form(design.z0, degree, None if weight is None else (z, self._weights))
        self._samples: Complex = design.excitation(self._form.y)[:, None]

    def __call__(self, errors: Errors) -> MeanError:
        require_between(SMALLEST_RADIUS, np.inf, radius=errors.radius)
        form, mean = self._form, np.sqrt(errors.coherence) * self._pattern
        scattered = form(self._samples, errors.covariance(form.s)).real.item()
        if errors.additive_variance:
            flat = form(np.ones(self._samples.shape), errors.coefficient(form.s))
            scattered += errors.additive_variance * flat.real.item()
        bias, coherent = (float(self._weights @ np.abs(field) ** 2) for field in (self._desired - mean, mean))
        return MeanError(bias + max(scattered, 0.0), bias, max(scattered, 0.0), coherent)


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
