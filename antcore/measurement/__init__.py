"""Far-field patterns from sparse samples in the Fresnel zone (lecture 20). Time factor e^(+jωt).

Equation numbers are those of Yu. V. Krivosheev, *Measuring antenna characteristics in the Fresnel zone
on a sparse angular grid* (PhD thesis, Moscow, 2014). The aperture lies in z = 0, with x vertical and y
horizontal. Elevation α and azimuth β give u = sin α and v = cos α sin β. Samples are reduced fields
F = r e^(jkr) E, one row for each elevation; on a sphere, any constant multiple of them will do.
"""

from antcore.measurement.analysis import Analysis, Section, analyse
from antcore.measurement.budget import Errors, deviation, error_budget, peak_error_db, sidelobe_error_db
from antcore.measurement.cosines import cosine_far_field, cosine_weights, dense_far_field, dense_step
from antcore.measurement.gain import absolute_gain, eirp, gain_over_temperature, substitution_gain
from antcore.measurement.planning import (
    Plan,
    cut_count,
    largest_antenna,
    largest_step,
    plan,
    sector_margin,
    shortest_range,
)
from antcore.measurement.reconstruction import (
    Reconstruction,
    elevation_cut,
    far_field,
    fixed_weight_cut,
    line_far_field,
    offset_path,
)
from antcore.measurement.scans import Scan, remove_jitter
from antcore.measurement.simulation import Aperture, Disc, simulate
from antcore.measurement.surfaces import circle_weights, cylinder_far_field, sphere_far_field
from antcore.measurement.weights import coefficient, weights

__all__ = [
    "Analysis", "Aperture", "Disc", "Errors", "Plan", "Reconstruction", "Scan", "Section", "absolute_gain",
    "analyse", "circle_weights", "coefficient", "cosine_far_field", "cosine_weights", "cut_count",
    "cylinder_far_field", "dense_far_field", "dense_step", "deviation", "eirp", "elevation_cut",
    "error_budget", "far_field", "fixed_weight_cut", "gain_over_temperature", "largest_antenna",
    "largest_step", "line_far_field", "offset_path", "peak_error_db", "plan", "remove_jitter",
    "sector_margin", "shortest_range", "sidelobe_error_db", "simulate", "sphere_far_field",
    "substitution_gain", "weights",
]  # fmt: skip
