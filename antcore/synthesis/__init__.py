"""Synthesis: from a desired pattern D(z) to an excitation F(y). Time factor e^(−iωt).

Every line-source method takes any vectorised D and the size L/λ, and returns a `Design`.
"""

from antcore.synthesis.bases import Basis, basis_of, harmonics, partial_beams, polynomials
from antcore.synthesis.design import Design
from antcore.synthesis.desired import (
    Desired,
    cosecant,
    cosine,
    difference,
    from_angle,
    gaussian,
    pencil,
    sector,
    through_points,
    trapezoid,
)
from antcore.synthesis.prolate import Prolates, prolate_eigenvalues, prolates
from antcore.synthesis.regularisation import Regulariser, regularised, regulariser, truncated

__all__ = [
    "Basis",
    "Design",
    "Desired",
    "Prolates",
    "Regulariser",
    "basis_of",
    "cosecant",
    "cosine",
    "difference",
    "from_angle",
    "gaussian",
    "harmonics",
    "partial_beams",
    "pencil",
    "polynomials",
    "prolate_eigenvalues",
    "prolates",
    "regularised",
    "regulariser",
    "sector",
    "through_points",
    "trapezoid",
    "truncated",
]
