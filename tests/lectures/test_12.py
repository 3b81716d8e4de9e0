"""The numbers in the prose of lecture 12."""

import numpy as np
from pytest import approx

from antcore import synthesis as s


def cheapest(degrees, tolerance=0.1):
    foot = 2 * np.pi * np.sin(np.radians(degrees))
    return s.regularised(s.trapezoid(foot / 3, foot), 2, deviation=tolerance)


def test_slopes_at_equal_power():
    halves, ramp = s.from_excitation(np.sign, 3), s.from_excitation(lambda y: np.sqrt(3) * y, 3)
    assert (halves.power, ramp.power) == approx((np.pi, np.pi))
    assert (halves.steepest, ramp.steepest) == approx((0.5, 0.577), abs=5e-4)


def test_series_behind_bernsteins_inequality():
    design, n = s.from_samples([1j, 2, -1], 1), np.arange(-3000, 3000)
    weights = (-1.0) ** n / (np.pi * (n + 0.5)) ** 2
    slope = (design.pattern(0.7001) - design.pattern(0.6999)) / 2e-4
    assert weights @ design.pattern(0.7 + np.pi * (n + 0.5)) == approx(slope, abs=1e-6)
    assert np.abs(weights).sum() == approx(1, abs=1e-4)


def test_the_cliff():
    assert [round(cheapest(angle).quality, 2) for angle in (40, 30)] == [1.01, 1.14]
    assert [round(np.log10(cheapest(angle).quality)) for angle in (20, 15)] == [5, 12]
    assert round(cheapest(15, 0.3).quality, -2) == 1500 and cheapest(12, 0.3).quality > 1e6
    assert cheapest(20, 0.3).quality == approx(cheapest(30).quality, rel=0.2)
    sharp = cheapest(15)
    assert (round(sharp.steepest, 2), round(s.least_power(sharp.steepest))) == (0.8, 6)
    assert (f"{sharp.power:.1e}", f"{s.highest_level(sharp, 50):.0e}") == ("2.5e+12", "4e+05")
    assert round(1 / np.sin(np.radians(10)), 1) == 5.8


def test_superoscillation():
    assert [round(20 * np.log10(abs(s.superoscillation(np.pi * n / 2, 2, n)))) for n in (10, 40)] == [60, 241]
    assert s.superoscillation(np.pi / 2, 2, 40) == approx(-np.exp(3 * (np.pi / 2) ** 2 / 80), rel=2e-3)
    strengths = s.superoscillating_sources(2, 20)[1]
    assert np.abs(strengths).sum() == approx(1e6, rel=0.05) and strengths.sum() == approx(1)
    assert np.all(strengths[1:] * strengths[:-1] < 0)
