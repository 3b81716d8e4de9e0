"""A line source of given size with random errors, seen in real angles. Time factor e^(−iωt)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import Function
from antcore.statistics.ensemble import Ensemble
from antcore.statistics.errors import Errors
from antcore.statistics.lobes import beams_and_sidelobes
from antcore.statistics.mean import LARGEST_SIZE, MeanPattern, Moments
from antcore.statistics.overlap import Overlap, overlap_of
from antcore.statistics.wander import Peak
from antcore.tapers import as_taper
from antcore.units import Real, power_db

_peak_of = lru_cache(maxsize=16)(Peak)


def _cut(power: Callable[[Real], ArrayLike], size: float, steering: float) -> Cut:
    """The parameters of a power pattern that is given against z."""

    def against_angle(theta: Real) -> ArrayLike:
        return power(np.pi * size * (np.sin(theta) - np.sin(steering)))

    edge = np.pi / 2
    return cut_parameters(against_angle, -edge, edge, resolution=1 / size, mirrored=True, prefer=steering)


@lru_cache(maxsize=16)
def _ideal_cut(overlap: Overlap, size: float, steering: float) -> Cut:
    return _cut(lambda z: np.abs(overlap.pattern(z)) ** 2, size, steering)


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

    def parameters(self) -> MeanParameters:
        """The mean pattern's parameters, and how far they are from the error-free ones."""
        moments = self._moments
        ideal = _ideal_cut(moments.overlap, self.size, self.steering)
        require_positive(**{"The peak of the error-free pattern": ideal.peak})
        mean = _cut(moments.total, self.size, self.steering)
        perfect = Moments(moments.overlap, self.errors.scaled(0))
        directivity = 2 * self._z0 * mean.peak / moments.radiated(self._z0, self._offset)
        ceiling = 2 * self._z0 * ideal.peak / perfect.radiated(self._z0, self._offset)
        reasons = {name: why for name, why in mean.reasons.items() if name in ("beamwidth", "sidelobe_db")}
        broadening = mean.beamwidth / ideal.beamwidth if mean.beamwidth and ideal.beamwidth else None
        if broadening is None:
            reasons["broadening"] = (ideal.reasons | mean.reasons)["beamwidth"]
        wander = None if ideal.flat else self._wander(ideal.direction)
        if wander is None:
            reasons["wander"] = "the beam is too flat, or too near the line's axis"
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
        spread = _peak_of(self._moments.overlap, round(float(self.z(direction)), 6)).wander(self.errors)
        if spread is None or (shift := spread / self._z0) >= 1 - abs(np.sin(direction)):
            return None
        return shift / float(np.cos(direction))

    def realisations(self, theta: ArrayLike) -> Real:
        """The power pattern of every trial, one row each."""
        return self.ensemble.power(self.z(theta))

    def band(self, theta: ArrayLike, probability: float = 0.9) -> Band:
        """The central band that holds the power at each angle with this `probability`.

        It is a band angle by angle: a whole pattern leaves it somewhere far more often.
        """
        require_between(0, 1, probability=probability)
        fields = np.abs(self.ensemble.towards(self.z(theta), rough=True)(1.0))
        ordered = np.sort(np.ascontiguousarray(np.moveaxis(fields, 0, -1)))
        count = ordered.shape[-1]
        # The k-th smallest of n values has, on average, the share k/(n + 1) of the population below it.
        ranks = np.clip((0.5 + probability * np.array([-0.5, 0, 0.5])) * (count + 1) - 1, 0, count - 1)
        below, part = ranks.astype(int), ranks % 1
        lower, upper = (ordered[..., k].astype(float) ** 2 for k in (below, np.minimum(below + 1, count - 1)))
        return Band(*np.moveaxis(self.ensemble.scale**2 * (lower + (upper - lower) * part), -1, 0))

    @cached_property
    def _grid(self) -> Real:
        """Visible z, at six samples a lobe."""
        return np.linspace(-self._z0, self._z0, int(max(12 * self.size, 48)) + 1) - self._offset

    def sidelobe_curve(self) -> Callable[[float], Real]:
        """A function from a factor on every RMS error to the trials' side-lobe levels in dB."""
        patterns = self.ensemble.towards(self._grid, rough=True)
        return lambda factor: beams_and_sidelobes(patterns(factor))[1]

    def ideal_sidelobe_db(self) -> float:
        """The highest side lobe with no errors, found as the trials' are; −inf if there is none."""
        return float(beams_and_sidelobes(as_taper(self.excitation).pattern(self._grid)[None])[1][0])

    @cached_property
    def _lobes(self) -> tuple[Real, Real]:
        return beams_and_sidelobes(self.ensemble.towards(self._grid, rough=True)(1.0))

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
