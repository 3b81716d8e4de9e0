"""Matching a load to its feeder with lossless line sections, and the band that results.

Time factor e^{+jωt}. Lengths are in line wavelengths at the design frequency, from the load towards the
generator; `frequency` is relative to the design frequency.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import lines
from antcore.checks import require_between, require_finite, require_non_negative, require_positive
from antcore.units import Complex, Real

_Wave = tuple[Complex, Complex]  # voltage, and current times the feeder's impedance


def _advance(wave: _Wave, length: ArrayLike, impedance: float = 1.0) -> _Wave:
    """Carry a wave along a section whose `impedance` is relative to the feeder's."""
    (voltage, current), angle = wave, 2 * np.pi * np.asarray(length)
    cos, sin = np.cos(angle), 1j * np.sin(angle)
    return cos * voltage + sin * impedance * current, cos * current + sin / impedance * voltage


@dataclass(frozen=True)
class Network:
    """`position` of feeder, then a matching part of `length`. This base class has no such part."""

    line: float = 50.0
    position: float = 0.0
    length: float = 0.0

    def __post_init__(self) -> None:
        require_positive(line=self.line)
        require_non_negative(position=self.position, length=self.length)

    def _wave(self, load: ArrayLike, distance: ArrayLike, frequency: ArrayLike) -> _Wave:
        gamma = lines.reflection(load, self.line)
        return _advance((1 + gamma, 1 - gamma), np.multiply(distance, frequency))

    @property
    def _input(self) -> float:
        return self.position

    def reflection(self, load: ArrayLike, frequency: ArrayLike = 1.0) -> Complex:
        """Γ at the network's input; `load` is the impedance at each `frequency`."""
        require_positive(frequency=frequency)
        return _reflection(self._wave(load, self._input, frequency))

    def input_impedance(self, load: ArrayLike, frequency: ArrayLike = 1.0) -> Complex:
        """Ohms at the network's input."""
        return lines.impedance(self.reflection(load, frequency), self.line)

    def vswr(self, load: ArrayLike, frequency: ArrayLike = 1.0) -> Real:
        """VSWR on the feeder between the network and the generator."""
        return lines.vswr(self.input_impedance(load, frequency), self.line)

    def standing_wave(self, load: complex, distance: ArrayLike, frequency: float = 1.0) -> Real:
        """|U| at `distance` from the load, for a unit wave from the generator."""
        require_non_negative(distance=distance)
        require_positive(frequency=frequency)
        voltage, current = self._wave(load, self._input, frequency)
        return np.abs(2 * self._wave(load, distance, frequency)[0] / (voltage + current))

    def path(self, load: complex, frequency: float = 1.0, *, points: int = 200) -> Complex:
        """Γ on the way from the load to the input, to draw on a Smith chart."""
        require_positive(frequency=frequency)
        return _reflection(self._wave(load, np.linspace(0, self._input, points), frequency))


def _reflection(wave: _Wave) -> Complex:
    voltage, current = wave
    return (voltage - current) / (voltage + current)


@dataclass(frozen=True)
class Transformer(Network):
    """A section of another `impedance` in series with the feeder."""

    impedance: float = 50.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(impedance=self.impedance)

    @property
    def _input(self) -> float:
        return self.position + self.length

    def _wave(self, load: ArrayLike, distance: ArrayLike, frequency: ArrayLike) -> _Wave:
        wave = super()._wave(load, np.minimum(distance, self.position), frequency)
        inside = np.clip(np.subtract(distance, self.position), 0, self.length)
        wave = _advance(wave, inside * frequency, self.impedance / self.line)
        return _advance(wave, np.maximum(np.subtract(distance, self._input), 0) * frequency)


