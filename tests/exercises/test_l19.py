"""Second derivations for lecture 19: the full theory, and numerical searches."""

import numpy as np
from scipy.optimize import minimize_scalar

from antcore import synthesis
from antcore.statistics import Errors
from tests.exercises.support import derives


@derives("l19.gilbert_morgan", students=25)
def test_gilbert_morgan(ripple, sections, level):
    design = synthesis.from_samples([ripple / 2, 0, 0, 0, 1, 0, 0, 0, ripple / 2], 2)
    fields = design.excitation((2 * np.arange(sections) + 1) / sections - 1)
    variance = 10 ** (-level / 10) * abs(fields.sum()) ** 2 / np.sum(abs(fields) ** 2)
    return synthesis.sensitivity(design, 0), np.degrees(np.sqrt(variance))


@derives("l19.equivalent_mu", students=50)
def test_equivalent_mu(size, phase, length, eigenvalue):
    mu = np.radians(phase) ** 2 * synthesis.scatter_factors(size, 2 * length / size, 1)[0]
    return mu, 1 / (1 + mu / eigenvalue)


@derives("l19.out_of_tolerance", students=25)
def test_out_of_tolerance(phase, radius, found, coarser):
    assumed, real = np.array([np.radians(phase) ** 2, radius]), np.array([np.radians(found) ** 2, coarser])
    design = synthesis.statistical(synthesis.gaussian(), 3, variance=assumed[0], radius=radius, order=12)
    return (
        synthesis.mean_error(design, Errors(*assumed + 1e-5 * (real - assumed))).total - design.error
    ) / 1e-5


@derives("l19.aim_low")
def test_aim_low(variance, ratio):
    fields = np.exp(-variance / 2) * (1 + np.sqrt(ratio) * np.array([1, 1j, -1, -1j]))
    best = minimize_scalar(lambda gain: np.mean(abs(1 - gain * fields) ** 2))
    return best.x, best.fun
