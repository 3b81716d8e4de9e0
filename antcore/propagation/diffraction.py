"""Fresnel zones, the knife edge, and the shadow behind the Earth's bulge. Time factor e^{+jωt}."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ai_zeros, airye, fresnel

from antcore.checks import require_count, require_finite, require_non_negative, require_positive
from antcore.propagation.earth import EFFECTIVE_RADIUS, bulge, horizon
from antcore.units import Complex, Real, field_db
from antcore.validity import Checked, Estimate, Limit, floats


def fresnel_radius(near: ArrayLike, far: ArrayLike, wavelength: ArrayLike, *, zone: ArrayLike = 1) -> Real:
    """ρₙ = √(nλd₁d₂/(d₁+d₂)) in metres (15.23), `near` and `far` from the two ends, both ≫ ρₙ.

    >>> round(float(fresnel_radius(5000, 5000, 10)), 1)
    158.1
    """
    require_non_negative(near=near, far=far, zone=zone)
    d1, d2, lam, n = floats(near, far, wavelength, zone)
    require_positive(wavelength=lam, distance=d1 + d2)
    return np.sqrt(n * lam * d1 * d2 / (d1 + d2))


def circular_hole(zones: ArrayLike) -> Real:
    """V = 2|sin(nπ/2)| behind a sharp round hole that leaves n Fresnel zones open; one doubles the field."""
    require_non_negative(zones=zones)
    return 2 * np.abs(np.sin(np.pi / 2 * np.asarray(zones)))


def knife_edge(nu: ArrayLike) -> Complex:
    """F(ν) = ((1+j)/2)∫ exp(−jπt²/2) dt from ν to ∞: the field behind an edge over that of free space.

    ν = √2·h/ρ₁ is positive when the edge cuts the direct ray.
    """
    require_finite(nu=nu)
    sine, cosine = fresnel(nu)
    return (1 + 1j) / 2 * (0.5 - cosine - 1j * (0.5 - sine))


def knife_edge_loss_db(nu: ArrayLike) -> Real:
    """−20 lg|F(ν)|.

    >>> round(float(knife_edge_loss_db(0)), 2)
    6.02
    """
    return -field_db(knife_edge(nu))


def knife_edge_fit_db(nu: ArrayLike) -> Estimate:
    """The loss by the fit of Recommendation ITU-R P.526, 6.9 + 20 lg(√((ν−0.1)²+1) + ν − 0.1)."""
    require_finite(nu=nu)
    loss = 6.9 + 20 / np.log(10) * np.arcsinh(np.subtract(nu, 0.1))
    return Estimate(loss, limits=(Limit("nu", nu, "The fit holds only for ν above −0.78.", low=-0.78),))


@dataclass(frozen=True)
class EdgePath(Checked):
    """A path over one edge. The curves are heights in metres above the chord, at `x` metres along it."""

    nu: float
    loss_db: float
    clearance: float  # of the direct ray over the edge, m; negative when blocked
    zone_radius: float  # ρ₁ at the edge, m
    top: float  # the edge's tip above the chord, m
    x: Real
    ground: Real
    ray: Real
    upper: Real  # the first Fresnel ellipse
    lower: Real


def edge_path(
    distance: float,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    position: float,
    height: float,
    radius: float | None = None,
) -> EdgePath:
    """Loss and profile of a path with a thin edge `height` metres tall, `position` metres from end 1.

    The ground is flat unless an effective Earth `radius` is given, and it reflects nothing.
    """
    require_positive(distance=distance, position=position)
    require_non_negative(height1=height1, height2=height2, height=height)
    if position >= distance:
        raise ValueError(f"position is {position:g}; the edge must stand within the path of {distance:g} m.")
    x = distance * np.sin(np.linspace(0, np.pi / 2, 121)) ** 2  # dense at the ellipse's tips
    ground = np.zeros_like(x) if radius is None else bulge(x, distance, radius=radius)
    top = height if radius is None else height + float(bulge(position, distance, radius=radius))
    slope, rest = (height2 - height1) / distance, distance - position
    clearance = height1 + slope * position - top
    rho = float(fresnel_radius(position, rest, wavelength))
    nu = -(2**0.5) * clearance / rho
    bend = -clearance * (1 / position + 1 / rest)
    limits = (
        Limit(
            "bend", bend, "The ray bends by over 12° at the edge; the theory needs small angles.", high=0.2
        ),
        Limit("position", position, "The edge is too near an antenna.", 5 * rho, distance - 5 * rho),
    )
    ray, zone = height1 + slope * x, fresnel_radius(x, distance - x, wavelength)
    loss = float(knife_edge_loss_db(nu))
    return EdgePath(nu, loss, clearance, rho, top, x, ground, ray, ray + zone, ray - zone, limits=limits)


def shadow_slope(wavelength: ArrayLike, *, radius: float = EFFECTIVE_RADIUS) -> Real:
    """Fall of V deep in the Earth's shadow, 17.6(π/(λa²))^⅓ dB per metre, at VHF and above."""
    require_positive(wavelength=wavelength, radius=radius)
    return 17.6 * np.cbrt(np.pi / np.multiply(wavelength, radius**2))


@cache
def _airy_zeros(terms: int) -> tuple[Real, Real]:
    zeros, _, _, slopes = ai_zeros(terms)
    return zeros, slopes


def shadow(
    distance: ArrayLike,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    radius: float = EFFECTIVE_RADIUS,
    terms: int = 100,
) -> Estimate:
    """V beyond the horizon of a smooth Earth with Γ = −1, by Fock's series.

    V = 2√(πx)|Σ exp(−jxtₛ) Π Ai(aₛ − yᵢe^{−j2π/3})/Ai′(aₛ)|, where aₛ are the zeros of Ai,
    tₛ = −aₛe^{−jπ/3}, x = r(π/(λa²))^⅓ and yᵢ = hᵢ(2k²/a)^⅓. `terms=1` is the deep-shadow law.
    Short of `valid_range("distance")` the series is of no use and the value is NaN.
    """
    require_positive(
        distance=distance, height1=height1, height2=height2, wavelength=wavelength, radius=radius
    )
    require_count(terms=terms)
    zeros, slopes = _airy_zeros(int(terms))
    scale = np.cbrt(np.pi / (wavelength * radius**2))
    y = np.array([[height1], [height2]]) * np.cbrt(8 * np.pi**2 / (wavelength**2 * radius))
    z = zeros - y * np.exp(-2j * np.pi / 3)
    height_gain = np.sum(np.log(airye(z)[0] / slopes) - 2 / 3 * z * np.sqrt(z), axis=0)
    nearest = max(float(horizon(height1, height2, radius=radius)), 0.3 / scale)
    x = scale * np.maximum(distance, nearest)
    modes = np.exp(height_gain + 1j * np.multiply.outer(x, zeros) * np.exp(-1j * np.pi / 3))
    factor = 2 * np.sqrt(np.pi * x) * np.abs(modes.sum(axis=-1))
    beyond = Limit("distance", distance, "Fock's series serves only beyond the horizon.", low=nearest)
    short = Limit("wavelength", wavelength, "Below 30 MHz the ground's constants matter.", high=10)
    return Estimate(np.where(beyond.met, factor, np.nan)[()], limits=(beyond, short))
