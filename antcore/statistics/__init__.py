"""A line source with random errors: its mean pattern, realisations and tolerances (lecture 16).

Time factor e^(−iωt). Functions of the generalised angle z need no size; `RandomSource` works in θ.
"""

from antcore.statistics.ensemble import Ensemble, running_mean
from antcore.statistics.errors import CORRELATIONS, Errors
from antcore.statistics.mean import MeanPattern, mean_directivity, mean_pattern, mean_power
from antcore.statistics.source import Band, MeanParameters, RandomSource
from antcore.statistics.tolerances import Tolerance, largest_error

__all__ = [
    "CORRELATIONS",
    "Band",
    "Ensemble",
    "Errors",
    "MeanParameters",
    "MeanPattern",
    "RandomSource",
    "Tolerance",
    "largest_error",
    "mean_directivity",
    "mean_pattern",
    "mean_power",
    "running_mean",
]
