import json
import re
import subprocess

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antcore.files.examples import EXAMPLES
from antcore.files.patterns import Overrides, read_pattern, report
from antcore.units import field_db

FILES = {example.filename: example.data for example in EXAMPLES}
THETA = np.arange(-90, 90.1, 0.5)
FIELD = np.sinc(5 * np.sin(np.radians(THETA)))
LEVEL = field_db(FIELD, floor=-90)


def width(factor, size):
    return np.degrees(2 * np.arcsin(factor / 2 / size))


def rows(template, *columns):
    return "".join(template.format(*row) + "\n" for row in zip(*columns, strict=True))


def numbers(data, overrides=None):
    cuts = report(read_pattern(data, overrides=overrides))["cuts"]
    return [[cut[key] for key in ("direction_deg", "beamwidth_deg", "sidelobe_db")] for cut in cuts]


@pytest.mark.parametrize(
    ("name", "kind", "cut", "direction", "expected"),
    [
        ("sector-panel.msi", "MSI Planet", "Vertical", 6, width(0.886, 6.4) / np.cos(np.radians(6))),
        ("horn.txt", "CST", "phi=0", 0, width(1.189, 4)),
        ("horn.txt", "CST", "phi=90", 0, width(0.886, 3)),
        ("dipole.out", "NEC-2", "150 MHz, phi=0", 90, 78.08),
        ("horn-sweep.csv", "HFSS", "Freq = 12 GHz, φ = 90°", 0, width(0.886, 3.6)),
        ("steered-array.csv", "HFSS", "phi=0", 30, width(0.886, 5) / np.cos(np.radians(30))),
        ("turntable.csv", "Table", "Уровень, дБм", 0, width(1.029, 3)),
        ("line.dat", "Table", "Pattern", 0, width(0.886, 10)),
    ],
)
def test_examples_have_the_beams_of_their_models(name, kind, cut, direction, expected):
    pattern = read_pattern(FILES[name]())
    found = pattern.cut(cut).parameters()
    assert pattern.format == kind
    assert found.direction_deg == pytest.approx(direction, abs=0.3)
    assert found.beamwidth_deg == pytest.approx(expected, rel=0.02)


RESAVED = {
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "a title in CP1251": lambda text: f"Диаграмма антенны 2\n\n{text}".encode("cp1251"),
    "empty rows": lambda text: text.replace("\n", "\n\n").encode(),
    "semicolons": lambda text: re.sub(
        r"(?<=\d)\.", ",", re.sub(r"(?<=\d)(,| +)(?=[-\d])|(?<=\"),", ";", text)
    ).encode(),
    "one quoted cell": lambda text: re.sub(r"(?m)^([-\d.]+ [-\d.]+)$", r'"\1"', text).encode(),
}


@pytest.mark.parametrize("way", RESAVED)
@pytest.mark.parametrize("name", ["sector-panel.msi", "dipole.out", "horn-sweep.csv", "line.dat"])
def test_a_file_saved_another_way_reads_the_same(name, way):
    assert numbers(RESAVED[way](FILES[name]().decode())) == numbers(FILES[name]())


