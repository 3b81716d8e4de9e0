"""Marking a class: a row for every file, and a decision on whose mark each one is."""

import hashlib
import json
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field

from antcore.files.tables import write_csv
from antcore.grading import handin
from antcore.grading.assignments import Assignment
from antcore.grading.gradebook import Person, Sheet, alias
from antcore.grading.scoring import Score, score
from antcore.grading.submissions import Submission, Uploader

COLUMNS = ("student", "score", "max", "status", "file")


@dataclass(slots=True)
class Row:
    """One submitted file. `scores` is empty if it could not be marked. `status` is "ok" or "kind: reason"."""

    file: str
    uploader: Uploader | None
    status: str = "ok"
    student: str = ""
    scores: dict[str, Score] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    person: Person | None = None
    saved: str = ""
    digest: bytes = b""

    @property
    def score(self) -> float:
        """The points earned."""
        return round(sum(score.points for score in self.scores.values()), 6)

    @property
    def sender(self) -> str:
        """The name of whoever sent the file, as far as it is known."""
        listed = self.person.name if self.person else ""
        return self.uploader.name if self.uploader and (not listed or "\ufffd" in listed) else listed

    @property
    def flagged(self) -> bool:
        """Whether it was marked, but may not be the sender's own."""
        return self.status.startswith("flagged")

    @property
    def counts(self) -> bool:
        """Whether it was marked and no other file supersedes it."""
        return self.status == "ok" or self.flagged


@dataclass(frozen=True)
class Marks:
    """A marked class. All text in its rows comes from students, and must be escaped wherever it is shown."""

    assignment: Assignment
    rows: list[Row]
    sheet: Sheet | None = None

    def csv(self) -> bytes:
        """The table of marks, with a column for each problem."""

        def tidy(points: float) -> float:
            return int(points) if points == int(points) else round(points, 4)

        table: list[list[object]] = [[*COLUMNS, "uploader", "late", "notes", *self.assignment.problems]]
        for row in self.rows:
            late = "late" if row.uploader and row.uploader.late else ""
            each = [
                tidy(row.scores[name].points) if row.scores else None for name in self.assignment.problems
            ]
            first = [row.student, tidy(row.score), tidy(self.assignment.maximum), row.status, row.file]
            table.append([*first, row.sender, late, "; ".join(row.notes), *each])
        return write_csv(table)

    def entries(self, *, accept_flagged: bool = False) -> dict[str, Row]:
        """The row whose mark goes into the sheet for each person. Flagged ones wait for the instructor."""
        usable = [row for row in self.rows if row.status == "ok" or (row.flagged and accept_flagged)]
        usable.sort(key=lambda row: (row.status == "ok", _recency(row)))
        return {row.person.id: row for row in usable if row.person}

    def sheet_notes(self, *, accept_flagged: bool = False) -> list[str]:
        """What an instructor should know before importing the filled sheet."""
        if not (sheet := self.sheet):
            return []
        entered = self.entries(accept_flagged=accept_flagged).values()
        count = f"{len(entered)} of {len(sheet.people)}"
        notes = [f"{sheet.platform} sheet: {count} marks entered under “{sheet.column}”."]
        if sheet.warning:
            notes.append(sheet.warning)
        if replaced := sum(bool(row.person and row.person.grade.text) for row in entered):
            notes.append(f"Marks that replace one already in the sheet: {replaced}.")
        if strangers := sum(row.counts and not row.person for row in self.rows):
            notes.append(f"Hand-ins not found in the sheet: {strangers}. Is it this assignment's sheet?")
        return notes

    def gradebook(self, *, accept_flagged: bool = False) -> bytes:
        """The platform's sheet, filled in."""
        if self.sheet is None:
            raise ValueError("There is no sheet to fill; mark the class with one.")
        entries = self.entries(accept_flagged=accept_flagged)
        return self.sheet.filled({key: row.score / self.assignment.maximum for key, row in entries.items()})


