"""How often rain fades a link, by the methods of Recommendations ITU-R P.530-17 and P.618-13.

Both start from `rate`, the rain in mm/h that the site exceeds for 0.01 % of the year: about 30 in
temperate Europe and 100 in the wet tropics. Shares of time are fractions, not percentages.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_positive
from antcore.propagation import attenuation
from antcore.propagation.earth import EFFECTIVE_RADIUS, slant_range
from antcore.units import Real
from antcore.validity import Checked, Estimate, Limit


@dataclass(frozen=True)
class RainFade(Checked):
    """The loss `depths_db` that is exceeded for each of the `shares` of an average year."""

    specific: float  # dB/km at the given rate
    length: float  # of the path below the rain height, m
    effective_length: float  # m
    shares: Real
    depths_db: Real

    @property
    def loss_db(self) -> float:
        """Loss while rain of the given rate falls: over the effective length, or the whole path if less."""
        return self.specific * min(self.length, self.effective_length) / 1e3

    def depth_db(self, share: ArrayLike) -> Estimate:
        """The loss that is exceeded for this `share` of the year."""
        require_positive(share=share)
        depth = np.interp(np.log(share), np.log(self.shares), self.depths_db)
        first, last = self.shares[[0, -1]]
        reason = f"The rain statistics cover {100 * first:g}–{100 * last:g} %; the nearer end is given."
        return Estimate(depth, limits=(*self.limits, Limit("share", share, reason, first, last)))

    def outage(self, margin_db: ArrayLike) -> Estimate:
        """The share of the year for which the loss exceeds `margin_db`.

        Past the deepest known fade it is a power law with the slope of the last decade, which errs on the
        side of more outage.
        """
        require_finite(margin_db=margin_db)
        margin = np.asarray(margin_db, dtype=float)
        if self.specific == 0:
            return Estimate(np.where(margin < 0, 1.0, 0.0)[()])
        deepest, least = self.depths_db[[0, -1]]
        power = 1 / np.log10(max(deepest / self.depth_db(10 * self.shares[0]).value, 1.1))
        share = np.exp(np.interp(margin, self.depths_db[::-1], np.log(self.shares[::-1])))
        share *= (deepest / np.maximum(margin, deepest)) ** power
        rare = f"Rain outage below {100 * self.shares[0]:g} % of the year is extrapolated."
        often = (
            f"Rain uses up this margin for over {100 * self.shares[-1]:g} % of the year, the model's limit."
        )
        limits = (
            Limit("margin", margin, rare, high=deepest),
            Limit("margin", np.where(margin < 0, least, margin), often, low=least),
        )
        return Estimate(np.where(margin < 0, 1.0, share)[()], limits=self.limits + limits)


def terrestrial(
    frequency: float, distance: float, rate: float, *, polarisation: str = "horizontal"
) -> RainFade:
    """Rain fading of a level path `distance` metres long (P.530-17, §2.4.1)."""
    require_positive(distance=distance)
    rain = attenuation.rain(frequency, rate, polarisation=polarisation)
    ghz, km, specific = frequency / 1e9, distance / 1e3, float(rain.value)
    divisor = 0.477 * km**0.633 * rate ** (0.073 * rain.alpha) * ghz**0.123 + 10.579 * np.expm1(-0.024 * km)
    effective = distance / max(float(divisor), 0.4)
    c0 = 0.12 + 0.4 * np.log10(max(ghz / 10, 1)) ** 0.8
    percent = np.geomspace(0.001, 1, 301)
    exponent = 0.546 + 0.309 * c0 + (0.043 + 0.096 * c0) * np.log10(percent)
    depths = specific * effective / 1e3 * 0.12 * (0.07 / 0.12) ** c0 * percent**-exponent
    limits = (
        Limit("distance", distance, "The rain method is meant for paths up to 60 km.", high=60e3),
        Limit("frequency", frequency, "The rain method is meant for frequencies up to 100 GHz.", high=100e9),
    )
    return RainFade(specific, distance, effective, percent / 100, depths, limits=limits)


def slant(
    frequency: float,
    elevation: float,
    rate: float,
    *,
    rain_height: float = 3e3,
    latitude: float = np.pi / 4,
    polarisation: str = "circular",
) -> RainFade:
    """Rain fading of a path to space (P.618-13, §2.2.1.1); `rain_height` is in metres above the station."""
    require_positive(rain_height=rain_height)
    require_between(-np.pi / 2, np.pi / 2, latitude=latitude)
    specific = float(attenuation.rain(frequency, rate, polarisation=polarisation, elevation=elevation).value)
    ghz, degrees, sine = frequency / 1e9, np.degrees(elevation), np.sin(elevation)
    tropical = max(36 - abs(np.degrees(latitude)), 0)
    low = degrees < 5
    length = float(
        slant_range(rain_height, elevation, radius=EFFECTIVE_RADIUS) if low else rain_height / sine
    )
    level = length / 1e3 * np.cos(elevation)
    wet = length / max(1 + 0.78 * np.sqrt(level * specific / ghz) + 0.38 * np.expm1(-2 * level), 1)
    cells = -31 * np.expm1(-degrees / (1 + tropical)) * np.sqrt(wet / 1e3 * specific) / ghz**2
    effective = float(wet / (1 + np.sqrt(sine) * (cells - 0.45)))
    reference = specific * effective / 1e3
    percent = np.geomspace(0.001, 5, 371)
    beta = 0.005 * tropical + (1.8 - 4.25 * sine if tropical and degrees < 25 else 0)
    exponent = 0.655 + 0.033 * np.log(percent) - 0.045 * np.log(max(reference, 1e-12))
    depths = reference * (percent / 0.01) ** (beta * np.maximum(1 - percent, 0) * sine - exponent)
    depths = np.maximum.accumulate(depths[::-1])[::-1]  # the fit can turn over at its rarest end
    limit = Limit("frequency", frequency, "The rain method is meant for frequencies up to 55 GHz.", high=55e9)
    return RainFade(specific, length, effective, percent / 100, depths, limits=(limit,))
