import re
from dataclasses import replace

import pytest

from antcore import course
from antcore.grading import assignments
from antcore.grading.handin import Work
from antcore.grading.scoring import score

GUIDE = (course.ROOT / "docs" / "marking.md").read_text(encoding="utf-8")
TOML, PYTHON = (re.search(rf"```{kind}\n(.*?)```", GUIDE, re.DOTALL)[1] for kind in ("toml", "python"))


@pytest.fixture
def own(tmp_path):
    """The guide's example, in an instructor's own folder."""

    def load(python=PYTHON):
        (tmp_path / "mine.py").write_text(python, encoding="utf-8")
        (tmp_path / "week-3.toml").write_text(TOML, encoding="utf-8")
        return assignments.load(tmp_path / "week-3.toml")

    return load


def test_the_stored_sample_of_version_1_keeps_its_meaning():
    sample = assignments.load(course.ROOT / "tests" / "grading" / "samples" / "assignment-1.toml")
    assert (sample.name, sample.title, sample.check) == ("Неделя 3", "Scanning", False)
    assert sample.points == {"l05.size_from_pattern": 3, "l05.scanned_width": 5.5}
    assert sample.key("student-01").answers["l05.size_from_pattern"].parts["a"] == "0.848208 m"


@pytest.mark.parametrize(
    ("name", "encoding", "readable"),
    [
        ("Неделя 3", "cp1251", True),
        ("Неделя 3", "cp866", True),
        ("Übung 3", "cp1252", True),
        ("第三周", "utf-16", True),
        ("第三周", "gbk", False),
        ("課題", "cp932", False),
        ("과제", "cp949", False),
        ("Anténní řady", "cp1250", False),
        ("Εβδομάδα 3", "cp1253", False),
        ("Неделя\udcff 3", "utf-8", False),
    ],
)
def test_a_name_is_read_rightly_or_refused(name, encoding, readable):
    def parse(text):
        return assignments.parse(f'{text}\nproblems = ["l05"]'.encode(encoding, "surrogateescape"))

    assert parse(f'name = "a" # {name}').name == "a"
    if readable:
        assert parse(f'name = "{name}"').name == name
    else:
        with pytest.raises(ValueError, match="save it as UTF-8"):
            parse(f'name = "{name}"')


def test_the_guides_example(own):
    assignment = own()
    assert (assignment.check, assignment.maximum) == (False, 10)
    assert score(assignment, assignment.key("student-01"))["mine.test_range"].points == 2


def test_an_old_revision_stays_markable(own):
    old = own().key("student-01")
    revised = own(PYTHON + PYTHON.replace("def test_range", "def test_range_v2").replace("2 * ", "4 * "))
    new = revised.key("student-01")
    assert (new.answers["mine.test_range"].revision, old.answers["mine.test_range"].revision) == (2, 1)
    assert new.answers["mine.test_range"].parts != old.answers["mine.test_range"].parts
    assert [score(revised, each)["mine.test_range"].points for each in (old, new)] == [2, 2]
    with pytest.raises(ValueError, match="no revision 7"):
        score(revised, replace(old, answers={"mine.test_range": Work({}, 7)}))


def test_a_fault_in_a_problem_names_its_line(own):
    with pytest.raises(ValueError, match=r"mine.py, line \d+: NameError"):
        own(PYTHON.replace("2 * ", "two * ")).key("student-01")
    with pytest.raises(ValueError, match="SyntaxError.*line 1"):
        own("def (")


def test_numbers_depend_on_assignment_student_and_variant_but_not_on_other_problems():
    def drawn(name, problems, student="student-01", variant=0):
        assignment = assignments.parse(f'name = "{name}"\nproblems = {problems}'.encode())
        return assignment.pose("l05.fixed_face", student, variant=variant).drawn

    alone = ["l05.fixed_face"]
    assert drawn("a", alone) == drawn("a", ["l05"])
    assert (
        len({drawn("a", alone), drawn("b", alone), drawn("a", alone, "x"), drawn("a", alone, variant=1)}) == 4
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name = ", "not valid TOML"),
        ('problems = ["l05"]', "name must be"),
        ('name = "a"\nproblem = ["l05"]', "use problems"),
        ('name = "a"\nproblems = ["l05.nothing"]', "has: l05.size_from_pattern"),
        ('name = "a"\nproblems = ["mine.test_range"]', "no problem"),
        ('name = "a"\nproblems = ["l05", "l05.end_fire"]', "twice"),
        ('name = "a"\nproblems = ["l05"]\npoints = [1, 2]', "list of 1"),
        ('name = "a"\nproblems = ["l05"]\npoints = nan', "positive"),
        ('name = "a"\nproblems = ["l05"]\ncheck = "no"', "true or false"),
        ("version = 2\nnovelty = 1", "upgrade antcore"),
        ('version = "1"', "must be 1"),
        ("name = “a”", "straight quotes"),
        ("a = " + "[" * 5000, "not valid TOML"),
    ],
    ids=range(13),
)
def test_bad_assignments(text, cause):
    with pytest.raises(ValueError, match=cause):
        assignments.parse(text.encode())
