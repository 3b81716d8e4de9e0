"""A half-wave dipole in a corner of two infinite sheets, by images (§8.5). Time factor e^{+jωt}."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import coupling
from antcore.checks import require_between, require_count, require_positive
from antcore.units import Real
from antcore.validity import Checked, Limit

_SHORTED = "The resistance is under 0.01 Ω: the sheets short the dipole, and rounding spoils the gain."


@dataclass(frozen=True)
class Corner(Checked):
    """The dipole and its 2n − 1 images of alternating sign; made by `reflector`."""

    distance: float
    order: int
    impedance: complex

    def gain(self, azimuth: ArrayLike = 0.0) -> Real:
        """Gain as a ratio across the dipole, at `azimuth` from the bisector; zero behind the sheets."""
        m, angle = np.arange(2 * self.order), np.asarray(azimuth)
        lead = coupling.K * self.distance * np.cos(angle[..., None] - m * np.pi / self.order)
        inside = np.cos(angle) >= np.cos(np.pi / (2 * self.order))
        return inside * 120 * np.abs(np.exp(1j * lead) @ (-1.0) ** m) ** 2 / max(self.impedance.real, 1e-12)


def reflector(distance: float, order: int = 2) -> Corner:
    """A corner of 180°/`order`, with a thin dipole `distance` wavelengths from the apex and parallel to it.

    >>> complex(np.round(reflector(0.5).impedance, 1))
    (126.4+58.7j)
    """
    require_positive(distance=distance)
    require_count(order=order)
    require_between(1, 100, order=order)
    m = np.arange(2 * order)
    spacings = np.maximum(2 * distance * np.sin(m * np.pi / (2 * order)), 1e-12)
    impedance = complex(coupling.mutual_impedance(spacings).value @ (-1.0) ** m)
    return Corner(
        distance, int(order), impedance, limits=(Limit("resistance", impedance.real, _SHORTED, low=0.01),)
    )
