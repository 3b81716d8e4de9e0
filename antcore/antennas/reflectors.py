"""The paraboloid and its two-mirror relatives, by ray optics and the aperture method (8.7)–(8.22).

Lengths are in wavelengths and `focal_ratio` is f/D. At the feed, γ is measured from the direction of the
vertex; in the pattern, θ from the axis. A *feed* is the exponent n of the power pattern cosⁿγ, dark behind,
or any smooth, real field pattern F(γ).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import circular, sidelobes, surface
from antcore.checks import require_between, require_finite, require_non_negative, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import composite
from antcore.search import refine_peaks
from antcore.units import Complex, Real, field_db, power_db
from antcore.validity import Limit

Feed = float | circular.Field

_SMALL = "The dish is under 10 wavelengths across: ray optics is rough."
_SHADOW = "The shadow is over 0.3 of the diameter: it scatters too much to be simply cut out."
_ROUGH = "The surface error is over λ/8: the beam is lost in its halo, and the budget understates the gain."


def rim_angle(focal_ratio: ArrayLike) -> Real:
    """γ₀ in radians, from tan(γ₀/2) = D/4f (8.7)–(8.10)."""
    require_positive(focal_ratio=focal_ratio)
    return 2 * np.arctan(0.25 / np.asarray(focal_ratio))


def focal_ratio_for(rim_angle: ArrayLike) -> Real:
    """f/D of the dish whose rim is seen at γ₀."""
    require_between(1e-6, np.pi - 1e-6, rim_angle=rim_angle)
    return 0.25 / np.tan(np.divide(rim_angle, 2))


def feed_pattern(feed: Feed, gamma: ArrayLike) -> Real:
    """The feed's field F(γ)."""
    if callable(feed):
        return feed(np.asarray(gamma)) * np.ones(np.shape(gamma))
    require_between(0, 2000, feed=feed)
    return np.where(np.abs(gamma) <= np.pi / 2 + 1e-15, np.abs(np.cos(gamma)) ** (feed / 2), 0.0)


def illumination(rho: ArrayLike, focal_ratio: float, feed: Feed) -> Real:
    """The aperture field F(γ) cos²(γ/2) at ρ = r/R₀, where r = 2f tan(γ/2)."""
    require_positive(focal_ratio=focal_ratio)
    gamma = 2 * np.arctan(np.abs(rho) / (4 * focal_ratio))
    return feed_pattern(feed, gamma) * np.cos(gamma / 2) ** 2


def feed_for(focal_ratio: float, edge_db: float) -> float:
    """The exponent n that lights the rim `edge_db` (negative) below the centre."""
    require_between(0.2501, np.inf, focal_ratio=focal_ratio)
    gamma = rim_angle(focal_ratio)
    spreading = float(40 * np.log10(np.cos(gamma / 2)))
    require_between(-200, spreading, edge_db=edge_db)
    return float((edge_db - spreading) / (10 * np.log10(np.cos(gamma))))


def efficiencies(focal_ratio: ArrayLike, feed: Feed) -> tuple[Real, Real]:
    """The taper efficiency ν and the spill-over efficiency ν₁ (8.15), (8.16).

    >>> [round(float(x), 4) for x in efficiencies(0.5, 2)]
    [0.9575, 0.784]
    """
    rim = rim_angle(focal_ratio)
    t, weights = composite([0, 0.03, 0.1, 0.25, 0.5, 0.8, 0.96, 0.995, 0.9995, 1])

    def integrals(top: Real) -> tuple[Real, Real]:
        """∫F tan(γ/2) dγ and ∫F² sin γ dγ up to `top`, split at 90°, where a feed may go dark."""
        front = np.minimum(top, np.pi / 2)[..., None]
        back = top[..., None] - front
        gamma, shares = (
            np.concatenate([front * t, front + back * t], -1),
            np.concatenate([front * weights, back * weights], -1),
        )
        field = feed_pattern(feed, gamma)
        return np.vecdot(shares, field * np.tan(gamma / 2)), np.vecdot(
            shares, np.abs(field) ** 2 * np.sin(gamma)
        )

    (amplitude, caught), (_, total) = integrals(np.asarray(rim)), integrals(np.array(np.pi))
    require_positive(power_on_the_dish=caught)
    return 2 * np.abs(amplitude / np.tan(rim / 2)) ** 2 / caught, np.minimum(caught / total, 1)


