"""Horns as apertures with a quadratic phase (8.1)–(8.5). Time factor e^{+jωt}.

Lengths are in wavelengths and θ is measured from the axis. `apex` is the distance to the mouth from the
point where the walls would meet, not from the throat; infinity means no flare.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0, jv

from antcore.antennas.circular import obliquity
from antcore.checks import require_between, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.quadrature import oscillatory
from antcore.units import Complex, Real
from antcore.validity import Checked, Limit

H11 = 1.8411837813406593  #: the first zero of J₁′

_SMALL = "The mouth is under a wavelength across: currents on the outside of the walls matter."
_STEEP = "A wall flares by over 30°: the phase across the mouth is no longer quadratic."


def edge_phase(mouth: ArrayLike, apex: float) -> Real:
    """Ψ = πa²/(4λL) in radians: the lag at the edge of a `mouth` of full width a (8.1), (8.2)."""
    require_positive(mouth=mouth, apex=1.0 if apex == np.inf else apex)
    return np.pi * np.square(mouth) / (4 * apex)


def _rule(phase: ArrayLike, u: ArrayLike) -> tuple[Real, Complex]:
    """Nodes x on 0…1, and weights that include e^{−jΨx²}."""
    require_between(-1e5, 1e5, edge_phase=phase, u=u)
    x, weights = oscillatory(0, 1, 2 * np.abs(phase).max(initial=0) + np.abs(u).max(initial=0) + 2)
    return x, weights * np.exp(-1j * np.asarray(phase)[..., None] * x**2)


def _is_e(plane: str) -> bool:
    if plane not in ("E", "H"):
        raise ValueError(f"plane is {plane!r}; it must be 'E' or 'H'.")
    return plane == "E"


def plane_factor(plane: str, phase: ArrayLike, u: ArrayLike = 0.0) -> Real:
    """ν of one plane of a rectangular mouth or, away from u = (ka/2) sin θ = 0, its power pattern.

    ν_E = |∫₀¹ e^{−jΨx²} dx|² and ν_H = 2|∫₀¹ cos(πx/2) e^{−jΨx²} dx|².

    >>> round(float(plane_factor("H", 0)), 5)
    0.81057
    """
    x, weights = _rule(phase, u)
    weights *= 1 if _is_e(plane) else np.sqrt(2) * np.cos(np.pi * x / 2)
    return np.abs(np.einsum("...x,...x->...", np.cos(np.asarray(u)[..., None] * x), weights)) ** 2


def conical_factor(phase: ArrayLike, u: ArrayLike = 0.0, plane: str = "E") -> Real:
    """ν of a round mouth with the H₁₁ field or, away from u = ka sin θ = 0, its power pattern."""
    rho, weights = _rule(phase, u)
    even, quadrupole, angle = j0(H11 * rho), jv(2, H11 * rho), np.asarray(u)[..., None] * rho
    kernel = even * j0(angle) + (-1 if _is_e(plane) else 1) * quadrupole * jv(2, angle)
    power = 2 * (1 - H11**-2) * jv(1, H11) ** 2  # 2∫(J₀² + J₂²)ρ dρ
    return np.abs(np.sum(2 * rho * kernel * weights, axis=-1)) ** 2 / power


@dataclass(frozen=True)
class Horn(Checked):
    """A mouth `width` across in the H plane and `height` in the E plane, with the edge phases there."""

    width: float
    height: float
    phase_h: float
    phase_e: float
    round: bool = False

    def _factor(self, plane: str, u: ArrayLike) -> Real:
        if self.round:
            return conical_factor(self.phase_e, u, plane)
        u_e, u_h = (u, 0.0) if _is_e(plane) else (0.0, u)
        return plane_factor("E", self.phase_e, u_e) * plane_factor("H", self.phase_h, u_h)

    @property
    def area(self) -> float:
        """Of the mouth, in square wavelengths."""
        return self.width * self.height * (np.pi / 4 if self.round else 1)

    @property
    def efficiency(self) -> float:
        """Aperture efficiency ν."""
        return float(self._factor("E", 0.0))

    @property
    def directivity(self) -> float:
        """4πνS/λ² on the axis, as a ratio."""
        return 4 * np.pi * self.area * self.efficiency

    def gain(self, theta: ArrayLike, plane: str) -> Real:
        """Directivity at `theta` in the "E" or "H" plane; meant for the forward hemisphere."""
        u = np.pi * (self.height if _is_e(plane) else self.width) * np.sin(theta)
        return 4 * np.pi * self.area * self._factor(plane, u) * obliquity(theta) ** 2

    def parameters(self, plane: str) -> Cut:
        """Beamwidth and side lobes in the "E" or "H" plane."""
        resolution = 1 / max(self.width, self.height, 1)
        return cut_parameters(
            lambda theta: self.gain(theta, plane), -np.pi / 2, np.pi / 2, resolution=resolution
        )


def limits(mouth: ArrayLike, apex: float) -> tuple[Limit, ...]:
    """The range of one side of the mouth in which the aperture model holds."""
    return Limit("mouth", mouth, _SMALL, low=1), Limit("mouth", mouth, _STEEP, high=2 * apex / np.sqrt(3))


def pyramidal(width: float, height: float, *, apex: float, apex_e: float | None = None) -> Horn:
    """A rectangular horn, with a cosine field across its `width` and a uniform one across its `height`.

    `apex_e` is the E plane's apex distance if it differs. A sectoral horn has one of the two infinite.

    >>> round(pyramidal(30**0.5, 20**0.5, apex=10).directivity, 2)
    158.34
    """
    require_positive(width=width, height=height)
    apex_e = apex if apex_e is None else apex_e
    phases = float(edge_phase(width, apex)), float(edge_phase(height, apex_e))
    return Horn(width, height, *phases, limits=limits(width, apex) + limits(height, apex_e))


def optimum(apex: float) -> Horn:
    """The pyramidal horn with a² = 3λL and b² = 2λL (8.4), (8.5): nearly the most gain for its length."""
    require_positive(apex=apex)
    return pyramidal(float(np.sqrt(3 * apex)), float(np.sqrt(2 * apex)), apex=apex)


def conical(radius: float, *, apex: float) -> Horn:
    """A conical horn, with Ψ = πa²/(λL) over the H₁₁ field (8.3)."""
    require_positive(radius=radius)
    phase = float(edge_phase(2 * radius, apex))
    return Horn(2 * radius, 2 * radius, phase, phase, round=True, limits=limits(2 * radius, apex))
