"""The stored exercise pages are those that the problems generate."""

from collections import Counter

import nbformat
import pytest

from antcore import course
from antcore.grading import assignments
from tools.exercise_pages import generate


@pytest.mark.parametrize("number", assignments.lectures(), ids="l{:02}".format)
def test_page_is_up_to_date(number):
    path, page = generate(number)
    stored = path.read_bytes().replace(b"\r\n", b"\n") if path.exists() else b""
    assert stored == page, f"run: python -m tools.exercise_pages l{number:02}"
    nbformat.validate(nbformat.reads(page.decode(), 4))


def test_every_page_has_its_problems():
    stored = sorted(page.number for page in course.pages() if page.folder == "exercises")
    assert stored == assignments.lectures()


def test_the_first_sixteen_lectures_use_every_kind_of_problem():
    kinds = Counter()
    for assignment in map(assignments.for_lecture, range(1, 17)):
        for name in assignment.problems:
            kinds.update({part.kind for part in assignment.pose(name, "a").parts.values()})
    assert kinds["design"] >= 8 and kinds["code"] >= 6 and kinds["choice"]
