import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcore.grading.numerals import Unreadable
from antcore.grading.quantities import read

READINGS = {
    ("m", 1800): "1.8 km|1,8 км|1800|1.8e3|1,8Е3|1 800|1\u202f800 m|1.8·10³|1,8*10^3 м|1.8 x 10^3|≈1800|1.8KM"
    "|1.8 kilometres|1800 метров|1,800.0|1.800,0|１８００|1.8km.|1800 (m)|180000 см|1.8*10**3"
    r"|L = 1.8 km;|R≈1,8 kм|1.8 10³|1.8\times 10^{3}|1800 [m]|1800·10⁰",
    ("m", 0.3048): "1 ft|12 in|304.8 мм|304800 µm|304800 мкм|0,3048|.3048",
    (
        "rad",
        math.pi / 8,
    ): "π/8|pi/8|22.5°|22,5 град|22.5 deg|22.5º|1350′|1350'|π/8 рад|0.125π|(1/8)π|0.125 pi",
    ("°", 22.5): "π/8 rad|22.5|22,5 градуса|22.5 degrees|81000″|81000 угл. сек|22.5⁰|22°30′|22° 30' 0''",
    ("dB", -13.3): "−13,3 dB|-13.3|–13.3 дБ|-13.3db|- 13.3 DB|-13.3 дB|-13.3dB.",
    ("dBi", 20): "20 dB|20 дБи|17.85 dBd|20 dbi",
    ("dBm", 30): "1 W|0 dBW|30 дБм|1000 мВт|0 дБВт|30 dbm|0 dB(W)",
    ("W", 0.1): "20 dBm|-10 dBW|100 mW|1e-7 MW",
    ("dBµV/m", 60): "1 mV/m|60 дБмкВ/м|-60 dB(V/m)|60 dBuV/m",
    ("dBm/Hz", -174): "-204 dBW/Hz|-114 dBm/MHz",
    ("dB/km", 2): "0.002 dB/m|2 дБ/км",
    ("dB/K", 12): "12 дБ/К",
    ("dBsm", 10): "10 m²",
    ("", 100): "20 dBi|100|100 раз",
    ("", 0.5): "50 %|1/2|½|√2/√8|sqrt(1/4)|2^-1",
    ("%", 81): "81|81 %|81 percent",
    ("λ", 0.75): "3λ/4|0.75 λ|0,75 длины волны|0.75 wavelengths|3/4 lambda|0.75*λ",
    ("GHz", 2.4): "2400 MHz|2400 мгц|2,4 ГГц|2.4 ghz|2.4e9 1/s|2.4e9 s^-1|2.4e9/s",
    ("m²", 2): "20000 cm^2|2 м2|2 m**2|2 кв. м|2 sq m",
    ("K", 290): "290 К|290 °K",
    ("°", -10.5): "−10°30′|-10.5^o",
    ("Ω", 1500): "1.5 кОм|1500 ohms|1.5 kΩ",
    ("sr", 1): "1 rad^2|1 ср",
}


@pytest.mark.parametrize(
    ("text", "unit", "value"), [(text, *key) for key, texts in READINGS.items() for text in texts.split("|")]
)
def test_reads(text, unit, value):
    assert read(text, unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("1,800", "m", "1.800 or 1800"),
        ("π/8", "°", "radians"),
        ("1/2π", "", "brackets"),
        ("5-6", "m", "range"),
        ("1.8×10−3", "m", "power of ten"),
        ("17 °C", "K", "not a unit"),
        ("3 s", "m", "kind of unit.*in m"),
        ("3 dB", "dBm", "kind of unit"),
        ("3 dB", "", "plain number"),
        ("3 dBm", "dB", "kind of unit"),
        ("50 %", "dBi", "kind of unit"),
        ("3 rad", "", "kind of unit"),
        ("3 λ", "m", "kind of unit"),
        ("3 parrots", "m", "not a unit"),
        ("-1 W", "dBm", "no finite"),
        ("9999 dBm", "W", "no finite"),
        ("9^9^9^9", "", "no finite"),
        ("1/0", "", "no finite"),
        ("√(-1)", "", "no finite"),
        ("1e999", "", "could not be read"),
        ("nan", "", "could not be read"),
        ("1.2.3", "", "not a number"),
        ("1 2", "", "could not be read"),
        ("1½", "", "could not be read"),
        ("1 m^9^9^9", "m", "could not be read"),
        ("__import__('os')", "", "could not be read"),
        ("1" * 101, "", "at most 100"),
    ],
)
def test_asks_again(text, unit, cause):
    with pytest.raises(Unreadable, match=cause):
        read(text, unit)


def test_wavelength_links_lengths():
    assert read("λ/2", "cm", wavelength=0.03) == pytest.approx(1.5)
    assert read("9 cm²", "λ²", wavelength=0.03) == pytest.approx(1)


PIECES = [*"0123456789.,+-*/^() eπ√λ°%²", "10", "sqrt", "m", "км", "dB", "dBm", "W", "1/", "e308", "k", "x"]


@given(
    st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join),
    st.sampled_from(["", "m", "°", "dB", "dBm", "λ", "%"]),
)
def test_any_text_is_a_finite_number_or_a_question(text, unit):
    try:
        assert math.isfinite(read(text, unit))
    except Unreadable as error:
        assert str(error).encode()


@given(st.floats(-1e30, 1e30), st.sampled_from([("km", 1e3), ("мм", 1e-3), ("", 1)]), st.booleans())
def test_printed_numbers_come_back(value, unit, russian):
    text = f"{value:.15e}"
    text = text.replace(".", ",").replace("-", "−") if russian else text
    assert read(f"{text} {unit[0]}", "m") == pytest.approx(value * unit[1], rel=1e-12, abs=1e-300)
