"""Fading: how often a signal falls by a given depth, and what diversity wins back.

Depths and margins are positive dB below the *median* level of one branch. An outage is a share of the
time, not a percentage. Rayleigh's law needs many rays, none of them dominant.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.units import Complex, Real, from_db, power_db
from antcore.validity import Estimate, Limit

#: The mean power of a Rayleigh signal over its median, 1/ln 2, in dB.
MEAN_OVER_MEDIAN_DB = -10 * np.log10(np.log(2))

#: How readily a line-of-sight path fades, as a multiple of that of average inland country.
CLIMATES = {"dry mountains": 0.25, "temperate inland": 1.0, "humid coast": 4.0}

_RAYS = 48


def rayleigh_exceedance(level: ArrayLike, median: ArrayLike = 1.0) -> Real:
    """Share of the time, exp(−ln 2·U²/Uₘ²), for which the amplitude exceeds `level` (19.1)."""
    require_non_negative(level=level)
    require_positive(median=median)
    return np.exp(-np.log(2) * np.divide(level, median) ** 2)


def lognormal_exceedance(level_db: ArrayLike, sigma_db: ArrayLike, *, median_db: ArrayLike = 0.0) -> Real:
    """Share of the time, ½erfc(x/√2) with x = (level − median)/σ, for which a slow fade exceeds it (19.2)."""
    require_finite(level_db=level_db, median_db=median_db)
    require_positive(sigma_db=sigma_db)
    return ndtr(np.subtract(median_db, level_db) / np.asarray(sigma_db))


def outage(margin_db: ArrayLike, *, branches: int = 1, sigma_db: float = 0.0) -> Real:
    """Share of the time for which the best of n Rayleigh branches is more than `margin_db` down.

    It is (1 − exp(−ln 2/M))ⁿ for the power ratio M. Slow fading, Gaussian in dB with the deviation
    `sigma_db`, is common to the branches, and the outage is averaged over it.

    >>> round(float(outage(18.39)), 4)
    0.01
    """
    require_finite(margin_db=margin_db)
    require_count(branches=branches)
    require_between(0, 30, sigma_db=sigma_db)
    # The trapezoidal rule converges geometrically here, and unlike Gauss–Hermite it resolves the tail.
    count = 1 if sigma_db == 0 else 41 + int(sigma_db * (10 + 2 * np.sqrt(branches)))
    x = np.linspace(-10, 10, count) * (sigma_db > 0)
    weights = np.exp(-(x**2) / 2)
    ratio = from_db(np.minimum(-np.add.outer(margin_db, sigma_db * x), 30))
    return np.minimum((-np.expm1(-np.log(2) * ratio)) ** branches @ weights / weights.sum(), 1)


def margin_db(share: float, *, branches: int = 1, sigma_db: float = 0.0) -> float:
    """The margin that keeps the `outage` down to this `share` of the time.

    >>> round(margin_db(0.001), 2), round(margin_db(0.001, branches=2), 2)
    (28.41, 13.34)
    """
    from scipy.optimize import brentq

    require_between(1e-12, 0.999, share=share)
    return brentq(lambda m: float(outage(m, branches=branches, sigma_db=sigma_db)) - share, -200, 400)


def multipath_outage(
    margin_db: ArrayLike, distance: float, frequency: float, *, climate: float = 1.0
) -> Estimate:
    """Share of the year that layered air fades a line-of-sight path by more than `margin_db`.

    The rule of Barnett (1972) and Vigants (1975) gives 6·10⁻⁷·C·f·r³/M in the worst month, with f in GHz,
    r in km and C the `climate` (see `CLIMATES`); the year's share is a quarter of that.
    """
    require_finite(margin_db=margin_db)
    require_positive(distance=distance, frequency=frequency, climate=climate)
    occurrence = 1.5e-7 * climate * frequency / 1e9 * (distance / 1e3) ** 3
    share = np.minimum(occurrence * from_db(-np.maximum(margin_db, 0)), 0.5)
    limits = (
        Limit("margin", margin_db, "The multipath rule is meant for margins above 15 dB.", low=15),
        Limit("frequency", frequency, "The multipath rule is meant for frequencies above 1 GHz.", low=1e9),
    )
    return Estimate(np.where(np.less(margin_db, 0), 1.0, share)[()], limits=limits)


def pulse_rate(delay_spread: ArrayLike, *, guard: float = 2.5) -> Real:
    """Pulses per second, each `guard` times as long as the `delay_spread` of the rays in seconds (19.4)."""
    require_positive(delay_spread=delay_spread, guard=guard)
    return 1 / np.multiply(guard, delay_spread)


@dataclass(frozen=True)
class Record:
    """Levels in dB over the long-term median. `time` counts periods of the largest Doppler shift."""

    time: Real
    slow_db: Real
    branches_db: Real  # one row for each

    @property
    def best_db(self) -> Real:
        """What a receiver that selects the strongest branch hears."""
        return self.branches_db.max(axis=0)


@lru_cache(maxsize=32)
def _waves(seed: int, stream: int, duration: float, points: int) -> Complex:
    """A sum of equal rays from random directions with random phases; its mean power is 1."""
    direction, phase = np.random.default_rng([seed, stream]).uniform(0, 2 * np.pi, (2, _RAYS))
    turns = np.outer(np.linspace(0, duration, points), np.cos(direction))
    return np.exp(1j * (2 * np.pi * turns + phase)).sum(axis=1) / np.sqrt(_RAYS)


def record(
    *, seed: int, branches: int = 1, sigma_db: float = 0.0, duration: float = 20.0, points: int = 1500
) -> Record:
    """A sample of fading: independent branches on one slow swell, which is twelve times slower."""
    require_count(0, seed=seed)
    require_count(branches=branches, points=points)
    require_non_negative(sigma_db=sigma_db)
    require_positive(duration=duration)
    slow = sigma_db * np.sqrt(2) * _waves(seed, 0, duration / 12, points).real
    fast = np.array([_waves(seed, 1 + branch, duration, points) for branch in range(int(branches))])
    levels = slow + power_db(np.abs(fast) ** 2) + MEAN_OVER_MEDIAN_DB
    return Record(np.linspace(0, duration, points), slow, levels)