def best_focal_ratio(feed: Feed) -> float:
    """The f/D, between 0.15 and 10, at which νν₁ is greatest."""

    def product(logarithm: Real) -> Real:
        return np.multiply(*efficiencies(np.exp(logarithm), feed))

    grid = np.linspace(np.log(0.15), np.log(10), 40)
    best = int(np.clip(product(grid).argmax(), 1, grid.size - 2))
    return float(np.exp(refine_peaks(product, grid[[best - 1]], grid[[best + 1]])[0][0]))


@dataclass(frozen=True)
class Dish:
    """A paraboloid with a central shadow of `blocked` times its diameter and an rms surface `error`.

    The errors are correlated over `correlation` times the diameter. For two mirrors, give the
    equivalent paraboloid's `focal_ratio`.

    >>> round(float(power_db(Dish(100, 0.5, 2).gain)), 1)
    48.7
    """

    diameter: float
    focal_ratio: float
    feed: Feed = 2.0
    blocked: float = 0.0
    error: float = 0.0
    correlation: float = 0.05

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, focal_ratio=self.focal_ratio, correlation=self.correlation)
        require_between(0, 0.9, blocked=self.blocked)
        require_non_negative(error=self.error)

    @property
    def warnings(self) -> tuple[str, ...]:
        """One sentence for each limit of the model that this dish breaks."""
        limits = (
            Limit("diameter", self.diameter, _SMALL, low=10),
            Limit("blocked", self.blocked, _SHADOW, high=0.3),
            Limit("error", self.error, _ROUGH, high=1 / 8),
        )
        return tuple(limit.reason for limit in limits if not limit.met)

    @cached_property
    def _lit(self) -> float:
        """The share of the radius that the feed reaches: a cosⁿγ feed stops 160 dB down, by 90°."""
        if callable(self.feed):
            return 1.0
        reach = np.arccos(10 ** (-16 / max(self.feed, 0.1)))
        return float(min(1, 4 * self.focal_ratio * np.tan(reach / 2)))

    def _field(self, rho: Real) -> Real:
        return illumination(self._lit * rho, self.focal_ratio, self.feed)

    @cached_property
    def _radiated(self) -> Callable[[ArrayLike], Real]:
        return circular.blocked_pattern(self._field, min(self.blocked / self._lit, 1))

    @property
    def edge_db(self) -> float | None:
        """The aperture field at the rim over that at the centre; None if either is dark."""
        centre, rim = np.abs(illumination([0, 1], self.focal_ratio, self.feed))
        return float(field_db(rim / centre)) if centre > 0 and rim > 0 and self._lit > 1 - 1e-12 else None

    @cached_property
    def budget(self) -> dict[str, float]:
        """The efficiencies "spill-over", "taper", "blockage" and "surface"."""
        taper, spill = efficiencies(self.focal_ratio, self.feed)
        return {
            "spill-over": float(spill),
            "taper": float(taper),
            "blockage": float(self._radiated(0.0) ** 2),
            "surface": float(surface.efficiency(self.error)),
        }

    @property
    def efficiency(self) -> float:
        """The product of the budget."""
        return float(np.prod(list(self.budget.values())))

    @property
    def gain(self) -> float:
        """(πD/λ)² times the efficiency, as a ratio."""
        return (np.pi * self.diameter) ** 2 * self.efficiency

    def pattern(self, theta: ArrayLike) -> Real:
        """Mean gain at `theta`, as a ratio: the aperture's pattern plus the halo of the surface errors.

        It is reliable for the beam and the first few side lobes. Farther out a real dish adds the feed's
        spill-over and the scatter of struts and rim.
        """
        budget, u = self.budget, np.pi * self.diameter * self._lit * np.sin(theta)
        beam = (np.pi * self.diameter * self._radiated(u)) ** 2
        halo = surface.scattered(theta, self.error, self.correlation * self.diameter)
        both = beam * budget["taper"] * budget["surface"] + halo
        return budget["spill-over"] * both * circular.obliquity(theta) ** 2

    def lobe_peaks(self, theta: ArrayLike) -> Real:
        """The height of the side lobe next to each `theta`, for where the lobes are too fine to draw."""
        sines = np.sin(theta)[..., None] - np.linspace(0, 1, 9) / self.diameter
        return self.pattern(np.arcsin(np.clip(sines, -1, 1))).max(axis=-1)

    def parameters(self) -> Cut:
        """Beamwidth and the highest of the side lobes within 20λ/D of the axis."""
        reach = min(20 / self.diameter, np.pi / 2)
        return cut_parameters(self.pattern, 0, reach, resolution=1 / self.diameter, mirrored=True)

    def envelope_margin(self) -> float | None:
        """Least dB by which the pattern stays under the envelope, out to 90°; None for a dish under 2λ."""
        start = sidelobes.envelope(0.0, self.diameter).valid_range("theta")[0]
        if self.diameter < 2:
            return None

        def excess(theta: Real) -> Real:
            return power_db(self.pattern(theta)) - sidelobes.envelope(theta, self.diameter).value

        # The lobes fall faster than the envelope, so only the first need a fine search; the halo is smooth.
        near = min(start + 40 / self.diameter, np.pi / 2)
        theta = np.r_[np.linspace(start, near, 400), np.geomspace(near, np.pi / 2, 200)]
        top = np.argsort(excess(theta))[-4:]
        low, high = theta[np.maximum(top - 1, 0)], theta[np.minimum(top + 1, theta.size - 1)]
        return float(-refine_peaks(excess, low, high)[1].max())


