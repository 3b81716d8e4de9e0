"""Antenna arrays. Time factor e^(+jωt); lengths in wavelengths; θ from the normal, which is the z axis."""

from antcore.arrays.array import Array, ArrayParameters
from antcore.arrays.elements import cosine_element, dipole_element, isotropic
from antcore.arrays.factor import array_factor, direction
from antcore.arrays.layouts import (
    density_tapered,
    grating_lobes,
    line,
    rectangular,
    ring,
    sunflower,
    thinned,
    triangular,
)
from antcore.arrays.tapers import (
    Chebyshev,
    binomial,
    chebyshev_polynomial,
    cosine_taper,
    dolph_chebyshev,
    taper_efficiency,
    tapered,
    taylor,
    taylor_taper,
)
from antcore.arrays.uniform import hansen_woodyard, phasor_chain, uniform_directivity, uniform_factor

__all__ = [
    "Array",
    "ArrayParameters",
    "Chebyshev",
    "array_factor",
    "binomial",
    "chebyshev_polynomial",
    "cosine_element",
    "cosine_taper",
    "density_tapered",
    "dipole_element",
    "direction",
    "dolph_chebyshev",
    "grating_lobes",
    "hansen_woodyard",
    "isotropic",
    "line",
    "phasor_chain",
    "rectangular",
    "ring",
    "sunflower",
    "taper_efficiency",
    "tapered",
    "taylor",
    "taylor_taper",
    "thinned",
    "triangular",
    "uniform_directivity",
    "uniform_factor",
]
