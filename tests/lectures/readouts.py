"""Read a lecture's figures as a student would."""

import re
from functools import cache

from antcore.lab.notebooks import figures


@cache
def _figures(lecture):
    return {figure.name: figure for figure in figures(f"lectures/{lecture}.ipynb").values()}


def _value(text):
    number = re.fullmatch(r"(−?[\d.]+)(°| \S+)?", text)
    return float(number[1].replace("−", "-")) if number else text


def read(lecture, name, preset=None, **changes):
    """The read-outs of a figure by their labels, in a preset with changes; numbers lose their units."""
    figure = _figures(lecture)[name]
    panels = figure(**((figure.presets[preset] if preset else {}) | changes))
    items = (item for panel in panels if panel.kind == "readout" for item in panel.content["items"])
    return {item["label"]: _value(item["text"]) for item in items}
