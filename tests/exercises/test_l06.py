"""Second derivations for lecture 6: the full pattern, in place of expansions and moments."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import fresnel

from antcore import LineSource, tapers
from antcore.units import field_db, power_db
from tests.exercises.support import derives


def field(edge, z):
    """abs(D) of a uniform line with a quadratic phase, by Fresnel's integrals."""
    s, c = np.diff(fresnel(np.sqrt(2 * edge / np.pi) * (np.array([-1, 1]) - z / (2 * edge))))[:, 0]
    return np.hypot(s, c) * np.sqrt(np.pi / (8 * edge))


@derives("l06.filled_null", share=0.5)
def test_filled_null(length, wavelength, depth):
    edge = brentq(lambda edge: field_db(field(edge, np.pi) / field(edge, 0)) + depth, 0.01, 1)
    distance = brentq(lambda r: 200 * np.pi / wavelength * (np.hypot(r, length / 2) - r) - edge, 1, 1e5)
    return np.degrees(edge), distance


@derives("l06.cost_of_a_taper", students=25)
def test_cost_of_a_taper(size, edge):
    gain = LineSource(size, tapers.parabolic(1, pedestal=10 ** (-edge / 20))).parameters().directivity
    return gain / 2, power_db(gain)


@derives("l06.singular_taper", students=25)
def test_singular_taper():
    return lambda m, z: tapers.lambda_function(m + 0.5, z)


@derives("l06.best_horn", share=0.01)
def test_best_horn(depth, wavelength):
    def share(mouth):
        return field(np.pi * mouth**2 / (4 * wavelength * depth), 0) ** 2

    mouth = minimize_scalar(
        lambda mouth: -mouth * share(mouth), bounds=(1, 2 * np.sqrt(wavelength * depth))
    ).x
    return mouth, -power_db(share(mouth))
