"""Second derivations for lecture 2: true paths and the exact integral, in place of expansions."""

import numpy as np
from scipy.constants import c
from scipy.optimize import brentq, minimize_scalar

from antcore import Circle, LineSource, fields, tapers
from tests.exercises.support import derives


def lag(radius, distance, wavelength):
    return 360 * (np.hypot(radius, distance) - distance) / wavelength


@derives("l02.curved_wave")
def test_curved_wave(length, frequency, distance):
    phase = lag(length / 2, distance, c / frequency / 1e9)
    return 45 / phase, phase


@derives("l02.hot_spot", students=10)
def test_hot_spot(diameter, power, wavelength, limit):
    dish = Circle(100 * diameter / wavelength)

    def density(metres):
        return power / (np.pi * diameter**2 / 4) * abs(fields.exact(dish, 100 * metres / wavelength)) ** 2

    scale = 100 * diameter**2 / wavelength
    spot = minimize_scalar(lambda z: -density(z), bounds=(0.14 * scale, scale)).x
    return spot, density(spot), brentq(lambda z: density(z) - limit, spot, 100 * scale)


@derives("l02.bench_model")
def test_bench_model(length, wavelength, distance, light, hole):
    wanted = lag(length / 2, 1000 * distance, wavelength / 100)
    return brentq(lambda screen: lag(hole / 2000, screen, light * 1e-9) - wanted, 0.01, 100)


@derives("l02.fresnel_integral", students=10)
def test_fresnel_integral():
    def field(size, distance, theta):
        phases = np.pi * (size * np.cos(theta)) ** 2 / (4 * distance)
        lines = (LineSource(size, tapers.quadratic_phase(phase)) for phase in phases)
        return np.array([abs(line.pattern(angle)) for line, angle in zip(lines, theta, strict=True)])

    return field


@derives("l02.zone_plate", students=10, share=0.5)
def test_zone_plate(wavelength, distance, rings):
    z = 1000 * distance / wavelength
    best = minimize_scalar(lambda a: -abs(fields.exact(Circle(2 * a), z)), bounds=(1, 1.4 * np.sqrt(z))).x
    edges = np.sqrt((z + np.arange(1, 2 * rings) / 2) ** 2 - z**2)
    plate = sum((-1) ** n * fields.exact(Circle(2 * a), z) for n, a in enumerate(edges))
    return best * wavelength / 10, 20 * np.log10(abs(plate))
