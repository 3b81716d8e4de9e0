"""Fields of known apertures at any distance, with no Fresnel approximation. Time factor e^(+jωt)."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike
from scipy.special import legendre_p_all

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.measurement.budget import Errors
from antcore.measurement.reconstruction import offset_path
from antcore.measurement.scans import Scan
from antcore.measurement.surfaces import radial_factors
from antcore.quadrature import gauss_legendre
from antcore.tapers import parabolic
from antcore.units import NEPER, Complex, Real

Excitation = Callable[[Real, Real], ArrayLike]
_BLOCK = 300_000  # terms held at once


def _directions(elevation: ArrayLike, azimuth: ArrayLike, distance: ArrayLike) -> list[Real]:
    """u, v, w and the distance, all of one shape."""
    require_between(1e-300, np.inf, distance=distance)
    level = np.cos(elevation)
    parts = np.sin(elevation), level * np.sin(azimuth), level * np.cos(azimuth), np.asarray(distance, float)
    return list(np.broadcast_arrays(*parts))


@dataclass(frozen=True, eq=False)
class Aperture:
    """Point sources at x (up), y (across) and z (forward), in metres: E = Σ strength·e^(−jkR)/R."""

    x: Real
    y: Real
    strength: Complex
    wavelength: float
    z: float = 0.0

    @classmethod
    def rectangle(
        cls, height: float, width: float, wavelength: float, excitation: Excitation = lambda x, y: 1.0
    ) -> "Aperture":
        """Gauss points for a smooth `excitation(x, y)`. A height of 0 gives a horizontal line."""
        require_positive(width=width, wavelength=wavelength)
        require_non_negative(height=height)
        (s, ds), (t, dt) = (gauss_legendre(int(3 * side / wavelength) + 12) for side in (height, width))
        s, ds = (s, ds * height / 2) if height else (np.zeros(1), np.ones(1))
        x, y = (grid.ravel() for grid in np.meshgrid(s * height / 2, t * width / 2, indexing="ij"))
        area = np.outer(ds, dt * width / 2).ravel()
        return cls(x, y, np.asarray(area * np.asarray(excitation(x, y)), dtype=complex), wavelength)

    def seen_by_probe(self, radius: float, drop_db: float) -> "Aperture":
        """The aperture with the taper that a probe adds, whose beam is `drop_db` down at `radius` metres.

        The probe stays aimed at the centre, and its main lobe is taken as Gaussian.
        """
        require_positive(radius=radius)
        require_non_negative(drop_db=drop_db)
        taper = np.exp(-drop_db / NEPER * (self.x**2 + self.y**2) / radius**2)
        return replace(self, strength=self.strength * taper)

    def field(self, elevation: ArrayLike, azimuth: ArrayLike, distance: ArrayLike = np.inf) -> Complex:
        """The reduced field r e^(jkr) E, summed with exact distances (eq. 23)."""
        parts = _directions(elevation, azimuth, distance)
        points, squares = np.reshape(parts, (4, -1, 1)), self.x**2 + self.y**2 + self.z**2
        found = []
        for u, v, w, r in np.array_split(points, points.shape[1] * self.x.size // _BLOCK + 1, axis=1):
            excess = squares / r - 2 * (u * self.x + v * self.y + w * self.z)  # (R² − r²)/r
            ratio = np.sqrt(1 + excess / r)
            found.append(np.exp(-2j * np.pi / self.wavelength * excess / (1 + ratio)) / ratio @ self.strength)
        return np.concatenate(found).reshape(parts[0].shape)


@dataclass(frozen=True)
class Disc:
    """A dish: a circle excited as c + (1 − c)(1 − (2ρ/D)²)², whose rim c lies at `edge_db`."""

    diameter: float
    wavelength: float
    edge_db: float = -10.0

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, wavelength=self.wavelength)
        require_between(-300, 0, edge_db=self.edge_db)

    @property
    def power(self) -> float:
        """∬ abs(a)² dx dy in m²."""
        c = 10 ** (self.edge_db / 20)
        return np.pi * self.diameter**2 / 4 * (c**2 + 2 * c * (1 - c) / 3 + (1 - c) ** 2 / 5)

    def gain(self, field: complex) -> float:
        """The gain, as a ratio, that a reduced `field` stands for: 4π abs(F)²/(λ² ∬ abs(a)² dx dy)."""
        return float(4 * np.pi * abs(field) ** 2 / (self.wavelength**2 * self.power))

    def pattern(self, sine: ArrayLike) -> Real:
        """F at infinity, (πD²/4)[2cJ₁(t)/t + 16(1 − c)J₃(t)/t³] with t = (kD/2)·`sine` from the normal."""
        c, t = 10 ** (self.edge_db / 20), np.pi * self.diameter / self.wavelength * np.abs(sine)
        return np.pi * self.diameter**2 / 4 * parabolic(2, pedestal=c).disc_pattern(t)

    def field(self, elevation: ArrayLike, azimuth: ArrayLike, distance: ArrayLike = np.inf) -> Complex:
        """The reduced field from a diameter away or more, by spherical modes: exact, and quick."""
        u, v, w, r = _directions(elevation, azimuth, distance)
        if np.isinf(r).all():
            return self.pattern(np.hypot(u, v)).astype(complex)
        require_between(self.diameter, np.inf, distance=r)
        modes, k = _modes(self), 2 * np.pi / self.wavelength
        order, found = 2 * modes.size - 2, []
        for cosine, radius in np.array_split(
            np.reshape([w, r], (2, -1)), w.size * order // 10**7 + 1, axis=1
        ):
            angular = legendre_p_all(order, cosine)[0, ::2]
            if radius.min() == radius.max():
                terms = _terms(self, float(radius[0]))
                found.append(terms.real @ angular + 1j * (terms.imag @ angular))
            else:
                nodes, shares = _radii(1 / radius, order**2 / (2 * k))
                terms = modes * radial_factors(order, k * nodes)[::2].T
                found.append((shares * (terms.real @ angular + 1j * (terms.imag @ angular))).sum(axis=0))
        return np.concatenate(found).reshape(w.shape)


def _radii(inverse: Real, rate: float) -> tuple[Real, Real]:
    """Chebyshev nodes in 1/r as radii, and the weights that interpolate exp(j·rate/r) from them."""
    middle, half = (inverse.max() + inverse.min()) / 2, np.ptp(inverse) / 2 or 1e-12 * inverse.max()
    count = int(2 * rate * half) + 14
    nodes = chebyshev.chebpts1(count)
    analysis = chebyshev.chebvander(nodes, count - 1) * np.r_[1, np.full(count - 1, 2)] / count
    return 1 / (middle + half * nodes), analysis @ chebyshev.chebvander(
        (inverse - middle) / half, count - 1
    ).T


@lru_cache(maxsize=16)
def _terms(disc: Disc, distance: float) -> Complex:
    """The coefficients of `_modes` at a finite distance."""
    modes = _modes(disc)
    return modes * radial_factors(2 * modes.size - 2, 2 * np.pi * distance / disc.wavelength)[::2]


@lru_cache(maxsize=16)
def _modes(disc: Disc) -> Real:
    """The far field's coefficients of P₀, P₂, P₄, … in the cosine from the normal."""
    rim = np.pi * disc.diameter / disc.wavelength
    order = 2 * int(rim / 2 + 3 * rim ** (1 / 3) + 2)
    cosine, weight = (part[part.size // 2 :] for part in gauss_legendre(64 * (order // 64 + 1)))
    overlap = legendre_p_all(order, cosine)[0, ::2] @ (weight * disc.pattern(np.sqrt(1 - cosine**2)))
    return (2 * np.arange(0, order + 1, 2) + 1) * overlap


def simulate(
    antenna: Aperture | Disc,
    elevations: ArrayLike,
    azimuths: ArrayLike,
    *,
    distance: float,
    offset: float = 0.0,
    errors: Errors | None = None,
    seed: int | np.random.Generator = 0,
) -> Scan:
    """The reduced fields that a range with these `errors` would record; angles in radians.

    The aperture's centre lies `offset` metres below the centre of rotation, and the probe stands
    `errors.distance` further off than `distance`.
    """
    require_positive(distance=distance)
    require_between(-distance / 2, distance / 2, offset=offset)
    errors = errors or Errors()
    up, along = (np.array(angles, dtype=float, ndmin=1) for angles in (elevations, azimuths))
    draws = np.random.default_rng(seed).standard_normal((6, up.size, along.size))
    elevation, azimuth = up[:, None] + errors.pointing * draws[0], along + errors.pointing * draws[1]
    radius = distance + errors.distance
    extra, seen = offset_path(elevation, distance=radius, offset=offset) if offset else (0.0, elevation)
    samples = antenna.field(seen, azimuth, radius + extra)
    samples = samples * np.exp(-2j * np.pi * extra / antenna.wavelength) / (1 + extra / radius)
    noise = errors.noise * np.abs(samples).max() * (draws[2] + 1j * draws[3]) / np.sqrt(2)
    spoilt = samples * np.exp(errors.amplitude_db / NEPER * draws[4] + 1j * errors.phase * draws[5])
    return Scan(spoilt + noise, up, along)
