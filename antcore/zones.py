"""Where the reactive, Fresnel and far zones of an antenna lie (lecture 3). Lengths are in metres."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_finite, require_non_negative, require_positive
from antcore.units import Real


@dataclass(frozen=True)
class Boundaries:
    """Distances along the normal. For a small antenna the reactive border may be the furthest."""

    reactive: float  #: the reactive field counts up to here
    fresnel: float  #: the Fresnel approximation holds from here
    far: float  #: the Fraunhofer approximation holds from here

    @property
    def overlap(self) -> str | None:
        """In words, which zones the reactive field swallows, if any."""
        if self.reactive >= self.far:
            return "the reactive field reaches past both other borders, so the far zone starts where it ends"
        if self.reactive >= self.fresnel:
            return "the reactive field reaches past the Fresnel border, so there is no near zone"
        return None

    def zone(self, distance: float) -> str:
        """The zone's name: reactive, near, Fresnel or far. A border belongs to the zone beyond it."""
        require_non_negative(distance=distance)
        if distance < self.reactive:
            return "reactive"
        if distance < self.fresnel:
            return "near"
        return "Fresnel" if distance < self.far else "far"


def boundaries(
    length: float, wavelength: float, *, tolerance: float = np.pi / 8, reactive_ratio: float = 1e-2
) -> Boundaries:
    """The borders for an antenna of greatest dimension `length`, if a phase of `tolerance` δ is negligible.

    The Fresnel zone starts at (L/2)(L/λ)^⅓(π/8δ)^⅓ and the far zone at (2L²/λ)(π/8δ) (Malekhanov,
    eqs. 3.2, 3.3). The reactive zone ends by convention at 8λ for a `reactive_ratio` of 10⁻² (eq. 3.6),
    and scales as the ratio to the power −½. That is cautious: 1/(kr)² is 10⁻² already at 1.59λ.

    >>> radar = boundaries(3.0, 0.01)
    >>> round(radar.reactive, 2), round(radar.fresnel, 2), round(radar.far), radar.zone(100)
    (0.08, 10.04, 1800, 'Fresnel')
    """
    require_positive(length=length, wavelength=wavelength, tolerance=tolerance, reactive_ratio=reactive_ratio)
    strictness = np.pi / (8 * tolerance)
    return Boundaries(
        reactive=8 * wavelength * (1e-2 / reactive_ratio) ** 0.5,
        fresnel=length / 2 * (strictness * length / wavelength) ** (1 / 3),
        far=2 * length**2 / wavelength * strictness,
    )


def fresnel_parameter(length: float, wavelength: float, distance: float) -> float:
    """ρ = λR/L² (eq. 2.10): the beam's spread over the aperture's size. The far zone starts at 2."""
    require_positive(length=length, wavelength=wavelength, distance=distance)
    return wavelength * distance / length**2


def edge_phase(length: float, wavelength: float, distance: float) -> float:
    """φ₀ = πL²/(4λR) in radians, the quadratic phase that has the same effect as the range (eq. 6.1)."""
    return np.pi / (4 * fresnel_parameter(length, wavelength, distance))


def phase_residuals(
    x: ArrayLike, wavelength: float, distance: ArrayLike, theta: ArrayLike
) -> tuple[Real, Real]:
    """The phase in radians that the Fresnel and the Fraunhofer approximation miss, for the point x of a line.

    They replace the path r by R − x sin θ + x² cos²θ/2R and by R − x sin θ. The arguments broadcast.
    """
    require_positive(wavelength=wavelength, distance=distance)
    require_finite(x=x, theta=theta)
    x, distance = np.asarray(x, dtype=float), np.asarray(distance, dtype=float)
    along, across = distance - x * np.sin(theta), (x * np.cos(theta)) ** 2
    path = np.sqrt(along**2 + across)
    excess = np.divide(across, path + along, out=np.array(path - along), where=along > 0)  # no cancellation
    k = 2 * np.pi / wavelength
    return k * (excess - across / (2 * distance)), k * excess


def phase_errors(
    length: float, wavelength: float, distance: ArrayLike, theta: ArrayLike
) -> tuple[Real, Real]:
    """The greater of the `phase_residuals` at the two ends of a line, for each approximation.

    At θ = 0 they reach the tolerance about at the `boundaries`.
    """
    require_positive(length=length)
    left, right = (np.abs(phase_residuals(x, wavelength, distance, theta)) for x in (-length / 2, length / 2))
    return np.maximum(left[0], right[0]), np.maximum(left[1], right[1])
