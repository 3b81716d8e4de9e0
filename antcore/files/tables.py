"""Tables of numbers: one tolerant reader, and a CSV writer that is safe in a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from numbers import Number

import numpy as np
from numpy.typing import NDArray

from antcore.files import cells
from antcore.files.text import decode_with_encoding, excerpt
from antcore.units import Real

_RULE = re.compile(r"""[-=_*+:|,;"'\s]*""")
_NAME = re.compile(r"(?:[^\s\[(]|\s*\[[^\]]{0,40}\]|\s*\([^)]{0,40}\))+(?:(?<=,)\s*\S+)?")
_UNIT = re.compile(
    r"[\[(].*[\])]|°|-|deg\w*\.?|rad\w*|db\w{0,2}|[cm]?m|[kmg]?hz|m?[vw](/m)?|lin\w*|град\w*\.?|рад|дб\w?",
    re.IGNORECASE,
)
_ONE_CELL = re.compile(r'"[^";\t ]*+[;\t ][^"]*+"')  # a row that a spreadsheet took for a single cell
_WORDED = re.compile(r"[^\W\d]+\.? [-+−]?\d[\d.,]*")  # "about -1.5"
_ACCOUNTED = re.compile(r"\(\d[\d.,]*\)|\d[\d.,]*-")  # a negative number as accountants write it
_LONGEST_PREAMBLE = 2000  # lines

_Row = tuple[int, str]  # a line's number and its text


@dataclass(frozen=True, eq=False)
class Table:
    """A table as read. Columns that are empty from top to bottom are left out."""

    names: tuple[str, ...]  # one for each column; "" where there is no header
    values: Real  # (rows, columns); NaN throughout a column of words
    lines: NDArray[np.int64]  # each row's line in the file, from 1
    titles: tuple[str, ...]  # the lines above the header, and all comments, without their marks
    assumptions: tuple[str, ...]  # sentences for the user
    numeric: tuple[bool, ...]  # False for a column of words
    cells: tuple[Sequence[str], ...] = field(repr=False)  # the text, column by column

    def find(self, *patterns: str) -> int | None:
        """The first column whose name contains one of the regular expressions, in any letter case."""
        for pattern in patterns:
            for index, name in enumerate(self.names):
                if re.search(pattern, name, re.IGNORECASE):
                    return index
        return None

    def require(self, index: int, good: NDArray[np.bool_], expected: str = "a finite number") -> None:
        """Raise ValueError naming the first row that is not `good`, and its cell in column `index`."""
        if not good.all():
            row = int(np.argmin(good))
            cell, name = self.cells[index][row].strip(), self.names[index]
            raise ValueError(
                f"Line {self.lines[row]}: column {excerpt(name) if name else index + 1} "
                f"{f'has {excerpt(cell)}' if cell else 'is empty'} where {expected} should be. "
                "Correct or delete that row."
            )

    def column(self, index: int) -> Real:
        """The values of one column; a cell that is not a finite number raises ValueError with its line."""
        self.require(index, np.isfinite(self.values[:, index]))
        return self.values[:, index]

    def upright(self) -> "Table":
        """The table itself or, if it is two long rows with no header, those rows as columns."""
        labelled = not self.numeric[0]
        values = self.values[:, labelled:]
        if len(values) != 2 or values.shape[1] < 8 or any(self.names):
            return self
        return Table(
            names=tuple(name.strip() for name in self.cells[0]) if labelled else ("", ""),
            values=values.T,
            lines=np.full(values.shape[1], self.lines[1]),
            titles=self.titles,
            assumptions=(*self.assumptions, "The file's two rows were read as two columns."),
            numeric=(True, True),
            cells=tuple(zip(*self.cells[labelled:], strict=True)),
        )


def read_table(data: bytes, *, gaps: bool = False) -> Table:
    """Read a table of numbers with any separator, decimal mark and encoding.

    Titles, comments, rules and empty rows are passed over. A damaged row raises ValueError with its
    line. With `gaps`, a cell that is not a number becomes NaN instead, for the caller to judge.

    >>> table = read_table("Horn\\nУгол;дБ\\n0;-1,5\\n\\n10;-3\\n".encode("cp1251"))
    >>> table.titles, table.names, table.lines.tolist()
    (('Horn',), ('Угол', 'дБ'), [3, 5])
    >>> read_table(b"0,1\\n10,oops\\n20,3")
    Traceback (most recent call last):
    ValueError: Line 2: column 2 has "oops" where a finite number should be. Correct or delete that row.
    """
    text, encoding = decode_with_encoding(data)
    return parse_table(text, gaps=gaps, assumptions=encoding_note(encoding))


