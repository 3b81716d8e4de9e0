"""The numbers in the prose of lecture 10."""

from functools import partial

import numpy as np
from pytest import approx
from scipy.special import sici

from antcore import synthesis as s
from tests.lectures import readouts

read = partial(readouts.read, "10_whole_axis")
ERROR, SHARE, PEAK = "∫|D − R|² dz", "Share of the sector's power", "Highest field"


def test_gibbs():
    short, long = read("sector_beam"), read("sector_beam", "Longest")
    assert (round(short[SHARE], 1), round(short[PEAK], 2), round(short[ERROR], 3)) == (5.0, 1.12, 0.629)
    assert (round(long[SHARE], 2), round(long[PEAK], 2)) == (0.63, 1.09)
    overshoot = sici(np.pi)[0] / np.pi - 0.5
    assert (round(100 * overshoot, 2), round(20 * np.log10(overshoot))) == (8.95, -21)
    assert s.Shape("sector", 1e4).residual == approx(2 / np.pi, rel=1e-3)
    z = np.linspace(0, 30, 31)
    assert s.Shape("sector", 14).cut(5).pattern(z) == approx((sici(z + 7)[0] - sici(z - 7)[0]) / np.pi)


def test_taper():
    found = [read("sector_beam", name) for name in ("Longer", "Tapered")]
    assert [(round(each[PEAK], 2), round(each[ERROR], 2)) for each in found] == [(1.10, 0.64), (1.02, 0.89)]


def test_optimum_and_samples():
    def errors(preset, **changes):
        return list(read("optimum_and_samples", preset, **changes).values())

    assert errors("Edges between samples") == approx([0.64, 0.70], abs=0.005)
    assert errors("Edges between samples", centre=0.4)[0] == errors("Edges between samples")[0]
    assert round(errors("Edges near samples")[1], 1) == 2.2
    assert errors("Missed altogether")[1] == approx(0.8 * np.pi, abs=1e-3)
    assert errors("Realisable") == [0, 0]


def test_sampling_folds_the_tails_back():
    beam, y = s.Shape("gaussian", 2.0, 0.7), np.linspace(-1, 1, 9)
    assert s.woodward(beam, 9).excitation(y) == approx(sum(beam.spectrum(y - 2 * k) for k in range(-9, 10)))


def fit(norm, outside):
    edges = tuple(np.pi * np.array([-3.5, -2.5, 2.5, 3.5]))
    weight = s.Desired(lambda z: (abs(z) < edges[2]) + outside * (abs(z) > edges[3]), edges)
    design = s.best_fit(s.sector(3 * np.pi), 10, norm=norm, weight=weight)
    top, lobes = (design.pattern(np.pi * np.linspace(*ends, 900)) for ends in ((0, 2.5), (3.5, 10)))
    distances = [s.distance(design, norm=each, weight=weight) for each in (1, 2, np.inf)]
    return abs(top - 1).max(), 20 * np.log10(abs(lobes).max()), abs(lobes[-300:]).max(), distances


def test_three_norms():
    area, square, equal = (fit(norm, 1) for norm in (1, 2, np.inf))
    assert (round(equal[1], 1), round(20 * np.log10(square[3][2]), 1)) == (-23.0, -16.6)
    assert area[2] < square[2] < equal[2] / 3
    assert np.argmin([area[3], square[3], equal[3]], axis=0).tolist() == [0, 1, 2]
    weighted = fit(np.inf, 10)
    assert (round(weighted[1], 1), round(equal[1] - weighted[1])) == (-33.8, 11)
    assert (round(equal[0], 2), round(weighted[0], 2)) == (0.07, 0.2)
    assert round(20 * np.log10(weighted[0] / equal[0])) == 9


def test_worked_example():
    assert round(200 / np.pi**2, 1) == 20.3 and s.Shape("gaussian", np.pi).outside < 0.01
