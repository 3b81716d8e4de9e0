"""Refraction in the troposphere: refractivity, the effective Earth, ducts and rays.

Refractivity is N = (n − 1)·10⁶. `gradient_per_km` is dN/dh in N-units per kilometre, as it is always
quoted: −40 in the standard atmosphere. The book's g, the gradient of εᵣ per metre, is 2·10⁻⁹ times it.
"""

from dataclasses import dataclass
from math import inf, sqrt

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.propagation.earth import EARTH_RADIUS
from antcore.units import Real
from antcore.validity import Checked, Limit, Mask, floats

SURFACE_REFRACTIVITY = 289.0
STANDARD_GRADIENT = -39.25  # N-units per km
CRITICAL_GRADIENT = -157.0  # a level ray follows the Earth's curve


def refractivity(pressure: ArrayLike, temperature: ArrayLike, vapour_pressure: ArrayLike) -> Real:
    """N = (77.6/T)(p + 4810e/T) (17.7), for total and vapour pressure in hPa and T in kelvins.

    >>> round(float(refractivity(1013, 288, 10)), 2)
    317.95
    """
    require_positive(temperature=temperature)
    require_non_negative(pressure=pressure, vapour_pressure=vapour_pressure)
    p, t, e = floats(pressure, temperature, vapour_pressure)
    return 77.6 / t * (p + 4810 * e / t)


def standard_refractivity(height: ArrayLike) -> Real:
    """N of the standard atmosphere, εᵣ = 1 + 5.78·10⁻⁴ exp(−1.36·10⁻⁴h) (17.10), at `height` in metres."""
    require_non_negative(height=height)
    return SURFACE_REFRACTIVITY * np.exp(-1.36e-4 * np.asarray(height))


def modified_refractivity(refractivity: ArrayLike, height: ArrayLike) -> Real:
    """M = N + 157h (h in km; `height` is in metres), which folds the Earth's curvature into the air."""
    require_finite(refractivity=refractivity, height=height)
    return np.asarray(refractivity) - CRITICAL_GRADIENT * np.asarray(height) / 1e3


def ray_elevation(launch: ArrayLike, height: ArrayLike, *, surface: float, aloft: ArrayLike) -> Real:
    """Elevation at `height` of a ray from the ground, by (a+h)·n·cos ψ = const (18.7).

    `surface` and `aloft` are N at the two ends. NaN means that the ray turned back lower down.
    """
    require_non_negative(height=height, surface=surface, aloft=aloft)
    require_between(0, np.pi / 2, launch=launch)
    h, n = floats(height, aloft)
    cosine = np.cos(launch) * (1e6 + surface) / ((1e6 + n) * (1 + h / EARTH_RADIUS))
    return np.arccos(np.where(cosine <= 1, cosine, np.nan))


@dataclass(frozen=True)
class Refraction:
    """What a constant gradient does to a near-level ray; lengths in metres, None where infinite."""

    kind: str
    ray_radius: float | None  # positive when the ray bends down
    curvature: float  # 1/aₑ, which passes through zero and is negative in a duct
    effective_radius: float | None
    k_factor: float | None  # aₑ/a


def refraction(gradient_per_km: float) -> Refraction:
    """Ray radius −1/(dn/dh) (18.16) and effective Earth, 1/aₑ = 1/a + dn/dh (18.18), in a linear profile.

    `kind` is "subrefraction" (gradient above 0), "none", "reduced", "standard" (−40 ± 5),
    "superrefraction", "critical" (−157 ± 0.5) or "duct".

    >>> round(refraction(-39.25).k_factor, 4)
    1.3334
    """
    require_finite(gradient_per_km=gradient_per_km)
    g = gradient_per_km
    classes = {
        "subrefraction": g > 0,
        "none": g == 0,
        "reduced": g > -35,
        "standard": g >= -45,
        "superrefraction": g > CRITICAL_GRADIENT + 0.5,
        "critical": g >= CRITICAL_GRADIENT - 0.5,
    }
    kind = next((name for name, fits in classes.items() if fits), "duct")
    curvature = 1 / EARTH_RADIUS + 1e-9 * g
    radius, k = (1 / curvature, 1 / (curvature * EARTH_RADIUS)) if abs(curvature) > 1e-18 else (None, None)
    return Refraction(kind, -1e9 / g if g else None, curvature, radius, k)


@dataclass(frozen=True)
class Duct:
    """A surface duct, for rays that leave the ground."""

    deficit: float  # ΔM
    trapping_angle: float  # rad
    longest_bounce: float  # m


def duct(gradient_per_km: float, thickness: float) -> Duct | None:
    """The duct that a surface layer makes, or None if M does not fall in it.

    Rays launched below √(2·10⁻⁶ΔM) are held. Ray theory ignores the duct's cut-off wavelength.
    """
    require_finite(gradient_per_km=gradient_per_km)
    require_positive(thickness=thickness)
    deficit = (CRITICAL_GRADIENT - gradient_per_km) * thickness / 1e3
    if deficit <= 0:
        return None
    angle = sqrt(2e-6 * deficit)
    return Duct(deficit, angle, 4 * thickness / angle)


