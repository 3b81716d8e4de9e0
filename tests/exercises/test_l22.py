"""Second derivations for lecture 22: circuits, field vectors and root-finding."""

import numpy as np
from scipy.optimize import brentq

from antcore.antennas import noise, polarisation, reception
from tests.exercises.support import derives


@derives("l22.received_power")
def test_received_power(frequency, gain, field, vswr):
    length = np.sqrt(10 ** (gain / 10) * 50 * vswr / 30) * 299.792458 / frequency / (2 * np.pi)
    power = reception.load_power(length * field / 1000, 50 * vswr, 50)
    return reception.load_power(length, 50 * vswr, 50 * vswr) * 240 * np.pi, 10 * np.log10(power) + 30


@derives("l22.two_hands", students=25)
def test_two_hands(satellite, station):
    wave = polarisation.field(-(10 ** (-satellite / 20)))
    antennas = [polarisation.field(10 ** (-station / 20), x) * [1, -1] for x in np.linspace(0, np.pi, 37)]
    losses = -10 * np.log10(polarisation.match(antennas, wave))
    return losses.min(), losses.max()


@derives("l22.line_in_code", students=25)
def test_line_in_code():
    def seen(load, line, length, loss_db):
        tanh = np.tanh(loss_db * np.log(10) / 20 + 2j * np.pi * length)
        return line * (load + line * tanh) / (line + load * tanh)

    return seen


@derives("l22.cable_budget", students=50)
def test_cable_budget(gain, antenna, amplifier, loss, margin):
    def merit(loss):
        return noise.system(gain, antenna, amplifier, loss_db=loss).figure_of_merit

    return merit(loss), brentq(lambda loss: merit(0) - merit(loss) - margin, 0, 3)
