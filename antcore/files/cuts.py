"""A sampled cut through a pattern, and the parameters read from it. Angles are degrees, as in the files."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite
from antcore.units import Real, from_db, power_db

HALF_POWER_DB = float(10 * np.log10(2))
FLOOR_DB = -300.0  # the level given to an exact null
_NULL_DEPTH = 150.0  # dB below the peak; anything deeper is a program's mark for a null
_LEAST_LOBE = 0.3  # dB by which a lobe must rise from the dip beside it
_EQUAL = 1e-9  # dB


@dataclass(frozen=True)
class CutParameters:
    """What one cut shows. A parameter that does not exist is None, and `reasons` says why."""

    direction_deg: float | None
    peak_db: float | None  # the highest sample, in the file's own reference
    beamwidth_deg: float | None = None
    half_power_deg: tuple[float | None, float | None] = (None, None)  # below and above the direction
    sidelobe_db: float | None = None  # relative to the peak
    sidelobe_deg: float | None = None
    front_to_back_db: float | None = None
    reasons: dict[str, str] = field(default_factory=dict)  # by field name
    notes: tuple[str, ...] = ()  # cautions about the values that do exist


@dataclass(frozen=True, eq=False)
class Cut:
    """Levels against ascending, distinct angles. Build one with `make_cut`."""

    name: str
    angle_deg: Real
    level_db: Real
    closed: bool  # the cut goes all the way round; its first angle is not repeated at the end
    axis: str = "angle"  # what the angle is called
    mirror_deg: float | None = None  # if the beam is a ring, the axis about which the cut meets it twice
    notes: tuple[str, ...] = ()

    @property
    def relative_db(self) -> Real:
        """The levels with the peak at 0 dB."""
        return self.level_db - self.level_db.max()

    def wrap(self, angle_deg: float) -> float:
        """The same direction in the cut's own range: 0°…360° or ±180° for a full circle."""
        first, last = self.angle_deg[[0, -1]]
        if self.closed:
            return float(round(angle_deg, 9) % 360 if first >= 0 else 180 - round(180 - angle_deg, 9) % 360)
        return float(angle_deg - 360 * round((angle_deg - (first + last) / 2) / 360))

    def level_at(self, angle_deg: float) -> float | None:
        """The level in dB, interpolated in field strength; None outside a partial cut."""
        angle = self.wrap(angle_deg)
        if not self.closed and not self.angle_deg[0] - 1e-6 <= angle <= self.angle_deg[-1] + 1e-6:
            return None
        strength = from_db(self.relative_db / 2)
        value = np.interp(angle, self.angle_deg, strength, period=360 if self.closed else None)
        return float(2 * power_db(value) + self.level_db.max())

    def parameters(self, *, drop_db: float = HALF_POWER_DB) -> CutParameters:
        """Direction, width at `drop_db` below the peak, side-lobe level and front-to-back ratio.

        >>> cut = make_cut("sample", [0, 10, 180, 350], [0, -6, -20, -6], closed=True)
        >>> found = cut.parameters(drop_db=3)
        >>> found.direction_deg, found.beamwidth_deg, found.front_to_back_db
        (0.0, 10.0, 20.0)
        """
        require_between(0.01, 100, drop_db=drop_db)
        return _measure(self, drop_db)


