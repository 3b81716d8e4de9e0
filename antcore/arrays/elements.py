"""Element patterns (lecture 17): functions from unit vectors (…, 3) to a field whose peak is 1."""

from collections.abc import Callable

import numpy as np

from antcore.checks import require_between
from antcore.units import Real

Element = Callable[[Real], Real]


def isotropic(directions: Real) -> Real:
    """The same field everywhere, behind the array too."""
    return np.ones(directions.shape[:-1])


def cosine_element(exponent: float = 0.5) -> Element:
    """The field cos^q θ in front of a ground plane and none behind it; its directivity is 2(2q + 1).

    q = ½ is the ideal element of a large array, and q = 1 is close to a patch.
    """
    require_between(0, 20, exponent=exponent)
    return lambda r: np.where(r[..., 2] >= 0, np.abs(r[..., 2]) ** exponent, 0.0)


def dipole_element(axis: str = "y") -> Element:
    """A half-wave dipole along "x", "y" or "z": cos(½π cos γ)/sin γ, with γ from the wire."""
    if axis not in ("x", "y", "z"):
        raise ValueError(f"axis is {axis!r}; it must be 'x', 'y' or 'z'.")

    def field(directions: Real) -> Real:
        c = np.minimum(np.abs(directions[..., "xyz".index(axis)]), 1)
        return np.pi / 2 * np.sinc((1 - c) / 2) * np.sqrt((1 - c) / (1 + c))  # no 0/0 along the wire

    return field
