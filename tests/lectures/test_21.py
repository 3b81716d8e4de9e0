"""The numbers in the prose of lecture 21, beyond the reference values in tests/antennas."""

import numpy as np
from pytest import approx

from antcore.antennas import coupling, dipoles, ground, hallen
from antcore.antennas.log_periodic import LogPeriodic
from antcore.antennas.yagi import Yagi
from antcore.units import power_db
from tests.support import holds


def test_thickness():
    holds(100 * (1 - 4 * hallen.resonant_arm(0.00095, segments=20)), "5")
    assert hallen.resonant_arm(0.002, segments=20) < hallen.resonant_arm(0.001, segments=20)
    arms = np.linspace(0.3, 0.55, 101)
    thin, thick = (hallen.impedance(arms, arms / s, segments=20).value.real.max() for s in (10000, 80))
    assert thin == approx(5000, rel=0.05) and 700 < thick < 1000
    peak = dipoles.wave_impedance(0.5, 0.001) ** 2 / dipoles.radiation_resistance(0.5)
    assert dipoles.line_impedance(0.5, 0.001).value.real == approx(peak, rel=0.05)


def test_yagi():
    good, bad = (Yagi([0.5, 0.47, director], [0, 0.2, 0.4], 0.001) for director in (0.44, 0.48))
    full, simple, spoilt = good.solve(), good.solve(method="emf"), bad.solve()
    holds(power_db([full.forward / full.backward, spoilt.forward / spoilt.backward]), "16 2")
    holds(power_db([simple.forward, full.forward, full.backward / simple.backward]), "8.1 8.4 3")
    holds([(full.impedance - simple.impedance).imag, hallen.solve(0.235, 0.001).impedance.real / 10], "12 7")
    reflector, _, director = np.angle(full.centre_currents / full.centre_currents[1])
    assert director < 0 < reflector


def test_log_periodic():
    assert power_db(LogPeriodic().sweep(1 / np.array([0.8, 1, 1.25, 1.5])).forward) == approx(8, abs=0.6)
    holds([np.divide(*LogPeriodic(scale=scale).band[::-1]) for scale in (0.9, 0.95)], "3.2 1.8")


def test_ground():
    holds([np.degrees(ground.lowest_lobe(0.97)), 0.97 * 29.98], "15 29")
    plain, loaded = (ground.Monopole(0.02, top).short_impedance(1e-4).value.real for top in (0, 0.2))
    assert 3.7 < loaded / plain < 4


def test_a_resonant_parasite_leads():
    holds(np.angle(-coupling.mutual_impedance(0.2).value, deg=True), "160")
    long = Yagi([0.5, 0.47, 0.48], [0, 0.2, 0.4], 0.001).solve().centre_currents
    assert np.angle(long[2] / long[1]) > 0
