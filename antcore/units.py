"""Physical constants, decibels, and the array types that the library passes around."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_positive

Real = NDArray[np.float64]
Complex = NDArray[np.complex128]

SPEED_OF_LIGHT = 299_792_458.0  # m/s
BOLTZMANN = 1.380649e-23  # J/K
FREE_SPACE_IMPEDANCE = 376.730313  # Ω
NEPER = 20 / np.log(10)  # dB


def wavelength(frequency: float) -> float:
    """Free-space wavelength in metres at `frequency` in Hz."""
    require_positive(frequency=frequency)
    return SPEED_OF_LIGHT / frequency


def power_db(power: ArrayLike, *, floor: float = -300.0) -> Real:
    """10 lg of a power ratio; a null gives `floor`.

    >>> power_db([100, 0]).tolist()
    [20.0, -300.0]
    """
    return 10 * np.log10(np.maximum(power, 10 ** (floor / 10)))


def field_db(field: ArrayLike, *, floor: float = -300.0) -> Real:
    """20 lg of a field ratio's magnitude; a null gives `floor`."""
    return 2 * power_db(np.abs(field), floor=floor / 2)


def from_db(level: ArrayLike) -> Real:
    """The power ratio of a level in dB."""
    return 10 ** (np.asarray(level, dtype=float) / 10)
