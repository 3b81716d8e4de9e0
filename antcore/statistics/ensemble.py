"""Seeded realisations of a line source with random errors. Time factor e^(−iωt)."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_between, require_count, require_non_negative
from antcore.quadrature import Function, evaluate, gauss_legendre
from antcore.statistics.errors import Errors
from antcore.tapers import as_taper
from antcore.units import Complex, Real

Single = NDArray[np.float32]

SMALLEST_RADIUS = 0.002
LARGEST_REACH = 4000.0
MOST_VALUES = 20_000_000

_SECTIONS_PER_RADIUS = 6
_MOST_SECTIONS = 2048


class Ensemble:
    """`count` antennas built with the same intended `excitation` and independent `errors`.

    Patterns may be asked for up to abs(z) = `reach`. The line is cut into sections much shorter than
    the correlation radius and than the fastest wave along it, each with its own error; the mean pattern
    is then within about 1 % of the continuous one. The errors' share of a pattern is summed in single
    precision. With the same `seed`, a change of variance only rescales the same errors.

    >>> trials = Ensemble(Errors(variance=1, radius=0.2), count=4000, seed=1)
    >>> round(float(trials.power(0.0).mean()), 2)
    0.46
    """

    def __init__(
        self,
        errors: Errors,
        excitation: Function | None = None,
        *,
        count: int = 200,
        seed: int = 0,
        reach: float = 40.0,
    ) -> None:
        require_count(count=count)
        require_count(0, seed=seed)
        require_between(0, LARGEST_REACH, reach=reach)
        if errors.radius < SMALLEST_RADIUS:
            raise ValueError(f"radius is {errors.radius:g}; realisations need {SMALLEST_RADIUS} or more.")
        wanted = max(2 * _SECTIONS_PER_RADIUS / errors.radius, 1.2 * reach, 64)
        sections = min(32 * int(np.ceil(wanted / 32)), _MOST_SECTIONS)
        if count * sections > MOST_VALUES:
            raise ValueError(
                f"count is {count}; this antenna allows {MOST_VALUES // sections} trials at most."
            )
        self.errors, self.count, self.seed, self.reach = errors, int(count), int(seed), reach
        #: The centres of the sections.
        self.y: Real = (2 * np.arange(sections) + 1) / sections - 1
        self._excitation = excitation or np.ones_like
        self._intended = evaluate(self._excitation, self.y[:, None] + gauss_legendre(4)[0] / sections)
        #: The largest abs(F₀).
        self.scale = float(np.abs(self._intended).max()) or 1.0
        self._ideal = as_taper(excitation).pattern

    def _draw(self, stream: int, variance: float) -> Single:
        errors = self.errors
        unit = _unit_field(errors.correlation, errors.radius, self.y.size, self.count, self.seed, stream)
        return np.float32(np.sqrt(variance)) * unit

    @property
    def phase(self) -> Real:
        """The phase errors φ in radians, one row a trial, at `y`."""
        return self._draw(0, self.errors.variance).astype(float)

    @property
    def amplitude(self) -> Real:
        """The relative amplitude errors a, one row a trial, at `y`."""
        return self._draw(1, self.errors.amplitude_variance).astype(float)

    @property
    def excitations(self) -> Complex:
        """The realised F, one row a trial, at `y`."""
        built = evaluate(self._excitation, self.y) * (1 + self.amplitude) * np.exp(1j * self.phase)
        return built + self._noise(self.errors.additive_variance)

    def _noise(self, variance: float) -> NDArray[np.complex64] | float:
        return self._draw(2, variance / 2) + 1j * self._draw(3, variance / 2) if variance else 0.0

    def _deviation(self, errors: Errors) -> NDArray[np.complex64]:
        """(1 + a)e^(iφ) − 1, which keeps its digits however small the errors."""
        phase = self._draw(0, errors.variance)
        real, imaginary = -2 * np.sin(phase / 2) ** 2, np.sin(phase)
        if errors.amplitude_variance:
            gain = self._draw(1, errors.amplitude_variance)
            real += gain * (1 + real)
            imaginary += gain * imaginary
        return _join(real, imaginary)

    def towards(self, z: ArrayLike, *, rough: bool = False) -> Callable[[float], NDArray]:
        """A function from a factor on every RMS error to the patterns at `z`, for repeated use.

        `rough` patterns are quicker: they stay in single precision, and are in units of `scale`.
        """
        z = np.asarray(z, dtype=float)
        require_between(-self.reach * (1 + 1e-12), self.reach * (1 + 1e-12), z=z)
        if z.size * max(self.count, self.y.size) > MOST_VALUES:
            raise ValueError(f"{self.count} trials at {z.size} angles are too many; ask for fewer of either.")
        flat, half = z.ravel(), 1 / self.y.size
        nodes, weights = gauss_legendre(4)
        within = (half * weights[:, None] / 2 * np.exp(-1j * half * np.outer(nodes, flat))).astype(
            np.complex64
        )
        turn = np.outer(self.y.astype(np.float32), -flat.astype(np.float32))
        waves = _join(np.cos(turn), np.sin(turn))
        sections = ((self._intended / self.scale).astype(np.complex64) @ within) * waves
        ideal = self._ideal(flat)

        def patterns(factor: float) -> NDArray:
            require_non_negative(factor=factor)
            errors = self.errors.scaled(factor)
            result = self._deviation(errors) @ sections
            if errors.additive_variance:
                noise = self._noise(errors.additive_variance / self.scale**2)
                result += noise @ (within.sum(axis=0) * waves)
            if rough:
                result += (ideal / self.scale).astype(np.complex64)
                return result.reshape(self.count, *z.shape)
            return (result.astype(complex) * self.scale + ideal).reshape(self.count, *z.shape)

        return patterns

    def pattern(self, z: ArrayLike) -> Complex:
        """R(z) of every trial, one row each."""
        return self.towards(z)(1.0)

    def power(self, z: ArrayLike) -> Real:
        """abs(R(z))² of every trial, one row each."""
        return np.abs(self.pattern(z)) ** 2


def running_mean(trials: ArrayLike) -> Real:
    """Row k is the mean of the first k + 1 rows of `trials`.

    >>> running_mean([[2.0, 0.0], [4.0, 1.0]]).tolist()
    [[2.0, 0.0], [3.0, 0.5]]
    """
    sums = np.cumsum(np.asarray(trials, dtype=float), axis=0)
    return (sums.T / np.arange(1, len(sums) + 1)).T


def _join(real: Single, imaginary: Single) -> NDArray[np.complex64]:
    result = np.empty(real.shape, dtype=np.complex64)
    result.real, result.imag = real, imaginary
    return result


@lru_cache(maxsize=4)
def _unit_field(correlation: str, radius: float, sections: int, count: int, seed: int, stream: int) -> Single:
    """Normal processes of unit variance at the sections' centres, one a row."""
    generator = np.random.default_rng([seed, stream])
    if correlation == "exponential":  # a Markov process: each section remembers only the one before
        field = generator.standard_normal((sections, count), dtype=np.float32)
        step = 2 / sections / radius
        field[1:] *= np.float32(np.sqrt(-np.expm1(-2 * step)))
        memory = np.float32(np.exp(-step))
        for before, row in zip(field[:-1], field[1:], strict=True):
            row += memory * before
        return field.T
    # A Fourier series whose period leaves the two ends uncorrelated. Low harmonics are drawn first,
    # so the same seed gives errors that change smoothly with the radius.
    spacing = 2 * np.pi / (2 + 4 * radius)
    wavenumbers = (np.arange(int(9 / radius / spacing) + 1) + 0.5) * spacing
    spectrum = np.exp(-((wavenumbers * radius) ** 2) / 4)
    turn = np.outer(wavenumbers, (2 * np.arange(sections) + 1) / sections - 1).astype(np.float32)
    heights = np.sqrt(spectrum / spectrum.sum()).astype(np.float32)[:, None, None]
    harmonics = (heights * np.stack([np.cos(turn), np.sin(turn)], axis=1)).reshape(-1, sections)
    return generator.standard_normal((len(harmonics), count), dtype=np.float32).T @ harmonics
