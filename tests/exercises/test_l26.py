"""Second derivations for lecture 26: Snell's law on a sphere, coordinates and root-finding."""

import numpy as np
from scipy.optimize import brentq

from tests.exercises.support import derives


@derives("l26.radar_horizon")
def test_radar_horizon(height, fall):
    """The ray that grazes the sea is a parabola, so its run is twice its rise over its final slope."""
    slope = np.arccos(1.0003 / ((1.0003 - 1e-8 * fall * height) * (1 + height / 6370e3)))
    return 2e-3 * height / slope


@derives("l26.usable_frequency")
def test_usable_frequency(critical, height, distance):
    mirror = (6370 + height) * np.exp(1j * distance / (2 * 6370))
    ray = mirror - 6370
    return critical / np.cos(np.angle(ray / mirror)), 90 - np.angle(ray, deg=True)


@derives("l26.rainy_hop")
def test_rainy_hop(rate, reserve, k, alpha, gases):
    wet = k * np.exp(alpha * np.log(rate))
    return wet, brentq(lambda r: 10 ** ((reserve - (wet + gases) * r) / 10) / r**2 - 1, 1, 100)
