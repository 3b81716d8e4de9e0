import csv
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcore.grading import marking, reports, submissions
from antcore.grading.handin import HandIn, Work
from tests.grading.support import CANVAS, LECTURE, MOODLE, key, kinds, mark, moodle, partial, zipped


def test_every_file_gets_a_row_and_the_rest_are_marked():
    files = {
        "a.json": key("student-01"),
        "b.json": b"",
        "c.pdf": b"%PDF-" + bytes(600_000),
        "d.json": key("student-02")[:50],
        "e.json": partial("student-03", assignment="6"),
        "f.json": b" " * 10**6,
        "g.zip": zipped({"in.zip": zipped({"hand-in.json": partial("student-04")})}),
        "h.zip": b"PK broken",
        "i.zip": zipped({"2.zip": zipped({"3.zip": zipped({"x.json": key("student-05")})})}),
        "j.zip": zipped({"x.json": key("student-06")}, zipfile.ZIP_BZIP2),
        "k.zip": zipped(dict.fromkeys(map(str, range(1001)), b"")),
        "l.zip": zipped({}),
        "__MACOSX/._a.json": b"\0",
        "folder/.DS_Store": b"\0",
    }
    marks = mark(files)
    assert "|".join(kinds(marks)) == (
        "ok|empty|not a hand-in|damaged|other assignment|too large|"
        "ok|damaged|too deep|unreadable|too large|empty"
    )
    assert [row.score for row in marks.rows if row.counts] == [40, 10]


def test_one_swollen_zip_does_not_stop_the_class():
    swollen = zipped({f"{n}.json": bytes(500_000) for n in range(60)})
    marks = mark({"a.zip": swollen, "b.json": key("student-01")})
    assert kinds(marks)[-2:] == ["too large", "ok"] and len(marks.rows) < 45


def test_limits_of_the_whole(monkeypatch):
    monkeypatch.setattr(submissions, "MAX_FILES", 2)
    for files in ({"a": b"", "b": b"", "c": b""}, {"a.zip": zipped({"a": b"", "b": b"", "c": b""})}):
        with pytest.raises(ValueError, match="more than 2 files"):
            mark(files)


@given(st.integers(0, 500), st.binary(min_size=1, max_size=4))
def test_a_damaged_zip_gets_its_row(position, noise):
    data = zipped({"hand-in.json": key("student-01")})
    position %= len(data)
    marks = mark({"a.zip": data[:position] + noise + data[position + len(noise) :], "b.json": key("b")})
    assert len(marks.rows) == 2 and marks.rows[1].score == 40


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("A_B C_12_assignsubmission_file/h.json", ("Moodle", "12", "A_B C", False)),
        ("all/A B_12_assignsubmission_file_/h.json", ("Moodle", "12", "A B", False)),
        ("A B_12_assignsubmission_file_x_1_2_h.json", ("Moodle", "12", "A B", False)),
        ("onesample_11_900_hand-in (1).json", ("Canvas", "11", "onesample", False)),
        ("onesample_LATE_11_900_h_1_2_x.json", ("Canvas", "11", "onesample", True)),
        ("sample_2026_12_21_final.json", None),
        ("hand-in.json", None),
    ],
)
def test_uploaders(name, expected):
    who = mark({name: key("student-01")}).rows[0].uploader
    assert (who and (who.platform, who.id, who.name, who.late)) == expected


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Студент", "cp866"),
        ("Студент", "utf-8"),
        ("Müster", "cp850"),
        ("山田太郎", "cp932"),
        ("王秀英", "gbk"),
    ],
)
def test_names_without_the_unicode_flag(name, encoding):
    raw = name.encode(encoding)
    data = zipped({"X" * len(raw) + ".json": b""}).replace(b"X" * len(raw), raw)
    assert [each.file for each in submissions.from_bytes(data)] == [f"{name}.json"]


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("hand-in.json", "hand-in (1).json"),
        ("one_11_99_hand-in.json", "one_11_100_hand-in-1.json"),
        (moodle(101), moodle(101, "hand-in (2).json")),
    ],
)
def test_the_later_upload_counts_even_if_worse(earlier, later):
    marks = mark({earlier: key("student-01"), later: partial("student-01")})
    assert [row.file for row in marks.rows if row.counts] == [later]
    assert sorted(kinds(marks)) == ["duplicate", "ok"]


def test_a_friends_hand_in_is_flagged_and_not_entered():
    files = {moodle(101): key("student-01"), moodle(102): key("student-01"), moodle(103): key("student-03")}
    assert kinds(mark(files)) == ["flagged", "flagged", "ok"]
    marks = mark(files, MOODLE)
    assert "belongs to Студент Первый" in marks.rows[1].status
    assert list(marks.entries()) == ["103"] and len(marks.entries(accept_flagged=True)) == 3


def test_own_and_a_friends_hand_in_from_one_person():
    files = {moodle(101, "a.json"): partial("student-01"), moodle(101, "b.json"): key("student-02")}
    assert kinds(mark(files)) == ["flagged", "flagged"]
    marks = mark(files, MOODLE)
    assert kinds(marks) == ["ok", "flagged"] and marks.entries(accept_flagged=True)["101"].score == 10


