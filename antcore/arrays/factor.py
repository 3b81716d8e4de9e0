"""The array factor of any set of points (lecture 17). Time factor e^(+jωt), lengths in wavelengths.

Small problems are summed directly, large ones by a non-uniform fast Fourier transform (FINUFFT),
whose error stays near 10⁻¹¹ of Σ|w|.
"""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite
from antcore.units import Complex, Real

_TOLERANCE = 1e-11
_BLOCK = 2**18  # terms of the direct sum held at once
_LARGEST_GRID = 2**23  # cells of one transform, about 200 MB in all
_KERNEL = 13  # cells across the transform's kernel at this tolerance


def direction(theta: ArrayLike, phi: ArrayLike = 0.0) -> Real:
    """Unit vectors (…, 3) at `theta` from the z axis (the normal) and `phi` from the x axis.

    >>> direction(np.pi / 6).round(3).tolist()
    [0.5, 0.0, 0.866]
    """
    sine, vectors = np.sin(theta), np.empty((*np.broadcast(theta, phi).shape, 3))
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = sine * np.cos(phi), sine * np.sin(phi), np.cos(theta)
    return vectors


def checked_elements(positions: ArrayLike, weights: ArrayLike) -> tuple[Real, Complex]:
    """Positions (N, 3) and weights (N,) as arrays, or a ValueError that says what is wrong."""
    positions, weights = np.asarray(positions, dtype=float), np.asarray(weights, dtype=complex)
    if positions.ndim != 2 or positions.shape[1] != 3 or len(positions) == 0:
        raise ValueError(f"positions has shape {positions.shape}; give one row (x, y, z) for each element.")
    if weights.shape != (len(positions),):
        raise ValueError(
            f"weights has shape {weights.shape}; give one for each of {len(positions)} elements."
        )
    require_finite(position=positions, weight=weights)
    return positions, weights


def principal_axes(positions: Real) -> Real:
    """Orthonormal rows that span the array: none for a point, one for a line, two for a plane."""
    offsets = positions - positions.mean(axis=0)
    axes = np.linalg.svd(offsets, full_matrices=False)[2]
    rank = np.sum(np.ptp(offsets @ axes.T, axis=0) > 1e-12)
    extents = np.ptp(offsets, axis=0)
    if np.sum(extents > 1e-12) == rank:
        return np.eye(3)[extents > 1e-12]
    return axes[:rank]


def array_factor(
    positions: ArrayLike, weights: ArrayLike, directions: ArrayLike, *, tolerance: float = _TOLERANCE
) -> Complex:
    """Σ w exp(+j2π r̂·r) for positions (N, 3) in wavelengths and unit vectors (…, 3) (Erokhin, eq. 1.25).

    `tolerance` is the error allowed, as a share of Σ|w|; a picture needs no more than 10⁻⁶.

    >>> pair = [[-0.25, 0, 0], [0.25, 0, 0]]
    >>> abs(array_factor(pair, [1, 1], [[0, 0, 1], [1, 0, 0]])).round(12).tolist()
    [2.0, 0.0]
    """
    positions, weights = checked_elements(positions, weights)
    directions = np.asarray(directions, dtype=float)
    if directions.shape[-1:] != (3,):
        raise ValueError(f"directions has shape {directions.shape}; its last axis must hold (x, y, z).")
    require_finite(direction=directions)
    require_between(1e-14, 1e-2, tolerance=tolerance)
    flat = directions.reshape(-1, 3)
    if len(weights) * len(flat) <= 20_000 or not len(axes := principal_axes(positions)):
        return direct_sum(positions.T, weights, flat.T).reshape(directions.shape[:-1])
    # A line or a plane needs a transform in one or two dimensions only, however it is turned.
    field = _cheapest_sum(axes @ positions.T, weights, axes @ flat.T, tolerance)
    shift = positions[0] - positions[0] @ axes.T @ axes
    if shift.any():
        field *= np.exp(2j * np.pi * (flat @ shift))
    return field.reshape(directions.shape[:-1])


