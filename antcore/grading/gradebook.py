"""Moodle's grading worksheet and Canvas's gradebook export: who is in them, and where marks go."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from antcore.files.text import decode_with_encoding
from antcore.grading.assignments import Assignment
from antcore.grading.handin import identity

MAX_BYTES = 10_000_000

_GRADE_HEADERS = {"grade", "оценка", "оцінка", "bewertung", "note", "calificación", "nota", "valutazione"}
_PARTICIPANT = re.compile(r"[^\W\d][^\d]{0,40}?([0-9]{1,15})")
_CANVAS_COLUMN = re.compile(r"(.*) \(([0-9]+)\)", re.DOTALL)
_ID_HEADER = re.compile(r"\bid\b|idnumber|login|user|логин|номер|matrikel|anmeldename", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class _Cell:
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Person:
    """One student of a sheet. `aliases` are the ids by which the sheet knows them: login, address, name."""

    id: str
    name: str
    aliases: frozenset[str]
    maximum: float
    grade: _Cell
    decimal: str

    def goes_by(self, student: str) -> bool:
        """Whether a hand-in's student id is one of this person's."""
        return alias(student) in self.aliases


_Found = tuple[str, list[Person]] | None  # the title of the column to fill, and the students


@dataclass(frozen=True)
class Sheet:
    """A platform's sheet. `people` go by the id that it puts in its zip; `column` is the one to fill."""

    platform: str
    people: dict[str, Person]
    text: str
    encoding: str
    separator: str
    column: str

    def filled(self, fractions: Mapping[str, float]) -> bytes:
        """The sheet with these people's marks, scaled to its own maximum. No other byte changes."""
        pieces, position = [], 0
        for person in self.people.values():
            if person.id in fractions:
                mark = f"{fractions[person.id] * person.maximum:.2f}".replace(".", person.decimal)
                quote = '"' if self.separator in mark or self.text.startswith('"', person.grade.start) else ""
                pieces += [self.text[position : person.grade.start], quote, mark, quote]
                position = person.grade.end
        return "".join([*pieces, self.text[position:]]).encode(self.encoding, "surrogateescape")


def alias(text: str) -> str:
    """An id or a name in a form to compare: the order of words, commas and leading zeros do not count."""
    try:
        words = identity(text).replace(",", " ").replace("ё", "е").split()
    except ValueError:
        return ""
    return " ".join(sorted(word.lstrip("0") if word.isdigit() else word for word in words))


def _rows(text: str, separator: str) -> list[list[_Cell]]:
    """The rows that are not blank. Unlike the csv module, this keeps each cell's place in the text."""
    cell = re.compile(rf'(?: *+"((?:[^"]++|"")*+)" *|([^{separator}\r\n]*))({separator}|\r\n?|\n|\Z)')
    rows, row = [], []
    for found in cell.finditer(text, int(text.startswith("\ufeff"))):
        content = found[2] if found[1] is None else found[1].replace('""', '"')
        row.append(_Cell(content.strip(), found.start(), found.start(3)))
        if found[3] != separator:
            if any(cell.text for cell in row):
                rows.append(row)
            row = []
    return rows


def _at(row: list[_Cell], index: int) -> str:
    return row[index].text if index < len(row) else ""


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]*)?", text) else None


def _person(key: str, name: str, ids: list[str], row: list[_Cell], column: int, maximum: str) -> Person:
    points = _number(maximum)
    if column >= len(row):
        raise ValueError(f"the row of {name or key} is cut short")
    if not points:
        raise ValueError(f"the maximum grade is {maximum[:40]!r}; set the assignment to be graded in points")
    names = [name, *ids, *(text.partition("@")[0] for text in ids)]
    aliases = frozenset(map(alias, names)) - {""}
    return Person(key, name, aliases, points, row[column], "," if "," in maximum else ".")


def _named(header: list[_Cell], column: str) -> int:
    for wanted in (
        re.escape(column.strip()),
        rf"{re.escape(column.strip())} \(\d+\)",
        rf".*\({re.escape(column)}\)",
    ):
        found = [index for index, cell in enumerate(header) if re.fullmatch(wanted, cell.text, re.IGNORECASE)]
        if len(found) == 1:
            return found[0]
    raise ValueError(f"no single column is called {column!r}; it has: {'; '.join(c.text for c in header)}")


