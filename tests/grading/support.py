"""A sample class, in the forms that learning platforms give it."""

import io
import zipfile
from dataclasses import replace
from functools import cache

from antcore import course
from antcore.grading import assignments, gradebook, marking, submissions
from antcore.grading.handin import Work

LECTURE = assignments.parse(
    b'name = "5"\npoints = [10, 30]\nproblems = ["l05.size_from_pattern", "l05.scanned_width"]'
)

MOODLE = (
    '\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Last modified (grade)"\r\n'
    '"Participant 101","Студент Первый",student-01@example.org,Submitted,,100.00,-\r\n'
    '"Participant 102","Sample <b>Two</b>",student-02@example.org,"Submitted, late",,100.00,-\r\n'
    '"Participant 103","=Sample ""Three""",student-03@example.org,"No\r\nsubmission",12.00,100.00,-\r\n'
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7),Lecture 5 (8),Current Score\n"
    ",,,,,,Manual Posting,\n"
    "    Points Possible,,,,,5.00,20.00,(read only)\n"
    '"One, Sample",11,0042,student-01,A,4.00,,80\n'
    '"Two, Sample",12,0043,student-02,A,3.00,,60\n'
)


@cache
def key(student):
    return LECTURE.key(student).to_bytes()


def partial(student, **changes):
    """A hand-in worth 10 of 40: the second problem is left blank."""
    full = LECTURE.key(student)
    return replace(full, answers=full.answers | {"l05.scanned_width": Work({})}, **changes).to_bytes()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def moodle(participant, file="hand-in.json"):
    return f"Sample {participant}_{participant}_assignsubmission_file/{file}"


def mark(files, sheet=None, **options):
    sheet = sheet and gradebook.read(
        sheet if isinstance(sheet, bytes) else sheet.encode(), LECTURE, **options
    )
    return marking.mark_class(LECTURE, submissions.from_bytes(zipped(files)), sheet=sheet)


def kinds(marks):
    return [row.status.partition(":")[0] for row in marks.rows]


def _example(language):
    """The first example in that language in the instructor's guide, which is thereby tested."""
    guide = (course.ROOT / "docs" / "marking.md").read_text(encoding="utf-8")
    return guide.partition(f"```{language}\n")[2].partition("```")[0]


OWN_ASSIGNMENT, OWN_PROBLEM = _example("toml"), _example("python")
