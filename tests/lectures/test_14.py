"""The numbers in the prose of lecture 14."""

import numpy as np
from pytest import approx

from antcore import synthesis as s

PROBLEM = s.regulariser(s.gaussian(), 2)


def as_built(mu, error):
    design = PROBLEM.design(mu)
    return 100 * design.deviation * np.sqrt(1 + s.scattered_power(design, error) / design.error)


def test_truncation():
    five, fifteen = PROBLEM.truncated(5), PROBLEM.truncated(15)
    assert (round(100 * five.deviation), round(five.power, 2)) == (50, 1.25)
    assert (round(100 * fifteen.deviation), f"{fifteen.power:.0e}") == (10, "4e+13")
    assert s.truncated(s.pencil(), 2, count=15).power == approx(np.pi)
    assert not s.truncated(s.pencil(), 2, count=22).trusted


def test_filter():
    dear, cheap = PROBLEM.design(1e-3), PROBLEM.design(1e-9)
    assert [np.count_nonzero(d.factors > 0.5) for d in (dear, cheap)] == [7, 11]
    assert (round(dear.error, 3), round(cheap.error, 3)) == (0.203, 0.061)
    assert (round(dear.power), round(cheap.power, -5)) == (21, 6.9e6)


def test_matched_price():
    matched = 2 * (2 / 64) * 0.01**2
    assert as_built(matched, 0.01) < min(as_built(matched * step, 0.01) for step in (0.9, 1.1))
    assert [round(as_built(matched * step, 0.01)) for step in (1, 1000)] == [35, 44]
    assert as_built(matched / 1000, 0.01) > 100 and round(as_built(matched / 100, 0.001)) == 30
    assert np.count_nonzero((matched / 100 < PROBLEM.eigenvalues) & (matched > PROBLEM.eigenvalues)) in (1, 2)
