"""Amplitude and phase measured on a grid of elevation and azimuth: tables as ranges save them.

>>> rows = "".join(f"{el};{az};-3;45\\n" for el in (-1, 0, 1) for az in (-2, 0, 2, 4))
>>> read_measurement([("range.csv", rows.encode())]).scan.samples.shape
(3, 4)
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from antcore.checks import require_positive
from antcore.files import scales
from antcore.files.cells import is_number
from antcore.files.cut_names import elevations_of, kind_of
from antcore.files.lattice import Readings, arrange, on_grid
from antcore.files.tables import Table, read_table
from antcore.files.text import excerpt
from antcore.measurement import Scan, remove_jitter
from antcore.units import Complex, Real

VALUES = {
    "db": "amplitude in dB and phase",
    "linear": "linear amplitude and phase",
    "re-im": "real and imaginary parts",
}

_START, _END = r"(?<![^\W\d_])", r"(?![^\W\d_])"
_COLUMNS = {
    "frequency": rf"freq|частот|^f{_END}.*hz",
    "phase": rf"phase|фаз|{_START}(ph|pha|phs|arg){_END}|{_START}ang\w*[(_ ]+s\d\d",
    "real": rf"{_START}(re|real|i){_END}|действ|веществ",
    "imaginary": rf"{_START}(im|imag\w*|q){_END}|мним",
    "amplitude": r"(?<!s)(?<!ex)(?<!st)amp|mag|level|power|db|ампл|уров|дб|модул",
    "elevation": rf"{_START}(el|elev\w*|alpha|α){_END}|мест",
    "azimuth": rf"{_START}(az|azim\w*|beta|β){_END}|азим",
}
_HERTZ = {"ghz": 1e9, "ггц": 1e9, "mhz": 1e6, "мгц": 1e6, "khz": 1e3}


@dataclass(frozen=True, eq=False)
class Measurement:
    """A scan with the time factor e^(+jωt), and sentences on how it was read. They quote the user's text."""

    scan: Scan
    assumptions: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Part:
    """One file. Its `kind` is "complex", "amplitude" or "phase"; values of the last two multiply."""

    kind: str
    elevation: Real | None
    azimuth: Real
    value: Complex
    places: list[str]


def read_measurement(
    files: Sequence[tuple[str, bytes]],
    *,
    conjugate: bool = False,
    values: str | None = None,
    elevation_step: float | None = None,
    frequency: float | None = None,
) -> Measurement:
    """Read (name, content) pairs: one table, a table for each cut, or amplitude and phase files for each.

    `conjugate` is for data whose phase grows with distance, e^(−iωt). `values`, a key of `VALUES`,
    overrides the header. `elevation_step` in degrees places cuts that are numbered in the files' names.
    `frequency` in Hz picks the rows of a table that holds several.
    """
    if values is not None and values not in VALUES:
        raise ValueError(f"values is {values!r}; it must be one of {', '.join(VALUES)}.")
    if not files:
        raise ValueError("There is no file to read.")
    if elevation_step is not None:
        require_positive(elevation_step=abs(elevation_step))
    notes: list[str] = []
    parts = []
    for name, data in files:
        try:
            table = read_table(data, gaps=True)
            parts.append(_part(table, name, len(files) > 1, values, frequency, notes))
        except ValueError as error:
            raise ValueError(f"In {excerpt(name, 60)}: {error}") from None
    named = [0.0] * len(parts)
    if any(part.elevation is None for part in parts):
        named, note = elevations_of([name for name, _ in files], elevation_step)
        notes.append(note)
    kinds = {part.kind for part in parts}
    if kinds not in ({"complex"}, {"amplitude", "phase"}):
        raise ValueError(
            "The pattern cannot be recovered without both amplitude and phase. Give tables that hold both, "
            "or an amplitude file and a phase file for every cut."
        )
    if len(kinds) > 1:
        _require_pairs(parts, named, [name for name, _ in files])

    grids = []
    for kind in sorted(kinds):
        chosen = [(part, at) for part, at in zip(parts, named, strict=True) if part.kind == kind]
        readings = Readings(
            np.concatenate([at + 0 * p.azimuth if p.elevation is None else p.elevation for p, at in chosen]),
            np.concatenate([part.azimuth for part, _ in chosen]),
            np.concatenate([part.value for part, _ in chosen]),
            [place for part, _ in chosen for place in part.places],
        )
        try:
            grids.append(arrange(readings))
        except ValueError as error:
            where = f"In the {kind} files: " if len(kinds) > 1 else ""
            passed = "".join(f" {note}" for note in notes if note.startswith("Passed"))
            raise ValueError(f"{where}{error}{passed}") from None
    (samples, up, along), (other, *axes) = grids[0], grids[-1]
    if len(grids) > 1:
        ends = [[axis.nodes[[0, -1]] for axis in pair] for pair in ((up, along), axes)]
        if other.shape != samples.shape or np.abs(np.diff(ends, axis=0)).max() > 0.3 * along.step:
            spans = [f"{pair[1][0]:.4g}° to {pair[1][1]:.4g}°" for pair in ends]
            raise ValueError(
                f"The amplitudes ({samples.shape[0]} × {samples.shape[1]}, azimuth {spans[0]}) and the "
                "phases "
                f"({other.shape[0]} × {other.shape[1]}, {spans[1]}) are on different grids; use one for both."
            )
        samples = samples * other
    notes.append(_grid_note(up.nodes, along.nodes))
    if (jitter := max(np.abs(axis.jitter).max() * axis.step for axis in (up, along))) > 1e-4:
        samples = remove_jitter(samples, on_grid(up.jitter, up, along), on_grid(along.jitter, up, along))
        notes.append(f"The logged angles stray from the grid by up to {jitter:.2g}°; that was corrected.")
    if np.abs(up.nodes).max() > 90.001:
        raise ValueError(f"The elevations reach {np.abs(up.nodes).max():.4g}°; they must lie within ±90°.")
    samples, azimuths = _beam_in_the_middle(samples, along.nodes)
    notes.append(
        "The phase grows with distance, e^(−iωt), and was conjugated."
        if conjugate
        else "The phase falls with distance, e^(+jωt), as on a network analyser."
    )
    elevations = np.radians(np.clip(up.nodes.round(9), -90, 90))
    scan = Scan(samples.conj() if conjugate else samples, elevations, np.radians(azimuths.round(9)))
    return Measurement(scan, tuple(dict.fromkeys(notes)))


