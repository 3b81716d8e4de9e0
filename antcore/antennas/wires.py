"""Currents on parallel straight wires, side by side and fed at their centres. Time factor e^{+jωt}.

The wires run along z; their centres lie at x + jy. Lengths are in wavelengths. The current on a wire is
a sum of sinusoids sin k(lₚ − |z|) of nested arms lₚ, found by Galerkin's method of moments. With a single
sinusoid to a wire this is the induced-EMF method; with four it agrees with NEC-2.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import dipoles
from antcore.antennas.coupling import K, reaction, sinusoidal, thin_wire
from antcore.checks import require_between, require_finite, require_positive
from antcore.units import Complex, Real
from antcore.validity import Checked, Limit

METHODS = ("moments", "emf")
MOST_WIRES = 40
LONGEST_ARM = 2.0

_GAP = "The fed arm is outside 0.15λ–0.35λ: its impedance depends on how the feed is built."
_CROWDED = "Two wires are under 8 radii apart: the current crowds to one side of them."


@dataclass(frozen=True)
class Currents(Checked):
    """The solved currents of N wires, and the field that they radiate."""

    positions: Complex  #: (N,) x + jy
    arms: Real  #: (N, P) arms of the sinusoids; the first is the wire's own
    amplitudes: Complex  #: (N, P) amperes
    impedance: complex  #: ohms at the input
    power: float  #: watts accepted, all of them radiated

    @property
    def centre_currents(self) -> Complex:
        """Amperes at the centre of each wire."""
        return np.sum(self.amplitudes * np.sin(K * self.arms), axis=-1)

    def along(self, points: int = 41) -> tuple[Real, Complex]:
        """z and the current there, from tip to tip; one row for each wire."""
        z = self.arms[:, :1] * np.linspace(-1, 1, points)
        shapes = np.sin(K * np.maximum(self.arms[:, None] - np.abs(z)[..., None], 0))
        return z, np.einsum("nzp,np->nz", shapes, self.amplitudes)

    def gain(self, theta: ArrayLike, phi: ArrayLike) -> Real:
        """Gain, as a ratio, at `theta` from the wires' direction and `phi` from the x axis."""
        polar, azimuth = np.asarray(theta)[..., None], np.asarray(phi)[..., None]
        each = np.einsum("...np,np->...n", dipoles.pattern(polar[..., None], self.arms), self.amplitudes)
        path = np.sin(polar) * (self.positions * np.exp(-1j * azimuth)).real
        return 60 * np.abs(np.sum(each * np.exp(1j * K * path), axis=-1)) ** 2 / self.power

    def h_plane(self, angle: ArrayLike) -> Real:
        """Gain in the plane across the wires, at `angle` from the x axis."""
        return self.gain(np.pi / 2, angle)

    def e_plane(self, angle: ArrayLike) -> Real:
        """Gain in the plane that holds the wires and the x axis, at `angle` from that axis."""
        return self.gain(np.pi / 2 - np.asarray(angle), 0.0)

    @property
    def forward(self) -> float:
        """Gain along +x, as a ratio."""
        return float(self.h_plane(0.0))

    @property
    def backward(self) -> float:
        """Gain along −x, as a ratio."""
        return float(self.h_plane(np.pi))


