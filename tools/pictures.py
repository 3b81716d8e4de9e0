"""A plot as a small SVG with no axes or words, for a card on the home page."""

import base64
import io
import re
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image

from antcore.lab import Mark, Panel
from antcore.lab.assets import STATIC
from antcore.units import Real

WIDTH, HEIGHT = 320, 160

# Cards are dark in both themes, so the later, dark definition of each colour is the one kept.
_COLOURS = dict(re.findall(r"--ac-(\w+): (#\w+)", (STATIC / "colours.css").read_text()))
_PALETTES = dict(re.findall(r"(\w+): \[(\"#.*)\]", (STATIC / "glyphs.js").read_text()))

Place = Callable[[ArrayLike, ArrayLike], tuple[Real, Real]]


def _placing(panel: Panel) -> Place:
    x, y = panel.content["x"], panel.content["y"]
    width: float = WIDTH
    height: float = HEIGHT if panel.content["marks"][0].glyph == "image" else HEIGHT - 20
    if panel.content["equal"]:
        aspect = abs((x["high"] - x["low"]) / (y["high"] - y["low"]))
        fit = max if height == HEIGHT else min  # a map fills the card; a drawing fits inside it
        height = fit(HEIGHT * 1.15 if panel.content["bare"] else height, WIDTH / aspect)
        width = height * aspect

    def share(values: ArrayLike, axis: dict[str, float]) -> Real:
        low, high, points = (np.asarray(item, dtype=float) for item in (axis["low"], axis["high"], values))
        if axis["log"]:
            low, high, points = (np.log(np.maximum(item, 1e-300)) for item in (low, high, points))
        return np.clip((points - low) / (high - low), -1, 2) - 0.5

    return lambda xs, ys: (WIDTH / 2 + width * share(xs, x), HEIGHT / 2 - height * share(ys, y))


def _path(x: Real, y: Real) -> str:
    words, last = [], None
    for point in zip(x, y, strict=True):
        if np.isnan(point).any():
            last = None
        elif last is None or np.hypot(*np.subtract(point, last)) > 1.2:
            words.append(f"{'M' if last is None else 'L'}{point[0]:.1f} {point[1]:.1f}")
            last = point
    return "".join(words)


def _map(mark: Mark, place: Place) -> str:
    style, values = mark.style, mark.data["values"][::-1]
    stops = np.array(
        [list(bytes.fromhex(stop)) for stop in re.findall(r"#(\w+)", _PALETTES[style["palette"]])]
    )
    levels = np.linspace(style["low"], style["high"], len(stops))
    channels = [np.interp(np.nan_to_num(values, nan=style["low"]), levels, stop) for stop in stops.T]
    jpeg = io.BytesIO()
    Image.fromarray(np.dstack(channels).astype(np.uint8)).save(jpeg, "JPEG", quality=88)
    left, bottom, across, up = style["box"]
    x, y = place([left, left + across], [bottom + up, bottom])
    return (
        f'<image x="{x[0]:.1f}" y="{y[0]:.1f}" width="{x[1] - x[0]:.1f}" height="{y[1] - y[0]:.1f}"'
        ' preserveAspectRatio="none"'
        f' href="data:image/jpeg;base64,{base64.b64encode(jpeg.getvalue()).decode()}"/>'
    )


def _shape(mark: Mark, place: Place) -> str:
    data, colour, alpha = mark.data, _COLOURS[mark.role], mark.style.get("alpha", 1)
    if mark.glyph == "image":
        return _map(mark, place)
    if mark.glyph in ("points", "handles"):
        dots = zip(*place(data["x"], data["y"]), strict=True)
        size = mark.style.get("size", 8) * 0.7
        path = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in dots)
        return f'<path d="{path}" stroke="{colour}" stroke-width="{size:.1f}" stroke-linecap="round"/>'
    corners = {
        "line": [("x", "y")],
        "polygon": [("x", "y")],
        "segments": [("x0", "y0"), ("x1", "y1")],
        "bars": [("left", "bottom"), ("left", "top"), ("right", "top"), ("right", "bottom")],
    }.get(mark.glyph)
    if not corners:
        return ""
    gap = [np.full_like(data[corners[0][0]], np.nan)] if len(corners) > 1 else []
    x, y = (np.column_stack([data[corner[axis]] for corner in corners] + gap).ravel() for axis in (0, 1))
    if mark.glyph in ("polygon", "bars"):
        return f'<path d="{_path(*place(x, y))}" fill="{colour}" opacity="{alpha}"/>'
    dash = "" if mark.style["dash"] == "solid" else ' stroke-dasharray="4 3"'
    width = mark.style["width"] * 0.8
    stroke = f'stroke="{colour}" stroke-width="{width:.1f}" opacity="{alpha}"{dash}'
    return f'<path d="{_path(*place(x, y))}" {stroke}/>'


def picture(panel: Panel) -> str:
    place = _placing(panel)
    shapes = "\n".join(filter(None, (_shape(mark, place) for mark in panel.content["marks"])))
    frame = f'viewBox="0 0 {WIDTH} {HEIGHT}" fill="none" stroke-linejoin="round"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>\n{shapes}\n</svg>\n'
