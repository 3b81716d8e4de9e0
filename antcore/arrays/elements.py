"""Element patterns (lecture 17): functions from unit vectors (…, 3) to a field whose peak is 1."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import hyp0f1

from antcore.checks import require_between
from antcore.units import Real

Element = Callable[[Real], Real]


def isotropic(directions: Real) -> Real:
    """The same field everywhere, behind the array too."""
    return np.ones(directions.shape[:-1])


@dataclass(frozen=True)
class Cosine:
    """The element that `cosine_element` makes."""

    exponent: float

    def __call__(self, directions: Real) -> Real:
        return np.where(directions[..., 2] >= 0, np.abs(directions[..., 2]) ** self.exponent, 0.0)

    def overlap(self, distance: Real) -> Real:
        """The mean over the sphere of the product of two such elements' fields, side by side.

        By Sonine's integral it is ₀F₁(q + 3/2; −(kr/2)²)/(4q + 2), where isotropic ones have sin(kr)/(kr).
        """
        return hyp0f1(self.exponent + 1.5, -((np.pi * distance) ** 2)) / (4 * self.exponent + 2)


def cosine_element(exponent: float = 0.5) -> Element:
    """The field cos^q θ in front of a ground plane and none behind it; its directivity is 2(2q + 1).

    q = ½ is the ideal element of a large array, and q = 1 is close to a patch.
    """
    require_between(0, 20, exponent=exponent)
    return Cosine(exponent)


def dipole_element(axis: str = "y") -> Element:
    """A half-wave dipole along "x", "y" or "z": cos(½π cos γ)/sin γ, with γ from the wire."""
    if axis not in ("x", "y", "z"):
        raise ValueError(f"axis is {axis!r}; it must be 'x', 'y' or 'z'.")

    def field(directions: Real) -> Real:
        c = np.minimum(np.abs(directions[..., "xyz".index(axis)]), 1)
        return np.pi / 2 * np.sinc((1 - c) / 2) * np.sqrt((1 - c) / (1 + c))  # no 0/0 along the wire

    return field
