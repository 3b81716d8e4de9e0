"""Light beams in the open air (chapter 24). Specific losses are in dB/km."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_non_negative, require_positive
from antcore.units import Real
from antcore.validity import Mask

#: Wavelengths in metres between which clear air is transparent.
WINDOWS = 1e-6 * np.array(
    [(0.4, 0.85), (0.95, 1.05), (1.2, 1.3), (1.6, 1.75), (2.1, 2.4), (3.4, 4.2), (8, 12)]
)

#: Water vapour hardly refracts light, so its rays bend half as much as those of radio waves.
RAY_RADIUS = 50_000e3  # m


def in_window(wavelength: ArrayLike) -> Mask:
    """Whether `wavelength` in metres lies in one of the `WINDOWS`."""
    require_positive(wavelength=wavelength)
    ratio = np.divide.outer(wavelength, WINDOWS).round(12)
    return np.any((ratio[..., 0] >= 1) & (ratio[..., 1] <= 1), axis=-1)


def rain(rate: ArrayLike) -> Real:
    """0.9R^0.74, for R in mm/h (§24.2). Drops are so large that the wavelength does not matter."""
    require_non_negative(rate=rate)
    return 0.9 * np.power(rate, 0.74)


def fog(visibility: ArrayLike) -> Real:
    """17 dB over each `visibility` (in metres), the distance that leaves 2 % of an object's contrast."""
    require_positive(visibility=visibility)
    return 17e3 / np.asarray(visibility, dtype=float)


def molecular_scatter(wavelength: ArrayLike, *, reference: float = 0.55e-6) -> Real:
    """Loss by Rayleigh scatter, as λ⁻⁴, in multiples of that at the `reference` wavelength."""
    require_positive(wavelength=wavelength, reference=reference)
    return np.divide(reference, wavelength) ** 4
