"""Loss in gases, rain and fog, by Recommendations ITU-R P.676-12, P.838-3 and P.840-7.

Frequencies are in Hz and lengths in metres, but the rest keeps its customary units: specific loss in
dB/km, rain in mm/h, humidity and liquid water in g/m³. The tables span 1–350 GHz. Below 1 GHz, where
these losses are slight, they are scaled down from the first row; above 350 GHz they are refused.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.propagation import tables
from antcore.propagation.earth import EFFECTIVE_RADIUS, slant_range
from antcore.units import Real
from antcore.validity import Checked, Estimate, Limit

#: Angle in radians between the field and the horizontal; rain treats circular polarisation as 45°.
TILTS = {"horizontal": 0.0, "vertical": np.pi / 2, "circular": np.pi / 4}


def _look_up(name: str, frequency: ArrayLike) -> tuple[Real, Real, Limit]:
    """The table's columns, the f² law of small absorbers that extends them downwards, and their range."""
    require_positive(frequency=frequency)
    require_between(0, tables.HIGHEST, frequency=frequency)
    reason = "Below 1 GHz the loss in gases, rain and fog is extrapolated."
    limit = Limit("frequency", frequency, reason, tables.LOWEST, tables.HIGHEST)
    return tables.look_up(name, frequency), np.minimum(np.divide(frequency, tables.LOWEST), 1) ** 2, limit


@dataclass(frozen=True)
class Gases(Checked):
    """Loss in dry air and in water vapour."""

    oxygen: Real
    vapour: Real

    @property
    def value(self) -> Real:
        """The two together."""
        return self.oxygen + self.vapour


def _gases(frequency: ArrayLike, humidity: ArrayLike, first: int) -> tuple[Real, Real, Limit]:
    require_between(0, tables.HUMIDITIES[-1], humidity=humidity)
    columns, low, limit = _look_up("gases", frequency)
    oxygen, vapour = (
        tables.blend(humidity, tables.HUMIDITIES, columns[..., i : i + 4]) for i in (first, first + 4)
    )
    relaxation = low * 1.33 / (low + 0.33)  # oxygen's Debye spectrum, 0.57 GHz wide
    return oxygen * relaxation, vapour * low * np.asarray(humidity), limit


def gases(frequency: ArrayLike, *, humidity: ArrayLike = 7.5) -> Gases:
    """Specific loss in dB/km at sea level (dry air at 1013.25 hPa, 15 °C), for `humidity` up to 30 g/m³.

    >>> round(float(gases(60e9).value), 1)
    14.8
    """
    oxygen, vapour, limit = _gases(frequency, humidity, 0)
    return Gases(oxygen, vapour, limits=(limit,))


def _through(thickness: float, elevation: ArrayLike) -> tuple[Real, Limit]:
    """Path through a layer: thickness/sin ψ (18.42), levelling off below 5° as the Earth curves away."""
    require_between(0, np.pi / 2, elevation=elevation)
    lowest = np.radians(5)
    curved = slant_range(thickness, np.minimum(elevation, lowest), radius=EFFECTIVE_RADIUS)
    onset = slant_range(thickness, lowest, radius=EFFECTIVE_RADIUS)
    limit = Limit("elevation", elevation, "Below 5° the atmosphere cannot be taken as flat.", low=lowest)
    return thickness / np.sin(np.maximum(elevation, lowest)) * curved / onset, limit


def slant_gases(frequency: ArrayLike, elevation: ArrayLike, *, humidity: ArrayLike = 7.5) -> Gases:
    """Loss in dB from sea level to space: the zenith loss, from equivalent heights, over sin ψ."""
    oxygen, vapour, limit = _gases(frequency, humidity, 8)
    (dry, low), (wet, _) = _through(6e3, elevation), _through(2e3, elevation)
    return Gases(oxygen * dry / 6e3, vapour * wet / 2e3, limits=(limit, low))


@dataclass(frozen=True)
class Rain(Estimate):
    """`value` is kR^α in dB/km."""

    k: Real
    alpha: Real


def rain(
    frequency: ArrayLike, rate: ArrayLike, *, polarisation: str = "horizontal", elevation: ArrayLike = 0.0
) -> Rain:
    """Specific loss γ = kR^α in dB/km, for "horizontal", "vertical" or "circular" polarisation.

    >>> round(float(rain(12e9, 25).value), 3)
    1.073
    """
    require_non_negative(rate=rate)
    require_between(0, np.pi / 2, elevation=elevation)
    if polarisation not in TILTS:
        raise ValueError(f"polarisation is {polarisation!r}; it must be one of: {', '.join(TILTS)}.")
    columns, low, limit = _look_up("rain", frequency)
    kh, alpha_h, kv, alpha_v = np.moveaxis(columns, -1, 0)
    share = (1 + np.cos(elevation) ** 2 * np.cos(2 * TILTS[polarisation])) / 2
    k = share * kh + (1 - share) * kv
    alpha = (share * kh * alpha_h + (1 - share) * kv * alpha_v) / k
    return Rain(low * k * np.power(rate, alpha), low * k, alpha, limits=(limit,))


def uniform_rain_db(
    frequency: ArrayLike, rate: ArrayLike, length: ArrayLike, *, polarisation: str = "horizontal"
) -> Estimate:
    """Loss in dB of a level path with the same rain all along it (18.40). See `rainfall` for heavy rain."""
    require_non_negative(length=length)
    specific = rain(frequency, rate, polarisation=polarisation)
    limit = Limit("rate", rate, "Rain above 20 mm/h falls in cells and does not fill the path.", high=20)
    return Estimate(specific.value * np.divide(length, 1e3), limits=(*specific.limits, limit))


def fog(frequency: ArrayLike, water: ArrayLike = 1.0, *, temperature: ArrayLike = 273.15) -> Estimate:
    """Specific loss K·`water` in dB/km of fog or cloud (18.41), at 263.15–303.15 K."""
    require_non_negative(water=water)
    require_between(tables.FOG_TEMPERATURES[0], tables.FOG_TEMPERATURES[-1], temperature=temperature)
    columns, low, limit = _look_up("fog", frequency)
    coefficient = np.exp(tables.blend(temperature, tables.FOG_TEMPERATURES, np.log(columns)))
    small = Limit("frequency", frequency, "Above 200 GHz droplets are no longer small against λ.", high=200e9)
    return Estimate(low * coefficient * np.asarray(water), limits=(limit, small))


def slant_fog_db(
    frequency: ArrayLike, elevation: ArrayLike, *, water: float, thickness: float, temperature: float = 273.15
) -> Estimate:
    """Loss in dB through a layer of fog or cloud, over the length `thickness`/sin ψ (18.42)."""
    require_positive(thickness=thickness)
    specific = fog(frequency, water, temperature=temperature)
    length, limit = _through(thickness, elevation)
    return Estimate(specific.value * length / 1e3, limits=(*specific.limits, limit))
