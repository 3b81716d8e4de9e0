"""Where things are in a platform's sheet, whose columns may be translated, reordered or added to."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

# Moodle's headers, and the word before a participant's number. "Note" comes last: in English it is no grade.
_GRADE = ("grade", "оценка", "оцінка", "bewertung", "calificación", "valutazione", "ocena", "cijfer", "成绩",
          "成績", "評点", "성적", "nota", "note")  # fmt: skip
_MAXIMUM = r"m[aá]x|maks|massim|bestwert|макс|最[高大]|최[고대]"
_FULL_NAME = (
    r"(full|student) name|^name$|полное имя|фио|повне ім|vollständiger name|nom[a-z]* complet"
    r"|全名|姓名|氏名|이름"
)
_PARTICIPANT = (
    r"participant|участник|учасник|teilnehmer|partecipante|uczestnik|deelnemer|参与者|參與者|参加者|참가자"
)
_NUMBERED = re.compile(r"([^\d@]{1,40})([0-9]{1,15})")
_CANVAS_TITLE = re.compile(r"(.*) \(([0-9]+)\)", re.DOTALL)
_CANVAS_NAME = r"^(student( name)?|(last|first) ?name)$"
_ID = r"\bid\b|idnumber|login|user|логин|номер|matrikel|anmeldename"
_TITLE_ROWS = 10  # that may stand above the header


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell's text, and where it lies in the file."""

    text: str
    start: int
    end: int


Row = list[Cell]


@dataclass(frozen=True)
class Line:
    """A student's row: the platform's `key` for them, their other `ids`, and the text of the maximum."""

    key: str
    name: str
    ids: list[str]
    row: Row
    maximum: str


@dataclass(frozen=True)
class Layout:
    """The students' rows, and the place and title of the column to fill."""

    platform: str
    grade: int
    title: str
    lines: list[Line]


def split(text: str, separator: str) -> list[Row]:
    """The rows that are not blank. Unlike the csv module, this keeps each cell's place in the text."""
    cell = re.compile(rf'(?: *+"((?:[^"]++|"")*+)" *|([^{separator}\r\n]*))([{separator}]|\r\n?|\n|\Z)')
    rows, row = [], []
    for found in cell.finditer(text, int(text.startswith("\ufeff"))):
        content = found[2] if found[1] is None else found[1].replace('""', '"')
        row.append(Cell(content.strip(), found.start(), found.start(3)))
        if found[3] != separator:
            if any(cell.text for cell in row):
                rows.append(row)
            row = []
    return rows


def number(text: str) -> float | None:
    """A cell's value, with either decimal mark."""
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]*)?", text) else None


def _at(row: Row, index: int) -> str:
    return row[index].text if index < len(row) else ""


def _matching(row: Row, pattern: str) -> list[int]:
    return [index for index, cell in enumerate(row) if re.search(pattern, cell.text, re.IGNORECASE)]


def _named(header: Row, column: str) -> int:
    name = re.escape(column.strip())
    for wanted in (f"^{name}$", rf"^{name} \(\d+\)$", rf"\({name}\)$"):
        if len(found := _matching(header, wanted)) == 1:
            return found[0]
    raise ValueError(f"no single column is called {column!r}; it has: {'; '.join(c.text for c in header)}")


def _ids(row: Row, columns: Collection[int]) -> list[str]:
    return [c.text for i, c in enumerate(row) if i in columns or re.fullmatch(r"[^\s@]+@[^\s@]+", c.text)]


def _participant(row: Row, index: int) -> tuple[str, str]:
    """The word and the number of "Participant 1234"."""
    found = _NUMBERED.fullmatch(_at(row, index))
    return (found[1].strip(), found[2]) if found and not found[1].isspace() else ("", "")


def _moodle_start(rows: list[Row]) -> tuple[int, int] | None:
    """The first student's row and the identifier's column: by its word or, in another language, its place."""
    starts = [at for at in range(1, min(len(rows), _TITLE_ROWS + 2)) if len(rows[at - 1]) > 2]
    for at in starts:
        for index in _matching(rows[at], f"^({_PARTICIPANT})"):
            if _participant(rows[at], index)[1]:
                return at, index
    for at in starts:
        if sum(bool(cell.text) for cell in rows[at - 1]) > 3 and _participant(rows[at], 0)[1]:
            return at, 0
    return None


