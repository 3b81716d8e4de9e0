"""Second derivations for lecture 8: integrals over the line, in place of sums of beams."""

import numpy as np
from scipy.optimize import brentq

from antcore.quadrature import gauss_legendre
from tests.exercises.support import derives

Y, WEIGHTS = gauss_legendre(100)


def radiated(field, z):
    return np.exp(-1j * np.multiply.outer(z, Y)) @ (WEIGHTS * field) / 2


def series(samples, y):
    """The Fourier series with these coefficients."""
    n = np.arange(len(samples)) - len(samples) // 2
    return sum(value * np.exp(1j * np.pi * y) ** int(k) for k, value in zip(n, samples, strict=True))


@derives("l08.count_the_knobs", students=12)
def test_count_the_knobs(length, frequency, beam):
    z0, theta = np.pi * length * frequency / 0.299792458, np.radians(np.arange(0, 90, 0.1))
    peak = theta[abs(radiated(np.exp(1j * np.pi * beam * Y), z0 * np.sin(theta))).argmax()]
    return sum(abs(np.pi * n) <= z0 for n in range(-99, 100)), np.degrees(peak)


@derives("l08.five_samples")
def test_five_samples(near, far):
    samples = [far, near, 1, near, far]
    field = series(samples, Y)
    return series(samples, 1).real, radiated(field, np.pi / 2).real, np.pi / 2 * WEIGHTS @ abs(field) ** 2


@derives("l08.woodward_code", students=25)
def test_woodward_code():
    return lambda samples, y, z: (series(samples, y), radiated(series(samples, Y), z))


@derives("l08.measuring_step", students=25)
def test_measuring_step(length, frequency, coarse):
    """Rebuild a uniform line from its samples, and see where it comes out as 1 and not 2."""
    k = 2 * np.pi * frequency / 0.299792458
    step = brentq(lambda angle: k * length * np.sin(angle) - 2 * np.pi, 0, 1)
    du, n = np.sin(np.radians(coarse)), np.arange(-3000, 3001)
    samples = np.sinc(k * length * n * du / (2 * np.pi)) * np.hanning(n.size) * k * length * du / (2 * np.pi)
    edge = brentq(lambda x: samples @ np.cos(k * x * n * du) - 1.5, 0, 0.45 * length)
    return np.degrees(step), 2 * edge
