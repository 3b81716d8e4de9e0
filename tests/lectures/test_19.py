"""The numbers in the prose of lecture 19; its table is in tests/synthesis/test_statistical.py."""

import numpy as np
from pytest import approx

from antcore import synthesis
from antcore.statistics import Errors

WANTED, ROUGH = synthesis.gaussian(), Errors(0.1, 0.1)
EIGENVALUES = synthesis.prolate_eigenvalues(3 * np.pi, 14)


def best(variance=0.1, radius=0.1, order=12):
    return synthesis.statistical(WANTED, 3, variance=variance, radius=radius, order=order)


def built(design, errors=ROUGH):
    return synthesis.mean_error(design, errors).total


def test_three_designs():
    plain = synthesis.truncated(WANTED, 3, count=12)
    assert (plain.error, built(best(), Errors(0, 1))) == approx((0.194, 0.307), abs=5e-4)
    assert (round(built(plain)), round(synthesis.sensitivity(plain, 0), -1)) == (54, 1850)
    assert synthesis.Exposure(plain).asked == approx(1.25, abs=0.005)
    low, tuned, high = (built(synthesis.regularised(WANTED, 3, mu=mu)) for mu in (0.01, 0.02, 0.03))
    assert low > tuned < high and tuned == approx(0.372, abs=5e-4)
    assert 0.1 * synthesis.scatter_factors(3, 0.1, 14)[9:12] == approx(0.02, abs=0.005)


def test_the_filter():
    def used(variance, radius):
        return np.sum(EIGENVALUES / (EIGENVALUES + variance * synthesis.scatter_factors(3, radius, 14)))

    assert used(0.01, 0.01) > used(0.01, 0.1) < used(0.01, 10)
    assert 1 < used(1e-4, 0.1) - used(0.01, 0.1) < 2
    assert EIGENVALUES[7:11] / EIGENVALUES[8:12] == approx(15, abs=6.5)


def test_wrong_assumptions():
    assert (built(best(0.01)), built(best(), Errors(0.01, 0.1))) == approx((0.46, 0.31), abs=0.005)
    assert built(best(radius=0.5), Errors(0.1, 0.15)) > best(radius=0.5).error + 0.08
    delivered = built(best(), Errors(0.13, 0.12))
    assert round(100 * (delivered / best().error - 1)) == 7 and best(0.13, 0.12).error > 0.99 * delivered


def test_growth():
    few, many = best(order=8), best(order=20)
    assert (round(100 * (1 - many.error / few.error)), round(many.coherent_power / few.coherent_power)) == (
        9,
        15,
    )
    assert best(order=40).coherent_power == approx(1e5, rel=0.1)
