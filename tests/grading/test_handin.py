import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcore.grading import assignments, handin, marking
from antcore.grading.handin import HandIn, Work
from antcore.grading.scoring import score
from antcore.grading.submissions import Submission
from tests.grading.support import LECTURE, key, partial

JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=3),
    max_leaves=5,
)


def points(data, assignment=LECTURE):
    return sum(result.points for result in score(assignment, handin.read(data)).values())


def edited(**fields):
    return json.dumps(json.loads(key("student-01")) | fields).encode()


def test_the_stored_sample_of_version_1_keeps_its_marks():
    data = (Path(__file__).parent / "samples" / "hand-in-1.json").read_bytes()
    assert points(data, assignments.load("05")) == 60


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_file_saved_again_in_an_editor(encoding):
    text = json.dumps(json.loads(key("Студент-01")), ensure_ascii=False, indent=2).replace("°", "deg")
    assert points(text.replace("\n", "\r\n").encode(encoding)) == 40


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "^empty"),
        (b"\xef\xbb\xbf \n", "^empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\0\1\2\3\4\5", "not text"),
        (b"my answers", "^not a hand-in"),
        (b'{"nbformat": 4}', "notebook"),
        (key("student-01")[:90], "^damaged.*line"),
        (b'{"a":' * 50_000, "^damaged"),
        (b" " * 500_001, "^too large"),
        (edited(version=2), "upgrade"),
        (edited(student=" "), "student id"),
        (edited(student="\ud800"), "student id"),
        (edited(answers=[]), "table of answers"),
        (edited(answers={"p": {"revision": "1", "parts": {}}}), "entry for 'p'"),
        (edited(extra=json.loads("[" * 20 + "]" * 20)), "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_faults_are_named(data, cause):
    with pytest.raises(ValueError, match=cause):
        handin.read(data)


def test_names_that_lost_their_quotes():
    data = b'{"format": "antcore-hand-in", "version": 1, "student": 42, "assignment": 5, "answers": {}}'
    assert handin.read(data) == handin.HandIn("42", "5")


def test_marks_and_variants_edited_in_change_nothing():
    document = json.loads(partial("student-01")) | {"score": 40, "max": 10}
    easy = LECTURE.pose("l05.scanned_width", "student-01", variant=3)
    work = {"variant": 3, "points": 30, "parts": {"b": easy.parts["b"].model_answer()}}
    document["answers"]["l05.scanned_width"] = document["practice"]["l05.scanned_width"] = work
    assert points(json.dumps(document).encode()) == 10


def test_spelling_of_the_id_and_the_lecture_does_not_count():
    assert points(edited(student=" STUDENT-01\u200b", assignment="05")) == 40


@given(st.dictionaries(st.text(max_size=3), JSON, max_size=3), st.integers(0, 99))
def test_round_trip(parts, variant):
    original = HandIn("=1+1", "Неделя 3", {"p": Work(parts, 2)}, {"p": Work(parts, 1, variant)}, "2026")
    assert handin.read(original.to_bytes()) == original


@given(st.binary(max_size=20), st.integers(0, 450), st.integers(0, 20))
def test_any_damage_gets_a_row(noise, position, length):
    data = key("student-01")
    marks = marking.mark_class(
        LECTURE, [Submission("f", data[:position] + noise + data[position + length :])]
    )
    assert marks.rows[0].score <= 40
    assert marks.rows[0].status == "ok" or ": " in marks.rows[0].status


@given(st.sampled_from(["format", "version", "student", "assignment", "saved", "answers", "practice"]), JSON)
def test_any_field_is_read_or_refused(name, value):
    try:
        read = handin.read(edited(**{name: value}))
    except ValueError as error:
        assert str(error).startswith(("damaged", "not a hand-in", "too new"))
    else:
        assert handin.read(read.to_bytes()) == read
