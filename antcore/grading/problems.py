"""Problems: how one is declared, found in its file, and posed with a student's numbers."""

import re
import sys
import traceback
import types
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from antcore.checks import require_positive
from antcore.grading.draw import Draw, Redraw
from antcore.grading.part import Part
from antcore.grading.wording import Filler

MAX_REDRAWS = 200


@dataclass(frozen=True)
class Task:
    """What a problem's function returns. `values=locals()` supplies each `<<name>>` in its Markdown."""

    statement: str
    _: KW_ONLY
    parts: Sequence[Part]
    hints: Sequence[str] = ()
    solution: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Variant:
    """A problem with one student's numbers filled in. `parts` are keyed a, b, c…

    `given` holds the variables that the statement and prompts show, and `drawn` the choices behind them.
    """

    problem: "Problem"
    statement: str
    parts: dict[str, Part]
    hints: tuple[str, ...]
    solution: str
    given: dict[str, Any]
    drawn: tuple[int, ...]

    def share(self, key: str) -> float:
        """The fraction of the problem's points that a part carries."""
        return self.parts[key].weight / sum(part.weight for part in self.parts.values())


def _explain(error: Exception, file: str) -> str:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    return f"{Path(file).name}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}"


@dataclass(frozen=True)
class Problem:
    """One revision of a problem. Its `name` is `file.function`."""

    name: str
    revision: int
    title: str
    function: Callable[[Draw], Task]

    def pose(self, draw: Draw) -> Variant:
        """The problem with the numbers that `draw` gives. A fault in it is a ValueError naming the line."""
        for _ in range(MAX_REDRAWS):
            try:
                return self._fill(self.function(draw), draw)
            except Redraw:
                continue
            except Exception as error:
                cause = _explain(error, self.function.__code__.co_filename)
                raise ValueError(f"Problem {self.name} cannot be posed. {cause}") from error
        raise ValueError(f"Problem {self.name}: draw.require failed {MAX_REDRAWS} times; widen the ranges.")

    def _fill(self, task: Task, draw: Draw) -> Variant:
        if not isinstance(task, Task) or not 0 < len(task.parts) <= len(ascii_lowercase):
            raise ValueError("the function must return a Task with 1 to 26 parts.")
        require_positive(weight=[part.weight for part in task.parts])
        fill = Filler(task.values)
        statement = fill(task.statement)
        for part in task.parts:
            fill(part.prompt)
        given = {name: task.values[name] for name in sorted(fill.used) if name in task.values}
        parts = {
            key: part.posed(fill, draw, key) for key, part in zip(ascii_lowercase, task.parts, strict=False)
        }
        hints = tuple(fill(hint) for hint in task.hints)
        return Variant(self, statement, parts, hints, fill(task.solution), given, tuple(draw.history))


def problem(title: str) -> Callable[[Callable[[Draw], Task]], Problem]:
    """Declare a problem. A function `name_v2` is revision 2 of the problem `name`."""
    if not isinstance(title, str):
        raise ValueError('A problem needs a title: write @problem("Its title").')

    def declare(function: Callable[[Draw], Task]) -> Problem:
        name, revision = function.__name__, 1
        if revised := re.fullmatch(r"(.+)_v(\d+)", name):
            name, revision = revised[1], int(revised[2])
        return Problem(f"{Path(function.__code__.co_filename).stem}.{name}", revision, title, function)

    return declare


def load(path: Path) -> dict[str, dict[int, Problem]]:
    """Run a Python file, and return every revision of its problems, by name and in the file's order."""
    return _load(path.resolve(), path.read_bytes())


@cache
def _load(path: Path, source: bytes) -> dict[str, dict[int, Problem]]:
    module = types.ModuleType(f"antcore_problems_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    try:
        exec(compile(source, path, "exec"), vars(module))
    except Exception as error:
        raise ValueError(f"The problems cannot be loaded. {_explain(error, str(path))}") from error
    found: dict[str, dict[int, Problem]] = {}
    for item in vars(module).values():
        if isinstance(item, Problem):
            found.setdefault(item.name, {})[item.revision] = item
    return found
