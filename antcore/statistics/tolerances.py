"""The reverse problem: how large may the errors be?"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between
from antcore.statistics.errors import Errors
from antcore.statistics.source import RandomSource
from antcore.units import Real

_LARGEST_RMS = np.pi
_SETTLED = 0.02  # after a secant step of this relative size, the next would be ten times smaller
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


def _percentile(values: Real, share: ArrayLike) -> Real:
    """The k-th smallest of n values has, on average, the share k/(n + 1) of the population below it."""
    return np.interp(np.multiply(share, values.size + 1), np.arange(1, values.size + 1), np.sort(values))


def largest_error(source: RandomSource, sidelobe_db: float, *, probability: float = 0.9) -> Tolerance:
    """The largest errors with which all side lobes stay below `sidelobe_db` with this `probability`.

    The source's errors give the correlation and the proportions of phase, amplitude and additive
    error, which are scaled together; if all are zero, phase errors are meant. The same trials are
    used at every scale, and more are drawn if the source has too few for so high a probability.

    >>> source = RandomSource(20, lambda y: 1 - y**2, errors=Errors(0.1, 0.2), trials=1000)
    >>> round(float(np.degrees(largest_error(source, -18).phase)))
    5
    """
    require_between(-100, 0, sidelobe_db=sidelobe_db)
    require_between(0.001, 0.999, probability=probability)
    errors = source.errors
    total = errors.variance + errors.amplitude_variance + errors.additive_variance
    unit = errors.scaled(total**-0.5) if total else replace(errors, variance=1.0)
    count = max(source.trials, round(_TAIL / min(probability, 1 - probability)))
    batch = RandomSource(
        source.size, source.excitation, errors=unit, steering=source.steering, trials=count, seed=source.seed
    )
    # Side lobes are taken as field ratios, which grow almost in proportion to the error.
    limit, floor = 10 ** (sidelobe_db / 20), 10 ** (batch.ideal_sidelobe_db() / 20)
    if floor >= limit:
        reason = (
            f"even without errors the side lobes reach {20 * np.log10(floor):z.1f} dB; use a stronger taper"
        )
        return Tolerance(trials=count, reason=reason)
    curve = batch.sidelobe_curve()
    low, high, rms = 0.0, np.inf, min(3 * (limit - floor), _LARGEST_RMS)
    before, earlier = 0.0, np.full(count, floor)
    for step in range(60):
        fields = 10 ** (curve(rms) / 20)
        if _percentile(fields, probability) >= limit:
            high = rms
        elif rms < _LARGEST_RMS:
            low = rms
        else:
            return Tolerance(trials=count, reason="errors of any size up to 180° RMS meet this specification")
        # Each trial's own secant says at what error it will fail; the answer is a percentile of those.
        failures = rms + (limit - fields) / np.maximum((fields - earlier) / (rms - before), 1e-9)
        guess = float(_percentile(failures, 1 - probability))
        if low <= guess <= high and abs(guess - rms) < _SETTLED * rms * min(1, 0.3 * rms / abs(rms - before)):
            rms = guess
            break
        if high - low < 2e-3 * low:
            break
        if not low < guess < high or step > 5:  # the levels jump where a shoulder becomes a lobe
            guess = (low + high) / 2
        before, earlier, rms = rms, fields, min(guess, 3 * rms, _LARGEST_RMS)

    scatter = np.sqrt(probability * (1 - probability) / count)
    spread = np.ptp(_percentile(failures, 1 - probability + np.array([-2, 2]) * scatter)) / 4
    largest = unit.scaled(rms)
    return Tolerance(
        errors=largest,
        phase=float(np.sqrt(largest.variance)),
        amplitude=float(np.sqrt(largest.amplitude_variance)),
        uncertainty=float(min(spread / rms, 1.0)),
        trials=count,
    )
