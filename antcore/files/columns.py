"""Patterns in columns: CST and HFSS exports and plain tables. Finds which column is which."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from antcore.files import cells, scales
from antcore.files.scales import Overrides, Reading
from antcore.files.spheres import Samples
from antcore.files.tables import Table
from antcore.files.text import excerpt
from antcore.units import Real

MOST_PATTERNS = 2000

_END = r"(?![^\W\d_])"
_ANGLES = {
    "θ": rf"\W*(theta|th|teta|θ|ϑ|т[еэ]та){_END}",
    "φ": rf"\W*(phi|ph|fi|φ|ϕ|фи){_END}",
    "elevation": rf"\W*(elevation|elev|el|угол места){_END}",
    "azimuth": rf"\W*(azimuth?|az|bearing|азимут){_END}",
    "angle": rf".*(angle|угол|winkel)|\W*(ang|deg|degrees?|rad|radians?|град\w*){_END}|.*[\[(](deg|rad|°)",
}
_LEVEL = r"db|дб|gain|level|field|power|ampl|\bmag|уров|усил"
_NOT_LEVEL = r"phase|фаза|ang_(deg|rad)|ax(ial|\.)|^(n|no\.?|№|#|index|idx|row|id|time\w*|время)( ?[\[(].*)?$"
_FREQUENCY = rf"(freq\w*|частота){_END}|f\W+[kmg]?hz"
_SETTING = re.compile(
    r"""\b(phi|theta)\s*=\s*'?([-+]?[\d.,]+(?:e[-+]?\d+)?)\s*(deg|rad|°)?'?""", re.IGNORECASE
)


@dataclass(frozen=True)
class _Roles:
    angles: list[int]  # one angle; θ and φ; or, if `paired`, an angle before each level
    axis: str
    sweeps: list[int]  # frequency and the like: each value has a pattern of its own
    levels: list[int]
    paired: bool


def read_columns(table: Table, overrides: Overrides) -> Reading:
    """A pattern for each level column and each value of a swept column."""
    table = _combined(table.upright())
    names = table.names
    if [name.lower() for name in names[:2]] == ["u", "v"]:
        raise ValueError("The table is against direction cosines u and v; export it against angles.")
    cst = len(names) > 2 and _says(r"^abs ?[(（]", names[2])
    hfss = any(re.search(r"\w\) ?\[.*\]|(Total|Theta|Phi) \[m?V?\]|\w='", name) for name in names) and not cst
    roles = _roles(table, overrides, cst)
    notes = [*table.assumptions, _describe(table, roles)]

    for at in roles.angles:
        table.require(at, np.abs(table.values[:, at]) <= 3600, "an angle")
    widest = max(roles.angles, key=lambda at: np.ptp(table.values[:, at]))
    unit, why = scales.angle_unit(" ".join(names[at] for at in roles.angles), table.values[:, widest])
    unit, why = (overrides.angle_unit, "as you chose") if overrides.angle_unit else (unit, why)
    notes.append(f"Angles are in {scales.ANGLE_UNITS[unit]} ({why}).")
    degrees = {at: scales.to_degrees(table.values[:, at], unit) for at in roles.angles}

    groups = _groups(table, roles.sweeps)
    if len(groups) * len(roles.levels) > MOST_PATTERNS:
        raise ValueError(f"The table holds over {MOST_PATTERNS} patterns; export fewer, or choose a column.")
    settings = {at: _setting(names[at], roles) for at in roles.levels}
    kinds = defaultdict(list)  # columns of one quantity share a scale, even if one cut is all nulls
    for at in roles.levels:
        setting = settings[at]
        kinds[setting[0] if setting else re.sub(r"[\d.]+", "", names[at])].append(at)
    samples, used = [], {}
    for kind, members in kinds.items():
        values = table.values[:, members]
        angles = np.broadcast_to(degrees[widest][:, None], values.shape)
        if not (known := ~np.isnan(values)).any():
            table.column(members[0])
        scale, why = scales.level_scale(kind, values[known], angles[known], simulator=cst or hfss)
        scale, why = (overrides.scale, "as you chose") if overrides.scale else (scale, why)
        used.update(dict.fromkeys(members, scale))
        which = f" in {excerpt(kind)}" if len(kinds) > 1 else ""
        notes.append(f"Levels{which} are {scales.SCALES[scale]} ({why}).")

    stacks: dict[str, list[Samples]] = defaultdict(list)
    for at in roles.levels:
        level, present = _level(table, at, used[at], notes, may_be_empty=len(roles.levels) > 1)
        own = (
            max((a for a in roles.angles if a < at), default=roles.angles[0])
            if roles.paired
            else roles.angles[0]
        )
        phi = degrees[roles.angles[1]] if len(roles.angles) == 2 and not roles.paired else None
        for label, members_rows in groups.items():
            rows = members_rows[present[members_rows]]
            found = Samples(
                label, level[rows], degrees[own][rows], None if phi is None else phi[rows], roles.axis
            )
            if setting := settings[at]:
                stacks[_joined(label, setting[0])].append(_with_second_angle(found, *setting[1:]))
            else:
                named = phi is None and not label or len(roles.levels) > 1
                title = names[at] or (f"Column {at + 1}" if len(roles.levels) > 1 else "Pattern")
                samples.append(replace(found, name=_joined(label, title if named else "")))
    samples += [_stacked(name if len(stacks) > 1 else "", parts) for name, parts in stacks.items()]
    facts = {"TITLE": table.titles[0][:200]} if table.titles else {}
    kind = "CST" if cst else "HFSS" if hfss else "Table"
    return Reading(kind, samples, notes, unit, used[roles.levels[0]], facts, names)


def _combined(table: Table) -> Table:
    """Real and imaginary parts side by side become one magnitude, in the column of the real part."""
    real, imaginary = table.find(rf"^(re|real){_END}"), table.find(rf"^(im|imag|imaginary){_END}")
    if real is None or imaginary != real + 1:
        return table
    values, names = table.values.copy(), list(table.names)
    values[:, real] = np.hypot(table.column(real), table.column(imaginary))
    values[:, imaginary] = np.degrees(np.arctan2(table.column(imaginary), table.column(real)))
    note = f"Columns {real + 1} and {real + 2} are the real and imaginary parts of one field."
    names[real : real + 2] = "Field amplitude", "Phase (deg)"
    return replace(table, names=tuple(names), values=values, assumptions=(*table.assumptions, note))


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _says(pattern: str, name: str) -> bool:
    return bool(re.search(pattern, name, re.IGNORECASE))


def _axis(name: str) -> str | None:
    """The angle that a column's name stands for, if any."""
    if _says(f"{_LEVEL}|{_NOT_LEVEL}|=", name):
        return None
    return next((axis for axis, pattern in _ANGLES.items() if _says(f"^(?:{pattern})", name)), None)


