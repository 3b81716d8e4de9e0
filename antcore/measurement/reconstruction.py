"""The far field from samples at equal steps in elevation and azimuth. Time factor e^(+jωt)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_positive
from antcore.measurement.weights import checked_samples, coefficient, curvature, even_step, weights
from antcore.units import Complex, Real

_BLOCK = 500_000  # weights held at once


@dataclass(frozen=True, eq=False)
class Reconstruction:
    """The reduced field as a function of (elevation, azimuth) in radians. Build one with `far_field`."""

    samples: Complex  #: after any correction for an offset
    elevations: Real  #: as seen from the aperture's centre
    azimuths: Real
    steps: tuple[float, float]  #: in elevation and azimuth; 0 along an axis with a single sample
    distance: float
    wavelength: float
    to: float
    tilt: float
    window: tuple[float, float]
    centre: float = 0.0  #: the height of the window's centre above the centre of rotation

    def weights(self, axis: int, target: ArrayLike, nodes: Real | None = None) -> Complex:
        """The weights of the cuts (`axis` 0) or of the samples along them (1), or of other `nodes`."""
        nodes = (self.elevations, self.azimuths)[axis] if nodes is None else nodes
        if not self.steps[axis]:
            if not np.allclose(target, nodes[0], rtol=0, atol=1e-4):
                name = ("elevation", "azimuth")[axis]
                raise ValueError(f"Only the {name} {nodes[0]:g} was measured; ask for that, or add others.")
            return np.ones((*np.shape(target), 1), dtype=complex)
        return weights(
            target,
            nodes,
            self.steps[axis],
            distance=self.distance,
            wavelength=self.wavelength,
            to=self.to,
            tilt=self.tilt * axis,
            window=self.window[axis],
            centre=0.0 if axis else self.centre,
        )

    def grid(self, elevations: ArrayLike, azimuths: ArrayLike) -> Complex:
        """The field at every pair, one row for each elevation: a product of three matrices."""
        rows, azimuths = self.weights(0, np.ravel(elevations)) @ self.samples, np.ravel(azimuths)
        if azimuths.size * self.azimuths.size <= _BLOCK:
            return np.asarray(rows @ self.weights(1, azimuths).T)
        blocks = np.array_split(azimuths, azimuths.size * self.azimuths.size // _BLOCK + 1)
        return np.hstack([rows @ self.weights(1, block).T for block in blocks])

    def __call__(self, elevation: ArrayLike, azimuth: ArrayLike) -> Complex:
        """The field towards directions that broadcast against each other."""
        (up, row), (along, column) = _distinct(elevation), _distinct(azimuth)
        row, column = np.broadcast_arrays(row, column)
        if up.size * along.size <= 20 * row.size:
            return self.grid(up, along)[row, column]
        blocks = np.array_split(np.arange(row.size), row.size * self.azimuths.size // _BLOCK + 1)
        up, along = up[row.ravel()], along[column.ravel()]
        parts = [
            (self.weights(0, up[at]) @ self.samples * self.weights(1, along[at])).sum(1) for at in blocks
        ]
        return np.concatenate(parts).reshape(row.shape)


def _distinct(angles: ArrayLike) -> tuple[Real, np.ndarray]:
    values, index = np.unique(np.asarray(angles, dtype=float), return_inverse=True)
    return values, index.reshape(np.shape(angles))


def offset_path(elevation: ArrayLike, *, distance: float, offset: float) -> tuple[Real, Real]:
    """The extra path δ in metres, and the elevation α′ seen from the aperture's centre (eqs. 199–201).

    That centre lies `offset` metres below the centre of rotation.
    """
    require_between(-distance / 2, distance / 2, offset=offset)
    height = distance * np.sin(elevation) + offset
    path = np.hypot(height, distance * np.cos(elevation))
    return path - distance, np.arctan2(height, distance * np.cos(elevation))


def far_field(
    samples: ArrayLike,
    elevations: ArrayLike,
    azimuths: ArrayLike,
    *,
    distance: float,
    wavelength: float,
    to: float = np.inf,
    offset: float = 0.0,
    move_window: bool = False,
    tilt: float | None = None,
    window: tuple[float, float] = (np.inf, np.inf),
) -> Reconstruction:
    """F(α, β) = Σ Σ K(A, k(α − αₘ), λ/Δα) K(A, k(β − βₙ), λ/Δβ) F(αₘ, βₙ) (eqs. 42, 48).

    `samples` are reduced fields at `distance` metres, one row for each elevation; angles are radians
    in equal steps. The result is the field at the radius `to`. It holds at any azimuth for a beam near
    zero elevation, and at any elevation for one near zero azimuth: the azimuth weights are those of
    eq. 49 for the elevation `tilt`, by default the middle of the cuts. A single cut is left as it is
    in elevation, which is right if the antenna's height is already in its far zone.

    `offset` is the distance of the aperture's centre below the centre of rotation, and `window` a
    height and a width that enclose the antenna (see `weights`), all in metres. The samples are moved to
    a sphere about the aperture (eqs. 199–201), whose radius is √(r² − h²); the phase of the result refers to
    the aperture's centre. With `move_window` the samples stay and the window moves down to the aperture,
    and the phase refers to the centre of rotation. That serves only while the offset is small beside
    the range.

    >>> from antcore.measurement import Disc
    >>> dish, angles = Disc(1.5, 0.03), np.radians(1.1) * np.arange(-9, 10)
    >>> near = dish.field(angles[6:13, None], angles, 30)
    >>> pattern = far_field(near, angles[6:13], angles, distance=30, wavelength=0.03)
    >>> [round(float(abs(f)), 3) for f in (near[3, 9], pattern(0, 0), dish.field(0, 0))]
    [0.822, 0.961, 0.962]
    """
    curvature(distance, wavelength, to)
    up, along = (np.array(angles, dtype=float, ndmin=1) for angles in (elevations, azimuths))
    require_between(-np.pi / 2, np.pi / 2, **{"An elevation in radians": up})
    require_between(-7, 7, **{"An azimuth in radians": along})
    values = checked_samples(np.atleast_2d(samples), up, along)
    rise = even_step(up, "elevations") if up.size != 1 else 0.0
    run = even_step(along, "azimuths") if along.size != 1 else 0.0
    once = np.abs(along - along[0]) < 2 * np.pi - run / 2  # a full turn may end where it began
    values, along = values[:, once], along[once]
    require_between(-distance / 2, distance / 2, offset=offset)
    if offset and not move_window:
        extra, up = offset_path(up, distance=distance, offset=offset)
        values *= (np.exp(2j * np.pi * extra / wavelength) * (1 + extra / distance))[:, None]
        distance = float(np.sqrt(distance**2 - offset**2))  # from the aperture's centre, along its normal
    centre = -offset if move_window else 0.0
    tilt = float(up[0] + up[-1]) / 2 - centre / distance if tilt is None else tilt
    require_between(-1.55, 1.55, tilt=tilt)
    return Reconstruction(values, up, along, (rise, run), distance, wavelength, to, tilt, window, centre)


def elevation_cut(field: Reconstruction, elevations: ArrayLike, azimuth: float = 0.0) -> Complex:
    """A long cut near zero azimuth, each direction with the weights of its nearest elevation (eq. 49)."""
    targets = np.asarray(elevations, dtype=float)
    nearest = field.elevations[np.abs(targets[..., None] - field.elevations).argmin(axis=-1)]
    found = np.empty(targets.shape, dtype=complex)
    for tilt in np.unique(nearest):
        found[nearest == tilt] = replace(field, tilt=tilt)(targets[nearest == tilt], azimuth)
    return found


def fixed_weight_cut(field: Reconstruction, elevation: float, azimuths: ArrayLike) -> Real:
    """The magnitude of an azimuth cut between two measured ones, from the weights of the nearer.

    The cuts are re-phased for a fictitious offset r₁(α − α₁), which must leave the antenna inside the
    window: the reach is ±(T − D)/2r₁ (eqs. 205–207). Calling `field` itself has no such limit.
    """
    nearest = field.elevations[np.abs(field.elevations - elevation).argmin()]
    offset = field.distance * (elevation - nearest)
    extra, _ = offset_path(field.elevations, distance=field.distance, offset=offset)
    shifted = field.samples * np.exp(2j * np.pi * extra / field.wavelength)[:, None]
    return np.abs(replace(field, samples=shifted)(nearest, azimuths))


def line_far_field(
    samples: ArrayLike,
    nodes: ArrayLike,
    *,
    distance: float,
    wavelength: float,
    to: float = np.inf,
    sines: bool = False,
) -> Callable[[ArrayLike], Complex]:
    """F(β) = Σ K(A, k(β − βₙ), λ/Δβ) F(βₙ) from one cut, at any angle (eqs. 107, 118).

    With `sines`, nodes and targets are u = sin β, and A becomes A(1 − u₁²) for the node u₁ nearest to
    the target (eqs. 14, 15). Away from the normal that is the less accurate form.
    """
    require_positive(distance=distance, wavelength=wavelength)
    grid = np.array(nodes, dtype=float)
    step, values = even_step(grid, "nodes"), checked_samples(samples, grid)
    if not sines:
        field = far_field(values, 0, grid, distance=distance, wavelength=wavelength, to=to)
        return lambda angle: field(0, angle)

    def against_sine(sine: ArrayLike) -> Complex:
        require_finite(sine=sine)
        apart = np.asarray(sine, dtype=float)[..., None] - grid
        nearest = grid[np.abs(apart).argmin(axis=-1, keepdims=True)]
        quadratic = curvature(distance, wavelength, to) * (1 - nearest**2)
        return coefficient(quadratic, 2 * np.pi / wavelength * apart, wavelength / step) @ values

    return against_sine
