"""A part answered by moving sliders until a specification is met."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Self

from antcore.grading.draw import Draw
from antcore.grading.numerals import Unreadable
from antcore.grading.part import Feedback, Part, Requirement, is_number
from antcore.grading.wording import Filler, with_unit


def at_most(
    label: str, value: float | None, limit: float, unit: str = "", *, advice: str = ""
) -> Requirement:
    """A ceiling. `label` is plain text; `advice` is Markdown, shown when the requirement is not met."""
    return Requirement(label, None if value is None else float(value), "≤", float(limit), unit, advice)


def at_least(
    label: str, value: float | None, limit: float, unit: str = "", *, advice: str = ""
) -> Requirement:
    """A floor; see `at_most`."""
    return replace(at_most(label, value, limit, unit, advice=advice), relation="≥")


@dataclass(frozen=True)
class Slider:
    """One control of a design, as plain data. With ints for `low` and `step` it takes whole numbers only."""

    name: str
    label: str
    low: float
    high: float
    start: float
    _: KW_ONLY
    step: float | None = None
    unit: str = ""
    log: bool = False

    @property
    def whole(self) -> bool:
        """Whether values are counts, and reach the design as ints."""
        return isinstance(self.low, int) and isinstance(self.step, int)

    def read(self, value: Any) -> float:
        """A recorded position, if the slider could have been there."""
        slack = 1e-12 * max(abs(self.low), abs(self.high)) if not self.log else 0.0
        low, high = self.low - slack - 1e-12 * abs(self.low), self.high + slack + 1e-12 * abs(self.high)
        if not (is_number(value) and low <= value <= high) or (self.whole and value != round(value)):
            kind = "a whole number" if self.whole else "a number"
            raise Unreadable(f"{self.label} must be {kind} from {self.low:g} to {self.high:g}.")
        return round(value) if self.whole else float(min(max(value, self.low), self.high))


@dataclass(frozen=True)
class Design(Part):
    """Any slider positions that meet every requirement are right.

    `evaluate` and `picture` take the sliders' values as keywords; one returns requirements, the other
    figure-kit panels. `model` is one design that passes, or a function that finds one if that is slow.
    """

    kind = "design"
    sliders: Sequence[Slider]
    evaluate: Callable[..., Sequence[Requirement]]
    _: KW_ONLY
    model: Mapping[str, float] | Callable[[], Mapping[str, float]]
    picture: Callable[..., Any] | None = None

    @property
    def start(self) -> dict[str, float]:
        """The sliders' first positions, in the form of an answer."""
        return {slider.name: slider.start for slider in self.sliders}

    def _judge(self, answer: Any) -> Feedback:
        if not isinstance(answer, Mapping):
            raise Unreadable("The answer is not a set of slider positions.")
        values = {slider.name: slider.read(answer.get(slider.name)) for slider in self.sliders}
        echo = "; ".join(f"{s.label} = {with_unit(values[s.name], s.unit)}" for s in self.sliders) + "."
        try:
            requirements = tuple(self.evaluate(**values))
        except ValueError as error:
            return Feedback("wrong", echo=f"{echo} This design cannot work: {error}")
        unmet = [index for index, requirement in enumerate(requirements) if not requirement.met]
        if not unmet:
            return Feedback("right", echo=echo, requirements=requirements)
        advice = " ".join(requirements[index].advice for index in unmet).strip()
        return Feedback("wrong", advice, echo, unmet[0], requirements)

    def model_answer(self) -> dict[str, float]:
        model = self.model() if callable(self.model) else self.model
        return {slider.name: slider.read(float(model[slider.name])) for slider in self.sliders}

    def posed(self, fill: Filler, draw: Draw, key: str) -> Self:
        def evaluate(**values: float) -> list[Requirement]:
            return [replace(r, label=fill(r.label), advice=fill(r.advice)) for r in self.evaluate(**values)]

        return replace(self, prompt=fill(self.prompt), evaluate=evaluate)
