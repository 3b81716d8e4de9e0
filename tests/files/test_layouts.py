import numpy as np
import pytest

from antcore.arrays import Array, sunflower
from antcore.files.layouts import read_layout, write_layout


def test_exported_weights_read_back():
    array = Array(sunflower(30), np.linspace(0, 1, 30)).steered(0.4, 1)
    layout = read_layout(write_layout(array))
    assert layout.positions == pytest.approx(array.positions, abs=1e-11)
    assert layout.weights == pytest.approx(array.weights, abs=1e-11)


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n0.5 1",
        "Index,Y,X\n1,0,0\n2,1,0.5",
        "Panel\nx_mm;y_mm\n0;0\n\n15,0;30",
        "x [m],y [m]\n0,0\n.015,.03",
    ],
)
def test_spellings_of_one_layout(text):
    layout = read_layout(text.encode("utf-16"), wavelength=0.03)
    assert layout.positions == pytest.approx(np.array([[0, 0, 0], [0.5, 1, 0]]))
    assert layout.weights is None


def test_weights_in_decibels():
    assert read_layout(b"x,Amplitude dB,Phase\n0,0,0\n1,-20,90").weights == pytest.approx([1, 0.1j])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"x,y\n0,0\n1,0\n0,0", "Lines 2 and 4"),
        (b"x (mm),y (mm)\n0,0\n1,0", "give the frequency"),
        (b"angle,level\n0,0\n1,0", "head their columns"),
    ],
)
def test_refusals_name_the_cause(data, message):
    with pytest.raises(ValueError, match=message):
        read_layout(data)
