"""An array's elements as a table: x, y and perhaps z, with amplitude and phase if it has them."""

import re
from dataclasses import dataclass

import numpy as np

from antcore.arrays import Array
from antcore.checks import require_positive
from antcore.files.tables import read_table, write_csv
from antcore.units import Complex, Real

MOST_ELEMENTS = 20_000

_METRES = {"mm": 1e-3, "мм": 1e-3, "cm": 1e-2, "см": 1e-2, "m": 1.0, "м": 1.0}


@dataclass(frozen=True, eq=False)
class Layout:
    """Elements as read: positions (N, 3) in wavelengths, and weights if the file has them."""

    positions: Real
    weights: Complex | None
    assumptions: tuple[str, ...]


def read_layout(data: bytes, *, wavelength: float | None = None) -> Layout:
    """Read positions in wavelengths or, given `wavelength` in metres, in the m, cm or mm of the header.

    >>> read_layout(b"x (mm);y (mm)\\n0;0\\n15;7,5", wavelength=0.03).positions.tolist()
    [[0.0, 0.0, 0.0], [0.5, 0.25, 0.0]]
    """
    table = read_table(data)
    notes = list(table.assumptions)
    if len(table.values) > MOST_ELEMENTS:
        raise ValueError(f"The file has {len(table.values)} elements; the limit is {MOST_ELEMENTS}.")
    columns = [table.find(rf"(?<![^\W_]){axis}(?![^\W_])") for axis in "xyz"]
    if all(column is None for column in columns):
        if any(table.names) or len(table.names) > 3:
            raise ValueError("The positions were not found; head their columns x, y and, if needed, z.")
        columns = list(range(len(table.names)))
        notes.append(f"There is no header; the columns were read as {', '.join('xyz'[: len(columns)])}.")
    positions = np.zeros((len(table.values), 3))
    for axis, column in enumerate(columns):
        if column is None:
            continue
        positions[:, axis] = table.column(column)
        if unit := re.search(rf"[\W_]({'|'.join(_METRES)})\b", table.names[column].lower()):
            if wavelength is None:
                raise ValueError(f"The positions are in {unit[1]}; give the frequency, or use wavelengths.")
            require_positive(wavelength=wavelength)
            positions[:, axis] *= _METRES[unit[1]] / wavelength
    _, first, inverse = np.unique(positions.round(9), axis=0, return_index=True, return_inverse=True)
    if len(twins := np.flatnonzero(first[inverse] != np.arange(len(positions)))):
        lines = table.lines[first[inverse[twins[0]]]], table.lines[twins[0]]
        raise ValueError(f"Lines {lines[0]} and {lines[1]} give the same position; delete one of them.")

    amplitude, phase = table.find("amp|mag|weight|ампл"), table.find("phase|фаз")
    weights = None if amplitude is None and phase is None else np.ones(len(positions), dtype=complex)
    if weights is not None and amplitude is not None:
        values = table.column(amplitude)
        weights *= 10 ** (values / 20) if re.search("db|дб", table.names[amplitude].lower()) else values
    if weights is not None and phase is not None:
        values = table.column(phase)
        weights *= np.exp(1j * (values if "rad" in table.names[phase].lower() else np.radians(values)))
    return Layout(positions, weights, tuple(notes))


def write_layout(array: Array) -> bytes:
    """Positions and weights as CSV that `read_layout` reads back."""
    header = ["x (wavelengths)", "y (wavelengths)", "z (wavelengths)", "amplitude", "phase (deg)"]
    rows = np.column_stack([array.positions, np.abs(array.weights), np.angle(array.weights, deg=True)])
    return write_csv([header, *rows.round(12).tolist()])
