"""Files of the Synthesis workbench: a desired pattern in, excitations out. Time factor e^(−iωt)."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from antcore.files import scales
from antcore.files.patterns import read_pattern
from antcore.files.tables import Table, read_table, write_csv
from antcore.files.text import excerpt
from antcore.synthesis import Design, Desired, through_points
from antcore.units import Complex, Real, from_db

MOST_POINTS = 361

_ANGLE = r"angle|theta|θ|азим|угол|\b(az|azimuth|el|elevation|deg|rad)\b|°"
_PHASE = r"phase|фаза|^arg"
_REAL, _IMAGINARY = r"^(re|real)\b|действ|веществ", r"^(im|imag|imaginary)\b|мним"


@dataclass(frozen=True, eq=False)
class DesiredFile:
    """A field with its peak scaled to 1, against rising angles θ in radians from the normal."""

    theta: Real
    field: Complex
    assumptions: tuple[str, ...]

    def on(self, size: float) -> Desired:
        """D(z) for a line of `size` wavelengths: straight between the points, and 0 beyond them."""
        return through_points(np.pi * size * np.sin(self.theta), self.field)


def _with_phase(table: Table) -> tuple[Real, Complex, list[str]] | None:
    """Degrees and fields, if the table is one plain pattern that has a phase or a sign."""
    phase, real, imaginary = (table.find(name) for name in (_PHASE, _REAL, _IMAGINARY))
    plain = [at for at, numeric in enumerate(table.numeric) if numeric and at not in (phase, real, imaginary)]
    parts = real is not None and imaginary is not None
    if len(plain) != (1 if parts else 2):
        return None
    plain.sort(key=lambda at: not re.search(_ANGLE, table.names[at], re.IGNORECASE))
    unit, why = scales.angle_unit(table.names[plain[0]], table.column(plain[0]))
    degrees = scales.to_degrees(table.column(plain[0]), unit)
    notes = [*table.assumptions, f"Angles are in {scales.ANGLE_UNITS[unit]} ({why})."]
    if real is not None and imaginary is not None:
        return degrees, table.column(real) + 1j * table.column(imaginary), notes
    levels = table.column(plain[1])
    scale, why = scales.level_scale(table.names[plain[1]], levels, degrees)
    notes.append(f"Levels are {scales.SCALES[scale]} ({why}).")
    decibels = scales.to_decibels(levels, scale)
    field = (levels if scale == "field" else from_db((decibels - decibels.max()) / 2)).astype(complex)
    if phase is None:
        return (degrees, field, notes) if scale == "field" else None
    radians = table.find(rf"({_PHASE}).*(\brad|_rad|\bрад)") is not None
    notes.append(f"Phases are in {'radians' if radians else 'degrees'}, for the time factor e^(−iωt).")
    return degrees, field * np.exp(1j * table.column(phase) * (1 if radians else np.pi / 180)), notes


def read_desired(data: bytes) -> DesiredFile:
    """A table of angle and level, perhaps with a phase or as real and imaginary parts; or any pattern file.

    >>> read_desired(b"angle,field,phase\\n-30,0,0\\n0,2,90\\n30,1,180").field.round(9).tolist()
    [0j, 1j, (-0.5+0j)]
    """
    try:
        table = read_table(data, gaps=True).upright()
    except ValueError:
        table = None  # it may still be a pattern file of another format
    if found := table and _with_phase(table):
        degrees, field, notes = found
    else:
        pattern = read_pattern(data)
        cut = pattern.cuts[0]
        degrees, field = cut.angle_deg, from_db(cut.relative_db / 2).astype(complex)
        notes = [*pattern.assumptions, "The phase is taken as 0 throughout."]
        notes += [f"Only the first cut, {excerpt(cut.name)}, is used."] * (len(pattern.cuts) > 1)
    degrees = (degrees + 180) % 360 - 180
    front = np.flatnonzero(np.abs(degrees) <= 90 + 1e-6)
    if front.size < 2 or not field[front].any():
        raise ValueError("The file has no pattern between −90° and 90°; measure its angles from the normal.")
    if front.size < degrees.size:
        notes.append("Angles are taken from the normal, and those beyond ±90° are left out.")
    front = front[np.argsort(degrees[front], kind="stable")]
    if front.size > MOST_POINTS:
        notes.append(f"Of the {front.size} angles, {MOST_POINTS} evenly chosen ones are used.")
        front = front[np.linspace(0, front.size - 1, MOST_POINTS).round().astype(int)]
    return DesiredFile(np.radians(degrees[front]), field[front] / np.abs(field[front]).max(), tuple(notes))


def excitations_csv(designs: Mapping[str, Design], count: int = 401) -> bytes:
    """Each design's F at `count` even steps along the line, with all its digits, which may be needed."""
    y = np.linspace(-1, 1, count)
    columns = {"y = 2x/L": y, "x (wavelengths)": y * next(iter(designs.values())).size / 2}
    for name, design in designs.items():
        field = design.excitation(y)
        parts = {"amplitude": np.abs(field), "phase (deg)": np.degrees(np.angle(field))}
        parts |= {"real": field.real, "imaginary": field.imag}
        columns |= {f"{name} {part}": values for part, values in parts.items()}
    return write_csv([list(columns), *np.column_stack(list(columns.values())).tolist()])
