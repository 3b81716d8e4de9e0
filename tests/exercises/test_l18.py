"""Second derivations for lecture 18: the library's exact gains and designs."""

import numpy as np
from scipy.special import eval_legendre

from antcore.synthesis import Surface, log_gains
from antcore.synthesis.bodies import Modes
from tests.exercises.support import derives


def single_mode(degree):
    return Surface("sphere", lambda theta, phi: eval_legendre(degree, np.cos(theta)), degree=degree)


@derives("l18.channels")
def test_channels(diameter, frequency):
    size = 2 * np.pi * frequency * 1e3 / 1500 * diameter / 200
    return size, Modes("sphere", int(size)).exists.sum()


@derives("l18.overshoot")
def test_overshoot(degree, size, rise):
    before, after = log_gains("sphere", [size, size * (1 + rise / 100)], degree)[:, -1].real
    return 20 * (after - before) / np.log(10)


@derives("l18.coefficient", students=10)
def test_coefficient():
    return lambda n, low, high: single_mode(n).wideband(low, high).velocity(0.0)


@derives("l18.one_mode", students=25)
def test_one_mode(degree, half):
    sphere, band = single_mode(degree), (0.01 - half / 1e4, 0.01 + half / 1e4)
    design = sphere.wideband(*band)
    return abs(design.velocity(0.0) / sphere.classical(0.01).velocity(0.0)), design.mean_error(*band)
