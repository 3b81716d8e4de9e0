"""Second derivations for lecture 3: the range at which the true phase error meets the tolerance."""

import numpy as np
from scipy.constants import c
from scipy.optimize import brentq

from antcore import zones
from tests.exercises.support import derives


def borders(length, wavelength, theta=0.0):
    def excess(distance, model):
        return zones.phase_errors(length, wavelength, distance, theta)[model] - np.pi / 8

    return [brentq(excess, length, 1e5, args=(model,), rtol=1e-6) for model in (1, 0)]


@derives("l03.dish_on_a_range", students=25, share=0.9)
def test_dish_on_a_range(diameter, frequency):
    return borders(diameter, c / frequency / 1e9)


@derives("l03.chamber")
def test_chamber(distance, length, parts):
    def found(frequency):
        return zones.boundaries(length / 100, c / frequency, tolerance=np.pi / parts)

    highest = brentq(lambda f: found(f).far - distance, 1e7, 1e11)
    return highest / 1e9, brentq(lambda f: found(f).reactive - distance, 1e7, 1e11) / 1e6


@derives("l03.steered_on_a_range", students=25, share=0.6)
def test_steered_on_a_range(length, wavelength, angle):
    return borders(length, wavelength / 100, np.radians(angle))
