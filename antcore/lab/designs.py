"""Views of synthesised designs, for the lectures on synthesis and their workbench.

Each takes one design, or several by name. A design that double precision no longer supports is not
drawn: its plots say so, and `readout` gives the reason. Plots pass `wide` and `height` on to `plot`.
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal

import numpy as np

from antcore.lab import marks as m
from antcore.lab.panels import Axis, Entry, Panel, note, number, plot, table, values
from antcore.synthesis import Design
from antcore.synthesis.desired import sample
from antcore.units import Complex, Real, field_db

Designs = Design | Mapping[str, Design]
Part = Literal["magnitude", "real", "db"]

_LOST = "lost to rounding"


def _named(designs: Designs) -> Mapping[str, Design]:
    return {"Realised R": designs} if isinstance(designs, Design) else designs


def _drawable(designs: Designs) -> Iterator[tuple[str, Design, m.Role]]:
    for index, (name, design) in enumerate(_named(designs).items()):
        if design.trusted:
            yield name, design, m.SERIES[index % len(m.SERIES)]


def _plot(designs: Designs, x: Axis, y: Axis, *marks: m.Mark | None, title: str, **layout: Any) -> Panel:
    named = _named(designs)
    lost = [name for name, design in named.items() if not design.trusted]
    notices = []
    if lost:
        words = "Beyond double precision" + (f": {', '.join(lost)}" if len(named) > 1 else "")
        top = y.low + 0.9 * (y.high - y.low)
        notices = [m.text((x.low + x.high) / 2, top, words, role="warning", baseline="top", backed=True)]
    return plot(x, y, *marks, *notices, title=title, **layout)


def _part(field: Complex, part: Part, floor: float) -> Real:
    if part == "db":
        return field_db(field, floor=floor - 20)
    return np.abs(field) if part == "magnitude" else field.real


def visible(
    designs: Designs,
    *marks: m.Mark | None,
    part: Part = "magnitude",
    low: float | None = None,
    high: float | None = None,
    title: str = "What the far field sees",
    **layout: Any,
) -> Panel:
    """Desired and realised patterns against θ in degrees; `marks` are drawn beneath them."""
    first = next(iter(_named(designs).values()))
    longest = max(design.size for design in _named(designs).values())
    degrees = np.linspace(-90, 90, 2 * int(np.clip(16 * longest, 270, 2000)) + 1)
    theta = np.radians(degrees)
    label, bottom, top = {
        "magnitude": ("Field |R|", 0.0, 1.25),
        "real": ("Field R", -0.4, 1.25),
        "db": ("Level (dB)", -50.0, 5.0),
    }[part]
    y = Axis(label, bottom if low is None else low, top if high is None else high)
    curves = [
        m.line(degrees, _part(design.towards(theta), part, y.low), name, role=role)
        for name, design, role in _drawable(designs)
    ]
    if first.desired is not None:
        wanted = _part(sample(first.desired, first.z0 * np.sin(theta)), part, y.low)
        curves.insert(0, m.line(degrees, wanted, "Desired D", role="desired"))
    x = Axis("Angle θ (°)", -90, 90, ticks={angle: number(angle) for angle in range(-90, 91, 30)})
    return _plot(designs, x, y, *marks, *curves, title=title, **layout)


def reactive_space(reach: float, edge: float = 1.0) -> m.Mark:
    """The strips from ±`edge` out to ±`reach`."""
    return m.shade([-reach, edge], [-edge, reach], "Reactive space")


def whole_axis(
    designs: Designs,
    *marks: m.Mark | None,
    reach: float = 4.0,
    low: float = -50.0,
    high: float = 100.0,
    title: str = "The whole axis",
    **layout: Any,
) -> Panel:
    """Patterns in dB against z/z₀ out to ±`reach`: the visible part is −1…1, whatever the size."""
    first = next(iter(_named(designs).values()))
    lobes = 2 * reach * max(design.size for design in _named(designs).values())
    u = np.linspace(-reach, reach, 2 * int(np.clip(5 * lobes, 400, 2000)) + 1)
    u = np.union1d(u, np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201)) * min(reach, 1))
    curves = [
        m.line(u, _part(design.pattern(design.z0 * u), "db", low), name, role=role)
        for name, design, role in _drawable(designs)
    ]
    if first.desired is not None:
        seen = u[np.abs(u) <= 1]
        wanted = _part(sample(first.desired, first.z0 * seen), "db", low)
        curves.insert(0, m.line(seen, wanted, "Desired D", role="desired"))
    axes = Axis("z/z₀ (sin θ where visible)", -reach, reach), Axis("Level (dB)", low, high)
    return _plot(designs, *axes, reactive_space(reach), *marks, *curves, title=title, **layout)


def excitation(
    designs: Designs,
    *marks: m.Mark | None,
    high: float | None = None,
    title: str = "Excitation",
    **layout: Any,
) -> Panel:
    """F along the line: the real and imaginary parts of one design, or the amplitudes of several.

    Excitations differ by many powers of ten, so unless the axis is fixed by `high` each is drawn
    over its own peak, which the plot gives in words.
    """
    y = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 801))  # superdirective ones crowd towards the ends
    single = isinstance(designs, Design)
    curves = []
    for name, design, role in _drawable(designs):
        field = design.excitation(y)
        peak = float(np.abs(field).max())
        field = field if high else field / (peak or 1.0)
        if not single:
            curves.append(m.line(y, np.abs(field), name, role=role))
            continue
        curves.append(m.line(y, field.real, "Real part"))
        if np.abs(field.imag).max() > 1e-3 * np.abs(field).max():
            curves.append(m.line(y, field.imag, "Imaginary part", role="second"))
        if not high:
            curves.append(m.text(0, 1.08, f"peak |F| = {number(peak, digits=3)}"))
    top = high or (1.35 if single else 1.1)
    label = ("F" if single else "|F|") + ("" if high else " ÷ its peak")
    axes = Axis("Position y = 2x/L", -1, 1), Axis(label, -(high or 1.1) if single else 0, top)
    return _plot(designs, *axes, m.rule(y=0), *marks, *curves, title=title, **layout)


def phases(designs: Designs, *, title: str = "Phase of the excitation", **layout: Any) -> Panel:
    """The phase of F in degrees, to go with the amplitudes that `excitation` draws."""
    y = np.linspace(-1, 1, 801)
    curves = []
    for name, design, role in _drawable(designs):
        field = design.excitation(y)
        phase = np.degrees(np.angle(field * np.exp(-1e-6j)))  # so that a negative number is always +180°
        steady = np.r_[True, np.abs(np.diff(phase)) < 150] & (np.abs(field) > 1e-9 * np.abs(field).max())
        curves.append(m.line(y, phase, name, role=role, where=steady))
    ticks: dict[float, str] = {angle: number(angle) for angle in range(-180, 181, 90)}
    axes = Axis("Position y = 2x/L", -1, 1), Axis("Phase (°)", -195, 195, ticks=ticks)
    return _plot(designs, *axes, *curves, title=title, **layout)


def entries(design: Design) -> dict[str, Entry]:
    """RMS deviation, total power and Q, for a read-out."""
    deviation = design.deviation
    found: dict[str, Entry] = {
        "RMS deviation": (None if deviation is None else 100 * deviation, "%", "nothing is asked for"),
        "Total power P": design.power,
        "Quality factor Q": (design.quality, "", "nothing is radiated"),
    }
    return found if design.trusted else dict.fromkeys(found, (None, "", _LOST))


def caution(designs: Designs) -> Panel | None:
    """The warning of the first design that is not to be trusted, if there is one."""
    warning = next((design.warning for design in _named(designs).values() if design.warning), None)
    return note(warning, warning=True) if warning else None


def readout(designs: Designs, more: Mapping[str, Entry] | None = None) -> list[Panel]:
    """The figures of merit and `more`: a row for one design, a table for several; then any warning."""
    if isinstance(designs, Design):
        extra = dict(more or {}) if designs.trusted else dict.fromkeys(more or {}, (None, "", _LOST))
        panels = [values(entries(designs) | extra)]
    else:
        rows = {name: entries(design) for name, design in designs.items()}
        header = ["Design", *next(iter(rows.values()))]
        panels = [table(header, [[name, *row.values()] for name, row in rows.items()])]
        panels += [values(more)] if more else []
    return [*panels, *filter(None, [caution(designs)])]
