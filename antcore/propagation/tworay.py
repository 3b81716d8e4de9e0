"""Raised antennas: the direct ray and the one that the ground reflects. Time factor e^{+jωt}.

Each model takes (distance, height1, height2, wavelength) in metres, of which the distance may be an
array, and gives V = E/E₀. `ground` is a `Ground`, the name of one, or None for a mirror with Γ = −1.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_positive
from antcore.propagation import diffraction, groundwave
from antcore.propagation.earth import EFFECTIVE_RADIUS, horizon
from antcore.propagation.ground import Ground, as_ground, require_polarisation
from antcore.units import Complex, Real, field_db
from antcore.validity import Checked, Limit


@dataclass(frozen=True)
class PathFactor(Checked):
    """`factor` is V = E/E₀, the field over that of free space."""

    factor: Real

    @property
    def factor_db(self) -> Real:
        """20 lg V; negative is a loss."""
        return field_db(self.factor)


@dataclass(frozen=True)
class TwoRays(PathFactor):
    """V and the geometry behind it, in metres and radians."""

    path_difference: Real
    grazing: Real
    reflection: Complex
    divergence: Real
    reflection_point: Real  # from end 1
    heights: tuple[Real, Real]  # above the plane that touches the ground there


def _distances(distance: ArrayLike, height1: float, height2: float, wavelength: float) -> Real:
    require_positive(distance=distance, height1=height1, height2=height2, wavelength=wavelength)
    return np.asarray(distance, dtype=float)


def _reflection(grazing: Real, wavelength: float, ground: Ground | str | None, polarisation: str) -> Complex:
    require_polarisation(polarisation)
    if ground is None:
        return np.full_like(grazing, -1, dtype=complex)[()]
    return as_ground(ground).reflection(grazing, wavelength, polarisation=polarisation)


def _raised(height1: float, height2: float, wavelength: float) -> Limit:
    reason = "An antenna is less than a wavelength up, where the surface wave matters."
    return Limit("height", min(height1, height2), reason, low=wavelength)


def _shallow(r: Real, height1: float, height2: float) -> Limit:
    reason = "The path is too short for the small-angle path difference."
    return Limit("distance", r, reason, low=10 * (height1 + height2))


def _level(r: Real, height1: float, height2: float) -> Limit:
    reason = "Beyond a fifth of the way to the horizon the Earth's curvature matters."
    return Limit("distance", r, reason, high=0.2 * horizon(height1, height2))


def last_maximum(height1: float, height2: float, wavelength: float) -> float:
    """Distance in metres, 4h₁h₂/λ, of the outermost maximum over flat ground with Γ = −1."""
    require_positive(height1=height1, height2=height2, wavelength=wavelength)
    return 4 * height1 * height2 / wavelength


def flat(
    distance: ArrayLike,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    ground: Ground | str | None = None,
    polarisation: str = "horizontal",
    exact: bool = False,
) -> TwoRays:
    """V = |1 + Γ exp(−j2πΔr/λ)| (16.12), with Δr = 2h₁h₂/r (16.14) and tan ψ = (h₁+h₂)/r.

    `exact` takes the two rays' true lengths, in phase and in amplitude, and so holds close in as well.

    >>> round(float(flat(10e3, 50, 10, 1).factor), 4)
    0.618
    """
    r = _distances(distance, height1, height2, wavelength)
    direct, bounced = (np.hypot(r, height1 - height2), np.hypot(r, height1 + height2)) if exact else (r, r)
    difference = 4 * height1 * height2 / (direct + bounced)
    grazing = np.arctan2(height1 + height2, r)
    gamma = _reflection(grazing, wavelength, ground, polarisation)
    factor = np.abs(1 + gamma * direct / bounced * np.exp(-2j * np.pi * difference / wavelength))
    limits = [_raised(height1, height2, wavelength), _level(r, height1, height2)]
    if not exact:
        limits.append(_shallow(r, height1, height2))
    one, point = np.ones_like(r)[()], r * height1 / (height1 + height2)
    heights = height1 * one, height2 * one
    return TwoRays(factor, difference, grazing, gamma, one, point, heights, limits=tuple(limits))


def vvedensky(
    distance: ArrayLike, height1: float, height2: float, wavelength: float, *, town: float = 1.0
) -> PathFactor:
    """V = 4πh₁h₂/(λr) (20.3): the field falls as 1/r², and the path loss r⁴/(h₁h₂)² has no λ in it.

    For television in a town the field is multiplied by `town`, 0.4–0.6.
    """
    r = _distances(distance, height1, height2, wavelength)
    require_between(0, 1, town=town)
    reason = "Vvedensky's formula holds only beyond 18h₁h₂/λ, well past the last maximum."
    curved = "Beyond a third of the way to the horizon, the Earth's curve takes about 2 dB or more."
    limits = (
        Limit("distance", r, reason, low=18 * height1 * height2 / wavelength),
        Limit("distance", r, curved, high=horizon(height1, height2) / 3),
        _raised(height1, height2, wavelength),
    )
    return PathFactor(town * 4 * np.pi * height1 * height2 / (wavelength * r), limits=limits)


def _geometry(
    r: float | Real, height1: float, height2: float, radius: float, flat_point: bool = False
) -> tuple[Real, Real, Real]:
    """The reflection point d₁ and the reduced heights hᵢ − dᵢ²/(2a) (16.22–16.23)."""
    r = np.asarray(r)
    p = 2 / np.sqrt(3) * np.sqrt(radius * (height1 + height2) + r**2 / 4)
    d1 = r / 2 + p * np.sin(np.arcsin(np.clip(2 * radius * r * (height1 - height2) / p**3, -1, 1)) / 3)
    if flat_point:
        d1 = r * height1 / (height1 + height2)
    return d1, height1 - d1**2 / (2 * radius), height2 - (r - d1) ** 2 / (2 * radius)


def _distance_at_grazing(grazing: float, height1: float, height2: float, radius: float) -> float:
    """Each leg d solves h = dψ + d²/(2a)."""
    return sum(2 * h / (grazing + np.sqrt(grazing**2 + 2 * h / radius)) for h in (height1, height2))


def sphere(
    distance: ArrayLike,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    ground: Ground | str | None = None,
    polarisation: str = "horizontal",
    radius: float = EFFECTIVE_RADIUS,
    flat_point: bool = False,
) -> TwoRays:
    """V = |1 + DΓ exp(−j2πΔr/λ)| over a round Earth (16.30); NaN where no reflected ray exists.

    With reduced heights h′, Δr = 2h₁′h₂′/r, ψ = (h₁′+h₂′)/r and the divergence is
    D = [1 + 2r²h₁′h₂′/(a(h₁′+h₂′)³)]^(−½) (16.26–16.28). The reflection point makes the two grazing
    angles equal; `flat_point` puts it at rh₁/(h₁+h₂) instead (16.24), which fails near the horizon.
    """
    r = _distances(distance, height1, height2, wavelength)
    require_positive(radius=radius)
    d1, h1, h2 = _geometry(r, height1, height2, radius, flat_point)
    lit = (h1 > 0) & (h2 > 0)
    product, total = np.where(lit, h1 * h2, np.nan), np.where(lit, h1 + h2, np.nan)
    difference, grazing = 2 * product / r, np.arctan(total / r)
    divergence = (1 + 2 * r**2 * product / (radius * total**3)) ** -0.5
    gamma = _reflection(np.nan_to_num(grazing), wavelength, ground, polarisation)
    factor = np.abs(1 + divergence * gamma * np.exp(-2j * np.pi / wavelength * difference))
    farthest = _distance_at_grazing(np.cbrt(wavelength / (np.pi * radius)), height1, height2, radius)
    limits = (
        _raised(height1, height2, wavelength),
        _shallow(r, height1, height2),
        Limit("distance", r, "Near the horizon diffraction takes over from rays (16.32).", high=farthest),
        Limit("reduced height", np.minimum(h1, h2), "No reflected ray joins the antennas.", low=0),
    )
    return TwoRays(factor, difference, grazing, gamma, divergence, d1, (h1, h2), limits=limits)


def clear_distance(
    height1: float, height2: float, wavelength: float, *, radius: float = EFFECTIVE_RADIUS
) -> float:
    """Distance in metres at which Δr = λ/6: the ground has reached 0.58ρ₁, and V falls for good."""
    from scipy.optimize import brentq

    require_positive(height1=height1, height2=height2, wavelength=wavelength)

    def excess(r: float) -> float:
        _, h1, h2 = _geometry(r, height1, height2, radius)
        return float(2 * h1 * h2 - r * wavelength / 6)

    return brentq(excess, 0, float(horizon(height1, height2, radius=radius)))


def _bridge(t: Real, first: float, last: float, slopes: Real) -> Real:
    """The cubic from `first` at t = 0 to `last` at t = 1, with the end `slopes` unless they overshoot."""
    rise = last - first
    early, late = np.clip(slopes, min(3 * rise, 0), max(3 * rise, 0)) - rise
    return first + rise * t + t * (1 - t) * (early * (1 - t) - late * t)


def smooth_earth(
    distance: ArrayLike,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    ground: Ground | str | None = None,
    polarisation: str = "horizontal",
    radius: float = EFFECTIVE_RADIUS,
    rough: bool = False,
) -> PathFactor:
    """V at any distance: `sphere` in the lit zone, `diffraction.shadow` further out.

    A cubic in dB against lg r bridges the gap between them. Over real ground the rays are joined
    by Norton's surface wave, which adds (1 − Γ)W(p) to Γ, with p = −j(πr/λ)(sin ψ + Δ)². `rough` ground
    scatters the reflected ray, so that V = 1 for as long as the path is clear of the ground.
    """
    r = _distances(distance, height1, height2, wavelength)
    path = height1, height2, wavelength

    def lit(at: ArrayLike) -> TwoRays:
        return sphere(at, *path, ground=ground, polarisation=polarisation, radius=radius)

    def waves(at: Real) -> Real:
        rays = lit(at)
        echo = rays.divergence * rays.reflection
        if ground is not None:
            tilt = np.sin(rays.grazing) + as_ground(ground).impedance(wavelength, polarisation=polarisation)
            echo += (1 - rays.reflection) * groundwave.attenuation(-1j * np.pi * at / wavelength * tilt**2)
        return np.abs(1 + echo * np.exp(-2j * np.pi / wavelength * rays.path_difference))

    clear = clear_distance(*path, radius=radius)
    start = clear if rough else max(clear, lit(clear).valid_range("distance")[1])
    end = diffraction.shadow_start(*path, radius=radius)
    end = max(end, min(1.5 * start, float(horizon(height1, height2, radius=radius))))
    near, far, step = r.ravel() <= start, r.ravel() > end, np.exp([0, 1e-4])
    light = waves(np.append(r.ravel()[near], start / step))
    dark = diffraction.shadow(
        np.append(r.ravel()[far], end * step), *path, ground=ground, polarisation=polarisation, radius=radius
    )
    first, last = np.log(np.maximum([light[-2:], dark.value[-2:]], 1e-300))
    span = np.log(end / start)
    slopes = 1e4 * span * np.array([first[0] - first[1], last[1] - last[0]])
    share = np.clip(np.log(r.ravel() / start) / span, 0, 1)
    factor = np.exp(_bridge(share, 0.0 if rough else first[0], last[0], slopes))
    factor[near], factor[far] = 1 if rough else light[:-2], dark.value[:-2]
    limits = [_raised(*path)] if rough else [_raised(*path), _shallow(r, height1, height2)]
    if np.any(r > start):
        limits.append(dark.limits[1])
    return PathFactor(factor.reshape(r.shape)[()], limits=tuple(limits))
