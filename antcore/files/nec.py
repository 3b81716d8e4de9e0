"""The radiation-pattern tables of NEC-2 output, with or without the rest of the listing."""

import re
from collections import Counter

import numpy as np

from antcore.files import cells, scales
from antcore.files.scales import Overrides, Reading
from antcore.files.spheres import Samples
from antcore.files.text import excerpt
from antcore.units import Real

_COLUMNS = ("θ", "φ", "vertical or major gain", "horizontal or minor gain", "total gain")
_TITLE = re.compile(r"-[ ;,\t]{0,3}RADIATION[ ;,\t]PATTERNS[ ;,\t]{0,3}-")
_SENSE = re.compile(r"\d[ \t;,\"]+(?:LINEAR|RIGHT|LEFT)[ \t;,\"]+[\d.,]+E[-+]\d")
_FREQUENCY = re.compile(r"FREQUENCY[ \t;]*[:=][ \t;]*([-+\d.,E]+)[ \t;]*MHZ")
_ENVIRONMENT = re.compile(r"ANTENNA.ENVIRONMENT\W*(\w+)")
_ROW = re.compile(r"\s*[-+]?\.?\d")


def is_nec(text: str) -> bool:
    """Whether the text is NEC output, or rows pasted from it. An input deck raises ValueError."""
    head = text[:20_000].upper()
    if re.search(r"^GW[ \t,]*\d", head, re.MULTILINE) and re.search(r"^(GE|CE|EX)\b", head, re.MULTILINE):
        raise ValueError("The file is a NEC input deck, not its output; run NEC and open the file it writes.")
    listing = "NUMERICAL ELECTROMAGNETIC" in head or "STRUCTURE SPECIFICATION" in head
    return bool(listing or _TITLE.search(head) or _SENSE.search(head))


def read_nec(text: str, overrides: Overrides) -> Reading:
    """The total gain of every pattern table, named by frequency if there are several."""
    column = overrides.level_column or 5
    if column not in (3, 4, 5):
        raise ValueError(f"The level column is {column}; NEC's gains are in columns 3, 4 and 5.")
    text = text.upper().replace("−", "-")
    starts = [title.end() for title in _TITLE.finditer(text)]
    notes = [f"Levels are the {_COLUMNS[column - 1]} (column {column}); −999.99 marks a null."]
    if not starts:
        if not _SENSE.search(text):
            raise ValueError("The NEC output has no radiation pattern; add an RP card and run it again.")
        notes.insert(0, "The rows look like NEC output without its title, with θ and φ in columns 1 and 2.")
    unit, scale = overrides.angle_unit or "deg", overrides.scale or "db"

    tables = []
    frequency, ground, line, previous = "", False, 1, 0
    for start, end in zip(starts or [0], [*starts[1:], len(text)], strict=True):
        for value in _FREQUENCY.findall(text, previous, start):
            frequency = f"{cells.number(value):g} MHz"
        for word in _ENVIRONMENT.findall(text, previous, start):
            ground = word != "FREE"
        line, previous = line + text.count("\n", previous, start), start
        tables.append((frequency, ground, _rows(text[start:end], line)))

    samples = []
    totals, seen = Counter(frequency for frequency, _, _ in tables), Counter[str]()
    for frequency, ground, rows in tables:
        seen[frequency] += 1
        parts = [frequency] * (len(totals) > 1) + [f"table {seen[frequency]}"] * (totals[frequency] > 1)
        theta, phi = (scales.to_degrees(rows[:, at], unit) for at in (0, 1))
        level = scales.to_decibels(rows[:, column - 1], scale)
        samples.append(Samples(", ".join(filter(None, parts)), level, theta, phi, "θ", over_ground=ground))
    facts = {"FREQUENCY": ", ".join(totals)} if any(totals) else {}
    return Reading("NEC-2", samples, notes, unit, scale, facts, _COLUMNS)


def _rows(block: str, first_line: int) -> Real:
    """θ, φ and the three gains of the table with which `block` begins."""
    decimal_commas = re.search(r"\d,\d+E[-+]", block) and not re.search(r"\d\.\d+E[-+]", block[:5000])
    block = block.replace(",", "." if decimal_commas else " ").replace(";", " ").replace('"', " ")
    found: list[str] = []
    lines: list[int] = []
    needed = 0
    for number, line in enumerate(block.split("\n"), first_line):
        fields = line.split()
        if not fields or fields == ["1"] or fields[0].startswith(cells.COMMENT_MARKS):  # 1 starts a page
            continue
        if not _ROW.match(line) and not _SENSE.search(line):
            if lines and re.search("[A-Z]{4}", line):
                break
            if not lines or not re.search(r"\w", line):
                continue
        if len(fields) < 11:  # Fortran runs a wide negative number into its neighbour
            fields = re.sub(r"(?<=\d)-", " -", line).split()
        if not lines and len(fields) < 11 and not all(map(cells.is_number, fields[:5])):
            continue  # a title that begins with a digit
        needed = needed or min(max(len(fields), 5), 11)
        if len(fields) < needed:
            raise ValueError(f"Line {number}, {excerpt(line)}, is not a whole row of NEC's pattern table.")
        found += fields[:5]
        lines.append(number)
    if not lines:
        raise ValueError(f"Line {first_line}: the pattern table has no rows; is the file cut short?")
    values = cells.numbers(found, np.repeat(lines, 5).tolist())
    if not (good := np.abs(values) <= 1000).all():
        at = int(np.argmin(good))
        raise ValueError(f"Line {lines[at // 5]}: {excerpt(found[at])} is not a possible {_COLUMNS[at % 5]}.")
    return values.reshape(-1, 5)
