"""Second derivations for lecture 4: integrals over the sphere, in place of closed forms."""

import numpy as np
from scipy.constants import c
from scipy.optimize import brentq

from antcore import Circle, patterns
from antcore.units import from_db, power_db
from tests.exercises.support import derives


@derives("l04.catalogue", students=25)
def test_catalogue(diameter, claimed, frequency):
    ceiling = Circle(diameter / 100 * frequency * 1e9 / c).parameters().directivity
    return power_db(ceiling), from_db(claimed) / ceiling * np.pi * (diameter / 200) ** 2


@derives("l04.feed_horn", students=25)
def test_feed_horn(width):
    n = brentq(lambda n: np.cos(np.radians(width / 2)) ** n - 0.5, 1, 100)
    exact = patterns.directivity(lambda theta, phi: np.cos(theta) ** n, resolution=0.3, half_space=True)
    return power_db(4 * np.pi / np.radians(width) ** 2), n, power_db(exact)


@derives("l04.from_a_cut", students=10)
def test_from_a_cut():
    def directivity(angles, levels):
        def power(theta, phi):
            return from_db(np.interp(np.degrees(theta), angles, levels))

        return power_db(patterns.directivity(power, resolution=0.1))

    return directivity


@derives("l04.hidden_power")
def test_hidden_power(width, floor):
    cap = (
        np.sin(np.radians(width) / np.sqrt(np.pi) / 2) ** 2
    )  # the share of the sphere in a cone of that solid angle
    mean = cap + (1 - cap) * from_db(-floor)
    return 100 * (1 - cap / mean), -power_db(mean)
