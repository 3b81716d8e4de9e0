"""Second derivations for lecture 23: the library's aperture integrals, and root-finding."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from antcore.antennas import circular, horns, surface
from antcore.antennas.reflectors import Dish
from antcore.tapers import parabolic
from tests.exercises.support import derives


@derives("l23.standard_horn", students=25)
def test_standard_horn(frequency, gain):
    apex = brentq(lambda apex: horns.optimum(apex).directivity - 10 ** (gain / 10), 1, 100)
    return apex * 29.9792458 / frequency, horns.optimum(apex).width * 29.9792458 / frequency


@derives("l23.second_hand_dish", students=25)
def test_second_hand_dish(diameter, depth, edge):
    focus = brentq(lambda f: np.hypot(diameter / 2, f - depth) - f - depth, 1, 1000)
    exponent = brentq(lambda n: Dish(100, focus / diameter, n).edge_db + edge, 0.1, 10)
    return focus, exponent, 100 * (1 - Dish(100, focus / diameter, exponent).budget["spill-over"])


@derives("l23.efficiency_in_code", students=25)
def test_efficiency_in_code():
    return lambda p, lag: circular.efficiency(
        lambda rho: parabolic(pedestal=p)(rho) * np.exp(-1j * lag * rho**2)
    )


@derives("l23.old_dish", students=50)
def test_old_dish(low, high, wanted, rise):
    def gain(frequency, error):
        return 10 * np.log10(frequency**2 * surface.efficiency(error * frequency / 299.792458))

    error = brentq(lambda error: gain(high, error) - gain(low, error) - rise, 0, 5)
    best = minimize_scalar(lambda frequency: -gain(frequency, error), bounds=(5, 60)).x
    return error, gain(wanted, error) - gain(high, error), best
