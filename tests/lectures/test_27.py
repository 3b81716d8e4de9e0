"""The numbers in the prose of lecture 27; tests/propagation has those that are reference values."""

from dataclasses import replace

import numpy as np
from pytest import approx

from antcore.propagation import attenuation, earth, fading, freespace, links, satellite, sky, urban
from antcore.propagation.budget import Equipment
from antcore.units import BOLTZMANN, SPEED_OF_LIGHT, power_db, wavelength
from tests.support import printed

STATION = Equipment(
    power=100, bandwidth=30e6, gains_db=(34, 36), feeders_db=(1, 0), receiver=70, required_db=7
)


def downlink(frequency=12e9, rate=0, **changes):
    return links.satellite(replace(STATION, **changes), frequency, np.radians(30), rain_rate=rate)


def test_noise():
    assert power_db(BOLTZMANN) == printed("-228.6")
    assert 1e6 < sky.man_made(10e6, "rural").value < 1e7


def test_diversity():
    assert 100 * fading.outage(13.34) == printed("3.2")
    costs = [
        fading.margin_db(1e-3, branches=n, sigma_db=6) - fading.margin_db(1e-3, branches=n) for n in (1, 4)
    ]
    assert costs == [printed("4.1"), printed("10.8")]


def test_feeder_and_shower():
    clear, cable, shower = downlink(), downlink(feeders_db=(1, 1)), downlink(rate=10)
    assert earth.slant_range(satellite.GEOSTATIONARY_HEIGHT, np.radians(35)) / 1e6 == printed("38")
    assert (clear.temperature, cable.temperature) == (printed("100"), printed("153"))
    assert clear.cn_db - cable.cn_db == printed("2.9")
    assert (shower.terms["Rain"], clear.cn_db - shower.cn_db) == (printed("-2.1"), printed("5"))
    assert shower.temperature / clear.temperature == approx(2, abs=0.1)


def test_the_same_dishes_at_twice_the_frequency():
    low, high = downlink(), downlink(24e9, gains_db=(40, 42))
    assert high.margin_db - low.margin_db == printed("4")
    assert high.availability < low.availability
    assert downlink(24e9, 10).terms["Rain"] / downlink(12e9, 10).terms["Rain"] == printed("4")


def test_other_paths():
    long, short = (fading.multipath_outage(30, r, 6e9).value for r in (40e3, 20e3))
    assert power_db(long / short) == printed("9")
    assert urban.hata_loss_db(1e3, 900e6, 30).value - freespace.basic_loss_db(
        1e3, wavelength(900e6)
    ) == printed("35")


def test_paths_to_space():
    assert attenuation.slant_gases(20e9, np.radians(5)).value == printed("2.8")
    assert SPEED_OF_LIGHT * satellite.group_delay(1e9, 3e17).value == printed("12")
    assert np.degrees(satellite.bending(np.radians(5)).value) == printed("0.2")
    assert satellite.largest_doppler_shift(435e6, 800e3) / 1e3 == printed("9.6")
    content = satellite.slant_content(3e17, np.array([np.pi / 2, 0]))
    least, most = np.degrees(satellite.faraday_rotation(435e6, content, field=40e-6).value)
    assert least < 90 and most > 270
    assert np.degrees(satellite.faraday_rotation(3e9, content[1], field=40e-6).value) < 6
