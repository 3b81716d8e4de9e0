"""From text to rows of cells, and from cells to numbers, as people and spreadsheets write them."""

import csv
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from antcore.files.text import excerpt
from antcore.units import Real

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "vertical bars", ",": "commas", " ": "spaces"}
COMMENT_MARKS = ("#", "%", "!", "//", "```")
MOST_COLUMNS = 20_000

_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | {"º": "°"})
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>\d{1,3}(?: \d{3})+(?:[.,]\d+)?|\d{1,3}(?:\.\d{3})+,\d+"
    r"|\d{1,3}(?:,\d{3})+\.\d+|\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[eEdDеЕ](?P<power>[-+]?\d+))?"
    r" ?(?P<unit>(?i:°|deg|rad|dB[idm]?|дБ[им]?|[cm]?m|[kMG]?Hz))?",
    re.ASCII,
)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_INFINITY = re.compile(r"([-+]?)(?:inf|infinity|∞)", re.IGNORECASE)


def _match(cell: str) -> re.Match[str] | None:
    if len(cell) > 400:
        return None
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_SIGNS))
    return _NUMBER.fullmatch(cell.strip())


def number(cell: str) -> float:
    """The value of one cell, or NaN if it is not a number.

    >>> number("−1 234,5"), number("2.5D-1"), number("10°"), number("n/a")
    (-1234.5, 0.25, 10.0, nan)
    """
    found = _match(cell)
    if not found:
        infinite = _INFINITY.fullmatch(cell.strip().translate(_SIGNS))
        return float(f"{infinite[1]}inf") if infinite else np.nan
    digits = found["digits"].replace(" ", "")
    if "," in digits and "." in digits:
        digits = digits.replace(min(",.", key=digits.index), "")
    return float(f"{found['sign']}{digits.replace(',', '.')}e{found['power'] or 0}")


def is_number(cell: str) -> bool:
    """Whether `number` can read the cell."""
    value = number(cell)
    return value == value


def unit_of(cell: str) -> str:
    """The unit typed after a cell's number, or an empty string."""
    found = _match(cell)
    return (found["unit"] or "") if found else ""


def numbers(cells: Sequence[str], lines: Sequence[int]) -> Real:
    """`number` for a whole column. Raises ValueError if it is unclear what a comma or a unit means."""
    joined = "\n".join(cells)
    if "," in joined and "." in joined:
        for cell, line in zip(cells, lines, strict=True):
            if _GROUPED.fullmatch(cell.strip()):
                raise ValueError(
                    f"Line {line}: {excerpt(cell)} is ambiguous, as its column has both decimal points "
                    "and commas. Save the numbers with one decimal mark and no thousands separator."
                )
    if "_" not in joined:  # Python would read 1_0 as ten
        try:
            plain = joined.replace(",", ".").replace("−", "-").split("\n")
            return np.array(plain, dtype=float).reshape(len(cells))
        except ValueError:
            pass
    distinct = dict.fromkeys(cells)
    units = {unit.lower(): cell for cell in distinct if (unit := unit_of(cell))}
    if len(units) > 1:
        first, second, *_ = units.values()
        line = lines[cells.index(second)]
        raise ValueError(f"Line {line}: {excerpt(second)} and {excerpt(first)} are in different units.")
    values = {cell: number(cell) for cell in distinct}
    return np.array([values[cell] for cell in cells], dtype=float)


def split(line: str, separator: str) -> list[str]:
    """The cells of one line. A space as the separator stands for any run of white space."""
    if '"' not in line:
        return line.split(None if separator == " " else separator)
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_separator(lines: Sequence[str]) -> str:
    """The separator that leaves the most digits in cells that are numbers.

    >>> find_separator(["0,5;1,25"]), find_separator(["0,5 1,25"]), find_separator(["0, 1.25"])
    (';', ' ', ',')
    """
    sample = [line[:1000] for line in lines[:: len(lines) // 60 + 1]]

    def digits(separator: str) -> int:
        rows = (split(line, separator) for line in sample)
        cells = (cell.strip() for row in rows if len(row) > 1 for cell in row)
        return sum(
            sum(map(str.isdigit, cell))
            for cell in cells
            if is_number(cell) and not (separator == "," and re.search(r"\d \d", cell))
        )

    scores = {separator: digits(separator) for separator in SEPARATORS}
    best = max(scores, key=lambda separator: scores[separator])
    if best == "\t" and scores[" "] == scores[best]:
        rows = [line.rstrip() for line in sample if all(map(is_number, line.split()))]
        if len({row.count("\t") for row in rows}) > 1 and len({len(row.split()) for row in rows}) == 1:
            return " "  # tabs that only line the columns up
    return best if scores[best] else " "
