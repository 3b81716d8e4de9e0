"""Second derivations for lecture 20: the library and exact geometry, in place of the rules."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from antcore import measurement as m
from antcore.units import wavelength as wavelength_of
from tests.exercises.support import derives


@derives("l20.fits_the_chamber")
def test_fits_the_chamber(diameter, frequency):
    wavelength = wavelength_of(frequency * 1e9)
    nearest = brentq(lambda r: m.largest_antenna(r, wavelength) - diameter, 1, 100)
    return nearest, np.degrees(m.largest_step(diameter, wavelength))


@derives("l20.gain_from_readings")
def test_gain_from_readings(centre, side, lead, standard, reading):
    fields = 10 ** (np.array([side, centre, side]) / 20) * np.exp(1j * np.radians([lead, 0, lead]))
    weights = np.array([0.38, 0.81, 0.38]) * np.exp(1j * np.radians([-43, 39, -43]))
    gain = m.substitution_gain(weights @ fields, 10 ** (reading / 20), standard_gain=10 ** (standard / 10))
    return 10 * np.log10(gain)


@derives("l20.sum_in_code", students=25)
def test_sum_in_code():
    return lambda beta, samples, nodes, r: m.line_far_field(samples, nodes, distance=r, wavelength=1)(beta)


@derives("l20.false_squint")
def test_false_squint(diameter, wavelength, offset, distance):
    def off_axis(elevation):
        return m.offset_path(elevation, distance=distance, offset=offset / 100)[1] ** 2

    tilt = minimize_scalar(off_axis, bracket=(-0.1, 0.1)).x
    rims = np.array([-1, 1]) * diameter / 2 - offset / 100
    return -np.degrees(tilt), np.degrees(m.largest_step(2 * abs(rims).max(), wavelength / 100))
