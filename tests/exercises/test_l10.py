"""Second derivations for lecture 10: quadrature and search, in place of closed forms."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from antcore import synthesis
from antcore.quadrature import gauss_legendre
from tests.exercises.support import derives

Y, WEIGHTS = gauss_legendre(400)


@derives("l10.too_narrow", students=8)
def test_too_narrow(factor):
    check = synthesis.realisability(synthesis.pencil(factor))
    return check.best_pattern(np.zeros(1))[0].real, 100 * check.outside


@derives("l10.sector_length", students=25)
def test_sector_length(frequency, angle, share):
    def outside(size):
        b = np.pi * size * np.sin(np.radians(angle))
        return 100 * (1 - np.pi / 2 * WEIGHTS @ (2 * np.sin(b * Y) / (np.pi * Y)) ** 2 / (2 * b))

    return brentq(lambda size: outside(size) - share, 10, 75) * 0.299792458 / frequency


@derives("l10.best_pattern", students=25)
def test_best_pattern():
    def best(z, low, high):
        spectrum = (np.exp(1j * high * Y) - np.exp(1j * low * Y)) / (1j * np.pi * Y)
        return np.exp(-1j * np.outer(z, Y)) @ (WEIGHTS * spectrum) / 2

    return best


@derives("l10.cost_of_samples", students=25)
def test_cost_of_samples(half):
    def error(level):
        return synthesis.Shape("sector", 2 * half).miss(synthesis.from_samples([level], 1))

    return error(1), minimize_scalar(error).x
