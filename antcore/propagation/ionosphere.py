"""The ionosphere as a mirror at a virtual height over a round Earth: hops, MUF, skip and sky-wave fields.

Distances run along the ground, in metres; frequencies are in Hz. `skyrays` has layers of real thickness.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_count, require_non_negative, require_positive
from antcore.propagation import freespace
from antcore.propagation.earth import EARTH_RADIUS
from antcore.units import Real
from antcore.validity import Checked, Estimate, Limit, floats

#: Below about 3° real antennas radiate little, and hills get in the way.
LOWEST_ELEVATION = np.radians(3)


def secant_law(vertical_frequency: ArrayLike, incidence: ArrayLike, *, depth: ArrayLike = 0.0) -> Real:
    """The oblique frequency that turns at the same level: f_v sec φ₀ (18.32).

    A ray that goes `depth` metres into a curved layer has f_v/√(1 − sin²φ₀/(1+z/a)²) (18.33).
    """
    require_positive(vertical_frequency=vertical_frequency)
    require_between(0, np.pi / 2, incidence=incidence)
    require_non_negative(depth=depth)
    f, z = floats(vertical_frequency, depth)
    rise = z / EARTH_RADIUS
    return f * (1 + rise) / np.sqrt(np.cos(incidence) ** 2 + rise * (2 + rise))


def longest_hop(height: ArrayLike, *, elevation: float = 0.0) -> Real:
    """Length of the hop that leaves the ground at `elevation`: by default level, and so the longest."""
    require_positive(height=height)
    require_between(0, np.pi / 2, elevation=elevation)
    return (
        2 * EARTH_RADIUS * (np.arccos(np.cos(elevation) / (1 + np.divide(height, EARTH_RADIUS))) - elevation)
    )


@dataclass(frozen=True)
class Hop(Checked):
    """One hop, in radians and metres."""

    incidence: Real  # φ₀ at the layer, from the vertical
    elevation: Real  # ψ at the ground; negative if the hop is too long to exist
    length: Real  # of the ray
    muf_factor: Real  # sec φ₀


def hop(distance: ArrayLike, *, height: ArrayLike) -> Hop:
    """With θ = r/a, tan φ₀ = sin(θ/2)/(1 + h′/a − cos(θ/2)) and ψ = π/2 − φ₀ − θ/2 (22.3–22.4)."""
    require_between(0, 2 * np.pi * EARTH_RADIUS, distance=distance)
    reason = "One hop cannot reach so far: the ray would leave below the horizon."
    limit = Limit("distance", distance, reason, high=longest_hop(height) * (1 + 1e-12))
    r, h = floats(distance, height)
    half = r / (2 * EARTH_RADIUS)
    across, up = EARTH_RADIUS * np.sin(half), h + 2 * EARTH_RADIUS * np.sin(half / 2) ** 2
    incidence, leg = np.arctan2(across, up), np.hypot(across, up)
    return Hop(incidence, np.pi / 2 - incidence - half, 2 * leg, leg / up, limits=(limit,))


def _possible_hop(distance: ArrayLike, height: ArrayLike) -> Hop:
    path = hop(distance, height=height)
    if not np.all(path.valid):
        r, h = (x[~path.valid].flat[0] for x in np.broadcast_arrays(*floats(distance, height)))
        raise ValueError(
            f"distance is {r / 1e3:g} km; one hop from a height of {h / 1e3:g} km reaches at most "
            f"{longest_hop(h) / 1e3:.0f} km, so divide the path into more hops."
        )
    return path


def muf(distance: ArrayLike, *, height: ArrayLike, critical_frequency: ArrayLike) -> Real:
    """Maximum usable frequency in Hz, f_c sec φ₀ (22.1), of one hop by a thin layer over a round Earth.

    A distance beyond `longest_hop` is refused.

    >>> round(float(muf(2000e3, height=300e3, critical_frequency=10e6)) / 1e6, 2)
    28.16
    """
    require_positive(critical_frequency=critical_frequency)
    return np.multiply(critical_frequency, _possible_hop(distance, height).muf_factor)


def working_frequency(muf: ArrayLike, *, reserve: float = 0.15) -> Real:
    """The frequency to work on: 10–20 % below the MUF, which changes from day to day."""
    require_positive(muf=muf)
    require_between(0, 1, reserve=reserve)
    return np.multiply(muf, 1 - reserve)


def fewest_hops(distance: float, *, height: float, elevation: float = 0.0) -> int:
    """How many equal hops a path needs if the ray is to leave at `elevation` or above."""
    require_positive(distance=distance)
    require_between(0, 1.5, elevation=elevation)
    return int(np.ceil(distance / longest_hop(height, elevation=elevation)))


def skip_distance(
    frequency: float, *, height: float, critical_frequency: float, method: str = "exact"
) -> float | None:
    """Nearest distance at which a thin layer returns `frequency`: 0 up to f_c, None if no ray returns.

    "exact" is 2a[arcsin((1+h′/a) sin φ₀) − φ₀] with cos φ₀ = f_c/f. With q = (f/f_c)² − 1,
    "approximate" is 2h′√(q/(1 − qh′/a)) (§22.6.3), and "flat" is 2h′√q.
    """
    require_positive(frequency=frequency, height=height, critical_frequency=critical_frequency)
    if method not in ("exact", "approximate", "flat"):
        raise ValueError(f"method is {method!r}; it must be 'exact', 'approximate' or 'flat'.")
    q = max((frequency / critical_frequency) ** 2 - 1, 0)
    if method == "flat":
        return float(2 * height * np.sqrt(q))
    incidence = np.arctan(np.sqrt(q))
    sine = (1 + height / EARTH_RADIUS) * np.sin(incidence)
    if sine > 1:
        return None
    if method == "approximate":
        return float(2 * height * np.sqrt(q / (1 - q * height / EARTH_RADIUS)))
    return float(2 * EARTH_RADIUS * (np.arcsin(sine) - incidence))


def absorption_index(
    frequency: ArrayLike, *, lower: float, upper: float = 0.0, gyrofrequency: float = 0.8e6
) -> Real:
    """Γ = A/(f+f_L)² + Bf² in nepers (22.6), with f taken in MHz.

    `lower` is A, for the layers that the ray crosses, and `upper` is B, for the one that turns it.
    `gyrofrequency` is f_L, from the geomagnetic field's component along the ray.
    """
    require_positive(frequency=frequency)
    require_non_negative(lower=lower, upper=upper, gyrofrequency=gyrofrequency)
    mhz = np.divide(frequency, 1e6)
    return lower / (mhz + gyrofrequency / 1e6) ** 2 + upper * mhz**2


def lowest_frequency(allowed: float, *, lower: float, gyrofrequency: float = 0.8e6) -> float:
    """The frequency below which A/(f+f_L)² exceeds the `allowed` nepers: the band's lower limit (22.2)."""
    require_positive(allowed=allowed)
    require_non_negative(lower=lower, gyrofrequency=gyrofrequency)
    return max(1e6 * (lower / allowed) ** 0.5 - gyrofrequency, 0.0)