def encoding_note(encoding: str) -> tuple[str, ...]:
    """What to tell the user about the encoding: nothing, unless it had to be guessed."""
    return (f"The text is not Unicode; it was read as {encoding}.",) if encoding.startswith("CP") else ()


def parse_table(text: str, *, gaps: bool = False, assumptions: Sequence[str] = ()) -> Table:
    """`read_table` for text that is already decoded, or was typed into a page."""
    notes = list(assumptions)
    rows, comments = _content(text)
    separator = cells.find_separator([line for _, line in rows])
    width, numeric = _shape(rows, separator)
    start, stop = _extent(rows, separator, numeric)
    above = sorted(rows[:start] + [row for row in comments if row[0] < rows[start][0]])
    names, header = _header(above, separator, width, numeric)
    header_lines = {line for _, line in header}
    body = [row for row in rows[start:stop] if row[1] not in header_lines]
    skipped = [row for row in rows[:start] if row not in header] + rows[stop:]
    if skipped:
        more = f" and {len(skipped) - 1} more" if len(skipped) > 1 else ""
        notes.append(f"Passed over as text, not data: line {skipped[0][0]}, {excerpt(skipped[0][1])}{more}.")

    lines = [number for number, _ in body]
    columns = _columns(body, separator, max(width, len(names)))
    kept = [(name, column) for name, column in zip_longest(names, columns) if "".join(column or ()).strip()]
    values = np.column_stack([cells.numbers(column, lines) for _, column in kept])
    is_numeric = 2 * np.count_nonzero(~np.isnan(values), axis=0) >= len(lines)
    for sparse in np.flatnonzero(~is_numeric):
        is_numeric[sparse] = all(map(cells.is_number, filter(str.strip, kept[sparse][1])))
    values[:, ~is_numeric] = np.nan
    if any("," in "".join(column) for (_, column), flag in zip(kept, is_numeric, strict=True) if flag):
        notes.append(f"Columns are separated by {cells.SEPARATORS[separator]}; commas are decimal marks.")
    table = Table(
        names=tuple(_with_unit(name or "", cells.unit_of(column[0])) for name, column in kept),
        values=values,
        lines=np.array(lines),
        titles=tuple(
            line.strip(' \t,;"') for n, line in sorted(skipped + comments) if (n, line) not in header
        ),
        assumptions=tuple(notes),
        numeric=tuple(is_numeric.tolist()),
        cells=tuple(column for _, column in kept),
    )
    if not gaps:
        for index in np.flatnonzero(is_numeric):
            table.column(int(index))
    return table


def write_csv(rows: Iterable[Sequence[object]], *, separator: str = ",", decimal: str = ".") -> bytes:
    """CSV in UTF-8 with a byte-order mark, by which Excel knows the encoding.

    Numbers stay numbers; None and NaN leave the cell empty. Text that a spreadsheet would run as a
    formula gets an apostrophe in front.

    >>> write_csv([["name", "mark"], ["=1+1", -2.5]]).decode("utf-8-sig").split()
    ['name,mark', "'=1+1,-2.5"]
    """

    def spell(cell: object) -> str:
        if isinstance(cell, Number):
            return str(cell).replace(".", decimal) if cell == cell else ""
        text = "" if cell is None else str(cell)
        return f"'{text}" if re.match(r"[\t\r\n]|\s*[-=+@＝＋－＠]", text) else text

    stream = io.StringIO()
    plain = csv.writer(stream, delimiter=separator)
    # A spreadsheet in another locale splits at its own separator, so text holding one is quoted too.
    quoted = csv.writer(stream, delimiter=separator, quoting=csv.QUOTE_ALL)
    for row in rows:
        risky = any(isinstance(cell, str) and re.search("[,;\t]", cell) for cell in row)
        (quoted if risky else plain).writerow(map(spell, row))
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _content(text: str) -> tuple[list[_Row], list[_Row]]:
    """The lines that say something, and apart from them the comments."""
    rows, comments = [], []
    for number, line in enumerate(text.split("\n"), 1):
        bare = line.strip()
        if bare.startswith('"') and _ONE_CELL.fullmatch(bare):
            line = bare = bare[1:-1]
        if bare.startswith(cells.COMMENT_MARKS) and not re.match(r"#(N/A|[A-Z/0]+[!?]|[А-Я/0]+!|Н/Д)", bare):
            if (comment := bare.lstrip("#%!/` \t")) and not _RULE.fullmatch(comment):
                comments.append((number, comment))
        elif bare[-1:].isdigit() or not (_RULE.fullmatch(bare) or re.fullmatch('"?sep=.?"?', bare)):
            rows.append((number, line.partition(" #")[0] if " #" in line and '"' not in line else line))
    return rows, comments


