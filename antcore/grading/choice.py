"""A part answered by picking a prediction or a reason."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from antcore.grading.draw import Draw
from antcore.grading.numerals import Unreadable
from antcore.grading.part import Feedback, Part
from antcore.grading.wording import Filler


@dataclass(frozen=True)
class Choice(Part):
    """The `right` option, and each `wrong` one with its explanation.

    A hand-in records an option's key. Keys and order differ between students and survive a rewording.
    """

    kind = "choice"
    right: str
    wrong: Sequence[tuple[str, str]]
    keys: tuple[str, ...] = field(default=(), kw_only=True, repr=False)

    @property
    def options(self) -> dict[str, str]:
        """Each option's Markdown by its key, in the order to show."""
        return dict(sorted(zip(self.keys, [self.right, *(text for text, _ in self.wrong)], strict=True)))

    def _judge(self, answer: Any) -> Feedback:
        if answer not in self.keys:
            raise Unreadable("The answer is not one of this student's options.")
        echo = f"Option {sorted(self.keys).index(answer) + 1} chosen."
        index = self.keys.index(answer) - 1
        if index < 0:
            return Feedback("right", echo=echo)
        return Feedback("wrong", self.wrong[index][1], echo, index)

    def model_answer(self) -> str:
        return self.keys[0]

    def posed(self, fill: Filler, draw: Draw, key: str) -> Self:
        return replace(
            self,
            prompt=fill(self.prompt),
            right=fill(self.right),
            wrong=tuple((fill(text), fill(why)) for text, why in self.wrong),
            keys=tuple(draw.token("option", key, index)[:10] for index in range(len(self.wrong) + 1)),
        )