def _grid_note(elevations: Real, azimuths: Real) -> str:
    def extent(nodes: Real) -> str:
        first, last = nodes[[0, -1]].round(3) + 0.0
        return (
            f"from {first:g}° to {last:g}° in steps of {nodes[1] - nodes[0]:.4g}°"
            if nodes.size > 1
            else f"{first:g}°"
        )

    return (
        f"The grid is {elevations.size} × {azimuths.size}: elevation {extent(elevations)}, "
        f"azimuth {extent(azimuths)}."
    )


def _require_pairs(parts: list[_Part], elevations: list[float], names: list[str]) -> None:
    present = {(part.kind, at) for part, at in zip(parts, elevations, strict=True)}
    for part, at, name in zip(parts, elevations, names, strict=True):
        if ((other := "phase" if part.kind == "amplitude" else "amplitude"), at) not in present:
            raise ValueError(f"The {other} file that goes with {excerpt(name, 60)} is missing; add it.")


def _beam_in_the_middle(samples: Complex, azimuths: Real) -> tuple[Complex, Real]:
    """A full turn has no ends, so it is opened opposite the beam."""
    step = azimuths[1] - azimuths[0]
    count = round(360 / step)
    if azimuths.size < count or abs(count * step - 360) > 0.05 * step:
        return samples, azimuths
    beam = int(np.abs(samples[:, :count]).max(axis=0).argmax())
    order = np.arange(count) - count // 2
    return samples[:, (beam + order) % count], (azimuths[beam] + 180) % 360 - 180 + step * order


def _roles(table: Table, name: str, values: str | None) -> tuple[dict[str, int], bool]:
    """The column of each quantity, and whether the header gave them."""
    roles: dict[str, int] = {}
    for at, label in enumerate(table.names):
        role = next((role for role, pattern in _COLUMNS.items() if re.search(pattern, label.lower())), None)
        if role and role not in roles:
            roles[role] = at
            if not table.numeric[at] and role != "frequency":
                table.require(at, np.array([is_number(cell) for cell in table.cells[at]]))
    free = [at for at, numeric in enumerate(table.numeric) if numeric and at != roles.get("frequency")]
    if "azimuth" not in roles and (angle := table.find(r"^\W*(angle|угол)")) not in (None, *roles.values()):
        roles["azimuth"] = angle or 0
    if len(free) == 2:
        if kind := kind_of(name, table.names[free[1]]):
            azimuth, value = free[::-1] if roles.get("azimuth") == free[1] else free
            return {"azimuth": azimuth, kind: value}, False
        for at, column in enumerate(table.cells):
            table.require(at, np.array([is_number(cell) for cell in column]))
        raise ValueError('There is one column of values; put "amp" or "phase" in its header or in the name.')
    if "azimuth" in roles and {"real", "imaginary"} <= roles.keys():
        if values == "re-im" or not {"amplitude", "phase"} <= roles.keys():
            return {role: at for role, at in roles.items() if role not in ("amplitude", "phase")}, True
        return {role: at for role, at in roles.items() if role not in ("real", "imaginary")}, True
    if "azimuth" in roles and roles.keys() & {"amplitude", "phase"} and len(roles) >= min(len(free), 4):
        return {role: at for role, at in roles.items() if role not in ("real", "imaginary")}, True
    order = ["elevation", "azimuth", "amplitude", "phase"][-len(free) :]
    known = {
        role.replace("real", "amplitude").replace("imaginary", "phase"): at for role, at in roles.items()
    }
    if len(free) < 2:
        raise ValueError("There is only one column of numbers; each row needs an azimuth and its values.")
    if len(free) not in (3, 4) or any(
        known.get(role, at) != at for role, at in zip(order, free, strict=True)
    ):
        raise ValueError(
            "The columns were not recognised; head them elevation, azimuth, amplitude (dB) and phase (deg), "
            "or real and imaginary in place of the last two."
        )
    found = dict(zip(order, free, strict=True))
    pair = np.nan_to_num(table.values[:, free[-2:]])
    # Parts of a field cluster about zero and share a scale, which levels in dB and phases do not.
    reach = np.abs(pair).max(axis=0)
    clustered = (
        np.median(np.abs(pair), axis=0) < 0.25 * reach.max()
    ).all() and reach.max() < 20 * reach.min()
    signed = ((pair.min(axis=0) < 0) & (pair.max(axis=0) > 0)).all()
    if values is None and ("real" in roles or (clustered and signed and not roles)):
        found["real"], found["imaginary"] = found.pop("amplitude"), found.pop("phase")
    return found, False