def _shape(rows: list[_Row], separator: str) -> tuple[int, list[int]]:
    """The usual number of cells in a row, and which of them usually hold numbers."""
    shapes: Counter[tuple[int, tuple[int, ...]]] = Counter()
    for line, text in reversed(rows[:: len(rows) // 60 + 1]):
        row = cells.split(text, separator)
        if len(row) > cells.MOST_COLUMNS:
            raise ValueError(f"Line {line} has {len(row)} columns; the limit is {cells.MOST_COLUMNS}.")
        numeric = tuple(index for index, cell in enumerate(row) if cells.is_number(cell))
        if numeric:
            shapes[len(_trimmed(row)), numeric] += len(numeric)
    if not shapes:
        begins = f" It begins {excerpt(rows[0][1])}." if rows else ""
        raise ValueError(f"The file has no rows of numbers.{begins}")
    width, numeric = shapes.most_common(1)[0][0]
    return width, list(numeric)


def _trimmed(row: list[str]) -> list[str]:
    row = [cell.strip() for cell in row]
    while row and not row[-1]:
        row.pop()
    return row


def _extent(rows: list[_Row], separator: str, numeric: list[int]) -> tuple[int, int]:
    """Where the data start and stop. A damaged row at either end counts as data, so that it is named."""

    def found(position: int) -> list[bool]:
        row = cells.split(rows[position][1], separator)
        return [index < len(row) and cells.is_number(row[index]) for index in numeric]

    start = next((at for at in range(min(len(rows), _LONGEST_PREAMBLE)) if all(found(at))), None)
    if start is None:
        raise ValueError(f"The first {_LONGEST_PREAMBLE} lines hold no complete row of numbers.")

    def spoilt(position: int) -> bool:
        row = cells.split(rows[position][1], separator)
        first = row[0].strip()
        worded = len(numeric) > 2 and all(found(position)[1:]) and _WORDED.fullmatch(first)
        return bool(len(row) > numeric[-1] and (worded or _ACCOUNTED.fullmatch(first)))

    while start and (found(start - 1)[0] or spoilt(start - 1)):
        start -= 1
    if start > 1 and any(found(start - 1)) and not any(found(start - 2)):
        damaged, header = (_trimmed(cells.split(rows[start - back][1], separator)) for back in (1, 2))
        label = ":" in damaged[0] or (
            re.search(r"[^\W\d]{4}", damaged[0]) and not _WORDED.fullmatch(damaged[0])
        )
        if len(header) == len(damaged) and not label:
            start -= 1
    stop = len(rows)
    while not any(found(stop - 1)) and not rows[stop - 1][1].lstrip(' "-')[:1].isdigit():
        stop -= 1
    return start, stop


def _header(
    above: list[_Row], separator: str, width: int, numeric: list[int]
) -> tuple[list[str], list[_Row]]:
    """The columns' names, with their units if those have a row of their own, and the lines used."""

    def named(line: str) -> list[str]:
        ways = [_trimmed(cells.split(line, separator))]
        if separator in " \t" and len(line) < 10_000:
            spaced = [re.split(r"\s{2,}|\t", line.strip()), _NAME.findall(line)]
            ways = ways + spaced if separator == "\t" or '"' in line else spaced[::-1] + ways
        for row in ways:
            fits = len(row) == width or (len(row) > width and separator != " ")
            if fits and (width > 2 or not any(map(cells.is_number, row))):
                return [" ".join(name.split()) for name in row]
        return []

    candidates = [(row, names) for row in above[-4:] if (names := named(row[1]))]
    if not candidates:
        return [], []
    row, names = candidates[-1]
    if len(candidates) > 1 and all(not names[at] or _UNIT.fullmatch(names[at]) for at in numeric):
        upper_row, upper = candidates[-2]
        return [_with_unit(*pair) for pair in zip_longest(upper, names, fillvalue="")], [upper_row, row]
    return names, [row]


def _with_unit(name: str, unit: str) -> str:
    return f"{name} [{unit.strip('[]()')}]".strip() if unit else name


def _columns(body: list[_Row], separator: str, width: int) -> list[Sequence[str]]:
    """The cells column by column; a row whose cells cannot be matched to the columns is refused."""
    flat: list[str] = []
    for line, text in body:
        row = cells.split(text, separator)
        if len(row) != width:
            row = _trimmed(row)
            if len(row) > width or separator == " ":
                raise ValueError(
                    f"Line {line}, {excerpt(text)}, has {len(row)} cell{'s' * (len(row) != 1)} where the "
                    f"other rows have {width}. Correct or delete that row."
                )
            row += [""] * (width - len(row))
        flat += row
    return [flat[index::width] for index in range(width)]
