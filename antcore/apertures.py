"""Line sources and planar apertures, their patterns and parameters (lectures 4–6).

Time factor e^(−iωt). Sizes are in wavelengths, angles in radians, θ from the normal. A pattern is the
transform of the excitation alone, as for isotropic sources, and is 1 at the peak of a uniform antenna.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ellipkm1

from antcore.checks import require_between, require_finite, require_positive
from antcore.legendre import half_space_integral
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import Function, composite, oscillatory
from antcore.search import crests, refine_peaks
from antcore.tapers import as_taper
from antcore.units import Complex, Real

Plane = Literal["scan", "cross"]

LARGEST_SIZE = 1e5
_NOISE = 1e-22  # a power this far below the excitation's mean square is rounding


def _require_geometry(steering: float, **sizes: float) -> None:
    require_positive(**sizes)
    require_between(0, LARGEST_SIZE, **sizes)
    if not abs(steering) <= np.pi / 2 + 1e-12:
        raise ValueError(f"steering is {steering:g}; it must be in radians, between −π/2 and π/2.")


def _require_radiation(peak: float, mean_square: float) -> None:
    if peak <= (_NOISE * mean_square if np.isfinite(mean_square) else 0):
        raise ValueError(
            f"The pattern peaks at {peak:.1g}, which is only rounding; this excitation does not radiate."
        )


@dataclass(frozen=True, kw_only=True)
class LineParameters(Cut):
    """A line's cut from −90° to 90°; a beam that merges with the axis is measured across it."""

    directivity: float  #: G₀ = 2z₀ max abs(D)² / ∫visible abs(D)² dz (Malekhanov, eq. 4.4)
    quality: float  #: Q, the whole power over the visible power (eq. 11.2); infinite for a singular taper


class LineSource:
    """A line `size` = L/λ long with any vectorised `excitation` F(y), steered to θ₀ = `steering`.

    >>> found = LineSource(10).parameters()
    >>> round(float(np.degrees(found.beamwidth)), 5), round(found.sidelobe_db, 2), round(found.directivity, 4)
    (5.07745, -13.26, 20.2046)
    """

    def __init__(self, size: float, excitation: Function | None = None, *, steering: float = 0.0) -> None:
        _require_geometry(steering, size=size)
        self.size, self.steering, self.taper = float(size), float(steering), as_taper(excitation)
        self.span, self.z0 = self.size, np.pi * self.size
        self._shift = self.z0 * float(np.sin(steering))

    def excitation(self, y: ArrayLike) -> Complex:
        """F(y) with the steering phase z₀y sin θ₀, at y = 2x/L."""
        phase = self._shift * np.asarray(y, dtype=float)
        return self.taper(y) * np.exp(1j * phase) if self._shift else self.taper(y)

    def pattern_z(self, z: ArrayLike) -> Complex:
        """D(z) = ½ ∫ F(y) e^(−izy) dy of the steered line (eq. 8.1), visible or not."""
        require_finite(z=z)
        return self.taper.pattern(np.asarray(z) - self._shift)

    def pattern(self, theta: ArrayLike) -> Complex:
        """The field pattern at z = π(L/λ) sin θ."""
        require_finite(theta=theta)
        return self.taper.pattern(self.z0 * np.sin(theta) - self._shift)

    def power(self, theta: ArrayLike) -> Real:
        """abs(pattern)²."""
        return np.abs(self.pattern(theta)) ** 2

    def parameters(self) -> LineParameters:
        """Direction, half-power width, side-lobe level, directivity and quality factor."""
        return self._parameters

    @cached_property
    def _parameters(self) -> LineParameters:
        cut = cut_parameters(
            self.power, -np.pi / 2, np.pi / 2, resolution=1 / self.size, mirrored=True, prefer=self.steering
        )
        _require_radiation(cut.peak, self.taper.mean_square)
        # The spare panels are for a superdirective pattern, which turns faster than its size suggests.
        u, weights = oscillatory(-1, 1, 2 * self.z0 + 100)
        mean = float(weights @ np.abs(self.pattern_z(self.z0 * u)) ** 2) / 2
        quality = self.taper.mean_square / (2 * self.size * mean)
        return LineParameters(**vars(cut), directivity=cut.peak / mean, quality=quality)


@dataclass(frozen=True, kw_only=True)
class PlanarParameters:
    """The beam of a planar aperture that radiates into a half-space; areas are in λ²."""

    direction: tuple[float, float]  #: θ and φ of the peak
    peak: float
    scan: Cut
    cross: Cut
    directivity: float  #: 4π max P / ∬ P dΩ (Malekhanov, eq. 4.4)
    effective_area: float  #: the directivity over 4π (eq. 4.7)
    efficiency: float  #: the effective area over the true one; above 1 for an aperture of a few λ² or less


