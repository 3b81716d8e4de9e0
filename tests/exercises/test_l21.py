"""Second derivations for lecture 21: the library's integrals, searches and circuit equations."""

import numpy as np
from scipy.optimize import minimize_scalar

from antcore.antennas import dipoles, ground
from tests.exercises.support import derives


@derives("l21.beacon")
def test_beacon(power, distance, angle):
    flux = power * dipoles.directivity(0.25, np.radians(angle)) / (4 * np.pi * distance**2)
    return np.sqrt(2 * power / dipoles.radiation_resistance()), np.sqrt(240 * np.pi * flux)


@derives("l21.hanging_height", students=25)
def test_hanging_height(frequency, elevation):
    height = minimize_scalar(
        lambda h: -ground.factor(np.radians(elevation), h, "horizontal"), bounds=(0.6, 1.55)
    ).x
    return height * 299.792458 / frequency, np.degrees(ground.dipole(height).parameters().nulls[1])


@derives("l21.one_parasite")
def test_one_parasite(spacing, reactance, r21, x21):
    currents = np.linalg.solve([[73, r21 + 1j * x21], [r21 + 1j * x21, 73 + 1j * reactance]], [1, 0])
    towards, away = (abs(currents @ np.exp(-2j * np.pi * abs(x - np.array([0, spacing])))) for x in (9, -9))
    return abs(currents[1] / currents[0]), 20 * np.log10(towards / away), (1 / currents[0]).real


@derives("l21.resistance_in_code", students=25)
def test_resistance_in_code():
    return lambda arm: float(dipoles.radiation_resistance(arm))


@derives("l21.top_load")
def test_top_load(wavelength, height, extra, loss):
    z = (np.arange(400) + 0.5) / 400 * height
    shares = []
    for top in (height, height + extra):
        current = np.sin(2 * np.pi * (top - z) / wavelength) / np.sin(2 * np.pi * top / wavelength)
        shares.append(100 / (1 + loss / (40 * current.mean() * height / wavelength) ** 2))
    return shares
