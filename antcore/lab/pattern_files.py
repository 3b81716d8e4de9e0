"""Views of a pattern file, for the Pattern analyser."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from antcore import patterns
from antcore.apertures import Circle, LineSource
from antcore.files.cuts import Cut, CutParameters
from antcore.files.patterns import Overrides, PatternFile, read_pattern
from antcore.files.spheres import Sphere
from antcore.files.tables import write_csv
from antcore.files.text import excerpt
from antcore.lab import marks as m
from antcore.lab import patterns as views
from antcore.lab.controls import File
from antcore.lab.panels import Entry, Panel, note, table
from antcore.units import from_db

Aperture = Callable[[float], LineSource | Circle]
Span = tuple[float, float]

MOST_LISTED = 12

_QUANTITIES = {
    "Direction": ("direction_deg", "°"),
    "Half-power width": ("beamwidth_deg", "°"),
    "Side-lobe level": ("sidelobe_db", "dB"),
    "Front-to-back": ("front_to_back_db", "dB"),
}

measured = lru_cache(maxsize=2 * MOST_LISTED)(Cut.parameters)


def column_number(text: str) -> int | None:
    """A typed column number; None if the box is empty."""
    if text.strip() and not text.strip().isdecimal():
        raise ValueError(f"A column is given by its number, from 1, not as {excerpt(text)}.")
    return int(text) if text.strip() else None


@lru_cache(maxsize=4)
def opened(file: File, overrides: Overrides) -> tuple[PatternFile, Panel | None]:
    """The file as read, and a warning if the overrides had to be set aside."""
    try:
        return read_pattern(file.data, file.name, overrides), None
    except ValueError as error:
        try:
            if overrides == Overrides():
                raise
            pattern = read_pattern(file.data, file.name)
        except ValueError:
            raise ValueError(f"{file.name}: {error}") from None
        return pattern, note(f"Your overrides do not fit this file, and are not used. {error}", warning=True)


def chosen(pattern: PatternFile, number: int, name: str) -> tuple[Cut, Panel | None]:
    """The cut of that name or else the listed one of that number, and a warning if the name is unknown.

    Of several cuts of one name, that at the listed one's frequency is taken.
    """
    listed = pattern.cuts[min(number, len(pattern.cuts)) - 1]
    try:
        found = pattern.named(name) if name.strip() else [listed]
    except ValueError as error:
        return listed, note(str(error), warning=True)
    family = listed.name.rpartition(", ")[0]
    return next((cut for cut in found if cut.name.rpartition(", ")[0] == family), found[0]), None


def span_of(cut: Cut, *, zoomed: bool = False) -> Span:
    """The angles to draw: the whole cut with its beam clear of the ends, or six widths on each side."""
    found = measured(cut)
    centre = found.direction_deg or 0.0
    low, high = (float(angle) for angle in cut.angle_deg[[0, -1]])
    if cut.closed:
        low, high = (0.0, 360.0) if 120 < centre % 360 < 240 else (-180.0, 180.0)
        centre = (centre - low) % 360 + low
    if not zoomed or not found.beamwidth_deg or 12 * found.beamwidth_deg >= high - low:
        return low, high
    return centre - 6 * found.beamwidth_deg, centre + 6 * found.beamwidth_deg


@lru_cache(maxsize=8)
def trace(cut: Cut, span: Span) -> views.Trace:
    """The samples within `span` degrees, relative to their peak, with the parameters to mark."""
    found, turns = measured(cut), (-360, 0, 360) if cut.closed else (0,)
    angle, level = (
        np.radians(np.add.outer(turns, cut.angle_deg).ravel()),
        np.tile(cut.relative_db, len(turns)),
    )
    first, last = np.searchsorted(angle, np.radians(span) + [-1e-9, 1e-9])
    angle, level = angle[first:last], level[first:last]

    def placed(degrees: float | None) -> float | None:
        middle = sum(span) / 2
        return None if degrees is None else float(np.radians((degrees - middle + 180) % 360 - 180 + middle))

    direction = placed(found.direction_deg)
    marked = (
        None
        if direction is None
        else patterns.Cut(
            direction=direction,
            peak=1.0,
            half_power=(placed(found.half_power_deg[0]), placed(found.half_power_deg[1])),
            beamwidth=found.beamwidth_deg and float(np.radians(found.beamwidth_deg)),
            sidelobe_db=found.sidelobe_db,
            sidelobe_direction=placed(found.sidelobe_deg),
        )
    )
    if angle.size <= 4000:
        return views.Trace(angle, level, marked, "File")
    step = np.ptp(angle) / angle.size
    return views.trace(
        lambda at: from_db(np.interp(at, angle, level)),
        "File",
        span=span,
        resolution=6 * step,
        parameters=marked,
    )


@lru_cache(maxsize=8)
def _reference(aperture: Aperture) -> patterns.Cut:
    shape = aperture(100)
    return shape.cut() if isinstance(shape, Circle) else shape.parameters()


def matching_size(aperture: Aperture, found: CutParameters) -> float | None:
    """The size in wavelengths at which the aperture, facing the beam, has the measured width."""
    width = _reference(aperture).beamwidth
    if not width or not found.beamwidth_deg or not 0.01 < found.beamwidth_deg < 180:
        return None
    return float(100 * np.sin(width / 2) / np.sin(np.radians(found.beamwidth_deg / 2)))


def overlay(aperture: Aperture, size: float, cut: Cut, span: Span) -> m.Mark:
    """The front half of an aperture's pattern, turned to face the cut's beam."""
    middle = sum(span) / 2
    centre = ((measured(cut).direction_deg or 0.0) - middle + 180) % 360 - 180 + middle
    reach = min(90, span[1] - span[0], 3000 / size)
    shown = views.trace(aperture(size).power, span=(-reach, reach), resolution=1 / size)
    angle = centre + np.degrees(shown.angle)
    inside = (span[0] <= angle) & (angle <= span[1])
    return m.line(angle, shown.level, "Aperture", role="theory", dash="dashed", width=1.5, where=inside)


@lru_cache(maxsize=2)
def solid(sphere: Sphere, floor: float) -> Panel:
    """The whole pattern on a grid coarse enough to turn; each node takes its highest sample."""
    rows, columns = (np.arange(0, size, -(-size // 72)) for size in sphere.level_db.shape)
    level = np.maximum.reduceat(np.maximum.reduceat(sphere.level_db, rows), columns, axis=1)
    power = from_db(np.c_[level, level[:, 0]] - level.max())
    theta, phi = np.radians(sphere.theta_deg[rows]), np.radians(sphere.phi_deg[np.r_[columns, 0]])
    return views.solid(lambda *_: power, theta=theta, phi=phi, floor=floor, title="The whole pattern")


def entries(pattern: PatternFile, cut: Cut) -> dict[str, Entry]:
    """A cut's parameters by their names on the screen."""
    found, sphere = measured(cut), pattern.spheres.get(cut.name)
    return {
        **{
            name: (getattr(found, key), unit, found.reasons.get(key, ""))
            for name, (key, unit) in _QUANTITIES.items()
        },
        "Peak level": (found.peak_db, "dB", "the cut lies in a null"),
        "Directivity": (sphere.directivity_dbi if sphere else None, "dBi", "needs the whole sphere"),
    }


