"""Feeders: reflection, standing waves, loss and the Smith chart. Time factor e^{+jωt}.

`line` is the real characteristic impedance W in ohms. Lengths are in wavelengths *on the line*, counted
from the load towards the generator, and `attenuation` is in nepers per such wavelength.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import (
    require_between,
    require_count,
    require_finite,
    require_non_negative,
    require_positive,
)
from antcore.units import Complex, Real, from_db
from antcore.validity import Estimate, Limit


def reflection(load: ArrayLike, line: ArrayLike = 50.0) -> Complex:
    """Γ = (Z − W)/(Z + W) (1.57) of a passive load; an infinite one is an open circuit."""
    require_positive(line=line)
    impedance = np.asarray(load, dtype=complex)
    is_open = np.isinf(impedance)
    impedance = np.where(is_open, 0, impedance)
    require_finite(load=np.abs(impedance))
    rounding = 1e-9 * (np.abs(impedance) + line)
    require_non_negative(load_resistance=np.where(impedance.real < -rounding, impedance.real, 0))
    return np.where(is_open, 1, (impedance - line) / (impedance + line))


def impedance(reflection: ArrayLike, line: ArrayLike = 50.0) -> Complex:
    """The impedance W(1 + Γ)/(1 − Γ) that reflects Γ; infinite at Γ = 1."""
    require_positive(line=line)
    gamma = np.asarray(reflection, dtype=complex)
    return np.where(gamma == 1, np.inf, (1 + gamma) / np.where(gamma == 1, 1, 1 - gamma) * line)


def travelling_wave_ratio(load: ArrayLike, line: ArrayLike = 50.0) -> Real:
    """K = 1/VSWR, the measure of match in Russian books."""
    modulus = np.minimum(np.abs(reflection(load, line)), 1)
    return (1 - modulus) / (1 + modulus)


def vswr(load: ArrayLike, line: ArrayLike = 50.0) -> Real:
    """Voltage standing-wave ratio (1 + |Γ|)/(1 − |Γ|); infinite for a load without resistance.

    >>> round(float(vswr(100, 50)), 6)
    2.0
    """
    ratio = travelling_wave_ratio(load, line)
    return np.where(ratio > 1e-15, 1 / np.maximum(ratio, 1e-15), np.inf)


def transmitted(load: ArrayLike, line: ArrayLike = 50.0) -> Real:
    """Share 1 − |Γ|² of the incident power that enters the load."""
    return np.maximum(1 - np.abs(reflection(load, line)) ** 2, 0)


def _travel(length: ArrayLike, attenuation: float) -> Complex:
    """e^{−γx}."""
    require_non_negative(length=length, attenuation=attenuation)
    return np.exp(-(attenuation + 2j * np.pi) * np.asarray(length))


def reflection_along(
    load: ArrayLike, line: ArrayLike, length: ArrayLike, *, attenuation: float = 0.0
) -> Complex:
    """Γe^{−2γx}: the load's path on the Smith chart, clockwise towards the generator."""
    return reflection(load, line) * _travel(length, attenuation) ** 2


def input_impedance(
    load: ArrayLike, line: ArrayLike, length: ArrayLike, *, attenuation: float = 0.0
) -> Complex:
    """W(Z + W tanh γx)/(W + Z tanh γx): the load as seen through `length` of line.

    >>> round(float(input_impedance(100, 50, 0.25).real), 6)
    25.0
    """
    return impedance(reflection_along(load, line, length, attenuation=attenuation), line)


def standing_wave(
    load: complex, line: float, distance: ArrayLike, *, attenuation: float = 0.0
) -> tuple[Complex, Complex]:
    """Voltage, and current times W, for a wave that arrives at the load with unit voltage."""
    travel = _travel(distance, attenuation)
    reflected = reflection(load, line) * travel
    return 1 / travel + reflected, 1 / travel - reflected


def feeder_efficiency(loss_db: ArrayLike, vswr: ArrayLike = 1.0) -> Real:
    """Share t(1 − |Γ|²)/(1 − t²|Γ|²) of the net input power that reaches the load (11.14).

    `loss_db` is the feeder's loss when matched, −10 lg t, and `vswr` is at the load.
    """
    require_non_negative(loss_db=loss_db)
    require_between(1, 1e12, vswr=vswr)
    t, reflected = 1 / from_db(loss_db), (np.subtract(vswr, 1) / np.add(vswr, 1)) ** 2
    return t * (1 - reflected) / (1 - t**2 * reflected)


def two_wire_impedance(spacing: float, radius: float, *, exact: bool = False) -> Estimate:
    """W = 276 lg(D/a) in ohms (11.7), for D ≥ 10a; or the `exact` 120 arcosh(D/2a)."""
    require_positive(spacing=spacing, radius=radius)
    if spacing <= 2 * radius:
        raise ValueError(f"spacing is {spacing:g}; the wires touch unless it exceeds {2 * radius:g}.")
    if exact:
        return Estimate(120 * np.arccosh(spacing / (2 * radius)))
    wide = Limit(
        "spacing", spacing, "The wires are under 10 radii apart: use the exact form.", low=10 * radius
    )
    return Estimate(276 * np.log10(spacing / radius), limits=(wide,))


def corona_limit(
    radius: float, line: float, *, vswr: float = 1.0, pairs: int = 1, field: float = 6.5e5
) -> float:
    """Watts, E²(na)²W/(7200·VSWR), at which wires of `radius` metres reach `field` V/m (11.12)."""
    require_positive(radius=radius, line=line, field=field)
    require_between(1, np.inf, vswr=vswr)
    require_count(pairs=pairs)
    return (field * pairs * radius) ** 2 * line / (7200 * vswr)


def wire_attenuation(
    radius: float,
    line: float,
    wavelength: float,
    *,
    conductivity: float = 5.8e7,
    permeability: float = 1.0,
    pairs: int = 1,
) -> float:
    """Skin loss in Np/m, R_s/(2πnaW), of an open-wire feeder (§11.7); SI units, copper by default."""
    require_positive(radius=radius, line=line, wavelength=wavelength)
    require_positive(conductivity=conductivity, permeability=permeability)
    require_count(pairs=pairs)
    return float(np.sqrt(30 * permeability / (conductivity * wavelength)) / (pairs * radius * line))


def smith_grid(values: Sequence[float] = (0.2, 0.5, 1, 2, 5), *, points: int = 91) -> list[Complex]:
    """Curves in the Γ plane: the rim, the real axis, then circles of R/W and arcs of ±X/W at `values`."""
    require_positive(values=values)
    require_count(2, points=points)
    turn, along = np.exp(1j * np.linspace(0, 2 * np.pi, points)), np.linspace(0, 1, points)
    circles = [(r + turn) / (1 + r) for r in values]
    arcs = [1 + 1j / x * (1 - np.exp(-2j * np.arctan(x) * along)) for x in values]
    return [turn, (2 * along - 1).astype(complex), *circles, *arcs, *np.conj(arcs)]
