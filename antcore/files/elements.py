"""A Yagi's elements as a table in millimetres: position on the boom, length and perhaps diameter."""

import re

import numpy as np

from antcore.antennas.yagi import Yagi
from antcore.files.tables import parse_table, write_csv
from antcore.files.text import excerpt

_COLUMNS = {"position": "pos|полож|коорд", "length": "len|длин", "diameter": "diam|диам"}


def read_elements(text: str, *, diameter: float = 0.006, driven: int = 1) -> Yagi:
    """The antenna in metres; `diameter`, in metres too, serves where the table has no third column.

    `driven` is a row counted from 0; in a shorter table the last row is driven.

    >>> read_elements("0 1020\\n410 972").lengths
    (1.02, 0.972)
    """
    if not re.search(r"\d", text):
        raise ValueError("There are no elements; type a row such as 0; 1000 for each.")
    table = parse_table(text)
    if any(re.search(r"(?<!\w)(c?m|с?м|in|inch(es)?|ft|λ)(?!\w)", name.lower()) for name in table.names):
        raise ValueError("The header names another unit; give every size in millimetres.")
    columns = [table.find(pattern) for pattern in _COLUMNS.values()]
    if not any(table.names):
        columns = [at for at, numeric in enumerate(table.numeric) if numeric]
    if len(columns) not in (2, 3) or None in columns[:2]:
        raise ValueError(
            "Give each element a row with its position, length and, if you like, diameter in mm."
        )
    found = [at for at in columns if at is not None]
    for at in found[1:]:
        table.require(at, table.column(at) > 0, "a size above zero")
    positions, lengths, *rest = (table.column(at) / 1000 for at in found)
    radii = np.broadcast_to(rest[0] if rest else diameter, lengths.shape) / 2
    if (stubby := lengths <= 2 * radii).any():
        raise ValueError(
            f"Element {stubby.argmax() + 1} is {1000 * lengths[stubby][0]:g} mm long, no more than its "
            "diameter; give every size in millimetres."
        )
    sizes = (tuple(column.tolist()) for column in (lengths, positions, radii))
    return Yagi(next(sizes), next(sizes), next(sizes), min(driven, lengths.size - 1))


def write_elements(antenna: Yagi) -> bytes:
    """An `antenna` in metres as CSV that `read_elements` reads back."""
    columns = np.broadcast_arrays(antenna.positions, antenna.lengths, np.multiply(antenna.radius, 2))
    rows = (1000 * np.column_stack(columns)).round(4).tolist()
    return write_csv([[f"{name} (mm)" for name in _COLUMNS], *rows])


def read_frequency(text: str) -> float:
    """Hertz, from megahertz as a person types them.

    >>> read_frequency("144,5 MHz")
    144500000.0
    """
    typed = re.fullmatch(r"\s*(\d+(?:[.,]\d*)?)\s*(?:mhz|мгц)?\s*", text.lower())
    megahertz = float(typed[1].replace(",", ".")) if typed else 0.0
    if not 0.01 <= megahertz <= 1e6:
        raise ValueError(f"The frequency is {excerpt(text)}; give it in megahertz, such as 145.")
    return 1e6 * megahertz