@dataclass(frozen=True)
class Stub(Network):
    """A short-circuited piece of the same line across the feeder."""

    def _wave(self, load: ArrayLike, distance: ArrayLike, frequency: ArrayLike) -> _Wave:
        voltage, current = super()._wave(load, np.minimum(distance, self.position), frequency)
        angle = 2 * np.pi * max(self.length, 1e-12) * np.asarray(frequency)  # no length: a short circuit
        current = current - 1j * voltage / np.tan(angle) * np.greater_equal(distance, self.position)
        return _advance((voltage, current), np.maximum(np.subtract(distance, self.position), 0) * frequency)

    def path(self, load: complex, frequency: float = 1.0, *, points: int = 200) -> Complex:
        """Γ round the centre up to the stub, then along a circle of constant conductance."""
        feeder = Network(self.line, self.position).path(load, frequency, points=points // 2)
        start, end = feeder[-1], self.reflection(load, frequency)
        if abs(1 + start) < 1e-9:  # nothing in parallel changes a short circuit
            return feeder
        centre = -1 + 1 / (2 * (1 / (1 + start)).real)
        first, last = np.angle(start - centre), np.angle(end - centre)
        arc = centre + (1 + centre) * np.exp(1j * np.linspace(first, last, points // 2))
        return np.concatenate([feeder, arc])


def _maximum(load: complex, line: float) -> tuple[float, float]:
    """Distance of the first voltage maximum from the load, and the VSWR."""
    require_positive(load_resistance=np.real(load))
    ratio = float(lines.vswr(load, line))
    require_finite(vswr=ratio)
    return float(np.angle(lines.reflection(load, line)) / (4 * np.pi) % 0.5), ratio


def quarter_wave(load: complex, line: float = 50.0) -> Transformer:
    """The quarter-wave section √(RW) (§6.3), at the first point where the load looks like a resistance R.

    >>> round(quarter_wave(100, 50).impedance, 2)
    70.71
    """
    position, ratio = _maximum(load, line)
    if position >= 0.25:  # a voltage minimum comes first
        position, ratio = position - 0.25, 1 / ratio
    return Transformer(line, position, 0.25, float(line * np.sqrt(ratio)))


def stub(load: complex, line: float = 50.0, *, farther: bool = False) -> Stub:
    """The shorted stub nearest to the load that matches it, or the `farther` of the two in a half wave.

    It stands at tan βx = ±√VSWR from a voltage maximum, and cot βℓ = ±(VSWR − 1)/√VSWR.

    >>> round(stub(100, 50).position, 5)
    0.15204
    """
    maximum, ratio = _maximum(load, line)
    root = np.sqrt(ratio)
    offset, length = np.arctan(root) / (2 * np.pi), np.arctan2(root, ratio - 1) / (2 * np.pi)
    both = sorted([((maximum + offset) % 0.5, length), ((maximum - offset) % 0.5, 0.5 - length)])
    return Stub(line, *map(float, both[bool(farther)]))


@dataclass(frozen=True)
class Band:
    """The matched band round the best frequency of a sweep, in the sweep's unit."""

    best: float  #: the swept frequency with the lowest VSWR
    vswr: float  #: there
    low: float | None  #: None if nothing is matched, or if the band runs off the sweep
    high: float | None

    @property
    def relative_width(self) -> float | None:
        """Width over the middle frequency."""
        if self.low is None or self.high is None:
            return None
        return 2 * (self.high - self.low) / (self.high + self.low)


def band(frequency: ArrayLike, vswr: ArrayLike, *, limit: float = 2.0) -> Band:
    """Where a swept VSWR stays within `limit`; the edges are interpolated between the samples."""
    sweep, ratio = np.asarray(frequency, dtype=float), np.asarray(vswr, dtype=float)
    if sweep.ndim != 1 or sweep.shape != ratio.shape or not sweep.size:
        raise ValueError(f"There are {sweep.size} frequencies and {ratio.size} VSWRs; give one for each.")
    require_positive(frequency=sweep)
    require_between(1, np.inf, limit=limit, vswr=ratio)
    order = np.argsort(sweep)
    sweep, ratio = sweep[order], ratio[order]
    margin, best = np.log(limit / np.minimum(ratio, 1e15)), int(np.argmin(ratio))

    def edge(step: int) -> float | None:
        outside = np.flatnonzero(margin[best::step] < 0)
        if not outside.size or outside[0] == 0:
            return None
        pair = best + step * (outside[0] - np.arange(2))
        return float(np.interp(0, margin[pair], sweep[pair]))

    return Band(float(sweep[best]), float(ratio[best]), edge(-1), edge(1))
