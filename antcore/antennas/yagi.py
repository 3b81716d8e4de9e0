"""The Yagi–Uda antenna (7.2)–(7.4): one driven dipole among parasites. Time factor e^{+jωt}."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import lines, wires
from antcore.antennas.coupling import K
from antcore.checks import require_between, require_count, require_positive
from antcore.units import Complex, Real
from antcore.validity import Checked

MOST_WAVELENGTHS = 2001


@dataclass(frozen=True)
class Sweep(Checked):
    """An antenna across a band; gains are ratios, along the boom."""

    wavelengths: Real
    impedance: Complex
    forward: Real
    backward: Real

    def vswr(self, line: float = 50.0) -> Real:
        """VSWR on a feeder of `line` ohms."""
        return lines.vswr(self.impedance, line)


@dataclass(frozen=True)
class Yagi:
    """Elements of tip-to-tip `lengths` at `positions` along the boom, which points forward.

    Lengths share the wavelength's unit: metres, or wavelengths if that is left at 1. `driven` counts
    from 0. The elements are perfect conductors in free space, and the boom carries no current.

    >>> round(Yagi([0.50, 0.47, 0.44], [0, 0.2, 0.4], 0.001).solve().impedance.real)
    31
    """

    lengths: Sequence[float]
    positions: Sequence[float]
    radius: float | Sequence[float]
    driven: int = 1

    def __post_init__(self) -> None:
        require_positive(length=self.lengths, radius=self.radius)
        require_between(1, wires.MOST_WIRES, number_of_elements=len(self.lengths))
        require_count(0, driven=self.driven)
        require_between(0, len(self.lengths) - 1, driven=self.driven)
        object.__setattr__(self, "driven", int(self.driven))
        self._arrange(max(self.lengths), "emf")

    def _scaled(self, wavelength: float) -> tuple[Real, Real, Real]:
        require_positive(wavelength=wavelength)
        arms = np.divide(self.lengths, 2 * wavelength)
        return arms, np.divide(self.positions, wavelength), np.divide(self.radius, wavelength)

    def _arrange(self, wavelength: float, method: str) -> wires.Wires:
        return wires.arrange(*self._scaled(wavelength), method=method)

    def solve(self, wavelength: float = 1.0, *, method: str = "moments") -> wires.Currents:
        """Currents, impedance and pattern for 1 V at the feed; `method` may also be "emf"."""
        voltages = np.arange(len(self.lengths)) == self.driven
        return wires.solve(*self._scaled(wavelength), voltages, method=method)

    def sweep(self, wavelengths: ArrayLike, *, method: str = "moments") -> Sweep:
        """Impedance and gains at each wavelength, much faster than solving for one after another."""
        swept = np.array(wavelengths, dtype=float).ravel()
        require_between(1, MOST_WAVELENGTHS, number_of_wavelengths=swept.size)
        require_positive(wavelength=swept)
        geometry, frequency = self._arrange(swept.min(), method), swept.min() / swept
        require_between(1e-4, wires.LONGEST_ARM, arm_in_wavelengths=geometry.arms[:, 0] * frequency.min())
        angles = K * frequency[:, None, None] * geometry.arms
        drive = np.zeros_like(angles)
        drive[:, self.driven] = np.sin(angles[:, self.driven])
        parts = min(swept.size, 1 + swept.size * geometry.arms.size**2 // 2_000_000)  # bounds the memory
        amplitudes = np.concatenate(
            [
                np.linalg.solve(geometry.swept_matrix(some), volts.reshape(some.size, -1, 1))
                for some, volts in zip(
                    np.array_split(frequency, parts), np.array_split(drive, parts), strict=True
                )
            ]
        ).reshape(angles.shape)
        current = np.sum(amplitudes * drive, axis=(1, 2))
        broadside = np.sum(amplitudes * (1 - np.cos(angles)), axis=-1)
        lead = np.exp(1j * K * np.outer(frequency, geometry.positions.real))
        forward, backward = (
            120 * np.abs(np.sum(broadside * phase, axis=-1)) ** 2 / current.real
            for phase in (lead, lead.conj())
        )
        return Sweep(swept, 1 / current, forward, backward, limits=geometry.limits(self.driven, frequency))

    def trimmed(
        self, reflector: float = 1.0, driver: float = 1.0, directors: float = 1.0, spacing: float = 1.0
    ) -> "Yagi":
        """A copy with the lengths behind, at and ahead of the feed, and all positions, so scaled."""
        require_positive(spacing=spacing)
        side = np.sign(np.subtract(self.positions, self.positions[self.driven])).astype(int)
        lengths = np.array([driver, directors, reflector])[side] * self.lengths
        positions = np.multiply(self.positions, spacing)
        return Yagi(tuple(lengths.tolist()), tuple(positions.tolist()), self.radius, self.driven)
