"""Planning a measurement: step, sector, number of cuts, and the shortest range. Metres and radians."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.measurement.weights import weights
from antcore.units import Real
from antcore.zones import boundaries

SMALL = 0.1  # what "≪ 1" means in the conditions of applicability
SPARE = 1.04  # the window over the antenna's size
OFF_AXIS = math.radians(10)  # past this elevation the stricter condition on the range applies
_FEWEST_SIZES = 2.0  # the range must be several times the antenna's size (eq. 154); below this it is not
_MOST_SAMPLES = 100_000  # along one axis


def largest_step(
    size: float, wavelength: float, *, depth: float = 0.0, sector: float = 0.0, axial_offset: float = 0.0
) -> float:
    """λ/T, where the window T is the antenna's size D, or more if the antenna is not flat and centred.

    One that reaches `depth` behind the aperture plane, seen over ±`sector`, needs
    T = D + 2z₀u₀ + √(2λz₀) (eq. 24). One that lies `axial_offset` before or behind the centre of
    rotation needs the diameter of the sphere that it sweeps (eqs. 197, 198).
    """
    require_positive(size=size, wavelength=wavelength)
    require_non_negative(depth=depth, sector=sector, axial_offset=abs(axial_offset))
    deep = size + 2 * depth * math.sin(min(sector, math.pi / 2)) + math.sqrt(2 * wavelength * depth)
    return wavelength / max(deep, math.hypot(size, 2 * axial_offset))


def sector_margin(window: float, *, distance: float, wavelength: float) -> float:
    """T/2r + 1.5√(λ/2r): how far the samples must reach beyond the last direction wanted (eq. 208)."""
    require_positive(window=window, distance=distance, wavelength=wavelength)
    return window / (2 * distance) + 1.5 * math.sqrt(wavelength / (2 * distance))


def cut_count(
    step: float, *, distance: float, wavelength: float, rule: Literal["full", "plateau", "15 dB"] = "full"
) -> int:
    """Cuts for the central cut of a focused antenna: 2⌊q + 1.5√q⌋ + 1, q = T²/2λr, T = λ/step (eq. 209).

    Two older rules give too few: "plateau" is 2⌊q⌋ + 1 (eq. 18), and "15 dB" keeps the weights within
    that of the largest.

    >>> cut_count(np.radians(1.1), distance=30, wavelength=0.03)
    7
    """
    require_positive(step=step, distance=distance, wavelength=wavelength)
    q = wavelength / (2 * distance * step**2)
    halves = {"full": int(q + 1.5 * math.sqrt(q)), "plateau": int(q)}
    if rule in halves:
        return 2 * halves[rule] + 1
    if rule != "15 dB":
        raise ValueError(f'rule is {rule!r}; it must be "full", "plateau" or "15 dB".')
    nodes = step * np.arange(halves["full"] + 3)
    sizes = np.abs(weights(0, nodes, step, distance=distance, wavelength=wavelength))
    return 2 * int(np.flatnonzero(sizes >= sizes.max() * 10**-0.75)[-1]) + 1


def shortest_range(size: float, wavelength: float, *, any_direction: bool = False) -> float:
    """The range at which D⁴/50λr³ (eq. 68) or, for `any_direction`, πD³/8λr² (eq. 25) falls to 0.1.

    The first serves beams near zero elevation. The result is never less than 2D.

    >>> round(shortest_range(1.5, 0.03), 1), round(shortest_range(1.5, 0.03, any_direction=True))
    (3.2, 21)
    """
    require_positive(size=size, wavelength=wavelength)
    cubic = math.sqrt(math.pi * size**3 / (8 * wavelength * SMALL)) if any_direction else 0.0
    return max((size**4 / (50 * wavelength * SMALL)) ** (1 / 3), cubic, _FEWEST_SIZES * size)


def largest_antenna(distance: float, wavelength: float) -> float:
    """The size whose `shortest_range` is `distance`."""
    require_positive(distance=distance, wavelength=wavelength)
    return min((50 * SMALL * wavelength * distance**3) ** 0.25, distance / _FEWEST_SIZES)


def range_warnings(size: float, distance: float, wavelength: float, *, probe: float = 0.0) -> list[str]:
    """Sentences on what, if anything, puts this antenna, range and probe outside the method."""
    found = []
    if distance < (least := shortest_range(size, wavelength)):
        found.append(
            f"The range is too short: at {distance:.4g} m the phase across a {size:.4g} m antenna is no "
            f"longer quadratic. Move the probe out to {rounded(least, math.ceil):g} m or more."
        )
    if size < 3 * wavelength:
        found.append(
            f"The antenna is only {size / wavelength:.2g} wavelengths across, and the method needs several. "
            "Check the units, or measure it in its far zone."
        )
    if probe > (widest := SMALL * wavelength * distance / size):
        found.append(
            "The probe is too large to light the antenna evenly, and will lower the side lobes and the gain. "
            f"Use one under {rounded(widest, math.floor):g} m across."
        )
    return found


def rounded(value: float, direction: Callable[[float], int]) -> float:
    """Three significant figures, by `math.floor` or `math.ceil`, so that advice errs on the safe side."""
    places = 2 - math.floor(math.log10(value))
    return round(direction(round(value * 10**places, 9)) / 10**places, places)


@dataclass(frozen=True, eq=False)
class Plan:
    """Where to sample, in the positioner's angles."""

    elevations: Real
    azimuths: Real
    elevation_step: float
    azimuth_step: float
    sector: float  #: the pattern will be good over ± this azimuth
    far_zone: float  #: 2D²/λ
    shortest_range: float
    warnings: tuple[str, ...]