def grid_factor(coordinates: Real, weights: Complex, steps: ArrayLike, counts: tuple[int, ...]) -> Complex:
    """The array factor of a line or plane on an even grid of direction cosines centred on zero.

    `coordinates` has one row for each dimension. Axis i has `counts[i]` points (odd), `steps[i]` apart.
    """
    phases = 2 * np.pi * ((coordinates * np.reshape(steps, (-1, 1)) + 0.5) % 1 - 0.5)
    values, places = zip(*(np.unique(phase, return_inverse=True) for phase in phases), strict=True)
    if max(map(len, values)) <= 100 and max(counts) <= 1000:  # few rows and columns: a product of matrices
        table = np.zeros(tuple(map(len, values)), dtype=complex)
        np.add.at(table, places, weights)
        first, *second = (_powers(value, count // 2) for value, count in zip(values, counts, strict=True))
        return first @ table @ second[0].T if second else first @ table
    import finufft

    transform = getattr(finufft, f"nufft{len(counts)}d1")
    rows = np.ascontiguousarray(phases)
    return transform(*rows, np.ascontiguousarray(weights), counts, eps=_TOLERANCE, isign=1, nthreads=1)


def _powers(phases: Real, highest: int) -> Complex:
    """exp(j m phases), a row for each m from −`highest` to `highest`."""
    rising = np.cumprod(np.broadcast_to(np.exp(1j * phases), (highest, len(phases))), axis=0)
    return np.vstack([rising[::-1].conj(), np.ones(len(phases)), rising])


def direct_sum(points: Real, weights: Complex, cosines: Real) -> Complex:
    """The sum itself, unchecked, for points (d, N) and direction cosines (d, M)."""
    field = np.empty(cosines.shape[1], dtype=complex)
    block = max(1, _BLOCK // len(weights))
    for start in range(0, len(field), block):
        part = slice(start, start + block)
        field[part] = np.exp(2j * np.pi * (cosines[:, part].T @ points)) @ weights
    return field


def _cheapest_sum(points: Real, weights: Complex, cosines: Real, tolerance: float) -> Complex:
    """Choose the sum or the transform; where the transform's grid is too large, halve the directions."""
    if len(points) == 2 and (furthest := cosines[:, np.abs(cosines).sum(axis=0).argmax()]).any():
        way = furthest / np.hypot(*furthest)
        if np.abs(way[0] * cosines[1] - way[1] * cosines[0]).max() < 1e-15:  # a cut sees a plane as a line
            line, places = np.unique(way @ points, return_inverse=True)
            weights = np.bincount(places, weights.real) + 1j * np.bincount(places, weights.imag)
            points, cosines = line[None], way[None] @ cosines
    (rank, sources), targets = points.shape, cosines.shape[1]
    cycles = np.ptp(points, axis=1) * np.ptp(cosines, axis=1)
    cells = np.prod(2 * np.maximum(2 * cycles + _KERNEL, 2 * _KERNEL))
    spreading = 20_000 + (sources + targets) * (4 + _KERNEL**rank / 40)  # costs, in terms of the direct sum
    if sources * targets <= spreading + (cells if cells <= _LARGEST_GRID else _LARGEST_GRID):
        return direct_sum(points, weights, cosines)
    if cells <= _LARGEST_GRID:
        import finufft

        transform = getattr(finufft, f"nufft{rank}d3")
        rows = *np.ascontiguousarray(2 * np.pi * points), np.ascontiguousarray(weights)
        options = {"eps": tolerance, "isign": 1, "nthreads": 1, "upsampfac": 2.0}
        return transform(*rows, *np.ascontiguousarray(cosines), **options)
    widest = cosines[np.argmax(cycles)]
    lower = widest < (widest.min() + widest.max()) / 2
    field = np.empty(targets, dtype=complex)
    for half in (lower, ~lower):
        field[half] = _cheapest_sum(points, weights, cosines[:, half], tolerance)
    return field
