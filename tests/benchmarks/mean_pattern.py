"""The mean pattern at 1,001 angles against `scipy.integrate.dblquad` on its defining integral."""

import math
import time

import numpy as np
from scipy.integrate import dblquad

from antcore.statistics import mean_power

VARIANCE, RADIUS = 1.0, 0.2
ACCURACY = 1e-8


def defining_integral(z):
    def integrand(first, second):
        s = first - second
        return math.exp(-VARIANCE * (1 - math.exp(-((s / RADIUS) ** 2)))) * math.cos(z * s) / 4

    return dblquad(integrand, -1, 1, -1, 1, epsabs=ACCURACY, epsrel=ACCURACY)[0]


def measure() -> list[tuple[str, float, str, float]]:
    z = np.linspace(-10 * np.pi, 10 * np.pi, 1001)
    sample = slice(50, None, 100)
    start = time.process_time()
    expected = [defining_integral(angle) for angle in z[sample]]
    baseline = (time.process_time() - start) * z.size / len(expected)

    power = mean_power(z, variance=VARIANCE, radius=RADIUS)
    start = time.process_time()
    for step in range(1, 51):
        mean_power(z, variance=VARIANCE, radius=RADIUS * (1 + step / 1000))
    ours = (time.process_time() - start) / 50
    difference = float(np.abs(power[sample] - expected).max())
    return [
        ("Mean pattern at 1,001 angles: times faster than dblquad", baseline / ours, ">=", 1000.0),
        ("Mean pattern: difference from dblquad over its tolerance", difference / ACCURACY, "<=", 1.0),
    ]
