"""Second derivations for lecture 12: least-norm solutions and searches, in place of inequalities."""

import numpy as np
from scipy.optimize import brentq

from antcore.quadrature import gauss_legendre
from tests.exercises.support import derives

Y, WEIGHTS = gauss_legendre(24)


def least_power(lever, value):
    """The least (π/2) ∫ F² dy with ½ ∫ lever·F dy = value."""
    return np.pi / 2 * np.sum(np.linalg.lstsq([lever * np.sqrt(WEIGHTS) / 2], [value])[0] ** 2)


@derives("l12.power_floor")
def test_power_floor(size, slope):
    in_z = slope * 1e-3 / (np.pi * size * np.sin(np.radians(1e-3)))
    return in_z, least_power(Y, in_z)


@derives("l12.tracking")
def test_tracking(size, noise):
    def excess(degrees):
        return least_power(np.sin(np.pi * size * np.sin(np.radians(degrees)) * Y), 10 ** (noise / 20)) - np.pi

    return brentq(excess, 1e-4, 0.3)


@derives("l12.brochure")
def test_brochure(size, start, width):
    return 20 * np.log10(1 / np.radians(width) / (np.pi * size * np.cos(np.radians(start + width / 2))))


@derives("l12.outrunning", share=0.6)
def test_outrunning(speed, stretch):
    def level(z, order):
        return 20 * order * np.log10(abs(np.cos(z / order) + 1j * speed * np.sin(z / order)))

    order = brentq(lambda order: level(stretch, order) - 1, 10, 1e4)
    return order, level(np.pi * order / 2, order)


@derives("l12.curvature")
def test_curvature(size, angle):
    null = np.pi * size * np.sin(np.radians(angle))
    return least_power(Y**2, 2 * np.polyfit([-null, 0, null], [0, 1, 0], 2)[0])
