"""How coupling makes an element's match depend on the scan angle (lecture 24).

Time factor e^(+jωt); lengths in wavelengths; θ from the normal.
"""

import numpy as np
from numpy.typing import ArrayLike

from antcore.arrays.array import Array
from antcore.arrays.factor import array_factor, direction
from antcore.checks import require_between, require_positive
from antcore.units import Complex, Real


def scan_impedance(array: Array, theta: ArrayLike, phi: ArrayLike = 0.0) -> Complex:
    """Σₘ ZₙₘIₘ/Iₙ in ohms for the element nearest the centre, as the beam is steered (Erokhin, eq. 3.47).

    The elements are thin half-wave dipoles along y in free space, and carry the array's weights with
    the steering phases added.

    >>> pair = Array([[0, 0, 0], [0.5, 0, 0]])
    >>> scan_impedance(pair, [0, np.pi / 2]).round(2).tolist()
    [(60.6+12.62j), (85.66+72.47j)]
    """
    from antcore.antennas.coupling import mutual_impedance, self_impedance

    own = int(np.argmin(np.linalg.norm(array.positions - array.positions.mean(axis=0), axis=1)))
    require_positive(**{"The central element's current": abs(array.weights[own])})
    offsets, others = array.positions - array.positions[own], np.arange(len(array.weights)) != own
    x, y, z = offsets[others].T
    row = np.full(others.size, self_impedance(0.25, 1e-12).value)
    row[others] = mutual_impedance(np.hypot(x, z), offset=y).value
    return array_factor(-offsets, row * array.weights / array.weights[own], direction(theta, phi))


def scan_reflection(array: Array, theta: ArrayLike, phi: ArrayLike = 0.0) -> Real:
    """|Γ| of that element when its generator is matched at broadside: |Z − Z₀|/|Z + Z₀*|.

    In a finite array it can pass 1: the element then takes in more from its neighbours than it is fed.
    """
    matched, active = scan_impedance(array, 0.0), scan_impedance(array, theta, phi)
    return np.abs((active - matched) / (active + matched.conjugate()))


def sheet_reflection(theta: ArrayLike) -> Real:
    """|Γ| = tan²(θ/2) of a current sheet matched at broadside, in either principal plane."""
    require_between(-np.pi / 2, np.pi / 2, theta=theta)
    return np.tan(np.asarray(theta) / 2) ** 2


def embedded_gain(cell_area: float, theta: ArrayLike, reflection: ArrayLike = 0.0) -> Real:
    """4πA cos θ (1 − |Γ|²): one element's gain among its terminated neighbours (Erokhin, eqs. 9.3–9.7).

    It holds in a large lossless array that radiates to one side and has no grating lobe.
    """
    require_positive(cell_area=cell_area)
    require_between(-np.pi / 2, np.pi / 2, theta=theta)
    require_between(0, 1, reflection=np.abs(reflection))
    return 4 * np.pi * cell_area * np.cos(theta) * (1 - np.abs(reflection) ** 2)
