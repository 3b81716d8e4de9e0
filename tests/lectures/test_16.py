"""The numbers in the prose of lecture 16."""

import numpy as np
from pytest import approx

from antcore.statistics import Errors, RandomSource, mean_directivity, mean_pattern, mean_power
from antcore.tapers import UNIFORM, parabolic
from antcore.units import power_db


def test_nulls_and_peaks():
    mean = mean_pattern([0, np.pi], Errors(0.1, 0.2))
    assert power_db(mean.total) == approx([-0.36, -18.4], rel=0.003)
    assert mean.scattered == approx([0.016, 0.014], abs=5e-4)
    fine, middle, coarse = (power_db(mean_power([0, np.pi], variance=1, radius=c)) for c in (0.02, 0.2, 2))
    assert (fine[0], coarse[0]) == approx((-4.2, -0.6), abs=0.05)
    assert (fine[1], middle[1]) == approx((-20, -11), abs=0.5) and middle[1] > coarse[1]


def test_the_pedestal():
    z, taper = np.array([0, 40, 100]), parabolic(2)
    found = (
        mean_pattern(z, Errors(1e-3, 0.02, amplitude_variance=2e-3), taper).scattered / taper.pattern(0) ** 2
    )
    assert found == approx(
        3e-3 / taper.efficiency * np.sqrt(np.pi) * 0.01 * np.exp(-((0.01 * z) ** 2)), rel=0.01
    )


def test_taper_and_scan():
    def found(taper, degrees, steering=0):
        errors = Errors(np.radians(degrees) ** 2, 0.1)
        return RandomSource(20, taper, errors=errors, steering=np.radians(steering)).parameters()

    broadside, steered, ideal = found(parabolic(2), 15), found(parabolic(2), 15, 60), found(parabolic(2), 0)
    assert (ideal.sidelobe_db, found(UNIFORM, 0).sidelobe_db - ideal.sidelobe_db) == approx(
        (-27.7, 14.5), abs=0.05
    )
    assert (broadside.sidelobe_db, found(UNIFORM, 15).sidelobe_db) == approx((-20.2, -12.8), abs=0.05)
    assert np.degrees([broadside.wander, steered.wander]) == approx([0.18, 0.35], abs=0.005)
    assert (steered.peak_loss_db, steered.broadening) == approx(
        (broadside.peak_loss_db, broadside.broadening), 1e-3
    )
    assert steered.directivity_loss_db < broadside.directivity_loss_db


def test_saturation():
    short, long = mean_directivity([200, 2000], variance=12, correlation_length=20)
    assert 0 < power_db(long / short) < 0.2
    assert long == approx(40 * np.sqrt(np.pi / 12), rel=0.05)
