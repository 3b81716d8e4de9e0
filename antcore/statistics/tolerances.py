"""The reverse problem: how large may the errors be?"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from antcore.checks import require_between
from antcore.statistics.errors import Errors
from antcore.statistics.source import RandomSource
from antcore.units import Real

_LARGEST_RMS = np.pi
_TAIL = 10  # trials that should lie beyond the percentile


@dataclass(frozen=True, kw_only=True)
class Tolerance:
    """The largest errors that meet a specification, or None and the `reason` why there is no such limit."""

    errors: Errors | None = None
    phase: float | None = None  #: RMS, in radians
    amplitude: float | None = None  #: RMS, relative
    uncertainty: float | None = None  #: the relative standard error of both, from the finite number of trials
    trials: int
    reason: str | None = None


def largest_error(source: RandomSource, sidelobe_db: float, *, probability: float = 0.9) -> Tolerance:
    """The largest errors with which all side lobes stay below `sidelobe_db` with this `probability`.

    The source's errors give the correlation and the proportions of phase, amplitude and additive
    error, which are scaled together; if all are zero, phase errors are meant. The same trials are
    used at every scale, and more are drawn if the source has too few for so high a probability.

    >>> source = RandomSource(20, lambda y: 1 - y**2, errors=Errors(0.1, 0.2), trials=1000)
    >>> round(float(np.degrees(largest_error(source, -18).phase)))
    5
    """
    from scipy.optimize import brentq

    require_between(-100, 0, sidelobe_db=sidelobe_db)
    require_between(0.001, 0.999, probability=probability)
    errors = source.errors
    total = errors.variance + errors.amplitude_variance + errors.additive_variance
    unit = errors.scaled(total**-0.5) if total else replace(errors, variance=1.0)
    count = max(source.trials, round(_TAIL / min(probability, 1 - probability)))
    curve = RandomSource(
        source.size, source.excitation, errors=unit, steering=source.steering, trials=count, seed=source.seed
    ).sidelobe_curve()

    @cache
    def fields(rms: float) -> Real:
        """Side lobes as field ratios, which grow almost in proportion to the error."""
        return 10 ** (curve(rms) / 20)

    def level(rms: float, share: float = probability) -> float:
        return float(np.quantile(fields(rms), share, method="weibull"))

    limit, floor = 10 ** (sidelobe_db / 20), level(0.0)
    if floor >= limit:
        reason = (
            f"even without errors the side lobes reach {20 * np.log10(floor):z.1f} dB; use a stronger taper"
        )
        return Tolerance(trials=count, reason=reason)
    low, high = 0.0, min(3 * (limit - floor), _LARGEST_RMS)
    while level(high) < limit:
        if high >= _LARGEST_RMS:
            return Tolerance(trials=count, reason="errors of any size up to 180° RMS meet this specification")
        growth = np.clip(1.2 * (limit - floor) / max(level(high) - floor, 1e-12), 1.2, 3)
        low, high = high, min(high * float(growth), _LARGEST_RMS)
    rms = brentq(lambda rms: level(rms) - limit, low, high, xtol=1e-9, rtol=2e-3)

    scatter = np.sqrt(probability * (1 - probability) / count)
    spread = (level(rms, probability + 2 * scatter) - level(rms, probability - 2 * scatter)) / 4
    slope = (level(high) - level(low)) / (high - low)
    largest = unit.scaled(rms)
    return Tolerance(
        errors=largest,
        phase=float(np.sqrt(largest.variance)),
        amplitude=float(np.sqrt(largest.amplitude_variance)),
        uncertainty=float(spread / slope / rms),
        trials=count,
    )
