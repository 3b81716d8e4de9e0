"""Marks: the curves, points, shapes and labels inside a plot, as plain data.

A mark with a `label` is listed in the legend. NaN and infinity are errors; leave a gap with `where=`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from antcore.units import Real

#: Colours by meaning. The first four mean the same in every lecture; the ordinals tell cases apart.
Role = Literal[
    "realised", "desired", "theory", "trial", "second", "third", "fourth", "fifth", "guide", "warning"
]
Dash = Literal["solid", "dashed", "dotted"]
Palette = Literal["heat", "wave", "phase"]

#: The order in which to colour several cases of equal standing.
SERIES: tuple[Role, ...] = ("realised", "second", "third", "fourth", "fifth", "theory")


@dataclass(frozen=True)
class Mark:
    """One Bokeh glyph with its columns. `hover` replaces x and y in the hover read-out and the CSV."""

    glyph: str
    data: Mapping[str, Any]
    label: str = ""
    role: Role = "realised"
    style: Mapping[str, Any] = field(default_factory=dict)
    hover: Mapping[str, Real] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.role not in get_args(Role):
            raise ValueError(f"role is {self.role!r}; it must be one of {', '.join(get_args(Role))}.")


def columns(where: ArrayLike | None = None, **values: ArrayLike) -> dict[str, Real]:
    """Real, finite arrays of one shape, with NaN only where `where` is false."""
    if any(np.iscomplexobj(value) for value in values.values()):
        raise TypeError("a complex array cannot be drawn; take its magnitude, phase or real part")
    arrays = np.broadcast_arrays(*(np.atleast_1d(np.asarray(v, dtype=float)) for v in values.values()))
    if where is not None:
        where = np.broadcast_to(where, arrays[0].shape)
    if not all(np.isfinite(array if where is None else array[where]).all() for array in arrays):
        raise FloatingPointError("the result is not a finite number")
    if where is not None:
        arrays = tuple(np.where(where, array, np.nan) for array in arrays)
    return dict(zip(values, arrays, strict=True))


def line(
    x: ArrayLike,
    y: ArrayLike,
    label: str = "",
    *,
    role: Role = "realised",
    dash: Dash | None = None,
    width: float | None = None,
    alpha: float = 1.0,
    where: ArrayLike | None = None,
) -> Mark:
    """A curve. A desired one is dashed and a trial or guide thin, unless told otherwise."""
    dash = dash or ("dashed" if role == "desired" else "solid")
    width = width or (1.0 if role in ("trial", "guide") else 2.0)
    return Mark("line", columns(where, x=x, y=y), label, role, {"dash": dash, "width": width, "alpha": alpha})


def lines(
    curves: Iterable[tuple[ArrayLike, ArrayLike]],
    label: str = "",
    *,
    role: Role = "trial",
    dash: Dash = "solid",
    width: float = 1.0,
    alpha: float = 0.7,
) -> Mark:
    """A family of (x, y) curves in one colour: realisations, rays, partial beams, contours."""
    gap = {"x": np.array([np.nan]), "y": np.array([np.nan])}
    pieces = [piece for x, y in curves for piece in (columns(x=x, y=y), gap)] or [gap]
    data = {name: np.concatenate([piece[name] for piece in pieces]) for name in "xy"}
    return Mark("line", data, label, role, {"dash": dash, "width": width, "alpha": alpha, "family": True})


def points(
    x: ArrayLike,
    y: ArrayLike,
    label: str = "",
    *,
    role: Role = "realised",
    size: float = 8.0,
    marker: Literal["circle", "square", "diamond", "triangle", "x"] = "circle",
    alpha: float = 1.0,
) -> Mark:
    """Markers, `size` pixels across."""
    return Mark("points", columns(x=x, y=y), label, role, {"size": size, "marker": marker, "alpha": alpha})


def polygon(
    x: ArrayLike, y: ArrayLike, label: str = "", *, role: Role = "realised", alpha: float = 0.2
) -> Mark:
    """A filled shape."""
    return Mark("polygon", columns(x=x, y=y), label, role, {"alpha": alpha})


def band(
    x: ArrayLike,
    low: ArrayLike,
    high: ArrayLike,
    label: str = "",
    *,
    role: Role = "realised",
    alpha: float = 0.2,
) -> Mark:
    """The area between two curves."""
    x, low, high = columns(x=x, low=low, high=high).values()
    return polygon(np.r_[x, x[::-1]], np.r_[high, low[::-1]], label, role=role, alpha=alpha)


def bars(
    x: ArrayLike,
    y: ArrayLike,
    label: str = "",
    *,
    base: ArrayLike = 0.0,
    width: ArrayLike = 0.8,
    horizontal: bool = False,
    role: Role = "realised",
    alpha: float = 0.85,
) -> Mark:
    """Bars from `base` up to y, at x; when `horizontal`, from `base` across to x, at y."""
    x, y, base, width = columns(x=x, y=y, base=base, width=width).values()
    if horizontal:
        edges = {"left": base, "right": x, "bottom": y - width / 2, "top": y + width / 2}
    else:
        edges = {"left": x - width / 2, "right": x + width / 2, "bottom": base, "top": y}
    return Mark("bars", {"x": x, "y": y, **edges}, label, role, {"alpha": alpha})


def segments(
    x0: ArrayLike,
    y0: ArrayLike,
    x1: ArrayLike,
    y1: ArrayLike,
    label: str = "",
    *,
    role: Role = "guide",
    dash: Dash = "solid",
    width: float = 1.5,
) -> Mark:
    """Straight strokes: stems, wires, dimension lines."""
    return Mark("segments", columns(x0=x0, y0=y0, x1=x1, y1=y1), label, role, {"dash": dash, "width": width})


def rule(
    *,
    x: ArrayLike | None = None,
    y: ArrayLike | None = None,
    label: str = "",
    role: Role = "guide",
    dash: Dash = "dotted",
) -> Mark:
    """Lines right across the plot: vertical ones at `x`, or horizontal ones at `y`."""
    style = {"dash": dash, "width": 1.5}
    if x is not None:
        return Mark("vrule", columns(x=x), label, role, style)
    if y is not None:
        return Mark("hrule", columns(y=y), label, role, style)
    raise TypeError("a rule needs x or y")


def shade(
    low: ArrayLike,
    high: ArrayLike,
    label: str = "",
    *,
    axis: Literal["x", "y"] = "x",
    role: Role = "guide",
    alpha: float = 0.13,
) -> Mark:
    """Strips across the plot, for reactive space or (with role "warning") where a model does not hold."""
    data = columns(None, **{f"{axis}0": low, f"{axis}1": high})
    return Mark("vshade" if axis == "x" else "hshade", data, label, role, {"alpha": alpha})


def text(
    x: ArrayLike,
    y: ArrayLike,
    words: str | Sequence[str],
    *,
    role: Role = "desired",
    align: Literal["left", "center", "right"] = "center",
    baseline: Literal["top", "middle", "bottom"] = "bottom",
    offset: tuple[float, float] = (0, 0),
    backed: bool = False,
) -> Mark:
    """Words at points, moved right and up by `offset` pixels; `backed` sets them on the page's colour."""
    data = columns(x=x, y=y)
    words = [words] * data["x"].size if isinstance(words, str) else [str(word) for word in words]
    style = {"align": align, "baseline": baseline, "offset": list(offset), "backed": backed}
    return Mark("text", {**data, "text": words}, "", role, style)


