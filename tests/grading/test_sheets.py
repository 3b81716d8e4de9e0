"""Sheets as the platforms write them, and as they come back from a spreadsheet."""

import csv
import io
import random

import pytest

from tests.grading.support import key, kinds, mark, moodle, partial

FILES = {
    "Moodle": lambda: {moodle(101): key("student-01"), moodle(102): partial("student-02")},
    "Canvas": lambda: {"one_11_1_h.json": key("student-01"), "two_LATE_12_2_h.json": partial("student-02")},
}
MONDAY = "Monday, 2 March 2026, 9:00 AM"


def worksheet(first="", second="", names=("Sample One", "Sample 2"), word="Participant "):
    header = (
        "Identifier|Full name|Username|Email address|Status|Group|Grade|Maximum Grade|Last modified (grade)"
    )
    table = [[*header.split("|"), "Feedback comments", "Note", "Year"]]
    for n, name, grade in zip((1, 2), names, (first, second), strict=True):
        who = [f"{word}10{n}", name, f"u{n}", f"student-0{n}@example.org"]
        table.append([*who, "Sent", "G1", grade, "100.00", MONDAY, "", "", "3"])
    return table


def export(first="", second="", names=("One, Sample", "Two, Sample")):
    return [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (7)", "5 (8)", "Current Score"],
        ["", "", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "5.00", "100.00", "(read only)"],
        [names[0], "11", "0042", "student-01", "A (2026)", "4.00", first, "80"],
        [names[1], "12", "0043", "student-02", "A (2026)", "EX", second, "60"],
        ["Student, Test", "99", "", "", "A (2026)", "", "", ""],
    ]


TABLES = {"Moodle": worksheet, "Canvas": export}


def saved(table, separator=",", encoding="utf-8-sig", order=None):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(
        [row[i] for i in order or range(len(row))] for row in table
    )
    return stream.getvalue().encode(encoding)


@pytest.mark.parametrize("platform", TABLES)
@pytest.mark.parametrize("seed", range(12))
def test_columns_in_any_order(platform, seed):
    table = TABLES[platform]
    order = random.Random(seed).sample(range(len(table()[0])), len(table()[0]))
    form = ",;\t|"[seed % 4], ("utf-8", "utf-8-sig", "utf-16")[seed % 3], order
    marks = mark(FILES[platform](), saved(table(), *form))
    assert marks.gradebook() == saved(table("100.00", "25.00"), *form)
    assert kinds(marks) == ["ok", "ok"] and "One" in marks.rows[0].sender
    assert marks.rows[1].person.goes_by("student-02")


@pytest.mark.parametrize("platform", TABLES)
@pytest.mark.parametrize(
    ("encoding", "names", "warned"),
    [
        ("cp1251", ("Иванов Пётр", "Шевченко Олексій"), False),
        ("cp866", ("Иванов Пётр", "Смирнова Анна"), False),
        ("cp1252", ("Jörg Müller", "José García"), False),
        ("cp1252", ("Søren Ødegård", "Hélène Lefèvre"), True),
        ("cp932", ("山田 太郎", "能登 ソラ"), True),
        ("gbk", ("张伟", "王秀英"), True),
        ("big5", ("陳志明", "許雅婷"), True),
        ("cp949", ("김민준", "이서연"), True),
    ],
)
def test_names_in_a_code_page(platform, encoding, names, warned):
    table = TABLES[platform]
    marks = mark(FILES[platform](), saved(table(names=names), ";", encoding))
    assert marks.gradebook() == saved(table("100.00", "25.00", names), ";", encoding)
    assert tuple(row.sender for row in marks.rows) == names
    assert any("CSV UTF-8" in note for note in marks.sheet_notes()) == warned


@pytest.mark.parametrize(
    ("encoding", "name", "word"),
    [("koi8-r", "Иванов Пётр", "Участник"), ("cp1253", "Γιώργος Παπαδόπουλος", "Συμμετέχων")],
)
def test_an_unknown_code_page_gives_a_warning_and_the_names_in_the_zip(encoding, name, word):
    marks = mark(FILES["Moodle"](), saved(worksheet(names=(name, name), word=word), encoding=encoding))
    assert marks.gradebook() == saved(worksheet("100.00", "25.00", (name, name), word), encoding=encoding)
    assert marks.rows[0].sender == "Sample 101" and "uncertain" in marks.sheet_notes()[1]


def test_a_stray_byte_spoils_no_other_name():
    def spoilt(*grades):
        return saved(worksheet(*grades, names=("Иванов Пётр", "Анна#")), encoding="utf-8").replace(
            b"#", b"\xff"
        )

    marks = mark(FILES["Moodle"](), spoilt())
    assert marks.gradebook() == spoilt("100.00", "25.00")
    assert [row.sender for row in marks.rows] == ["Иванов Пётр", "Sample 102"]
    assert "line 3 has a byte" in marks.sheet_notes()[1]


def test_rows_added_above_and_below_the_header():
    def sheet(*grades):
        header, *students = worksheet(*grades)
        return saved([["Week 3", *[""] * 11], header, [*[""] * 6, "points", *[""] * 5], *students])

    assert mark(FILES["Moodle"](), sheet()).gradebook() == sheet("100.00", "25.00")


def test_german_moodle_is_not_taken_for_canvas():
    sheet = "Vollständiger Name;ID;Status;Bewertung;Bestwertung\nA B;Teilnehmer/in101;x;{};10\nC D;Teilnehmer/in9;x;7,5;10\n"  # noqa: E501
    assert mark(FILES["Moodle"](), sheet.format("")).gradebook().decode() == sheet.format("10,00")


def test_an_unknown_language_is_not_guessed_at_where_two_columns_fit():
    sheet = "Tunniste,Nimi,Arvosana,Korkein,Palaute,Vuosi\nOsallistuja 101,A,{},10,,2026\n"
    with pytest.raises(ValueError, match="--column"):
        mark(FILES["Moodle"](), sheet.format(""))
    assert mark(FILES["Moodle"](), sheet.format(""), column="Arvosana").gradebook().decode() == sheet.format(
        "10.00"
    )


def test_a_sorted_canvas_sheet_with_an_average():
    header, _, points, *students = export()
    students[0][1] = "11.0"
    table = [header, *students, ["Average", "", "", "", "", "4", "50", ""], points]
    assert b"4.00,100.00," in mark(FILES["Canvas"](), saved(table)).gradebook()
    with pytest.raises(ValueError, match="no Points Possible"):
        mark(FILES["Canvas"](), saved(table[:-1]))
