"""Arrays that form several beams, or process what they receive (lecture 24).

Time factor e^(+jωt); lengths in wavelengths; θ from the normal.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.arrays.factor import direction
from antcore.arrays.uniform import uniform_factor
from antcore.checks import require_count, require_positive
from antcore.units import Complex, Real


@dataclass(frozen=True)
class Butler:
    """A lossless network that gives each of its 2ᵖ `ports` a beam of the whole line (Erokhin, §9.3).

    >>> Butler(8).hybrids, np.degrees(Butler(4).directions()).round(1).tolist()
    (12, [-48.6, -14.5, 14.5, 48.6])
    """

    ports: int

    def __post_init__(self) -> None:
        require_count(2, ports=self.ports)
        if np.log2(self.ports) % 1:
            raise ValueError(f"ports is {self.ports}; it must be a power of two, such as 4, 8 or 16.")

    @property
    def lags(self) -> Real:
        """ψ between neighbours for each port: the odd multiples of π/N, rising."""
        return (2 * np.arange(self.ports) + 1 - self.ports) * np.pi / self.ports

    @property
    def matrix(self) -> Complex:
        """The elements' currents, one row for each port. It is unitary."""
        return np.exp(-1j * np.outer(self.lags, np.arange(self.ports))) / np.sqrt(self.ports)

    @property
    def hybrids(self) -> int:
        """(N/2) log₂N, the number of hybrid junctions."""
        return round(self.ports / 2 * np.log2(self.ports))

    @property
    def crossover(self) -> float:
        """The field where neighbouring beams cross, over their peak: 1/[N sin(π/2N)]."""
        return float(uniform_factor(self.ports, np.pi / self.ports) / self.ports)

    def directions(self, spacing: float = 0.5) -> Real:
        """The directions of the beams that lie in real space, rising."""
        require_positive(spacing=spacing)
        sines = self.lags / (2 * np.pi * spacing)
        return np.arcsin(sines[np.abs(sines) <= 1])

    def patterns(self, theta: ArrayLike, spacing: float = 0.5) -> Real:
        """The beams' fields, 1 at their peaks, one row for each port."""
        require_positive(spacing=spacing)
        chi = np.add.outer(-self.lags, 2 * np.pi * spacing * np.sin(theta))
        return uniform_factor(self.ports, chi) / self.ports


def mills_cross(count: int, spacing: float, theta: ArrayLike, phi: ArrayLike = 0.0) -> Real:
    """The output of two crossed lines, ¼[(fₓ + f_y)² − (fₓ − f_y)²] = fₓf_y (Erokhin, eq. 9.15).

    It is a power, 1 on the beam, yet has the shape of a filled square's field, negative lobes included.
    """
    require_positive(spacing=spacing)
    arms = uniform_factor(count, 2 * np.pi * spacing * direction(theta, phi)[..., :2]) / count
    return arms.prod(axis=-1)


def van_atta(count: int, spacing: float, arrival: float, theta: ArrayLike) -> Real:
    """The field, 1 at its peak, sent back by a line whose mirror-image elements are joined by equal cables.

    The swap reverses the phase slope of a wave from `arrival`, so the beam points there (Erokhin, §9.4.1).
    """
    require_positive(spacing=spacing)
    return uniform_factor(count, 2 * np.pi * spacing * (np.sin(theta) - np.sin(arrival))) / count
