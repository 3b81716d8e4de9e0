"""The numbers in the prose of lecture 22, beyond the reference values in tests/antennas."""

import numpy as np
from pytest import approx

from antcore.antennas import dipoles, hallen, lines, matching, noise
from antcore.units import power_db
from tests.support import holds


def test_gain_from_the_effective_length():
    length, resistance = dipoles.effective_length(0.2).value, dipoles.feed_resistance(0.2).value
    assert 30 * (2 * np.pi * length) ** 2 / resistance == approx(dipoles.directivity(0.2))


def test_matching_the_dipole():
    band = np.linspace(0.8, 1.2, 161)
    loads = hallen.impedance(0.2375 * band, 0.001 * band, segments=20).value
    networks = matching.Network(75), matching.quarter_wave(loads[80], 300), matching.stub(loads[80], 300)
    holds([100 * matching.band(band, x.vswr(loads, band)).relative_width for x in networks], "11 9 6")
    holds([loads[80].real, lines.vswr(loads[80], 300), power_db(lines.transmitted(100))], "72 4.2 -0.5")
    holds(100 * lines.feeder_efficiency(1, [2, 1]), "76 79")


def test_station():
    high, low = noise.antenna_temperature(noise.pencil_beam(44, -15), np.radians([30, 5])).total
    holds([high, low, noise.sky_brightness(np.pi / 2)], "12 36 5")
    quiet, noisy = (noise.system(44, high, amplifier, loss_db=[0.2, 1.2]) for amplifier in (40, 400))
    holds([np.diff(x.figure_of_merit) for x in (quiet, noisy)], "-3.6 -1.5")
    assert 1.8 < quiet.temperature[1] / quiet.temperature[0] < 2
    holds(10 ** -np.diff(noise.system(43.8, 30, 50, loss_db=[0.1, 1.5]).figure_of_merit / 10), "2.5")
