"""Second derivations for lecture 14: stacked least squares, in place of filter factors."""

import numpy as np
from scipy.optimize import brentq

from tests.exercises.support import derives


def stacked(matrix, target, price):
    count = matrix.shape[1]
    return np.linalg.lstsq(np.r_[matrix, np.sqrt(price) * np.eye(count)], np.r_[target, np.zeros(count)])[0]


@derives("l14.filter_by_hand")
def test_filter_by_hand(middle, last, second, third, mu):
    seen = np.diag(np.sqrt([1, middle, last]))
    a = stacked(seen, seen @ [1, second, third], mu)
    return a[2], a @ a / np.sum((seen @ a) ** 2)


@derives("l14.price_from_bits", students=25)
def test_price_from_bits(bits, per_wavelength):
    phases, step = np.linspace(0, 2 * np.pi, 20011), 2 * np.pi / 2**bits
    errors = np.exp(1j * (np.round(phases / step) * step - phases)) - 1
    # One wavelength of uniform line: its power is π, and so is z₀.
    return 2 * np.pi * per_wavelength * np.mean(np.abs(errors / per_wavelength) ** 2) / np.pi


@derives("l14.general_system", students=25)
def test_general_system():
    return lambda patterns, desired, step, mu: stacked(patterns, desired, mu * np.pi / step)


@derives("l14.budget", students=50)
def test_budget(share, wanted, allowed):
    seen = np.diag(np.sqrt([1, share]))
    target = seen @ [1, wanted]
    mu = brentq(lambda mu: np.sum(stacked(seen, target, mu) ** 2) - allowed, 1e-9, 1)
    return mu, 100 * (1 - np.sum((target - seen @ stacked(seen, target, mu)) ** 2) / target[1] ** 2)
