"""The numbers in the prose of lecture 23, beyond the reference values in tests/antennas."""

import numpy as np

from antcore.antennas import horns, reflectors, surface
from antcore.antennas.reflectors import Dish
from antcore.units import SPEED_OF_LIGHT, power_db, wavelength
from tests.support import holds


def test_the_opening_question():
    holds(power_db((np.pi * 4.8 / wavelength(3.95e9)) ** 2), "46.0")


def test_horns():
    best, double = (horns.pyramidal(5.5 * k, 4.5 * k, apex=10) for k in (1, 2))
    holds([power_db(double.directivity / best.directivity), double.phase_e / (2 * np.pi)], "-9 1.0")
    assert abs(double.parameters("E").direction) > 0.1
    holds([best.efficiency, power_db(horns.optimum(1000).directivity), 1000 * wavelength(1e10)], "0.51 42 30")


def test_dishes():
    holds(Dish(100, 4 * 0.385, 47).efficiency, "0.81")
    assert Dish(100, 4 * 0.385, 2).efficiency < 0.2
    dishes = [Dish(100, 0.4, reflectors.feed_for(0.4, edge), b) for b in (0, 0.2) for edge in (-10, -20)]
    holds([dish.parameters().sidelobe_db for dish in dishes], "-24 -37 -18 -20")
    best = surface.best_wavelength(1e-3)
    holds([SPEED_OF_LIGHT / best / 1e9, power_db(surface.efficiency(1e-3 / best))], "24 -4.3")
