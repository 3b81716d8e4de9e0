"""Polar plots. The grid is made of ordinary marks, so a polar plot zooms and pins like any other."""

from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from antcore.lab import marks as m
from antcore.lab.panels import Axis, Panel, number, plot
from antcore.units import Real


def polar_plot(
    angle: Axis,
    radius: Axis,
    *marks: m.Mark | None,
    zero: Literal["top", "right", "horizon"] = "top",
    title: str = "",
    wide: bool = False,
    height: float | None = None,
) -> Panel:
    """Lines, points, polygons, text and rules, given with x in degrees and y along the radius.

    `angle` may be any sector. From the top it runs clockwise; from the right, anticlockwise; from
    the horizon, which is also on the right, downwards. Whatever lies under `radius.low` is at the centre.
    """

    def place(degrees: ArrayLike, reach: ArrayLike) -> tuple[Real, Real]:
        along, across = (np.asarray(reach) * f(np.radians(degrees)) for f in (np.cos, np.sin))
        return (across, along) if zero == "top" else (along, across if zero == "right" else -across)

    def reach(level: ArrayLike) -> Real:
        return np.clip((np.asarray(level) - radius.low) / (radius.high - radius.low), 0, 1.04)

    arc = np.linspace(angle.low, angle.high, 121)

    def bend(mark: m.Mark) -> m.Mark:
        if mark.glyph in ("vrule", "hrule"):
            spokes = (place([a, a], [0, 1]) for a in mark.data.get("x", ()))
            rings = (place(arc, reach(level)) for level in mark.data.get("y", ()))
            return m.lines([*spokes, *rings], mark.label, role=mark.role, dash=mark.style["dash"], width=1.5)
        degrees, level = mark.data["x"], mark.data["y"]
        x, y = place(degrees, reach(level))
        hover = {angle.label: degrees, radius.label: level}
        return replace(mark, data={**mark.data, "x": x, "y": y}, hover=hover)

    span = angle.high - angle.low
    stride = 30 if span > 100 else 15
    spokes = np.arange(np.ceil(angle.low / stride), np.floor(angle.high / stride) + 1) * stride
    spokes = spokes[int(angle.low < 0) :][:12] if span >= 360 else spokes
    extent = radius.high - radius.low
    count = next((n for n in (4, 5, 3, 6, 7) if float(f"{extent / n:.1g}") == round(extent / n, 9)), 4)
    rings = radius.low + extent * np.arange(1, count + 1) / count
    grid = [*(place(arc, reach(level)) for level in rings), *(place([a, a], [0, 1]) for a in spokes)]
    names = [f"{level:g}".replace("-", "−") for level in rings]
    scale = place(angle.low if span < 360 else 255 if zero == "top" else 195, reach(rings))
    under = span < 360 and abs(scale[1][-1]) < 1e-9  # the scale lies along the foot of a half disc
    outline = np.array(place(np.r_[arc, 0], np.r_[np.ones_like(arc), 0]))
    (left, bottom), (right, top) = outline.min(axis=1), outline.max(axis=1)
    return plot(
        Axis("", left - 0.3, right + 0.3),
        Axis("", bottom - 0.2, top + 0.2),
        m.lines(grid, role="guide", alpha=0.3),
        m.text(*place(spokes, 1.14), [number(int(a), "°") for a in spokes], role="guide", baseline="middle"),
        m.text(*scale, names, role="guide", baseline="top" if under else "middle", offset=(0, -5 * under)),
        *(bend(mark) for mark in marks if mark is not None),
        title=title or radius.label,
        equal=True,
        bare=True,
        wide=wide,
        height=height or (1.15 if span > 200 else 1.0),
    )
