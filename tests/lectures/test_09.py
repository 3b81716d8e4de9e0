"""The numbers in the prose of lecture 9."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import synthesis as s
from antcore.patterns import cut_parameters
from tests.lectures import readouts

read = partial(readouts.read, "09_rules_and_examples")
Z = np.linspace(0.1, 30, 40)


def test_which_rules_fit():
    names = "Steer", "Twin beams", "Differentiate", "Move", "Stretch"
    assert [read("rules", name)["Fits the line"] for name in names] == ["yes"] * 3 + ["no"] * 2


def test_twin_beams_merge_into_the_cosine_taper():
    pair = s.Pair.uniform().steered(np.pi / 2) + s.Pair.uniform().steered(-np.pi / 2)
    beam = cut_parameters(lambda z: abs(pair.pattern(z)) ** 2, -20, 20, resolution=1)
    assert round(beam.sidelobe_db, 1) == -23.0


def test_triangle_and_trapezoid():
    triangle = s.Pair.of(lambda y: (1 - abs(y)) / 2, [-1, 0, 1])
    trapezoid = s.Pair.of(lambda y: np.minimum(1 / 4, (1 - abs(y)) / 2), [-1, -0.5, 0.5, 1])
    assert triangle.pattern(Z) == approx((np.sin(Z / 2) / Z) ** 2)
    assert trapezoid.pattern(Z) == approx(np.sin(Z / 4) * np.sin(3 * Z / 4) / Z**2)
    assert trapezoid.pattern(0) == approx(3 / 16)


def test_staggered_nulls():
    equal, staggered = (read("product_of_patterns", name) for name in ("Triangle", "Staggered nulls"))
    assert [round(each["Side-lobe level"], 1) for each in (equal, staggered)] == [-26.5, -31.6]
    assert staggered["Beamwidth ÷ (λ/L)"] < equal["Beamwidth ÷ (λ/L)"]
    assert approx(1.4303 / 0.58, rel=0.04) == 1 / 0.42  # one factor's null, and the other's lobe


def test_sum_and_difference():
    halves = s.Pair.of(lambda y: np.exp(-0.7j * np.sign(y)), [-1, 0, 1])
    assert halves.pattern(Z) == approx(np.sin(Z / 2) / (Z / 2) * np.cos(Z / 2 + 0.7))
    found = read("sum_and_difference", "Difference beam")
    assert (round(abs(found["Peak at z/π"]), 2), round(found["Peak level"], 1)) == (0.74, -2.8)
    assert s.split_beam(np.pi / 2).pattern(Z) == approx(-np.tan(Z / 2) * s.split_beam(0).pattern(Z))


def test_worked_example():
    z = 2 * np.arctan(10 ** (-30 / 20))
    assert round(0.886 * np.pi / z) == 44 and round(20 * np.log10(np.sin(z) / z), 3) == -0.006
    assert 0.5 < np.radians(2) / z < 0.6
