"""What a dish radiates far from its beam: the envelope and the back lobe. Lengths in wavelengths."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_positive
from antcore.units import Real
from antcore.validity import Estimate, Limit


def envelope(theta: ArrayLike, diameter: float) -> Estimate:
    """The side-lobe envelope in dBi that interference studies assume (§10.2.1), at `theta` radians.

    Up to D = 100λ it is 52 − 10 lg(D/λ) − 25 lg θ° from 100λ/D degrees to 48°, and 10 − 10 lg(D/λ) beyond.
    A larger dish has the envelope of D = 100λ, 32 − 25 lg θ°. Nearer the axis the value is held.

    >>> round(float(envelope(np.radians(10), 50).value), 2)
    10.01
    """
    require_positive(diameter=diameter)
    require_between(-np.pi, np.pi, theta=theta)
    size, degrees = min(diameter, 100), np.degrees(np.abs(theta))
    slope = np.where(degrees > 48 + 1e-9, 10, 52 - 25 * np.log10(np.maximum(degrees, 100 / size)))
    reason = "The envelope does not apply to the main beam and the lobes next to it."
    outside = Limit("theta", np.abs(theta), reason, low=np.radians(100 / size) * (1 - 1e-12))
    return Estimate(slope - 10 * np.log10(size), limits=(outside,))


def back_radiation(radius: ArrayLike, pedestal: ArrayLike, rim_angle: ArrayLike) -> Real:
    """E(180°)/E(0) = pλ/[πR₀(1 + p) sin(γ₀/2)] (8.24): rim diffraction of a parabolic taper with edge p."""
    require_positive(radius=radius, rim_angle=rim_angle)
    require_between(0, 1, pedestal=pedestal)
    require_between(0, np.pi, rim_angle=rim_angle)
    edge = np.asarray(pedestal)
    return edge / (np.pi * (1 + edge) * np.multiply(radius, np.sin(np.divide(rim_angle, 2))))
