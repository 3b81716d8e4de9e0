"""A line source of given size with random errors, seen in real angles. Time factor e^(−iωt)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import Function, evaluate, gauss_legendre
from antcore.statistics.ensemble import Ensemble
from antcore.statistics.errors import Errors
from antcore.statistics.lobes import beams_and_sidelobes
from antcore.statistics.mean import LARGEST_SIZE, MeanPattern, Moments
from antcore.statistics.overlap import UNIFORM, Overlap, overlap_of
from antcore.units import Real, power_db


@dataclass(frozen=True, kw_only=True)
class MeanParameters:
    """What errors do to a beam; angles in radians, losses in positive dB."""

    direction: float
    beamwidth: float | None  #: of the mean pattern, so it includes the wander
    sidelobe_db: float | None  #: of the mean pattern; most single antennas are worse
    directivity: float  #: 2z₀ max ⟨abs(R)²⟩ / ∫visible ⟨abs(R)²⟩ dz
    directivity_loss_db: float
    peak_loss_db: float
    broadening: float | None  #: the beamwidth over the error-free one
    wander: float | None  #: the RMS pointing error, to first order in the errors
    reasons: dict[str, str] = field(default_factory=dict)  #: why a field is None, by its name


@dataclass(frozen=True)
class Band:
    """Percentiles of the power at each angle."""

    lower: Real
    median: Real
    upper: Real


class RandomSource:
    """A line of length `size` = L/λ with intended `excitation` F₀(y), steered to θ₀, built with `errors`.

    `mean` and `parameters` are theory. The other methods use `trials` realisations drawn from `seed`.
    θ is in radians from the normal. Powers are on the scale where the uniform line peaks at 1.

    >>> source = RandomSource(20, errors=Errors(variance=0.1, radius=0.2))
    >>> round(source.parameters().peak_loss_db, 2)
    0.36
    """

    def __init__(
        self,
        size: float,
        excitation: Function | None = None,
        *,
        errors: Errors,
        steering: float = 0.0,
        trials: int = 200,
        seed: int = 0,
    ) -> None:
        require_positive(size=size)
        require_between(0, LARGEST_SIZE, size=size)
        require_between(-np.pi / 2, np.pi / 2, steering=steering)
        self.size, self.excitation, self.errors, self.steering = size, excitation, errors, steering
        self.trials, self.seed = trials, seed
        self._z0 = np.pi * size
        self._offset = self._z0 * float(np.sin(steering))

    def z(self, theta: ArrayLike) -> Real:
        """The generalised angle from the steered direction, π(L/λ)(sin θ − sin θ₀)."""
        require_finite(theta=theta)
        return self._z0 * np.sin(theta) - self._offset

    @cached_property
    def _moments(self) -> Moments:
        return Moments(overlap_of(self.excitation), self.errors)

    @cached_property
    def ensemble(self) -> Ensemble:
        """The realisations themselves, with their errors along the line."""
        reach = self._z0 + abs(self._offset)
        return Ensemble(self.errors, self.excitation, count=self.trials, seed=self.seed, reach=reach)

    def mean(self, theta: ArrayLike) -> MeanPattern:
        """The mean power pattern, its coherent and scattered parts, and the error-free pattern."""
        return self._moments(self.z(theta))

    def _cut(self, power: Callable[[Real], ArrayLike]) -> Cut:
        return cut_parameters(
            power, -np.pi / 2, np.pi / 2, resolution=1 / self.size, mirrored=True, prefer=self.steering
        )

    def parameters(self) -> MeanParameters:
        """The mean pattern's parameters, and how far they are from the error-free ones."""
        moments = self._moments
        ideal = self._cut(lambda theta: np.abs(moments.field(self.z(theta))) ** 2)
        require_positive(**{"The peak of the error-free pattern": ideal.peak})
        mean = self._cut(lambda theta: self.mean(theta).total)
        perfect = Moments(moments.overlap, self.errors.scaled(0))
        directivity = 2 * self._z0 * mean.peak / moments.radiated(self._z0, self._offset)
        ceiling = 2 * self._z0 * ideal.peak / perfect.radiated(self._z0, self._offset)
        reasons = {name: why for name, why in mean.reasons.items() if name in ("beamwidth", "sidelobe_db")}
        broadening = mean.beamwidth / ideal.beamwidth if mean.beamwidth and ideal.beamwidth else None
        if broadening is None:
            reasons["broadening"] = (ideal.reasons | mean.reasons)["beamwidth"]
        wander = None if ideal.flat else self._wander(ideal.direction)
        if wander is None:
            reasons["wander"] = (
                "the beam is too flat, or too close to the line's axis, to have a linear wander"
            )
        return MeanParameters(
            direction=mean.direction,
            beamwidth=mean.beamwidth,
            sidelobe_db=mean.sidelobe_db,
            directivity=directivity,
            directivity_loss_db=float(power_db(ceiling / directivity)),
            peak_loss_db=float(power_db(ideal.peak / mean.peak)),
            broadening=broadening,
            wander=wander,
            reasons=reasons,
        )

    def _wander(self, direction: float) -> float | None:
        """The peak of P = abs(R)² moves by −δP′/P″, and δP′ is linear in each error."""
        errors, overlap, peak = self.errors, self._moments.overlap, float(self.z(direction))
        excitation = self.excitation or np.ones_like
        y, weights = gauss_legendre(32) if self.excitation is None else overlap.integrand.rule(abs(peak))
        value, slope, bend = (weights * np.exp(-1j * peak * y) @ (-1j * y) ** n / 2 for n in range(3))
        curvature = 2 * (abs(slope) ** 2 + (bend * value.conjugate()).real)
        if curvature > -1e-9 * abs(value) ** 2:
            return None

        def lever(y: Real) -> np.ndarray:
            return np.exp(-1j * peak * y) * (y * value.conjugate() + 1j * slope.conjugate())

        def spread(weight: Function, breaks: Real) -> float:
            s, c = Overlap(weight, breaks).rule()
            return 4 * float(c.real @ errors.coefficient(s))

        def weight(y: Real) -> np.ndarray:
            # Phase errors act through the real part and amplitude errors through the imaginary part;
            # the cross terms between the two cancel under an even correlation.
            full = evaluate(excitation, y) * lever(y)
            return np.sqrt(errors.variance) * full.real + 1j * np.sqrt(errors.amplitude_variance) * full.imag

        variance = spread(weight, overlap.breaks)
        if errors.additive_variance:
            variance += errors.additive_variance / 2 * spread(lever, UNIFORM.breaks)
        shift = float(np.sqrt(max(variance, 0.0)) / -curvature / self._z0)  # in sin θ
        return shift / float(np.cos(direction)) if shift < 1 - abs(np.sin(direction)) else None

    def realisations(self, theta: ArrayLike) -> Real:
        """The power pattern of every trial, one row each."""
        return self.ensemble.power(self.z(theta))

    def band(self, theta: ArrayLike, probability: float = 0.9) -> Band:
        """The central band that holds the power at each angle with this `probability`.

        It is a band angle by angle: a whole pattern leaves it somewhere far more often.
        """
        require_between(0, 1, probability=probability)
        ordered = np.sort(np.moveaxis(self.realisations(theta), 0, -1).astype(np.float32, order="C"))
        count = ordered.shape[-1]
        # The k-th smallest of n values has, on average, the share k/(n + 1) of the population below it.
        ranks = np.clip((0.5 + probability * np.array([-0.5, 0, 0.5])) * (count + 1) - 1, 0, count - 1)
        below, part = ranks.astype(int), ranks % 1
        levels = ordered[..., below] * (1 - part) + ordered[..., np.minimum(below + 1, count - 1)] * part
        return Band(*np.moveaxis(levels, -1, 0))

    @cached_property
    def _grid(self) -> Real:
        """Visible z, at six samples a lobe."""
        return np.linspace(-self._z0, self._z0, int(max(12 * self.size, 48)) + 1) - self._offset

    def sidelobe_curve(self) -> Callable[[float], Real]:
        """A function from a factor on every RMS error to the trials' side-lobe levels in dB."""
        patterns = self.ensemble.towards(self._grid)
        return lambda factor: beams_and_sidelobes(patterns(factor))[1]

    @cached_property
    def _lobes(self) -> tuple[Real, Real]:
        return beams_and_sidelobes(self.ensemble.pattern(self._grid))

    def sidelobes_db(self) -> Real:
        """Each trial's highest side lobe in visible space, in dB from its own peak; −inf if it has none."""
        return self._lobes[1].copy()

    def directions(self) -> Real:
        """The direction of each trial's peak, in radians."""
        return np.arcsin(np.clip(2 * self._lobes[0] / (self._grid.size - 1) - 1, -1, 1))

    def probability(self, sidelobe_db: ArrayLike) -> Real:
        """The share of trials whose side lobes all lie at or below `sidelobe_db`: their distribution."""
        require_finite(sidelobe_db=sidelobe_db)
        return np.searchsorted(np.sort(self._lobes[1]), np.asarray(sidelobe_db), side="right") / self.trials
