"""Second derivations for lecture 9: direct integration, in place of the rules."""

import numpy as np
from scipy.optimize import brentq

from antcore import synthesis
from antcore.quadrature import composite
from tests.exercises.support import derives

Y, WEIGHTS = composite(np.array([-1.0, 0.0, 1.0]), 48)


def radiated(field, z):
    return np.exp(-1j * np.multiply.outer(z, Y)) @ (WEIGHTS * field) / 2


@derives("l09.twin_beams", students=8)
def test_twin_beams(frequency, angle):
    z1, y = 20 * np.pi * np.sin(np.radians(angle)), np.linspace(0, 0.9, 451)
    field = synthesis.partial_spectrum(
        lambda z: np.sinc((z - z1) / np.pi) + np.sinc((z + z1) / np.pi), 400, y
    )
    zeros = y[np.flatnonzero(np.diff(np.sign(field.real)))]
    return np.diff(zeros).mean() * 10 * 29.9792458 / frequency


@derives("l09.trapezoid", students=8)
def test_trapezoid(short, long, length):
    def desired(z):
        return short * long * np.sinc(short * z / np.pi) * np.sinc(long * z / np.pi)

    y = np.arange(0.005, 1, 0.01)
    field = synthesis.partial_spectrum(desired, 1500, y).real
    slope = np.polyfit(y[-15:-3], field[-15:-3], 1)
    return field[0], (field[0] - slope[1]) / slope[0] * length, field.mean() ** 2 / (field**2).mean()


@derives("l09.monopulse", students=25)
def test_monopulse(size, below, allowed):
    def ratio(theta):
        z = np.pi * size * np.sin(theta)
        return 20 * np.log10(abs(radiated(np.sign(Y), z) / radiated(1, z))) + below

    z = np.pi * size * np.sin(allowed / 1000)
    mismatch = np.angle(radiated(Y < 0, z) / radiated(Y > 0, z))
    return np.degrees(brentq(ratio, 1e-6, 0.5 / size)), np.degrees(mismatch)


@derives("l09.shifted_beams", students=25)
def test_shifted_beams():
    return lambda z, p, m: radiated(p + (1 - p) * np.cos(np.pi * m * Y / 2) ** 2, z)


@derives("l09.steeper_null")
def test_steeper_null(size, power):
    z = np.pi * size * np.sin(np.radians(1e-4))
    fields = Y, Y * (1 - Y**2) ** power
    return tuple(abs(radiated(field, z)) / 1e-4 / np.sqrt(WEIGHTS @ field**2 / 2) for field in fields)
