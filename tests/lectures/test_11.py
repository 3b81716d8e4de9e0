"""The numbers in the prose of lecture 11."""

import numpy as np
from pytest import approx

from antcore import synthesis as s


def test_hidden_beams():
    none, three = (s.best_fit(s.gaussian(1.5), 2, basis=s.harmonics(order)) for order in (2, 5))
    assert (round(100 * none.deviation), round(100 * three.deviation), round(three.quality / 1e6)) == (
        28,
        6,
        7,
    )
    assert 20 * np.log10(np.abs(three.coefficients).max() / three.peak) == approx(60, abs=3)
    cosecant = [s.best_fit(s.cosecant(1.5, 5, rise=1.5), 2, basis=s.harmonics(n)).error for n in range(2, 10)]
    assert np.all(np.diff(cosecant) < 0)
    assert round(s.from_samples([1], 10).quality, 2) == 1.01


def test_envelope_is_nearly_gaussian():
    z = np.linspace(0, 60, 61)
    for m in (16, 64):
        assert s.envelope(z, m) == approx(np.exp(-(z**2) / (np.pi**2 * m)), abs=0.015)


def test_six_steps():
    def design(degree, size=2, m=8):
        return s.polynomial(s.gaussian(0.32 * np.pi * size), size, m=m, degree=degree)

    rough, close, short, wider = design(4), design(12), design(12, 1), design(12, m=16)
    assert round(100 * rough.deviation) == 22 and rough.quality == approx(100, rel=0.25)
    assert (round(100 * close.deviation, 1), f"{close.quality:.0e}") == (0.4, "3e+10")
    assert (round(100 * short.deviation, 1), f"{short.quality:.0e}") == (0.5, "2e+18")
    assert wider.quality > close.quality and wider.error > close.error


def test_worked_example():
    design, y = s.from_samples([-2.5, -2, 1, -2, -2.5], 0.5), np.linspace(-1, 1, 400)
    field = 1 - 4 * np.cos(np.pi * y) - 5 * np.cos(2 * np.pi * y)
    assert design.excitation(y) == approx(field) and design.pattern([0, np.pi / 2]) == approx([1, 0])
    assert np.count_nonzero(np.diff(np.sign(field[1:-1]))) == 2 and 0.02 < design.visible_share < 0.03
