"""Controls: what a figure's reader may change, and the check that every incoming value must pass.

A control keeps its *state* as the screen shows it (degrees, an option's name), which is also what links
and presets hold. `argument` turns a state into what the figure's function receives.
"""

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

import numpy as np

UPLOAD_LIMIT = 25_000_000  # bytes for one control, checked in the browser and again in the kernel


@dataclass
class Control:
    """`group` starts a headed section; `when={"shape": "Circle"}` shows the control only in that case."""

    label: str
    _: KW_ONLY
    group: str = ""
    when: Mapping[str, Any] = field(default_factory=dict)

    def initial(self) -> Any:
        """The opening state."""
        raise NotImplementedError

    def check(self, state: Any) -> Any:
        """The state in its proper type, or `ValueError`."""
        raise NotImplementedError

    def ends(self) -> list[Any]:
        """The extreme states, for sweeps."""
        return [self.initial()]

    def sample(self, generator: random.Random) -> Any:
        return generator.choice(self.ends())

    def argument(self, state: Any) -> Any:
        return state

    def shown(self, state: Any) -> Any:
        """The state as JSON."""
        return state

    def describe(self) -> dict[str, Any]:
        """What the browser needs to lay the control out."""
        when = {name: list(v) if isinstance(v, list | tuple) else [v] for name, v in self.when.items()}
        return {
            "kind": type(self).__name__.lower(),
            "label": self.label,
            "group": self.group,
            "when": when,
            "initial": self.shown(self.initial()),
        }


def _number(label: str, state: Any, low: float, high: float) -> float:
    if isinstance(state, str):
        try:
            state = float(state.replace(",", ".").replace("−", "-").replace(" ", "").rstrip("°"))
        except ValueError:
            raise ValueError(f"{label} takes a number, such as {high:g}.") from None
    if isinstance(state, bool) or not isinstance(state, int | float) or not low <= state <= high:
        raise ValueError(f"{label} must be a number from {low:g} to {high:g}.")
    return float(state)


@dataclass
class Slider(Control):
    """A number from `low` to `high`. Dragging visits round stops; any value between can be typed."""

    low: float
    high: float
    value: float | None = None
    _: KW_ONLY
    step: float | None = None
    log: bool = False
    unit: str = ""

    def __post_init__(self) -> None:
        if not self.low < self.high or (self.log and self.low <= 0):
            raise ValueError(f"{self.label} runs from {self.low:g} to {self.high:g}; give a rising range.")
        self.check(self.initial())

    @property
    def _stride(self) -> float:
        """The distance between stops: `step`, or a round value that gives 100 to 250 of them."""
        if self.log:
            return math.log(self.high / self.low) / 200
        if self.step:
            return self.step
        most = (self.high - self.low) / 100
        decade = 10.0 ** math.floor(math.log10(most) + 1e-9)
        return max(m * decade for m in (1, 2, 5) if m * decade <= most * (1 + 1e-9))

    def position(self, state: float) -> int:
        """The stop nearest to a state."""
        if state >= self.high:
            return self.stops
        return round((math.log(state / self.low) if self.log else state - self.low) / self._stride)

    @property
    def stops(self) -> int:
        """The number of the last stop."""
        return 200 if self.log else math.ceil((self.high - self.low) / self._stride - 1e-9)

    def at(self, position: int) -> float:
        """The state at a stop."""
        if not 0 < position < self.stops:
            return self.low if position <= 0 else self.high
        if self.log:
            state = float(f"{self.low * math.exp(position * self._stride):.3g}")
        else:
            state = round(self.low + position * self._stride, 6 - math.floor(math.log10(self._stride)))
        return min(max(state, self.low), self.high)

    def initial(self) -> float:
        return self.check(self.low if self.value is None else self.value)

    def check(self, state: Any) -> float:
        return _number(self.label, state, self.low, self.high)

    def ends(self) -> list[Any]:
        return [self.low, self.high]

    def sample(self, generator: random.Random) -> float:
        return self.at(generator.randint(0, self.stops))

    def describe(self) -> dict[str, Any]:
        scale = {"low": self.low, "high": self.high, "unit": self.unit, "stops": self.stops}
        return super().describe() | scale | {"kind": "slider", "start": self.position(self.initial())}


