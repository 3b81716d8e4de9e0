"""The numbers in the prose of lecture 18; its table of errors is in tests/synthesis/test_wideband.py."""

import numpy as np
from pytest import approx

from antcore.synthesis import Surface, legendre_lobe, log_gains
from antcore.units import field_db

MU = np.pi / 2
BAND = MU / 2, 1.5 * MU


def test_gains():
    growth = np.abs(np.exp(np.diff(log_gains("sphere", [MU, 1.5 * MU], 9), axis=0)))[0]
    assert (round(field_db(growth[0]), 1), round(field_db(growth[9])), round(growth[9])) == (0.8, 35, 54)
    for body, extra in (("sphere", 1), ("cylinder", 0.5)):
        assert np.diff(log_gains(body, [1e-3, 2e-3], 3)[:, 3].real) / np.log(2) == approx(3 + extra, abs=1e-5)
    assert np.degrees(np.arccos(3**-0.5)) == approx(54.74, abs=0.005)


def test_where_the_wideband_design_wins():
    sphere, ratios = Surface("sphere", legendre_lobe, degree=9), np.linspace(0.505, 1.495, 100)
    wins = sphere.wideband(*BAND).error(ratios * MU) < sphere.classical(MU).error(ratios * MU)
    assert wins.tolist() == (ratios > 1.09).tolist()
    assert sphere.wideband(6, 18).mean_error(6, 18) > 0.9


def test_fewer_modes():
    many, few = (Surface("sphere", legendre_lobe, degree=degree) for degree in (9, 4))
    assert few.wideband(*BAND).mean_error(*BAND) == approx(0.224, abs=5e-4)
    assert few.classical(MU).mean_error(*BAND) == approx(0.62, abs=0.005)
    high, low = (abs(each.wideband(*BAND).velocity(np.linspace(0, np.pi, 181))) for each in (many, few))
    assert high.max() / low.max() == approx(1000, rel=0.25)
    assert high[0] == approx(high[-1], rel=0.25)


def test_the_quiet_sector():
    cylinder, sector = Surface("cylinder", legendre_lobe, degree=6), np.radians(np.linspace(65, 105, 81))
    even = cylinder.wideband(1.6, 2.4)
    quiet = cylinder.wideband(1.6, 2.4, weight=lambda mu, phi: 1 + 399 * (abs(np.degrees(phi) - 85) < 20))
    assert quiet.mean_error(1.6, 2.4) > even.mean_error(1.6, 2.4)
    leaks = np.array(
        [[abs(d.pattern(mu, sector)).max() for mu in np.linspace(1.6, 2.4, 17)] for d in (even, quiet)]
    )
    gains = leaks[0] / leaks[1]
    assert min(gains[0], gains[-1]) > gains[8] and gains.min() > 1