def _rows_at(table: Table, column: int | None, frequency: float | None) -> np.ndarray:
    """Which rows belong to `frequency`."""
    if column is None or not table.numeric[column] or np.ptp(logged := table.column(column)) == 0:
        return np.ones(len(table.lines), dtype=bool)
    unit = next((size for name, size in _HERTZ.items() if name in table.names[column].lower()), None)
    hertz = logged * (unit or (1.0 if logged.max() > 1e6 else 1e6 if logged.max() > 300 else 1e9))
    nearest = hertz[np.abs(hertz - (frequency or 0)).argmin()]
    if abs(nearest - (frequency or 0)) > 1e-3 * nearest:
        raise ValueError(
            f"The table holds several frequencies; give one of them, such as {nearest / 1e9:g} GHz."
        )
    return np.asarray(hertz == nearest)


def _part(
    table: Table, name: str, several: bool, values: str | None, frequency: float | None, notes: list[str]
) -> _Part:
    roles, headed = _roles(table, name, values)
    if values == "re-im" and {"amplitude", "phase"} <= roles.keys():
        roles["real"], roles["imaginary"] = roles.pop("amplitude"), roles.pop("phase")
    rows = _rows_at(table, roles.pop("frequency", None), frequency)
    notes += [note for note in table.assumptions if not (several and note.startswith("Passed"))]
    listed = ", ".join(
        f"{role} in column {at + 1}" for role, at in sorted(roles.items(), key=lambda item: item[1])
    )
    notes.append(f"Read {listed}{'' if headed else ' (by their order)'}.")

    def degrees(role: str) -> Real:
        column = table.column(roles[role])
        table.require(roles[role], np.abs(column) < (1e7 if role == "phase" else 400), "an angle")
        label = table.names[roles[role]].lower().replace("_", " ")
        radians = bool(re.search(r"\b(rad|рад)", label))
        if role == "phase" and not radians and not re.search("deg|°|град", label):
            radians = bool(3 < np.ptp(column) <= 6.3 and np.abs(column).max() <= 6.3)
        if radians:
            notes.append(f"The {role} is in radians.")
        return (np.degrees(column) if radians else column)[rows]

    value = np.ones(int(rows.sum()), dtype=complex)
    if "real" in roles:
        value = (table.column(roles["real"]) + 1j * table.column(roles["imaginary"]))[rows]
    if "phase" in roles:
        value *= np.exp(1j * np.radians(degrees("phase")))
    if (at := roles.get("amplitude")) is not None:
        level, label = table.column(at), table.names[at].lower().replace("_", " ")
        linear = re.search(r"lin|лин|\b[mµu]?v\b", label) or 0 <= level.min() <= level.max() / 10
        linear = linear and not re.search("db|дб", label)
        scale = "field" if (values == "linear" if values else linear) else "db"
        table.require(at, *scales.possible(level, scale))
        notes.append(f"Amplitudes are {scales.SCALES[scale]}.")
        value *= (level if scale == "field" else 10 ** (level / 20))[rows]
    halves = roles.keys() & {"amplitude", "phase"}
    return _Part(
        kind=halves.pop() if len(halves) == 1 else "complex",
        elevation=degrees("elevation") if "elevation" in roles else None,
        azimuth=degrees("azimuth"),
        value=value,
        places=[f"line {line}{f' of {excerpt(name, 60)}' if several else ''}" for line in table.lines[rows]],
    )
