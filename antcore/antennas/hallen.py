"""The true current on a thin dipole, from Hallén's equation (2.31). Time factor e^{+jωt}.

∫ I(z′) e^{−jkρ}/ρ dz′ = A cos kz − j(U₀/60) sin k|z|, with ρ = √((z − z′)² + a²) and I(±l) = 0. The current
is a sum of triangles, and the equation is met at their nodes. Lengths are in wavelengths and U₀ = 1 V.
With this kernel and a gap of no width, refinement does not converge: keep segments over four radii long.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas.coupling import Impedance, K, thin_wire
from antcore.checks import require_between, require_count, require_positive
from antcore.quadrature import composite
from antcore.units import Complex, Real
from antcore.validity import Checked, Limit

_SHORT = "The segments are under 4 radii long: the solution drifts as they shrink, so use fewer."
_LONG = "The segments are over λ/20 long: too coarse for the current, so use more."


@dataclass(frozen=True)
class Solution(Checked):
    """The current at the nodes `z`, from tip to tip, in amperes."""

    z: Real
    current: Complex

    @property
    def impedance(self) -> complex:
        """U₀/I(0) in ohms."""
        return complex(1 / self.current[self.z.size // 2])

    def gain(self, theta: ArrayLike) -> Real:
        """Gain, as a ratio, at `theta` from the wire."""
        step, cosine = self.z[1] - self.z[0], np.cos(theta)
        moment = np.cos(K * cosine[..., None] * self.z) @ self.current * step * np.sinc(step * cosine) ** 2
        return 30 * np.abs(K * np.sin(theta) * moment) ** 2 / (1 / self.impedance).real


def _currents(arm: ArrayLike, radius: ArrayLike, segments: int) -> tuple[Complex, tuple[Limit, ...]]:
    """Currents (…, segments) from the feed outwards."""
    require_positive(arm=arm, radius=radius)
    require_count(2, segments=segments)
    require_between(2, 500, segments=segments)
    length, wire = np.broadcast_arrays(arm, radius)
    step, a, count = length[..., None] / segments, wire[..., None], int(segments)

    # A triangle's integral depends only on how many nodes away it is seen. Its 1/ρ part is exact.
    u = step * np.arange(-1, 2 * count + 1)
    seen = np.diff(u * np.arcsinh(u / a) - np.hypot(u, a), 2) / step + 0j
    t, weights = composite([0, 1], 4)
    rho = np.hypot(u[..., :-1, None] + step[..., None] * t, a[..., None])
    smooth = np.expm1(-1j * K * rho) / rho * step[..., None]
    seen += smooth[..., :-1, :] @ (weights * t) + smooth[..., 1:, :] @ (weights * (1 - t))

    m, n = np.ogrid[: count + 1, : count + 1]
    system = seen[..., np.abs(m - n)] + seen[..., np.minimum(m + n, 2 * count - 1)]
    system[..., 0] /= 2  # the feed's triangle is its own mirror image
    angle = K * step * np.arange(count + 1)
    system[..., -1] = -np.cos(angle)  # the tip carries no current, so its column is free for A
    currents = np.linalg.solve(system, -1j / 60 * np.sin(angle)[..., None])[..., :-1, 0]
    return currents, (
        Limit("segments", segments, _SHORT, high=length / (4 * wire) + 1e-9),
        Limit("segments", segments, _LONG, low=20 * length - 1e-9),
        *thin_wire(wire, length / wire),
    )


def solve(arm: float, radius: float, *, segments: int = 40) -> Solution:
    """The current on one dipole, with `segments` triangles to an arm.

    >>> complex(np.round(solve(0.25, 0.001).impedance, 1))
    (86.5+46.6j)
    """
    outwards, limits = _currents(arm, radius, segments)
    current = np.concatenate([[0], outwards[:0:-1], outwards, [0]])
    return Solution(np.linspace(-arm, arm, current.size), current, limits=limits)


def impedance(arm: ArrayLike, radius: ArrayLike, *, segments: int = 40) -> Impedance:
    """Input impedance for any number of arms and radii at once."""
    currents, limits = _currents(arm, radius, segments)
    return Impedance(1 / currents[..., 0], limits=limits)


def resonant_arm(radius: float, *, segments: int = 40) -> float | None:
    """The arm, a little under λ/4, at which the reactance first vanishes; a very fat dipole has none."""
    from scipy.optimize import brentq

    def reactance(arm: float) -> float:
        return float(impedance(arm, radius, segments=segments).value.imag)

    return float(brentq(reactance, 0.18, 0.26, xtol=1e-10)) if reactance(0.18) < 0 < reactance(0.26) else None
