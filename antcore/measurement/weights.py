"""The weights of the reconstruction: Fourier coefficients of a quadratic phase. Time factor e^(+jωt)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import fresnel

from antcore.checks import require_finite, require_positive
from antcore.units import Complex, Real

_FLAT = 1e-7  # rad at the window's edge; below this the Fresnel integrals lose more than the phase is worth


def coefficient(quadratic: ArrayLike, linear: ArrayLike, window: float) -> Complex:
    """K(A, B, T) = (1/T) ∫ exp j(As² + Bs) ds over abs(s) < T/2, by Fresnel integrals (eqs. 51–59).

    A is in rad/m², B in rad/m and the window T in metres.

    >>> round(float(coefficient(0, np.pi, 1).real), 6)  # sin(BT/2)/(BT/2)
    0.63662
    """
    require_positive(window=window)
    a, b = np.asarray(quadratic, dtype=float) * window**2 / 4, np.asarray(linear, dtype=float) * window / 2
    flat = np.abs(a) < _FLAT
    if flat.all():
        return np.sinc(b / np.pi) + 0j * a
    a = np.where(flat, 1.0, a)
    scale, centre = np.sqrt(2 * np.abs(a) / np.pi), b / (2 * a)
    (s1, c1), (s2, c2) = fresnel(scale * (centre - 1)), fresnel(scale * (centre + 1))
    curved = np.exp(-0.5j * b * centre) * ((c2 - c1) + 1j * np.sign(a) * (s2 - s1)) / (2 * scale)
    return np.where(flat, np.sinc(b / np.pi), curved) if flat.any() else curved


def curvature(distance: float, wavelength: float, to: float = np.inf) -> float:
    """A = (k/2)(1/r₁ − 1/r₂) in rad/m²: the quadratic phase between the range r₁ and the target `to`."""
    require_positive(distance=distance, wavelength=wavelength)
    if not to > 0:
        raise ValueError(f"to is {to:g}; it must be a distance above zero, or infinity for the far field.")
    return np.pi / wavelength * (1 / distance - 1 / to)


def weights(
    target: ArrayLike,
    nodes: ArrayLike,
    step: float,
    *,
    distance: float,
    wavelength: float,
    to: float = np.inf,
    tilt: float = 0.0,
    window: float = np.inf,
    centre: float = 0.0,
) -> Complex:
    """K(A/cos²(tilt), k(target − node), λ/step) along one axis (eqs. 48, 49); the last axis is the node.

    Angles are radians. A `window` narrower than λ/step, in metres, confines the integral to it: for
    oversampled data that keeps the sum short and rejects what does not come from the antenna. The
    window lies about `centre`, in metres from the centre of rotation.

    >>> k = weights(0, np.radians([0, 1.1]), np.radians(1.1), distance=30, wavelength=0.03)
    >>> abs(k).round(3).tolist()
    [0.813, 0.383]
    """
    require_finite(target=target)
    require_positive(step=step)
    apart = np.subtract.outer(np.asarray(target, dtype=float), np.asarray(nodes, dtype=float))
    apart -= 2 * np.pi * np.round(apart / (2 * np.pi))
    quadratic = curvature(distance, wavelength, to) / np.cos(tilt) ** 2
    period = wavelength / step
    width = min(period, window)
    linear = 2 * np.pi / wavelength * apart
    found = coefficient(quadratic, linear + 2 * quadratic * centre, width) * (width / period)
    return found * np.exp(1j * centre * (quadratic * centre + linear)) if centre else found


def even_step(nodes: ArrayLike, name: str) -> float:
    """The step of equally spaced `nodes`, rising or falling. A node a tenth of a step astray is refused."""
    nodes = np.asarray(nodes, dtype=float)
    require_finite(**{name: nodes})
    if nodes.ndim != 1 or nodes.size < 2:
        raise ValueError(f"{name} has shape {nodes.shape}; give a list of two or more.")
    even, step = np.linspace(nodes[0], nodes[-1], nodes.size, retstep=True)
    if not np.abs(nodes - even).max() < 0.1 * abs(step):
        gaps = np.diff(nodes)
        at = int(np.argmax(np.abs(gaps - np.median(gaps))))
        raise ValueError(
            f"{name} go from {nodes[at]:.5g} to {nodes[at + 1]:.5g} at index {at}, where the usual step is "
            f"{np.median(gaps):.5g}; they must be distinct, in order and equally spaced."
        )
    return float(abs(step))


def checked_samples(samples: ArrayLike, *axes: Real) -> Complex:
    """The samples as a finite complex array with one dimension for each of the `axes`."""
    samples, shape = np.array(samples, dtype=complex), tuple(axis.size for axis in axes)
    if samples.shape != shape:
        raise ValueError(f"samples has shape {samples.shape}; the angles given need {shape}.")
    if not np.isfinite(samples).all():
        at = np.argwhere(~np.isfinite(samples))[0].tolist()
        raise ValueError(f"samples{at} is not a finite number; measure that sample again.")
    return samples