def listing(pattern: PatternFile, cut: Cut) -> Panel | None:
    """The principal cuts by number, with `cut` stressed; None if the file has only one."""
    listed = pattern.cuts[:MOST_LISTED]
    if len(pattern.all_cuts) == 1:
        return None
    rows: list[list[Entry]] = [
        [
            f"{number}. {each.name}",
            *((getattr(measured(each), key), unit) for key, unit in _QUANTITIES.values()),
        ]
        for number, each in enumerate(listed, 1)
    ]
    more = len(pattern.all_cuts) - len(listed)
    return table(
        ["Cut", *_QUANTITIES],
        rows,
        title="Click a cut to plot it" + (f", or type the name of one of {more} more" if more else ""),
        highlight=listed.index(cut) if cut in listed else None,
        picks=[{"number": number, "name": ""} for number in range(1, len(listed) + 1)],
    )


def summary(pattern: PatternFile) -> bytes:
    """The parameters of every cut, as CSV."""
    header = ["Cut", *(f"{name} ({unit})" for name, (_, unit) in _QUANTITIES.items())]
    found = ((cut.name, cut.parameters()) for cut in pattern.all_cuts)
    return write_csv(
        [header, *([name, *(getattr(each, key) for key, _ in _QUANTITIES.values())] for name, each in found)]
    )
