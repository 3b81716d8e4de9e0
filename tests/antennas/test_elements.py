import pytest

from antcore.antennas.yagi import Yagi
from antcore.files.elements import read_elements, read_frequency, write_elements
from antcore.files.text import decode

PAIR = Yagi((1.02, 0.9725), (0.0, 0.41), (0.003, 0.003))


@pytest.mark.parametrize(
    "text",
    [
        "0 1020\n410 972.5",
        "0;1020;6\r\n410;972,5;6\r\n",
        "name,length,position\nreflector,1020,0\ndriver,972.5,410",
        decode(write_elements(PAIR)),
    ],
)
def test_reads_what_people_type(text):
    assert read_elements(text) == PAIR


def test_a_single_row_is_a_dipole():
    assert read_elements("0 972") == Yagi((0.972,), (0.0,), (0.003,), 0)


@pytest.mark.parametrize(
    "text",
    ["", "1020\n972", "0 1020\n410 -3", "0 1020\n1 972", "0 1\n4 x\n8 1", "position (cm),length (cm)\n0,97"],
)
def test_refuses_what_is_not_an_antenna(text):
    with pytest.raises(ValueError):
        read_elements(text)


def test_trims_go_by_the_place_on_the_boom():
    trimmed = Yagi((1, 1, 1), (2, 1, 0), 0.01).trimmed(reflector=3, driver=2, directors=0.5, spacing=2)
    assert (trimmed.lengths, trimmed.positions) == ((0.5, 2, 3), (4, 2, 0))


@pytest.mark.parametrize("text", ["", "0", "nan", "1.2 GHz"])
def test_refuses_what_is_not_a_frequency(text):
    with pytest.raises(ValueError, match="megahertz"):
        read_frequency(text)


@pytest.mark.parametrize(("text", "words"), [(" ", "no elements"), ("0 1.02\n0.41 0.96", "in millimetres")])
def test_an_empty_box_and_sizes_in_metres_are_explained(text, words):
    with pytest.raises(ValueError, match=words):
        read_elements(text)
