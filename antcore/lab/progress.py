"""How far a figure's long task has got, shown on its page."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from operator import length_hint
from typing import Any, TypeVar

INTERVAL = 0.2  # seconds between reports

Item = TypeVar("Item")
Listener = Callable[[dict[str, Any]], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reporting(listener: Listener) -> Iterator[None]:
    """Send the progress of whatever runs inside to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def counting(items: Iterable[Item], label: str) -> Iterator[Item]:
    """The items, while the figure's page shows a bar and "label: 12 of 300"."""
    listener, total, due = _listener.get(), length_hint(items), 0.0
    for done, item in enumerate(items):
        if listener and time.monotonic() >= due:
            listener({"type": "progress", "label": label, "done": done, "total": max(total, done + 1)})
            due = time.monotonic() + INTERVAL
        yield item
