"""Where the elements stand (lecture 17): rows (x, y, z) in wavelengths, centred on the origin.

Lines lie along x and planes in z = 0, so z is the normal.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_count, require_non_negative, require_positive
from antcore.units import Real


def _in_plane(x: ArrayLike, y: ArrayLike) -> Real:
    return np.stack(np.broadcast_arrays(x, y, 0.0), axis=-1).reshape(-1, 3)


def line(count: int, spacing: float = 0.5) -> Real:
    """Equally spaced elements along x.

    >>> line(3)[:, 0].tolist()
    [-0.5, 0.0, 0.5]
    """
    require_count(count=count)
    require_positive(spacing=spacing)
    return _in_plane(spacing * (np.arange(count) - (count - 1) / 2), 0.0)


def rectangular(columns: int, rows: int, spacing: float = 0.5, *, row_spacing: float | None = None) -> Real:
    """A lattice with `columns` along x, listed row by row: its weights are `np.outer(along_y, along_x)`."""
    require_count(columns=columns, rows=rows)
    y = line(rows, spacing if row_spacing is None else row_spacing)[:, :1]
    return _in_plane(line(columns, spacing)[:, 0], y)


def triangular(columns: int, rows: int, spacing: float = 0.5) -> Real:
    """An equilateral lattice: rows √3/2 spacings apart, every other one moved by half a spacing."""
    positions = rectangular(columns, rows, spacing, row_spacing=spacing * np.sqrt(3) / 2)
    positions[:, 0] += spacing / 2 * (np.arange(len(positions)) // columns % 2)
    return positions - positions.mean(axis=0)


def ring(count: int, spacing: float = 0.5) -> Real:
    """Elements round a circle, with the chord `spacing` between neighbours."""
    require_count(2, count=count)
    require_positive(spacing=spacing)
    points = spacing / (2 * np.sin(np.pi / count)) * np.exp(2j * np.pi * np.arange(count) / count)
    return _in_plane(points.real, points.imag)


def sunflower(count: int, spacing: float = 0.5) -> Real:
    """A disc filled by the golden-angle spiral, `spacing`² to each element: no period, no grating lobe."""
    require_count(count=count)
    require_positive(spacing=spacing)
    n = np.arange(count)
    points = spacing * np.sqrt((n + 0.5) / np.pi) * np.exp(1j * np.pi * (3 - np.sqrt(5)) * n)
    return _in_plane(points.real, points.imag)


def density_tapered(count: int, size: float, taper: Callable[[Real], ArrayLike]) -> Real:
    """A line whose density imitates `taper`, a function on −1…1, over the length `size` (Erokhin, §3.9).

    The area under the taper is cut into equal slices, and an element stands at each slice's centroid.

    >>> density_tapered(2, 4, np.ones_like)[:, 0].round(9).tolist()
    [-1.0, 1.0]
    """
    require_count(count=count)
    require_positive(size=size)
    edges = np.linspace(-1, 1, 8001)
    middles = (edges[1:] + edges[:-1]) / 2
    density = np.broadcast_to(np.asarray(taper(middles), dtype=float), middles.shape)
    require_non_negative(taper=density)
    require_positive(**{"The area under the taper": density.sum()})
    area, moment = np.cumsum(np.pad([density, density * middles], ((0, 0), (1, 0))), axis=1) / density.sum()
    return _in_plane(size / 2 * count * np.diff(np.interp(np.linspace(0, 1, count + 1), area, moment)), 0.0)


def thinned(positions: ArrayLike, keep: ArrayLike, *, seed: int | np.random.Generator) -> Real:
    """The elements that survive when each is kept with the probability `keep`; at least one does.

    One probability for each element, such as a taper, thins the edges more than the middle.
    """
    positions, keep = np.asarray(positions, dtype=float), np.asarray(keep, dtype=float)
    require_between(0, 1, keep=keep)
    margin = keep - np.random.default_rng(seed).random(len(positions))
    return positions[(margin > 0) | (margin == margin.max())]


def grating_lobes(
    spacing: float,
    *,
    beam: tuple[float, float] = (0.0, 0.0),
    lattice: str = "line",
    row_spacing: float | None = None,
    reach: float = 1.0,
) -> Real:
    """Rows (u, v) of the copies of a beam at `beam` = (u₀, v₀), nearest first (Erokhin, eq. 3.23).

    `lattice` is "line", "rectangular" or "triangular". Copies within `reach` of the normal are listed:
    1 gives the visible ones. On a line only u matters, and v is given as 0.

    >>> grating_lobes(0.8, beam=(0.5, 0)).tolist()
    [[-0.75, 0.0]]
    """
    pitch = spacing if row_spacing is None else row_spacing
    require_positive(spacing=spacing, row_spacing=pitch, reach=reach)
    cells = {
        "line": [[spacing, 0], [0, 1]],
        "rectangular": [[spacing, 0], [0, pitch]],
        "triangular": [[spacing, 0], [spacing / 2, spacing * np.sqrt(3) / 2]],
    }
    if lattice not in cells:
        raise ValueError(f"lattice is {lattice!r}; it must be one of {', '.join(cells)}.")
    order = int(np.ceil(max(spacing, pitch) * (reach + np.hypot(*beam))))
    require_between(0, 500, **{"The highest order of grating lobe": order})
    m = np.arange(-order, order + 1)
    orders = _in_plane(m, 0 if lattice == "line" else m[:, None])[:, :2]
    shifts = orders[orders.any(axis=1)] @ np.linalg.inv(np.array(cells[lattice])).T
    lobes = shifts[np.argsort(np.hypot(*shifts.T), kind="stable")]
    lobes += (beam[0], 0.0) if lattice == "line" else beam
    return lobes[np.hypot(*lobes.T) <= reach + 1e-12]
