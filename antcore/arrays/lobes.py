"""Finding an array's beam and highest side lobe over all real directions.

The factor of a line depends on one direction cosine and that of a plane on two. The search runs in
those cosines, so a line's cone and a plane's mirror image each count as one lobe.
"""

from itertools import product

import numpy as np

from antcore.arrays.elements import Cosine, Element, isotropic
from antcore.arrays.factor import array_factor, direct_sum, direction, grid_factor, principal_axes
from antcore.search import crests
from antcore.units import Complex, Real

_SAMPLES_PER_LOBE = 4
_MOST_SAMPLES = 4_000_000
_NOISE = 1e-8  # of Σ|w|: a lower crest is rounding, not a lobe


def frame_of(positions: Real) -> tuple[Real, int]:
    """An orthonormal frame whose first rows span the array, and how many of them do (at least one)."""
    axes = principal_axes(positions)
    rank = len(axes)
    for _ in range(3 - rank):
        rest = np.eye(3) - axes.T @ axes
        freest = rest[np.argmax(rest.diagonal())]
        axes = np.vstack([axes, freest / np.linalg.norm(freest)])
    return axes, max(rank, 1)


def _height(cosines: Real) -> Real:
    """What is left of a unit vector; exactly zero on the horizon and beyond."""
    square = 1 - np.einsum("...i,...i", cosines, cosines)
    return np.sqrt(np.where(square > 1e-15, square, 0))


