"""Reconstruction from equal steps in the direction cosines u and v. Time factor e^(+jωt)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_count, require_positive
from antcore.measurement.weights import checked_samples, curvature, even_step
from antcore.quadrature import oscillatory
from antcore.units import Complex, Real


def _quadratic_form(u: float, v: float) -> Real:
    """The factors of x², y² and xy in 2r(R − r), beyond its linear part (eqs. 27–29)."""
    return np.array([1 - u**2, 1 - v**2, -2 * u * v])


def cosine_weights(
    target: tuple[float, float],
    u: ArrayLike,
    v: ArrayLike,
    *,
    distance: float,
    wavelength: float,
    to: float = np.inf,
    cells: tuple[int, int] | None = None,
) -> Complex:
    """The weights kₘₙ of the samples at (uₘ, vₙ) for one `target` (u, v) in any direction (eq. 43).

    The xy term of the phase does not separate, so the window is integrated by Gauss's rule or, given
    `cells`, by the rule of eqs. 60–67, which makes the phase linear within each of P × Q cells.
    """
    u, v = np.asarray(u, dtype=float), np.asarray(v, dtype=float)
    curvature(distance, wavelength, to)
    require_between(-1, 1, u=u, v=v, target=target)
    height, width = wavelength / even_step(u, "u"), wavelength / even_step(v, "v")
    k = 2 * np.pi / wavelength
    up, along = k * (target[0] - u), k * (target[1] - v)
    node = u[np.abs(up).argmin()], v[np.abs(along).argmin()]
    xx, yy, xy = k / 2 * (_quadratic_form(*node) / distance - _quadratic_form(*target) / to)

    def undo(x: Real, y: Real) -> Complex:
        return np.exp(1j * (xx * x[:, None] ** 2 + yy * y**2 + xy * np.outer(x, y)))

    if cells is None:
        bend = k / 2 * (1 / distance + 1 / to) * (height + width)
        x, dx = oscillatory(-height / 2, height / 2, np.abs(up).max() + bend)
        y, dy = oscillatory(-width / 2, width / 2, np.abs(along).max() + bend)
        rows, columns = np.exp(1j * np.outer(up, x)) * dx, np.exp(1j * np.outer(along, y)) * dy
        return rows @ undo(x, y) @ columns.T / (height * width)
    require_count(P=cells[0], Q=cells[1])
    x, y = (((np.arange(n) + 0.5) / n - 0.5) * side for n, side in zip(cells, (height, width), strict=True))
    up, along, half = up[:, None, None], along[:, None, None], 2 * np.pi * np.array(cells)
    rows = np.exp(1j * up * x[:, None]) * np.sinc((up + 2 * xx * x[:, None] + xy * y) * height / half[0])
    columns = np.exp(1j * along * y) * np.sinc((along + 2 * yy * y + xy * x[:, None]) * width / half[1])
    return np.tensordot(rows * undo(x, y), columns, axes=([1, 2], [1, 2])) / (x.size * y.size)


def cosine_far_field(
    samples: ArrayLike,
    u: ArrayLike,
    v: ArrayLike,
    *,
    distance: float,
    wavelength: float,
    to: float = np.inf,
    cells: tuple[int, int] | None = None,
    obliquity: bool = False,
) -> Callable[[ArrayLike, ArrayLike], Complex]:
    """F(u, v) = Σ kₘₙ F(uₘ, vₙ) for a beam in any direction (eq. 42), as a function of (u, v).

    Rows of `samples` go with `u`. `obliquity` scales each term by the target's cosine from the normal
    over the sample's (eq. 44). Each direction costs a double integral, about a millisecond.
    """
    u, v = np.array(u, dtype=float), np.array(v, dtype=float)
    values = checked_samples(samples, u, v)
    if obliquity:
        require_positive(**{"1 − u² − v²": 1 - u[:, None] ** 2 - v**2})
        values /= np.sqrt(1 - u[:, None] ** 2 - v**2)

    def one(a: float, b: float) -> complex:
        found = cosine_weights((a, b), u, v, distance=distance, wavelength=wavelength, to=to, cells=cells)
        return complex(np.sum(found * values) * (np.sqrt(max(1 - a**2 - b**2, 0)) if obliquity else 1))

    return np.vectorize(one, otypes=[complex])


def dense_far_field(
    samples: ArrayLike, *nodes: ArrayLike, distance: float, wavelength: float
) -> Callable[..., Complex]:
    """The older method, F(u) = √(jr/λ) ∫ F(u′) exp(−jπ(r/λ)(u′ − u)²) du′ on each axis (eq. 4).

    Give the nodes in u for one cut, or in u and v; the result takes as many arguments. The integral is
    a plain sum, so the samples must resolve its kernel: see `dense_step`.
    """
    require_positive(distance=distance, wavelength=wavelength)
    if len(nodes) not in (1, 2):
        raise ValueError(f"{len(nodes)} lists of nodes were given; give those in u, or in u and v.")
    axes = [np.array(axis, dtype=float) for axis in nodes]
    steps, values = [even_step(axis, "nodes") for axis in axes], checked_samples(samples, *axes)
    radius = distance / wavelength

    def pattern(*targets: ArrayLike) -> Complex:
        first, *second = (
            np.sqrt(1j * radius) * step * np.exp(-1j * np.pi * radius * np.subtract.outer(target, axis) ** 2)
            for target, axis, step in zip(targets, axes, steps, strict=True)
        )
        return np.asarray((first @ values * second[0]).sum(axis=-1) if second else first @ values)

    return pattern


def dense_step(size: float, *, distance: float, wavelength: float, sector: float) -> float:
    """The step λ/[r(2u₀ + 20λ/D)] that the dense method needs for a pattern over ±`sector` (eq. 5)."""
    require_positive(size=size, distance=distance, wavelength=wavelength, sector=sector)
    return wavelength / (distance * (2 * sector + 20 * wavelength / size))
