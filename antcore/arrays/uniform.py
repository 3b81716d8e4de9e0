"""Closed forms for a line of equal, isotropic elements (lecture 17). Time factor e^(+jωt).

Element n carries e^(−jnψ), so a positive ψ is a lag. With θ from the normal, neighbours differ in
phase by χ = 2πd sin θ − ψ, and real directions fill the window −2πd − ψ ≤ χ ≤ 2πd − ψ.
"""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_count, require_finite, require_positive
from antcore.units import Complex, Real


def uniform_factor(count: int, chi: ArrayLike) -> Real:
    """sin(Nχ/2)/sin(χ/2), which is ±N wherever χ is a whole number of turns (Erokhin, eq. 3.5).

    >>> uniform_factor(4, [0, 2 * np.pi]).tolist()
    [4.0, -4.0]
    """
    require_count(count=count)
    turns = np.asarray(chi, dtype=float) / (2 * np.pi)
    whole = np.round(turns)
    sign = 1 - 2 * (whole * (count - 1) % 2)
    return sign * count * np.sinc(count * (turns - whole)) / np.sinc(turns - whole)


def phasor_chain(count: int, chi: float) -> Complex:
    """The `count` + 1 corners of the elements' phasors laid head to tail; the last is their sum."""
    require_count(count=count)
    return np.append(0, np.cumsum(np.exp(1j * chi * np.arange(count))))


def hansen_woodyard(count: int, spacing: float, *, excess: float = 2.94) -> float:
    """The lag ψ = 2πd + δ/N that gives a long end-fire line its best directivity (Erokhin, eq. 3.52)."""
    require_count(count=count)
    require_positive(spacing=spacing)
    return 2 * np.pi * spacing + excess / count


def uniform_directivity(count: int, spacing: ArrayLike, lag: ArrayLike = 0.0) -> Real:
    """Exact directivity in the direction that the lag aims at (Erokhin, eq. 3.48).

    That is the beam while |ψ| ≤ 2πd, and the axis beyond, where a side or back lobe may be higher.
    `spacing` and `lag` broadcast, so a whole curve is one call.

    >>> uniform_directivity(10, [0.25, 0.5, 0.7]).round(4).tolist()
    [5.166, 10.0, 13.6858]
    """
    require_count(count=count)
    require_positive(spacing=spacing)
    require_finite(lag=lag)
    spacing, lag = np.asarray(spacing, dtype=float), np.asarray(lag, dtype=float)
    m = np.arange(1, count)
    power = count + 2 * (np.sinc(2 * spacing[..., None] * m) * np.cos(lag[..., None] * m)) @ (count - m)
    return uniform_factor(count, np.maximum(np.abs(lag) - 2 * np.pi * spacing, 0)) ** 2 / power