def image(
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    label: str,
    *,
    low: float,
    high: float,
    palette: Palette = "heat",
    where: ArrayLike | None = None,
) -> Mark:
    """A map of `values[row of y, column of x]` on an even, rising grid, with a colour bar named `label`.

    "heat" suits levels, "wave" signed values, and "phase" closes on itself.
    """
    x, y, values = np.ravel(x), np.ravel(y), columns(where, values=values)["values"]
    if values.shape != (y.size, x.size):
        raise TypeError(f"the map is {values.shape}; its axes need {(y.size, x.size)}")
    dx, dy = (float(axis[-1] - axis[0]) / (axis.size - 1) for axis in (x, y))
    box = [float(x[0]) - dx / 2, float(y[0]) - dy / 2, dx * x.size, dy * y.size]
    style = {"box": box, "shape": list(values.shape), "low": low, "high": high, "palette": palette}
    return Mark("image", {"values": values}, label, style=style)


def contours(
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    levels: Iterable[float],
    label: str = "",
    *,
    role: Role = "desired",
    width: float = 1.0,
) -> Mark:
    """Lines of equal `values[row of y, column of x]`."""
    from contourpy import contour_generator

    generator = contour_generator(np.asarray(x), np.asarray(y), np.asarray(values), line_type="Separate")
    paths = (np.asarray(path) for level in levels for path in generator.lines(level))
    return lines(((path[:, 0], path[:, 1]) for path in paths), label, role=role, width=width, alpha=1.0)


def handles(
    x: ArrayLike, y: ArrayLike, label: str = "", *, sets_x: str = "", sets_y: str = "", role: Role = "desired"
) -> Mark:
    """Points that the reader drags, or moves with the arrow keys.

    `sets_x` and `sets_y` name the controls that follow: a `Slider` for one point, `Samples` for several.
    The plot's axis must be in that control's units.
    """
    return Mark("handles", columns(x=x, y=y), label, role, {"sets": {"x": sets_x, "y": sets_y}})
