"""The numbers in the prose of lecture 2."""

from functools import partial

import numpy as np
import pytest
from pytest import approx

from antcore import Circle, Rectangle, fields, units
from tests.lectures.readouts import read

disc, arc = (partial(read, "02_aperture_field", name) for name in ("field_map", "three_solutions"))


@pytest.mark.parametrize(("diameter", "spot"), [(6, 9), (12, 36)])
def test_the_last_bright_spot(diameter, spot):
    z = np.linspace(1, 100, 991)
    axis = abs(fields.beam_section(Circle(diameter), 0, z)[:, 0])
    assert z[axis.argmax()] == approx(spot, abs=0.5)
    assert 1.9 < axis.max() < 2


def test_presets_find_the_spots_and_a_taper_removes_them():
    assert disc("Dark spot")["On the axis"] < 0.15
    assert disc("Bright spot")["On the axis"] > 1.95
    assert disc("No rim")["On the axis"] > 0.9


@pytest.mark.parametrize("side", [10, 5])
def test_peak_and_null_on_the_far_border(side):
    field = fields.exact(Rectangle(side), 2 * side**2, [0, np.arcsin(1 / side)]) * 2
    assert units.field_db(field) == approx([-0.12, -22], rel=0.12 if side == 5 else 0.025)


def test_errors_on_the_arc():
    assert units.field_db(fields.exact(Rectangle(10), 30) * 0.3) == approx(-5.5, abs=0.05)
    assert arc("ρ = 0.3")["Fresnel’s worst error"] < 3
    assert round(arc("ρ = 2")["Fraunhofer’s worst error"]) == 26
    assert np.angle(fields.exact(Rectangle(10), 200) / fields.fraunhofer(Rectangle(10), 200)) == approx(
        0.26, abs=0.005
    )
