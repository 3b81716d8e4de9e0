"""The rules that turn known excitations and their patterns into new ones (lecture 9).

D(z) = ½ ∫ F(y) e^(−izy) dy throughout, with the time factor e^(−iωt).
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_count, require_finite, require_positive
from antcore.quadrature import Function, evaluate, fourier_transform, gauss_legendre
from antcore.synthesis.design import Design
from antcore.synthesis.desired import Pattern
from antcore.synthesis.exact import from_excitation
from antcore.units import Complex, Real


@dataclass(frozen=True)
class Pair:
    """An excitation and its pattern. `edges` are, rising, F's two ends and its jumps and kinks between.

    A rule may carry F beyond −1…1; then the pair no longer `fits` the line. Pairs can be added,
    subtracted and multiplied by numbers.

    >>> half = Pair.uniform().scaled(0.5)
    >>> triangle = 0.25 * half.times(half)
    >>> triangle.excitation([0, 0.5]).real.round(9).tolist(), triangle.fits
    ([0.5, 0.25], True)
    """

    function: Function
    transform: Pattern
    edges: tuple[float, ...] = (-1.0, 1.0)

    __array_ufunc__ = None  # so that a NumPy number times a pair is a pair

    @staticmethod
    def uniform() -> "Pair":
        """F = 1 and D = sin z / z."""
        return Pair(np.ones_like, lambda z: np.sinc(z / np.pi))

    @staticmethod
    def of(excitation: Function, edges: ArrayLike = (-1.0, 1.0)) -> "Pair":
        """Any excitation between the first and last of `edges`, with its pattern found by quadrature."""
        require_finite(edges=edges)
        points = np.unique(np.asarray(edges, dtype=float))
        if points.size < 2:
            raise ValueError(f"edges is {points.tolist()}; give at least the two ends.")
        middle, half = (points[-1] + points[0]) / 2, (points[-1] - points[0]) / 2
        unit = fourier_transform(
            lambda x: excitation(middle + half * x), breaks=(points[1:-1] - middle) / half
        )
        return Pair(excitation, lambda z: half * np.exp(-1j * z * middle) * unit(half * z), tuple(points))

    def excitation(self, y: ArrayLike) -> Complex:
        """F(y); 0 beyond its ends."""
        y = np.asarray(y, dtype=float)
        return (self._within(y) * ((self.edges[0] <= y) & (y <= self.edges[-1])))[()]

    def _within(self, y: Real) -> Complex:
        return evaluate(self.function, np.clip(y, self.edges[0], self.edges[-1]))

    def pattern(self, z: ArrayLike) -> Complex:
        """D(z)."""
        return evaluate(self.transform, np.asarray(z, dtype=float))[()]

    @property
    def fits(self) -> bool:
        """Whether F lies within the line, −1…1."""
        return bool(max(-self.edges[0], self.edges[-1]) <= 1 + 1e-12)

    def design(self, size: float) -> Design:
        """The part of F that lies on a line of `size` wavelengths, with D as its desired pattern."""
        inner = [edge for edge in self.edges if abs(edge) < 1]
        return from_excitation(self.excitation, size, desired=self.pattern, breaks=inner)

    def steered(self, shift: float) -> "Pair":
        """F·e^(i·shift·y) radiates D(z − shift) (Malekhanov, eq. 9.1)."""
        require_finite(shift=shift)
        return Pair(
            lambda y: self.excitation(y) * np.exp(1j * shift * y),
            lambda z: self.pattern(z - shift),
            self.edges,
        )

    def moved(self, offset: float) -> "Pair":
        """F(y − offset) radiates D·e^(−iz·offset)."""
        require_finite(offset=offset)
        return Pair(
            lambda y: self._within(y - offset),
            lambda z: self.pattern(z) * np.exp(-1j * z * offset),
            tuple(edge + offset for edge in self.edges),
        )

    def scaled(self, factor: float) -> "Pair":
        """F(y/a)/a, which is a = `factor` times as long, radiates D(az)."""
        require_positive(factor=factor)
        return Pair(
            lambda y: self._within(y / factor) / factor,
            lambda z: self.pattern(factor * z),
            tuple(edge * factor for edge in self.edges),
        )

    def derivative(self, order: int = 1) -> "Pair":
        """(−iy)ⁿ F radiates the n-th derivative of D (eq. 9.3)."""
        require_count(0, order=order)
        return Pair.of(lambda y: (-1j * y) ** order * self.excitation(y), self.edges)

    def convolved(self, other: "Pair") -> "Pair":
        """F₁F₂ radiates the convolution (1/π) ∫ D₁(t) D₂(z − t) dt."""
        low, high = max(self.edges[0], other.edges[0]), min(self.edges[-1], other.edges[-1])
        if low >= high:
            return 0 * self
        edges = np.clip([*self.edges, *other.edges], low, high)
        return Pair.of(lambda y: self.excitation(y) * other.excitation(y), edges)

    def times(self, other: "Pair") -> "Pair":
        """The convolution ½ ∫ F₁(t) F₂(y − t) dt, as long as both together, radiates D₁D₂.

        It is exact for excitations that turn by less than about 100 radians between edges.
        """
        nodes, weights = gauss_legendre(48)
        mine, theirs = np.array(self.edges), np.array(other.edges)

        def convolution(y: Real) -> Complex:
            cuts = np.hstack([np.broadcast_to(mine, (y.size, mine.size)), y.reshape(-1, 1) - theirs])
            low, high = np.maximum(mine[0], cuts[:, -1:]), np.minimum(mine[-1], cuts[:, [mine.size]])
            cuts = np.clip(np.sort(cuts), low, high)
            half = np.diff(cuts) / 2
            rows, panels = np.nonzero(half)
            t = cuts[rows, panels, None] + half[rows, panels, None] * (1 + nodes)
            values = np.zeros(half.shape, dtype=complex)
            values[rows, panels] = (
                self.excitation(t) * other.excitation(y.reshape(-1, 1)[rows] - t)
            ) @ weights
            return (values * half).sum(axis=1).reshape(y.shape) / 2

        edges = np.unique(np.add.outer(mine, theirs))
        return Pair(convolution, lambda z: self.pattern(z) * other.pattern(z), tuple(edges))

    def mirrored(self) -> "Pair":
        """F(−y) radiates D(−z): so an even F has an even pattern, and an odd F an odd one (eq. 9.8)."""
        edges = tuple(-edge for edge in reversed(self.edges))
        return Pair(lambda y: self.function(-y), lambda z: self.pattern(-z), edges)

    def __add__(self, other: "Pair") -> "Pair":
        joints = list({self.edges[-1]} & {other.edges[0]} | {self.edges[0]} & {other.edges[-1]})

        def function(y: Real) -> Complex:
            # Where two excitations meet end to end, the shared point takes their mean.
            return (self.excitation(y) + other.excitation(y)) / (1 + np.isin(y, joints))

        edges = tuple(sorted({*self.edges, *other.edges}))
        return Pair(function, lambda z: self.pattern(z) + other.pattern(z), edges)

    def __rmul__(self, number: complex) -> "Pair":
        return Pair(lambda y: number * self.excitation(y), lambda z: number * self.pattern(z), self.edges)

    def __sub__(self, other: "Pair") -> "Pair":
        return self + -1 * other


def split_beam(phase: float) -> Pair:
    """Halves with the phases +ψ on y < 0 and −ψ on y > 0, radiating sinc(z/2)·cos(z/2 + ψ) (eq. 9.9).

    ψ = 0 gives the sum beam, and ψ = π/2 the difference beam.
    """
    require_finite(phase=phase)
    return Pair(
        lambda y: np.exp(-1j * phase * np.where(y < 0, -1, 1)),
        lambda z: np.sinc(z / (2 * np.pi)) * np.cos(z / 2 + phase),
        (-1.0, 0.0, 1.0),
    )