CST = (
    "Theta [deg.]  Phi   [deg.]  Abs({0})[{1:6}]   Abs(Theta)[{1:6}]  Phase(Theta)[deg.]\n" + "-" * 80 + "\n"
)
CST_ROW = "{:8.3f} {:12.3f} {:14.4e} -2.000e+02 10.000"
LAYOUTS = {
    "decibels": rows("{},{}", THETA, LEVEL),
    "descending": rows("{}\t{}", THETA[::-1], LEVEL[::-1]),
    "radians and field": rows("{:.5f} {}", np.radians(THETA), abs(FIELD)),
    "signed field": rows("{} {}", THETA, FIELD),
    "power": "theta,power\n" + rows("{},{}", THETA, FIELD**2),
    "attenuation": "Angle;Attenuation (dB)\n" + rows("{};{}", THETA, -LEVEL),
    "level first": "gain dB,angle\n" + rows("{},{}", LEVEL, THETA),
    "a row of units": "angle,level\ndeg,dBm\n" + rows("{},{}", THETA, LEVEL + 100),
    "with a phase": "angle,mag_db,phase_deg\n" + rows("{},{},10", THETA, LEVEL),
    "real and imaginary": "angle,re,im\n"
    + rows("{},{},{}", THETA, FIELD * np.cos(THETA), FIELD * np.sin(THETA)),
    "row numbers": ",angle,level\n" + rows("{},{},{}", range(361), THETA, LEVEL),
    "row numbers, no header": rows("{},{},{}", range(361), THETA, LEVEL),
    "two rows": "\n".join(",".join(map(str, row)) for row in (THETA, LEVEL)),
    "two named rows": "\n".join(",".join(map(str, row)) for row in (["angle", *THETA], ["power", *FIELD**2])),
    "infinite nulls": rows("{},{}", THETA, np.where(LEVEL < -80, -np.inf, LEVEL)),
    "CST in two half-planes": CST.format("Dir.", "dB")
    + rows(CST_ROW, abs(THETA), 90 + 180 * (THETA < 0), LEVEL),
    "CST, linear": CST.format("Grlz", "") + rows(CST_ROW, THETA, 0 * THETA, 9 * FIELD**2),
    "CST, field": CST.format("E   ", "V/m") + rows(CST_ROW, THETA, 0 * THETA, 9 * abs(FIELD)),
    "CST, round φ": CST.format("Gain", "dBi") + rows(CST_ROW, 0 * THETA + 90, THETA % 360, LEVEL),
    "HFSS, linear": '"Freq [GHz]","Phi [deg]","Theta [deg]","GainTotal []"\n'
    + rows("10,0,{},{}", THETA, 9 * FIELD**2),
    "HFSS, field": '"Theta [deg]","rETotal [mV] - Phi=\'0deg\'"\n' + rows("{},{}", THETA, 900 * abs(FIELD)),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_one_pattern_in_many_layouts(name):
    assert numbers(LAYOUTS[name].encode()) == [pytest.approx([0, width(0.8859, 5), -13.26], abs=0.02)]


def test_a_guess_is_declared_and_can_be_overridden():
    data = rows("{} {}", THETA / 45, FIELD**2).encode()
    assert sum("a guess" in note for note in read_pattern(data).assumptions) == 2
    assert numbers(data, Overrides(scale="power"))[0][1:] == pytest.approx(
        [width(0.8859, 5) / 45, -13.26], abs=0.01
    )
    assert numbers(data, Overrides("rad", "power"))[0][1] == pytest.approx(
        np.degrees(width(0.8859, 5) / 45), rel=0.01
    )
    swapped = rows("{} 7 {}", LEVEL, THETA).encode()
    assert numbers(swapped, Overrides(angle_column=3, level_column=1)) == numbers(
        LAYOUTS["decibels"].encode()
    )


def test_msi_puts_the_horizontal_cut_first_and_distrusts_its_header():
    head, horizontal, vertical = re.split(
        "(?m)^(?=HORIZONTAL|VERTICAL)", FILES["sector-panel.msi"]().decode()
    )
    pattern = read_pattern(f"\n\n{head}H_WIDTH 120\n{vertical}{horizontal}".encode(), "panel.csv")
    assert [cut.name for cut in pattern.cuts] == ["Horizontal", "Vertical"]
    assert any("120°, disagrees" in note for note in pattern.assumptions)


def nec2c(folder, cards):
    (folder / "in").write_text("CM test\nCE\n" + "\n".join(cards) + "\nEN\n")
    subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
    return (folder / "out").read_bytes()


def test_nec2c_dipole_with_and_without_its_headings(tmp_path):
    cards = [
        "GW 1 21 0 0 -0.25 0 0 0.25 1e-5",
        "GE 0",
        "EX 0 1 11 0 1",
        "FR 0 2 0 0 290 10",
        "RP 0 91 13 1000 0 0 2 30",
    ]
    data = nec2c(tmp_path, cards)
    first = report(read_pattern(data))["cuts"][0]
    assert first["name"] == "290 MHz, φ = 0°"
    assert (first["direction_deg"], first["beamwidth_deg"]) == pytest.approx((90, 78.3), abs=0.4)
    assert first["directivity_dbi"] == pytest.approx(first["peak_db"], abs=0.02)
    pasted = b"\n".join([line for line in data.splitlines() if b"LINEAR" in line][:89])
    assert numbers(pasted)[0][:2] == [90, first["beamwidth_deg"]]
    with pytest.raises(ValueError, match="input deck"):
        read_pattern((tmp_path / "in").read_bytes())
    with pytest.raises(ValueError, match="RP card"):
        read_pattern(nec2c(tmp_path, [*cards[:-1], "XQ"]))


def test_nec2c_monopole_over_ground(tmp_path):
    cards = [
        "GW 1 11 0 0 0 0 0 0.24 1e-4",
        "GE 1",
        "GN 1",
        "EX 0 1 1 0 1",
        "FR 0 1 0 0 300 0",
        "RP 0 19 13 1000 0 0 5 30",
    ]
    first = report(read_pattern(nec2c(tmp_path, cards)))["cuts"][0]
    assert (first["direction_deg"], first["beamwidth_deg"]) == (90, None)
    assert first["directivity_dbi"] == pytest.approx(5.16, abs=0.03)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (FILES["sector-panel.msi"]().rsplit(b"\n", 9)[0], "announces 360 rows but has 352"),
        (FILES["dipole.out"]()[:-60], "not a whole row"),
        (b"<!DOCTYPE html><p>1 2", "web page"),
        (b"1\n2\n3\n4", "one column"),
        (b"0,1\n10,2", "at least 3"),
        (b"0,(1)\n10,(2)\n20,(3)", r'Line 1: column 2 has "\(1\)"'),
        (b"0,0\n10,nan\n20,-3\n30,-9", "Line 2"),
        (b"u,v,dB\n0,0,0\n0,1,-3\n1,0,-3", "direction cosines"),
    ],
    ids=range(8),
)
def test_an_unreadable_file_names_its_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        read_pattern(data)


