"""Second derivations for lecture 13."""

import numpy as np
from scipy.optimize import brentq

from tests.exercises.support import derives


@derives("l13.heat")
def test_heat(loss, quality, extra):
    fed = 100 + loss * np.array([1, quality])
    gains = np.array([1, 10 ** (extra / 10)]) * 100 / fed
    return 1e4 / fed[1], 10 * np.log10(gains[1] / gains[0])


@derives("l13.tolerance")
def test_tolerance(quality, per_wavelength, level):
    # Any line will do: 3λ, with sections of equal magnitude, a visible power of 1 and so P = Q.
    count = 3 * per_wavelength
    sections = np.full(count, np.sqrt(quality / np.pi) / count)
    scattered = 2 * (3 * np.pi) * np.sum(sections**2)
    return np.degrees(np.sqrt(10 ** (-level / 10) / scattered))


@derives("l13.close_pair", share=0.4)
def test_close_pair(spacing, frequency, depth):
    delay = np.exp(2j * np.pi * frequency * spacing / 343e3)

    def null(mismatch):
        return 20 * np.log10(mismatch / abs(1 + mismatch / 2 - (1 - mismatch / 2) * delay)) + depth

    return 20 * np.log10(abs(1 - delay)), 100 * brentq(null, 1e-6, 0.2)


@derives("l13.cosine_floor")
def test_cosine_floor(size, allowed):
    theta = np.pi / 2 - np.geomspace(1e-4, 1, 2000)
    slope = np.max((np.cos(theta) - 2 * allowed) / (np.pi * size * (1 - np.sin(theta))))
    return slope, np.pi / 2 * (3 * slope) ** 2 * 2 / 3  # the power of the ramp F = 3·slope·y