def _mark_one(assignment: Assignment, submission: Submission) -> Row:
    row = Row(submission.file, submission.uploader, submission.fault or "ok")
    if submission.fault:
        return row
    try:
        hand_in = handin.read(submission.data)
        row.student, row.saved = hand_in.student, hand_in.saved
        row.scores = score(assignment, hand_in)
    except ValueError as error:
        row.status = str(error)
        return row
    answers = {name: vars(work) for name, work in hand_in.answers.items()}
    row.digest = hashlib.sha256(json.dumps(answers, sort_keys=True).encode()).digest()
    for name, result in row.scores.items():
        row.notes += [
            f"{name} ({k}) is unreadable" for k, f in result.parts.items() if f.status == "unreadable"
        ]
        if result.revision != assignment.problem(name).revision:
            row.notes.append(f"{name} is marked in its revision {result.revision}")
    if extra := len(hand_in.answers.keys() - assignment.problems.keys()):
        row.notes.append(f"answers to problems not in the assignment: {extra}")
    if all(f.status == "blank" for result in row.scores.values() for f in result.parts.values()):
        row.notes.append("nothing is answered")
    return row


def _groups(rows: Iterable[Row], key: Callable[[Row], Hashable]) -> Iterable[list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        if row.counts:
            groups[key(row)].append(row)
    return (group for value, group in groups.items() if value is not None and len(group) > 1)


def _recency(row: Row) -> tuple[int, str, int]:
    copy = re.search(r"(?:\((\d{1,6})\)|-(\d{1,2}))\.\w+$", row.file)  # a browser's or Canvas's renaming
    return row.uploader.upload if row.uploader else 0, row.saved, int(copy[1] or copy[2]) if copy else 0


def _drop_duplicates(rows: list[Row]) -> None:
    for group in _groups(rows, lambda row: (row.uploader, handin.identity(row.student))):
        latest = max(group, key=_recency)
        kept = min((row for row in group if row.digest == latest.digest), key=_recency)
        for row in group:
            if row is not kept:
                relation = "the same answers as" if row.digest == kept.digest else "superseded by"
                row.status = f"duplicate: {relation} {kept.file}"


def _match(rows: list[Row], sheet: Sheet) -> None:
    """Find each row's person: the uploader or, where there is none, whoever goes by the student's id."""
    owners = defaultdict(list)
    for person in sheet.people.values():
        for name in person.aliases:
            owners[name].append(person)
    for row in rows:
        if row.uploader and row.uploader.platform == sheet.platform:
            row.person = sheet.people.get(row.uploader.id)
        elif len(candidates := owners[alias(row.student)]) == 1:
            row.person = candidates[0]
        if row.counts and not row.person:
            row.notes.append("not found in the gradebook")
    known = [(row, row.person) for row in rows if row.counts and row.person]
    # A class may use ids that the sheet does not hold; then an id that fits nobody proves nothing.
    ids_in_use = 2 * sum(bool(owners[alias(row.student)]) for row, _ in known) >= len(known)
    for row, person in known:
        others = owners[alias(row.student)]
        if not person.goes_by(row.student) and (others or (ids_in_use and person.aliases)):
            whose = f"belongs to {others[0].name}" if others else "is not theirs in the gradebook"
            row.status = f"flagged: uploaded by {row.sender or person.id}, but the student id {whose}"


def _flag_shared(rows: list[Row]) -> None:
    def flag(row: Row, reason: str) -> None:
        if not row.flagged:
            row.status = f"flagged: {reason}"

    def confirmed(row: Row) -> bool:
        return row.person is not None and row.person.goes_by(row.student)

    for group in _groups(rows, lambda row: handin.identity(row.student)):
        for row in group:
            other = group[1] if row is group[0] else group[0]
            flag(row, f"this student's hand-in was also sent as {other.file}")
    for group in _groups(rows, lambda row: row.person.id if row.person else row.uploader):
        for row in group:
            if not confirmed(row) or sum(map(confirmed, group)) > 1:
                flag(row, "one person sent hand-ins under several student ids")


def mark_class(
    assignment: Assignment, submissions: Iterable[Submission], *, sheet: Sheet | None = None
) -> Marks:
    """Mark every submission; a bad one gets a row with its reason. To show progress, wrap `submissions`."""
    rows = [_mark_one(assignment, submission) for submission in submissions]
    _drop_duplicates(rows)
    if sheet:
        _match(rows, sheet)
    _flag_shared(rows)
    return Marks(assignment, rows, sheet)
