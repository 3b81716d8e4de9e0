"""What a sharp pattern costs: bounds on its slope, and its sensitivity to errors (lectures 12, 13, 15).

Time factor e^(−iωt).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import binom

from antcore.checks import require_between, require_count, require_non_negative, require_positive
from antcore.quadrature import BandLimited, composite
from antcore.synthesis.design import Design, largest, on_aperture
from antcore.synthesis.prolate import prolates
from antcore.units import Complex, Real


def least_power(slope: float) -> float:
    """3π·slope²: no pattern with abs(dR/dz) = `slope` anywhere has less total power (eq. 12.1).

    F = y, whose pattern has the slope 1/3 at z = 0, reaches the bound.
    """
    require_non_negative(slope=slope)
    return 3 * np.pi * slope**2


def least_size(slope: float, angle: float = 0.0) -> float:
    """The least L/λ for abs(dR/dθ) = `slope` per radian at θ = `angle`, if abs(R) ≤ 1 on the whole axis.

    Bernstein's inequality gives πL/λ ≥ slope / cos θ (Malekhanov, eq. 15.7).

    >>> round(least_size(np.degrees(1 / 2), np.radians(60)), 1)
    18.2
    """
    require_non_negative(slope=slope)
    if not abs(angle) < np.pi / 2:
        raise ValueError(f"angle is {angle:g}; it must lie strictly between −π/2 and π/2.")
    return float(slope / (np.pi * np.cos(angle)))


def highest_level(design: Design, reach: float) -> float:
    """The largest abs(R) on abs(z) ≤ `reach`. Over the whole axis it bounds abs(dR/dz) (eq. 12.4)."""
    require_positive(reach=reach)
    return largest(design.pattern, -reach, reach, step=0.4)


def superoscillation(z: ArrayLike, speed: float, order: int) -> Real:
    """Re (cos(z/N) + ia sin(z/N))^N, for a = `speed` and N = `order`: cos az near z = 0, and a^N far out.

    It is the pattern of the N + 1 point sources of `superoscillating_sources`, all within −1…1.
    """
    require_positive(speed=speed)
    require_count(order=order)
    turn = np.asarray(z, dtype=float) / order
    return ((np.cos(turn) + 1j * speed * np.sin(turn)) ** int(order)).real


def superoscillating_sources(speed: float, order: int) -> tuple[Real, Real]:
    """Positions y and strengths w with Σ w e^(−izy) equal to `superoscillation`, by the binomial theorem."""
    require_positive(speed=speed)
    require_count(order=order)
    k = np.arange(int(order) + 1)
    terms = binom(order, k) * ((1 + speed) / 2) ** k * ((1 - speed) / 2) ** k[::-1]
    return 2 * k / order - 1, (terms + terms[::-1]) / 2


class Supergain(NamedTuple):
    """For each μ: Q, the broadside directivity as designed, and that of the mean pattern as built."""

    quality: Real
    designed: Real
    built: Real


def supergain(size: float, mu: ArrayLike, *, error: float = 0.0, section: float = 0.125) -> Supergain:
    """The greatest broadside directivity that a line can have at each Q, from a_n = S_n(0)/(λ_n + μ).

    As built, it has independent relative errors of RMS `error` in sections `section` wavelengths long.
    """
    require_positive(size=size, mu=mu)
    require_non_negative(error=error)
    require_between(0, 0.5, section=section)
    functions = prolates(np.pi * size)
    ahead = functions.patterns(0.0)
    a = ahead / (functions.eigenvalues + np.asarray(mu, dtype=float)[..., None])
    power, seen, peak = (a**2).sum(axis=-1), a**2 @ functions.eigenvalues, 2 * functions.z0 * (a @ ahead) ** 2
    scattered = error**2 * 2 * section * power
    return Supergain(power / seen, peak / seen, (peak + scattered) / (seen + scattered))


def _sections(design: Design, sections: int) -> tuple[Real, Real]:
    """A quadrature rule on the line whose panels nest in the sections: one row of nodes a section."""
    require_count(sections=sections)
    terms = 0 if design.coefficients is None else design.coefficients.size
    panels = int(np.ceil((np.pi * terms / 2 + 2 * design.z0 + 100) / (4 * sections)))
    y, weights = composite(np.linspace(-1, 1, int(sections) * panels + 1))
    return y.reshape(int(sections), -1), weights.reshape(int(sections), -1)


def scattered_power(design: Design, error: float, *, sections: int = 64) -> float:
    """About how much visible power independent relative errors of RMS `error` in equal sections scatter.

    It is error²·P·2d/λ, for sections of length d well under a wavelength and under F's own ripples.
    Over the design's own visible power that is error²·Q·2d/λ, so errors must be small against 1/√Q.
    """
    require_non_negative(error=error)
    require_count(sections=sections)
    return error**2 * design.power * min(2 * design.size / sections, 1.0)


def perturbed(design: Design, error: float, *, sections: int = 64, seed: int = 0) -> Design:
    """The design as built: each of `sections` equal parts is multiplied by its own 1 + ε (eq. 16.3).

    The ε are independent, complex and normal, with RMS `error`, shared equally between amplitude and
    phase. With the same `seed`, a change of `error` only rescales them.
    """
    require_between(0, 10, error=error)
    require_count(0, seed=seed)
    y, weights = _sections(design, sections)
    flaws = error * np.random.default_rng(int(seed)).normal(size=(len(y), 2)) @ [1, 1j] / np.sqrt(2)

    def flaw(at: ArrayLike) -> Complex:
        return flaws[np.minimum(((np.asarray(at) + 1) * len(y) / 2).astype(int), len(y) - 1)]

    intended = design.excitation(y)

    def rule(rate: float) -> tuple[Real, Complex]:
        panels = int(np.ceil(rate / (6 * len(y))))
        if panels <= y.shape[1] // 16:
            return y.ravel(), (weights * intended * flaws[:, None]).ravel()
        finer, lengths = composite(np.linspace(-1, 1, len(y) * panels + 1))
        return finer, lengths * design.excitation(finer) * flaw(finer)

    scattered = BandLimited(rule)
    return Design(
        design.size,
        on_aperture(lambda at: design.excitation(at) * (1 + flaw(at))),
        lambda z: design.pattern(z) + scattered(z),
        power=np.pi / 2 * np.sum(weights * np.abs(intended * (1 + flaws[:, None])) ** 2),
        desired=design.desired,
        doubt=design.rounding,
    )
