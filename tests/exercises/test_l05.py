"""Second derivations for lecture 5: sums over the aperture and root-finding, in place of closed forms."""

import numpy as np
from scipy.optimize import brentq

from tests.exercises.support import derives

Y, WEIGHTS = np.polynomial.legendre.leggauss(400)


def summed(sine, size, amplitude=1.0):
    """Power pattern of a line, `sine` away from its peak in sin θ, as a sum of its sources' waves."""
    weights = WEIGHTS * amplitude
    return np.abs(np.exp(-1j * np.pi * size * np.multiply.outer(sine, Y)) @ weights / weights.sum()) ** 2


def half_power(size, amplitude=1.0):
    return brentq(lambda sine: summed(sine, size, amplitude) - 0.5, 0, 1 / size, xtol=1e-9 / size)


@derives("l05.size_from_pattern")
def test_size_from_pattern(frequency, width):
    size = brentq(lambda size: summed(np.sin(np.radians(width / 2)), size) - 0.5, 1, 57 / width)
    return size * 0.299792458 / frequency


@derives("l05.square_or_circle")
def test_square_or_circle(side, wavelength):
    chords = np.sqrt(1 - Y**2)
    radius = side / np.sqrt(2 * WEIGHTS @ chords) / wavelength
    width = 2 * np.arcsin(half_power(2 * radius, chords))
    return np.degrees(width), 20 * np.log10(2 * np.pi * radius)


@derives("l05.scanned_width", students=25)
def test_scanned_width(size, steering):
    centre = np.sin(np.radians(steering))
    edges = np.arcsin(centre + np.array([-1, 1]) * half_power(size))
    return np.degrees(edges[1] - edges[0]), 10 * np.log10(2 / (WEIGHTS @ summed(Y - centre, size)))


@derives("l05.steered_pattern", students=25)
def test_steered_pattern():
    return lambda theta, size, steering: summed(np.sin(theta) - np.sin(steering), size)


@derives("l05.end_fire")
def test_end_fire(size):
    merge = brentq(lambda angle: summed(1 - np.sin(angle), size) - 0.5, np.arcsin(1 - 1 / size), np.pi / 2)
    needed = size * half_power(size) / (1 - np.cos(np.arcsin(half_power(size))))
    return np.degrees(merge), 2 * np.degrees(np.arccos(1 - half_power(size))), needed