class LobeSearch:
    """The field's magnitude as a function of the cosines (…, rank) along the array's own axes."""

    def __init__(self, positions: Real, weights: Complex, element: Element, aim: Real) -> None:
        self.frame, self.rank = frame_of(positions)
        self.positions, self.weights, self.element, self.aim = positions, weights, element, aim
        self.points = self.frame[: self.rank] @ (positions - positions.mean(axis=0)).T
        self.level_plane = bool(np.ptp(positions[:, 2]) < 1e-12)
        self.steps = 1 / (_SAMPLES_PER_LOBE * np.ptp(self.points, axis=1) + 16)
        if (2 / self.steps[0] if self.rank == 1 else 4 / self.steps.min() ** 2) > _MOST_SAMPLES:
            raise ValueError(
                f"The array is {np.ptp(self.points):g} wavelengths across, too large to search for lobes "
                "in every direction (about 240 is the limit); take a cut instead."
            )

    def beam_and_sidelobe(self) -> tuple[Real, float, float | None]:
        """The beam's direction and field, and the field of the highest other lobe."""
        cosines, levels = self._sphere_crests() if self.rank == 3 else self._flat_crests()
        order = np.argsort(-levels)
        order = order[levels[order] > _NOISE * np.abs(self.weights).sum()]
        if not len(order):
            raise ValueError("The elements cancel in every direction; change the weights or the positions.")
        cosines, levels = cosines[order], levels[order]
        chosen = np.arange(len(order)) < min(10, np.sum(levels >= 0.8 * levels[:3][-1]))
        distances = np.linalg.norm(cosines - self.frame[: self.rank] @ self.aim, axis=1)
        chosen[np.argmin(distances)] = True
        cosines, levels = self._climb(cosines[chosen], self.steps / 2, 6)
        tied = levels >= levels.max() * (1 - 1e-3)  # grating lobes: the beam is the one that was aimed
        main = np.argmin(np.where(tied, distances[chosen], np.inf))
        top, (peak,) = self._climb(cosines[main : main + 1], self.steps / 128, 6)
        aimed = self._visible(self.frame[: self.rank] @ self.aim)[None]
        if self._level(aimed)[0] >= peak * (1 - 1e-12):
            top = aimed  # the exact direction, where rounding blurs a flat top
        others = levels[(np.abs(cosines - cosines[main]) > self.steps).any(axis=1) & self.points.any()]
        beams, merits = self._lift(top)
        return (
            beams[np.argmax(merits), 0],
            float(peak),
            float(min(others.max(), peak)) if len(others) else None,
        )

    def _visible(self, cosines: Real) -> Real:
        length = np.sqrt(np.einsum("...i,...i", cosines, cosines))[..., None]
        return cosines / (length if self.rank == 3 else np.maximum(length, 1))

    def _lift(self, cosines: Real) -> tuple[Real, Real]:
        """The directions (k, …, 3) that share these cosines, and the element's field along each.

        A slight lean towards the aim settles ties.
        """
        rest = self.frame[self.rank :]
        if self.rank == 1:
            turn = np.arctan2(*(rest @ self.aim)[::-1]) + np.arange(12) * np.pi / 6
            turn = np.append(turn, np.arange(4) * np.pi / 2)
            across = np.stack([np.cos(turn), np.sin(turn)], axis=1) @ rest
        else:
            across = np.vstack([rest, -rest]) if self.rank == 2 else np.zeros((1, 3))
        along = np.inner(self.frame[: self.rank].T, cosines)
        parts = along[:, None] + np.multiply.outer(across.T, _height(cosines))
        beams = np.moveaxis(parts, 0, -1)  # each component stays in one piece, which is quicker
        return beams, np.abs(self.element(beams)) * (1 + 1e-10 * (np.einsum("i,i...", self.aim, parts) - 1))

    def _strongest(self, cosines: Real) -> Real:
        """The element's greatest field among the directions that share these cosines."""
        if self.element is isotropic:
            return np.ones(cosines.shape[:-1])
        if isinstance(self.element, Cosine) and self.level_plane:
            return _height(cosines) ** self.element.exponent
        return self._lift(self._visible(cosines))[1].max(axis=0)

    def _level(self, cosines: Real) -> Real:
        factor = direct_sum(self.points, self.weights, cosines.reshape(-1, self.rank).T)
        return np.abs(factor).reshape(cosines.shape[:-1]) * self._strongest(cosines)

    def _climb(self, cosines: Real, steps: Real, rounds: int) -> tuple[Real, Real]:
        """Move each point to its highest neighbour, halving the stride each round."""
        moves = np.array(list(product((0, -1, 1), repeat=self.rank))) * steps
        each = np.arange(len(cosines))
        for halvings in range(rounds):
            stride = moves / 2**halvings
            trials = self._visible(cosines[:, None] + stride)
            here, step = (np.exp(2j * np.pi * (c @ self.points)) for c in (cosines, stride))
            factor = (here * self.weights) @ step.T
            held = (trials != cosines[:, None] + stride).any(axis=-1)  # by the horizon
            if held.any():
                factor[held] = direct_sum(self.points, self.weights, trials[held].T)
            levels = np.abs(factor) * self._strongest(trials)
            cosines = trials[each, levels.argmax(axis=1)]
        return cosines, levels.max(axis=1)

    def _flat_crests(self) -> tuple[Real, Real]:
        """Crests of a line or plane: those of an even grid, and the lobes that the horizon cuts."""
        axes = [step * np.arange(-round(1 / step) - 2, round(1 / step) + 3) for step in self.steps]
        grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        levels = np.abs(grid_factor(self.points, self.weights, self.steps, grid.shape[:-1]))
        levels *= self._strongest(grid)
        tops = crests(levels)
        seen = np.linalg.norm(grid[tops], axis=-1) <= 1

        count = 2 if self.rank == 1 else 4 * round(np.pi / 2 / self.steps.min())
        rim = direction(np.pi / 2, 2 * np.pi * np.arange(count) / count)[:, : self.rank]
        rings = np.stack([rim, rim * (1 - self.steps.min() / 8)])
        edge, inside = self._strongest(rings)
        if edge.max() > 1e-6:
            factor = np.abs(array_factor(self.positions, self.weights, rings @ self.frame[: self.rank]))
            edge, inside = factor * [edge, inside]
        rising = edge >= inside
        if self.rank == 2:
            rising &= (edge >= np.roll(edge, 1)) & (edge >= np.roll(edge, -1))
        return np.vstack([grid[tops][seen], rim[rising]]), np.append(levels[tops][seen], edge[rising])

    def _sphere_crests(self) -> tuple[Real, Real]:
        rows = round(np.pi / self.steps.min())
        theta, phi = np.arange(-1, rows + 1) + 0.5, np.arange(-1, 2 * rows + 1)  # one more all round
        grid = direction(theta[:, None] * np.pi / rows, phi * np.pi / rows)
        levels = np.abs(array_factor(self.positions, self.weights, grid) * self.element(grid))
        tops = crests(levels)
        return grid[tops] @ self.frame.T, levels[tops]
