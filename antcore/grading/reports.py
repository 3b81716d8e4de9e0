"""Feedback for each student and a report on the class, as HTML pages that need no other file."""

import io
import re
import statistics
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from antcore import markup
from antcore.grading.choice import Choice
from antcore.grading.marking import Marks, Row
from antcore.grading.part import Feedback
from antcore.lab import assets

STATUSES = ("right", "wrong", "unreadable", "blank")
BINS = 10


@dataclass(frozen=True)
class Mistake:
    """How many made one mistake, and its Markdown in the numbers of one of them."""

    count: int
    part: str
    text: str


@dataclass(frozen=True)
class ProblemSummary:
    """`success` is the share of the points that the class earned; `parts` counts each part's statuses."""

    name: str
    title: str
    success: float
    parts: dict[str, Counter[str]]
    mistakes: list[Mistake]


@cache
def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("antcore.grading"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["markdown"] = lambda text, inline=False: Markup(
        markup.render(text, inline=True) if inline else markup.prose(text)
    )
    environment.globals["formulas"] = Markup((assets.STATIC / "formulas.css").read_text(encoding="utf-8"))
    environment.filters["points"] = lambda value: f"{round(value, 2):g}"
    return environment.get_template(name)


def _describe(marks: Marks, name: str, key: str, row: Row) -> str:
    feedback: Feedback = row.scores[name].parts[key]
    if feedback.mistake is not None:
        if feedback.requirements:
            return f"*{feedback.requirements[feedback.mistake].label}* not met. {feedback.message}"
        part = marks.assignment.pose(name, row.student, revision=row.scores[name].revision).parts[key]
        if isinstance(part, Choice):
            return f"Chose “{part.wrong[feedback.mistake][0]}” {feedback.message}"
    return feedback.message


def summarise(marks: Marks) -> list[ProblemSummary]:
    """Each problem's success rate and commonest mistakes, over the hand-ins that count."""
    rows = [row for row in marks.rows if row.counts]
    summaries = []
    for name, maximum in marks.assignment.points.items() if rows else ():
        parts: dict[str, Counter[str]] = defaultdict(Counter)
        made = defaultdict(list)
        for row in rows:
            for key, feedback in row.scores[name].parts.items():
                parts[key][feedback.status] += 1
                if feedback.message or feedback.mistake is not None:
                    which = feedback.message if feedback.mistake is None else feedback.mistake
                    made[key, row.scores[name].revision, which].append(row)
        commonest = sorted(made.items(), key=lambda item: -len(item[1]))[:4]
        mistakes = [Mistake(len(by), key, _describe(marks, name, key, by[0])) for (key, *_), by in commonest]
        success = statistics.fmean(row.scores[name].points for row in rows) / maximum
        title = marks.assignment.problem(name).title
        summaries.append(ProblemSummary(name, title, success, dict(parts), mistakes))
    return summaries


def histogram(marks: Marks) -> list[int]:
    """How many students fall in each tenth of the marks."""
    shares = (row.score / marks.assignment.maximum for row in marks.rows if row.counts)
    bins = Counter(min(int(BINS * share + 1e-6), BINS - 1) for share in shares)
    return [bins[index] for index in range(BINS)]


def class_report(marks: Marks) -> str:
    """The spread of marks, each problem's results, and the files that need a look."""
    scores = [row.score for row in marks.rows if row.counts]
    sent = {row.person.id for row in marks.rows if row.person}
    return _template("report.html").render(
        assignment=marks.assignment,
        count=len(scores),
        mean=statistics.fmean(scores or [0]),
        median=statistics.median(scores or [0]),
        histogram=histogram(marks),
        problems=summarise(marks),
        statuses=STATUSES,
        attention=[row for row in marks.rows if row.status != "ok" or (marks.sheet and not row.person)],
        missing=[person for key, person in marks.sheet.people.items() if key not in sent]
        if marks.sheet
        else [],
    )


def student_feedback(marks: Marks, row: Row, *, solutions: bool = False) -> str:
    """One student's page: their problems, how each answer was read, and what went wrong."""
    problems: list[Any] = [
        (marks.assignment.pose(name, row.student, revision=score.revision), score)
        for name, score in row.scores.items()
    ]
    page = _template("feedback.html")
    return page.render(assignment=marks.assignment, row=row, problems=problems, solutions=solutions)


def _stem(row: Row) -> str:
    def safe(text: str) -> str:
        return re.sub(r"[^\w .,'@-]", "_", text)[:80].strip(" .")

    who = row.uploader
    if who and who.platform == "Moodle":  # the folder by which Moodle returns a file to its student
        return f"{safe(who.name)}_{who.id}_assignsubmission_file_/feedback"
    return f"feedback-{safe(f'{who.name}_{who.id}' if who else row.student)}"


def feedback_rows(marks: Marks) -> list[Row]:
    """The rows that get a page: those that count, and the failures of uploaders who have none that does."""
    served = {row.uploader for row in marks.rows if row.counts}
    return [row for row in marks.rows if row.counts or (row.uploader and row.uploader not in served)]


def feedback_zip(marks: Marks, rows: Iterable[Row] | None = None, *, solutions: bool = False) -> bytes:
    """A zip with a page for each of `rows`, by default `feedback_rows`."""
    buffer = io.BytesIO()
    taken: set[str] = set()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for row in feedback_rows(marks) if rows is None else rows:
            name, copy = _stem(row), 1
            while name.casefold() in taken:
                copy += 1
                name = f"{_stem(row)} ({copy})"
            taken.add(name.casefold())
            page = student_feedback(marks, row, solutions=solutions)
            archive.writestr(f"{name}.html", page.encode(errors="replace"))
    return buffer.getvalue()
