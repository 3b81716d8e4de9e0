"""The centre-fed dipole with a sinusoidal current (2.3)–(2.21). Time factor e^{+jωt}.

Lengths are in wavelengths, an *arm* l is half the dipole, and θ is measured from the wire.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas.coupling import Impedance, K, feed_share, sinusoidal, thin_wire
from antcore.checks import require_between, require_finite, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import oscillatory
from antcore.units import Complex, Real
from antcore.validity import Estimate

LONGEST = 1000.0


@dataclass(frozen=True, kw_only=True)
class Parameters(Cut):
    """The cut through the axis of a body of revolution, and its directivity at the peak."""

    directivity: float


def revolved(pattern: Callable[[Real], ArrayLike], length: float) -> Parameters:
    """Parameters of the field `pattern(theta)` of an antenna `length` long, the same all round its axis."""

    def power(theta: Real) -> Real:
        return np.abs(pattern(theta)) ** 2

    cut = cut_parameters(power, 0, np.pi, resolution=1 / max(length, 1), mirrored=True)
    cosines, weights = oscillatory(-1, 1, K * length)
    return Parameters(**vars(cut), directivity=float(2 * cut.peak / (weights @ power(np.arccos(cosines)))))


def current(z: ArrayLike, arm: float) -> Real:
    """I/Iₘ = sin k(l − |z|) (2.3), and zero beyond the tips."""
    require_positive(arm=arm)
    return np.sin(K * np.maximum(arm - np.abs(z), 0))


def pattern(theta: ArrayLike, arm: ArrayLike = 0.25) -> Real:
    """f = [cos(kl cos θ) − cos kl]/sin θ (2.7), written so that it is exact on the axis too.

    >>> round(float(pattern(np.pi / 2)), 12), float(pattern(0))
    (1.0, 0.0)
    """
    require_positive(arm=arm)
    length, cosine = np.asarray(arm), np.cos(theta)
    lobes = np.sinc(length * (1 + cosine)) * np.sinc(length * (1 - cosine))
    return (K * length) ** 2 / 2 * np.sin(theta) * lobes


def field(theta: ArrayLike, distance: ArrayLike, arm: float = 0.25, *, wavelength: float = 1.0) -> Complex:
    """E_θ = j60 f e^{−jkr}/r in V/m for Iₘ = 1 A; `distance` and `wavelength` are in metres."""
    require_positive(distance=distance, wavelength=wavelength)
    return 60j * pattern(theta, arm) * np.exp(-1j * K * np.divide(distance, wavelength)) / distance


def radiation_resistance(arm: ArrayLike = 0.25) -> Real:
    """R_Σ = 60 ∫ f² sin θ dθ (2.20) in ohms, referred to the current maximum.

    >>> round(float(radiation_resistance(0.25)), 2)
    73.13
    """
    require_between(0, LONGEST, arm=arm)
    arms = np.asarray(arm, dtype=float)
    cosines, weights = oscillatory(0, 1, 2 * K * arms.max(initial=0))
    return 120 * pattern(np.arccos(cosines), arms[..., None]) ** 2 @ weights


def feed_resistance(arm: ArrayLike) -> Estimate:
    """R_Σ/sin² kl in ohms: the same power referred to the feed. Useless near l = λ/2."""
    return Estimate(radiation_resistance(arm) / feed_share(arm) ** 2, limits=(sinusoidal(arm),))


def directivity(arm: ArrayLike = 0.25, theta: ArrayLike = np.pi / 2) -> Real:
    """D = 120f²/R_Σ towards `theta`. Broadside, the default, is the peak for arms up to 0.72."""
    return 120 * pattern(theta, arm) ** 2 / radiation_resistance(arm)


def parameters(arm: float = 0.25) -> Parameters:
    """Direction, beamwidth, side lobes and peak directivity."""
    require_between(0, LONGEST, arm=arm)
    return revolved(lambda theta: pattern(theta, arm), 2 * arm)


def effective_length(arm: ArrayLike = 0.25) -> Estimate:
    """l_e = tan(kl/2)/π in wavelengths (2.12): the broadside field as that of a uniform feed current."""
    require_positive(arm=arm)
    return Estimate(np.tan(np.pi * np.asarray(arm)) / np.pi, limits=(sinusoidal(arm),))


def wave_impedance(arm: ArrayLike, radius: ArrayLike) -> Real:
    """W = 120[ln(l/a) − 1] in ohms: the dipole seen as an opened-out line."""
    require_positive(arm=arm, radius=radius)
    require_between(3, np.inf, arm_over_radius=np.divide(arm, radius))
    return 120 * (np.log(np.divide(arm, radius)) - 1)


def line_impedance(arm: ArrayLike, radius: ArrayLike, *, slowing: float = 1.0) -> Impedance:
    """Z = W(1 − jα/β) coth (α + jβ)l of a lossy open line (2.13)–(2.21), with β = `slowing`·k.

    α = R_Σ/[Wl(1 − sin 2βl/2βl)] spreads the radiation along the arms. The model is qualitative: it is
    finite at antiresonance, but its reactance is right only with an empirical `slowing` a little over 1.
    """
    require_positive(slowing=slowing)
    require_finite(arm=arm)
    line, length = wave_impedance(arm, radius), np.asarray(arm)
    beta = slowing * K
    alpha = radiation_resistance(arm) / (line * length * (1 - np.sinc(2 * beta * length / np.pi)))
    value = line * (1 - 1j * alpha / beta) / np.tanh((alpha + 1j * beta) * length)
    return Impedance(value, limits=thin_wire(radius, length / radius))