def _roles(table: Table, overrides: Overrides, cst: bool) -> _Roles:
    names, values = table.names, table.values
    chosen = [overrides.angle_column, overrides.phi_column, overrides.level_column]
    for column in chosen:
        if column is not None and not 1 <= column <= len(names):
            raise ValueError(f"There is no column {column}; the table has {len(names)}.")
    angle, phi, level = (None if column is None else column - 1 for column in chosen)
    frequencies = [at for at, name in enumerate(names) if _says(f"^(?:{_FREQUENCY})", name) and at != level]
    free = [at for at, name in enumerate(names) if table.numeric[at] or _axis(name) or _says(_LEVEL, name)]
    free = [at for at in free if at not in frequencies and not _says(_NOT_LEVEL, names[at])]
    if 0 in free and _counts_rows(table):
        free.remove(0)
    angles, axis, paired = _angles(table, [at for at in free if at not in (level, phi)], level is not None)
    if angle is not None:
        angles, axis, paired = [angle], _axis(names[angle]) or "angle", False
    if phi is not None and angles:
        angles, axis, paired = [angles[0], phi], "elevation" if axis == "elevation" else "θ", False
    rest = [at for at in free if at not in angles]

    # A column that tells repeated directions apart, or never changes, is a setting and not a level.
    sweeps = [at for at in frequencies if at not in angles]
    directions = values[:, angles].clip(-1e9, 1e9) @ np.pi ** np.arange(len(angles))
    repeats = angles and 3 * np.unique(directions).size <= 2 * len(values)
    for at, name in enumerate(names):
        if at in angles or at in sweeps or at == level or _says(f"{_LEVEL}|{_NOT_LEVEL}", name):
            continue
        before, words = angles and at < max(angles) and not paired, not table.numeric[at]
        if (before and len(rest) > 1) or words:
            distinct = len(set(table.cells[at]))
            if (repeats and 3 * distinct <= len(values)) or (distinct == 1 and not words):
                sweeps.append(at)
    levels = [at for at in rest if at not in sweeps] if level is None else [level]
    if not angles or not levels:
        for at in np.flatnonzero(np.logical_not(table.numeric))[::-1]:
            table.column(int(at))
        found = ", ".join(excerpt(name) for name in names[:6] if name) or "one column"
        raise ValueError(f"A pattern needs a column of angles and a column of levels; the file has {found}.")
    levels = levels[:1] if cst else sorted(levels, key=lambda at: "total" not in names[at].lower())
    return _Roles(angles, axis, sweeps, levels, paired)


def _counts_rows(table: Table) -> bool:
    """Whether the first column is a row number with no name, as pandas and R write, before the angles."""
    if table.names[0].strip(" 0:") not in ("", "Unnamed") or min(table.values.shape) < 3:
        return False
    first, second = np.diff(table.values[:, :2].clip(-1e9, 1e9), axis=0).T
    stepping = second[0] != 0 and np.allclose(second, second[0], rtol=0.02)
    return bool((first == 1).all() and (stepping or any(map(_axis, table.names))))


