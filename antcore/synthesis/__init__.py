"""Synthesis: from a desired pattern D(z) to an excitation F(y). Time factor e^(−iωt).

Every line-source method takes any vectorised D and the size L/λ, and returns a `Design`.
"""

from antcore.synthesis.bases import Basis, basis_of, harmonics, partial_beams, polynomials
from antcore.synthesis.bodies import log_gains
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
from antcore.synthesis.exact import from_excitation, from_samples, woodward
from antcore.synthesis.limits import (
    highest_level,
    least_power,
    least_size,
    perturbed,
    scattered_power,
    supergain,
    superoscillating_sources,
    superoscillation,
)
from antcore.synthesis.norms import best_fit, chebyshev, distance
from antcore.synthesis.polynomial_method import envelope, polynomial
from antcore.synthesis.prolate import Prolates, kernel_eigenvalues, prolate_eigenvalues, prolates
from antcore.synthesis.regularisation import Regulariser, regularised, regulariser, truncated
from antcore.synthesis.rules import Pair, split_beam
from antcore.synthesis.scattering import Exposure, MeanError, mean_error, sensitivity
from antcore.synthesis.shapes import Shape, from_nulls, partial_spectrum
from antcore.synthesis.spectrum import Realisability, fourier_integral, realisability
from antcore.synthesis.statistical_method import Statistical, scatter_factors, statistical
from antcore.synthesis.weights import sidelobe_weight
from antcore.synthesis.wideband import Surface, SurfaceDesign, legendre_lobe

__all__ = [
    "Basis",
    "Design",
    "Desired",
    "Exposure",
    "MeanError",
    "Pair",
    "Prolates",
    "Realisability",
    "Regulariser",
    "Shape",
    "Statistical",
    "Surface",
    "SurfaceDesign",
    "basis_of",
    "best_fit",
    "chebyshev",
    "cosecant",
    "cosine",
    "difference",
    "distance",
    "envelope",
    "fourier_integral",
    "from_angle",
    "from_excitation",
    "from_nulls",
    "from_samples",
    "gaussian",
    "harmonics",
    "highest_level",
    "kernel_eigenvalues",
    "least_power",
    "least_size",
    "legendre_lobe",
    "log_gains",
    "mean_error",
    "partial_beams",
    "partial_spectrum",
    "pencil",
    "perturbed",
    "polynomial",
    "polynomials",
    "prolate_eigenvalues",
    "prolates",
    "realisability",
    "regularised",
    "regulariser",
    "scatter_factors",
    "scattered_power",
    "sector",
    "sensitivity",
    "sidelobe_weight",
    "split_beam",
    "statistical",
    "supergain",
    "superoscillating_sources",
    "superoscillation",
    "through_points",
    "trapezoid",
    "truncated",
    "woodward",
]