def plan(
    size: float,
    *,
    distance: float,
    wavelength: float,
    width: float | None = None,
    sector: float | None = None,
    elevation_sector: float = 0.0,
    step: float | None = None,
    offset: float = 0.0,
    depth: float = 0.0,
    axial_offset: float = 0.0,
    probe: float = 0.0,
) -> Plan:
    """The grid for an antenna `size` high and `width` wide (by default as wide as high), beam on the axis.

    The pattern is wanted over ±`sector` in azimuth, by default 5λ/width, and ±`elevation_sector`. The
    steps are 4 % below `largest_step`, rounded down in degrees, unless `step` sets both. The cuts are
    centred on the aperture, `offset` below the centre of rotation. `probe` is the probe's size.

    >>> grid = plan(1.5, distance=30, wavelength=0.03, sector=np.radians(6))
    >>> grid.elevations.size, grid.azimuths.size, round(math.degrees(grid.azimuth_step), 6)
    (7, 19, 1.1)
    """
    width = size if width is None else width
    require_positive(size=size, width=width, distance=distance, wavelength=wavelength)
    require_non_negative(probe=probe)
    require_between(-distance / 2, distance / 2, offset=offset)
    sector = min(5 * wavelength / width, 1.0) if sector is None else sector
    require_between(0, math.pi, sector=sector)
    require_between(0, math.pi / 2, elevation_sector=elevation_sector)
    largest = max(size, width)
    warnings = range_warnings(largest, distance, wavelength, probe=probe)

    steps = []
    for name, extent, wanted in (("elevation", size, elevation_sector), ("azimuth", width, sector)):
        limit = largest_step(extent, wavelength, depth=depth, sector=wanted, axial_offset=axial_offset)
        steps.append(math.radians(rounded(math.degrees(limit / SPARE), math.floor)) if step is None else step)
        warnings += step_warnings(name, steps[-1], limit)
    rise, run = steps
    above = cut_count(rise, distance=distance, wavelength=wavelength) // 2
    above += math.ceil(elevation_sector / rise - 1e-9)
    beside = math.ceil(
        (sector + sector_margin(wavelength / run, distance=distance, wavelength=wavelength)) / run
    )
    beside += 2 * (wavelength < 2 * distance * run**2)  # at long range the weights fall only as 1/n
    centre = -math.asin(offset / distance)
    above, beside = min(above, int((math.pi / 2 - abs(centre)) / rise)), min(beside, int(math.pi / run))
    if max(above, beside) > _MOST_SAMPLES:
        raise ValueError(
            f"The plan would need {2 * max(above, beside) + 1} samples in a row; check the units."
        )
    if elevation_sector > OFF_AXIS and distance < (
        least := shortest_range(size, wavelength, any_direction=True)
    ):
        warnings.append(
            f"So far off the horizontal, the range is too short. Move the probe out to "
            f"{rounded(least, math.ceil):g} m, or turn the antenna on its side and measure this plane in "
            "azimuth."
        )
    return Plan(
        elevations=centre + rise * np.arange(-above, above + 1),
        azimuths=np.asarray(run * np.arange(-beside, beside + 1), dtype=float),
        elevation_step=rise,
        azimuth_step=run,
        sector=sector,
        far_zone=boundaries(largest, wavelength).far,
        shortest_range=shortest_range(largest, wavelength),
        warnings=tuple(warnings),
    )


def step_warnings(name: str, step: float, limit: float) -> list[str]:
    """A sentence if the step along the axis `name` is over its limit."""
    require_positive(step=step)
    if step <= limit * 1.001:
        return []
    return [
        f"The {name} step of {math.degrees(step):.4g}° is too coarse for an antenna of this size, so its "
        f"edges alias into false lobes. Use a step of {rounded(math.degrees(limit / SPARE), math.floor):g}° "
        "or less."
    ]
