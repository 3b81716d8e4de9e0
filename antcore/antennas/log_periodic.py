"""The log-periodic dipole array (7.5), as dipoles on a crossed feeder. Time factor e^{+jωt}."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import wires
from antcore.antennas.coupling import K, thin_wire
from antcore.antennas.yagi import MOST_WAVELENGTHS, Sweep
from antcore.checks import require_between, require_count, require_positive
from antcore.units import Complex, Real
from antcore.validity import Limit

_BAND = "No dipole is half a wave long: the active region has left the boom."
_SCALE = "τ is outside 0.7–0.95, the range of useful designs."
_APEX = "The apex angle is under 10°: the boom grows with little gain."


@dataclass(frozen=True)
class LogPeriodic:
    """`count` dipoles, each `scale` (τ) times the one behind it and 4σl ahead of that one's arm l.

    σ is `spacing`. The longest dipole, of arm `arm`, is at x = 0, where the feeder of `line` ohms ends
    open; the input is at the shortest, and the beam leaves along +x. `arm` shares the wavelength's unit.
    `slenderness` is each arm over its wire's radius. Currents are sinusoidal.
    """

    count: int = 12
    scale: float = 0.9
    spacing: float = 0.15
    arm: float = 0.35
    slenderness: float = 250.0
    line: float = 100.0

    def __post_init__(self) -> None:
        require_count(2, count=self.count)
        require_between(2, wires.MOST_WIRES, count=self.count)
        require_between(0.1, 0.999, scale=self.scale)
        require_positive(spacing=self.spacing, arm=self.arm, slenderness=self.slenderness, line=self.line)

    @property
    def arms(self) -> Real:
        """From the longest to the shortest."""
        return self.arm * self.scale ** np.arange(self.count)

    @property
    def positions(self) -> Real:
        """Along the boom."""
        return 4 * self.spacing * (self.arm - self.arms) / (1 - self.scale)

    @property
    def apex_angle(self) -> float:
        """Radians between the two lines through the tips."""
        return float(2 * np.arctan((1 - self.scale) / (4 * self.spacing)))

    @property
    def period(self) -> float:
        """|ln τ|: the step in ln f after which the behaviour repeats."""
        return float(-np.log(self.scale))

    @property
    def band(self) -> tuple[float, float]:
        """The shortest and longest wavelength at which some dipole is half a wave long."""
        return float(4 * self.arms[-1]), 4 * self.arm

    def _solve(self, wavelengths: Real) -> tuple[wires.Wires, Complex, Complex]:
        """Solve (1 + YZ)I = J for 1 A at the input, in terms of the current maxima, which stay finite."""
        require_positive(wavelength=wavelengths)
        shortest = wavelengths.min()
        arms, frequency = self.arms / shortest, shortest / wavelengths
        geometry = wires.arrange(arms, self.positions / shortest, arms / self.slenderness, method="emf")
        # A trace of loss keeps the admittances of a half-wave section finite.
        section = (1j + 1e-9) * K * np.outer(frequency, np.diff(geometry.positions.real))
        own, across = 1 / (self.line * np.tanh(section)), 1 / (self.line * np.sinh(section))
        n, size = np.arange(arms.size - 1), arms.size
        feeder = np.zeros((frequency.size, size, size), dtype=complex)
        feeder[:, n, n] += own
        feeder[:, n + 1, n + 1] += own
        feeder[:, n, n + 1] = feeder[:, n + 1, n] = across
        share = np.sin(K * np.outer(frequency, arms))[..., None] * np.eye(size)
        system = np.block([[geometry.swept_matrix(frequency), -share], [share, feeder]])
        unknowns = np.linalg.solve(system, np.eye(2 * size)[-1])  # current maxima, then voltages
        return geometry, unknowns[:, :size], unknowns[:, -1]

    def _limits(self, wavelength: ArrayLike) -> tuple[Limit, ...]:
        return (
            Limit("wavelength", wavelength, _BAND, *self.band),
            Limit("scale", self.scale, _SCALE, 0.7, 0.95),
            Limit("apex_angle", self.apex_angle, _APEX, low=np.radians(10)),
            *thin_wire(np.divide(self.arm / self.slenderness, wavelength), self.slenderness),
        )

    def solve(self, wavelength: float = 1.0) -> wires.Currents:
        """Currents, impedance and pattern for 1 A at the input."""
        geometry, amplitudes, (impedance,) = self._solve(np.array([wavelength], dtype=float))
        power, limits = float(impedance.real / 2), self._limits(wavelength)
        return wires.Currents(
            geometry.positions, geometry.arms, amplitudes.T, complex(impedance), power, limits=limits
        )

    def sweep(self, wavelengths: ArrayLike) -> Sweep:
        """Impedance and gains at each wavelength."""
        swept = np.array(wavelengths, dtype=float).ravel()
        require_between(1, MOST_WAVELENGTHS, number_of_wavelengths=swept.size)
        _, amplitudes, impedance = self._solve(swept)
        broadside = amplitudes * (1 - np.cos(K * self.arms / swept[:, None]))
        lead = np.exp(1j * K * self.positions / swept[:, None])
        forward, backward = (
            120 * np.abs(np.sum(broadside * phase, axis=-1)) ** 2 / impedance.real
            for phase in (lead, lead.conj())
        )
        return Sweep(swept, impedance, forward, backward, limits=self._limits(swept))
