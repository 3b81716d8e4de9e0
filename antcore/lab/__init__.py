"""The figure kit. A figure is a pure function from control values to panels; see docs/writing.md.

- The kit, whose names are gathered here: `figures`, `controls`, `panels`, `marks`, `patterns`, `polar_grid`.
- Its machinery: `widget`, `frames`, `assets`, `progress`, `notebooks`, and the browser's side in `static/`.
- Views for one topic, which a notebook imports by name and the kit never does: `designs` (synthesis),
  `measurement`, `pattern_files`, `smith`, `radio` (paths and budgets) and `link_bench`.
"""

from antcore.lab.controls import Angle, Choice, Control, File, Integer, Samples, Slider, Text, Toggle, Upload
from antcore.lab.figures import Figure, figure
from antcore.lab.marks import (
    SERIES,
    Mark,
    band,
    bars,
    contours,
    handles,
    image,
    line,
    lines,
    points,
    polygon,
    rule,
    segments,
    shade,
    text,
)
from antcore.lab.panels import Axis, Panel, download, note, number, plot, round_up, surface, table
from antcore.lab.patterns import Trace, cut, entries, polar, readout, solid, trace, uv_map
from antcore.lab.polar_grid import polar_plot

__all__ = [
    "SERIES", "Angle", "Axis", "Choice", "Control", "Figure", "File", "Integer", "Mark", "Panel", "Samples",
    "Slider", "Text", "Toggle", "Trace", "Upload", "band", "bars", "contours", "cut", "download", "entries",
    "figure", "handles", "image", "line", "lines", "note", "number", "plot", "points", "polar", "polar_plot",
    "polygon", "readout", "round_up", "rule", "segments", "shade", "solid", "surface", "table", "text",
    "trace", "uv_map",
]  # fmt: skip
