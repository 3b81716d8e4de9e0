"""Antenna arrays. Time factor e^(+jωt); lengths in wavelengths; θ from the normal, which is the z axis."""

from antcore.arrays.adaptive import Scene, with_null
from antcore.arrays.array import Array, ArrayParameters
from antcore.arrays.coupling import embedded_gain, scan_impedance, scan_reflection, sheet_reflection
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
from antcore.arrays.multibeam import Butler, mills_cross, van_atta
from antcore.arrays.scanning import (
    guide_wavelength,
    largest_spacing,
    phase_step,
    quantisation_efficiency,
    quantisation_lobes,
    quantised,
    series_fed_beam,
    slotted_guide_reflection,
    squinted,
    subarray_factor,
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
    "Butler",
    "Chebyshev",
    "Scene",
    "array_factor",
    "binomial",
    "chebyshev_polynomial",
    "cosine_element",
    "cosine_taper",
    "density_tapered",
    "dipole_element",
    "direction",
    "dolph_chebyshev",
    "embedded_gain",
    "grating_lobes",
    "guide_wavelength",
    "hansen_woodyard",
    "isotropic",
    "largest_spacing",
    "line",
    "mills_cross",
    "phase_step",
    "phasor_chain",
    "quantisation_efficiency",
    "quantisation_lobes",
    "quantised",
    "rectangular",
    "ring",
    "scan_impedance",
    "scan_reflection",
    "series_fed_beam",
    "sheet_reflection",
    "slotted_guide_reflection",
    "squinted",
    "subarray_factor",
    "sunflower",
    "taper_efficiency",
    "tapered",
    "taylor",
    "taylor_taper",
    "thinned",
    "triangular",
    "uniform_directivity",
    "uniform_factor",
    "van_atta",
    "with_null",
]
