"""How far random errors move the peak of a beam, to first order in them. Time factor e^(−iωt)."""

from functools import cached_property

import numpy as np

from antcore.quadrature import evaluate, gauss_legendre
from antcore.statistics.errors import Errors
from antcore.statistics.overlap import Overlap
from antcore.units import Complex, Real


class Peak:
    """The maximum of P = abs(R)² at `z`. It moves by −δP′/P″, and δP′ is linear in each error."""

    def __init__(self, overlap: Overlap, z: float) -> None:
        self._excitation, self._breaks, self._z = overlap.excitation or np.ones_like, overlap.breaks, z
        y, weights = gauss_legendre(32) if overlap.excitation is None else overlap.integrand.rule(abs(z))
        value, slope, bend = (weights * np.exp(-1j * z * y) @ (-1j * y) ** n / 2 for n in range(3))
        self._value, self._slope = value, slope
        self._curvature = 2 * (abs(slope) ** 2 + (bend * value.conjugate()).real)

    def _lever(self, y: Real) -> Complex:
        return np.exp(-1j * self._z * y) * (y * self._value.conjugate() + 1j * self._slope.conjugate())

    @cached_property
    def _phase(self) -> Overlap:
        return Overlap(lambda y: (evaluate(self._excitation, y) * self._lever(y)).real, self._breaks)

    @cached_property
    def _relative(self) -> Overlap:
        """Phase errors act through the real part of this function, and amplitude errors through the rest."""
        return Overlap(lambda y: evaluate(self._excitation, y) * self._lever(y), self._breaks)

    @cached_property
    def _additive(self) -> Overlap:
        return Overlap(self._lever, np.zeros(0))

    def wander(self, errors: Errors) -> float | None:
        """The RMS shift in z; None if the top of the beam is flat."""
        if self._curvature > -1e-9 * abs(self._value) ** 2:
            return None

        def spread(overlap: Overlap) -> float:
            s, c = overlap.rule()
            return 4 * float(c.real @ errors.coefficient(s))

        variance = (errors.variance - errors.amplitude_variance) * spread(self._phase)
        if errors.amplitude_variance:
            variance += errors.amplitude_variance * spread(self._relative)
        if errors.additive_variance:
            variance += errors.additive_variance / 2 * spread(self._additive)
        return float(np.sqrt(max(variance, 0.0)) / -self._curvature)
