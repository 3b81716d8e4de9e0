"""The ground as a lossy dielectric, and how it reflects. Time factor e^{+jωt}.

Angles are grazing (elevation) angles ψ in radians. Numbers in brackets are equations of
Erokhin et al., *Antenna-feeder devices and radio wave propagation* (2004).
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_finite, require_non_negative, require_positive
from antcore.units import Complex, Real

POLARISATIONS = ("horizontal", "vertical")


@dataclass(frozen=True)
class Ground:
    """A kind of ground: relative permittivity εᵣ and conductivity σ in S/m."""

    relative_permittivity: float
    conductivity: float

    def __post_init__(self) -> None:
        require_between(1, 1e6, relative_permittivity=self.relative_permittivity)
        require_non_negative(conductivity=self.conductivity)

    def permittivity(self, wavelength: ArrayLike) -> Complex:
        """Complex relative permittivity at `wavelength` in metres."""
        return complex_permittivity(self.relative_permittivity, self.conductivity, wavelength)

    def reflection(self, elevation: ArrayLike, wavelength: ArrayLike, *, polarisation: str) -> Complex:
        """Fresnel coefficient Γ at grazing angle `elevation` and `wavelength` in metres."""
        return reflection(elevation, self.permittivity(wavelength), polarisation=polarisation)

    def impedance(self, wavelength: float, *, polarisation: str) -> complex:
        """Δ in Γ ≈ (sin ψ − Δ)/(sin ψ + Δ) near grazing: √(ε − 1)/ε if vertical, √(ε − 1) if horizontal."""
        require_polarisation(polarisation)
        epsilon = complex(self.permittivity(wavelength))
        return complex(np.sqrt(epsilon - 1) / (epsilon if polarisation == "vertical" else 1))


#: Typical values, each within the range that Table 16.1 gives for its kind.
GROUNDS = {
    "sea": Ground(80, 4),
    "fresh water": Ground(80, 3e-3),
    "wet soil": Ground(15, 1e-2),
    "dry soil": Ground(4, 1e-3),
    "frozen soil": Ground(4, 3e-3),
    "snow": Ground(1, 1e-6),
}


def as_ground(ground: Ground | str) -> Ground:
    """The `Ground` itself, or the entry of `GROUNDS` with that name."""
    if isinstance(ground, Ground):
        return ground
    name = str(ground).strip().lower()
    if name not in GROUNDS:
        raise ValueError(f"ground is {ground!r}; it must be a Ground or one of: {', '.join(GROUNDS)}.")
    return GROUNDS[name]


def require_polarisation(polarisation: str) -> None:
    """Refuse anything but one of `POLARISATIONS`."""
    if polarisation not in POLARISATIONS:
        raise ValueError(f"polarisation is {polarisation!r}; it must be 'horizontal' or 'vertical'.")


def complex_permittivity(
    relative_permittivity: ArrayLike, conductivity: ArrayLike, wavelength: ArrayLike
) -> Complex:
    """ε = εᵣ − j60λσ, for σ in S/m and λ in metres.

    >>> complex(complex_permittivity(15, 0.005, 30))
    (15-9j)
    """
    require_positive(relative_permittivity=relative_permittivity, wavelength=wavelength)
    require_non_negative(conductivity=conductivity)
    return np.asarray(relative_permittivity) - 60j * np.multiply(wavelength, conductivity)


def reflection(elevation: ArrayLike, permittivity: ArrayLike, *, polarisation: str) -> Complex:
    """Fresnel coefficient of smooth ground of complex `permittivity` ε at grazing angle ψ.

    With w = √(ε − cos²ψ), "horizontal" gives (sin ψ − w)/(sin ψ + w) and "vertical" gives
    (ε sin ψ − w)/(ε sin ψ + w). Both tend to −1 at grazing; on a perfect conductor they are −1 and +1.

    >>> round(float(reflection(np.pi / 2, 4, polarisation="vertical").real), 4)
    0.3333
    """
    require_polarisation(polarisation)
    require_between(0, np.pi, elevation=elevation)
    epsilon, sine = np.asarray(permittivity, dtype=complex), np.sin(elevation)
    require_finite(permittivity=np.abs(epsilon))
    w = np.sqrt(epsilon - 1 + sine**2)
    incident = sine if polarisation == "horizontal" else epsilon * sine
    total = incident + w
    return (incident - w) / np.where(total == 0, 1, total)  # 0/0 only for ε = 1, which reflects nothing


def brewster_angle(permittivity: complex) -> float:
    """Grazing angle in radians at which |Γ| for vertical polarisation is least.

    On a lossless dielectric it is arctan(1/√ε), and Γ vanishes there.
    """
    from scipy.optimize import minimize_scalar

    def modulus(logarithm: float) -> float:
        return float(abs(reflection(np.exp(logarithm), permittivity, polarisation="vertical"))) ** 2

    guess = np.log(np.arctan(abs(permittivity) ** -0.5))
    bounds = guess - 1, min(guess + 1, np.log(np.pi / 2))
    return float(np.exp(minimize_scalar(modulus, bounds=bounds, options={"xatol": 1e-10}).x))


def roughness_limit(elevation: ArrayLike, wavelength: ArrayLike) -> Real:
    """Height in metres, λ/(8 sin ψ), of the tallest bumps on ground that still counts as smooth (20.4)."""
    require_positive(elevation=elevation, wavelength=wavelength)
    require_between(0, np.pi / 2, elevation=elevation)
    return np.asarray(wavelength) / (8 * np.sin(elevation))
