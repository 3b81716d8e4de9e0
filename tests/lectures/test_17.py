"""The numbers in the prose of lecture 17 that tests/arrays does not already hold."""

import numpy as np
from pytest import approx

from antcore import arrays
from antcore.arrays import Array, dolph_chebyshev, line, uniform_directivity


def read(array):
    found = array.parameters()
    return np.degrees(found.beamwidth), found.sidelobe_db, found.directivity


def test_long_lines():
    assert read(Array(line(200)))[0] * 100 == approx(51, abs=0.5)
    lags = [0, np.pi / 2, arrays.hansen_woodyard(400, 0.25)]
    assert uniform_directivity(400, 0.25, lags) / 100 == approx([2, 4, 7.2], abs=0.02)
    assert uniform_directivity(10, 1.0) == approx(10)


def test_hansen_woodyard_fails_at_half_a_wavelength():
    array = Array(line(14)).lagged(arrays.hansen_woodyard(14, 0.5))
    assert array.cut().direction < -1 and array.directivity() > 2 * array.directivity(np.pi / 2)


def test_chebyshev_at_the_uniform_level():
    weights = dolph_chebyshev(20, -13.2)
    assert weights[0] / weights[1] == approx(4, abs=0.05)
    assert read(Array(line(20), weights)) == approx((4.6, -13.2, 15.9), abs=0.05)
    assert read(Array(line(20))) == approx((5.1, -13.2, 20), abs=0.05)
    assert read(Array(line(200), arrays.tapered(line(200), arrays.cosine_taper())))[1] == approx(
        -23, abs=0.05
    )


def test_thinning_and_the_element():
    full = arrays.rectangular(16, 16)
    both = np.array([read(Array(places)) for places in (full, arrays.thinned(full, 0.5, seed=1))])
    assert both[:, 0] == approx([6.4, 6.1], abs=0.05) and both[:, 2] == approx([388, 150], abs=0.5)
    sparse = Array(1.6 * full, element=arrays.cosine_element(3))
    assert read(sparse.steered(np.radians(20)))[1] == approx(-12, abs=0.5)
    assert np.degrees(np.arcsin(np.sin(np.radians(20)) - 1.25)) == approx(-65, abs=0.5)
    assert sparse.steered(np.radians(40)).cut().direction < 0


def test_worked_example():
    tapered, uniform = (
        read(Array(line(16, 0.6), w).steered(np.pi / 6)) for w in (dolph_chebyshev(16, -30), None)
    )
    assert (tapered[0] / uniform[0], uniform[1] - tapered[1]) == approx((1.25, 17), rel=0.02)
    assert 10 * np.log10(uniform[2] / tapered[2]) == approx(0.55, abs=0.05)


def test_widths_and_lobes_by_hand():
    ordinary, pushed = (
        Array(line(400, 0.25)).lagged(lag) for lag in (np.pi / 2, arrays.hansen_woodyard(400, 0.25))
    )
    assert np.degrees([a.cut().beamwidth for a in (ordinary, pushed)]) * 10 == approx([108, 63], abs=0.5)
    assert pushed.directivity() / ordinary.directivity() == approx(1.80, abs=0.005)
    assert abs(Array(line(200)).pattern(np.radians(115 / 2 / 100))) / 200 < 0.005
    assert abs(arrays.uniform_factor(20, 7 * np.pi / 20)) == approx(1 / np.sin(7 * np.pi / 40))
