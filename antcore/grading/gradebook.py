"""Moodle's grading worksheet and Canvas's gradebook export: who is in them, and where marks go."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from antcore.files import codepages
from antcore.files.text import decode_with_encoding, doubt
from antcore.grading import layouts
from antcore.grading.assignments import Assignment
from antcore.grading.handin import identity

MAX_BYTES = 10_000_000


@dataclass(frozen=True)
class Person:
    """One student of a sheet. `aliases` are the ids by which the sheet knows them: login, address, name."""

    id: str
    name: str
    aliases: frozenset[str]
    maximum: float
    grade: layouts.Cell

    def goes_by(self, student: str) -> bool:
        """Whether a hand-in's student id is one of this person's."""
        return alias(student) in self.aliases


@dataclass(frozen=True)
class Sheet:
    """A platform's sheet. `people` go by the id that it puts in its zip; `column` is the one to fill."""

    platform: str
    people: dict[str, Person]
    text: str
    encoding: str
    separator: str
    decimal: str
    column: str
    warning: str  # if its names may have been misread

    def filled(self, fractions: Mapping[str, float]) -> bytes:
        """The sheet with these people's marks, scaled to its own maximum. No other byte changes."""
        pieces, position = [], 0
        for person in self.people.values():
            if person.id in fractions:
                mark = f"{fractions[person.id] * person.maximum:.2f}".replace(".", self.decimal)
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


def _legible(text: str) -> str:
    return re.sub("[\udc80-\udcff]", "\ufffd", text)


def _person(line: layouts.Line, column: int) -> Person:
    name, points = _legible(line.name), layouts.number(line.maximum)
    if column >= len(line.row):
        raise ValueError(f"the row of {name or line.key} is cut short")
    if not points:
        raise ValueError(
            f"the maximum grade for {name or line.key} is {line.maximum[:40]!r}; "
            "set the assignment to be graded in points"
        )
    names = [line.name, *line.ids, *(text.partition("@")[0] for text in line.ids)]
    return Person(line.key, name, frozenset(map(alias, names)) - {""}, points, line.row[column])


def _decimal(layout: layouts.Layout) -> str:
    """The decimal mark of the maximum or else of the grades. Both platforms always take a point."""
    grades = (line.row[layout.grade].text for line in layout.lines)
    marks = (re.fullmatch(r"\d+([.,])\d+", text) for text in (layout.lines[0].maximum, *grades))
    return next((mark[1] for mark in marks if mark), ".")


def _decode(data: bytes) -> tuple[str, str, str]:
    """Text that encodes back to the very same bytes, its encoding, and any warning about its letters."""
    encoding = decode_with_encoding(data, limit=MAX_BYTES)[1]
    remedy = "The marks go by ids, and are not affected. For the names, save the sheet as “CSV UTF-8”."
    text, trouble = data.decode(encoding, "surrogateescape"), doubt(data, encoding)
    if trouble and encoding.startswith("CP"):
        if codepages.guess(data) == encoding and text.encode(encoding, "surrogateescape") == data:
            trouble = f"it is not Unicode, and was read as {encoding}"
        else:
            text, encoding = data.decode("ascii", "surrogateescape"), "ascii"
    return text, encoding, trouble and f"Names from the sheet may be misspelt: {trouble}. {remedy}"


def _layout(text: str, assignment: Assignment, column: str | None) -> tuple[layouts.Layout, str]:
    """The layout, and the separator that gives it."""
    names = {alias(assignment.name), alias(assignment.title)}
    for separator in sorted(",;\t|", key=text[:4000].count, reverse=True):
        rows = layouts.split(text, separator)
        layout = layouts.canvas(rows, column, lambda title: alias(title) in names) or layouts.moodle(
            rows, column
        )
        if layout:
            return layout, separator
    raise ValueError("it lists no students as Moodle's grading worksheet or Canvas's export does")


def read(data: bytes, assignment: Assignment, *, column: str | None = None) -> Sheet:
    """Read either platform's sheet. `column` names the one to fill where that is not evident."""
    try:
        text, encoding, warning = _decode(bytes(data))
        layout, separator = _layout(text, assignment, column)
        people: dict[str, Person] = {}
        for line in layout.lines:
            if line.key in people:
                raise ValueError(f"the id {line.key} has two rows")
            people[line.key] = _person(line, layout.grade)
    except ValueError as error:
        cause = _legible(str(error)).rstrip(".")
        raise ValueError(f"The gradebook cannot be filled: {cause[:1].lower()}{cause[1:]}.") from None
    title = _legible(layout.title)
    return Sheet(layout.platform, people, text, encoding, separator, _decimal(layout), title, warning)
