"""Second derivations for lecture 7: spectra and patterns by quadrature."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from antcore.quadrature import gauss_legendre
from tests.exercises.support import derives

Y, WEIGHTS = gauss_legendre(100)


@derives("l07.shortest_line")
def test_shortest_line(first, second, wavelength):
    """Convolve the three rectangles on a grid, and measure what comes out."""
    step = 0.004
    boxes = [np.ones(round(rate / np.pi / step)) for rate in (first, first, second)]
    return np.count_nonzero(np.convolve(np.convolve(*boxes[:2]), boxes[2])) * step * wavelength / 100


@derives("l07.nearly_gaussian", students=25)
def test_nearly_gaussian(frequency, width, share):
    half, wavelength = np.sin(np.radians(width / 2)), 0.299792458 / frequency
    u = 9 * half * Y

    def field(x):
        return WEIGHTS @ (2 ** (-((u / half) ** 2) / 2) * np.cos(2 * np.pi * x * u))

    def power(x):
        return quad(lambda at: field(at) ** 2, 0, x)[0]

    whole = power(0.8 / half)
    end = brentq(lambda x: 100 * (1 - power(x) / whole) - share, 0, 0.8 / half)
    return 2 * end * wavelength, 20 * np.log10(field(end) / field(0))


@derives("l07.one_null")
def test_one_null(size, angle):
    kernel = WEIGHTS * np.cos(np.pi * size * np.sin(np.radians(angle)) * Y)
    ripple = -kernel.sum() / (kernel @ np.cos(np.pi * Y))
    field = 1 + ripple * np.cos(np.pi * Y)
    return ripple, (WEIGHTS @ field) ** 2 / (2 * WEIGHTS @ field**2)
