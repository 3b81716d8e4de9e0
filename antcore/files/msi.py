"""MSI Planet files: a few keywords, then a horizontal and a vertical cut, as loss in dB."""

import re

import numpy as np

from antcore.files import cells, scales
from antcore.files.cuts import HALF_POWER_DB, make_cut
from antcore.files.scales import Overrides, Reading
from antcore.files.spheres import Samples
from antcore.files.tables import parse_table

_GAP = r"""(?:[^\S\n]|[;,"])"""
_SECTION = re.compile(
    rf"^{_GAP}*+(horizontal|vertical){_GAP}*+(\d{{1,7}})?(?:[.,]0+)?{_GAP}*+$", re.IGNORECASE | re.MULTILINE
)
_KEYWORD = re.compile(
    rf"^{_GAP}*+(name|make|frequency|[hv]_width|front_to_back|gain|\w{{0,12}}tilt|polari[sz]ation|comment)\b(.*)",
    re.IGNORECASE | re.MULTILINE,
)


def is_msi(text: str) -> bool:
    """Whether the text has a HORIZONTAL or VERTICAL section with its count, or MSI keywords above it."""
    found = _SECTION.search(text, 0, 100_000)
    return bool(found and (found[2] or _KEYWORD.search(text, 0, found.start())))


def read_msi(text: str, overrides: Overrides) -> Reading:
    """The horizontal cut, then the vertical one, with levels relative to the antenna's peak gain."""
    facts: dict[str, str] = {}
    for key, value in _KEYWORD.findall(text):
        facts.setdefault(key.upper(), " ".join(value.strip(' \t;,"').split())[:200])
    text = _KEYWORD.sub("", text)
    sections = list(_SECTION.finditer(text))
    names = [section[1].capitalize() for section in sections]
    if len(set(names)) < len(names):
        raise ValueError("The MSI file has two sections of the same name; keep one antenna in each file.")
    ends = [section.start() for section in sections[1:]] + [len(text)]
    tables = {}
    for name, section, end in zip(names, sections, ends, strict=True):
        line = text.count("\n", 0, section.end())
        if not re.search(r"\d", body := text[section.end() : end]):
            raise ValueError(
                f"Line {line + 1}: the {name.upper()} section has no rows; is the file cut short?"
            )
        table = tables[name] = parse_table("\n" * line + body)
        if len(table.names) != 2:
            raise ValueError(f"Line {table.lines[0]}: each row of an MSI file needs an angle and a loss.")
        if section[2] and len(table.lines) < int(section[2]):
            raise ValueError(
                f"Line {line + 1}: the {name.upper()} section announces {section[2]} rows but has "
                f"{len(table.lines)}; the file is cut short or a row is damaged."
            )

    values = np.concatenate([table.column(1) for table in tables.values()])
    scale = overrides.scale or ("db" if -values.min() > values.max() else "loss")
    unit = overrides.angle_unit or "deg"
    why = (
        "as you chose"
        if overrides.scale
        else "as is usual in MSI files"
        if scale == "loss"
        else "being negative"
    )
    notes = [f"Levels are {scales.SCALES[scale]}, {why}."]
    samples: list[Samples] = []
    omnidirectional = False
    for name in sorted(tables):
        table = tables[name]
        table.require(1, *scales.possible(table.column(1), scale))
        table.require(0, np.abs(table.column(0)) <= 720, "an angle")
        angle, level = scales.to_degrees(table.column(0), unit), scales.to_decibels(table.column(1), scale)
        axis = "azimuth" if name == "Horizontal" else "angle below the horizon"
        samples.append(Samples(name, level, angle, axis=axis, mirror_deg=90 if omnidirectional else None))
        cut = make_cut(name, angle, level)
        omnidirectional = cut.closed and float(np.ptp(level)) < HALF_POWER_DB
        width = cut.parameters().beamwidth_deg
        stated = cells.number(facts.get(f"{name[0]}_WIDTH", ""))
        if width and abs(stated - width) > 0.15 * width:
            notes.append(
                f"The header's {name.lower()} width, {stated:g}°, disagrees with the data and is not used."
            )
    if "Vertical" in tables:
        notes.append("Vertical angles run downwards from the horizon: 90° is straight down.")
    if len(tables) == 1:
        notes.append(f"The file has only a {names[0].lower()} section.")
    return Reading("MSI Planet", samples, notes, unit, scale, facts)
