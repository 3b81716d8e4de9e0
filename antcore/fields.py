"""The field at a finite distance: exact, Fresnel and Fraunhofer (lectures 1 and 2).

Scalar field, time factor e^(−iωt), lengths in wavelengths. The aperture lies in the plane z = 0, and its
excitation is the field there. A point is given by its distance R from the centre, θ from the normal and
φ from the x axis; the three broadcast.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0

from antcore.apertures import Circle, LineSource, Planar, Rectangle
from antcore.checks import require_between, require_finite, require_positive
from antcore.legendre import chebyshev_moments, chebyshev_rule
from antcore.quadrature import Integrand, oscillatory
from antcore.tapers import Taper, quadratic_phase
from antcore.units import Complex, Real
from antcore.zones import edge_phase

K = 2 * np.pi

_MOST_NODES = 10_000_000
_BLOCK = 20_000  # terms at a time, so that they stay in the processor's cache
_DECAY = 23.0  # e^(−23) is negligible


def _wave(path: Real) -> Complex:
    """e^(ik·path); whole wavelengths are dropped first, which is exact and quicker."""
    phase = K * (path - np.rint(path))
    wave = np.empty(phase.shape, dtype=complex)
    wave.real, wave.imag = np.cos(phase), np.sin(phase)
    return wave


@lru_cache(maxsize=16)
def _integrand(taper: Taper, radial: bool) -> Integrand:
    function = (lambda y: np.abs(y) * taper(np.abs(y))) if radial else taper
    return Integrand(function, breaks=taper.breaks)


@lru_cache(maxsize=256)
def _rule(taper: Taper, count: int, radial: bool = False) -> tuple[Real, Complex]:
    """`count` nodes whose weights hold the taper, so that its kinks and singular ends cost no more nodes."""
    y, weights = _integrand(taper, radial).rule(2 * count)
    return chebyshev_rule(chebyshev_moments(np.arccos(y), weights, count))


class _View:
    """Points in front of an aperture, and enough nodes on the aperture to integrate for all of them."""

    def __init__(self, aperture: Planar, distance: ArrayLike, theta: ArrayLike, phi: ArrayLike) -> None:
        if not isinstance(aperture, Rectangle | Circle):
            raise ValueError(f"The aperture is a {type(aperture).__name__}; give a Rectangle or a Circle.")
        require_positive(distance=distance)
        require_between(-np.pi / 2, np.pi / 2, theta=theta)
        require_finite(phi=phi)
        arrays = np.broadcast_arrays(distance, theta, phi)
        self.aperture, self.shape = aperture, arrays[0].shape
        self.distance, theta, phi = (np.asarray(array, dtype=float).ravel() for array in arrays)
        self.u, self.v, self.w = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)
        self.u0, self.v0 = aperture.aim
        self.rim = aperture.span / 2

    def counts(self, spread: Real, gap: float = np.inf) -> tuple[int, int]:
        """Nodes each way, when rays differ by `spread` in sin θ and no point is nearer than `gap`."""
        offsets = [np.abs(self.u - self.u0), np.abs(self.v - self.v0)]
        if isinstance(self.aperture, Circle):
            offsets = [np.hypot(*offsets)] * 2
        counts = []
        for size, offset in zip((self.aperture.width, self.aperture.height), offsets, strict=True):
            rate = np.pi * size * np.minimum(offset + spread, np.maximum(2, spread)).max(initial=0.0)
            near = _DECAY * size / (2 * gap) if gap else np.inf
            counts.append(min(max(rate + 6 * rate ** (1 / 3) + 8, np.hypot(rate, near)), _MOST_NODES))
        return 4 * int(counts[0] / 4 + 1), 4 * int(counts[1] / 4 + 1)

    def side(self, axis: int, count: int) -> tuple[Real, Complex]:
        """Nodes along a rectangle's side, and weights with the taper and the steering."""
        assert isinstance(self.aperture, Rectangle)
        half = (self.aperture.width, self.aperture.height)[axis] / 2
        y, weights = _rule((self.aperture.taper, self.aperture.taper_y)[axis], count)
        return half * y, half * weights * _wave(half * y * (self.u0, self.v0)[axis])

    def total(self, counts: tuple[int, int], term: Callable[[slice, Real, Real], Complex]) -> Complex:
        """∬ F·term dx dy for every point."""
        if counts[0] * counts[1] > _MOST_NODES:
            raise ValueError(
                f"This needs over {_MOST_NODES:.0e} nodes on the aperture; move the points further from it "
                "or nearer to the beam."
            )
        level = not self.v.any()  # in the plane y = 0, mirror images in y share one term
        if isinstance(self.aperture, Circle):
            rho, radial = _rule(self.aperture.taper, counts[0], True)
            psi = 2 * np.pi * (np.arange(counts[1]) + 0.5) / counts[1]
            rho, radial = self.rim * rho[rho > 0, None], radial[rho > 0, None]
            x, y = rho * np.cos(psi), rho * np.sin(psi)
            weights = 2 * np.pi * self.rim**2 / psi.size * radial * _wave(x * self.u0 + y * self.v0)
        else:
            (x, along), (y, across) = self.side(0, counts[0]), self.side(1, counts[1])
            (x, y), weights = np.meshgrid(x, y, indexing="ij"), np.outer(along, across)
        if level:
            half = counts[1] // 2
            x, y, weights = x[:, :half], y[:, :half], (weights + weights[:, ::-1])[:, :half]
        x, y, weights = x.ravel(), y.ravel(), weights.ravel()
        result, step = np.zeros(self.distance.size, dtype=complex), max(1, _BLOCK // x.size)
        for start in range(0, result.size, step):
            rows = slice(start, start + step)
            for nodes in (slice(first, first + _BLOCK) for first in range(0, x.size, _BLOCK)):
                result[rows] += term(rows, x[nodes], y[nodes]) @ weights[nodes]
        return result

    def spherical(self, total: Complex) -> Complex:
        """The common factor cos θ·e^(ikR)/(iλR), times `total`."""
        return (total * self.w * _wave(self.distance) / (1j * self.distance)).reshape(self.shape)[()]


def exact(aperture: Planar, distance: ArrayLike, theta: ArrayLike = 0.0, phi: ArrayLike = 0.0) -> Complex:
    """E = (1/iλ) ∬ F·(z/r)(1 + i/kr)·e^(ikr)/r dx dy, the sum of spherical waves (Malekhanov, eqs. 2.1, 3.5).

    On the axis of a uniform disc it is e^(ikz) − (z/r)e^(ikr), where r is the distance to the rim:

    >>> bool(np.isclose(exact(Circle(6), 4.0), 1 - 4 / 5))
    True
    """
    view = _View(aperture, distance, theta, phi)
    gap = np.maximum(view.distance * view.w, view.distance - view.rim).min(initial=np.inf)
    spread = np.where(view.distance > view.rim, np.arcsin(np.minimum(view.rim / view.distance, 1)), 2)

    def term(rows: slice, x: Real, y: Real) -> Complex:
        centre = view.distance[rows, None]
        excess = x**2 + y**2 - 2 * centre * (view.u[rows, None] * x + view.v[rows, None] * y)
        r = np.sqrt(centre**2 + excess)
        return _wave(excess / (r + centre)) * ((centre / r) ** 2 * (1 + 1j * (1 / K / r)))

    return view.spherical(view.total(view.counts(spread, gap), term))


def fresnel(aperture: Planar, distance: ArrayLike, theta: ArrayLike = 0.0, phi: ArrayLike = 0.0) -> Complex:
    """The field with r ≈ R − p + (x² + y² − p²)/2R in the phase and r ≈ R elsewhere (eq. 2.4).

    Here p = xu + yv. The term in p² is often dropped; it matters off the axis.
    """
    view = _View(aperture, distance, theta, phi)
    counts = view.counts(view.rim / view.distance)

    def term(rows: slice, x: Real, y: Real) -> Complex:
        p = view.u[rows, None] * x + view.v[rows, None] * y
        return _wave((x**2 + y**2 - p**2) / (2 * view.distance[rows, None]) - p)

    if (
        isinstance(aperture, Rectangle)
        and not (view.u * view.v).any()
        and view.u.size * max(counts) < _MOST_NODES
    ):
        (x, along), (y, across) = view.side(0, counts[0]), view.side(1, counts[1])
        return view.spherical((term(slice(None), x, 0 * x) @ along) * (term(slice(None), 0 * y, y) @ across))
    return view.spherical(view.total(counts, term))


def fraunhofer(
    aperture: Planar, distance: ArrayLike, theta: ArrayLike = 0.0, phi: ArrayLike = 0.0
) -> Complex:
    """E = cos θ·Σ·D(u, v)·e^(ikR)/(iλR): one spherical wave times the pattern (eqs. 2.6, 2.7)."""
    view = _View(aperture, distance, theta, phi)
    return view.spherical(aperture.area * aperture.pattern_uv(view.u, view.v))


def seen_from(antenna: LineSource | Planar, distance: float) -> LineSource | Planar:
    """The antenna whose far pattern is this one's Fresnel pattern at `distance`, near the beam (eq. 2.8).

    It has a quadratic phase added, for the size seen from the steered direction. A steered circle is given
    that of its full diameter, which overstates the effect in the plane of the scan; a rectangle steered
    outside its principal planes lacks the term in xy.
    """

    def phased(taper: Taper, size: float, sine: float) -> Taper:
        return quadratic_phase(edge_phase(size, 1.0, distance) * (1 - sine**2), taper)

    if isinstance(antenna, LineSource):
        taper = phased(antenna.taper, antenna.size, np.sin(antenna.steering))
        return LineSource(antenna.size, taper, steering=antenna.steering)
    steering, azimuth = antenna.steering, antenna.azimuth
    if isinstance(antenna, Circle):
        taper = phased(antenna.taper, antenna.diameter, 0.0)
        return Circle(antenna.diameter, taper, steering=steering, azimuth=azimuth)
    assert isinstance(antenna, Rectangle)
    along = phased(antenna.taper, antenna.width, antenna.aim[0])
    across = phased(antenna.taper_y, antenna.height, antenna.aim[1])
    return Rectangle(antenna.width, antenna.height, along, taper_y=across, steering=steering, azimuth=azimuth)


def beam_section(disc: Circle, radii: ArrayLike, heights: ArrayLike) -> Complex:
    """The exact field of an unsteered `disc` on a grid: a row for each height z, a column for each radius.

    It adds plane waves, 2πΣ ∫ D(s) J₀(kρs) e^(ikz√(1 − s²)) s ds: on a grid, far quicker than `exact`.
    """
    if disc.steering:
        raise ValueError(f"The disc is steered to {disc.steering:g} rad; use `exact` for that.")
    require_finite(radii=radii)
    require_positive(heights=heights)
    radii, heights = (np.asarray(value, dtype=float).ravel() for value in (radii, heights))
    reach = np.abs(radii).max() + disc.diameter / 2
    if (heights.max() + reach + 4 * reach / heights.min()) * max(radii.size, heights.size) > _MOST_NODES:
        raise ValueError(
            f"Heights from {heights.min():g} to {heights.max():g} are too many waves; use `exact`."
        )

    field = np.zeros((heights.size, radii.size), dtype=complex)
    for rows, travel, s, rings in _plane_waves(tuple(radii), tuple(heights), 4 * np.ceil(reach / 4)):
        field[rows] += travel @ ((K * disc.area * disc.pattern_uv(s, 0.0))[:, None] * rings)
    return field


@lru_cache(maxsize=3)
def _plane_waves(
    radii: tuple[float, ...], heights: tuple[float, ...], reach: float
) -> list[tuple[np.ndarray, Real | Complex, Real, Real]]:
    """Bands of waves: the heights that each reaches, its factor there, its s, and its weighted J₀(kρs)."""
    z = np.array(heights)
    angle, weights = oscillatory(0, np.pi / 2, K * np.hypot(z.max(), reach) * 0.75 + 20)
    travel: Real | Complex = _wave(np.outer(z, np.cos(angle)))
    bands = [(z > 0, travel, np.sin(angle), weights * np.sin(2 * angle) / 2)]
    low, high = 0.0, min(1.0, _DECAY / (K * z.max()))
    while (near := K * z * low < _DECAY).any():  # evanescent waves, by octaves of their decay rate q
        q, weights = oscillatory(low, high, K * reach)
        bands.append((near, np.exp(-K * np.outer(z[near], q)), np.hypot(1, q), weights * q))
        low, high = high, 2 * high
    return [(rows, factor, s, w[:, None] * j0(K * np.outer(s, radii))) for rows, factor, s, w in bands]


def point_sources(positions: ArrayLike, weights: ArrayLike, x: ArrayLike, z: ArrayLike) -> Complex:
    """Σ w·e^(ikr)/r at (x, z), for isotropic sources at `positions` on the x axis.

    It is meant for pictures: single precision, and r is kept above λ/20 so that a source is not infinite.
    """
    require_finite(positions=positions, weights=weights, x=x, z=z)
    x, z = np.asarray(x, dtype=np.float32), np.asarray(z, dtype=np.float32)
    real, imaginary = np.zeros((2, *np.broadcast_shapes(x.shape, z.shape)), dtype=np.float32)
    for position, weight in np.broadcast(positions, weights):
        r = np.sqrt(np.maximum((x - float(position)) ** 2 + z**2, 0.05**2))
        phase, amplitude = K * r + float(np.angle(weight)), float(abs(weight)) / r
        real += amplitude * np.cos(phase)
        imaginary += amplitude * np.sin(phase)
    return (real + 1j * imaginary).astype(complex)


def point_pattern(positions: ArrayLike, weights: ArrayLike, theta: ArrayLike) -> Complex:
    """Σ w·e^(−ikx sin θ), the far pattern of `point_sources`; each row of `weights` gives a pattern."""
    require_finite(positions=positions, weights=weights, theta=theta)
    return np.asarray(weights) @ _wave(-np.multiply.outer(positions, np.sin(theta)))