def make_cut(
    name: str,
    angle_deg: ArrayLike,
    level_db: ArrayLike,
    *,
    axis: str = "angle",
    closed: bool | None = None,
    mirror_deg: float | None = None,
) -> Cut:
    """A cut from samples in any order. Repeated directions are averaged in power.

    Unless `closed` says, the cut is a full circle if no gap between samples stands out.

    >>> make_cut("partial", [0, 10, 340, 350], [0, -3, -9, -3]).angle_deg.tolist()
    [-20.0, -10.0, 0.0, 10.0]
    """
    given = np.asarray(angle_deg, dtype=float)
    level = np.maximum(np.asarray(level_db, dtype=float), FLOOR_DB)
    require_finite(angle_deg=given, level_db=level)
    turned = np.round(np.round(given, 6) % 360, 6)
    angle, first, slot = np.unique(turned, return_index=True, return_inverse=True)
    if angle.size < 3:
        raise ValueError(f"A cut needs at least 3 different angles; {name} has {angle.size}.")
    notes = []
    merged = level[first]
    if (spread := np.abs(level - merged[slot]).max()) > 0:
        power = np.bincount(slot, from_db(level - level.max())) / np.bincount(slot)
        merged = np.where(np.bincount(slot) > 1, power_db(power) + level.max(), merged)
        if spread > 0.1 and np.any((level != level[first][slot]) & (merged[slot] > level.max() - 100)):
            notes.append(f"Repeated angles differ by up to {spread:.3g} dB; their powers were averaged.")

    gaps = np.diff(angle, append=angle[0] + 360)
    second, widest = np.sort(gaps)[-2:]
    if closed is None:
        closed = bool(widest <= 1.01 * second or widest <= min(3 * second, 45) or widest <= 5)
    if (bridged := widest if closed else second) > max(10, 5 * np.median(gaps)):
        notes.append(f"The samples leave a gap of {bridged:.3g}°, which was bridged by a straight line.")
    if not closed:
        start = (int(np.argmax(gaps)) + 1) % angle.size
        angle = np.round(given[first[start]] + np.round(angle - angle[start], 6) % 360, 6)
        angle -= 360 * (angle.max() > max(given.max() + 1e-5, 360))
    elif given.min() <= -90:
        angle = np.where(angle > 180, np.round(angle - 360, 6), angle)
    order = np.argsort(angle)
    return Cut(name, angle[order], merged[order], closed, axis, mirror_deg, tuple(notes))


def _measure(cut: Cut, drop_db: float) -> CutParameters:
    level, peak = cut.relative_db, float(cut.level_db.max())
    if level.min() > -_EQUAL:
        silent = peak <= -200
        reason = "the cut lies in a null" if silent else "the level is the same in every direction"
        back = 0.0 if cut.closed and not silent else None
        absent = ["direction_deg", "beamwidth_deg", "sidelobe_db"] + ["front_to_back_db"] * (back is None)
        return CutParameters(
            None, None if silent else peak, front_to_back_db=back, reasons=dict.fromkeys(absent, reason)
        )

    top, direction = _summit(cut)
    sides = [_outwards(cut, top, way) for way in (-1, 1)]
    low, high = (_crossing(angles, level[indices], drop_db) for indices, angles in sides)
    reasons, notes = {}, list(cut.notes)
    width = None
    if low is not None and high is not None:
        width = high - low
        if sum(np.argmax(level[indices] < -drop_db) for indices, _ in sides) - 1 < 3:
            notes.append("Fewer than three samples lie within the beam, so its width is rough.")
    elif (edge := high if low is None else low) is None:
        reasons["beamwidth_deg"] = f"the level never falls {drop_db:.3g} dB below the peak"
    else:
        reasons["beamwidth_deg"] = (
            f"the data end inside the beam, which has one edge only, at {edge:.4g}°; "
            f"a symmetrical beam would be {2 * abs(edge - direction):.4g}° wide"
        )

    outside = _beyond_beam(cut, top)
    if cut.mirror_deg is not None:
        image = int(np.argmin(np.abs((cut.angle_deg - 2 * cut.mirror_deg + direction + 180) % 360 - 180)))
        if outside[image] and level[image] > -HALF_POWER_DB:
            outside &= _beyond_beam(cut, image)
            notes.append("The beam is a ring, which the cut meets twice; both count as the main lobe.")
    lobe = _highest_lobe(cut, outside)
    if lobe is None:
        reasons["sidelobe_db"] = "no lobe rises outside the main one"
    elif not cut.closed and lobe in (0, level.size - 1):
        notes.append("The highest side lobe is at the end of the data, and may rise further beyond it.")
    elif level[lobe] > -0.5:
        notes.append(f"A second lobe, at {cut.angle_deg[lobe]:.4g}°, is about as high as the main one.")

    behind = cut.level_at(direction + 180)
    if behind is None:
        reasons["front_to_back_db"] = "the cut does not reach the opposite direction"
    elif behind < peak - _NULL_DEPTH:
        reasons["front_to_back_db"] = "the opposite direction is a null"
    return CutParameters(
        direction_deg=cut.wrap(direction),
        peak_db=peak,
        beamwidth_deg=width,
        half_power_deg=(None if low is None else cut.wrap(low), None if high is None else cut.wrap(high)),
        sidelobe_db=None if lobe is None else float(level[lobe]),
        sidelobe_deg=None if lobe is None else float(cut.angle_deg[lobe]),
        front_to_back_db=None if behind is None or "front_to_back_db" in reasons else peak - behind,
        reasons=reasons,
        notes=tuple(notes),
    )


