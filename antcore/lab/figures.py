"""A figure: a pure function from the controls' values to panels. Nothing here needs a browser."""

import inspect
import itertools
import logging
import random
import textwrap
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from antcore.lab.controls import Control
from antcore.lab.frames import pack_as_text
from antcore.lab.panels import Panel

State = dict[str, Any]


def _flatten(result: Any) -> Iterator[Panel]:
    if isinstance(result, Panel):
        yield result
    elif isinstance(result, list | tuple):
        for item in result:
            yield from _flatten(item)
    elif result is not None:
        raise TypeError(f"a figure returns panels, not {type(result).__name__}")


def sentence(error: Exception) -> str:
    """An error as one plain sentence. A `ValueError` is already written for the reader."""
    if isinstance(error, ValueError):
        return str(error)
    logging.getLogger(__name__).debug("a figure failed", exc_info=error)
    return f"This figure cannot be drawn with these settings ({str(error).rstrip('.') or 'no cause given'})."


class Figure:
    """A function with its controls. Shown in a notebook, it is live; called, it returns its panels."""

    def __init__(
        self,
        function: Callable[..., Any],
        controls: Mapping[str, Control],
        *,
        presets: Mapping[str, Mapping[str, Any]] | None = None,
        name: str | None = None,
    ) -> None:
        self.function = function
        self.name = name or function.__name__
        self.controls = dict(controls)
        self.presets = {title: self.state(changes) for title, changes in (presets or {}).items()}

    def state(self, changes: Mapping[str, Any] | None = None) -> State:
        """The opening state with some checked changes, in the screen's units."""
        state = {name: control.initial() for name, control in self.controls.items()}
        for name, value in (changes or {}).items():
            if name not in self.controls:
                raise ValueError(f"This figure has no control {name!r}; it has {', '.join(self.controls)}.")
            state[name] = self.controls[name].check(value)
        return state

    def __call__(self, **changes: Any) -> list[Panel]:
        """The panels for a state. Errors are raised, with their tracebacks."""
        arguments = {name: self.controls[name].argument(v) for name, v in self.state(changes).items()}
        return list(_flatten(self.function(**arguments)))

    def sweep(self, *, random_states: int = 8, seed: int = 0) -> Iterator[State]:
        """The opening state, the presets, each control at each end, two corners, and seeded random states."""
        yield self.state()
        yield from self.presets.values()
        for name, control in self.controls.items():
            showing = {other: cases[0] for other, cases in control.describe()["when"].items()}
            yield from (self.state(showing | {name: end}) for end in control.ends())
        for corner in (0, -1):
            yield self.state({name: control.ends()[corner] for name, control in self.controls.items()})
        for generator in itertools.repeat(random.Random(seed), random_states):
            yield self.state({name: control.sample(generator) for name, control in self.controls.items()})

    def shown(self, state: State) -> State:
        """A state as JSON."""
        return {name: self.controls[name].shown(value) for name, value in state.items()}

    def describe(self) -> dict[str, Any]:
        """Everything about the figure that does not change as it is used."""
        from antcore.markup import render

        try:
            code = textwrap.dedent(inspect.getsource(self.function))
        except (OSError, TypeError):
            code = ""
        return {
            "name": self.name,
            "caption": render(inspect.getdoc(self.function) or "", inline=True),
            "code": code,
            "controls": [{"name": name, **control.describe()} for name, control in self.controls.items()],
            "presets": [[title, self.shown(state)] for title, state in self.presets.items()],
        }

    def still(self) -> dict[str, Any]:
        """The description and the opening frame, which a page can show with no kernel."""
        return {
            "figure": self.describe(),
            "frame": {"values": self.shown(self.state()), **pack_as_text(self())},
        }

    def _ipython_display_(self) -> None:
        from IPython.display import display

        from antcore.lab.widget import FigureWidget

        display(FigureWidget(self))


def figure(
    *, presets: Mapping[str, Mapping[str, Any]] | None = None, **controls: Control
) -> Callable[[Callable[..., Any]], Figure]:
    """Make a live figure of a function. Its docstring, in Markdown, is the caption.

    Each preset names the controls that differ from the opening state. To show the figure, end the
    cell with its name.
    """
    return lambda function: Figure(function, controls, presets=presets)
