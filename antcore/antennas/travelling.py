"""Travelling-wave antennas: the long wire, the rhombic and the axial-mode helix. Time factor e^{+jωt}.

Lengths are in wavelengths; θ is measured from the direction in which the wave runs, and Δ is elevation.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import diric

from antcore.antennas import dipoles, ground
from antcore.antennas.coupling import K
from antcore.checks import require_between, require_count, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.units import Real
from antcore.validity import Checked, Limit

_MODE = "The circumference is outside 0.83λ–1.33λ: the helix is not in its axial mode."
_PITCH = "The pitch angle is outside 12°–15°, the range of the design rules."
_TURNS = "There are under 3 turns: no travelling wave builds up."


def wire_pattern(theta: ArrayLike, length: float, *, speed: float = 1.0) -> Real:
    """f = sin θ · sin X/X with X = (kL/2)(c/v − cos θ) (3.62); `speed` is v/c."""
    require_positive(length=length, speed=speed)
    return np.sin(theta) * np.sinc(length * (1 / speed - np.cos(theta)))


def wire_parameters(length: float, *, speed: float = 1.0) -> dipoles.Parameters:
    """Direction and width of the conical beam, and its directivity."""
    require_between(0, dipoles.LONGEST, length=length)
    return dipoles.revolved(lambda theta: wire_pattern(theta, length, speed=speed), length)


def wire_beam_estimate(length: float, *, coarse: bool = False) -> float | None:
    """cos θ = 1 − 0.371λ/L, or the `coarse` 1 − λ/2L (3.63), for v = c; None under half a wavelength."""
    require_positive(length=length)
    return float(np.arccos(1 - (0.5 if coarse else 0.371) / length)) if length >= 0.5 else None


@dataclass(frozen=True)
class Rhombic:
    """A level, terminated rhombus without attenuation; `half_angle` Φ is half its obtuse angle."""

    side: float
    half_angle: float
    height: float
    soil: complex | None = None

    def __post_init__(self) -> None:
        require_positive(side=self.side, height=self.height)
        require_between(0, np.pi / 2, half_angle=self.half_angle)

    def pattern(self, elevation: ArrayLike) -> Real:
        """|f| = (cos Φ/q) sin²(kℓq/2) |sin(kH sin Δ)| along the long diagonal, q = 1 − sin Φ cos Δ (11.5).

        Over real soil the last factor is half the ground factor.
        """
        q = 1 - np.sin(self.half_angle) * np.cos(elevation)
        free = np.cos(self.half_angle) * q * (np.pi * self.side * np.sinc(self.side * q)) ** 2
        return free * ground.factor(elevation, self.height, "horizontal", self.soil) / 2

    def parameters(self) -> Cut:
        """The beam in the vertical plane, from the forward horizon over to the backward one."""
        resolution = 1 / max(2 * (self.side + self.height), 1)
        return cut_parameters(lambda angle: self.pattern(angle) ** 2, 0, np.pi, resolution=resolution)


def rhombic_for(elevation: float) -> Rhombic:
    """Φ = 90° − Δ₀, ℓ = λ/(2 sin² Δ₀), H = λ/(4 sin Δ₀): the most field at Δ₀; the beam peaks lower."""
    require_between(0.01, np.pi / 2 - 0.01, elevation=elevation)
    sine = float(np.sin(elevation))
    return Rhombic(1 / (2 * sine**2), np.pi / 2 - elevation, 1 / (4 * sine))


@dataclass(frozen=True)
class Helix(Checked):
    """A line array of turns, `spacing` S apart and each `turn` ℓ long; made by `helix`."""

    turns: int
    spacing: float
    turn: float
    speed: float  #: v/c along the wire

    def pattern(self, theta: ArrayLike) -> Real:
        """cos θ times the array factor with the lag kℓc/v, equal to 1 on the axis."""
        lag, cosine = K * self.turn / self.speed, np.cos(theta)
        on_axis = diric(K * self.spacing - lag, self.turns)
        return cosine * diric(K * self.spacing * cosine - lag, self.turns) / on_axis

    def parameters(self) -> dipoles.Parameters:
        """Beamwidth, side lobes and directivity of the array model, which flatters a real helix."""
        return dipoles.revolved(self.pattern, self.turns * self.spacing)

    @property
    def resistance(self) -> float:
        """About 140ℓ/λ ohms."""
        return 140 * self.turn


def helix(
    turns: int, circumference: float = 1.0, pitch: float = np.pi * 13 / 180, *, pure: bool = False
) -> Helix:
    """An axial-mode helix with ℓc/v = S + λ + λ/2N (7.6); `pure` circular polarisation drops the last term.

    >>> round(helix(10).speed, 4)
    0.8013
    """
    require_count(turns=turns)
    require_positive(circumference=circumference)
    require_between(0.001, 1.5, pitch=pitch)
    spacing, turn = circumference * float(np.tan(pitch)), circumference / float(np.cos(pitch))
    limits = (
        Limit("circumference", circumference, _MODE, 1 / 1.2, 1 / 0.75),
        Limit("pitch", pitch, _PITCH, np.radians(12) - 1e-12, np.radians(15) + 1e-12),
        Limit("turns", turns, _TURNS, low=3),
    )
    return Helix(
        int(turns), spacing, turn, turn / (spacing + 1 + (0 if pure else 0.5 / turns)), limits=limits
    )
