"""Impedances of parallel thin dipoles by the induced-EMF method (3.42)–(3.47).

Time factor e^{+jωt}; lengths in wavelengths; an *arm* is half a dipole. Each dipole carries the current
Iₘ sin k(l − |z|), for which the double integral has a closed form in sine and cosine integrals.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import sici

from antcore.checks import require_finite, require_non_negative, require_positive
from antcore.units import Complex, Real
from antcore.validity import Checked, Limit

K = 2 * np.pi


@dataclass(frozen=True)
class Impedance(Checked):
    """An impedance in ohms, `value`, with the limits of the model that gave it."""

    value: Complex


def sinusoidal(arm: ArrayLike) -> Limit:
    """The range of arms in which a sinusoid gives the current at the feed."""
    return Limit("arm", arm, "An arm is over 0.3λ: the current at its feed is far from sinusoidal.", high=0.3)


def thin_wire(radius: ArrayLike, slenderness: ArrayLike) -> tuple[Limit, ...]:
    """What a thin wire needs of its radius in wavelengths, and of its arm over its radius."""
    return (
        Limit("radius", radius, "A radius is over 0.01λ: the wire is not thin.", high=0.01),
        Limit("slenderness", slenderness, "An arm is under 10 radii long: the wire is not thin.", low=10),
    )


def _primitive(offset: ArrayLike, spacing: ArrayLike) -> Complex:
    """H(u), for which H″ + k²H = 2jk e^{−jkρ}/ρ with ρ = √(u² + d²)."""
    u = np.abs(offset)
    far = np.hypot(u, spacing) + u
    (si_far, ci_far), (si_near, ci_near) = sici(K * far), sici(K * np.square(spacing) / far)
    turn = np.exp(1j * K * u)
    return turn * (ci_far - 1j * si_far) + turn.conj() * (ci_near - 1j * si_near)


def reaction(first: Real, second: Real, spacing: ArrayLike) -> Complex:
    """Impedances, referred to the current maxima, between two sets of dipoles side by side.

    Arms (…, P) and (…, Q) at `spacing` (…) give (…, P, Q). Unlike a feed impedance, none is ever infinite.
    """
    a, b = (np.concatenate([arms, np.zeros_like(arms[..., :1])], axis=-1) for arms in (first, second))
    a, b, d = a[..., :, None], b[..., None, :], np.asarray(spacing)[..., None, None]
    h = _primitive(a - b, d) + _primitive(a + b, d)
    h = h[..., :-1, :] - np.cos(K * a[..., :-1, :]) * h[..., -1:, :]
    return 30 * (h[..., :-1] - np.cos(K * b[..., :-1]) * h[..., -1:])


def feed_share(arm: ArrayLike) -> Real:
    """sin kl, the feed current over the current maximum; at a node it keeps clear of zero."""
    share = np.sin(K * np.asarray(arm))
    return np.copysign(np.maximum(np.abs(share), 1e-12), share)


def mutual_impedance(
    spacing: ArrayLike, *, offset: ArrayLike = 0.0, arm: ArrayLike = 0.25, other: ArrayLike | None = None
) -> Impedance:
    """Z₂₁ between the feeds of parallel dipoles, `spacing` apart sideways and `offset` along the axis.

    The second has the arm `other`, by default the same. Good for arms up to 0.3.

    >>> complex(mutual_impedance(0.5).value.round(2))
    (-12.53-29.93j)
    """
    other = arm if other is None else other
    require_positive(arm=arm, other=other)
    require_non_negative(spacing=spacing)
    require_finite(offset=offset)
    a, b, d, h = np.broadcast_arrays(arm, other, spacing, offset)
    if np.any((d == 0) & (np.abs(h) < (a + b) * (1 - 1e-12))):
        raise ValueError("The dipoles overlap; give a spacing above zero or an offset of both arms or more.")
    total = np.zeros(a.shape, dtype=complex)
    for z1, c1 in ((-a, 1), (0, -2 * np.cos(K * a)), (a, 1)):
        for z2, c2 in ((-b, 1), (0, -2 * np.cos(K * b)), (b, 1)):
            total += c1 * c2 * _primitive(z2 + h - z1, np.maximum(d, 1e-12))
    value = 15 * total / (feed_share(a) * feed_share(b))
    return Impedance(value[()], limits=(sinusoidal(np.maximum(a, b)),))


def self_impedance(arm: ArrayLike, radius: ArrayLike) -> Impedance:
    """Input impedance of one dipole: its coupling to its own surface. Good for arms up to 0.3.

    >>> complex(self_impedance(0.25, 1e-9).value.round(1))
    (73.1+42.5j)
    """
    require_positive(arm=arm, radius=radius)
    arms = np.asarray(arm, dtype=float)
    value = reaction(arms[..., None], arms[..., None], radius)[..., 0, 0] / feed_share(arms) ** 2
    return Impedance(value, limits=(sinusoidal(arm), *thin_wire(radius, arms / radius)))


def active_impedance(matrix: ArrayLike, currents: ArrayLike) -> Complex:
    """Σₘ ZₙₘIₘ/Iₙ (3.47): what each feed sees while all carry their `currents` (…, N)."""
    flowing = np.asarray(currents)
    require_positive(current=np.abs(flowing))
    return flowing @ np.transpose(matrix) / flowing


def parasite(spacing: float, *, load: float = 0.0) -> tuple[complex, complex]:
    """I₂/I₁ = −Z₂₁/(Z₂₂ + jX) and the input impedance of a thin half-wave driver and parasite (7.2).

    `load` is the reactance X at the parasite's centre: with the 42.5 Ω of its own, an inductive total
    makes a reflector and a capacitive one a director.
    """
    require_positive(spacing=spacing)
    require_finite(load=load)
    own, mutual = self_impedance(0.25, 1e-12).value, mutual_impedance(spacing).value
    ratio = -mutual / (own + 1j * load)
    return complex(ratio), complex(own + ratio * mutual)
