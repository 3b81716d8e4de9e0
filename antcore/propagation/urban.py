"""Median loss among buildings, between a high base station and a low terminal."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_finite, require_positive
from antcore.units import Real
from antcore.validity import Estimate, Limit

AREAS = ("large city", "town", "suburb", "open country")

#: The range of the further loss in dB indoors (§20.1).
BUILDING_LOSS_DB = {"brick": (20.0, 30.0), "reinforced concrete": (30.0, 40.0)}


def scaled_loss_db(
    loss_db: float, distances: tuple[float, ArrayLike], *, heights: tuple[float, float] = (1.0, 1.0)
) -> Estimate:
    """Carry a known loss from the first of the `distances` and base `heights` to the second.

    In a town the power falls as r⁻³ out to 15 km, and rises 6 dB for each doubling of the base's height.
    """
    known, wanted = distances
    require_finite(loss_db=loss_db)
    require_positive(known=known, distance=wanted, heights=heights)
    loss = loss_db + 30 * np.log10(np.divide(wanted, known)) - 20 * np.log10(heights[1] / heights[0])
    limit = Limit("distance", np.maximum(known, wanted), "The r⁻³ law holds only out to 15 km.", high=15e3)
    return Estimate(loss, limits=(limit,))


def _terminal_gain_db(mhz: Real, height: float, area: str) -> Real:
    if area != "large city":
        return (1.1 * np.log10(mhz) - 0.7) * height - 1.56 * np.log10(mhz) + 0.8
    return np.where(
        mhz < 300, 8.29 * np.log10(1.54 * height) ** 2 - 1.1, 3.2 * np.log10(11.75 * height) ** 2 - 4.97
    )


def hata_loss_db(
    distance: ArrayLike, frequency: ArrayLike, base: float, terminal: float = 1.5, *, area: str = "town"
) -> Estimate:
    """Median loss between isotropic antennas by Hata's fit (1980) to Okumura's measurements.

    With f in MHz, r in km and the heights in metres it is, in a town,
    69.55 + 26.16 lg f − 13.82 lg h_b − a(h_m) + (44.9 − 6.55 lg h_b) lg r. `area` is one of `AREAS`.

    >>> round(float(hata_loss_db(1e3, 900e6, 30).value), 1)
    126.4
    """
    require_positive(distance=distance, frequency=frequency, base=base, terminal=terminal)
    if area not in AREAS:
        raise ValueError(f"area is {area!r}; it must be one of: {', '.join(AREAS)}.")
    mhz = np.divide(frequency, 1e6)
    f, h = np.log10(mhz), np.log10(base)
    loss = 69.55 + 26.16 * f - 13.82 * h + (44.9 - 6.55 * h) * np.log10(np.divide(distance, 1e3))
    relief = {"suburb": 2 * np.log10(mhz / 28) ** 2 + 5.4, "open country": 4.78 * f**2 - 18.33 * f + 40.94}
    limits = (
        Limit("frequency", frequency, "Hata's fit covers 150–1500 MHz.", 150e6, 1500e6),
        Limit("distance", distance, "Hata's fit covers 1–20 km.", 1e3, 20e3),
        Limit("base", base, "Hata's fit covers base stations 30–200 m high.", 30, 200),
        Limit("terminal", terminal, "Hata's fit covers terminals 1–10 m high.", 1, 10),
    )
    return Estimate(loss - _terminal_gain_db(mhz, terminal, area) - relief.get(area, 0), limits=limits)
