"""A student's numbers, taken from SHA-256 so that no machine or release changes them."""

import hashlib
import json
from collections.abc import Sequence
from decimal import Decimal
from typing import TypeVar, overload

Item = TypeVar("Item")


class Redraw(Exception):
    """The numbers drawn so far do not suit the problem."""


class Draw:
    """A stream of choices that depends only on `seed` and on how many came before.

    >>> draw = Draw("5", "l05.example", "student-01", 0)
    >>> draw(1, 2, 0.05) == Draw("5", "l05.example", "student-01", 0)(1, 2, 0.05)
    True
    """

    def __init__(self, *seed: str | int) -> None:
        self._seed = seed
        self.history: list[int] = []

    def token(self, *label: str | int) -> str:
        """Hex digits that belong to this seed and `label`. The stream does not move."""
        return hashlib.sha256(json.dumps([*self._seed, *label]).encode("ascii")).hexdigest()

    def _index(self, count: int) -> int:
        self.history.append(int(self.token(len(self.history)), 16) % count)
        return self.history[-1]

    @overload
    def __call__(self, low: int, high: int, step: int = 1) -> int: ...
    @overload
    def __call__(self, low: float, high: float, step: float = 1) -> float: ...
    def __call__(self, low: float, high: float, step: float = 1) -> float:
        """One of low, low + step, … up to and including high; an int if `low` and `step` are."""
        if not (step > 0 and high >= low + step):
            raise ValueError(f"draw({low}, {high}, {step}) has nothing to choose from; give a smaller step.")
        first, last, stride = (Decimal(f"{value:.12g}") for value in (low, high, step))
        value = first + stride * self._index(int((last - first) / stride) + 1)
        return int(value) if isinstance(low, int) and isinstance(step, int) else float(value)

    def pick(self, items: Sequence[Item]) -> Item:
        """One of `items`."""
        return items[self._index(len(items))]

    def require(self, condition: object) -> None:
        """Start the problem again with further numbers unless `condition` holds."""
        if not condition:
            raise Redraw
