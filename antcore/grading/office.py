"""Marking as a page: uploaded files in, panels of the figure kit out. Nothing uploaded is ever run."""

import contextlib
import os
import statistics
from collections import Counter
from functools import cache, lru_cache

import numpy as np

from antcore import lab
from antcore.grading import assignments, gradebook, handin, marking, reports, submissions
from antcore.grading.assignments import Assignment
from antcore.grading.marking import Marks
from antcore.grading.sample import sample_class
from antcore.lab.panels import Entry
from antcore.lab.progress import counting

AS_NAMED = "As the hand-ins say"
SAMPLE_LECTURE = 5
MAX_ROWS = 300  # of the table on the page; the download has them all


def choices() -> dict[str, int | None]:
    """The options of the page's list of assignments."""
    return {AS_NAMED: None} | {f"Lecture {number}": number for number in assignments.lectures()}


def _named(files: submissions.Submissions) -> Assignment:
    """The assignment that most of the hand-ins answer."""
    names: Counter[str] = Counter()
    for file in counting(files, "Reading"):
        with contextlib.suppress(ValueError):
            names[assignments.canonical(handin.read(file.data).assignment)] += 1
    if not names:
        raise ValueError("None of these files is a hand-in. Choose the assignment to see why, file by file.")
    name = names.most_common(1)[0][0]
    for path in filter(None, os.environ.get(assignments.MARKABLE, "").split(os.pathsep)):
        if assignments.canonical((served := assignments.load(path)).name) == name:
            return served
    if name not in map(str, assignments.lectures()):
        raise ValueError(f"These hand-ins answer the assignment “{name}”; choose its TOML file as well.")
    return assignments.for_lecture(int(name))


@lru_cache(maxsize=1)
def mark(
    uploads: tuple[lab.File, ...],
    lecture: int | None,
    own: lab.File | None,
    sheet: lab.File | None,
    column: str,
) -> Marks:
    """Mark a zip, or several files. The TOML file `own` may name only the course's problems."""
    files = submissions.from_files(uploads)
    if own:
        assignment = assignments.parse(own.data, file=own.name)
    else:
        assignment = assignments.for_lecture(lecture) if lecture else _named(files)
    try:
        book = gradebook.read(sheet.data, assignment, column=column.strip() or None) if sheet else None
    except ValueError as error:
        raise ValueError(str(error).replace("with --column", "under Column")) from None
    return marking.mark_class(assignment, counting(files, "Marking"), sheet=book)


@cache
def example(platform: str) -> Marks:
    """The marks of an invented class."""
    assignment = assignments.for_lecture(SAMPLE_LECTURE)
    archive, sheet = sample_class(assignment, platform)
    return marking.mark_class(
        assignment, submissions.from_bytes(archive), sheet=gradebook.read(sheet, assignment)
    )


def _plots(marks: Marks) -> list[lab.Panel]:
    assignment, rows = marks.assignment, [row for row in marks.rows if row.counts]
    counts, width = reports.histogram(marks), assignment.maximum / reports.BINS
    success = [
        100 * statistics.fmean(row.scores[name].points for row in rows) / points
        for name, points in assignment.points.items()
    ]
    places = np.arange(1, len(success) + 1)
    return [
        lab.plot(
            lab.Axis("Mark, points", 0, assignment.maximum),
            lab.Axis("Students", 0, max(5, lab.round_up(max(counts)))),
            lab.bars((np.arange(reports.BINS) + 0.5) * width, counts, width=0.92 * width),
            title="Spread of marks",
        ),
        lab.plot(
            lab.Axis("Problem", 0.4, len(success) + 0.6, ticks={int(n): str(n) for n in places}),
            lab.Axis("Points earned, %", 0, 100),
            lab.bars(places, success, role="second"),
            title="Success by problem",
        ),
    ]


def _downloads(marks: Marks, accept_flagged: bool) -> list[lab.Panel | None]:
    def sheet() -> bytes:
        return marks.gradebook(accept_flagged=accept_flagged)

    def feedback() -> bytes:
        return reports.feedback_zip(marks, counting(reports.feedback_rows(marks), "Writing feedback"))

    return [
        lab.download("Marks", "marks.csv", marks.csv),
        lab.download(f"{marks.sheet.platform} sheet", "gradebook.csv", sheet) if marks.sheet else None,
        lab.download(
            "Class report", "report.html", lambda: reports.class_report(marks).encode(errors="replace")
        ),
        lab.download("Feedback", "feedback.zip", feedback),
    ]


def panels(marks: Marks, *, accept_flagged: bool) -> list[object]:
    """Plots, downloads and the table of marks, with the files that need a look first."""
    scores = [row.score for row in marks.rows if row.counts]
    rows = sorted(marks.rows, key=lambda row: row.status == "ok" and not row.notes)
    entries: dict[str, Entry] = {
        "Files": len(rows),
        "Marked": len(scores),
        "Need a look": sum(row.status != "ok" for row in rows),
        "Mean": f"{statistics.fmean(scores):.1f} of {marks.assignment.maximum:g}" if scores else None,
    }
    notes = marks.sheet_notes(accept_flagged=accept_flagged)
    lines = [
        (
            row.student or "—",
            f"{round(row.score, 2):g}",
            row.sender or row.file,
            "; ".join([row.status, *row.notes]),
        )
        for row in rows[:MAX_ROWS]
    ]
    return [
        _plots(marks) if scores else None,
        lab.readout(entries, title=marks.assignment.title),
        lab.note(" ".join(notes), warning=len(notes) > 1) if notes else None,
        _downloads(marks, accept_flagged),
        lab.table(["Student", "Mark", "From", "Status"], lines),
        lab.note(f"The first {MAX_ROWS} files are shown; the download has all.") if rows[MAX_ROWS:] else None,
    ]
