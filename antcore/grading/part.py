"""What the four kinds of part share: a prompt, a weight, and the checking of one answer."""

import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Literal, Self

from antcore.grading.draw import Draw
from antcore.grading.numerals import Unreadable
from antcore.grading.wording import Filler, with_unit


@dataclass(frozen=True, slots=True)
class Requirement:
    """One line of a specification. `value` is None where the design has no such parameter."""

    label: str
    value: float | None
    relation: Literal["≤", "≥"]
    limit: float
    unit: str = ""
    advice: str = ""

    @property
    def met(self) -> bool:
        """Whether the value is within the limit, allowing for rounding alone."""
        if self.value is None:
            return False
        excess = self.value - self.limit if self.relation == "≤" else self.limit - self.value
        return bool(excess <= 1e-9 * abs(self.limit))

    def __str__(self) -> str:
        value = "—" if self.value is None else with_unit(self.value, self.unit)
        return f"{self.label}: {value} (needs {self.relation} {with_unit(self.limit, self.unit)})"


@dataclass(frozen=True, slots=True)
class Feedback:
    """The verdict on one answer.

    `message` is the author's Markdown and never holds anything typed by a student. `echo` says how the answer
    was read, or why it could not be; it is plain text, to be escaped. `mistake` is the index of the known
    mistake, the wrong option or the first unmet requirement.
    """

    status: Literal["right", "wrong", "unreadable", "blank"]
    message: str = ""
    echo: str = ""
    mistake: int | None = None
    requirements: tuple[Requirement, ...] = ()

    @property
    def right(self) -> bool:
        """Whether the answer earns the part's weight."""
        return self.status == "right"


@dataclass(frozen=True)
class Part(ABC):
    """One question of a problem. Answers are JSON values, exactly as a hand-in records them."""

    kind: ClassVar[str]
    prompt: str
    _: KW_ONLY
    weight: float = 1

    def check(self, answer: Any) -> Feedback:
        """Judge an answer. Whatever it holds, the result is feedback and not an exception."""
        if answer is None or (isinstance(answer, str) and not answer.strip()):
            return Feedback("blank")
        try:
            return self._judge(answer)
        except Unreadable as error:
            return Feedback("unreadable", echo=str(error))

    @abstractmethod
    def _judge(self, answer: Any) -> Feedback: ...

    @abstractmethod
    def model_answer(self) -> Any:
        """An answer that earns full marks."""

    @abstractmethod
    def posed(self, fill: Filler, draw: Draw, key: str) -> Self:
        """This part with one student's numbers in its texts."""


def is_number(value: object) -> bool:
    """Whether a JSON value is a number that arithmetic can safely be done on."""
    return isinstance(value, int | float) and not isinstance(value, bool) and -1e300 < value < 1e300


def require_tolerance(tolerance: float | None, within: float | None) -> None:
    """Refuse a tolerance that would pass or fail every answer."""
    if not (0 <= (tolerance or 0) < 1 and 0 <= (within or 0) < math.inf):
        raise ValueError(f"tolerance is {tolerance} and within is {within}; 2 % is tolerance=0.02.")
