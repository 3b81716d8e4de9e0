"""The error budget of a recovered pattern, to first order. Time factor e^(+jωt)."""

from dataclasses import asdict, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_non_negative, require_positive
from antcore.measurement.planning import SPARE
from antcore.measurement.reconstruction import Reconstruction
from antcore.measurement.scans import slope
from antcore.measurement.weights import weights
from antcore.units import NEPER, Complex, Real


@dataclass(frozen=True, kw_only=True)
class Errors:
    """Root-mean-square errors of a range. All but `distance` are independent from sample to sample."""

    amplitude_db: float = 0.0
    phase: float = 0.0  #: radians
    pointing: float = 0.0  #: radians, on each axis
    noise: float = 0.0  #: receiver noise and stray echoes, as a share of the strongest sample's field
    distance: float = 0.0  #: metres

    def __post_init__(self) -> None:
        require_non_negative(**asdict(self))


def error_budget(
    field: Reconstruction, elevations: ArrayLike, azimuths: ArrayLike, errors: Errors
) -> dict[str, Real]:
    """The rms error of abs(F) from each cause, in the units of F, one row for each elevation.

    An error eₘₙ in a sample changes abs(F) by Re(kₘₙeₘₙ F*)/abs(F), and independent ones add in
    quadrature. "truncation" is an estimate only: it takes the first cuts and columns that were not
    measured to be as strong as the last that were, with unknown phases.
    """
    targets = np.ravel(elevations), np.ravel(azimuths)
    rows, columns, samples = field.weights(0, targets[0]), field.weights(1, targets[1]).T, field.samples
    recovered = rows @ samples @ columns
    turn, row_powers, column_powers = np.exp(-2j * np.angle(recovered)), abs(rows) ** 2, abs(columns) ** 2
    row_squares, column_squares = rows**2, columns**2

    def variance(change: Complex) -> Real:
        total = row_powers @ np.abs(change) ** 2 @ column_powers
        return np.maximum(total + (turn * (row_squares @ change**2 @ column_squares)).real, 0) / 2

    slopes = sum(variance(slope(samples, axis) / step) for axis, step in enumerate(field.steps) if step)
    gain = np.outer(row_powers.sum(axis=1), column_powers.sum(axis=0))
    found = {
        "amplitude": errors.amplitude_db / NEPER * np.sqrt(variance(samples)),
        "phase": errors.phase * np.sqrt(variance(1j * samples)),
        "pointing": errors.pointing * np.sqrt(slopes) + 0 * gain,
        "noise": errors.noise * np.abs(samples).max() * np.sqrt(gain / 2),
        "range": 0 * gain,
    }
    if errors.distance:
        moved = replace(field, distance=field.distance + errors.distance).grid(*targets)
        found["range"] = np.abs(np.abs(moved) - np.abs(recovered))

    def beyond(axis: int, nodes: Real) -> Real:
        outer = nodes[[0, -1]] + np.sign(nodes[-1] - nodes[0]) * field.steps[axis] * np.array([-1, 1])
        return np.abs(field.weights(axis, targets[axis], outer)) ** 2

    lost = 0 * gain
    if field.steps[0]:
        lost += beyond(0, field.elevations) @ np.abs(samples[[0, -1]] @ columns) ** 2
    if field.steps[1]:
        lost += np.abs(rows @ samples[:, [0, -1]]) ** 2 @ beyond(1, field.azimuths).T
    return found | {"truncation": np.sqrt(lost / 2)}


def deviation(budget: dict[str, Real]) -> Real:
    """The causes of a budget added in quadrature (eq. 234)."""
    return np.sqrt(sum(part**2 for part in budget.values()))


def peak_error_db(amplitude_db: float, *, size: float, distance: float, wavelength: float) -> float:
    """The rule of thumb for amplitude errors σ at the peak: σλr/D², and never more than σ (eq. 223)."""
    require_positive(size=size, distance=distance, wavelength=wavelength)
    require_non_negative(amplitude_db=amplitude_db)
    return amplitude_db * min(wavelength * distance / size**2, 1.0)


def sidelobe_error_db(
    amplitude_db: float, sidelobe_db: float, *, size: float, distance: float, wavelength: float
) -> float:
    """A rough guide for the first side lobe, of field ratio s: σ√(1 + abs(k₁₀/s)²) (eq. 224).

    Within D²/2λ it is the error of the peak over s. `error_budget` is far more accurate.
    """
    level = 10 ** (sidelobe_db / 20)
    peak = peak_error_db(amplitude_db, size=size, distance=distance, wavelength=wavelength)
    if distance <= size**2 / (2 * wavelength):
        return peak / level
    step = wavelength / (SPARE * size)
    neighbour = np.prod(weights(0, [0, step], step, distance=distance, wavelength=wavelength))
    return float(amplitude_db * np.hypot(1, abs(neighbour) / level))
