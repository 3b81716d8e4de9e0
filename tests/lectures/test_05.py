"""The numbers in the prose of lecture 5."""

import numpy as np
import pytest
from pytest import approx

from antcore import LineSource, scanning
from antcore.apertures import Circle, Rectangle


def width(size, degrees):
    return np.degrees(LineSource(size, steering=np.radians(degrees)).parameters().beamwidth)


def test_square_and_circle():
    side, diagonal = (Rectangle(200, azimuth=phi).cut() for phi in (0, np.pi / 4))
    disc = Circle(200).cut()
    assert [cut.sidelobe_db for cut in (side, diagonal, disc)] == approx([-13.3, -26.5, -17.6], abs=0.05)
    assert [200 * cut.beamwidth for cut in (side, disc)] == approx([0.886, 1.029], abs=5e-4)
    assert np.sinc(1.392 / np.pi) ** 2 == approx(0.5, abs=5e-4)
    assert np.degrees(Circle(0.88 / 0.03).cut().beamwidth) == approx(2.0, abs=0.05)


def test_widths_in_scan():
    assert [width(10, 0), width(10, 60)] == approx([5.1, 10.3], abs=0.05)
    assert [round(width(10, angle)) for angle in (72.8829, 72.8835, 90)] == [24, 49, 34]
    assert [width(100, 0), width(100, 60), width(100, 90)] == approx([0.508, 1.015, 10.8], rel=1e-3)
    assert np.radians(width(1000, 90)) * np.sqrt(1000) == approx(1.88, abs=0.005)


@pytest.mark.parametrize(("size", "last"), [(10, 70), (100, 83)])
def test_reach_of_the_cosine_law(size, last):
    angles = np.radians(np.arange(last + 2))
    within = scanning.beamwidth(size, angles) * size * np.cos(angles) / 0.886 < 1.1
    assert within.tolist() == [True] * (last + 1) + [False]


def test_three_faces_against_four():
    four, three = (Rectangle(36, steering=np.radians(edge)).parameters().directivity for edge in (45, 60))
    assert 10 * np.log10(four / three) == approx(1.5, abs=0.05)
    assert 1 - ((three / four) ** 2) ** 0.25 == approx(0.16, abs=0.005)


@pytest.mark.parametrize("size", [0.5, 3, 40])
@pytest.mark.parametrize("degrees", [-20, 0, 55, 80, 90])
def test_closed_forms_agree_with_search_and_quadrature(size, degrees):
    steering = np.radians(degrees)
    found = LineSource(size, steering=steering).parameters()
    assert scanning.beamwidth(size, steering) == approx(found.beamwidth, rel=1e-7)
    assert scanning.directivity(size, steering) == approx(found.directivity, rel=1e-9)