def overall_efficiency(gain: ArrayLike, diameter: ArrayLike) -> Real:
    """G/(πD/λ)²: the efficiency that a measured `gain`, as a ratio, implies."""
    require_positive(gain=gain, diameter=diameter)
    return np.asarray(gain) / (np.pi * np.asarray(diameter)) ** 2


def squint(shift: float, focal_ratio: float, feed: Feed = 2.0) -> float:
    """The beam's angle when the feed moves sideways by a small `shift` Δx/f (§8.2.6).

    It is a little less than arctan(Δx/f), and opposite: the slope of the best plane through the phase.
    """
    require_finite(shift=shift)
    rho, weights = composite([0, 1], 64)
    moments = weights * rho**3 * illumination(rho, focal_ratio, feed)
    return float(-np.arctan(shift) * (moments @ (1 / (1 + (rho / (4 * focal_ratio)) ** 2))) / moments.sum())


def defocus_limit(focal_ratio: ArrayLike) -> Real:
    """The axial shift λ/[8(1 − cos γ₀)] of the feed that makes a phase error of π/4 at the rim."""
    return 1 / (16 * np.sin(rim_angle(focal_ratio) / 2) ** 2)


def magnification(rim_angle: float, feed_angle: float) -> float:
    """f_eq/f = tan(γ₀/2)/tan(α₀/2) (8.20)–(8.22); the feed sees the subreflector's rim at α₀."""
    require_between(1e-6, np.pi - 1e-6, rim_angle=rim_angle)
    require_between(1e-9, rim_angle * (1 - 1e-9), feed_angle=feed_angle)
    return float(np.tan(rim_angle / 2) / np.tan(feed_angle / 2))


def eccentricity(magnification: float, *, gregory: bool = False) -> float:
    """e from f_eq/f = (e + 1)/|e − 1|: a Cassegrain's hyperboloid, or the ellipsoid of a `gregory`."""
    require_between(1 + 1e-12, 1e12, magnification=magnification)
    ratio = (magnification + 1) / (magnification - 1)
    return 1 / ratio if gregory else ratio


def rays(
    rho: ArrayLike, focal_ratio: float, *, magnification: float | None = None, subreflector: float = 0.15
) -> Complex:
    """The corners z + jr of the rays that leave at ρ = r/R₀, in diameters from the vertex.

    Each row runs from the feed to the main mirror; with a `magnification`, by way of a Cassegrain
    `subreflector` of that share of the diameter.
    """
    require_positive(focal_ratio=focal_ratio, subreflector=subreflector)
    r = np.asarray(rho, dtype=float) / 2
    mirror = r**2 / (4 * focal_ratio) + 1j * r
    if magnification is None:
        return np.stack([np.full_like(mirror, focal_ratio), mirror], axis=-1)
    e, rim = eccentricity(magnification), rim_angle(focal_ratio)
    gamma = 2 * np.arctan(r / (2 * focal_ratio))
    latus = subreflector / 2 * (1 + e * np.cos(rim)) / np.sin(rim)
    if latus <= 0:
        raise ValueError(f"magnification is {magnification:g}; so deep a dish needs a smaller one.")
    second = focal_ratio - latus / (1 + e * np.cos(gamma)) * np.exp(-1j * gamma)
    return np.stack([np.full_like(mirror, focal_ratio - 2 * e * latus / (e**2 - 1)), second, mirror], axis=-1)
