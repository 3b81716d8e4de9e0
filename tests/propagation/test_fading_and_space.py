"""Fading, outside noise, towns, troposcatter, paths to space and light."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from antcore.propagation import earth, fading, freespace, optical, plasma, satellite, sky, troposcatter, urban
from antcore.units import SPEED_OF_LIGHT, wavelength
from tests.support import printed


@pytest.mark.parametrize(
    "share, branches, sigma, depth",
    [
        (0.1, 1, 0, "8.18"),
        (0.01, 1, 0, "18.39"),
        (0.001, 1, 0, "28.41"),
        (0.001, 2, 0, "13.34"),
        (0.001, 4, 0, "5.49"),
        (0.001, 1, 6, "32.54"),
        (0.001, 2, 6, "20.90"),
        (0.001, 4, 6, "16.33"),
    ],
)
def test_fade_depths(share, branches, sigma, depth):
    assert fading.margin_db(share, branches=branches, sigma_db=sigma) == printed(depth)


def test_the_two_laws():
    assert fading.rayleigh_exceedance(3, median=3) == pytest.approx(0.5)
    mean = quad(lambda power: fading.rayleigh_exceedance(np.sqrt(power)), 0, np.inf)[0]
    assert (10 * np.log10(mean), fading.MEAN_OVER_MEDIAN_DB) == (printed("1.59"), printed("1.59"))
    assert fading.lognormal_exceedance(-14, 6, median_db=-20) == printed("0.1587")
    assert tuple(fading.pulse_rate([2.8e-3, 2e-3])) == (printed("143"), printed("200"))


@pytest.mark.parametrize("margin, branches, sigma", [(50, 4, 8), (10, 8, 0.5), (90, 2, 20), (-5, 1, 12)])
def test_outage_holds_far_into_the_tail(margin, branches, sigma):
    def share(x):
        return norm.pdf(x) * (-np.expm1(-np.log(2) * 10 ** (-(margin + sigma * x) / 10))) ** branches

    exact = quad(share, -12, 12, epsabs=0, points=[-6, -3, 0])[0]
    assert fading.outage(margin, branches=branches, sigma_db=sigma) == pytest.approx(exact, rel=1e-6, abs=0)


def test_a_long_record_has_the_outage_of_theory():
    record = fading.record(seed=1, branches=2, sigma_db=5, duration=30_000, points=30_000)
    assert np.std(record.slow_db) == pytest.approx(5, rel=0.05)
    assert np.mean(record.best_db < -8) == pytest.approx(fading.outage(8, branches=2, sigma_db=5), rel=0.1)


def test_multipath_rule_in_its_original_units():
    worst_month = 1e-5 * (6 / 4) * 26**3 * 1e-4  # 6 GHz, 26 miles, 40 dB
    assert 4 * fading.multipath_outage(40, 26 * 1609.344, 6e9).value == pytest.approx(worst_month, rel=1e-3)
    assert not fading.multipath_outage(5, 40e3, 6e9).valid


def test_outside_noise():
    assert sky.through_absorber([0, 5, 200], medium=280, behind=280) == pytest.approx(280)
    assert sky.through_absorber(1, medium=290, behind=0) == printed("59.64")
    assert sky.ground_brightness([0, 0.6j, -1]) == pytest.approx([290, 185.6, 0])
    assert sky.small_source(1e4, 1e-5, 1e-3).value == pytest.approx(100)
    assert not sky.small_source(1e4, 1e-3, 1e-3).valid
    assert 10 * np.log10(sky.man_made(10e6, "rural").value / 290) == pytest.approx(39.5)
    assert 10 * np.log10(sky.galactic(100e6) / 290) == pytest.approx(6)


def test_towns():
    assert urban.scaled_loss_db(120, (1e3, 10e3), heights=(30, 60)).value == printed("144.0")
    town = urban.hata_loss_db([1e3, 10e3, 30e3], 900e6, 30)
    assert tuple(town.value[:2]) == (printed("126.4"), printed("161.6"))
    assert town.valid.tolist() == [True, True, False]
    relief = [town.value[0] - urban.hata_loss_db(1e3, 900e6, 30, area=area).value for area in urban.AREAS]
    assert relief == [printed("0.0"), 0, printed("9.9"), printed("28.5")]


def test_troposcatter_geometry():
    volume = troposcatter.common_volume([200e3, 600e3])
    assert tuple(volume.height / 1e3) == (printed("0.588"), printed("5.29"))
    assert tuple(np.degrees(volume.scatter_angle)) == (printed("1.348"), printed("4.044"))


def test_slant_range():
    far, near = earth.slant_range([35_786e3, 10_000e3], np.radians(5))
    assert (far / 1e3, near / 1e3) == (printed("41120"), printed("14535"))
    losses = [freespace.basic_loss_db(r, wavelength(f)) for r, f in ((far, 4e9), (near, 3e9), (near, 30e9))]
    assert losses == [printed("196.77"), printed("185.24"), printed("205.24")]
    assert 60 * np.degrees(satellite.bending(np.radians(5)).value) == printed("11.4")


def test_faraday_rotation():
    turn = satellite.worst_faraday_rotation([0.1e9, 1e9, 3e9], np.pi / 2).value
    assert tuple(np.degrees(turn)) == (printed("2320"), printed("23.2"), printed("2.58"))
    assert satellite.rotation_loss_db(turn[1]) == printed("0.73")
    x, y = 80.616 * 1e12 / 1e9**2, plasma.gyrofrequency(40) / 1e9  # two circular waves through 300 km
    split = np.sqrt(1 - x / (1 + y)) - np.sqrt(1 - x / (1 - y))
    turn = satellite.faraday_rotation(1e9, 3e17, field=40 * 4e-7 * np.pi).value
    assert turn == pytest.approx(np.pi * 300e3 / wavelength(1e9) * split, rel=1e-3)


def test_dispersion():
    delay = satellite.group_delay(1e9, 3e17).value
    assert 1e9 * delay == printed("40.43")
    slower = 300e3 / plasma.medium(1e9, 1e12).group_speed - 300e3 / SPEED_OF_LIGHT
    assert delay == pytest.approx(slower, rel=1e-4)
    bands = satellite.usable_bandwidth([0.1e9, 1e9, 10e9], np.radians(10)).value / 1e6
    assert tuple(bands) == (printed("0.458"), printed("14.5"), printed("458"))
    band = satellite.usable_bandwidth(1e9, np.pi / 6, vertical=1e17).value
    early, late = satellite.group_delay([1e9 + band / 2, 1e9 - band / 2], 2e17).value
    assert (late - early) * band == pytest.approx(0.1, rel=0.01)


def test_doppler():
    assert satellite.orbital_speed(800e3) == printed("7456")
    assert satellite.largest_doppler_shift(1e9, 800e3) / 1e3 == printed("22.10")
    track = satellite.overhead_pass(800e3, points=2001)
    assert track.receding == pytest.approx(np.gradient(track.distance, track.time), abs=0.5)
    assert track.distance == pytest.approx(earth.slant_range(800e3, track.elevation))
    assert satellite.doppler_shift(1e9, track.receding[0]) / 1e3 == printed("22.10")


def test_light():
    assert (optical.rain(25), optical.fog(200)) == (printed("9.74"), printed("85"))
    assert optical.in_window([0.85e-6, 1.4e-6, 10.6e-6]).tolist() == [True, False, True]
    assert optical.molecular_scatter(1.1e-6) == pytest.approx(1 / 16)