def _moodle_columns(header: Row, body: list[Row], column: str | None) -> tuple[int, int]:
    """The grade and its maximum: by name or, in another language, before a number that all rows share."""
    cells = [{_at(row, index) for row in body} for index in range(len(header))]
    shared = [
        i for i, texts in enumerate(cells) if len(values := set(map(number, texts))) == 1 and all(values)
    ]
    grades = [_named(header, column)] if column else []
    for name in _GRADE:
        grades = grades or _matching(header, f"^{name}$")
    if not grades:
        grades = [
            i - 1 for i in shared if i and all(number(text) is not None for text in cells[i - 1] - {""})
        ]
    if len(grades) != 1:
        raise ValueError(
            "the column of grades cannot be told from the others; say with --column which to fill"
        )
    grade = grades[0]
    named = [index for index in _matching(header, _MAXIMUM) if index != grade]
    if maxima := [index for index in named if index in shared] or named:
        return grade, min(maxima, key=lambda index: abs(index - grade - 1))
    if grade + 1 not in shared:
        raise ValueError("it has no Maximum Grade in points; download the grading worksheet again")
    return grade, grade + 1


def moodle(rows: list[Row], column: str | None) -> Layout | None:
    """The layout of an offline grading worksheet, if this is one."""
    if not (found := _moodle_start(rows)):
        return None
    start, key = found
    headers = [row for row in rows[:start] if len(row) > 2 and _matching(row, f"^({'|'.join(_GRADE)})$")]
    header, word = (headers or rows[:start])[-1], _participant(rows[start], key)[0]
    body = [row for row in rows[start:] if _participant(row, key)[1]]
    body = [row for row in body if _participant(row, key)[0] == word or len(row) == len(header)]
    grade, maximum = _moodle_columns(header, body, column)
    ids = set(_matching(header, _ID)) - {key}
    taken = {grade, maximum, *ids, *_matching(header, "^(status|статус)$")}  # blind marking gives no names
    names = _matching(header, _FULL_NAME)[:1] or list({key + 1} - taken)
    lines = [
        Line(
            _participant(row, key)[1],
            _at(row, names[0]) if names else "",
            _ids(row, ids),
            row,
            _at(row, maximum),
        )
        for row in body
    ]
    return Layout("Moodle", grade, header[grade].text, lines)


def _canvas_key(row: Row, index: int) -> str:
    found = re.fullmatch(r"([0-9]{1,18})([.,]0+)?", _at(row, index))  # a spreadsheet may have added decimals
    return found[1] if found else ""


def _canvas_start(rows: list[Row]) -> tuple[int, int] | None:
    """The header's row and the user id's column."""
    for at, header in enumerate(rows[: _TITLE_ROWS + 1]):
        sis, ids = _matching(header, r"\bsis\b"), _matching(header, "^id$")
        if sis or _matching(header, _CANVAS_NAME) or _matching(header, _CANVAS_TITLE.pattern):
            for key in ids or ([1] if sis and sis[0] == 2 else []):
                if any(_canvas_key(row, key) for row in rows[at + 1 :]):
                    return at, key
    return None


def canvas(rows: list[Row], column: str | None, is_ours: Callable[[str], bool]) -> Layout | None:
    """The layout of a gradebook export, if this is one. `is_ours` knows the assignment by its title."""
    if not (found := _canvas_start(rows)):
        return None
    start, key = found
    header, below = rows[start], rows[start + 1 :]
    if any(re.match(_PARTICIPANT, cell.text, re.IGNORECASE) for cell in below[0]) and _moodle_start(rows):
        return None
    titles = {i: title[1] for i, cell in enumerate(header) if (title := _CANVAS_TITLE.fullmatch(cell.text))}
    grades = (
        [_named(header, column)] if column else [i for i in titles if len(titles) == 1 or is_ours(titles[i])]
    )
    if not (grades or titles):
        raise ValueError("it has no assignment's column; create the assignment in Canvas and export again")
    if len(grades) != 1:
        raise ValueError(f"say with --column which to fill: {'; '.join(header[i].text for i in titles)}")
    grade = grades[0]
    others = [row for row in below if not _canvas_key(row, key) and number(_at(row, grade)) is not None]
    above = [row for row in others if not any(_canvas_key(r, key) for r in below[: below.index(row)])]
    maxima = [row for row in others if _matching(row, "^points possible$")] or above
    if not maxima:
        raise ValueError(f"it has no Points Possible for {header[grade].text}")
    names = _matching(header, _CANVAS_NAME) or range(key)
    ids = {key, *_matching(header, _ID)} - titles.keys()
    lines = [
        Line(user, ", ".join(_at(row, i) for i in names), _ids(row, ids), row, _at(maxima[0], grade))
        for row in below
        if (user := _canvas_key(row, key))
    ]
    return Layout("Canvas", grade, header[grade].text, lines)
