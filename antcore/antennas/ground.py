"""Dipoles and monopoles over flat ground, by images (§6.4, (11.3), (12.1)–(12.3)). Time factor e^{+jωt}.

Lengths are in wavelengths and Δ is elevation. `soil` is the complex permittivity εᵣ − j60λσ, or None for a
perfect conductor. The ground wave is left out, so over real soil the field vanishes at the horizon.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import coupling, dipoles
from antcore.antennas.coupling import K
from antcore.checks import require_between, require_non_negative, require_positive
from antcore.patterns import Cut, cut_parameters
from antcore.propagation import ground as fresnel
from antcore.quadrature import oscillatory
from antcore.units import Complex, Real
from antcore.validity import Checked, Estimate, Limit

_LOW = "The dipole is under 0.2λ above real soil, which absorbs its near field: the gain is too high."
_TALL = "The mast is over 0.1λ high: it is not short."


def reflection(elevation: ArrayLike, orientation: str, soil: complex | None = None) -> Complex:
    """Γ_g for a "horizontal" or "vertical" current; a perfect plane gives −1 and +1."""
    if soil is not None:
        return fresnel.reflection(elevation, soil, polarisation=orientation)
    fresnel.require_polarisation(orientation)
    require_between(0, np.pi, elevation=elevation)
    return np.full(np.shape(elevation), 1 if orientation == "vertical" else -1, dtype=complex)


def factor(elevation: ArrayLike, height: ArrayLike, orientation: str, soil: complex | None = None) -> Real:
    """|1 + Γ_g e^{−2jkh sin Δ}|, by which the ground multiplies the field.

    >>> round(float(factor(np.radians(30), 0.5, "horizontal")), 9)
    2.0
    """
    require_non_negative(height=height)
    delay = np.exp(-2j * K * np.multiply(height, np.sin(elevation)))
    return np.abs(1 + reflection(elevation, orientation, soil) * delay)


def lowest_lobe(height: float) -> float | None:
    """Elevation arcsin(λ/4h) of a horizontal wire's first lobe; a wire under λ/4 has no full lobe."""
    require_positive(height=height)
    return float(np.arcsin(0.25 / height)) if height >= 0.25 else None


@dataclass(frozen=True)
class Dipole(Checked):
    """A dipole and its image; made by `dipole`."""

    height: float
    orientation: str
    soil: complex | None
    arm: float
    impedance: complex

    def gain(self, elevation: ArrayLike) -> Real:
        """Gain as a ratio; for a horizontal dipole, in the vertical plane across the wire."""
        theta = np.pi / 2 - np.asarray(elevation) * (self.orientation == "vertical")
        alone = dipoles.pattern(theta, self.arm) / coupling.feed_share(self.arm)
        both = alone * factor(elevation, self.height, self.orientation, self.soil)
        return 120 * both**2 / self.impedance.real

    def parameters(self) -> Cut:
        """The strongest lobe between horizon and zenith; of equal ones, the lowest."""
        return cut_parameters(self.gain, 0, np.pi / 2, resolution=1 / max(2 * self.height + 2 * self.arm, 1))


def dipole(
    height: float,
    orientation: str = "horizontal",
    soil: complex | None = None,
    *,
    arm: float = 0.25,
    radius: float = 1e-9,
) -> Dipole:
    """A dipole with its centre at `height`. Z = Z₁₁ + Γ_g Z₁₂, with Γ_g taken straight down.

    >>> complex(np.round(dipole(0.25).impedance, 1))
    (85.7+72.5j)
    """
    require_positive(height=height)
    own, image = coupling.self_impedance(arm, radius), complex(reflection(np.pi / 2, orientation, soil))
    upright = orientation == "vertical"
    lowest = arm if upright else max(2 * radius, 1e-4)
    if height < lowest:
        raise ValueError(
            f"height is {height:g}; the dipole touches the ground unless it is {lowest:g} or more."
        )
    mutual = coupling.mutual_impedance(2 * height * (not upright), offset=2 * height * upright, arm=arm)
    limits = own.limits if soil is None else (*own.limits, Limit("height", height, _LOW, low=0.2))
    return Dipole(height, orientation, soil, arm, complex(own.value + image * mutual.value), limits=limits)


@dataclass(frozen=True)
class Monopole:
    """A mast fed at its foot, with the current sin k(l + b − z); top `loading` b acts as extra length.

    The earth system at its foot is lossless, so `soil` changes the pattern but not the impedance.

    >>> round(Monopole(0.25).directivity, 3)
    3.282
    """

    height: float = 0.25
    loading: float = 0.0
    soil: complex | None = None

    def __post_init__(self) -> None:
        require_between(1e-6, 10, height=self.height)
        require_non_negative(loading=self.loading)

    def _pattern(self, elevation: ArrayLike, soil: complex | None) -> Real:
        z, weights = oscillatory(0, self.height, 2 * K)
        moments = weights * np.sin(K * (self.height + self.loading - z))
        direct = np.exp(1j * K * np.sin(elevation)[..., None] * z) @ moments
        both = direct + reflection(elevation, "vertical", soil) * direct.conj()
        return K / 2 * np.abs(np.cos(elevation) * both)

    @property
    def radiation_resistance(self) -> float:
        """Ohms, referred to the current maximum; without loading, half the dipole's."""
        sines, weights = oscillatory(0, 1, 2 * K * self.height)
        return float(60 * weights @ self._pattern(np.arcsin(sines), None) ** 2)

    def gain(self, elevation: ArrayLike) -> Real:
        """Gain as a ratio."""
        return 120 * self._pattern(elevation, self.soil) ** 2 / self.radiation_resistance

    def parameters(self) -> Cut:
        """The strongest lobe between horizon and zenith, and the next."""
        return cut_parameters(self.gain, 0, np.pi / 2, resolution=1 / max(2 * self.height, 1))

    @property
    def directivity(self) -> float:
        """Along the horizon of a perfect ground; without loading, twice the dipole's."""
        return float(120 * self._pattern(0.0, None) ** 2 / self.radiation_resistance)

    @property
    def effective_height(self) -> Estimate:
        """h_e = [cos kb − cos k(l + b)]/[k sin k(l + b)] in wavelengths (12.1)."""
        total = self.height + self.loading
        area = 2 * np.sin(np.pi * self.height) * np.sin(np.pi * (total + self.loading)) / K
        return Estimate(area / coupling.feed_share(total), limits=(coupling.sinusoidal(total),))

    def short_impedance(self, radius: float) -> coupling.Impedance:
        """1600(h_e/λ)² − jW cot k(l + b) of a mast under 0.1λ (12.2), (12.3); W = 60[ln(l/a) − 1]."""
        line, effective = dipoles.wave_impedance(self.height, radius) / 2, self.effective_height
        value = 1600 * effective.value**2 - 1j * line / np.tan(K * (self.height + self.loading))
        return coupling.Impedance(
            value, limits=(Limit("height", self.height, _TALL, high=0.1), *effective.limits)
        )


def monopole_impedance(height: ArrayLike = 0.25, radius: ArrayLike = 1e-9) -> coupling.Impedance:
    """Half the induced-EMF impedance of the dipole that a plain mast makes with its image."""
    whole = coupling.self_impedance(height, radius)
    return coupling.Impedance(whole.value / 2, limits=whole.limits)
