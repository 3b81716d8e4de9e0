"""Noise from outside the antenna, as temperatures in kelvins. `antennas.noise` adds that of the receiver."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas.noise import AIR, COSMIC, ROOM
from antcore.checks import require_between, require_non_negative, require_positive
from antcore.units import Real, from_db
from antcore.validity import Estimate, Limit

#: c and d of the median noise figure c − d·lg(f/MHz) dB over 290 K, from Recommendation ITU-R P.372.
SITES = {
    "city": (76.8, 27.7),
    "residential": (72.5, 27.7),
    "rural": (67.2, 27.7),
    "quiet rural": (53.6, 28.6),
}


def through_absorber(loss_db: ArrayLike, *, medium: ArrayLike = AIR, behind: ArrayLike = COSMIC) -> Real:
    """Brightness Tₘ(1 − t) + t·T_behind of a path of power transmission t: what absorbs also radiates.

    >>> round(float(through_absorber(3, behind=0)))
    137
    """
    require_non_negative(loss_db=loss_db, medium=medium, behind=behind)
    passed = from_db(np.negative(loss_db))
    return np.multiply(medium, 1 - passed) + np.multiply(behind, passed)


def ground_brightness(reflection: ArrayLike, *, temperature: float = ROOM) -> Real:
    """290(1 − |Γ|²) K (19.14): the ground emits what it does not reflect."""
    require_between(0, 1 + 1e-12, reflection=np.abs(reflection))
    require_non_negative(temperature=temperature)
    return temperature * np.maximum(1 - np.abs(reflection) ** 2, 0)


def small_source(brightness: ArrayLike, solid_angle: ArrayLike, beam_solid_angle: ArrayLike) -> Estimate:
    """Antenna temperature T_bΩ/Ω_A from a source on the beam's axis, such as the Sun; Ω_A = 4π/D."""
    require_non_negative(brightness=brightness)
    require_positive(solid_angle=solid_angle, beam_solid_angle=beam_solid_angle)
    share = np.divide(solid_angle, beam_solid_angle)
    limit = Limit("filling", share, "The source is not small against the beam.", high=0.2)
    return Estimate(np.multiply(brightness, np.minimum(share, 1)), limits=(limit,))


def man_made(frequency: ArrayLike, site: str) -> Estimate:
    """Median temperature of man-made noise at one of `SITES`. Lightning can exceed it below 10 MHz."""
    require_positive(frequency=frequency)
    if site not in SITES:
        raise ValueError(f"site is {site!r}; it must be one of: {', '.join(SITES)}.")
    level, slope = SITES[site]
    limit = Limit("frequency", frequency, "The law of man-made noise covers 0.3–250 MHz.", 0.3e6, 250e6)
    return Estimate(ROOM * from_db(level - slope * np.log10(np.divide(frequency, 1e6))), limits=(limit,))


def galactic(frequency: ArrayLike) -> Real:
    """Median temperature of the Galaxy, 52 − 23 lg(f/MHz) dB over 290 K (ITU-R P.372).

    It is fitted below 100 MHz and is a rough guide above. Below f_c the ionosphere screens it off.
    """
    require_positive(frequency=frequency)
    return ROOM * from_db(52 - 23 * np.log10(np.divide(frequency, 1e6)))