@dataclass
class Angle(Slider):
    """Degrees on the screen, in the range and in presets; radians in the figure's function."""

    _: KW_ONLY
    unit: str = "°"

    def argument(self, state: float) -> float:
        return math.radians(state)


@dataclass
class Integer(Slider):
    """A whole number: `low`, `low + step`, … `high`."""

    _: KW_ONLY
    step: float | None = 1

    def at(self, position: int) -> int:
        return round(super().at(position))

    def check(self, state: Any) -> int:
        number, step = super().check(state), self.step or 1
        if (number - self.low) % step:
            raise ValueError(f"{self.label} takes whole numbers from {self.low:g} in steps of {step:g}.")
        return int(number)

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"whole": self.step or 1}


@dataclass
class Choice(Control):
    """One of several options. With a mapping, the function receives the chosen name's value."""

    options: Mapping[str, Any] | Iterable[str]
    value: str | None = None

    def __post_init__(self) -> None:
        options = self.options
        self._values = dict(options) if isinstance(options, Mapping) else {name: name for name in options}
        self.check(self.initial())

    def initial(self) -> str:
        return self.ends()[0] if self.value is None else self.value

    def check(self, state: Any) -> str:
        if not isinstance(state, str) or state not in self._values:
            raise ValueError(f"{self.label} must be one of: {', '.join(self._values)}.")
        return state

    def ends(self) -> list[Any]:
        return list(self._values)

    def argument(self, state: str) -> Any:
        return self._values[state]


@dataclass
class Toggle(Control):
    """On or off."""

    value: bool = False

    def initial(self) -> bool:
        return self.value

    def check(self, state: Any) -> bool:
        if not isinstance(state, bool):
            raise ValueError(f"{self.label} is either on or off.")
        return state

    def ends(self) -> list[Any]:
        return [False, True]


@dataclass
class Text(Control):
    """Typed text, taken on Enter or on leaving the box. `rows` above 1 gives a larger box."""

    value: str = ""
    _: KW_ONLY
    rows: int = 1
    limit: int = 2000

    def initial(self) -> str:
        return self.value

    def check(self, state: Any) -> str:
        if not isinstance(state, str) or len(state) > self.limit:
            raise ValueError(f"{self.label} takes text of at most {self.limit} characters.")
        return state


@dataclass
class Samples(Control):
    """A fixed count of numbers, dragged on the plot (see `handles`) or typed. The function gets an array."""

    low: float
    high: float
    value: Sequence[float]

    def initial(self) -> list[float]:
        return self.check([float(number) for number in self.value])

    def check(self, state: Any) -> list[float]:
        if isinstance(state, str):
            state = [word.strip(",") for word in state.replace(";", " ").split()]
        if not isinstance(state, list | tuple) or len(state) != len(self.value):
            raise ValueError(f"{self.label} takes {len(self.value)} numbers, separated by spaces.")
        return [_number(self.label, number, self.low, self.high) for number in state]

    def ends(self) -> list[Any]:
        return [[end] * len(self.value) for end in (self.low, self.high)]

    def sample(self, generator: random.Random) -> list[float]:
        return [generator.uniform(self.low, self.high) for _ in self.value]

    def argument(self, state: list[float]) -> Any:
        return np.array(state)

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"low": self.low, "high": self.high}


class File(NamedTuple):
    """An uploaded file. It is hashable, so a reader can sit behind `functools.lru_cache`."""

    name: str
    data: bytes


@dataclass
class Upload(Control):
    """A file that is picked, or dropped on the figure: a `File` or `None`; with `multiple`, a tuple."""

    _: KW_ONLY
    multiple: bool = False

    def initial(self) -> tuple[File, ...]:
        return ()

    def check(self, state: Any) -> tuple[File, ...]:
        if not isinstance(state, list | tuple) or not all(isinstance(file, File) for file in state):
            raise ValueError(f"{self.label} takes a file; please choose it again.")
        if sum(len(file.data) for file in state) > UPLOAD_LIMIT:
            raise ValueError(f"{self.label} takes at most {UPLOAD_LIMIT // 10**6} MB.")
        return tuple(state)

    def argument(self, state: tuple[File, ...]) -> Any:
        return state if self.multiple else next(iter(state), None)

    def shown(self, state: tuple[File, ...]) -> list[str]:
        return [file.name for file in state]

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"multiple": self.multiple, "limit": UPLOAD_LIMIT}
