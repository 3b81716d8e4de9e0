"""Scans on a cylinder, round a circle and over a whole sphere. Time factor e^(+jωt)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import hankel2e

from antcore.checks import require_between, require_count, require_positive
from antcore.measurement.weights import checked_samples, coefficient, curvature, even_step
from antcore.units import Complex


def cylinder_far_field(
    samples: ArrayLike, heights: ArrayLike, azimuths: ArrayLike, *, radius: float, wavelength: float
) -> Callable[[ArrayLike, ArrayLike], Complex]:
    """The far field against (elevation, azimuth) from a cylinder about the vertical axis (eqs. 163–168).

    `samples` are raw fields E, one row for each of the probe's `heights` in metres; these are at most
    λ·radius/D apart. It holds to about 30° of elevation.
    """
    heights, azimuths = np.array(heights, dtype=float), np.array(azimuths, dtype=float)
    quadratic, k = curvature(radius, wavelength), 2 * np.pi / wavelength
    height = wavelength * radius / even_step(heights, "heights")
    width = wavelength / even_step(azimuths, "azimuths")
    values = checked_samples(samples, heights, azimuths) * np.exp(1j * k * np.hypot(radius, heights))[:, None]

    def pattern(elevation: ArrayLike, azimuth: ArrayLike) -> Complex:
        require_between(-1.5, 1.5, elevation=elevation)
        up = np.asarray(elevation, dtype=float)[..., None]
        apart = (np.subtract.outer(azimuth, azimuths) + np.pi) % (2 * np.pi) - np.pi
        rows = coefficient(quadratic / np.cos(up) ** 3, k * (np.tan(up) - heights / radius), height)
        columns = coefficient(quadratic / np.cos(up), k * apart, width)
        return np.asarray((radius / np.cos(up) * (rows @ values) * columns).sum(axis=-1))

    return pattern


def circle_weights(
    angle: ArrayLike, order: int, *, distance: float, wavelength: float, to: float = np.inf
) -> Complex:
    """Rigorous weights for cylindrical waves sampled at 2πm/(2N + 1), m = −N…N (eq. 108).

    They act on √r e^(jkr) E. The `order` N is at least k(D/2 + λ); the last axis of the result is m.
    """
    require_count(order=order)
    curvature(distance, wavelength, to)
    n, k = np.arange(-order, order + 1), 2 * np.pi / wavelength

    def radial(r: float) -> Complex:
        return np.sqrt(0.5 * np.pi * k * r / 1j) * hankel2e(n, k * r) / 1j**n if r < np.inf else n * 0j + 1

    modes = np.exp(1j * np.multiply.outer(angle, n)) * radial(to) / radial(distance)
    return np.fft.fftshift(np.fft.fft(np.fft.ifftshift(modes, axes=-1)), axes=-1) / n.size


def radial_factors(order: int, phase: ArrayLike) -> Complex:
    """hₙ⁽²⁾(kr) over its form at infinity, for n = 0…`order` down the first axis; `phase` is kr."""
    inverse = -1j / np.asarray(phase, dtype=float)
    steps = np.multiply.outer(2 * np.arange(order) + 1, inverse)
    factors = [np.ones_like(inverse)[()]] * 2
    for step in steps:
        factors.append(factors[-2] + step * factors[-1])
    return np.array(factors[1:])


def sphere_far_field(
    samples: ArrayLike, *, size: float, distance: float, wavelength: float, to: float = np.inf
) -> Callable[[ArrayLike, ArrayLike], Complex]:
    """The reduced field against (θ, φ) from a whole sphere of samples, by spherical modes (eq. 189).

    Row q lies at θ = qπ/rows and column p at φ = 2πp/columns, both from 0. An antenna within a sphere of
    diameter `size` has N = k(D/2 + λ) modes, and needs over N rows and over 2N columns. The sum is least
    accurate for a field that is strong at the poles, so put the beam on the equator.
    """
    require_positive(size=size)
    curvature(distance, wavelength, to)
    require_between(size / 2 + wavelength, np.inf, distance=distance, to=to)
    k = 2 * np.pi / wavelength
    order, (rows, columns) = int(k * (size / 2 + wavelength)), np.shape(np.atleast_2d(samples))
    if rows <= order or columns <= 2 * order:
        raise ValueError(
            f"samples is {rows} × {columns}; this size needs {order + 1} × {2 * order + 1} or more."
        )
    theta, phi = np.arange(rows)[:, None] * np.pi / rows, np.arange(columns) * 2 * np.pi / columns
    values = checked_samples(samples, theta, phi) * np.pi * np.sin(theta) / (rows * columns)
    series = (
        (np.arange(order + 1) + 0.5) * radial_factors(order, k * to) / radial_factors(order, k * distance)
    )

    def one(polar: float, around: float) -> complex:
        cosine = np.cos(polar) * np.cos(theta) + np.sin(polar) * np.sin(theta) * np.cos(around - phi)
        return complex(np.sum(np.polynomial.legendre.legval(cosine, series) * values))

    return np.vectorize(one, otypes=[complex])
