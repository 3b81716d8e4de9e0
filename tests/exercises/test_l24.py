"""Second derivations for lecture 24: simulated lines, circuits and matrices."""

import numpy as np
from scipy.optimize import brentq

from antcore import arrays
from antcore.arrays import Array, Scene, line
from tests.exercises.support import derives


@derives("l24.how_many_bits", students=30)
def test_how_many_bits(bits, steering, wanted):
    lags = np.pi * np.sin(np.radians(steering)) * np.arange(2000)
    currents = np.exp(-1j * arrays.quantised(lags, bits))
    spectrum, sines = abs(np.fft.ifft(currents, 2**15)), 2 * np.fft.fftfreq(2**15)
    lobe = sines[np.argmax(spectrum * (abs(sines - lags[1] / np.pi) > 0.05))]
    needed = next(
        p for p in range(1, 9) if arrays.quantisation_lobes(p, 0.1, 0.5)[1][0] < 10 ** (-wanted / 20)
    )
    return -20 * np.log10(abs(np.mean(currents * np.exp(1j * lags)))), np.degrees(np.arcsin(lobe)), needed


@derives("l24.squint", students=15)
def test_squint(length, steering, frequency, rise):
    places, angle = line(100, length * frequency / 29.9792458), np.radians(steering)
    weights = Array(places).steered(angle).weights / 100
    moved = Array(places * (1 + rise / 100), weights, aim=(angle, 0)).cut().direction
    edge = brentq(lambda ratio: abs(Array(places * ratio, weights).pattern(angle)) ** 2 - 0.5, 1, 1.06)
    return steering - np.degrees(moved), 2000 * frequency * (edge - 1)


@derives("l24.active_pair", students=40)
def test_active_pair(steering):
    broadside, active = arrays.scan_impedance(Array(line(2)), np.radians([0, steering]))
    taken = active.real / abs(active + broadside.conjugate()) ** 2
    return active.real, 100 * (1 - taken * 4 * broadside.real)


@derives("l24.jammer")
def test_jammer(count, signal, loudness, angle):
    scene = Scene(count, [(np.radians(angle), 10 ** (loudness / 10))], power=10 ** (signal / 10))
    return tuple(10 * np.log10(scene.sinr([np.ones(count), scene.best_weights])))


@derives("l24.best_weights", students=25)
def test_best_weights():
    def least_squares(count, signal, angles, powers):
        vector = Scene(count).steering_vector
        rows = np.vstack([np.eye(count), np.sqrt(powers)[:, None] * vector(angles), 1e6 * vector(signal)])
        return np.linalg.lstsq(rows.conj(), np.r_[np.zeros(len(rows) - 1), 1e6])[0]

    return least_squares
