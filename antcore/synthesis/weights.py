"""A ready-made weight g(z) for fitting shaped beams."""

import numpy as np

from antcore.checks import require_non_negative, require_positive
from antcore.statistics.overlap import sharp_points
from antcore.synthesis.desired import Desired, Pattern, examine, sample, visible
from antcore.units import Real


def sidelobe_weight(desired: Pattern, size: float, *, stress: float = 1.0, gap: float = np.pi) -> Desired:
    """`stress` where D is under 1 % of its peak, 0 in a `gap` of z round each jump of D, else 1.

    No pattern can follow a jump, so a fit that counts the error there spoils itself everywhere else.

    >>> sidelobe_weight(lambda z: abs(z) < 5, 4, stress=10)([0, 5.5, 9]).tolist()
    [1.0, 0.0, 10.0]
    """
    require_positive(size=size, stress=stress)
    require_non_negative(gap=gap)
    z0 = np.pi * size
    peak = np.abs(visible(desired, z0).values).max()
    corners = np.r_[getattr(desired, "breaks", ()), z0 * sharp_points(examine(desired, z0))]
    corners = corners[np.abs(corners) < z0 * (1 - 1e-4)]
    above, below = (sample(desired, corners + side * 1e-5 * z0) for side in (1, -1))
    jumps = corners[np.abs(above - below) > 0.02 * peak]

    def weight(z: Real) -> Real:
        counted = (np.abs(z[..., None] - jumps) >= gap / 2).all(axis=-1)
        return counted * np.where(np.abs(sample(desired, z)) < 0.01 * peak, float(stress), 1.0)

    return Desired(weight, (*(jumps - gap / 2), *(jumps + gap / 2)))