@dataclass(frozen=True)
class Profile:
    """Layers of constant gradient: each starts at its entry of `bases` (m), and the last has no top."""

    bases: tuple[float, ...]
    gradients_per_km: tuple[float, ...]
    surface: float = SURFACE_REFRACTIVITY

    def __post_init__(self) -> None:
        require_finite(bases=self.bases, gradients_per_km=self.gradients_per_km, surface=self.surface)
        rising = len(self.bases) > 0 and self.bases[0] == 0 and np.all(np.diff(self.bases) > 0)
        if not rising or len(self.bases) != len(self.gradients_per_km):
            raise ValueError(f"bases is {self.bases}; it must rise from 0, with one entry for each gradient.")

    def refractivity(self, height: ArrayLike) -> Real:
        """N at `height` in metres."""
        require_non_negative(height=height)
        depth = np.clip(np.subtract.outer(height, self.bases), 0, np.diff(self.bases, append=inf))
        return self.surface + depth @ np.asarray(self.gradients_per_km) / 1e3

    def modified(self, height: ArrayLike) -> Real:
        """M at `height` in metres; a layer traps where it falls."""
        return modified_refractivity(self.refractivity(height), height)


def layer(gradient_per_km: float, thickness: float, *, base: float = 0.0) -> Profile:
    """The standard atmosphere with one layer of another gradient, on the ground or from `base` up."""
    require_positive(thickness=thickness)
    require_non_negative(base=base)
    if base == 0:
        return Profile((0, thickness), (gradient_per_km, STANDARD_GRADIENT))
    return Profile((0, base, base + thickness), (STANDARD_GRADIENT, gradient_per_km, STANDARD_GRADIENT))


@dataclass(frozen=True)
class Rays(Checked):
    """A fan of rays in metres: one row of `height` above the ground for each, over the common `distance`."""

    distance: Real
    height: Real
    trapped: Mask


def _run(gap: float, slope: float, bend: float, sign: int) -> float:
    """How far a parabola runs before it crosses the level `gap` above it, rising (`sign` 1) or falling."""
    gap, slope, bend = sign * gap, sign * slope, sign * bend
    square = slope**2 + 2 * bend * gap
    if gap == inf or square < 0 or (slope <= 0 and bend <= 0):
        return inf
    return 2 * gap / (slope + sqrt(square)) if slope > 0 else (sqrt(square) - slope) / bend


def _trace(profile: Profile, height: float, slope: float, x: Real, reflect: bool) -> tuple[Real, bool]:
    """One ray as a chain of parabolas. A trapped ray is periodic, so one period of it is enough."""
    levels = [*profile.bases, inf]
    bends = [1e-9 * (gradient - CRITICAL_GRADIENT) for gradient in profile.gradients_per_km]
    index = int(np.searchsorted(levels, height, side="right")) - 1
    arcs, start, trapped = [], 0.0, False
    crossings: dict[tuple[int, int], float] = {}
    while True:
        if slope == 0 and height == levels[index] and bends[index] < 0:
            if index == 0 or bends[index - 1] >= 0:  # pressed on to this level: it runs along it
                arcs.append((start, height, 0.0, 0.0))
                trapped = True
                break
            index -= 1
        bend = bends[index]
        arcs.append((start, height, slope, bend))
        run, sign = min((_run(levels[index + (s > 0)] - height, slope, bend, s), s) for s in (1, -1))
        if run == inf:
            break
        start, height, slope = start + run, levels[index + (sign > 0)], slope + bend * run
        if (index, sign) in crossings:
            first = crossings[index, sign]
            x = np.where(x < start, x, first + (x - first) % max(start - first, 1e-9))
            trapped = True
            break
        crossings[index, sign] = start
        if index + sign >= 0:
            index += sign
        elif reflect:
            slope = -slope
        else:
            arcs.append((start, np.nan, 0.0, 0.0))
            break
    table = np.array(arcs)
    x0, h0, slopes, curves = table[np.searchsorted(table[:, 0], x, side="right") - 1].T
    return np.maximum(h0 + (x - x0) * (slopes + curves * (x - x0) / 2), 0), trapped


def rays(
    profile: Profile,
    elevations: ArrayLike,
    *,
    height: float,
    distance: float,
    points: int = 301,
    reflect: bool = True,
) -> Rays:
    """Rays from an antenna `height` metres up, by the exact solution of d²h/dx² = 10⁻⁶ dM/dh.

    The Earth is drawn flat, so a ray that is straight in space curves up. The ground is a mirror;
    without `reflect` a ray ends there, and the rest of its row is NaN.
    """
    require_between(-1.5, 1.5, elevations=elevations)
    require_non_negative(height=height)
    require_positive(distance=distance)
    require_count(2, points=points)
    x, launch = np.linspace(0, distance, int(points)), np.ravel(elevations)
    traced = [_trace(profile, float(height), float(slope), x, reflect) for slope in np.tan(launch)]
    reason = "The flattened-Earth ray equation holds only within about 5° of level."
    limit = Limit("elevation", launch, reason, -np.radians(5), np.radians(5))
    heights = np.reshape([row for row, _ in traced], (-1, x.size))
    return Rays(x, heights, np.array([held for _, held in traced], dtype=bool), limits=(limit,))