@dataclass(frozen=True)
class Wires:
    """The geometry of N wires with the sinusoids that will carry their currents; made by `arrange`."""

    arms: Real  #: (N, P)
    positions: Complex  #: (N,)
    distances: Real  #: (N, N) between axes, with each wire's radius on the diagonal

    def matrix(self, frequency: ArrayLike = 1.0) -> Complex:
        """Impedances (…, NP, NP) between the sinusoids at each relative `frequency`."""
        scale = np.asarray(frequency)[..., None]
        count, modes = self.arms.shape
        m, n = np.triu_indices(count)
        arms = scale[..., None] * self.arms
        blocks = reaction(arms[..., m, :], arms[..., n, :], scale * self.distances[m, n])
        full = np.empty((*scale.shape[:-1], count, count, modes, modes), dtype=complex)
        full[..., m, n, :, :], full[..., n, m, :, :] = blocks, blocks.swapaxes(-1, -2)
        return full.swapaxes(-2, -3).reshape(*scale.shape[:-1], count * modes, count * modes)

    def swept_matrix(self, frequency: Real) -> Complex:
        """`matrix` at many frequencies, by Chebyshev interpolation of what is left without e^{−jkd}."""
        middle, half = (frequency.max() + frequency.min()) / 2, np.ptp(frequency) / 2
        count = int(np.ceil(3 + half * (10 / middle + 2 * K * self.arms.max())))
        if count >= frequency.size or half == 0:
            return self.matrix(frequency)
        nodes = np.polynomial.chebyshev.chebpts1(count)
        known, wanted = (
            np.polynomial.chebyshev.chebvander(x, count - 1) for x in (nodes, (frequency - middle) / half)
        )
        wires, modes = self.arms.shape

        def delayed(matrix: Complex, scale: Real) -> Complex:
            delay = np.exp(-1j * K * scale[:, None, None] * self.distances).repeat(modes, axis=-1)
            rows = matrix.reshape(-1, wires, modes, wires * modes)
            rows *= delay[:, :, None]
            return rows.reshape(scale.size, -1)

        smooth = delayed(self.matrix(middle + half * nodes), -(middle + half * nodes))
        spread = (wanted @ np.linalg.inv(known) @ smooth.view(float)).view(complex)
        return delayed(spread, frequency).reshape(-1, wires * modes, wires * modes)

    def limits(self, fed: ArrayLike, frequency: ArrayLike = 1.0) -> tuple[Limit, ...]:
        """The model's limits at each `frequency`, when the wires with indices `fed` are driven."""
        arms, radii, scale = self.arms[:, 0], np.diag(self.distances), np.asarray(frequency)
        apart = (self.distances / radii)[~np.eye(radii.size, dtype=bool)].min(initial=np.inf)
        if self.arms.shape[1] == 1:
            length = [sinusoidal(scale * arms.max())]
        else:
            length = [Limit("arm", scale * arm, _GAP, 0.15, 0.35) for arm in arms[np.atleast_1d(fed)]]
        thin = thin_wire(scale * radii.max(), (arms / radii).min())
        return *length, *thin, Limit("clearance", apart, _CROWDED, low=8)


def arrange(arms: ArrayLike, positions: ArrayLike, radius: ArrayLike, *, method: str = "moments") -> Wires:
    """Check a geometry and divide its wires. One `radius` may serve for all."""
    if method not in METHODS:
        raise ValueError(f"method is {method!r}; it must be 'moments' or 'emf'.")
    arm, centre = np.array(arms, dtype=float, ndmin=1), np.array(positions, dtype=complex, ndmin=1)
    if arm.ndim != 1 or centre.shape != arm.shape or np.size(radius) not in (1, arm.size):
        raise ValueError(
            f"There are {arm.size} lengths, {centre.size} positions and {np.size(radius)} radii; "
            "give one of each for every element."
        )
    require_between(1, MOST_WIRES, number_of_elements=arm.size)
    require_positive(arm=arm, radius=radius)
    require_between(1e-4, LONGEST_ARM, arm_in_wavelengths=arm)
    require_finite(position=np.abs(centre))
    radii = np.broadcast_to(np.asarray(radius, dtype=float), arm.shape)
    distances = np.abs(centre[:, None] - centre)
    touching = np.argwhere(np.triu(distances <= radii[:, None] + radii, 1)) + 1
    if touching.size:
        raise ValueError(f"Elements {touching[0, 0]} and {touching[0, 1]} touch; move them apart.")
    np.fill_diagonal(distances, radii)
    if method == "emf":
        return Wires(arm[:, None], centre, distances)
    # Charge gathers within a radius of the tip, so the sinusoids end ever closer together there.
    inner = max(3, int(np.ceil(10 * arm.max() - 1e-9)))
    tip = np.clip(radii, arm / 1000, arm / (inner + 1))[:, None]
    shorter = (arm[:, None] - tip) * (1 - (np.arange(inner) / inner) ** 2)
    return Wires(np.column_stack([arm, shorter]), centre, distances)


def solve(
    arms: ArrayLike, positions: ArrayLike, radius: ArrayLike, voltages: ArrayLike, *, method: str = "moments"
) -> Currents:
    """Solve U = ZI. A wire with no voltage is a parasite; the impedance is that of the first fed wire.

    >>> round(solve([0.25], [0], 1e-9, [1], method="emf").forward, 3)
    1.641
    """
    wires, drive = arrange(arms, positions, radius, method=method), np.array(voltages, dtype=complex, ndmin=1)
    require_finite(voltage=np.abs(drive))
    fed = np.flatnonzero(drive)
    if drive.shape != wires.positions.shape or not fed.size:
        raise ValueError(f"voltages must be {wires.positions.size} numbers, one for each wire, not all zero.")
    share = np.sin(K * wires.arms)
    solved = np.linalg.solve(wires.matrix(), (drive[:, None] * share).ravel())
    amplitudes = np.asarray(solved, dtype=complex).reshape(share.shape)
    centre = np.sum(amplitudes * share, axis=-1)
    impedance, power = complex(drive[fed[0]] / centre[fed[0]]), float(np.vdot(centre, drive).real / 2)
    return Currents(wires.positions, wires.arms, amplitudes, impedance, power, limits=wires.limits(fed))
