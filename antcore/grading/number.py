"""A part answered by a value with a unit."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Self

from antcore.grading import quantities
from antcore.grading.draw import Draw
from antcore.grading.numerals import Unreadable
from antcore.grading.part import Feedback, Part, is_number, require_tolerance
from antcore.grading.wording import Filler, show, with_unit


@dataclass(frozen=True)
class Number(Part):
    """`answer`, `within`, `sensible` and the values of `mistakes` are all in `unit`.

    `tolerance` is relative and `within` absolute; given both, the wider counts. Given neither, an answer
    passes within 2 %, or within 0.2 dB if it is a level. `wavelength` in metres lets λ stand for a length.

    >>> part = Number("How far?", 1800, "m", mistakes=[(900, "A factor 2 is lost.")])
    >>> part.check("1,8 км").status, part.check("0.9 km").message, part.check("3 s").status
    ('right', 'A factor 2 is lost.', 'unreadable')
    """

    kind = "number"
    answer: float
    unit: str = ""
    _: KW_ONLY
    tolerance: float | None = None
    within: float | None = None
    mistakes: Sequence[tuple[float, str]] = ()
    sensible: tuple[float, float] | None = None
    wavelength: float | None = None

    def margin(self, value: float) -> float:
        """How far from `value` an answer may lie and still be taken for it."""
        if self.tolerance is None and self.within is None:
            level = self.unit.startswith("dB") and not self.unit.endswith(("dB/m", "dB/km"))
            return 0.2 if level else 0.02 * abs(value)
        return max((self.tolerance or 0) * abs(value), self.within or 0)

    @property
    def accuracy(self) -> str:
        """The tolerance in words, to show beside the answer box."""
        if self.tolerance is None and self.within is None:
            return "within 0.2 dB" if self.margin(0) else "within 2 %"
        if self.tolerance and self.margin(self.answer) > (self.within or 0):
            return f"within {show(100 * self.tolerance)} %"
        unit = "dB" if self.unit in ("dBi", "dBm", "dBW") else self.unit
        return f"within {with_unit(self.within, unit)}" if self.within else "exactly"

    def _near(self, value: float, target: float) -> bool:
        return abs(value - target) <= self.margin(target) + 1e-9 * abs(target)

    def _judge(self, answer: Any) -> Feedback:
        if not (isinstance(answer, str) or is_number(answer)):
            raise Unreadable("The answer is not a typed value.")
        value = quantities.read(str(answer), self.unit, wavelength=self.wavelength)
        echo = f"Read as {with_unit(float(f'{value:.6g}'), self.unit)}."
        if self._near(value, self.answer):
            return Feedback("right", echo=echo)
        near = [(abs(value - v), index) for index, (v, _) in enumerate(self.mistakes) if self._near(value, v)]
        if near:
            index = min(near)[1]
            return Feedback("wrong", self.mistakes[index][1], echo, index)
        if self._near(-value, self.answer):
            return Feedback("wrong", "The size is right; check the sign.", echo)
        if abs(value - self.answer) <= 3 * self.margin(self.answer):
            return Feedback(
                "wrong", "Close. Keep more figures as you work, and check any approximation.", echo
            )
        return Feedback("wrong", echo=echo)

    def model_answer(self) -> str:
        """The answer as a student might type it, to as many figures as it needs."""
        figures = 6 if abs(float(f"{self.answer:.6g}") - self.answer) <= self.margin(self.answer) / 10 else 15
        return f"{self.answer:.{figures}g} {self.unit}".strip()

    def posed(self, fill: Filler, draw: Draw, key: str) -> Self:
        require_tolerance(self.tolerance, self.within)
        if self.answer is None or not math.isfinite(self.answer):
            raise ValueError(f"the answer to part {key} is {self.answer}; it must be a finite number.")
        mistakes = tuple((float(value), fill(text)) for value, text in self.mistakes)
        return replace(self, prompt=fill(self.prompt), answer=float(self.answer), mistakes=mistakes)
