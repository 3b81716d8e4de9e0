"""Scatter from the turbulent air that two antennas both see, far beyond the horizon."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_positive
from antcore.propagation.earth import EFFECTIVE_RADIUS
from antcore.units import Real
from antcore.validity import Checked, Limit


@dataclass(frozen=True)
class CommonVolume(Checked):
    """Where two level beams cross."""

    scatter_angle: Real  # rad
    height: Real  # of its lowest point, m


def common_volume(distance: ArrayLike, *, radius: float = EFFECTIVE_RADIUS) -> CommonVolume:
    """The scatter angle r/aₑ and the lowest common height r²/(8aₑ) (18.35–18.36)."""
    require_positive(distance=distance, radius=radius)
    r = np.asarray(distance, dtype=float)
    limit = Limit("distance", r, "Troposcatter serves paths of 150–1000 km.", 150e3, 1000e3)
    return CommonVolume(r / radius, r**2 / (8 * radius), limits=(limit,))
