"""Second derivations for lecture 16: the full mean pattern, in place of its limits."""

import numpy as np
from scipy.optimize import minimize_scalar

from antcore.statistics import Errors, RandomSource, mean_power
from antcore.units import power_db
from tests.exercises.support import derives

PHASES, WEIGHTS = np.polynomial.hermite_e.hermegauss(40)


@derives("l16.rough_dish")
def test_rough_dish(roughness, frequency):
    def kept(gigahertz):
        return (
            abs(np.average(np.exp(4j * np.pi * roughness * PHASES * gigahertz / 299.792458), weights=WEIGHTS))
            ** 2
        )

    return -power_db(kept(frequency)), minimize_scalar(lambda f: -(f**2) * kept(f), bounds=(10, 100)).x


@derives("l16.filled_null")
def test_filled_null(size, length, phase, amplitude):
    errors = {"variance": np.radians(phase) ** 2, "amplitude_variance": (amplitude / 100) ** 2}
    peak, null = mean_power([0, np.pi], radius=2 * length / size, **errors)
    return power_db(null / peak)


@derives("l16.mean_in_code", students=25)
def test_mean_in_code():
    return lambda z, variance, radius: mean_power(z, variance=variance, radius=radius)


@derives("l16.pointing", students=20)
def test_pointing(size, length, phase, steering):
    errors = Errors(np.radians(phase) ** 2, 2 * length / size)
    return 60 * np.degrees(
        RandomSource(size, errors=errors, steering=np.radians(steering)).parameters().wander
    )
