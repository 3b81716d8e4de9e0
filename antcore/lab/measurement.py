"""Views of Fresnel-zone measurements: the grid, the recovered cuts, and their parameters."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from antcore import lab
from antcore.files.measurements import Measurement, read_measurement
from antcore.files.recovered import write_pattern
from antcore.measurement import Analysis, Disc, Errors, Scan, Section, deviation
from antcore.patterns import Cut, cut_parameters
from antcore.units import NEPER, Real, field_db

_MOST_DOTS = 5000
_MOST_WORK = 250_000  # samples times the size in wavelengths
_LARGEST = 400  # wavelengths
_CAUSES = {
    "amplitude": "Amplitude",
    "phase": "Phase",
    "pointing": "Pointing",
    "noise": "Noise",
    "range": "Range",
    "truncation": "Grid's edge",
}


@lru_cache(maxsize=2)
def opened(files: tuple[lab.File, ...], **options: Any) -> Measurement:
    """`read_measurement`, remembered while other controls move."""
    return read_measurement(files, **options)


def beyond_simulation(size: float, distance: float, wavelength: float, samples: int = 0) -> lab.Panel | None:
    """A note if a dish cannot be simulated live with these settings."""
    if distance < 1.5 * size:
        words = f"The probe is almost on the antenna. Move it out to {1.5 * size:.3g} m at the very least."
    elif not 3 <= size / wavelength <= _LARGEST:
        words = (
            f"The dish is {size / wavelength:.3g} wavelengths across; this page simulates 3 to {_LARGEST}."
        )
    elif samples * size / wavelength > _MOST_WORK:
        words = f"{samples} samples of so large a dish are too many to simulate here. Lengthen the range."
    else:
        return None
    return lab.note(words, warning=True)


def reach_of(angles: Real | tuple[float, float]) -> tuple[float, float]:
    """Round limits in degrees that hold these angles, and seldom change."""
    low, high = np.degrees([np.min(angles), np.max(angles)])
    half = max((high - low) / 2, 0.05)
    unit = lab.round_up(half / 4)
    middle = unit * round((low + high) / 2 / unit)
    half = unit * np.ceil(max(high - middle, middle - low, half) / unit - 0.15)
    return middle - half, middle + half


def stops(elevations: Real, azimuths: Real, label: str = "Samples", **style: Any) -> lab.Mark:
    """The grid as dots or, if there are too many, as its outline."""
    up, along = np.degrees(elevations), np.degrees(azimuths)
    if up.size * along.size > _MOST_DOTS:
        return lab.polygon(along[[0, -1, -1, 0]], up[[0, 0, -1, -1]], label)
    x, y = np.meshgrid(along, up)
    return lab.points(x.ravel(), y.ravel(), label, **{"size": 6 if x.size < 400 else 3, **style})


def sample_map(
    scan: Scan, floor: float, frame: tuple[lab.Axis, lab.Axis] | None = None, *, height: float = 0.85
) -> lab.Panel:
    """The levels of the samples, one cell for each."""
    rows, columns = (slice(None, None, count // 200 + 1) for count in scan.samples.shape)
    level = field_db(scan.samples[rows, columns] / np.abs(scan.samples).max())
    x, y = np.degrees(scan.azimuths[columns]), np.degrees(scan.elevations[rows])
    if y.size == 1:  # a map needs two rows
        y, level = y + (x[1] - x[0]) * np.array([-0.25, 0.25]), level.repeat(2, axis=0)
    edges = [np.radians([1.5 * at[0] - at[1] / 2, 1.5 * at[-1] - at[-2] / 2]) for at in (x, y)]
    return lab.plot(
        *frame or _frame(*map(reach_of, edges)),
        lab.image(x, y, level, "Level (dB)", low=floor, high=0),
        title=f"As measured: {scan.elevations.size} × {scan.azimuths.size} samples",
        height=height,
    )


def pattern_map(result: Analysis, floor: float) -> lab.Panel | None:
    """The recovered pattern, if the cuts cover the beam in elevation."""
    if result.elevation is None:
        return None
    up, along = np.linspace(*result.elevation.span, 81), np.linspace(*result.azimuth.span, 141)
    level = field_db(result.field.grid(up, along) / result.peak)
    return lab.plot(
        *_frame(reach_of(along), reach_of(up)),
        lab.image(np.degrees(along), np.degrees(up), level, "Level (dB)", low=floor, high=0),
        title="Recovered",
        height=0.85,
    )


def _frame(across: tuple[float, float], up: tuple[float, float]) -> tuple[lab.Axis, lab.Axis]:
    return lab.Axis("Azimuth β (°)", *across), lab.Axis("Elevation α (°)", *up)


def recovered_cut(
    section: Section, errors: Errors, peak: float, *, floor: float, dish: Disc | None = None
) -> lab.Panel:
    """The raw samples, the recovered cut within twice its rms error, and the truth if it is known."""
    angles = section.angles(12 if np.ptp(section.span) < 150 * section.lobe else 5)
    level, spread = np.abs(section.tabulated(angles)), 2 * deviation(section.budget(angles, errors))
    low, high = (field_db(np.maximum(level + sign * spread, 0) / peak, floor=floor) for sign in (-1, 1))
    nodes, raw = section.raw()
    fine = np.linspace(*section.span, 3 * angles.size - 2 if angles.size < 700 else angles.size)
    degrees = np.degrees(fine)
    true = field_db(dish.pattern(np.sin(fine)) / peak) if dish else None
    return lab.cut(
        lab.band(np.degrees(angles), low, high, "±2 RMS errors"),
        lab.line(np.degrees(nodes), field_db(raw / peak), role="second", dash="dotted", width=1),
        lab.points(np.degrees(nodes), field_db(raw / peak), "Raw samples", role="second", size=7),
        lab.line(degrees, field_db(section.tabulated(fine) / peak), "Recovered"),
        None if true is None else lab.line(degrees, true, "True", role="desired"),
        span=reach_of(section.span),
        floor=floor,
        angle=("Elevation α (°)", "Azimuth β (°)")[section.axis],
        wide=bool(section.axis),
        height=1.0 if section.axis else 0.85,
    )


@lru_cache(maxsize=8)
def _shape(edge_db: float, lobes: float) -> Cut:
    """The parameters of any dish against (D/λ) sin θ, out to ±`lobes`."""
    unit = Disc(1.0, 1.0, edge_db)
    return cut_parameters(lambda x: unit.pattern(x) ** 2, -lobes, lobes, resolution=1)


def true_cut(dish: Disc) -> Cut:
    """The direction, width and side-lobe level of a simulated dish."""
    size = dish.diameter / dish.wavelength
    shape = _shape(dish.edge_db, min(size, 8))
    return Cut(
        direction=0.0,
        peak=float(dish.pattern(0)) ** 2,
        beamwidth=shape.beamwidth and 2 * float(np.arcsin(shape.beamwidth / (2 * size))),
        sidelobe_db=shape.sidelobe_db,
        reasons=shape.reasons,
    )


def parameter_table(result: Analysis, dish: Disc | None = None) -> lab.Panel:
    """Direction, width and side lobes of each cut, and of the truth."""
    cuts = {"Azimuth cut": result.azimuth.parameters}
    if result.elevation:
        cuts["Elevation cut"] = result.elevation.parameters
    if dish:
        cuts["True"] = true_cut(dish)
    rows = []
    for name, cut in cuts.items():
        found = lab.entries(cut)
        direction = f"{round(float(np.degrees(cut.direction)), 3) + 0.0:.3f}°".replace("-", "−")
        rows.append([name, direction, found["Half-power width"], found["Side-lobe level"]])
    return lab.table(["", "Direction", "Half-power width", "Side-lobe level"], rows)


def budget_table(section: Section, errors: Errors) -> lab.Panel:
    """The rms error in dB from each cause that is present, at the peak and at the highest side lobe."""
    cut = section.parameters
    places = {"Peak": cut.direction, "Highest side lobe": cut.sidelobe_direction}
    angles = np.array([angle for angle in places.values() if angle is not None])
    budget, scale = section.budget(angles, errors), NEPER / np.abs(section.tabulated(angles))
    parts = {_CAUSES[cause]: part for cause, part in budget.items() if part.any()} | {
        "Total": deviation(budget)
    }
    rows = [[name, *(f"{error:.2f}" for error in part * scale)] for name, part in parts.items()]
    return lab.table(["RMS error (dB)", *list(places)[: angles.size]], rows)


def exports(result: Analysis, gain_dbi: float | None) -> list[lab.Panel]:
    """Buttons that save files for the Pattern analyser."""

    def writer(what: str) -> Callable[[], bytes]:
        return lambda: write_pattern(result, what, gain_dbi=gain_dbi)

    names = {"azimuth": "Azimuth cut", "elevation": "Elevation cut", "map": "Whole map"}
    offered = list(names)[: 3 if result.elevation else 1]
    return [lab.download(names[what], f"far-field-{what}.csv", writer(what)) for what in offered]
