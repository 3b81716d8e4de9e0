"""Second derivations for lecture 25: flux, exact ray lengths and the far law of the ground wave."""

import numpy as np
from scipy.optimize import brentq

from antcore.propagation import tworay
from tests.exercises.support import derives


@derives("l25.across_the_valley")
def test_across_the_valley(frequency, distance, power, gain):
    flux = 10 ** ((power + gain) / 10) / (4 * np.pi * (1e3 * distance) ** 2)
    return 10 * np.log10(flux * 10 ** (gain / 10) * (0.299792458 / frequency) ** 2 / (4 * np.pi))


@derives("l25.mast_height")
def test_mast_height(frequency, distance, near, ridge):
    r, d, a = 1e3 * distance, 1e3 * near, 8500e3
    zone = brentq(lambda rho: np.hypot(d, rho) + np.hypot(r - d, rho) - r - 0.149896229 / frequency, 0, 100)
    return zone, (a + ridge + 0.6 * zone) * np.cos((r / 2 - d) / a) / np.cos(r / (2 * a)) - a


@derives("l25.two_rays", students=25)
def test_two_rays():
    def factor(distance, height1, height2, wavelength, gamma):
        lag = 2 * np.pi * tworay.flat(distance, height1, height2, wavelength).path_difference / wavelength
        return np.sqrt(np.abs(1 + abs(gamma) ** 2 + 2 * abs(gamma) * np.cos(lag - np.angle(gamma))))

    return factor


@derives("l25.poor_soil", share=0.9)
def test_poor_soil(frequency, power, conductivity, distance):
    """The far law, which is all that the student needs, must land within the tolerance."""
    epsilon = 4 - 1e-3j * conductivity / (2e3 * np.pi * frequency * 8.8542e-12)
    p = abs(np.pi * distance * frequency / 0.299792458e3 / epsilon)
    return p, 20 * np.log10(3e5 * np.sqrt(power) / distance / (2 * p))