def test_an_unknown_id_is_flagged_only_where_the_sheet_holds_the_ids():
    assert kinds(mark({moodle(101): key("x"), moodle(102): key("y")}, MOODLE)) == ["ok", "ok"]
    assert kinds(mark({moodle(101): key("student-01"), moodle(102): key("y")}, MOODLE)) == ["ok", "flagged"]


RUSSIAN = MOODLE.replace("Participant ", "Участник").replace(",Grade,", ",Оценка,").replace("\ufeff", "")
OTHER = MOODLE.replace("Participant", "Osallistuja").replace("Grade", "Arvosana")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (MOODLE, "utf-8"),
        (MOODLE, "utf-16-le"),
        (RUSSIAN, "cp1251"),
        (OTHER, "utf-8"),
        ("Marks\n\n" + RUSSIAN, "utf-8"),
    ],
    ids=["plain", "utf-16", "russian", "unknown language", "title"],
)
def test_moodle_sheet_changes_in_the_grades_alone(text, encoding):
    marks = mark({moodle(101): key("student-01"), moodle(102): partial("student-02")}, text.encode(encoding))
    expected = text.replace("Submitted,,", "Submitted,100.00,").replace('late",,', 'late",25.00,')
    assert marks.gradebook() == expected.encode(encoding)


@pytest.mark.parametrize(("separator", "quote"), [(",", '"'), (";", "")])
def test_decimal_commas(separator, quote):
    text = MOODLE.replace(",", separator).replace("100.00", f"{quote}100,00{quote}")
    filled = mark({moodle(101): partial("student-01")}, text).gradebook().decode()
    assert f"Submitted{separator}{quote}25,00{quote}{separator}" in filled


@pytest.mark.parametrize("names", [("one_11_1_h.json", "two_LATE_12_2_h.json"), ("a.json", "b.json")])
def test_canvas_sheet(names):
    files = dict(zip(names, [key("42"), partial("student-02")], strict=True))
    expected = CANVAS.replace("4.00,,", "4.00,20.00,").replace("3.00,,", "3.00,5.00,")
    assert mark(files, CANVAS, column="lecture 5").gradebook().decode() == expected


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        (CANVAS, r"--column which to fill: Quiz \(7\); Lecture 5"),
        ("a,b\n1,2", "lists no students"),
        (zipped({"a": b""}), "workbook"),
        (MOODLE.replace("100.00", "Pass"), "in points"),
        (MOODLE.replace("102", "101"), "two rows"),
    ],
    ids=range(5),
)
def test_unusable_sheets(sheet, cause):
    with pytest.raises(ValueError, match=cause):
        mark({"a.json": key("a")}, sheet)


def test_names_and_answers_stay_text():
    typed = HandIn("<b>", "5", {"l05.scanned_width": Work({"a": "<script>$x$"})}).to_bytes()
    marks = mark({"=cmd.json": key("=1+1"), "../<i>Студент.json": typed, "<u>.json": b""}, MOODLE)
    table = list(csv.reader(io.StringIO(marks.csv().decode("utf-8-sig"))))
    assert marks.csv().startswith("\ufeffstudent,score,max,status,file,".encode())
    assert table[3][:5] == ["'=1+1", "40", "40", "ok", "'=cmd.json"] and "Студент" in table[1][4]
    archive = zipfile.ZipFile(io.BytesIO(reports.feedback_zip(marks)))
    assert archive.namelist() == ["feedback-_b_.html", "feedback-_1_1.html"]
    pages = reports.class_report(marks) + archive.read("feedback-_b_.html").decode()
    assert "&lt;script&gt;" in pages and "Sample &lt;b&gt;Two" in pages
    assert not any(tag in pages for tag in ("<script", "<i>", "<u>", "<b>Two", "<b><b>"))


def test_report_counts_mistakes_and_feedback_explains_them():
    files = {"good.json": key("good")}
    for student in ("a", "b", "c"):
        part = LECTURE.pose("l05.scanned_width", student).parts["a"]
        work = Work({"a": str(part.mistakes[student == "c"][0])})
        files[f"{student}.json"] = HandIn(student, "5", {"l05.scanned_width": work}).to_bytes()
    marks = mark(files)
    summary = reports.summarise(marks)[1]
    assert (summary.success, summary.parts["a"]) == (0.25, {"wrong": 3, "right": 1})
    assert [(m.count, m.text[:17]) for m in summary.mistakes] == [
        (2, "That is the width"),
        (1, "The beam widens: "),
    ]
    assert "tenth of the marks: 3, 0, 0, 0, 0, 0, 0, 0, 0, 1" in reports.class_report(marks)
    page = reports.student_feedback(marks, marks.rows[0])
    assert "width at broadside" in page and "Solution" not in page and "$" not in page
    assert "Solution" in reports.student_feedback(marks, marks.rows[0], solutions=True)


def test_report_on_a_class_with_nothing_to_mark():
    marks = marking.mark_class(LECTURE, submissions.from_bytes(b"", "hand-in.json"))
    assert "No hand-in could be marked" in reports.class_report(marks)
