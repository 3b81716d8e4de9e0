"""Second derivations for lecture 11: integrals over the aperture, in place of closed forms."""

import numpy as np
from scipy.optimize import minimize_scalar

from antcore.quadrature import gauss_legendre
from tests.exercises.support import derives

Y, WEIGHTS = gauss_legendre(200)


def radiated(field, z):
    return np.cos(np.multiply.outer(z, Y)) @ (WEIGHTS * field) / 2


@derives("l11.hidden_ripple", students=25)
def test_hidden_ripple(length, period):
    ripple, grid = np.cos(2 * np.pi * (Y * length / 2) / period), np.arange(10, 130, 0.5)
    near = grid[radiated(ripple, grid).argmax()]
    peak = minimize_scalar(lambda z: -radiated(ripple, z), bounds=(near - 1, near + 1)).x
    return peak, 29.9792458 * peak / (np.pi * length)


@derives("l11.null_by_hand")
def test_null_by_hand(size, angle):
    c, s, null = np.cos(np.pi * Y / 2), np.sin(np.pi * Y / 2), np.pi * size * np.sin(np.radians(angle))
    field = c**4 + np.pi**2 * (3 * c**2 * s**2 - c**4) / null**2  # the taper and its second derivative
    field /= radiated(field, 0)
    return radiated(field, np.pi), np.pi / 2 * WEIGHTS @ field**2


@derives("l11.envelope_code", students=25)
def test_envelope_code():
    def envelope(z, m):
        taper = np.cos(np.pi * Y / 2) ** (2 * m)
        return radiated(taper, z) / radiated(taper, 0)

    return envelope


@derives("l11.tiny_antenna", students=25)
def test_tiny_antenna(size, periods):
    field, z0 = np.cos(np.pi * periods * Y), np.pi * size
    return np.pi / 2 * WEIGHTS @ field**2 / (z0 * WEIGHTS @ radiated(field, z0 * Y) ** 2)