class Planar(ABC):
    """What rectangles and circles share. The beam is steered to θ₀ = `steering`, φ₀ = `azimuth`.

    The principal cuts are great circles through that direction. The "scan" cut holds the normal, and its
    angle is θ; the "cross" cut is square to it, and its angle counts from the beam. At φ₀ = 0 and
    broadside they are the planes xz and yz.
    """

    span: float  #: the greatest dimension, which sets the zones

    def __init__(self, width: float, height: float, area: float, steering: float, azimuth: float) -> None:
        require_finite(azimuth=azimuth)
        self.width, self.height, self.area = float(width), float(height), float(area)
        self.steering, self.azimuth = float(steering), float(azimuth)
        self._u0, self._v0 = np.sin(steering) * np.cos(azimuth), np.sin(steering) * np.sin(azimuth)
        self.aim = self._u0, self._v0  #: u and v of the steered direction
        self._cuts: dict[str, Cut] = {}

    @abstractmethod
    def pattern_uv(self, u: ArrayLike, v: ArrayLike) -> Complex:
        """The field pattern at u = sin θ cos φ, v = sin θ sin φ (eq. 2.7); the two broadcast."""

    @abstractmethod
    def _summit(self) -> tuple[float, float]:
        """u and v of the highest visible point."""

    @abstractmethod
    def _radiated(self) -> float:
        """∬ abs(pattern)² dΩ over the half-space."""

    def power_uv(self, u: ArrayLike, v: ArrayLike) -> Real:
        """abs(pattern_uv)²."""
        return np.abs(self.pattern_uv(u, v)) ** 2

    def pattern(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Complex:
        """The field pattern at θ from the normal and φ from the x axis."""
        require_finite(theta=theta, phi=phi)
        return self.pattern_uv(np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi))

    def power(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Real:
        """abs(pattern)²; `power(theta)` alone is the plane xz."""
        return np.abs(self.pattern(theta, phi)) ** 2

    def cut_power(self, angle: ArrayLike, plane: Plane = "scan") -> Real:
        """The power along a principal cut, for angles from −π/2 to π/2."""
        if plane == "scan":
            return self.power(angle, self.azimuth)
        if plane != "cross":
            raise ValueError(f"plane is {plane!r}; it must be 'scan' or 'cross'.")
        along, across = np.cos(angle), np.sin(angle)
        u = self._u0 * along - np.sin(self.azimuth) * across
        return self.power_uv(u, self._v0 * along + np.cos(self.azimuth) * across)

    @property
    def resolution(self) -> float:
        """The width of the narrowest lobe in any cut, in radians."""
        return 1 / max(self.width, self.height)

    def cut(self, plane: Plane = "scan") -> Cut:
        """Direction, width and side-lobe level in a principal cut."""
        if plane not in self._cuts:
            self._cuts[plane] = cut_parameters(
                lambda angle: self.cut_power(angle, plane),
                -np.pi / 2,
                np.pi / 2,
                resolution=self.resolution,
                prefer=self.steering if plane == "scan" else 0.0,
            )
        return self._cuts[plane]

    def parameters(self) -> PlanarParameters:
        """The peak, both principal cuts, the directivity and the effective area."""
        return self._parameters

    @cached_property
    def _parameters(self) -> PlanarParameters:
        u, v = self._summit()
        peak = float(self.power_uv(u, v))
        _require_radiation(peak, 0.0)
        area, sine = peak / self._radiated(), min(float(np.hypot(u, v)), 1.0)
        return PlanarParameters(
            direction=(float(np.arcsin(sine)), float(np.arctan2(v, u)) if sine else self.azimuth),
            peak=peak,
            scan=self.cut("scan"),
            cross=self.cut("cross"),
            directivity=4 * np.pi * area,
            effective_area=area,
            efficiency=area / self.area,
        )


def _crests(factor: Function, size: float) -> tuple[Real, Real]:
    """Positions and heights of the sampled maxima of abs(factor) on −1…1, ends included."""
    u = np.linspace(-1, 1, 2 * int(8 * size + 32) + 1)
    values = np.pad(np.abs(factor(u)), 1)
    (top,) = crests(values)
    return u[top - 1], values[top]


def _refined(factor: Function, tops: Real, size: float) -> Real:
    step = 1 / int(8 * size + 32)
    return refine_peaks(lambda u: np.abs(factor(u)), tops - step, tops + step)[0]


class Rectangle(Planar):
    """`width` by `height` wavelengths, along x and y; a square if no height is given (eq. 5.2).

    The excitation is `taper`(2x/width) · `taper_y`(2y/height); one taper serves for both by default.

    >>> round(Rectangle(40, 20).parameters().efficiency, 2)
    1.0
    """

    def __init__(
        self,
        width: float,
        height: float | None = None,
        taper: Function | None = None,
        *,
        taper_y: Function | None = None,
        steering: float = 0.0,
        azimuth: float = 0.0,
    ) -> None:
        height = width if height is None else height
        _require_geometry(steering, width=width, height=height)
        super().__init__(width, height, width * height, steering, azimuth)
        self.span, self.taper = float(np.hypot(width, height)), as_taper(taper)
        self.taper_y = self.taper if taper_y is None else as_taper(taper_y)

    def _along_x(self, u: ArrayLike) -> Complex:
        return self.taper.pattern(np.pi * self.width * (np.asarray(u) - self._u0))

    def _along_y(self, v: ArrayLike) -> Complex:
        return self.taper_y.pattern(np.pi * self.height * (np.asarray(v) - self._v0))

    def pattern_uv(self, u: ArrayLike, v: ArrayLike) -> Complex:
        u, v = np.asarray(u), np.asarray(v)
        if v.size > 1 and u.shape == v.shape:  # along a principal cut one factor is often constant
            if (v == v.flat[0]).all():
                v = v.flat[0]
            elif (u == u.flat[0]).all():
                u = u.flat[0]
        return self._along_x(u) * self._along_y(v)

    def _summit(self) -> tuple[float, float]:
        # The highest point is where a crest of one factor crosses a crest of the other, or on the horizon.
        (u, along), (v, across) = _crests(self._along_x, self.width), _crests(self._along_y, self.height)
        inward = np.argsort(np.abs(v))
        v, across = v[inward], across[inward]
        reach = np.searchsorted(np.abs(v), np.sqrt(1 - u**2), side="right")
        best = np.r_[0, np.maximum.accumulate(across)]
        rows = np.argsort(along * best[reach])[-6:]
        columns = np.unique([np.argsort(across * (np.arange(v.size) < n))[-4:] for n in reach[rows]])
        u = _refined(self._along_x, u[rows], self.width)
        v = _refined(self._along_y, v[columns], self.height)
        u, v = (grid.ravel() for grid in np.meshgrid(u, v))
        u, v = np.r_[self._u0, u[np.hypot(u, v) <= 1]], np.r_[self._v0, v[np.hypot(u, v) <= 1]]
        if self.power_uv(u, v).max() < (along.max() * across.max()) ** 2 * (1 - 1e-12):
            horizon = partial(self.power, np.pi / 2)
            phi = cut_parameters(horizon, 0, 2 * np.pi, resolution=self.resolution, periodic=True).direction
            u, v = np.r_[u, np.cos(phi)], np.r_[v, np.sin(phi)]
        values = self.power_uv(u, v)
        first = np.argmax(values >= values.max() * (1 - 1e-12))
        return u[first], v[first]

    def _radiated(self) -> float:
        rates = 2 * np.pi * self.width, 2 * np.pi * self.height
        return half_space_integral(
            lambda u: np.abs(self._along_x(u)) ** 2, lambda v: np.abs(self._along_y(v)) ** 2, rates
        )


class Circle(Planar):
    """A disc `diameter` wavelengths across, with `taper`(ρ) at ρ = 0…1 of its radius (eq. 5.6).

    >>> round(Circle(20).parameters().scan.sidelobe_db, 2)
    -17.57
    """

    def __init__(
        self, diameter: float, taper: Function | None = None, *, steering: float = 0.0, azimuth: float = 0.0
    ) -> None:
        _require_geometry(steering, diameter=diameter)
        super().__init__(diameter, diameter, np.pi * diameter**2 / 4, steering, azimuth)
        self.span = self.diameter = float(diameter)
        self.taper = as_taper(taper)

    def pattern_uv(self, u: ArrayLike, v: ArrayLike) -> Complex:
        offset = np.sqrt((np.asarray(u) - self._u0) ** 2 + (np.asarray(v) - self._v0) ** 2)
        return self.taper.disc_pattern(np.pi * self.diameter * offset)

    def cut(self, plane: Plane = "scan") -> Cut:
        return super().cut("scan" if plane == "cross" and not self.steering else plane)  # by symmetry

    def _summit(self) -> tuple[float, float]:
        sine = np.sin(self.cut("scan").direction)  # that cut crosses every visible ring
        return sine * np.cos(self.azimuth), sine * np.sin(self.azimuth)

    def _radiated(self) -> float:
        # The ring of radius s about the beam has the solid angle s ds ∫ dψ/cos θ, an elliptic integral.
        # It is singular where the ring touches the horizon, so panels shrink towards that radius.
        sine, total = abs(np.sin(self.steering)), 0.0
        for length in (sine - 1, 2 * sine):
            if abs(length) > 1e-30:
                shares = np.linspace(0, 1, int(abs(length) * self.diameter / 2) + 5)
                past, weights = composite(length * np.union1d(shares, shares[1] * 0.25 ** np.arange(36)))
                s = 1 - sine + past
                scale = (1 - sine + s) * (2 * sine - past) if length < 0 else 4 * sine * s
                ring = 4 * s * ellipkm1(np.abs(past) * (1 + sine + s) / scale) / np.sqrt(scale)
                total += (np.abs(weights) * ring) @ np.abs(
                    self.taper.disc_pattern(np.pi * self.diameter * s)
                ) ** 2
        return float(total)
