"""Second derivations for lecture 17: sums over elements, searches and quadrature."""

import numpy as np
from scipy.optimize import brentq

from antcore import arrays
from antcore.arrays import Array, line
from tests.exercises.support import derives

SINES, WEIGHTS = np.polynomial.legendre.leggauss(60)


@derives("l17.downtilt", students=20)
def test_downtilt(count, spacing, frequency, tilt):
    array = Array(line(count, spacing * frequency / 299792.458)).steered(np.radians(tilt))
    return np.angle(array.weights[0] / array.weights[1], deg=True), np.degrees(array.cut().beamwidth)


@derives("l17.grating_lobe")
def test_grating_lobe(scan, frequency, spacing):
    def slip(seen, steered, pitch):
        """Wavelengths of path between neighbours, beyond the one that makes a grating lobe."""
        return pitch * frequency / 299.792458 * (np.sin(np.radians(steered)) - np.sin(np.radians(seen))) - 1

    return (
        brentq(slip, -90, 0, (scan, spacing)),
        brentq(lambda steered: slip(-90, steered, spacing), 0, 90),
        brentq(lambda pitch: slip(-90, scan, pitch), 1, 99),
    )


@derives("l17.five_currents")
def test_five_currents(level):
    weights = arrays.dolph_chebyshev(5, -level)
    scale = brentq(lambda x: 8 * x**4 - 8 * x**2 + 1 - 10 ** (level / 20), 1, 3)
    return scale, weights[0], Array(line(5), weights).directivity(0)


@derives("l17.past_end_fire", students=30)
def test_past_end_fire(count):
    lag = arrays.hansen_woodyard(count, 0.25)
    array = Array(line(count, 0.25)).lagged(lag)
    axial, mean = abs(array.pattern(np.pi / 2)) ** 2, WEIGHTS @ abs(array.pattern(np.arcsin(SINES))) ** 2 / 2
    return np.degrees(lag), 10 * np.log10(count**2 / axial), 10 * np.log10(axial / mean)


@derives("l17.any_directivity", students=10)
def test_any_directivity():
    sphere = arrays.direction(np.arccos(SINES)[:, None], np.arange(90) * np.pi / 45)

    def directivity(positions, currents, towards):
        field = Array(positions, currents).field
        return 2 * abs(field(towards)) ** 2 / (WEIGHTS @ np.mean(abs(field(sphere)) ** 2, axis=1))

    return directivity
