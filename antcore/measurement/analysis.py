"""From a scan to what an engineer reports: the beam, its two cuts, their errors, and what to distrust."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_positive
from antcore.measurement import planning
from antcore.measurement.budget import Errors, deviation, error_budget
from antcore.measurement.reconstruction import Reconstruction, far_field
from antcore.measurement.scans import Scan
from antcore.patterns import Cut, cut_parameters
from antcore.units import NEPER, Complex, Real, field_db

_WINDOW = 1.25  # for oversampled data, the window over the antenna's size
_BLOCK = 1_000_000  # weights held at once
_FAN = np.linspace(-1, 1, 13)
_NAMES = "elevation", "azimuth"


@dataclass(frozen=True, eq=False)
class Section:
    """A cut through the recovered beam along `axis`, 0 for elevation and 1 for azimuth, in radians."""

    field: Reconstruction
    axis: int
    at: float  #: the other angle
    span: tuple[float, float]
    lobe: float  #: λ/T

    def _directions(self, angles: ArrayLike) -> tuple[ArrayLike, ArrayLike]:
        return (self.at, angles) if self.axis else (angles, self.at)

    def __call__(self, angles: ArrayLike) -> Complex:
        """The recovered field."""
        return self.field.grid(*self._directions(angles)).reshape(np.shape(angles))

    def angles(self, per_lobe: int = 16) -> Real:
        """Angles across the span, fine enough to draw."""
        return np.linspace(*self.span, 2 * int(per_lobe * np.ptp(self.span) / self.lobe / 2) + 3)

    def raw(self) -> tuple[Real, Complex]:
        """The angles and the samples of the nearest measured row or column."""
        nodes = self.field.elevations, self.field.azimuths
        nearest = int(np.abs(nodes[1 - self.axis] - self.at).argmin())
        return nodes[self.axis], self.field.samples[nearest] if self.axis else self.field.samples[:, nearest]

    def budget(self, angles: ArrayLike, errors: Errors) -> dict[str, Real]:
        """The `error_budget` along the cut."""
        blocks = np.array_split(
            np.ravel(angles), np.size(angles) * max(self.field.samples.shape) // _BLOCK + 1
        )
        found = [error_budget(self.field, *self._directions(block), errors) for block in blocks]
        joined = {cause: np.concatenate([part[cause].ravel() for part in found]) for cause in found[0]}
        return {cause: part.reshape(np.shape(angles)) for cause, part in joined.items()}

    def error_db(self, angle: float, errors: Errors) -> float:
        """The rms error of the level at one angle, from all causes."""
        return float(NEPER * deviation(self.budget(angle, errors)) / np.abs(self(angle)))

    @cached_property
    def tabulated(self) -> Callable[[Real], Complex]:
        """The same field within the span, quicker when it is wanted many times."""
        return _interpolant(self, self.angles(12))

    @cached_property
    def parameters(self) -> Cut:
        """Direction, half-power width and side-lobe level."""
        return cut_parameters(lambda at: np.abs(self.tabulated(at)) ** 2, *self.span, resolution=self.lobe)


def _interpolant(function: Callable[[Real], Complex], nodes: Real) -> Callable[[Real], Complex]:
    """Quintics through the six nearest of even nodes: at 12 to a lobe they are good to 10⁻⁶ of it."""
    step, stencil = nodes[1] - nodes[0], np.arange(-2, 4)
    values = function(nodes[0] + step * np.arange(-2, nodes.size + 3))
    pieces = np.linalg.solve(np.vander(stencil), values[np.arange(nodes.size) + stencil[:, None] + 2])

    def interpolated(angle: Real) -> Complex:
        place = (angle - nodes[0]) / step
        index = place.astype(int)
        total, *lower = pieces[:, index]
        place -= index
        for term in lower:
            total = total * place + term
        return np.asarray(total)

    return interpolated


@dataclass(frozen=True, eq=False)
class Analysis:
    """A recovered pattern. Levels are in the units of the samples."""

    field: Reconstruction
    direction: tuple[float, float]  #: elevation and azimuth of the beam
    peak: float
    azimuth: Section
    elevation: Section | None  #: None if the cuts are too few to cover the main lobe
    warnings: tuple[str, ...]  #: each says what to change


def analyse(
    scan: Scan,
    *,
    distance: float,
    wavelength: float,
    size: float | None = None,
    width: float | None = None,
    offset: float = 0.0,
    sector: float | None = None,
) -> Analysis:
    """Recover the pattern, find its beam, and check the scan against the rules of `plan`.

    The antenna is `size` metres high and `width` wide, by default as wide as high; with no size, it is
    taken to fill the window and the step cannot be checked. The azimuth cut covers ±`sector` about
    the beam, by default as much as the scan supports.
    """
    width = size if width is None else width
    size = width if size is None else size
    for name, value in (("size", size), ("width", width), ("sector", sector)):
        require_positive(**{name: 1 if value is None else value})
    if scan.azimuths.size < 3 or not np.abs(scan.samples).max() > 0:
        raise ValueError("The scan holds no signal, or under three azimuths; a pattern needs a whole cut.")
    field = far_field(
        scan.samples, scan.elevations, scan.azimuths, distance=distance, wavelength=wavelength, offset=offset
    )
    periods = [wavelength / step if step else math.inf for step in field.steps]
    sizes = [size or periods[0 if field.steps[0] else 1], width or periods[1]]
    high, wide = (min(_WINDOW * extent, period) for extent, period in zip(sizes, periods, strict=True))
    field = replace(field, window=(high, wide))
    lobes = wavelength / high, wavelength / wide
    margins = [
        planning.sector_margin(side, distance=distance, wavelength=wavelength) for side in (high, wide)
    ]

    direction, peak = _beam(field, margins, lobes)
    if abs(direction[0] - field.tilt) > 0.02:
        field = replace(field, tilt=direction[0])
        direction, peak = _beam(field, margins, lobes)
    warnings = planning.range_warnings(max(sizes), distance, wavelength)
    for name, step, extent in zip(_NAMES, field.steps, (size, width), strict=True):
        if step and extent:
            warnings += planning.step_warnings(name, step, wavelength / extent)
    warnings += _cut_warnings(field, direction[0], sizes[0], offset)
    warnings += _direction_warnings(field, direction, sizes)
    mirrored = _beam(replace(field, samples=field.samples.conj()), margins, lobes, rounds=0)[1]
    if (better := float(field_db(mirrored / peak))) > 0.3:
        warnings.append(
            f"With the opposite sign of phase the beam comes out {better:.1f} dB stronger. Unless the "
            "antenna is out of focus, the phase convention is wrong: choose the other one."
        )

    warnings = warnings or _offset_warnings(field, direction[0], sizes[0], offset)

    first, last = field.azimuths[[0, -1]]
    span = first + margins[1], last - margins[1]
    wanted = sector or 2 * wavelength / sizes[1]
    if min(direction[1] - span[0], span[1] - direction[1]) < wanted - field.steps[1] / 2 and last - first < 6:
        low, top = np.degrees(direction[1] + (wanted + margins[1]) * np.array([-1, 1]))
        warnings.append(
            f"The cuts are too short for a pattern within {math.degrees(wanted):.3g}° of the beam. Sweep the "
            f"azimuth from {math.floor(low * 10) / 10:g}° to {math.ceil(top * 10) / 10:g}°."
        )
    near = direction[1] - wanted, direction[1] + wanted
    span = near if sector else (min(span[0], near[0]), max(span[1], near[1]))
    upright = field.elevations[0] + margins[0], field.elevations[-1] - margins[0]
    covered = min(direction[0] - upright[0], upright[1] - direction[0]) > 0.8 * lobes[0]
    return Analysis(
        field=field,
        direction=direction,
        peak=peak,
        azimuth=Section(field, 1, direction[0], span, lobes[1]),
        elevation=Section(field, 0, direction[1], upright, lobes[0]) if covered else None,
        warnings=tuple(warnings),
    )


def _beam(
    field: Reconstruction, margins: list[float], lobes: tuple[float, float], rounds: int = 2
) -> tuple[tuple[float, float], float]:
    """The direction and the height of the peak, which lies within the margin of the strongest sample."""
    strongest = np.unravel_index(np.abs(field.samples).argmax(), field.samples.shape)
    axes = []
    for nodes, at, margin, lobe in zip(
        (field.elevations, field.azimuths), strongest, margins, lobes, strict=True
    ):
        low, high = max(nodes[at] - margin - lobe, nodes[0]), min(nodes[at] + margin + lobe, nodes[-1])
        axes.append(np.linspace(low, high, 2 * int(1.5 * (high - low) / lobe) + 1))
    reaches = [lobe / 3 * (step > 0) for lobe, step in zip(lobes, field.steps, strict=True)]
    for _ in range(rounds + 1):
        levels = np.abs(field.grid(*axes))
        row, column = np.unravel_index(levels.argmax(), levels.shape)
        (up, high), (along, wide) = _vertex(axes[0], levels[:, column]), _vertex(axes[1], levels[row])
        axes = [up + reaches[0] * _FAN, along + reaches[1] * _FAN]
        reaches = [reach / 6 for reach in reaches]
    return (up, along), high + wide - float(levels[row, column])


def _vertex(angles: Real, levels: Real) -> tuple[float, float]:
    """The top of the parabola through the highest level and its neighbours."""
    at = int(levels.argmax())
    if not 0 < at < levels.size - 1:
        return float(angles[at]), float(levels[at])
    left, top, right = levels[at - 1 : at + 2]
    shift = (right - left) / (2 * ((top - left) + (top - right)))
    return float(angles[at] + shift * (angles[1] - angles[0])), float(top + shift * (right - left) / 4)


def _cut_warnings(field: Reconstruction, beam: float, height: float, offset: float) -> list[str]:
    """Whether the cuts reach as far above and below the beam as eq. 209 asks."""
    distance, wavelength, nodes = field.distance, field.wavelength, field.elevations
    step = field.steps[0] or wavelength / (planning.SPARE * height)
    window = min(wavelength / step, planning.SPARE * 1.01 * height)
    needed = int(planning.sector_margin(window, distance=distance, wavelength=wavelength) / step)
    nearest = nodes[np.abs(nodes - beam).argmin()]
    if min(nearest - nodes[0], nodes[-1] - nearest) > (needed - 0.5) * step:
        return []
    if nodes.size == 1 and distance >= 2 * height**2 / wavelength:
        return []
    centre = round(math.degrees(nearest - math.asin(offset / distance)), 2) + 0.0
    advice = (
        f"Measure {2 * needed + 1} cuts, {math.degrees(step):.3g}° apart, centred on elevation {centre:g}°."
    )
    if nodes.size > 2 * needed:
        return [f"There are too few cuts on one side of the beam. {advice}"]
    single = " One is enough only for an antenna whose height is in its far zone." * (nodes.size == 1)
    return [f"There are too few cuts for this range: {nodes.size}. {advice}{single}"]


def _offset_warnings(field: Reconstruction, beam: float, height: float, offset: float) -> list[str]:
    """An aperture that lies h below the pivot lights the elevation −h/r, wherever its far beam points."""
    power = (np.abs(field.samples) ** 2).sum(axis=1)
    parallax = beam - float(power @ field.elevations / power.sum())
    spare = max(field.window[0] - height, 0) / 2 + 0.05 * height
    if abs(parallax) < max(spare / field.distance, 0.15 * field.wavelength / height):
        return []
    below = offset + field.distance * parallax
    return [
        f"The samples are brightest {abs(math.degrees(parallax)):.2g}° away from the beam in elevation. "
        f"Unless the beam is lopsided, the aperture's centre lies roughly {abs(below):.1g} m "
        f"{'below' if below > 0 else 'above'} the pivot: measure that offset, and give it."
    ]


def _direction_warnings(
    field: Reconstruction, direction: tuple[float, float], sizes: list[float]
) -> list[str]:
    """What the separable weights leave out for a beam off the horizontal."""
    up, along = direction
    least = planning.shortest_range(max(sizes), field.wavelength, any_direction=True)
    cross = (
        np.pi * sizes[0] * sizes[1] / (2 * field.wavelength * field.distance) * math.sin(up) * math.sin(along)
    )
    if abs(cross) > planning.SMALL:
        return [
            f"The beam lies off both axes, at elevation {math.degrees(up):.3g}° and azimuth "
            f"{math.degrees(along):.3g}°, where these weights are not accurate. Remount the antenna with its "
            "beam near zero elevation."
        ]
    if abs(up) > planning.OFF_AXIS and field.distance < least:
        return [
            f"The range is too short for a beam at elevation {math.degrees(up):.3g}°. Move the probe out to "
            f"{planning.rounded(least, math.ceil):g} m, or remount the antenna with its beam near zero "
            "elevation."
        ]
    return []
