"""Antennas that reduce to a plain dipole: slots, folded dipoles, cages and bicones. Time factor e^{+jωt}."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import coupling
from antcore.checks import require_between, require_count, require_positive
from antcore.units import Complex, Real


def complement(dipole: ArrayLike, *, cavity: bool = False) -> Complex:
    """Ohms, Z₀²/4Z, of the slot in an infinite screen that pairs with a `dipole` of Z ohms (2.40)–(2.43).

    A `cavity` behind it closes one side and doubles the impedance. The slot has the dipole's pattern
    with E and H exchanged.

    >>> round(float(complement(73.13).real), 1)
    485.9
    """
    require_positive(dipole_resistance=np.real(dipole), dipole=np.abs(dipole))
    return (2 if cavity else 1) * (60 * np.pi) ** 2 / np.asarray(dipole, dtype=complex)


def slot(length: ArrayLike, width: ArrayLike, *, cavity: bool = False) -> coupling.Impedance:
    """Impedance of a centre-fed slot, in wavelengths, from its pair, a wire of radius `width`/4."""
    require_positive(length=length, width=width)
    dipole = coupling.self_impedance(np.divide(length, 2), np.divide(width, 4))
    return coupling.Impedance(complement(dipole.value, cavity=cavity), limits=dipole.limits)


def folded(dipole: ArrayLike, *, wires: int = 2) -> Complex:
    """Ohms, n²Z, of a half-wave dipole folded from n equal, close `wires` (§6.2)."""
    require_count(wires=wires)
    require_positive(dipole_resistance=np.real(dipole))
    return wires**2 * np.asarray(dipole, dtype=complex)


def cage_radius(count: int, radius: float, circle: float) -> float:
    """Radius R(na/R)^{1/n} of the tube that acts like `count` wires of `radius` on a `circle` of radius R."""
    require_count(count=count)
    require_positive(radius=radius, circle=circle)
    if count > 1 and radius > circle * np.sin(np.pi / count):
        raise ValueError(f"{count} wires of radius {radius:g} overlap; use fewer or a wider circle.")
    return float(circle * (count * radius / circle) ** (1 / count))


def bicone_impedance(half_angle: ArrayLike) -> Real:
    """Wave impedance 120 ln cot(θ₀/2) in ohms of two long cones, apex to apex (§6.2)."""
    require_positive(half_angle=half_angle)
    require_between(0, np.pi / 2, half_angle=half_angle)
    return -120 * np.log(np.tan(np.divide(half_angle, 2)))
