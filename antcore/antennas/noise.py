"""Noise temperatures and the figure of merit G/T of a receiving station (§10.3). Temperatures in kelvin."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.quadrature import composite
from antcore.units import Real, from_db, power_db

ROOM = 290.0
COSMIC = 2.725
AIR = 275.0  #: the mean temperature at which the atmosphere radiates

_LAYER = 1 / 1400  # the absorbing air's thickness over the Earth's radius


def loss_temperature(loss_db: ArrayLike, *, temperature: float = ROOM, at_input: bool = False) -> Real:
    """Noise (1 − t)T₀ at the output of a matched loss of transmission t, or (1/t − 1)T₀ `at_input`.

    >>> round(float(loss_temperature(1)), 2)
    59.64
    """
    require_non_negative(loss_db=loss_db, temperature=temperature)
    loss = from_db(loss_db)
    return temperature * (loss - 1 if at_input else 1 - 1 / loss)


def sky_brightness(elevation: ArrayLike, zenith_loss_db: float = 0.04) -> Real:
    """The cosmic background seen through a shell of warm air; the default is a clear sky near 4 GHz."""
    require_non_negative(zenith_loss_db=zenith_loss_db)
    return _sky(np.sin(elevation), zenith_loss_db)


def _sky(sine: Real, zenith_loss_db: float) -> Real:
    shell = 2 * _LAYER + _LAYER**2
    path = (2 + _LAYER) / (np.sqrt(sine**2 + shell) + np.abs(sine))
    return AIR + (COSMIC - AIR) * np.exp(-zenith_loss_db * np.log(10) / 10 * path)


@dataclass(frozen=True)
class AntennaTemperature:
    """What the antenna collects from above the horizon and from below it."""

    sky: Real
    ground: Real

    @property
    def total(self) -> Real:
        """T_A."""
        return self.sky + self.ground


def antenna_temperature(
    power: Callable[[Real], ArrayLike],
    elevation: ArrayLike,
    *,
    zenith_loss_db: float = 0.04,
    ground: float = ROOM,
) -> AntennaTemperature:
    """T_A = ∮ T_b D dΩ/4π of a beam at `elevation`, for a black ground under `sky_brightness`.

    `power(angle)` is the pattern at an angle from its axis, on any scale and the same all round. It is
    sampled about every 3 % of the angle, so give the mean level of fine side lobes, not the lobes.
    """
    require_between(0, np.pi / 2, elevation=elevation)
    require_non_negative(zenith_loss_db=zenith_loss_db, ground=ground)
    angle, weights = composite(np.r_[0, np.geomspace(1e-4, 0.5, 34), np.linspace(0.5, np.pi, 20)[1:]], 6)
    rings = weights * np.sin(angle) * np.asarray(power(angle), dtype=float)
    require_positive(radiated_power=rings.sum())
    rings /= rings.sum()
    # Round each ring about the axis, the sine of the elevation is middle + swing·cos χ.
    middle, swing = np.sin(elevation)[..., None] * np.cos(angle), np.cos(elevation)[..., None] * np.sin(angle)
    above = np.arccos(np.clip(-middle / swing, -1, 1)) / np.pi
    t, shares = composite([0, 0.85, 1], 5)
    sines = middle[..., None] + swing[..., None] * np.cos(np.pi * above[..., None] * t)
    sky = above * (_sky(sines, zenith_loss_db) @ shares)
    return AntennaTemperature(sky @ rings, ground * (1 - above) @ rings)


def pencil_beam(gain_db: float, floor_db: float) -> Callable[[Real], Real]:
    """A model pattern D(angle): a Gaussian beam, and side lobes that fall as angle^−2.5 from 1° to 48°.

    `floor_db` is their mean level in dBi from there on. The beam holds the power that they leave.
    """
    require_between(20, 70, gain_db=gain_db)
    require_between(-100, -9, floor_db=floor_db)

    def lobes(angle: Real) -> Real:
        return from_db(floor_db) * (np.clip(np.degrees(angle), 1, 48) / 48) ** -2.5

    angle, weights = composite(np.radians([0, 1, 3, 12, 48, 180]))
    peak = from_db(gain_db) - lobes(np.zeros(1))[0]
    if peak <= 0:
        raise ValueError(f"floor_db is {floor_db:g}; the side lobes hide the beam unless it is lower.")
    spread = 2 * (1 - (weights * np.sin(angle)) @ lobes(angle) / 2) / peak
    return lambda angle: peak * np.exp((np.cos(angle) - 1) / spread) + lobes(angle)


@dataclass(frozen=True)
class System:
    """The three shares of the system temperature, and the gain, all at the amplifier's input."""

    antenna: Real
    feeder: Real
    amplifier: Real
    gain_db: Real

    @property
    def temperature(self) -> Real:
        """T_sys."""
        return self.antenna + self.feeder + self.amplifier

    @property
    def figure_of_merit(self) -> Real:
        """G/T in dB/K, which is the same at every plane."""
        return self.gain_db - power_db(self.temperature)


def system(
    gain_db: ArrayLike,
    antenna: ArrayLike,
    amplifier: ArrayLike,
    *,
    loss_db: ArrayLike = 0.0,
    feeder: float = ROOM,
) -> System:
    """T_sys = tT_A + (1 − t)T₀ + T_amp and gain tG, behind a feeder at the temperature `feeder`.

    >>> round(float(system(40, 30, 70).figure_of_merit), 6)
    20.0
    """
    require_non_negative(antenna=antenna, amplifier=amplifier)
    added = loss_temperature(loss_db, temperature=feeder)
    result = System(
        np.divide(antenna, from_db(loss_db)), added, np.asarray(amplifier), np.subtract(gain_db, loss_db)
    )
    require_positive(system_temperature=result.temperature)
    return result