def _moodle_column(header: list[_Cell], body: list[list[_Cell]]) -> int:
    """By name, or in another language by its place: just before a maximum that all rows share."""
    for index, cell in enumerate(header):
        if cell.text.casefold() in _GRADE_HEADERS:
            return index
    for index in reversed(range(1, len(header) - 1)):
        maxima = {_number(_at(row, index + 1)) for row in body}
        graded = all(not _at(row, index) or _number(_at(row, index)) is not None for row in body)
        if len(maxima) == 1 and all(maxima) and graded:
            return index
    raise ValueError("the column of grades cannot be found; name it with --column")


def _moodle(rows: list[list[_Cell]], column: str | None) -> _Found:
    start = next((i for i in range(1, len(rows)) if len(rows[i - 1]) > 3 and _participant(rows[i])), None)
    if start is None:
        return None
    header, body = rows[start - 1], [row for row in rows[start:] if _participant(row)]
    grade = _named(header, column) if column else _moodle_column(header, body)
    id_columns = {index for index in range(1, grade) if _ID_HEADER.search(header[index].text)}
    anonymous = header[1].text.casefold() in ("status", "статус")
    people = []
    for row in body:
        ids = [c.text for index, c in enumerate(row[:grade]) if index in id_columns or "@" in c.text]
        name = "" if anonymous else _at(row, 1)
        people.append(_person(_participant(row), name, ids, row, grade, _at(row, grade + 1)))
    return header[grade].text, people


def _participant(row: list[_Cell]) -> str:
    found = _PARTICIPANT.fullmatch(row[0].text)
    return found[1] if found else ""


def _canvas_column(header: list[_Cell], assignment: Assignment) -> int:
    titles = {i: found[1] for i, cell in enumerate(header) if (found := _CANVAS_COLUMN.fullmatch(cell.text))}
    names = {alias(assignment.name), alias(assignment.title)}
    fitting = (
        list(titles) if len(titles) == 1 else [i for i, title in titles.items() if alias(title) in names]
    )
    if len(fitting) == 1:
        return fitting[0]
    if not titles:
        raise ValueError("it has no assignment's column; create the assignment in Canvas and export again")
    raise ValueError(f"say with --column which to fill: {'; '.join(header[i].text for i in titles)}")


def _canvas(rows: list[list[_Cell]], column: str | None, assignment: Assignment) -> _Found:
    for start, header in enumerate(rows[:10]):  # noqa: B007
        names = [cell.text.casefold() for cell in header]
        if "id" in names[1:3] or (any("sis" in name for name in names[2:4]) and not _participant(header)):
            break
    else:
        return None
    key = names.index("id") if "id" in names[1:3] else 1
    grade = _named(header, column) if column else _canvas_column(header, assignment)
    below = rows[start + 1 :]
    maxima = [_at(row, grade) for row in below if not _at(row, key) and _number(_at(row, grade)) is not None]
    if not maxima:
        raise ValueError(f"it has no Points Possible for {header[grade].text}")
    id_columns = [index for index in range(key, grade) if _ID_HEADER.search(names[index])]
    people = []
    for row in (row for row in below if _at(row, key).isdigit()):
        name, ids = ", ".join(cell.text for cell in row[:key]), [_at(row, index) for index in id_columns]
        people.append(_person(row[key].text, name, ids, row, grade, maxima[0]))
    return header[grade].text, people


def read(data: bytes, assignment: Assignment, *, column: str | None = None) -> Sheet:
    """Read either platform's sheet. `column` names the one to fill where that is not evident."""
    try:
        plain, encoding = decode_with_encoding(data, limit=MAX_BYTES)
        text = bytes(data).decode(encoding, "surrogateescape")
        separator = max(",;\t", key=lambda mark: sum(len(row) for row in _rows(plain[:4000], mark)[:10]))
        rows = _rows(text, separator)
        platform, found = "Canvas", _canvas(rows, column, assignment)
        if found is None:
            platform, found = "Moodle", _moodle(rows, column)
        if not (found and found[1]):
            raise ValueError("it lists no students as Moodle's grading worksheet or Canvas's export does")
        people: dict[str, Person] = {}
        for person in found[1]:
            if people.setdefault(person.id, person) is not person:
                raise ValueError(f"the id {person.id} has two rows")
    except ValueError as error:
        cause = str(error).rstrip(".")
        raise ValueError(f"The gradebook cannot be filled: {cause[:1].lower()}{cause[1:]}.") from None
    return Sheet(platform, people, text, encoding, separator, found[0])
