"""Amplitude tapers that trade beamwidth for side lobes (lecture 17). The largest weight is always 1."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from antcore.checks import require_between, require_count, require_positive
from antcore.units import Real


def _ratio(sidelobe_db: float) -> float:
    """R, the main beam over a side lobe, in field."""
    if not -250 <= sidelobe_db < 0:
        raise ValueError(f"sidelobe_db is {sidelobe_db:g}; it must be negative, such as -30, down to -250.")
    return 10 ** (-sidelobe_db / 20)


def chebyshev_polynomial(order: int, x: ArrayLike) -> Real:
    """Tₙ(x) on the whole real axis.

    >>> chebyshev_polynomial(3, [-2, 0.5, 1]).round(9).tolist()
    [-26.0, -1.0, 1.0]
    """
    require_count(0, order=order)
    x = np.asarray(x, dtype=float)
    outside = np.sign(x) ** order * np.cosh(order * np.arccosh(np.maximum(np.abs(x), 1)))
    return np.where(np.abs(x) > 1, outside, np.cos(order * np.arccos(np.clip(x, -1, 1))))


@dataclass(frozen=True)
class Chebyshev:
    """Dolph's line of `count` elements, whose factor is T_{N−1}(x₀ cos(χ/2)), with equal side lobes.

    >>> round(Chebyshev(8, -30).scale, 6)
    1.180659
    """

    count: int
    sidelobe_db: float

    def __post_init__(self) -> None:
        require_count(2, count=self.count)
        _ratio(self.sidelobe_db)

    @property
    def scale(self) -> float:
        """x₀, the point of the polynomial that the beam's peak maps to."""
        return float(np.cosh(np.arccosh(_ratio(self.sidelobe_db)) / (self.count - 1)))

    @property
    def largest_spacing(self) -> float:
        """The spacing in wavelengths beyond which a grating lobe rises over the side lobes at broadside."""
        return float(np.arccos(-1 / self.scale) / np.pi)

    @property
    def weights(self) -> Real:
        """The currents: the discrete Fourier transform of `count` samples of the factor."""
        m = np.arange(self.count)
        centring = np.exp(1j * np.pi * m * (self.count - 1) / self.count)
        weights = np.fft.fft(self.factor(2 * np.pi * m / self.count) * centring).real
        weights = weights + weights[::-1]
        return weights / weights.max()

    def factor(self, chi: ArrayLike) -> Real:
        """The array factor, 1 at the peak, against the phase step χ between neighbours."""
        x = self.scale * np.cos(np.asarray(chi) / 2)
        return chebyshev_polynomial(self.count - 1, x) / _ratio(self.sidelobe_db)

    def beamwidth(self, spacing: float = 0.5) -> float | None:
        """Half-power width at broadside in radians; None if the half-power points are not visible."""
        require_positive(spacing=spacing)
        x = np.cosh(np.arccosh(_ratio(self.sidelobe_db) / np.sqrt(2) + 0j) / (self.count - 1)).real
        sine = np.arccos(x / self.scale) / (np.pi * spacing)
        return float(2 * np.arcsin(sine)) if sine <= 1 else None


def dolph_chebyshev(count: int, sidelobe_db: float) -> Real:
    """Weights for the narrowest beam whose side lobes all stand at `sidelobe_db` (negative).

    >>> dolph_chebyshev(8, -30)[:4].round(5).tolist()
    [0.26222, 0.51875, 0.81196, 1.0]
    """
    require_count(count=count)
    _ratio(sidelobe_db)
    return np.ones(1) if count == 1 else Chebyshev(int(count), sidelobe_db).weights


def taylor_taper(sidelobe_db: float, *, nbar: int | None = None) -> Callable[[Real], Real]:
    """Taylor's distribution on −1…1, of mean 1: `nbar` − 1 lobes near `sidelobe_db`, then falling ones.

    By default n̄ is the least whole number above 2A² + ½, below which the design misses its level.
    """
    a = np.arccosh(_ratio(sidelobe_db)) / np.pi
    nbar = max(2, int(np.ceil(2 * a**2 + 0.5))) if nbar is None else nbar
    require_count(nbar=nbar)
    require_between(1, 200, nbar=nbar)
    m = np.arange(1, nbar)
    nulls_squared = nbar**2 * (a**2 + (m - 0.5) ** 2) / (a**2 + (nbar - 0.5) ** 2)
    moved = 1 - m[:, None] ** 2 / nulls_squared
    uniform = 1 - (m[:, None] / m) ** 2 + np.eye(len(m))
    series = (-1.0) ** (m + 1) * np.prod(moved / uniform, axis=1)
    return lambda s: 1 + np.cos(np.pi * np.multiply.outer(s, m)) @ series


def taylor(count: int, sidelobe_db: float, *, nbar: int | None = None) -> Real:
    """Taylor's distribution sampled at the middles of `count` equal cells."""
    require_count(count=count)
    weights = taylor_taper(sidelobe_db, nbar=nbar)((2 * np.arange(count) + 1) / count - 1)
    return weights / weights.max()


def binomial(count: int) -> Real:
    """Binomial weights, which leave no side lobe up to half-wave spacing.

    >>> (6 * binomial(5)).round(9).tolist()
    [1.0, 4.0, 6.0, 4.0, 1.0]
    """
    require_count(count=count)
    n = np.arange(count)
    logarithm = -gammaln(n + 1) - gammaln(count - n)
    return np.exp(logarithm - logarithm.max())


def cosine_taper(pedestal: float = 0.0, *, power: float = 1.0) -> Callable[[Real], Real]:
    """p + (1 − p) cosⁿ(πs/2) on −1…1, where the pedestal p is the field at the edge."""
    require_between(0, 1, pedestal=pedestal)
    require_positive(power=power)
    return lambda s: pedestal + (1 - pedestal) * np.abs(np.cos(np.pi * s / 2)) ** power


def tapered(positions: ArrayLike, taper: Callable[[Real], ArrayLike], *, radial: bool = False) -> Real:
    """Weights for any layout from a taper on −1…1: its product along the axes, or its value by radius.

    The aperture reaches half a mean spacing beyond the outermost elements.
    """
    positions = np.asarray(positions, dtype=float)
    offsets = positions - (positions.min(axis=0) + positions.max(axis=0)) / 2
    extents = np.ptp(offsets, axis=0)
    offsets, extents = offsets[:, extents > 1e-9], extents[extents > 1e-9]
    if not len(extents):
        return np.ones(len(positions))
    spacing = (np.prod(extents) / len(positions)) ** (1 / len(extents))
    if radial:
        radii = np.linalg.norm(offsets, axis=1)
        weights = np.asarray(taper(radii / (radii.max() + spacing / 2)), dtype=float)
    else:
        gaps = [
            extent / (len(np.unique(x.round(9))) - 1) for x, extent in zip(offsets.T, extents, strict=True)
        ]
        weights = np.prod([np.asarray(taper(s)) for s in (2 * offsets / (extents + gaps)).T], axis=0)
    return weights / np.abs(weights).max()


def taper_efficiency(weights: ArrayLike) -> float:
    """(Σ|w|)²/(NΣ|w|²): the share of a uniform array's directivity that is kept (Erokhin, eq. 3.56)."""
    amplitudes = np.abs(np.ravel(weights))
    require_positive(**{"The largest weight": amplitudes.max()})
    return float(amplitudes.mean() ** 2 / np.mean(amplitudes**2))
