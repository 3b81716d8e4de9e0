"""An array of like elements: pattern = element pattern × array factor (lecture 17).

Time factor e^(+jωt). Lengths are in wavelengths, θ is measured from the z axis and φ from the x axis.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from antcore.arrays.elements import Cosine, Element, isotropic
from antcore.arrays.factor import array_factor, checked_elements, direct_sum, direction, grid_factor
from antcore.arrays.lobes import LobeSearch, frame_of
from antcore.arrays.tapers import taper_efficiency
from antcore.checks import require_between, require_count, require_finite, require_non_negative
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import BandLimited, gauss_legendre
from antcore.units import NEPER, Complex, Real


@dataclass(frozen=True, kw_only=True)
class ArrayParameters:
    """What is read off the whole pattern; angles in radians."""

    theta: float
    phi: float
    peak: float  #: the field's magnitude on the beam
    directivity: float | None
    beamwidth: float | None  #: at half power, in the plane through the beam and the z axis
    cross_beamwidth: float | None  #: across that plane
    sidelobe_db: float | None  #: the highest other lobe in any direction; 0 for a grating lobe
    efficiency: float  #: of the amplitude taper
    reasons: dict[str, str] = field(default_factory=dict)  #: why a field is None, by its name


class Array:
    """Elements at `positions` (N, 3) with currents `weights` (equal by default) and one `element` pattern.

    Coupling is left out. Of equal lobes, the one nearest to `aim` = (θ, φ) counts as the beam.

    >>> from antcore.arrays import line
    >>> array = Array(line(10, 0.5))
    >>> round(array.directivity(), 6), round(array.cut().sidelobe_db, 3)
    (10.0, -12.966)
    """

    def __init__(
        self,
        positions: ArrayLike,
        weights: ArrayLike | None = None,
        *,
        element: Element = isotropic,
        aim: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        weights = np.ones(np.shape(positions)[:1]) if weights is None else np.ravel(weights)
        self.positions, self.weights = checked_elements(positions, weights)
        if not self.weights.any():
            raise ValueError("Every weight is zero; at least one element must radiate.")
        require_finite(aim=aim)
        self.element, self.aim = element, aim

    @cached_property
    def size(self) -> float:
        """The diameter in wavelengths of a sphere that holds the elements."""
        return float(2 * np.linalg.norm(self.positions - self.positions.mean(axis=0), axis=1).max())

    def steered(self, theta: float, phi: float = 0.0) -> "Array":
        """The array with the phases added that bring all elements into step towards (θ, φ)."""
        require_finite(theta=theta, phi=phi)
        phases = np.exp(-2j * np.pi * self.positions @ direction(theta, phi))
        return Array(self.positions, self.weights * phases, element=self.element, aim=(theta, phi))

    def lagged(self, lag: float) -> "Array":
        """The line with element n delayed by nψ; beyond ψ = 2πd the beam is past end-fire."""
        require_finite(lag=lag)
        count = len(self.weights)
        end_fire = 2 * np.pi * self.size / (count - 1) if self.size else np.inf
        aim = float(np.arcsin(np.clip(lag / end_fire, -1, 1))), 0.0
        phases = np.exp(-1j * lag * np.arange(count))
        return Array(self.positions, self.weights * phases, element=self.element, aim=aim)

    def with_errors(
        self, *, amplitude_db: float = 0.0, phase: float = 0.0, failed: float = 0.0, seed: int
    ) -> "Array":
        """One realisation with independent normal errors (rms dB and radians) and a share of dead elements.

        With one seed the errors grow smoothly, and raising `failed` only adds to the dead.
        """
        require_non_negative(amplitude_db=amplitude_db, phase=phase)
        random, count = np.random.default_rng(seed), len(self.weights)
        gain, shift = random.standard_normal((2, count))
        weights = self.weights * np.exp(amplitude_db / NEPER * gain + 1j * phase * shift)
        weights[random.permutation(count)[: self._dead(failed)]] = 0
        return Array(self.positions, weights, element=self.element, aim=self.aim)

    def mean_power(
        self,
        theta: ArrayLike,
        phi: ArrayLike = 0.0,
        *,
        amplitude_db: float = 0.0,
        phase: float = 0.0,
        failed: float = 0.0,
    ) -> Real:
        """The mean of |pattern|² over the realisations of `with_errors`: a weaker copy on a floor."""
        require_non_negative(amplitude_db=amplitude_db, phase=phase)
        count, variance = len(self.weights), (amplitude_db / NEPER) ** 2
        alive = count - self._dead(failed)
        coherent = alive * (alive - 1) / max(count * (count - 1), 1) * np.exp(variance - phase**2)
        floor = (alive / count * np.exp(2 * variance) - coherent) * np.sum(np.abs(self.weights) ** 2)
        element = np.abs(self.element(direction(theta, phi)))
        return coherent * np.abs(self.pattern(theta, phi)) ** 2 + floor * element**2

    def _dead(self, failed: float) -> int:
        require_between(0, 1, failed=failed)
        return round(failed * len(self.weights))

    def field(self, directions: Real, **options: float) -> Complex:
        """The complex pattern along unit vectors (…, 3), not normalised; `options` go to `array_factor`."""
        return array_factor(self.positions, self.weights, directions, **options) * self.element(directions)

    def pattern(self, theta: ArrayLike, phi: ArrayLike = 0.0, **options: float) -> Complex:
        """The complex pattern, not normalised; a negative θ continues the cut through the normal."""
        return self.field(direction(theta, phi), **options)

    def uv_map(self, count: int = 201) -> tuple[Real, Real]:
        """Cosines from −1 to 1, and the field's magnitude in front on their grid (a row for each v).

        `count` is made odd. Points outside the unit circle, which are not directions, hold NaN.
        """
        require_count(3, count=count)
        count = int(count) | 1
        u = np.linspace(-1, 1, count)
        height = 1 - u**2 - u[:, None] ** 2
        beams = np.moveaxis(np.stack(np.broadcast_arrays(u, u[:, None], np.sqrt(height.clip(0)))), 0, -1)
        if np.ptp(self.positions[:, 2]) < 1e-12:
            factor = grid_factor(self.positions.T[1::-1], self.weights, 2 / (count - 1), (count, count))
        else:
            factor = array_factor(self.positions, self.weights, beams)
        return u, np.where(height >= -1e-12, np.abs(factor * self.element(beams)), np.nan)

    def cut(self, phi: float = 0.0) -> Cut:
        """Beamwidth, nulls and side lobes against θ in the plane φ.

        A flat array is read from −90° to 90°, an end-fire beam across the axis; any other, all round.
        """
        x, y, z = direction(*self.aim)
        solid = bool(np.ptp(self.positions[:, 2]) > 1e-12)
        front, back = np.abs(self.element(direction([1.0, np.pi - 1], phi)))
        top = np.pi if solid else np.pi / 2
        # In one cut a flat array acts as the line of its elements' projections, which can be tabulated.
        along = (self.positions - self.positions.mean(axis=0)) @ direction(np.pi / 2, phi)
        projected = BandLimited(lambda _: (-along / (self.size + 1), 2 * self.weights))

        def power(theta: Real) -> Real:
            if solid:
                return np.abs(self.pattern(theta, phi)) ** 2
            sines = np.sin(theta)
            if len(along) <= 32:
                factor = direct_sum(along[None], self.weights, sines.reshape(1, -1)).reshape(sines.shape)
            else:
                factor = projected(2 * np.pi * (self.size + 1) * sines)
            return np.abs(factor * self.element(direction(theta, phi))) ** 2

        return cut_parameters(
            power,
            -top,
            top,
            resolution=1 / (self.size + 1),
            periodic=solid,
            mirrored=not solid and bool(np.isclose(front, back)),
            prefer=float(np.arctan2(x * np.cos(phi) + y * np.sin(phi), z)),
        )

    @cached_property
    def _mean_square(self) -> float:
        """|pattern|² averaged over the sphere."""
        from scipy.spatial.distance import cdist, pdist

        frame, rank = frame_of(self.positions)
        points = (self.positions - self.positions.mean(axis=0)) @ frame.T
        rings = int(5 * self.size) + 32
        around = int(10 * np.linalg.norm(points[:, 1:], axis=1).max()) + 32
        count = len(points)
        if self.element is isotropic and count**2 < 20 * rings * (1 if rank == 1 else around):
            blocks = np.array_split(np.arange(count), count**2 // 2**20 + 1)
            rows = (self.weights[b] @ np.sinc(2 * cdist(points[b], points)) for b in blocks)
            return float(np.vdot(self.weights, sum(rows)).real)
        if isinstance(self.element, Cosine) and count <= 400 and np.ptp(self.positions[:, 2]) < 1e-12:
            distances = np.append(pdist(points), 0)
            if len(few := np.unique(distances)) < rings * around / 2:  # as on a lattice
                pairs = np.outer(self.weights, self.weights.conj()).real
                products = np.append(2 * pairs[~np.tri(count, dtype=bool)], pairs.trace())
                return float(products @ self.element.overlap(few)[few.searchsorted(distances)])
        if rings * around > 4_000_000:
            raise ValueError(f"The array is {self.size:g} wavelengths across, too large to integrate.")
        # Rings about the array's first axis, each in two halves, since a ground plane may end one.
        (a, weight_a), (b, weight_b) = gauss_legendre(rings), gauss_legendre(around)
        a, b = np.pi / 2 * (a + 1), np.pi / 2 * (b + 1)
        halves = np.roll(direction(a[:, None], np.stack([b, -b])[:, None]), 1, axis=-1) @ frame
        distinct = (halves[:1, :, :1], halves[:1], halves)[rank - 1]
        power = np.abs(array_factor(self.positions, self.weights, distinct) * self.element(halves)) ** 2
        return float(np.pi / 16 * (weight_a * np.sin(a)) @ power.sum(axis=0) @ weight_b)

    def directivity(self, theta: float | None = None, phi: float = 0.0) -> float | None:
        """Directivity towards (θ, φ), by default on the beam; None if the elements cancel to rounding.

        For isotropic elements D = |f|²/ΣΣ wₘwₙ* sin(krₘₙ)/(krₘₙ), which extends Erokhin's eq. 3.48.
        """
        if self._mean_square < 1e-12 * np.abs(self.weights).sum() ** 2:
            return None
        level = self._lobes[1] if theta is None else abs(self.pattern(theta, phi))
        return float(level**2 / self._mean_square)

    @cached_property
    def _lobes(self) -> tuple[Real, float, float | None]:
        return LobeSearch(
            self.positions, self.weights, self.element, direction(*self.aim)
        ).beam_and_sidelobe()

    def parameters(self) -> ArrayParameters:
        """The beam's direction and widths, the directivity and the highest side lobe."""
        beam, peak, sidelobe = self._lobes
        theta, phi = np.arctan2(np.hypot(*beam[:2]), beam[2]), np.arctan2(beam[1], beam[0])
        # Errors move a broadside beam a little, to any side; that must not turn the planes of its widths.
        plane = self.aim[1] if np.sin(theta) < 0.5 / (self.size + 1) else phi
        across = direction(np.pi / 2, plane + np.pi / 2)
        along = np.cross(across, beam)
        along /= np.linalg.norm(along)
        widths = self._widths(np.array([along, np.cross(beam, along)]))
        values = {
            "directivity": self.directivity(),
            "beamwidth": widths[0],
            "cross_beamwidth": widths[1],
            "sidelobe_db": None if sidelobe is None else float(20 * np.log10(sidelobe / peak)),
        }
        reasons = {
            "directivity": "the elements cancel so nearly that rounding hides the radiated power",
            "beamwidth": "the pattern never falls to half power in this plane",
            "cross_beamwidth": "the pattern never falls to half power in this plane",
            "sidelobe_db": "there is no lobe but the main one",
        }
        return ArrayParameters(
            theta=float(theta),
            phi=float(phi if np.sin(theta) > 1e-9 else plane),
            peak=peak,
            efficiency=taper_efficiency(self.weights),
            reasons={name: reason for name, reason in reasons.items() if values[name] is None},
            **values,
        )

    def _widths(self, tangents: Real) -> list[float | None]:
        """Half-power widths along the great circles that leave the beam towards each of `tangents`."""
        beam, peak, _ = self._lobes
        ways = np.stack([-tangents, tangents], axis=1).reshape(-1, 1, 3)

        def excess(angles: Real) -> Real:
            circle = np.cos(angles)[..., None] * beam + np.sin(angles)[..., None] * ways
            factor = direct_sum(self.positions.T, self.weights, circle.reshape(-1, 3).T)
            return np.abs(factor.reshape(angles.shape) * self.element(circle) / peak) ** 2 - 0.5

        first, rows = 0.05 / (self.size + 1), np.arange(len(ways))
        steps = np.append(0, np.geomspace(first, np.pi, int(6 * np.log(np.pi / first))))
        for count in (18, len(steps)):  # most beams end within a lobe's width
            angles = np.tile(steps[:count], (len(ways), 1))
            values = excess(angles)
            found = values.min(axis=1) <= 0
            if found.all():
                break
        for refinement in range(5):
            values = excess(angles) if refinement else values
            end = np.maximum((values <= 0).argmax(axis=1), 1)
            inner, outer = angles[rows, end - 1], angles[rows, end]
            angles = inner[:, None] + np.outer(outer - inner, [0, 0.25, 0.5, 0.75, 1])
        above, below = values[rows, end - 1], values[rows, end]
        edges = inner + (outer - inner) * above / np.where(found, above - below, 1)
        return [float(edges[n : n + 2].sum()) if found[n : n + 2].all() else None for n in rows[::2]]
