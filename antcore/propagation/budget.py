"""A link budget: the signal step by step in dB, against the noise at the receiver's input."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import noise
from antcore.checks import require_finite, require_non_negative, require_positive
from antcore.units import BOLTZMANN, Real, from_db, power_db
from antcore.validity import Checked, Estimate, Limit

Fades = Callable[[ArrayLike], Estimate]


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """Both ends of a link. Pairs give the transmitting end first."""

    power: float  # W
    bandwidth: float  # Hz
    gains_db: tuple[float, float] = (0.0, 0.0)  # dBi
    feeders_db: tuple[float, float] = (0.0, 0.0)  # losses, at 290 K
    receiver: float = 290.0  # its own noise temperature, K
    required_db: float = 10.0  # the least C/N at which it works

    def __post_init__(self) -> None:
        require_positive(power=self.power, bandwidth=self.bandwidth)
        require_non_negative(feeders_db=self.feeders_db, receiver=self.receiver)
        require_finite(gains_db=self.gains_db, required_db=self.required_db)

    def temperature(self, antenna: float) -> float:
        """T = T_rx + T_feeder(1 − η) + ηT_A at the receiver's input (19.10)."""
        return float(noise.system(0, antenna, self.receiver, loss_db=self.feeders_db[1]).temperature)


@dataclass(frozen=True)
class Budget(Checked):
    """`terms` starts with the power in dBW; each later one is a gain in dB, negative for a loss."""

    equipment: Equipment
    terms: Mapping[str, float]
    temperature: float  # of the whole system, at the receiver's input, K
    fades: Fades = field(repr=False)  # from a margin in dB to the share of the time that it is not enough
    reaches: bool = True  # False if no ray joins the two ends, whatever the power

    @property
    def levels_dbw(self) -> Real:
        """The level after each term."""
        return np.cumsum(list(self.terms.values()))

    @property
    def signal_dbw(self) -> float | None:
        """The carrier C at the receiver's input."""
        return float(self.levels_dbw[-1]) if self.reaches else None

    @property
    def noise_dbw(self) -> float:
        """N = kTB (19.11)."""
        return float(power_db(BOLTZMANN * self.temperature * self.equipment.bandwidth))

    @property
    def threshold_dbw(self) -> float:
        """The weakest carrier that works."""
        return self.noise_dbw + self.equipment.required_db

    @property
    def cn_db(self) -> float | None:
        """C/N."""
        return None if self.signal_dbw is None else self.signal_dbw - self.noise_dbw

    @property
    def margin_db(self) -> float | None:
        """By how much C/N exceeds what is required."""
        return None if self.signal_dbw is None else self.signal_dbw - self.threshold_dbw

    @property
    def required_power(self) -> float | None:
        """The transmitter's power in W that leaves no margin (21.19–21.24)."""
        return None if self.margin_db is None else float(self.equipment.power * from_db(-self.margin_db))

    @property
    def outage(self) -> Estimate:
        """The share of the time for which fading uses up the margin."""
        return Estimate(np.array(1.0)) if self.margin_db is None else self.fades(self.margin_db)

    @property
    def availability(self) -> float:
        """The share of the time for which the link works; `outage.warnings` says if it is only a bound."""
        return 1 - float(self.outage.value)


def assemble(
    equipment: Equipment,
    losses_db: Mapping[str, float],
    *,
    antenna: float,
    fades: Fades,
    limits: Iterable[Limit] = (),
    reaches: bool = True,
) -> Budget:
    """Friis's formula (15.18) for a path with these named losses and the `antenna` temperature in K."""
    terms = {
        "Transmitter": float(power_db(equipment.power)),
        "Transmit feeder": -equipment.feeders_db[0],
        "Transmit antenna": equipment.gains_db[0],
        **{name: -loss for name, loss in losses_db.items()},
        "Receive antenna": equipment.gains_db[1],
        "Receive feeder": -equipment.feeders_db[1],
    }
    levels = {name: float(value) + 0.0 for name, value in terms.items()}
    return Budget(equipment, levels, equipment.temperature(antenna), fades, reaches, limits=tuple(limits))
