"""Ready-made views of radiation patterns: cuts, maps, solids and their parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from antcore.apertures import LineSource
from antcore.lab import marks as m
from antcore.lab.panels import Axis, Entry, Panel, number, plot, surface, values
from antcore.lab.polar_grid import polar_plot
from antcore.patterns import Cut
from antcore.units import Real, power_db

_PER_LOBE = 12  # samples across the narrowest lobe
_MOST_POINTS = 4000  # past this, each run of samples is drawn by its lowest and highest


@dataclass(frozen=True)
class Trace:
    """A cut ready to draw: angles in radians, levels in dB, and the parameters to mark, if any."""

    angle: Real
    level: Real
    parameters: Cut | None = None
    label: str = "Pattern"
    role: m.Role = "realised"


def trace(
    pattern: LineSource | Callable[[Real], ArrayLike],
    label: str = "Pattern",
    *,
    role: m.Role = "realised",
    span: tuple[float, float] = (-90, 90),
    resolution: float = 0.1,
    parameters: Cut | None = None,
    peak: float | None = None,
) -> Trace:
    """Sample a line source, or a function that gives power against angle in radians, over `span` degrees.

    For a function, `resolution` is the width of its narrowest lobe in radians and `parameters` are what
    to mark. Levels are relative to the power `peak`, by default the pattern's own.
    """
    if isinstance(pattern, LineSource):
        source, parameters, resolution = pattern, pattern.parameters(), 1 / pattern.size
        pattern = lambda angle: np.abs(source.pattern(angle)) ** 2  # noqa: E731
    low, high = np.radians(span)
    count = max(721, int(_PER_LOBE * (high - low) / resolution) | 1)
    angle = np.linspace(low, high, count if count < _MOST_POINTS else max(_MOST_POINTS - 1, count // 2))
    power = np.asarray(pattern(angle), dtype=float)
    if angle.size > _MOST_POINTS:
        run = -(-2 * angle.size // _MOST_POINTS)
        runs = np.pad(power, (0, -power.size % run), mode="edge").reshape(-1, run)
        starts = np.arange(0, power.size, run)
        kept = np.unique([starts + runs.argmin(axis=1), starts + runs.argmax(axis=1)])
        angle, power = angle[kept], power[kept]
    peak = peak or (parameters.peak if parameters else power.max()) or 1.0
    return Trace(angle, power_db(power / peak, floor=-200), parameters, label, role)


Item = LineSource | Trace | m.Mark | None


def _annotations(shown: Trace, span: tuple[float, float], *, words: bool) -> list[m.Mark]:
    """The half-power width and the highest side lobe of a trace."""
    if not (found := shown.parameters):
        return []

    def inside(angle: float) -> float:
        return (
            (np.degrees(angle) - span[0]) % 360 + span[0] if span[1] - span[0] >= 360 else np.degrees(angle)
        )

    top = float(np.interp(inside(found.direction), np.degrees(shown.angle), shown.level))
    top = max(top, shown.level.max()) if span[0] <= inside(found.direction) <= span[1] else 0.0
    middle, marks = sum(span) / 2, []
    if edges := [inside(edge) for edge in found.half_power if edge is not None]:
        half = top - 10 * np.log10(2)
        marks.append(m.points(edges, half, "Half power", role="theory", size=7))
        if words and found.beamwidth is not None:
            if edges[0] < edges[-1]:
                marks.append(m.segments(edges[0], half, edges[-1], half, role="theory"))
            side = 1 if np.mean(edges) <= middle + 1e-6 else -1  # the words go where there is room
            at = np.clip(max(edges) if side > 0 else min(edges), *span)
            side *= 1 if side * (at - middle) < 0.3 * (span[1] - span[0]) else -1
            width = number(float(np.degrees(found.beamwidth)), "°", digits=3)
            align: Literal["left", "right"] = "left" if side > 0 else "right"
            marks.append(
                m.text(at, half, width, role="theory", align=align, offset=(7 * side, -3), backed=True)
            )
    if found.sidelobe_db is not None and found.sidelobe_direction is not None:
        at, level = inside(found.sidelobe_direction), top + found.sidelobe_db
        marks.append(m.points(at, level, "Highest side lobe", role="third", marker="diamond", size=11))
        if words and found.sidelobe_db < -6:
            outward = at > inside(found.direction)
            rightward = outward if abs(at - middle) < 0.32 * (span[1] - span[0]) else at < middle
            marks.append(
                m.text(
                    at, level, number(found.sidelobe_db, "dB", digits=3), role="third", backed=True,
                    align="left" if rightward else "right", offset=(5 if rightward else -5, 4),
                )
            )  # fmt: skip
    return marks


def _marks(items: tuple[Item, ...], span: tuple[float, float], marked: bool, words: bool) -> list[m.Mark]:
    drawn = [trace(item, span=span) if isinstance(item, LineSource) else item for item in items if item]
    first = next((item for item in drawn if isinstance(item, Trace) and item.parameters), None)
    marks = [
        m.line(np.degrees(item.angle), item.level, item.label, role=item.role)
        if isinstance(item, Trace)
        else item
        for item in drawn
    ]
    return marks + (_annotations(first, span, words=words) if first and marked else [])


def cut(
    *items: Item,
    span: tuple[float, float] = (-90, 90),
    floor: float = -40,
    top: float = 0,
    angle: str = "Angle θ (°)",
    level: str = "Power (dB)",
    marked: bool = True,
    **layout: Any,
) -> Panel:
    """Patterns in dB against degrees, with any further marks; `layout` goes to `plot`.

    The width and the highest side lobe are marked on the first pattern that has parameters.
    """
    axes = Axis(angle, *span), Axis(level, floor, top + (top - floor) / 16)
    return plot(*axes, *_marks(items, span, marked, words=True), **layout)


def polar(
    *items: Item,
    span: tuple[float, float] = (-90, 90),
    floor: float = -40,
    top: float = 0,
    angle: str = "Angle θ (°)",
    level: str = "Power (dB)",
    marked: bool = True,
    **layout: Any,
) -> Panel:
    """The same as `cut` on a polar grid; `layout` goes to `polar_plot`."""
    marks = _marks(items, span, marked, words=False)
    if first := next((mark for mark in marks if mark.glyph == "line" and mark.role == "realised"), None):
        x, y = first.data["x"], np.nan_to_num(first.data["y"], nan=floor)
        marks.insert(0, m.polygon(np.r_[x, x[-1]], np.r_[y, floor], alpha=0.13))
    return polar_plot(Axis(angle, *span), Axis(level, floor, top), *marks, **layout)


def uv_map(
    power: Callable[[Real, Real], ArrayLike],
    *marks: m.Mark | None,
    reach: float = 1.0,
    centre: tuple[float, float] = (0.0, 0.0),
    count: int = 161,
    floor: float = -40,
    peak: float | None = None,
    **layout: Any,
) -> Panel:
    """A map in dB of `power(u, v)` within `reach` of `centre`; u comes as a row and v as a column.

    Invisible space is left blank, unless `reach` is above 1, when its border is drawn.
    """
    u, v = (middle + np.linspace(-reach, reach, count) for middle in centre)
    grid = np.broadcast_to(np.asarray(power(u[None, :], v[:, None]), dtype=float), (count, count))
    shown = np.hypot(u[None, :], v[:, None]) <= (np.inf if reach > 1 else 1)
    level = power_db(np.where(shown, grid, 0) / (peak or grid[shown].max() or 1), floor=-200)
    turn = np.linspace(0, 2 * np.pi, 181)
    return plot(
        Axis("u = sin θ cos φ", u[0], u[-1]),
        Axis("v = sin θ sin φ", v[0], v[-1]),
        m.image(u, v, level, "Power (dB)", low=floor, high=0, where=shown),
        m.line(np.cos(turn), np.sin(turn), role="guide", width=2),
        *marks,
        **{"equal": True, "height": 1.2, **layout},
    )


def solid(
    power: Callable[[Real, Real], ArrayLike],
    *,
    theta: ArrayLike | None = None,
    phi: ArrayLike | None = None,
    sphere: bool = False,
    floor: float = -40,
    **layout: Any,
) -> Panel:
    """`power(θ, φ)` as a body whose radius is the level in dB, θ from the z axis; the reader turns it.

    It covers the half-space, or the `sphere`. For narrow lobes give your own grid, in radians.
    """
    theta = np.linspace(0, np.pi if sphere else np.pi / 2, 61) if theta is None else theta
    phi = np.linspace(0, 2 * np.pi, 73) if phi is None else phi
    theta, phi = np.meshgrid(theta, phi, indexing="ij")
    grid = np.asarray(power(theta, phi), dtype=float)
    level = power_db(grid / (grid.max() or 1), floor=floor)
    r = 1 - level / floor
    x, y, z = r * np.sin(theta) * np.cos(phi), r * np.sin(theta) * np.sin(phi), r * np.cos(theta)
    return surface(x, y, z, level, "Power (dB)", low=floor, high=0, **layout)


def entries(parameters: Cut) -> dict[str, Entry]:
    """A cut's parameters by their names on the screen, for a read-out or a table's column."""

    def entry(name: str, unit: str) -> Entry:
        value = getattr(parameters, name)
        if value is not None and unit == "°":
            value = round(float(np.degrees(value)), 7)
        return value, unit, parameters.reasons.get(name, "")

    found = {
        "Direction": entry("direction", "°"),
        "Half-power width": entry("beamwidth", "°"),
        "Side-lobe level": entry("sidelobe_db", "dB"),
    }
    if parameters.flat:
        found["Direction"] = None, "°", "no direction stands out"
    if hasattr(parameters, "directivity"):
        found["Directivity"] = entry("directivity", "")
    return found


def readout(*sources: Cut | Mapping[str, Entry], title: str = "") -> Panel:
    """A row of named values, from a cut's parameters and from mappings.

    A value is text, a number, (number, unit), or (number or None, unit, why there is none).
    """
    merged: dict[str, Entry] = {}
    for source in sources:
        merged |= entries(source) if isinstance(source, Cut) else source
    return values(merged, title=title)