def _outwards(cut: Cut, start: int, way: int) -> tuple[np.ndarray, Real]:
    """Indices and unwrapped angles from one sample to the end of the cut, or once round the circle."""
    size = cut.angle_deg.size
    count = size if cut.closed else (size - start if way > 0 else start + 1)
    turns, indices = np.divmod(start + way * np.arange(count), size)
    return indices, cut.angle_deg[indices] + 360 * turns


def _summit(cut: Cut) -> tuple[int, float]:
    """A highest sample and the beam's direction. Of equal summits, the one nearest 0° is taken."""
    level, angle = cut.relative_db, cut.angle_deg
    tops = np.flatnonzero(level > -_EQUAL)
    top = int(tops[np.argmin(np.abs((angle[tops] + 180 - 1e-5) % 360 - 180))])
    flanks = []
    for way in (-1, 1):
        indices, angles = _outwards(cut, top, way)
        lower = np.flatnonzero(level[indices] <= -_EQUAL)
        if not lower.size:  # the summit runs into the end of the data
            return top, float(angles[-1])
        flanks.append((angles[lower[0] - 1], angles[lower[0]], -level[indices[lower[0]]]))
    (left, before, fall_before), (right, after, fall_after) = flanks
    resolved = 30 * _rounding(cut.level_db) < fall_before + fall_after and max(fall_before, fall_after) < 20
    if left != right or not resolved:
        return top, float(left + right) / 2
    a, b = left - before, after - right  # the vertex of the parabola through three samples
    shift = (fall_before * b**2 - fall_after * a**2) / (2 * (fall_before * b + fall_after * a))
    return top, float(left + round(shift, 6))


def _rounding(level: Real) -> float:
    """The step to which the highest levels were rounded when they were printed."""
    highest = np.sort(level)[-20:]
    steps = (1, 0.1, 0.01, 0.001)
    return next((step for step in steps if np.abs((highest / step + 0.5) % 1 - 0.5).max() < 1e-6), 0.0)


def _crossing(angles: Real, level: Real, drop_db: float) -> float | None:
    """Where the level first falls through −`drop_db`: linear in dB, or in field strength beside a null."""
    below = np.flatnonzero(level < -drop_db)
    if not below.size:
        return float(angles[-1]) if level[-1] < -drop_db + _EQUAL else None
    after = below[0]
    values = np.array([level[after - 1], level[after], -drop_db])
    inside, outside, target = from_db(values / 2) if level[after] < -_NULL_DEPTH else values
    return float(
        angles[after - 1] + (angles[after] - angles[after - 1]) * (inside - target) / (inside - outside)
    )


def _beyond_beam(cut: Cut, top: int) -> np.ndarray:
    """Which samples lie past the first dips on either side of the lobe around `top`.

    A dip counts if it is below half power and the level then rises by more than the beam's own noise.
    """
    level = np.maximum(cut.relative_db, -_NULL_DEPTH)
    paths = [_outwards(cut, top, way)[0] for way in (-1, 1)]
    left, right = (level[path][np.minimum.accumulate(level[path]) >= -HALF_POWER_DB] for path in paths)
    beam = np.concatenate([left[:0:-1], right])
    # Third differences remove the beam's shape and have 20 times the variance of white noise.
    noise = 1.48 * np.median(np.abs(np.diff(beam, 3))) / np.sqrt(20) if beam.size > 12 else 0.0
    rise = max(_LEAST_LOBE, 7 * noise, 1.5 * _rounding(cut.level_db))
    outside = np.ones(level.size, dtype=bool)
    for path in paths:
        lowest = np.minimum.accumulate(level[path])
        risen = np.flatnonzero((lowest < -HALF_POWER_DB) & (level[path] - lowest > rise))
        outside[path[: np.argmin(level[path][: risen[0]]) + 1] if risen.size else path] = False
    return outside


def _highest_lobe(cut: Cut, outside: np.ndarray) -> int | None:
    """The highest sample outside the main lobe, unless all there is out there is a floor."""
    if not outside.any():
        return None
    level = cut.relative_db
    lobe = int(np.argmax(np.where(outside, level, -np.inf)))
    floor = level[outside | np.roll(outside, 1) | np.roll(outside, -1)].min()
    return lobe if level[lobe] > max(floor, -_NULL_DEPTH) + _LEAST_LOBE else None
