"""What a page's kernel will and will not do for a browser."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antcore import course, lab
from antcore.cli import main
from antcore.grading import assignments, office
from antcore.grading.worksheet import Worksheet
from antcore.server.assignments import publish
from tests.grading.support import OWN_ASSIGNMENT, OWN_PROBLEM, key

RADOME, FACE, CODE = "l05.size_from_pattern", "l05.fixed_face", "l05.steered_pattern"
SHEET = Worksheet(5)


@pytest.fixture
def own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(course, "ADDED", {})
    monkeypatch.setenv(assignments.MARKABLE, "")
    Path("mine.py").write_text(OWN_PROBLEM, encoding="utf-8")
    Path("week.toml").write_text(OWN_ASSIGNMENT, encoding="utf-8")
    return Path("week.toml")


def ask(sheet, name, what, **details):
    return sheet.problem(name).reply({"what": what, "student": "vera", **details})


def test_the_marked_numbers_have_no_solution():
    assert ask(SHEET, RADOME, "solution") == {"fault": "An assignment shows no solutions."}
    assert "signature" in ask(SHEET, RADOME, "solution", variant=1)["html"]
    answer = SHEET.assignment.pose(RADOME, "vera").parts["a"].answer
    assert f"{answer:.3f}"[:-1] not in json.dumps(ask(SHEET, RADOME, "pose"))


def test_practice_never_has_the_marked_numbers():
    name = "l05.end_fire"  # it has few enough sets of numbers to collide
    marked = SHEET.assignment.pose(name, "vera").drawn
    clash = next(n for n in range(1, 2000) if SHEET.assignment.pose(name, "vera", variant=n).drawn == marked)
    assert SHEET.problem(name).variant({"student": "vera", "variant": clash}).drawn != marked


def test_an_unchecked_assignment_gives_nothing_away(own):
    sheet = Worksheet(own)
    assert "fault" in ask(sheet, FACE, "solution", variant=1)
    for name, work in sheet.assignment.key("vera").answers.items():
        assert ask(sheet, name, "pose")["hints"] == []
        told = ask(sheet, name, "check", answers=work.parts, judge=list(work.parts))["feedback"].values()
        assert {(each["status"], each["message"]) for each in told} == {("read", "")}
    design = sheet.assignment.key("vera").answers[FACE].parts["a"]
    assert [line["met"] for line in ask(sheet, FACE, "draw", part="a", values=design)["requirements"]] == [
        None
    ] * 2


def test_a_design_outside_its_sliders_is_not_computed():
    frame = ask(SHEET, FACE, "draw", part="a", values={"length": 1e9, "facing": 50})
    assert (frame["error"], frame["requirements"]) == ("Length L must be a number from 0.5 to 4.", [])


def test_the_hub_names_the_student(monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_USER", "hub-user")
    sheet = Worksheet(5)
    assert (
        ask(sheet, RADOME, "pose")
        == ask(SHEET, RADOME, "pose", student="hub-user")
        != ask(SHEET, RADOME, "pose")
    )
    assert (
        "belongs to “vera”" in sheet.desk().reply({"what": "load", "student": "vera"}, [key("vera")])["fault"]
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"%PDF", "a PDF"), (b"", "empty"), (key("a").replace(b'"5"', b'"6"'), "assignment “6”")],
)
def test_loading_says_what_is_wrong(data, cause):
    assert cause in SHEET.desk().reply({"what": "load"}, [data])["fault"]


def test_only_a_cell_can_supply_a_function():
    sheet = Worksheet(5)
    part = sheet.assignment.pose(CODE, "vera").parts["a"]
    sheet.answer(CODE, "a")(lambda *arguments: ...)
    nothing = {"outputs": {}, "failures": {}}
    assert ask(sheet, CODE, "run", source=part.source, functions={"a": part.source}) == nothing
    sheet.answer(CODE, "a")(lambda *arguments: None)
    assert "returned nothing" in ask(sheet, CODE, "run")["failures"]["a"]
    sheet.answer(CODE, "a")(part.model)
    assert ask(sheet, CODE, "pose")["fresh"]
    assert part.check(ask(sheet, CODE, "run")["outputs"]["a"]).right


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.just("a"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["a", "length"]), inner),
    max_leaves=5,
)
FIELDS = st.sampled_from(["student", "variant", "revision", "answers", "judge", "part", "values", "what"])


@settings(deadline=None, derandomize=True)
@given(
    st.sampled_from(["pose", "check", "solution", "draw", "run"]), st.dictionaries(FIELDS, JSON, max_size=2)
)
def test_any_request_gets_a_reply_in_words(what, changes):
    request = {"what": what, "student": "a", "answers": {}, "judge": [], "part": "a", "values": {}} | changes
    assert "Error" not in SHEET.problem(FACE).reply(request).get("fault", "")


def test_an_own_assignment_as_a_notebook(own, monkeypatch, capsys):
    Path("out").mkdir()
    assert main(["notebook", str(own), "--out", "out/week.ipynb"]) == 0
    monkeypatch.chdir("out")
    capsys.readouterr()
    namespace = {}
    for cell in course.read_notebook("week.ipynb", Path())["cells"]:
        if cell["cell_type"] == "code":
            exec(cell["source"], namespace)
    assert capsys.readouterr().out == "Of 10 points, the model answers earn 10 and a blank page earns 0.\n"


def test_a_class_cannot_mark_a_served_assignment(own):
    files = (lab.File("vera.json", assignments.load(own).key("vera").to_bytes()),)
    publish([own])
    assert course.pages()[-1].title == "Scanning and test ranges"
    with pytest.raises(ValueError, match="choose its TOML"):
        office.mark(files, None, None, None, "")
    with pytest.raises(ValueError, match="no problem 'mine.test_range'"):  # though mine.py lies right here
        office.mark(files, None, lab.File("week.toml", own.read_bytes()), None, "")
    with pytest.raises(ValueError, match="another assignment"):
        publish([own])


def test_the_page_marks_loose_files_by_the_assignment_that_they_name():
    files = [lab.File(f"{name}.json", SHEET.assignment.key(name).to_bytes()) for name in "ab"]
    marks = office.mark((*files, lab.File("c.pdf", b"%PDF")), None, None, None, "")
    assert [row.score for row in marks.rows] == [60, 60, 0]
