"""Where an unsteered round aperture's power goes, and its directivity at many sizes at once (lecture 4)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.apertures import Circle
from antcore.checks import require_between, require_positive
from antcore.quadrature import Function, composite, oscillatory
from antcore.tapers import as_taper
from antcore.units import Real


@dataclass(frozen=True)
class Directivities:
    """Three values for each diameter."""

    integral: Real  #: on the axis, 4π P(0) / ∬ P dΩ (Malekhanov, eq. 4.4)
    estimate: Real  #: 4π/Δθ², which takes all the power to lie evenly in the half-power beam
    ceiling: Real  #: 4πΣ/λ² (eq. 4.6)


def directivities(diameters: ArrayLike, taper: Function | None = None) -> Directivities:
    """For discs of these `diameters` in wavelengths, each large enough to have a half-power width.

    >>> found = directivities([50])
    >>> round(float(found.estimate[0] / found.integral[0]), 2)
    1.2
    """
    require_positive(diameters=diameters)
    diameters, taper = np.asarray(diameters, dtype=float), as_taper(taper)
    largest = float(diameters.max())
    cut = Circle(largest, taper).cut()
    if cut.direction or cut.beamwidth is None:
        raise ValueError(
            "The largest disc has no half-power beam on its axis; enlarge it or flatten its phase."
        )
    least = largest * np.sin(cut.beamwidth / 2)  # sin θ at half power scales exactly as 1/diameter
    require_between(least, largest, diameters=diameters)
    theta, weights = oscillatory(0, np.pi / 2, 1.5 * np.pi * largest + 20)
    power = np.abs(taper.disc_pattern(np.pi * np.multiply.outer(diameters, np.sin(theta)))) ** 2
    return Directivities(
        integral=2 * cut.peak / (power @ (weights * np.sin(theta))),
        estimate=np.pi / np.arcsin(least / diameters) ** 2,
        ceiling=(np.pi * diameters) ** 2,
    )


def encircled_power(disc: Circle, theta: ArrayLike) -> Real:
    """The share of the radiated power that lies within each angle θ of the axis.

    >>> round(float(encircled_power(Circle(100), 0.012197)), 3)  # the main lobe
    0.838
    """
    if disc.steering:
        raise ValueError(
            f"The disc is steered to {disc.steering:g} rad; give one that points along its axis."
        )
    require_between(0, np.pi / 2, theta=theta)
    edges = np.union1d(np.linspace(0, np.pi / 2, int(3 * disc.diameter) + 4), np.ravel(theta))
    angles, weights = composite(edges, 8)
    total = np.r_[0, (weights * np.sin(angles) * disc.power(angles)).reshape(-1, 8).sum(axis=1).cumsum()]
    return total[np.searchsorted(edges, np.asarray(theta))] / total[-1]
