"""The Smith chart: the plane of the reflection coefficient Γ, ruled in impedance."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import lines
from antcore.lab import marks as m
from antcore.lab.panels import Axis, Panel, plot

_VALUES = (0.2, 0.5, 1, 2, 5)


def locus(reflection: ArrayLike, label: str = "", **style: Any) -> m.Mark:
    """A curve through these values of Γ; `style` goes to `line`."""
    gamma = np.asarray(reflection)
    return m.line(gamma.real, gamma.imag, label, **style)


def spot(reflection: ArrayLike, label: str = "", **style: Any) -> m.Mark:
    """Markers at these values of Γ; `style` goes to `points`."""
    gamma = np.asarray(reflection)
    return m.points(gamma.real, gamma.imag, label, **style)


def chart(*marks: m.Mark | None, line: float = 50.0, vswr: float | None = 2.0, **layout: Any) -> Panel:
    """Marks in the Γ plane on a chart for a feeder of `line` ohms, with the circle of one `vswr`.

    Hovering over a curve or a marker gives its impedance; `layout` goes to `plot`.
    """

    def with_ohms(mark: m.Mark) -> m.Mark:
        if mark.glyph not in ("line", "points"):
            return mark
        gamma = mark.data["x"] + 1j * mark.data["y"]
        ohms = lines.impedance(np.nan_to_num(gamma) * (1 - 1e-12), line)
        return replace(mark, hover={"R (Ω)": ohms.real, "X (Ω)": ohms.imag, "|Γ|": np.abs(gamma)})

    rim, *grid = lines.smith_grid(_VALUES, points=61)
    values = np.array(_VALUES)
    along, around = lines.reflection(values, 1).real, 1.12 * lines.reflection(1j * np.r_[values, -values], 1)
    reactances = [f"{sign}j{value * line:g}" for sign in "+−" for value in values]
    circle = None
    if vswr is not None:
        circle = locus(rim * lines.reflection(vswr, 1), f"VSWR {vswr:g}", role="desired", width=1)
    return plot(
        Axis("Re Γ", -1.3, 1.3),
        Axis("Im Γ", -1.2, 1.2),
        m.lines([(curve.real, curve.imag) for curve in grid], role="guide", alpha=0.35),
        locus(rim, role="guide"),
        m.text(
            along, 0, [f"{value * line:g}" for value in values], role="guide", baseline="top", offset=(0, -3)
        ),
        m.text(around.real * 1.04, around.imag, reactances, role="guide", baseline="middle"),
        circle,
        *(with_ohms(mark) for mark in marks if mark is not None),
        **{"title": "Smith chart (Ω)", "equal": True, "bare": True, "height": 1.15, **layout},
    )
