import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antcore.files import cells
from antcore.files.tables import read_table, write_csv
from antcore.files.text import decode, read_bytes

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
steady = settings(derandomize=True, deadline=None, database=None, max_examples=80)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    text = "Угол, °;Уровень\n0;-1,5\n10;-3\n"
    assert decode(text.replace("\n", end).encode(encoding)) == text


def test_a_western_code_page():
    assert decode("Élévation (°)\n1".encode("cp1252")) == "Élévation (°)\n1"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"PK\x03\x04rest", "workbook"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)), "binary"),
        ("0,1".encode("utf-16")[:-1], "damaged at byte"),
    ],
)
def test_what_is_not_text_is_named(data, cause):
    with pytest.raises(ValueError, match=cause):
        decode(data)


def test_the_size_limit_is_exact(tmp_path):
    (path := tmp_path / "file").write_bytes(b"1" * 1000)
    assert len(read_bytes(path, limit=1000)) == 1000
    with pytest.raises(ValueError, match="too large"):
        read_bytes(path, limit=999)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("−3,5", -3.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1\xa0000", 1000),
        ("1,5E-2", 0.015),
        ("-3 dB", -3),
    ],
)
def test_numbers_as_people_write_them(cell, value):
    assert cells.number(cell) == value


@pytest.mark.parametrize("cell", ["", "1_0", "1-2", "1.2.3", "(3)", "#N/A"])
def test_what_is_not_a_number(cell):
    assert not cells.is_number(cell)


@pytest.mark.slow
@steady
@given(
    values=st.lists(st.tuples(*[st.floats(-1e6, 1e6)] * 3), min_size=3, max_size=12),
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,", "|."]),
    form=st.sampled_from(["{:.2f}", "{:.4e}", "{:+.1f}"]),
    title=st.sampled_from(["", "Рупор 3\n\n", "# run 12, 2400 MHz\n"]),
    header=st.booleans(),
    gap=st.sampled_from(["\n", "\r\n", "\n\n"]),
    encoding=st.sampled_from(ENCODINGS),
)
def test_a_table_survives_any_spelling(values, marks, form, title, header, gap, encoding):
    separator, decimal = marks
    rows = [[form.format(value) for value in row] for row in values]
    lines = [
        separator.join(cell.replace(".", decimal) for cell in row)
        for row in [["a", "b", "c"]] * header + rows
    ]
    table = read_table((title + gap.join(lines)).encode(encoding))
    assert table.values.tolist() == np.array(rows, dtype=float).tolist()
    assert not header or table.names == ("a", "b", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n0,1\n1,n/a\n2,3\n3,4", 'Line 3: column "b" has "n/a"'),
        ("a,b\n0,x\n1,2\n2,3\n3,4", "Line 2"),
        ("0 1\n1 2\n2 3\n3", "Line 4"),
        ("0;1.5\n1;1,234\n2;3", "Line 2.*ambiguous"),
        ("0;1 dB\n1;2 dBm\n2;3 dB", "different units"),
        ("1," * 30_000, "the limit is 20000"),
        ("only words\nhere", "no rows of numbers"),
    ],
    ids=range(7),
)
def test_a_damaged_row_is_named_and_never_skipped(text, message):
    with pytest.raises(ValueError, match=message):
        read_table(text.encode())


def test_written_text_stays_text_and_numbers_come_back():
    data = write_csv([["=1+1", "Угол; °"], [-1.5, 2], [3, 4.25]], separator=";", decimal=",")
    table = read_table(data)
    assert data.startswith(b"\xef\xbb\xbf")
    assert (table.names, table.values.tolist()) == (("'=1+1", "Угол; °"), [[-1.5, 2], [3, 4.25]])