def read_or_refused(data):
    try:
        result = report(read_pattern(data))
    except ValueError as error:
        assert type(error) is ValueError and re.fullmatch(r"[A-Z].{10,400}\.", str(error))
    else:
        assert json.loads(json.dumps(result, allow_nan=False))["cuts"]


SMALL = [
    *("\n".join(text.split("\n")[:14]) for text in LAYOUTS.values() if text.count("\n") > 2),
    "\n".join(FILES["dipole.out"]().decode().split("\n")[:20]),
    "NAME x\nHORIZONTAL 4\n0 0\n90 9\n180 20\n270 9\nVERTICAL 4\n0 0\n90 9\n180 20\n270 9",
]
WORDS = [
    "0",
    "1",
    "-5",
    "90",
    "360",
    "1e308",
    "-1e308",
    "1e-320",
    "inf",
    "-inf",
    "nan",
    "theta",
    "phi",
    "dB",
    "re",
]
PIECES = st.sampled_from([*WORDS, *',;\t \n\n"#.-[é'])


@pytest.mark.slow
@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(st.sampled_from(SMALL), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), PIECES), max_size=4))
def test_a_damaged_file_is_read_or_refused_in_one_sentence(text, edits):
    for share, length, piece in edits:
        at = int(share * len(text))
        text = text[:at] + piece + text[at + length :]
    read_or_refused(text.encode())


@pytest.mark.slow
@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(
    st.binary(max_size=60)
    | st.integers(1, 4)
    .flatmap(lambda n: st.lists(st.lists(st.sampled_from(WORDS), min_size=n, max_size=n), max_size=8))
    .map(lambda table: "\n".join(map(",".join, table)).encode())
)
def test_so_is_any_other(data):
    read_or_refused(data)
