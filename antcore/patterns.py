"""What is read off a power pattern: direction, beamwidth, side-lobe level, directivity (lecture 4)."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_finite, require_positive
from antcore.quadrature import composite
from antcore.search import refine_crossings, refine_peaks, refine_summits
from antcore.units import Real

Pair = tuple[float | None, float | None]

_TIE = 1e-9  # powers that differ by less than this share are equal
_ROUNDING = 1e-14
_FLOOR = 1e-22  # ripple 220 dB below the peak is rounding, not a lobe
_MOST_SAMPLES = 20_000_000


@dataclass(frozen=True, kw_only=True)
class Cut:
    """Parameters of one cut through a pattern; angles in radians.

    The main lobe runs from the peak through each half-power point to the first minimum past it,
    so ripple above half power belongs to it. All the rest is side lobes: the twin of a split beam
    is a side lobe of 0 dB. Pairs are (lower, upper) and are not wrapped, so on a circle or across
    an axis they may lie outside the cut's range.
    """

    direction: float
    peak: float
    half_power: Pair = (None, None)
    beamwidth: float | None = None
    sidelobe_db: float | None = None
    sidelobe_direction: float | None = None
    nulls: Pair = (None, None)
    flat: bool = False  #: no direction stands out, and `direction` is just the preferred one
    reasons: dict[str, str] = field(default_factory=dict)  #: why a field is None, by its name


def cut_parameters(
    power: Callable[[Real], ArrayLike],
    low: float,
    high: float,
    *,
    resolution: float,
    periodic: bool = False,
    mirrored: bool = False,
    prefer: float = 0.0,
) -> Cut:
    """Direction, half-power width and side-lobe level of `power(angle)` on `low`…`high`.

    `resolution` is the width of the narrowest lobe, λ/L for an aperture. Of equal peaks, the one
    nearest to `prefer` is the beam. A `periodic` cut is a circle. A `mirrored` cut ends on the
    axis of a body of revolution: a beam that is still above half power there joins its mirror
    image, and its width is measured across the axis.

    >>> cut = cut_parameters(lambda a: (1 + np.cos(a)) ** 2, 0, 2 * np.pi, resolution=1, periodic=True)
    >>> cut.direction, round(float(np.degrees(cut.beamwidth)), 2), cut.sidelobe_db
    (0.0, 131.06, None)
    """
    require_finite(low=low, high=high, prefer=prefer)
    require_positive(resolution=resolution)
    if high <= low:
        raise ValueError(f"The cut runs from {low:g} to {high:g}; its end must lie above its start.")
    scan = _Scan(power, low, high, resolution, periodic)
    prefer = float(scan.inside(prefer))
    if np.ptp(scan.values) <= _TIE * scan.values.max():
        missing = ("half_power", "beamwidth", "sidelobe_db", "sidelobe_direction", "nulls")
        reasons = dict.fromkeys(missing, "the pattern is the same in every direction")
        return Cut(direction=prefer, peak=float(scan.values.max()), flat=True, reasons=reasons)

    direction, peak = scan.highest(np.ones(scan.angles.size, dtype=bool), prefer)
    (lower, first), (upper, last) = scan.flanks(direction, peak)
    sidelobe_db = sidelobe_direction = None
    outside = scan.outside(first, last) & (scan.values > _FLOOR * peak)
    if (outside & scan.crests).any():
        sidelobe_direction, level = scan.highest(outside, direction)
        sidelobe_db = float(10 * np.log10(level / peak)) if level < peak * (1 - _TIE) else 0.0

    if mirrored:
        lower, upper = _across_axis(lower, upper, low, high)
        first, last = scan.close_on_axis(first, last, peak)
        first, last = _across_axis(first, last, low, high)
    reasons = {}
    beamwidth = None if lower is None or upper is None else upper - lower
    if beamwidth is None:
        where = "never falls to half power" if lower is upper else "falls to half power on one side only"
        reasons |= dict.fromkeys(("half_power", "beamwidth"), f"the pattern {where}")
    if first is None or last is None:
        reasons["nulls"] = "the main lobe does not end within the cut"
    if sidelobe_db is None:
        reasons |= dict.fromkeys(("sidelobe_db", "sidelobe_direction"), "there is no lobe but the main one")
    return Cut(
        direction=direction,
        peak=peak,
        half_power=(lower, upper),
        beamwidth=beamwidth,
        sidelobe_db=sidelobe_db,
        sidelobe_direction=sidelobe_direction,
        nulls=(first, last),
        reasons=reasons,
    )


def _across_axis(lower: float | None, upper: float | None, low: float, high: float) -> Pair:
    if lower is None and upper is not None:
        return 2 * low - upper, upper
    if upper is None and lower is not None:
        return lower, 2 * high - lower
    return lower, upper


def _trough(angles: Real, values: Real, floor: float) -> tuple[float, bool]:
    """The angle of the lowest sample before the values first rise, and whether they do rise."""
    rising = np.flatnonzero(values > np.minimum.accumulate(values) * (1 + _TIE) + floor)
    bottom = values[: rising[0] if rising.size else None]
    return float(angles[np.argmax(bottom <= bottom.min() + floor)]), bool(rising.size)


class _Scan:
    """A cut sampled finely enough to bracket every lobe."""

    def __init__(
        self, power: Callable[[Real], ArrayLike], low: float, high: float, resolution: float, periodic: bool
    ) -> None:
        self._power, self.low, self.high, self.periodic = power, low, high, periodic
        self.span = high - low
        lobes = self.span / resolution
        if 8 * lobes > _MOST_SAMPLES:
            raise ValueError(f"resolution is {resolution:g}; that is too fine, so search a narrower cut.")
        count = 2 * int(max(4 * lobes, min(16 * lobes, 1000), 360))
        self.step = self.span / count
        self.angles = np.linspace(low, high, count + 1)[: count if periodic else None]
        self.values = self.power(self.angles)
        padded = np.pad(self.values, 1, mode="wrap" if periodic else "edge")
        self.crests = (self.values >= padded[:-2]) & (self.values >= padded[2:])

    def inside(self, angle: Real | float) -> Real:
        if self.periodic:
            return np.asarray(self.low + (angle - self.low) % self.span)
        return np.minimum(np.maximum(angle, self.low), self.high)

    def power(self, angle: Real) -> Real:
        values = np.asarray(self._power(self.inside(angle)))
        if np.iscomplexobj(values) or not np.isfinite(values).all():
            raise ValueError("The power pattern must be real and finite at every angle; pass abs(field)**2.")
        return np.maximum(values, np.zeros(angle.shape))

    def refine(self, centres: Real, sign: int) -> tuple[Real, Real]:
        """The maxima (sign 1) or minima (sign −1) within a step of `centres`."""
        low, high = centres - self.step, centres + self.step
        if not self.periodic:
            low, high = self.inside(low), self.inside(high)
        angles, values = refine_peaks(lambda angle: sign * self.power(angle), low, high)
        return angles, sign * values

    def distance(self, angles: Real, target: float) -> Real:
        gap = np.abs(angles - target)
        return np.minimum(gap, self.span - gap) if self.periodic else gap

    def highest(self, allowed: np.ndarray, prefer: float) -> tuple[float, float]:
        """Angle and power of the highest crest among the allowed samples."""
        crests = np.flatnonzero(allowed & self.crests)
        crests = crests[self.values[crests] >= 0.7 * self.values[crests].max()]
        if crests.size > 40:  # an equal ripple: a parabola ranks its crests well enough to drop most
            left, centre, right = (self.values.take(crests + i, mode="wrap") for i in (-1, 0, 1))
            tops = centre + (left - right) ** 2 / (8 * np.maximum(2 * centre - left - right, _TIE * centre))
            nearest = np.argsort(self.distance(self.angles[crests], prefer))[:6]
            crests = crests[np.union1d(np.argsort(tops)[-32:], np.r_[nearest, 0, crests.size - 1])]
        angles, values = self.refine(self.angles[crests], 1)
        # Rounding blurs the position of a flat top, so an exact angle that is as high takes its place.
        exact = np.array([prefer] if self.periodic else [prefer, self.low, self.high])
        angles = self.inside(angles)
        for angle, value in zip(exact[::-1], self.power(exact)[::-1], strict=True):
            same = (self.distance(angles, angle) <= self.step) & (value >= values * (1 - _ROUNDING))
            angles[same] = angle
        equal = np.flatnonzero(values >= values.max() * (1 - _TIE))
        lean = 1e-4 * self.step * (angles[equal] < prefer)  # of two mirror images, the upper one
        best = equal[np.argmin(self.distance(angles[equal], prefer) + lean)]
        return float(angles[best]), float(values[best])

    def fall(self, direction: float, peak: float, sense: int) -> tuple[Real, Real] | None:
        """Angles and powers from the last sample above half power, going up (1) or down (−1) from a peak."""
        offsets = sense * (self.angles - direction)
        if self.periodic:
            offsets %= self.span
        order = np.flatnonzero(offsets > 0)
        order = order[np.argsort(offsets[order], kind="stable")]
        angles, values = np.r_[direction, direction + sense * offsets[order]], np.r_[peak, self.values[order]]

        fallen = np.flatnonzero(values <= peak / 2 * (1 + _ROUNDING))
        before = values[: fallen[0] if fallen.size else None]
        middle = before[1:-1]
        dips = 1 + np.flatnonzero((middle < before[:-2]) & (middle <= before[2:]) & (middle < 0.55 * peak))
        if dips.size:  # a dip may pass below half power between two samples
            angles[dips], values[dips] = self.refine(angles[dips], -1)
            fallen = np.flatnonzero(values <= peak / 2 * (1 + _ROUNDING))
        return (angles[fallen[0] - 1 :], values[fallen[0] - 1 :]) if fallen.size else None

    def flanks(self, direction: float, peak: float) -> list[Pair]:
        """The half-power point and the minimum after it, below and above the peak, refined together."""
        found: list[Pair] = [(None, None), (None, None)]
        falls = {side: fall for side in (0, 1) if (fall := self.fall(direction, peak, 2 * side - 1))}
        if not falls:
            return found
        above, below = np.array([angles[:2] for angles, _ in falls.values()]).T
        halves, floor = refine_crossings(self.power, above, below, peak / 2), _FLOOR * peak
        troughs = [_trough(angles[1:], values[1:], floor) for angles, values in falls.values()]
        nulls, depths = self.refine(np.array([angle for angle, _ in troughs]), -1)
        for i, (side, (angles, values)) in enumerate(falls.items()):
            sample, rises = troughs[i]
            if not rises and values[-1] <= floor and sample == angles[-1]:
                found[side] = float(halves[i]), sample
            else:
                ends = rises or depths[i] <= floor or depths[i] < values[-1] * (1 - _TIE)
                found[side] = float(halves[i]), float(nulls[i]) if ends else None
        return found

    def outside(self, first: float | None, last: float | None) -> np.ndarray:
        """Which samples lie outside the main lobe that ends at these minima."""
        if not self.periodic:
            below = self.angles < (-np.inf if first is None else first)
            return below | (self.angles > (np.inf if last is None else last))
        if first is None or last is None:
            return np.zeros(self.angles.size, dtype=bool)
        return np.asarray((self.angles - first) % self.span > last - first)

    def close_on_axis(self, first: float | None, last: float | None, peak: float) -> Pair:
        """On an axis of symmetry, a flank that is still falling has its minimum."""
        if first is None and self.values[0] <= peak / 2:
            first = self.low
        if last is None and self.values[-1] <= peak / 2:
            last = self.high
        return first, last


def directivity(
    power: Callable[[Real, Real], ArrayLike],
    *,
    resolution: float,
    half_space: bool = False,
    peak: float | None = None,
) -> float:
    """4π max P / ∬ P sin θ dθ dφ for a power pattern `power(theta, phi)` (Malekhanov, eq. 4.4).

    θ is the polar angle, 0…π, or 0…π/2 for an antenna that radiates into a `half_space`; φ is 0…2π.
    `resolution` is the width of the narrowest lobe in radians. Give `peak` if it is known, or to
    get the directivity towards a direction of that power.

    >>> round(directivity(lambda theta, phi: np.sin(theta) ** 2, resolution=1), 9)
    1.5
    """
    require_positive(resolution=resolution)
    top = np.pi / 2 if half_space else np.pi
    panels, count = int(np.pi / 2 / resolution / 4) + 2, 4 * int(2 * np.pi / resolution + 16)
    if 32 * panels * count > _MOST_SAMPLES:
        raise ValueError(f"resolution is {resolution:g}; a sphere cannot be sampled below about 0.003 rad.")

    def sample(theta: Real, phi: Real) -> Real:
        theta, phi = np.broadcast_arrays(np.clip(theta, 0, top), phi % (2 * np.pi))
        return np.broadcast_to(np.asarray(power(theta, phi), dtype=float), theta.shape)

    theta, weights = composite(np.linspace(0, top, panels * (1 if half_space else 2) + 1), 16)
    phi = np.arange(count) * 2 * np.pi / count
    values = sample(theta[:, None], phi)
    total = 2 * np.pi * (weights * np.sin(theta)) @ values.mean(axis=1)
    require_positive(**{"The radiated power": total})
    if peak is None:
        padded = np.pad(values, ((1, 1), (0, 0)))
        neighbours = padded[:-2], padded[2:], np.roll(values, 1, axis=1), np.roll(values, -1, axis=1)
        rows, columns = np.nonzero(np.all([values >= other for other in neighbours], axis=0))
        best = np.argsort(values[rows, columns])[-24:]
        starts = theta[rows[best]], phi[columns[best]]
        peak = refine_summits(sample, *starts, np.diff(theta).max(), phi[1])[2].max()
    return float(4 * np.pi * peak / total)
