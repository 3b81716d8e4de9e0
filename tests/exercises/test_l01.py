"""Second derivations for lecture 1."""

import numpy as np
from scipy.constants import c
from scipy.optimize import brentq, minimize_scalar

from antcore import fields
from tests.exercises.support import derives


@derives("l01.spot_on_the_ground")
def test_spot_on_the_ground(height, length, frequency):
    def extra_path(x):  # the first null, where the two ends differ by a wavelength, is λ/L off the axis
        return 2 * x * length / (np.hypot(height, x + length / 2e3) + np.hypot(height, x - length / 2e3))

    return brentq(lambda x: extra_path(x) - c / (frequency * 1e9), 1, 5000)


@derives("l01.which_problem")
def test_which_problem(count, failed):
    whole, broken = (
        fields.point_pattern(np.arange(count) / 2, np.arange(count) >= n, 0.0) for n in (0, failed)
    )
    return 10 * np.log10(abs(whole / broken) ** 2)


@derives("l01.add_the_waves", students=25)
def test_add_the_waves():
    def pattern(positions, weights, theta):
        far = 1e7
        r = np.hypot(far * np.sin(theta)[:, None] - positions, far * np.cos(theta)[:, None])
        return (far / r * np.exp(2j * np.pi * (r - far))) @ weights

    return pattern


@derives("l01.narrowest_beam")
def test_narrowest_beam(distance, wavelength, length):
    def width(size, at):
        return size + wavelength / 1000 * at / size

    doubled = brentq(lambda at: width(length / 100, at) - length / 50, 0, 1e4)
    return doubled, minimize_scalar(width, bounds=(0.01, 100), args=(distance,)).x
