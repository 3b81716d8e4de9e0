"""A part answered by a function. Only its outputs are handed in, so the marker never runs it."""

import ast
import copy
import inspect
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from antcore.grading.draw import Draw
from antcore.grading.numerals import Unreadable
from antcore.grading.part import Feedback, Part, is_number, require_tolerance
from antcore.grading.wording import Filler
from antcore.units import Complex

MAX_VALUES = 200  # from one call


def _record(output: Any) -> list[Any]:
    """An output as a flat JSON list: a real is a number, a complex is a pair, anything not finite is null."""
    if output is None or output is ...:
        raise Unreadable("returned nothing; end the function with `return`")
    try:
        pieces = output if isinstance(output, tuple | list) and output else [output]
        values = np.concatenate([np.asarray(piece, dtype=complex).ravel() for piece in pieces])
    except (TypeError, ValueError, OverflowError):
        raise Unreadable(f"returned a {type(output).__name__}, not numbers") from None
    if values.size > MAX_VALUES:
        raise Unreadable(f"returned {values.size} numbers; at most {MAX_VALUES} can be recorded")
    return [
        None if not abs(value) < 1e300 else [value.real, value.imag] if value.imag else value.real
        for value in values.tolist()
    ]


def _restore(record: Any) -> Complex:
    if not isinstance(record, list) or len(record) > MAX_VALUES:
        raise Unreadable("The recorded outputs are damaged; run the function again.")
    if all(type(value) is float and abs(value) < 1e300 for value in record):
        return np.array(record, complex)
    pairs = [value if isinstance(value, list) else [value, 0] for value in record]
    return np.array(
        [complex(*p) if len(p) == 2 and all(map(is_number, p)) else np.nan for p in pairs], complex
    )


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list):
        return f"[{', '.join(map(_brief, value[:3]))}{', …' if len(value) > 3 else ''}]"
    return f"{value:.5g}" if isinstance(value, float | complex) else repr(value)


@dataclass(frozen=True)
class Code(Part):
    """The student's function must match `model` on each tuple of arguments in `inputs`.

    `model` needs nothing but `np` and its own imports; its signature and docstring are the starter. Outputs
    agree to `tolerance` times the largest of that call, or to `within`. `mistakes` are wrong functions.
    """

    kind = "code"
    model: Callable[..., Any]
    inputs: Sequence[tuple[Any, ...]]
    _: KW_ONLY
    tolerance: float = 1e-3
    within: float = 1e-12
    mistakes: Sequence[tuple[Callable[..., Any], str]] = ()

    @property
    def name(self) -> str:
        """What the student's function is called."""
        return self.model.__name__

    def _pieces(self) -> tuple[str, str]:
        source = textwrap.dedent(inspect.getsource(self.model))
        definition = ast.parse(source).body[0]
        if not isinstance(definition, ast.FunctionDef) or not ast.get_docstring(definition):
            raise ValueError(f"The model of a code part, {self.name}, must be a `def` with a docstring.")
        for node in ast.walk(definition.args):
            if isinstance(node, ast.arg):
                node.annotation = None  # they name types that a notebook has not imported
        lines, docstring = source.splitlines(), definition.body[0]
        head = [f"def {self.name}({ast.unparse(definition.args)}):"]
        head += lines[docstring.lineno - 1 : docstring.end_lineno]
        return "\n".join(["import numpy as np\n\n", *head]), "\n".join(lines[docstring.end_lineno :])

    @property
    def starter(self) -> str:
        """The cell that the student completes."""
        return f"{self._pieces()[0]}\n    return ...  # your code here\n"

    @property
    def source(self) -> str:
        """The same cell, completed."""
        return "\n".join(self._pieces()) + "\n"

    def _call(self, arguments: tuple[Any, ...]) -> str:
        return f"{self.name}({', '.join(map(_brief, arguments))})"

    def run(self, function: Callable[..., Any]) -> list[list[Any]]:
        """The answer to record: the outputs of `function`. If it fails, `Unreadable` says on which call."""
        outputs = []
        for arguments in self.inputs:
            try:
                outputs.append(_record(function(*copy.deepcopy(arguments))))
            except Unreadable as error:
                raise Unreadable(f"{self._call(arguments)} {error}.") from None
            except Exception as error:
                raise Unreadable(f"{self._call(arguments)} raised {type(error).__name__}: {error}") from error
        return outputs

    def margin(self, expected: Complex) -> float:
        """How far each output of one call may lie from `expected`."""
        return max(self.tolerance * np.abs(expected[np.isfinite(expected)]).max(initial=0), self.within)

    @cached_property
    def _known(self) -> dict[Callable[..., Any], list[Complex]]:
        """The outputs of the model and the mistakes, as far as they have been needed."""
        return {}

    def _agreement(self, outputs: list[Complex], function: Callable[..., Any]) -> list[bool]:
        if function not in self._known:
            with np.errstate(all="ignore"):  # a known mistake may well divide by zero
                self._known[function] = [_restore(record) for record in self.run(function)]
        return [
            got.shape == want.shape
            and bool(np.all((np.abs(got - want) <= self.margin(want)) | (np.isnan(got) & np.isnan(want))))
            for got, want in zip(outputs, self._known[function], strict=True)
        ]

    def _judge(self, answer: Any) -> Feedback:
        if not isinstance(answer, list) or len(answer) != len(self.inputs):
            raise Unreadable("The recorded outputs do not belong to these inputs; run the function again.")
        outputs = [_restore(record) for record in answer]
        agreement = self._agreement(outputs, self.model)
        echo = f"{sum(agreement)} of {len(agreement)} calls gave the right result."
        if all(agreement):
            return Feedback("right", echo=echo)
        first = agreement.index(False)
        echo += f" {self._call(self.inputs[first])} gave {_brief(np.real_if_close(outputs[first]))}."
        if (count := self._known[self.model][first].size) != outputs[first].size:
            echo += f" Values expected: {count}; returned: {outputs[first].size}."
        for index, (function, message) in enumerate(self.mistakes):
            if all(self._agreement(outputs, function)):
                return Feedback("wrong", message, echo, index)
        return Feedback("wrong", echo=echo)

    def model_answer(self) -> list[list[Any]]:
        return self.run(self.model)

    def posed(self, fill: Filler, draw: Draw, key: str) -> Self:
        require_tolerance(self.tolerance, self.within)
        if not self.inputs or not all(isinstance(arguments, tuple) for arguments in self.inputs):
            raise ValueError(f"the inputs of part {key} must be tuples of arguments, such as [(1,), (2,)].")
        mistakes = tuple((function, fill(text)) for function, text in self.mistakes)
        return replace(self, prompt=fill(self.prompt), mistakes=mistakes)
