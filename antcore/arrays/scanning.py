"""Steering a beam with phase shifters, subarrays and frequency (lecture 24).

Time factor e^(+jωt); θ from the normal; lengths in wavelengths unless a wavelength is an argument.
"""

import numpy as np
from numpy.typing import ArrayLike

from antcore.arrays.uniform import uniform_factor
from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.units import Real


def _visible(sine: float) -> float | None:
    return float(np.arcsin(sine)) if abs(sine) <= 1 else None


def largest_spacing(scan: float, *, lattice: str = "line", count: int | None = None) -> float:
    """The spacing that puts a grating lobe on the horizon at the angle `scan` (Erokhin, eqs. 9.2, 3.72).

    That is 1/(1 + sin θ), and 2/√3 times more on a "triangular" lattice. With the `count` of elements
    across, the spacing shrinks by (N − 1)/N, which hides the lobe's skirt too.

    >>> round(largest_spacing(np.radians(60)), 4)
    0.5359
    """
    require_between(-np.pi / 2, np.pi / 2, scan=scan)
    factors = {"line": 1.0, "rectangular": 1.0, "triangular": 2 / np.sqrt(3)}
    if lattice not in factors:
        raise ValueError(f"lattice is {lattice!r}; it must be one of {', '.join(factors)}.")
    if count is not None:
        require_count(2, count=count)
    return float(factors[lattice] * (1 if count is None else 1 - 1 / count) / (1 + abs(np.sin(scan))))


def squinted(steering: float, ratio: float) -> float | None:
    """Where phases set for `steering` at f₀ point the beam at f = `ratio` · f₀: sin θ = sin θ₀/ratio.

    None if the beam has left real space.
    """
    require_finite(steering=steering)
    require_positive(ratio=ratio)
    return _visible(np.sin(steering) / ratio)


def subarray_factor(groups: int, size: int, spacing: float, steering: float, theta: ArrayLike) -> Real:
    """The factor of `groups` subarrays of `size` elements with one phase shifter each (Erokhin, §9.2.1).

    It is the subarray's fixed pattern times the steered factor of their centres, and 1 at broadside.
    """
    require_count(groups=groups, size=size)
    require_positive(spacing=spacing)
    step = 2 * np.pi * spacing * np.sin(theta)
    coarse = uniform_factor(groups, size * (step - 2 * np.pi * spacing * np.sin(steering)))
    return uniform_factor(size, step) * coarse / (groups * size)


def phase_step(bits: int) -> float:
    """δ = 2π/2ᵖ, the least step of a shifter with p bits. Its rms error is δ/√12."""
    require_count(bits=bits)
    return 2 * np.pi * 0.5**bits


def quantised(phase: ArrayLike, bits: int) -> Real:
    """The nearest phases that the shifter can set, δ⌊Ψ/δ + ½⌋ (Erokhin, eq. 9.13).

    >>> np.degrees(quantised(np.radians([20, 25, 100]), 3)).tolist()
    [0.0, 45.0, 90.0]
    """
    step = phase_step(bits)
    return step * np.floor(np.round(np.asarray(phase) / step, 9) + 0.5)  # exact ties all go the same way


def quantisation_efficiency(bits: int) -> float:
    """D/D₀ = [sin(δ/2)/(δ/2)]² (Erokhin, eq. 9.14).

    It is the average for a large array, and fails when the lag per element is a simple fraction of δ.
    """
    return float(np.sinc(phase_step(bits) / (2 * np.pi)) ** 2)


def quantisation_lobes(bits: int, steering: float, spacing: float, *, orders: int = 2) -> tuple[Real, Real]:
    """Directions of a long line's visible parasitic beams, and their fields over the main beam's.

    Beam m = ±1 … ±`orders` lies at sin θ = (1 + m2ᵖ) sin θ₀, folded modulo 1/d, with the field
    1/|1 + m2ᵖ|. The strongest comes first. There is none if every phase can be set exactly.
    """
    require_count(orders=orders)
    require_finite(steering=steering)
    require_positive(spacing=spacing)
    steps = 2 * np.pi * spacing * np.sin(steering) / phase_step(bits)
    if abs(steps - round(steps)) < 1e-9:
        return np.empty(0), np.empty(0)
    harmonics = 1 + np.outer(np.arange(1, orders + 1), [-1, 1]).reshape(-1, 1) * 2.0**bits
    folds = np.arange(-np.ceil(spacing) - 1, np.ceil(spacing) + 1)
    sines = (harmonics * spacing * np.sin(steering) % 1 + folds) / spacing
    seen = np.abs(sines) <= 1
    return np.arcsin(sines[seen]), np.broadcast_to(1 / np.abs(harmonics), sines.shape)[seen]


def guide_wavelength(wavelength: float, width: float) -> float:
    """λ/√(1 − (λ/2a)²), for the lowest mode of a rectangular guide of `width` a, in the unit of λ."""
    require_positive(wavelength=wavelength, width=width)
    if wavelength >= 2 * width:
        raise ValueError(f"wavelength is {wavelength:g}; the guide carries only those below {2 * width:g}.")
    return float(wavelength / np.sqrt(1 - (wavelength / (2 * width)) ** 2))


def series_fed_beam(
    wavelength: float, guided: float, spacing: float, *, path: float | None = None, order: float = 0.0
) -> float | None:
    """The beam of a line fed by a travelling wave: sin θ = (λ/d)(s/λ_g − m), positive towards the load.

    `guided` is λ_g, and `path` s is the guide's length between elements, by default their `spacing` d;
    all are in one unit. The `order` m is 0 for slots coupled alike, ½ for alternating slots, and a whole
    number for a serpentine (Erokhin, eq. 7.1). None if that beam is not in real space.

    >>> round(float(np.degrees(series_fed_beam(1, 1.4, 0.5))), 2)
    45.58
    """
    path = spacing if path is None else path
    require_positive(wavelength=wavelength, guided=guided, spacing=spacing, path=path)
    require_finite(order=order)
    return _visible(wavelength / spacing * (path / guided - order))


def slotted_guide_reflection(count: int, conductance: float, pitch: float, *, shorted: bool) -> complex:
    """Γ at the first of `count` shunt slots of normalised `conductance`, `pitch` guide wavelengths apart.

    The guide ends in a matched load, or is `shorted` half a pitch after the last slot (Erokhin, §7.3).

    >>> round(abs(slotted_guide_reflection(10, 0.1, 0.5, shorted=True)), 9)
    0.0
    """
    require_count(count=count)
    require_non_negative(conductance=conductance)
    require_positive(pitch=pitch)
    delay = np.exp(-4j * np.pi * pitch)
    beyond = -np.exp(-2j * np.pi * pitch) if shorted else 0j
    for _ in range(count):
        shunted = conductance * (1 + beyond)
        reflection = (2 * beyond - shunted) / (2 + shunted)
        beyond = reflection * delay
    return complex(reflection)
