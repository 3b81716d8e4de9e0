"""Fresnel zones, the knife edge, and the shadow behind the Earth's bulge. Time factor e^{+jωt}."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ai_zeros, airy, airye, fresnel

from antcore.checks import require_count, require_finite, require_non_negative, require_positive
from antcore.propagation.earth import EFFECTIVE_RADIUS, bulge, horizon
from antcore.propagation.ground import Ground, as_ground, require_polarisation
from antcore.units import NEPER, Complex, Real, field_db
from antcore.validity import Checked, Estimate, Limit, floats

_TURN = np.exp(-2j * np.pi / 3)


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
    loss = 6.9 + NEPER * np.arcsinh(np.subtract(nu, 0.1))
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


@lru_cache(maxsize=16)
def _modes(q: complex | None, terms: int) -> tuple[Complex, Complex]:
    """The roots zₛ of u·Ai′(z) = q·Ai(z), and each mode's norm (tₛ − q²)Ai²(zₛ). None is an infinite q."""
    if q is None:
        zeros, _, _, slopes = ai_zeros(terms)
        return zeros + 0j, -((_TURN * slopes) ** 2)
    phase = np.pi * (np.arange(terms) + 0.25)
    z = -((1.5 * phase + 0j) ** (2 / 3))
    for _ in range(3):  # Ai's asymptotic form puts each root on its own branch
        z = -((1.5 * (phase + np.arctan(q / (_TURN * np.sqrt(-z))))) ** (2 / 3))
    for _ in range(20):  # and Newton's method finishes it
        ai, slope = airy(z)[:2]
        step = (_TURN * slope - q * ai) / (_TURN * z * ai - q * slope)
        if np.abs(step).max() < 1e-10:
            break
        z -= step
    return z, z / _TURN * ai**2 - (_TURN * slope) ** 2


def shadow_start(
    height1: float, height2: float, wavelength: float, *, radius: float = EFFECTIVE_RADIUS
) -> float:
    """Distance in metres from which `shadow` can be summed in a hundred terms.

    For high antennas that is the horizon, short of which the terms grow huge before they cancel.
    """
    require_positive(wavelength=wavelength, radius=radius)
    m = np.cbrt(np.pi * radius / wavelength)
    y = 2 * np.pi / (wavelength * m) * (height1 + height2)
    x = min(0.2 + 0.15 * y + 0.01 * y**2, float(horizon(height1, height2, radius=radius)) * m / radius)
    return float(max(x, 0.2) * radius / m)


def shadow(
    distance: ArrayLike,
    height1: float,
    height2: float,
    wavelength: float,
    *,
    ground: Ground | str | None = None,
    polarisation: str = "horizontal",
    radius: float = EFFECTIVE_RADIUS,
    terms: int = 100,
) -> Estimate:
    """V near and beyond the horizon of a smooth Earth, by Fock's series. With no `ground`, Γ = −1.

    V = 2√(πx)|Σ exp(−jxtₛ) w(tₛ − y₁)w(tₛ − y₂)/((tₛ − q²)w²(tₛ))|, where w(t) = Ai(ut), u = e^{−j2π/3} and
    w′(tₛ) = q·w(tₛ). With m = (ka/2)^⅓, x = mr/a, yᵢ = khᵢ/m and q = −jmΔ for the ground's impedance Δ.
    `terms=1` is the deep-shadow law. Short of `shadow_start` the series is of no use and the value is NaN.
    """
    require_positive(
        distance=distance, height1=height1, height2=height2, wavelength=wavelength, radius=radius
    )
    require_count(terms=terms)
    require_polarisation(polarisation)
    m = np.cbrt(np.pi * radius / wavelength)
    if ground is None:
        q, soil = (
            None,
            Limit("wavelength", wavelength, "Below 30 MHz the ground's constants matter.", high=10),
        )
    else:
        q = -1j * m * as_ground(ground).impedance(wavelength, polarisation=polarisation)
        size = np.abs(as_ground(ground).permittivity(wavelength))
        soil = Limit("permittivity", size, "Diffraction round the Earth needs |ε| well above 1.", low=3)
    roots, norms = _modes(q, int(terms))
    z = roots - _TURN * 2 * np.pi / (wavelength * m) * np.array([[height1], [height2]])
    height_gain = np.sum(np.log(airye(z)[0]) - 2 / 3 * z * np.sqrt(z), axis=0)
    nearest = shadow_start(height1, height2, wavelength, radius=radius)
    x = m / radius * np.maximum(distance, nearest)
    modes = np.exp(height_gain - 1j * np.multiply.outer(x, roots / _TURN)) / norms
    factor = 2 * np.sqrt(np.pi * x) * np.abs(modes.sum(axis=-1))
    beyond = Limit(
        "distance", distance, "Fock's series serves only near the horizon and beyond.", low=nearest
    )
    return Estimate(np.where(beyond.met, factor, np.nan)[()], limits=(beyond, soil))
