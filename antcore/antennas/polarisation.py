"""The polarisation ellipse, and the loss between unlike antennas. Time factor e^{+jωt}.

A field is the pair (E_θ, E_φ) of a wave that travels along θ̂ × φ̂. *Ellipticity* s is the signed ratio
of the minor axis to the major: s > 0 is right-handed, clockwise to someone who watches the wave recede.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite
from antcore.units import Complex, Real

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Ellipse:
    """The curve that the tip of the field vector draws."""

    stokes: tuple[float, float, float, float]
    ellipticity: float
    tilt: float | None  #: of the major axis, from θ̂ towards φ̂; a circle has none
    axial_ratio: float | None  #: 1/|s|; a line has none
    sense: str  #: "right-handed", "left-handed" or "linear"


def ellipse(e_theta: complex, e_phi: complex) -> Ellipse:
    """The ellipse of a field, from its Stokes parameters (§1.3).

    >>> ellipse(1, -1j).sense
    'right-handed'
    """
    require_finite(e_theta=abs(e_theta), e_phi=abs(e_phi))
    s0, s1 = abs(e_theta) ** 2 + abs(e_phi) ** 2, abs(e_theta) ** 2 - abs(e_phi) ** 2
    if s0 == 0:
        raise ValueError("The field is zero and has no polarisation; make one component larger.")
    cross = complex(2 * e_theta * np.conj(e_phi))
    linear = np.hypot(s1, cross.real)
    s = float(cross.imag / (s0 + linear))  # tan[½ arcsin(S₃/S₀)], exact near a circle too
    flat = abs(s) < _ROUNDING
    return Ellipse(
        stokes=(float(s0), float(s1), cross.real, cross.imag),
        ellipticity=0.0 if flat else s,
        tilt=None if linear < _ROUNDING * s0 else float(np.arctan2(cross.real, s1) / 2),
        axial_ratio=None if flat else 1 / abs(s),
        sense="linear" if flat else "right-handed" if s > 0 else "left-handed",
    )


def field(ellipticity: float, tilt: float = 0.0) -> Complex:
    """The unit field (E_θ, E_φ) that has this ellipse."""
    require_between(-1, 1, ellipticity=ellipticity)
    require_finite(tilt=tilt)
    major, minor = np.array([np.cos(tilt), np.sin(tilt)]), np.array([-np.sin(tilt), np.cos(tilt)])
    return (major - 1j * ellipticity * minor) / np.hypot(1, ellipticity)


def trace(e_theta: complex, e_phi: complex, phase: ArrayLike) -> tuple[Real, Real]:
    """The two real components of the field at the instants ωt = `phase`."""
    turn = np.exp(1j * np.asarray(phase))
    return (e_theta * turn).real, (e_phi * turn).real


def match(effective_length: ArrayLike, incident: ArrayLike) -> Real:
    """Share p = |l·E|²/(|l|²|E|²) of the power that polarisation lets through (5.16)–(5.21).

    Both vectors lie along the last axis and in one frame; neither is conjugated.

    >>> float(match([1, 0], [1, 1j]).round(3))
    0.5
    """
    length, wave = np.asarray(effective_length), np.asarray(incident)
    require_finite(effective_length=np.abs(length), incident=np.abs(wave))
    norm = np.sum(np.abs(length) ** 2, axis=-1) * np.sum(np.abs(wave) ** 2, axis=-1)
    if np.any(norm == 0):
        raise ValueError("A vector is zero and has no polarisation; make one component larger.")
    return np.abs(np.sum(length * wave, axis=-1)) ** 2 / norm


def match_ellipses(first: ArrayLike, second: ArrayLike, angle: ArrayLike) -> Real:
    """The same share from the ellipticities that two antennas have when they transmit.

    With β the `angle` between the major axes,
    p = ½ + [4s₁s₂ + (1 − s₁²)(1 − s₂²) cos 2β] / [2(1 + s₁²)(1 + s₂²)].
    """
    require_between(-1, 1, first=first, second=second)
    require_finite(angle=angle)
    s1, s2 = np.asarray(first), np.asarray(second)
    along, across = (1 + s1 * s2) * np.cos(angle), (s1 + s2) * np.sin(angle)  # squares keep p ≥ 0
    return (along**2 + across**2) / ((1 + s1**2) * (1 + s2**2))


def turnstile(theta: ArrayLike, phi: ArrayLike = 0.0) -> tuple[Complex, Complex]:
    """(E_θ, E_φ) of short dipoles along x and y, the second lagging by 90° (§7.6.1); s = cos θ."""
    turn = np.exp(-1j * np.asarray(phi)) * np.ones(np.shape(theta))
    return np.cos(theta) * turn, -1j * turn
