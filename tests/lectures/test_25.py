"""The numbers in the prose of lecture 25; tests/propagation has those that are reference values."""

import numpy as np
from scipy.optimize import brentq

from antcore.propagation import diffraction, earth, freespace, ground, groundwave, tworay
from antcore.units import wavelength
from tests.support import printed


def test_ridge():
    low, high = (
        diffraction.edge_path(20e3, 100, 100, wavelength(f), position=10e3, height=130) for f in (1e9, 10e9)
    )
    assert (low.loss_db, high.loss_db) == (printed("14.5"), printed("23.8"))
    assert -brentq(diffraction.knife_edge_loss_db, -1, 0) / np.sqrt(2) == printed("0.55")
    assert diffraction.knife_edge_loss_db(np.linspace(-3, 0, 300)).min() == printed("-1.4")


def test_two_rays():
    assert tuple(1e3 * diffraction.shadow_slope([1, 1 / 8])) == (printed("0.62"), printed("1.24"))
    low, high = (tworay.sphere(10e3, 30, h, wavelength(300e6), ground="wet soil").factor_db for h in (10, 20))
    assert high - low == printed("6")
    assert np.degrees(ground.brewster_angle(ground.GROUNDS["sea"].permittivity(1))) == printed("3.6")
    towers = 100, 50, wavelength(3e9)
    assert (tworay.last_maximum(*towers) / 1e3, earth.horizon(100, 50) / 1e3) == (
        printed("200"),
        printed("70"),
    )
    half_wave = brentq(lambda r: tworay.sphere(r, *towers).path_difference - towers[2] / 2, 1e4, 7e4)
    assert half_wave / 1e3 == printed("50")


def test_ground_wave():
    medium, long = 1 / abs(groundwave.numerical_distance(1e3, [wavelength(1e6), wavelength(2e5)], "wet soil"))
    assert (medium, long / 10, long / medium) == (printed("17"), printed("43"), printed("25"))
    losses = -ground.GROUNDS["wet soil"].permittivity([wavelength(1e6), wavelength(30e6)]).imag
    assert tuple(losses) == (printed("180"), printed("6"))
    assert freespace.dbuv(freespace.field(1e3, 1e3)) == printed("104.8")
    assert freespace.dbuv(groundwave.round_earth_field(300e3, wavelength(1e6), "wet soil").value) == printed(
        "23.2"
    )


def test_masts():
    path = diffraction.edge_path(40e3, 45, 45, wavelength(6e9), position=15e3, height=40, radius=8500e3)
    assert (path.loss_db, path.top) == (printed("15"), printed("62"))
    assert path.top + 0.6 * path.zone_radius == printed("75")
