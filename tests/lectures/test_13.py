"""The numbers in the prose of lecture 13."""

import numpy as np
from pytest import approx

from antcore import synthesis as s


def beam(size):
    return s.regularised(s.gaussian(0.16 * np.pi * size), size, deviation=0.03)


def scatter(design, error):
    return np.sqrt(s.scattered_power(design, error) / design.visible_power)


def test_one_pattern_three_lengths():
    designs, y = [beam(size) for size in (8, 5, 4)], np.linspace(-1, 1, 801)
    assert round(2 * np.degrees(np.arcsin(0.16 * np.sqrt(np.log(2) / 2))), 1) == 10.8
    assert [float(f"{np.abs(d.excitation(y)).max():.2g}") for d in designs] == [2.2, 260, 150_000]
    assert [float(f"{d.power:.2g}") for d in designs] == [4.7, 4100, 1.4e9]
    assert 0.7 < scatter(designs[2], 1e-4) < 1 and scatter(designs[2], 3e-6) < 0.03 < scatter(
        designs[2], 5e-6
    )
    assert round(100 / (1 + 0.01 * designs[1].quality)) == 7
    assert (round(1 / np.sqrt(2), 1), round(np.degrees(0.01 / np.sqrt(2)), 1)) == (0.7, 0.4)


def test_where_trust_ends():
    assert s.regularised(s.sector(1), 4, quality=5e22).trusted
    assert not s.regularised(s.sector(1), 4, quality=5e23).trusted


def test_cosine():
    four, six = (s.polynomial(s.cosine(5), 5, m=64, degree=degree) for degree in (4, 6))
    assert [round(100 * d.deviation, 1) for d in (four, six)] == [2.5, 1.2]
    assert [float(f"{d.quality:.2g}") for d in (four, six)] == [16, 1100]
    assert [float(f"{100 * scatter(d, 0.03):.1g}") for d in (four, six)] == [5, 40]
    assert round(90 / np.degrees(0.886 / 5)) == 9


def test_price_list():
    for size, expected in {1: (2.2, 3.8, 2.4), 10: (20.2, 22.1, 0.4)}.items():
        built = s.supergain(size, np.geomspace(10, 1e-16, 400), error=0.01).built
        uniform = s.from_samples([1], size).directivity
        assert s.supergain(size, 1e9).designed == approx(uniform) and built[-1] == approx(1, abs=1e-3)
        assert (uniform, built.max(), 10 * np.log10(built.max() / uniform)) == approx(expected, abs=0.05)
