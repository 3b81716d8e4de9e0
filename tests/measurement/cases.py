"""Three reference antennas, their fields summed with exact distances, and how a recovered cut is scored."""

from functools import cache

import numpy as np
from scipy.special import jv

from antcore.measurement import Aperture

STEP = np.radians(1.1)
CUT = np.radians(np.arange(-600, 601) / 100)
RIM = 10**-0.5


def grid(count, step=STEP, centre=0.0):
    return centre + step * (np.arange(count) - count // 2)


def db(value):
    return 20 * np.log10(np.abs(value))


def error_db(recovered, true):
    return db(np.abs(recovered - true).max() / np.abs(true).max())


def lobe_errors(recovered, true, count=3):
    """Recovered minus true level at the peak and at the first side lobes, on a cut centred on the beam."""

    def crests(field):
        level = np.abs(field[field.size // 2 :])
        inner = level[1:-1]
        return np.r_[level[0], inner[(inner > level[:-2]) & (inner > level[2:])]][: count + 1]

    return db(crests(recovered) / crests(true))


def line(length=50, steering=0.0):
    """Case A, in wavelengths."""
    return Aperture.rectangle(0, length, 1.0, lambda x, y: np.exp(-2j * np.pi * y * np.sin(steering)))


def line_truth(angle, length=50, steering=0.0):
    return length * np.sinc(length * (np.sin(angle) - np.sin(steering)))


def disc(u=0.0, v=0.0, *, below=0.0, forward=0.0):
    """Case B on a polar grid, steered to (u, v)."""
    nodes, weights = np.polynomial.legendre.leggauss(36)
    s, turn = (nodes[:, None] + 1) / 2, np.arange(112) * 2 * np.pi / 112
    x, y = 0.75 * s * np.cos(turn), 0.75 * s * np.sin(turn)
    area = 0.75**2 * s * weights[:, None] * np.pi / 112
    strength = area * (RIM + (1 - RIM) * (1 - s**2) ** 2) * np.exp(-2j * np.pi / 0.03 * (u * x + v * y))
    return Aperture(x.ravel() - below, y.ravel(), strength.ravel(), 0.03, forward)


def disc_truth(elevation, azimuth, u=0.0, v=0.0):
    t = 50 * np.pi * np.hypot(np.sin(elevation) - u, np.cos(elevation) * np.sin(azimuth) - v) + 1e-9
    return np.pi * 0.75**2 * (2 * RIM * jv(1, t) / t + 16 * (1 - RIM) * jv(3, t) / t**3)


@cache
def disc_samples(distance, rows, columns):
    return disc().field(grid(rows)[:, None], grid(columns), distance), grid(rows), grid(columns)
