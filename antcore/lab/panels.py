"""Panels: what a figure's function returns. Each is plain data, which the browser draws.

Labels are plain Unicode text, never HTML or TeX. Outside a plot's frame, `r_{c}` gives a subscript.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from antcore.lab.marks import Mark, columns

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, unit: str = "", *, digits: int = 4) -> str:
    """A number as a book prints it, to `digits` significant figures.

    >>> number(-13.2615, "dB"), number(5.07745, "°"), number(6.92497e6), number(12345.6), number(20.0)
    ('−13.26 dB', '5.077°', '6.925·10⁶', '12346', '20.00')
    """
    if math.isnan(value):
        raise FloatingPointError("the result is not a number")
    if isinstance(value, int | np.integer) or value == 0:
        figures = str(int(value))
    elif math.isinf(value):
        figures = "∞" if value > 0 else "-∞"
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        if -4 < int(exponent) < 5:
            figures = f"{value:.{max(0, digits - 1 - int(exponent))}f}"
        else:
            figures = f"{mantissa}·10{str(int(exponent)).translate(_SUPERSCRIPT)}"
    return figures.replace("-", "−") + (unit if unit in ("", "°") else f" {unit}")


@dataclass(frozen=True)
class Axis:
    """Quantity and unit, and fixed limits. `ticks` puts names, or numbers of your choice, at positions."""

    label: str
    low: float
    high: float
    _: KW_ONLY
    log: bool = False
    ticks: Mapping[float, str] | None = None

    def __post_init__(self) -> None:
        columns(low=self.low, high=self.high)
        if self.low == self.high or (self.log and min(self.low, self.high) <= 0):
            raise ArithmeticError(f"the axis {self.label!r} cannot run from {self.low:g} to {self.high:g}")


def round_up(value: float) -> float:
    """The next of 1, 2, 5, 10, 20, …: an axis limit that changes seldom, where a fixed one will not do.

    >>> round_up(3.2), round_up(0.11)
    (5.0, 0.2)
    """
    decade = 10.0 ** math.floor(math.log10(value)) if value > 0 else 1.0
    return next(m * decade for m in (1, 2, 5, 10) if m * decade >= value)


@dataclass(frozen=True)
class Panel:
    """One plot, read-out, table, note or download. `content` is JSON, apart from arrays and marks."""

    kind: str
    content: Mapping[str, Any]
    make: Callable[[], str | bytes] | None = None


def plot(
    x: Axis,
    y: Axis,
    *marks: Mark | None,
    title: str = "",
    equal: bool = False,
    bare: bool = False,
    wide: bool = False,
    height: float = 1.0,
) -> Panel:
    """Marks on two axes, the later on top; `None` is skipped.

    Plots stand two to a row unless `wide`. `equal` gives both axes one scale, `bare` hides them, and
    `height` is relative to the usual one.
    """
    axes = {
        name: vars(axis) | {"ticks": axis.ticks and [list(tick) for tick in sorted(axis.ticks.items())]}
        for name, axis in (("x", x), ("y", y))
    }
    layout = {"title": title, "equal": equal, "bare": bare, "wide": wide, "height": height}
    return Panel("plot", axes | layout | {"marks": [mark for mark in marks if mark is not None]})


def surface(
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    level: ArrayLike,
    label: str,
    *,
    low: float,
    high: float,
    axes: tuple[str, str, str] = ("x", "y", "z"),
    title: str = "",
    wide: bool = False,
    height: float = 1.2,
) -> Panel:
    """A mesh within the unit sphere, z up, coloured by `level`, that the reader turns.

    About 5,000 nodes turn smoothly.
    """
    data = columns(x=x, y=y, z=z, level=level)
    style = {"shape": list(data["x"].shape), "low": low, "high": high, "palette": "heat", "axes": list(axes)}
    floor = -1.15 if data["z"].min() < -0.05 else -0.6
    mesh = Mark("mesh", data, label, style=style)
    frame = Axis("", -1.2, 1.2), Axis("", floor, 1.25)
    return plot(*frame, mesh, title=title, equal=True, bare=True, wide=wide, height=height)


Entry = str | float | None | tuple[Any, ...]


def _entry(entry: Entry) -> dict[str, str]:
    value, unit, reason = (*entry, "", "")[:3] if isinstance(entry, tuple) else (entry, "", "")
    if value is None:
        return {"text": "—", "reason": reason}
    return {"text": value if isinstance(value, str) else number(np.asarray(value).item(), unit), "reason": ""}


def values(entries: Mapping[str, Entry], *, title: str = "") -> Panel:
    """A row of named values. Each is text, a number, (number, unit), or (number or None, unit, why not)."""
    items = [{"label": label, **_entry(entry)} for label, entry in entries.items()]
    return Panel("readout", {"title": title, "items": items})


def table(
    header: Sequence[str],
    rows: Iterable[Sequence[Entry]],
    *,
    title: str = "",
    highlight: int | None = None,
    picks: Iterable[Mapping[str, Any]] = (),
) -> Panel:
    """A table whose cells are written as in `readout`; `highlight` is the index of a row to stress.

    With `picks`, each row's first cell is a button that gives the controls those values, as a preset does.
    """
    cells = [[_entry(entry) for entry in row] for row in rows]
    content = {"title": title, "header": list(header), "rows": cells, "highlight": highlight}
    return Panel("table", content | {"picks": [dict(pick) for pick in picks]})


def note(words: str, *, warning: bool = False) -> Panel:
    """A sentence under the plots: what was assumed, or (`warning`) why the result is not to be trusted."""
    return Panel("note", {"text": words, "warning": warning})


def download(label: str, filename: str, make: Callable[[], str | bytes]) -> Panel:
    """A button that saves what `make` returns. It is called only on a click."""
    return Panel("download", {"label": label, "filename": filename}, make)
