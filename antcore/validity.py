"""How a result says where its model holds, so that a read-out can warn and a figure can shade."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.units import Real

Mask = NDArray[np.bool_]


def floats(*values: ArrayLike) -> list[Real]:
    """Each value as an array of floats."""
    return [np.asarray(value, dtype=float) for value in values]


@dataclass(frozen=True)
class Limit:
    """The model needs `low` ≤ `value` ≤ `high`, in the units of its argument; `reason` is a sentence."""

    quantity: str
    value: ArrayLike = field(repr=False)
    reason: str
    low: float | Real = -np.inf
    high: float | Real = np.inf

    @property
    def met(self) -> Mask:
        """True where the value lies in the range."""
        return np.greater_equal(self.value, self.low) & np.less_equal(self.value, self.high)


@dataclass(frozen=True, kw_only=True)
class Checked:
    """A result that carries the limits of its model."""

    limits: tuple[Limit, ...] = field(default=(), repr=False)

    @property
    def valid(self) -> Mask:
        """True where every limit is met: one flag, or one for each point of a sweep."""
        return np.all(np.broadcast_arrays(True, *(limit.met for limit in self.limits)), axis=0)

    @property
    def warnings(self) -> tuple[str, ...]:
        """One sentence for each limit that is broken anywhere."""
        return tuple(dict.fromkeys(limit.reason for limit in self.limits if not np.all(limit.met)))

    def valid_range(self, quantity: str) -> tuple[float, float]:
        """Lowest and highest `quantity` for which the model holds; an open end is infinite."""
        limits = [limit for limit in self.limits if limit.quantity == quantity]
        if not limits:
            known = ", ".join(dict.fromkeys(limit.quantity for limit in self.limits)) or "nothing"
            raise ValueError(f"quantity is {quantity!r}; this model limits {known}.")
        return max(float(np.max(x.low)) for x in limits), min(float(np.min(x.high)) for x in limits)

    def invalid_spans(self, axis: ArrayLike) -> list[tuple[float, float]]:
        """The stretches of a sweep to shade. `axis` has one value for each point, in any unit."""
        x = np.atleast_1d(np.asarray(axis, dtype=float))
        edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
        bad = np.concatenate([[False], ~np.broadcast_to(self.valid, x.shape), [False]])
        return [(float(a), float(b)) for a, b in edges[np.flatnonzero(np.diff(bad))].reshape(-1, 2)]


@dataclass(frozen=True)
class Estimate(Checked):
    """A single quantity, `value`, with the limits of the model that gave it."""

    value: Real