def _angles(table: Table, free: list[int], level_known: bool) -> tuple[list[int], str, bool]:
    """The angle columns, what the first is called, and whether each has levels of its own."""
    named = {at: axis for at in free if (axis := _axis(table.names[at]))}
    spare = len(free) + level_known
    if len(named) > 1 and len(set(named.values())) == 1 and all(at + 1 not in named for at in named):
        return list(named), next(iter(named.values())), True
    for first, second in (("θ", "φ"), ("elevation", "azimuth"), ("θ", "azimuth"), ("elevation", "φ")):
        pair = [at for axis in (first, second) for at in named if named[at] == axis]
        if (
            len(pair) == 2
            and named[pair[0]] != named[pair[1]]
            and spare > 2
            and "angle" not in named.values()
        ):
            return pair, first, False
    pair = (list(named) if named else free)[:2]
    if len(pair) == 2 and spare > 2:
        one, other = table.values[:, pair].T
        counts = np.unique(one).size, np.unique(other).size
        if counts[0] * counts[1] <= 1.5 * one.size and max(counts) > 2 and np.abs(other).max() <= 360:
            if min(counts) > 1 and np.ptp(one) > 181 >= np.ptp(other) and (one.min() >= 0 or other.min() < 0):
                return pair[::-1], "elevation" if other.min() < 0 else "θ", False
            return pair, "θ", False
    best = sorted(named, key=lambda at: named[at] != "angle")[:1]
    return (best, named[best[0]], False) if best else (free[:1], "angle", False)


def _describe(table: Table, roles: _Roles) -> str:
    def column(at: int) -> str:
        return f"column {at + 1}" + (f" ({excerpt(table.names[at])})" if table.names[at] else "")

    axes = [roles.axis, "azimuth" if roles.axis == "elevation" else "φ"]
    parts = [f"{axes[0 if roles.paired else n]} in {column(at)}" for n, at in enumerate(roles.angles[:4])]
    more = f" and {len(roles.levels) - 3} more" if len(roles.levels) > 3 else ""
    return f"Read {', '.join(parts)}; levels in {', '.join(map(column, roles.levels[:3]))}{more}."


def _groups(table: Table, sweeps: list[int]) -> dict[str, np.ndarray]:
    """The rows of each pattern, under a label such as "Freq = 2.4 GHz"."""
    labels = []
    for at in sweeps:
        if len(set(table.cells[at])) > 1:
            name, unit = (
                part.strip(" ])") for part in [*re.split(r"[\[(]", table.names[at], maxsplit=1), ""][:2]
            )
            texts = table.column(at).tolist() if table.numeric[at] else table.cells[at]
            spelt = {text: f"{text:.10g}" if isinstance(text, float) else text.strip() for text in set(texts)}
            spelt = {key: f"{name} = {text} {unit}".strip(" =") for key, text in spelt.items()}
            labels.append([spelt[text] for text in texts])
    rows = defaultdict(list)
    for row, parts in enumerate(zip(*labels, strict=True)):
        rows[parts].append(row)
    return {", ".join(parts): np.array(at) for parts, at in rows.items()} or {"": np.arange(len(table.lines))}


def _level(
    table: Table, at: int, scale: str, notes: list[str], *, may_be_empty: bool
) -> tuple[Real, np.ndarray]:
    """A column in dB, and which rows have it. Only one of several level columns may have empty cells."""
    values = table.values[:, at]
    present = ~np.isnan(values)
    if not present.all():
        present = np.array([bool(cell.strip()) or not may_be_empty for cell in table.cells[at]])
    good, expected = scales.possible(values, scale)
    table.require(at, good | ~present, expected)
    if not present.all():
        first = table.lines[np.argmin(present)]
        notes.append(
            f"Column {at + 1} has {np.sum(~present)} empty cell(s), from line {first}; they are left out."
        )
    return scales.to_decibels(values, scale), present


def _setting(name: str, roles: _Roles) -> tuple[str, bool, float] | None:
    """For a column such as "dB(Gain) - Phi='90deg'": the quantity, whether φ is fixed, and where."""
    if len(roles.angles) > 1 and not roles.paired:
        return None
    if roles.axis in ("θ", "φ") and abs(value := cells.number(name)) <= 360 and len(roles.levels) > 5:
        return "", roles.axis == "θ", value  # a matrix, with the other angle along its top row
    found = _SETTING.search(name)
    if not found or not abs(value := cells.number(found[2])) <= 360:
        return None
    quantity = " ".join(_SETTING.sub("", name).replace("[]", "").split()).strip(" -,")
    return quantity, found[1].lower() == "phi", float(np.degrees(value)) if found[3] == "rad" else value


def _with_second_angle(samples: Samples, phi_is_fixed: bool, value: float) -> Samples:
    fixed = np.full(samples.angle_deg.size, value)
    theta, phi = (samples.angle_deg, fixed) if phi_is_fixed else (fixed, samples.angle_deg)
    return replace(samples, angle_deg=theta, phi_deg=phi, axis="θ")


def _stacked(name: str, parts: list[Samples]) -> Samples:
    level, theta, phi = (
        np.hstack([getattr(part, key) for part in parts]) for key in ("level_db", "angle_deg", "phi_deg")
    )
    return Samples(name, level, theta, phi, "θ")
