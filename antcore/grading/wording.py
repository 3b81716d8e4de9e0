"""Putting a student's numbers into Markdown and TeX, where f-strings would fight the braces."""

import ast
import math
import re
import textwrap
from collections.abc import Mapping
from functools import cache
from numbers import Real
from typing import Any

from simpleeval import InvalidExpression, SimpleEval

_FUNCTIONS: dict[str, Any] = {
    name: getattr(math, name)
    for name in ("degrees", "radians", "sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan")
} | {"lg": math.log10, "ln": math.log, "abs": abs, "round": round, "min": min, "max": max}
_MARK = re.compile(r"<<(?P<expression>.+?)(?::(?P<spec>\+?(?:\.\d+[efg]|d)))?>>|\\\$|\$\$?|`+")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def show(value: float, spec: str | None = None, *, tex: bool = False) -> str:
    """A number for reading: in full if it has up to six figures, otherwise rounded to four.

    >>> show(1575.42), show(-13.26146), show(20204.63), show(1.2e8)
    ('1575.42', '−13.26', '20205', '1.2·10⁸')
    """
    if spec is None:
        short = math.isclose(float(f"{value:.6g}"), value, rel_tol=1e-12)
        spec = ".6g" if short else ".0f" if 1e4 <= abs(value) < 1e6 else ".4g"
    mantissa, _, exponent = format(value + 0, spec).partition("e")
    if tex:
        return rf"{mantissa}\cdot 10^{{{int(exponent)}}}" if exponent else mantissa
    power = "·10" + str(int(exponent)).translate(_SUPERSCRIPTS) if exponent else ""
    return mantissa.replace("-", "−") + power


def with_unit(value: float, unit: str) -> str:
    """A number and its unit as plain text."""
    return f"{show(value)}{'' if unit in ('', '°') else ' '}{unit}"


@cache
def _parse(expression: str) -> tuple[ast.AST, frozenset[str]]:
    tree = ast.parse(expression.strip(), mode="eval").body
    return tree, frozenset(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))


@cache
def _dedent(template: str) -> str:
    first, _, rest = template.partition("\n")
    return f"{first}\n{textwrap.dedent(rest)}".strip()


class Filler:
    r"""Replaces `<<expression>>` and `<<expression:.2f>>` in an author's text; `used` collects the names.

    >>> Filler({"size": 20})(r"$\frac{1}{<<size>>}$ is <<1 / size:.3f>>")
    '$\\frac{1}{20}$ is 0.050'
    """

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = {"pi": math.pi, **values}
        self._evaluator = SimpleEval(names=self._values, functions=_FUNCTIONS)
        self.used: set[str] = set()

    def _value(self, expression: str) -> Any:
        try:
            tree, names = _parse(expression)
            self.used |= names
            if expression in self._values:
                return self._values[expression]
            return self._evaluator.eval(expression, tree)
        except (InvalidExpression, SyntaxError) as error:
            raise ValueError(f"<<{expression}>> cannot be filled in: {error}") from error

    def __call__(self, template: str) -> str:
        inside = ""  # the delimiter of the formula or code span that is open

        def replace(mark: re.Match[str]) -> str:
            nonlocal inside
            if mark["expression"] is None:
                if mark[0] != r"\$" and inside in ("", mark[0]):
                    inside = "" if inside else mark[0]
                return mark[0]
            value = self._value(mark["expression"])
            if getattr(value, "shape", None) == ():
                value = value.item()
            if isinstance(value, str) or inside.startswith("`"):
                return format(value, mark["spec"] or "")
            if not isinstance(value, Real) or not math.isfinite(value):
                raise ValueError(f"{mark[0]} is {value!r}; it must be a finite real number or a string.")
            return show(value, mark["spec"], tex=bool(inside))  # type: ignore[arg-type]

        return _MARK.sub(replace, _dedent(template))
