"""Open a pattern file of any supported format, recognised by its content.

>>> pattern = read_pattern(b"angle;dB\\n-20;-12\\n-10;-3\\n0;0\\n10;-3\\n20;-12", "horn.csv")
>>> pattern.format, pattern.cuts[0].parameters(drop_db=3).beamwidth_deg
('Table', 20.0)
"""

import re
from collections import Counter
from dataclasses import asdict, dataclass, replace
from typing import Any

from antcore.files.columns import read_columns
from antcore.files.cuts import HALF_POWER_DB, Cut
from antcore.files.msi import is_msi, read_msi
from antcore.files.nec import is_nec, read_nec
from antcore.files.scales import ANGLE_UNITS, SCALES, Overrides
from antcore.files.spheres import Sphere
from antcore.files.tables import encoding_note, parse_table
from antcore.files.text import decode_with_encoding, excerpt

__all__ = ["ANGLE_UNITS", "SCALES", "Overrides", "PatternFile", "read_pattern", "report"]

REPORT_VERSION = 1


@dataclass(frozen=True, eq=False)
class PatternFile:
    """Everything read from one file. Names, facts and assumptions quote the user's text: escape them."""

    name: str
    format: str  # "MSI Planet", "NEC-2", "CST", "HFSS" or "Table"
    cuts: tuple[Cut, ...]  # the principal ones
    all_cuts: tuple[Cut, ...]  # the principal ones first, then every other; no two share a name
    spheres: dict[str, Sphere]  # by the name of each cut that lies on one
    assumptions: tuple[str, ...]
    angle_unit: str  # as used: a key of ANGLE_UNITS
    scale: str  # as used for the first cut: a key of SCALES
    facts: dict[str, str]  # what the file says of itself, such as NAME and FREQUENCY
    columns: tuple[str, ...]  # the headers of the columns that can be chosen

    @property
    def sphere(self) -> Sphere | None:
        """The first pattern that covers the sphere, if there is one."""
        return next(iter(self.spheres.values()), None)

    def cut(self, name: str) -> Cut:
        """The first of the cuts that are `named` so."""
        return self.named(name)[0]

    def named(self, name: str) -> list[Cut]:
        """The cuts of this name; "phi=90" finds "φ = 90°", at every frequency if there are several."""
        found = [cut for cut in self.all_cuts if cut.name == name]
        found = found or [cut for cut in self.all_cuts if _plain(cut.name) == _plain(name)]
        found = found or [cut for cut in self.all_cuts if _plain(cut.name).endswith(f",{_plain(name)}")]
        if not found:
            some = ", ".join(excerpt(cut.name) for cut in self.cuts[:4])
            raise ValueError(f"There is no cut {excerpt(name)}; the file has cuts such as {some}.")
        return found


def read_pattern(data: bytes, name: str = "", overrides: Overrides | None = None) -> PatternFile:
    """Read MSI Planet, NEC-2 output, a CST or HFSS export, or a plain table.

    `name` is only a label. A file that cannot be read raises ValueError with one line on the cause.
    """
    overrides = overrides or Overrides()
    text, encoding = decode_with_encoding(data)
    if re.match(r"\s*(<[!?a-zA-Z]|[{\[]\s*[\"{\[].*[:,])", text[:200]):
        raise ValueError("The file is a web page, XML or JSON, not a pattern; export a table of numbers.")
    if is_msi(text):
        reading = read_msi(text, overrides)
    elif is_nec(text):
        reading = read_nec(text, overrides)
    else:
        reading = read_columns(parse_table(text, gaps=True), overrides)

    notes = [*encoding_note(encoding), *reading.assumptions]
    principal: list[Cut] = []
    others: list[Cut] = []
    spheres = {}
    seen: Counter[str] = Counter()
    failures = []
    for samples in reading.samples:
        seen[samples.name] += 1
        if seen[samples.name] > 1:
            samples = replace(samples, name=f"{samples.name} ({seen[samples.name]})")
        try:
            first, every = samples.cuts(f"{samples.name}, " if samples.name else "")
        except ValueError as error:
            failures.append(error)
            notes.append(f"Left out {excerpt(samples.name)}. {error}")
            continue
        principal += first
        others += every
        if sphere := samples.sphere():
            spheres.update({cut.name: sphere for cut in every})
            if sphere.over_ground:
                notes.append("The antenna is over ground: the directivity counts the upper half-space only.")
            if sphere.coarse:
                notes.append("The grid is coarse for so narrow a beam, so the directivity is rough.")
        if (
            samples.axis == "θ"
            and samples.angle_deg.min() >= 0
            and any(cut.axis == "θ" and cut.angle_deg[0] < 0 for cut in first)
        ):
            notes.append("Cuts in θ continue through the pole: negative θ lies in the half-plane φ + 180°.")
    if not principal:
        raise failures[0]
    return PatternFile(
        name=name,
        format=reading.format,
        cuts=tuple(principal),
        all_cuts=tuple(dict.fromkeys(principal + others)),
        spheres=spheres,
        assumptions=tuple(dict.fromkeys(notes)),
        angle_unit=reading.angle_unit,
        scale=reading.scale,
        facts=reading.facts,
        columns=reading.columns,
    )


def report(
    pattern: PatternFile, cuts: tuple[Cut, ...] = (), *, drop_db: float = HALF_POWER_DB
) -> dict[str, Any]:
    """The parameters of `cuts`, by default the principal ones, ready for `json.dumps`."""
    rows = []
    for cut in cuts or pattern.cuts:
        sphere = pattern.spheres.get(cut.name)
        rows.append(
            {"name": cut.name}
            | asdict(cut.parameters(drop_db=drop_db))
            | {"directivity_dbi": sphere and sphere.directivity_dbi}
            | {"axis": cut.axis, "samples": cut.angle_deg.size, "full_circle": cut.closed}
        )
    return _rounded(
        {
            "version": REPORT_VERSION,
            "file": pattern.name,
            "format": pattern.format,
            "cuts": rows,
            "directivity_dbi": rows[0]["directivity_dbi"],
            "drop_db": drop_db,
            "facts": pattern.facts,
            "assumptions": pattern.assumptions,
        }
    )


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return round(value, 6) + 0.0 if isinstance(value, float) else value


def _plain(name: str) -> str:
    return re.sub(r"\s|°|deg|\.0+\b", "", name.lower().replace("φ", "phi").replace("θ", "theta"))
