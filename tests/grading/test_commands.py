import csv
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from antcore.cli import main
from tests.grading.support import MOODLE, moodle, zipped


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class").mkdir()
    assert main(["key", "05", "--student", "student-01", "--out", "class/one.json"]) == 0
    Path("class.zip").write_bytes(
        zipped({moodle(101): Path("class/one.json").read_bytes(), moodle(102): b""})
    )
    Path("sheet.csv").write_bytes(MOODLE.encode())


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_from_key_to_gradebook(capsys):
    command = "grade 5 class.zip --out marks.csv --gradebook sheet.csv --report r.html --feedback f.zip"
    assert main(command.split()) == 0
    with open("marks.csv", encoding="utf-8-sig", newline="") as stream:
        good, bad = csv.DictReader(stream)
    assert (good["student"], good["score"], good["status"]) == ("student-01", good["max"], "ok")
    assert bad["status"].startswith("empty")
    assert b"Submitted,100.00," in Path("marks-gradebook.csv").read_bytes()
    assert "<svg" in Path("r.html").read_text(encoding="utf-8")
    assert b"Sample 102_102_assignsubmission_file_/feedback.html" in Path("f.zip").read_bytes()
    assert "1 of 3 marks entered" in capsys.readouterr().out


def test_marks_kept_among_the_submissions_are_not_marked():
    for _ in range(2):
        assert main(["grade", "5", "class", "--out", "class/marks.csv"]) == 0
    assert len(Path("class/marks.csv").read_bytes().splitlines()) == 2


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("grade 5 class.zip --out class.zip", "inputs"),
        ("grade 5 class --out class/../class/one.json", "inputs"),
        ("grade 5 class --out sheet.csv --gradebook sheet.csv", "inputs"),
        ("grade 5 class --out m.csv --gradebook sheet.csv --gradebook-out sheet.csv", "inputs"),
        ("grade 5 class --out m.csv --report m.csv", "two outputs"),
        ("grade 5 class --out nowhere/m.csv", "no folder"),
        ("grade 5 class --out class", "not a file"),
        ("grade 5 missing --out m.csv", "no folder or zip"),
        ("grade 5 sheet.csv --out m.csv", "cannot be opened as a zip"),
        ("grade 99 class --out m.csv", "Lecture 99"),
        ("key week.toml --student a --out k.json", "neither"),
        ("moodle 5 --variants 0 --out q.xml", "variants is 0"),
    ],
)
def test_refusals_leave_everything_as_it_was(command, cause, capsys):
    before = contents()
    assert main(command.split()) == 1
    assert cause in capsys.readouterr().err and contents() == before


def test_a_full_disk_leaves_the_old_marks(monkeypatch, capsys):
    Path("m.csv").write_text("old")
    before, calls = contents(), []

    def fail_second(descriptor):
        calls.append(descriptor)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail_second)
    assert main(["grade", "5", "class", "--out", "m.csv", "--report", "r.html"]) == 1
    assert contents() == before and "r.html: No space" in capsys.readouterr().err


def test_moodle_xml(capsys):
    assert main(["moodle", "5", "--variants", "8", "--out", "bank.xml"]) == 0
    assert "l05.fixed_face (a)" in capsys.readouterr().out
    questions = ElementTree.parse("bank.xml").findall("question")
    assert {question.get("type") for question in questions} == {"category", "numerical", "multichoice"}
    posed = [question for question in questions if question.get("type") != "category"]
    assert all([a.get("fraction") for a in q.findall("answer")].count("100") == 1 for q in posed)
    leaning = [q for q in posed if q.findtext("name/text").startswith("A beam that leans (a)")]
    assert len(leaning) == 8
    for question in leaning:
        size, angle = re.search(
            r"\\\((\d+)\\lambda.*= (\d+)°", question.findtext("questiontext/text"), re.S
        ).groups()
        width = np.degrees(0.886 / int(size) / np.cos(np.radians(int(angle))))
        assert abs(float(question.findtext("answer/text")) - width) < float(
            question.findtext("answer/tolerance")
        )