def hop_factors(hops: int, reflection: float) -> tuple[float, float]:
    """The field ratios of (22.5): ½ for polarisation, and ((1+R)/2)·R^(m−1) for the ground."""
    require_count(hops=hops)
    require_between(0, 1, reflection=reflection)
    return 0.5, (1 + reflection) / 2 * reflection ** (hops - 1)


def hf_field(
    distance: ArrayLike,
    power: float,
    *,
    height: float,
    absorption: ArrayLike,
    gain: float = 1.0,
    hops: int = 1,
    reflection: float = 0.8,
) -> Estimate:
    """Kazantsev's field in V/m at middle latitudes, (√(30PG)/s)·½·((1+R)/2)·R^(m−1)·e^(−Γ) (22.5).

    `absorption` is Γ in nepers, for the whole path. The frequency must be below the MUF.
    """
    require_non_negative(absorption=absorption)
    factor = np.prod(hop_factors(hops, reflection)) * np.exp(np.negative(absorption))
    path = hop(np.divide(distance, hops), height=height)
    limit = Limit("distance", distance, path.limits[0].reason, high=hops * path.limits[0].high)
    return Estimate(factor * freespace.field(hops * path.length, power, gain=gain), limits=(limit,))


def mf_night_field(
    distance: ArrayLike, wavelength: ArrayLike, power: float, *, gain: float = 1.0
) -> Estimate:
    """Night sky wave in V/m, from a fit to European data (§23.1.4); `gain` is over a short monopole.

    In kW and km, E = 10233√(PG/r)·exp(−8.94·10⁻⁴λ^(−0.26)r) µV/m.
    """
    require_positive(distance=distance, wavelength=wavelength, power=power, gain=gain)
    r, lam = np.divide(distance, 1e3), np.divide(wavelength, 1e3)
    field = 10233e-6 * np.sqrt(power / 1e3 * gain / r) * np.exp(-8.94e-4 * lam**-0.26 * r)
    limit = Limit("wavelength", wavelength, "The fit covers wavelengths of 100–2000 m.", 100, 2000)
    return Estimate(field, limits=(limit,))


def austin_field(
    distance: ArrayLike, wavelength: ArrayLike, power: float, *, gain: float = 1.0, land: bool = False
) -> Estimate:
    """Daytime LF field in V/m by Austin's formula (§23.2.2); `gain` is over a short monopole.

    In kW and km, E = (300/r)√(PG·θ/sin θ)·exp(−0.0014r/λ^0.6) mV/m, with θ = r/a.
    """
    require_positive(distance=distance, wavelength=wavelength, power=power, gain=gain)
    require_between(0, 20_000e3, distance=distance)
    r, lam = np.divide(distance, 1e3), np.divide(wavelength, 1e3)
    focusing = 1 / np.sinc(1e3 * r / (np.pi * EARTH_RADIUS))
    field = 0.3 / r * np.sqrt(power / 1e3 * gain * focusing) * np.exp(-0.0014 * r / lam**0.6)
    limits = (
        Limit("distance", distance, "Austin's formula fails near the antipode.", high=16_000e3),
        Limit("distance", distance, "Over land it holds only beyond 2000 km.", low=2000e3 if land else 0),
        Limit("wavelength", wavelength, "It is meant for wavelengths above 1 km.", low=1e3),
    )
    return Estimate(field, limits=limits)
