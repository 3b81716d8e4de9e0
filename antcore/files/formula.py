"""A typed formula as a vectorised function. It is mathematics, and is never run as Python.

Numbers, the variable, `pi` or `π`, `e`, and the imaginary unit `i` or `j`; `+ - * / ^`, `2z`, `iz`, `z²`,
`|z|` and `30°`; comparisons, which give 1 or 0, also chained and joined by `and` or `or`; and `FUNCTIONS`.
"""

import ast
from collections.abc import Callable, Mapping
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special
from simpleeval import SimpleEval

from antcore.files.notation import FormulaError, parse

__all__ = ["FUNCTIONS", "Formula", "FormulaError"]

LARGEST = 1e100  # a power, the square of such a value, still fits a float
_STEP = 1e-4  # how far from a 0/0 its limit is sought

Operation = Callable[..., Any]


def _on_reals(operation: Operation) -> Operation:
    """The operation, giving NaN wherever an argument is not a real number."""

    def apply(*values: Any) -> Any:
        real = reduce(np.logical_and, [(np.imag(value) == 0) & ~np.isnan(value) for value in values])
        return np.where(real, operation(*map(np.real, values)), np.nan)

    return apply


def _power(base: Any, exponent: Any) -> Any:
    plain = np.power(base, exponent)
    return np.where(np.isnan(plain), np.power(base + 0j, exponent), plain) if np.isnan(plain).any() else plain


def _choose(condition: Any, first: Any, second: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, first, second))


_UNARY: dict[str, Operation] = {
    **{
        name: getattr(np, name)
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "abs", "conj")
    },
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "cosec": lambda x: 1 / np.sin(x),
    **dict.fromkeys(("asin", "arcsin"), np.emath.arcsin),
    **dict.fromkeys(("acos", "arccos"), np.emath.arccos),
    **dict.fromkeys(("atan", "arctan"), np.arctan),
    **dict.fromkeys(("ln", "log"), np.emath.log),
    **dict.fromkeys(("lg", "log10"), np.emath.log10),
    "sqrt": np.emath.sqrt,
    "sinc": lambda x: np.sinc(x / np.pi),
    "re": np.real,
    "im": np.imag,
    "arg": np.angle,
    "sign": np.sign,
    "floor": _on_reals(np.floor),
    "step": _on_reals(lambda x: np.heaviside(x, 0.5)),
    "rect": _on_reals(lambda x: np.heaviside(0.5 - np.abs(x), 0.5)),
    "tri": _on_reals(lambda x: np.maximum(1 - np.abs(x), 0)),
    "erf": special.erf,
    "j0": _on_reals(special.j0),
    "j1": _on_reals(special.j1),
    "i0": _on_reals(special.i0),
}
_OPERATIONS = _UNARY | {"min": _on_reals(np.minimum), "max": _on_reals(np.maximum), "where": _choose}

#: The functions, and the number of arguments of each. sinc(x) is sin x/x, and log is natural.
FUNCTIONS = dict.fromkeys(_UNARY, 1) | {"min": 2, "max": 2, "where": 3}

_CONSTANTS = {"pi": np.float64(np.pi), "e": np.float64(np.e), "i": np.complex128(1j), "j": np.complex128(1j)}
_OPERATORS: dict[type, Operation] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: _power,
    ast.UAdd: np.positive,
    ast.USub: lambda x: 0 - x,  # not −x, whose negative zero would put √−1 below the branch cut
    ast.Lt: _on_reals(np.less),
    ast.LtE: _on_reals(np.less_equal),
    ast.Gt: _on_reals(np.greater),
    ast.GtE: _on_reals(np.greater_equal),
    ast.Eq: _on_reals(np.equal),
    ast.NotEq: _on_reals(np.not_equal),
    ast.And: _on_reals(np.logical_and),
    ast.Or: _on_reals(np.logical_or),
}


class _Evaluator(SimpleEval):
    """simpleeval, with comparisons that work on arrays and a stop at the first constant that overflows."""

    def __init__(self, text: str, names: Mapping[str, Any]) -> None:
        super().__init__(_OPERATORS, _OPERATIONS, names)
        self.text = text

    def _eval(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Compare):
            pairs = pairwise(map(self._eval, [node.left, *node.comparators]))
            tests = [_OPERATORS[type(sign)](*pair) for sign, pair in zip(node.ops, pairs, strict=True)]
            value = reduce(np.multiply, tests)
        elif isinstance(node, ast.BoolOp):
            value = reduce(_OPERATORS[type(node.op)], map(self._eval, node.values))
        else:
            value = super()._eval(node)
        if np.ndim(value) == 0 and not np.isfinite(value):
            raise FormulaError("This part is too large, or has no value", self.text, node.col_offset)
        return value


class Formula:
    """`text` as a function of `variable`. A mistake raises `FormulaError`, a ValueError that points at it.

    `names` adds constants, and other variables given as functions of the first. Greek letters go by their
    Latin spelling, such as "theta". Values are real unless the formula makes them complex. An isolated
    0/0 is replaced by its limit; any other value that is not finite raises ValueError.

    >>> Formula("sin(πz)/(πz) + (1 < z ≤ 2)")([0, 2]).round(6).tolist()
    [1.0, 1.0]
    >>> Formula("1 - y^^2", "y")
    Traceback (most recent call last):
    antcore.files.notation.FormulaError: A value is missing before this sign: 1 - y^▸^2
    """

    def __init__(
        self, text: str, variable: str = "z", *, names: Mapping[str, complex | Operation] | None = None
    ) -> None:
        self.text, self.variable, self._names = text, variable, dict(names or {})
        self._tree = parse(text, [variable, *self._names, *_CONSTANTS], FUNCTIONS)
        #: The names that the formula mentions.
        self.uses = frozenset(node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name))
        self._values(np.zeros(0))

    def __repr__(self) -> str:
        return f"Formula({self.text!r}, {self.variable!r})"

    def _values(self, x: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):  # what is not finite is dealt with by the caller
            given = {name: value for name, value in self._names.items() if name in self.uses}
            names = {name: value(x) if callable(value) else value + 0.0 for name, value in given.items()}
            evaluator = _Evaluator(self.text, _CONSTANTS | names | {self.variable: x})
            return np.array(np.broadcast_to(evaluator.eval(self.text, self._tree), x.shape))

    def _limits(self, x: np.ndarray) -> np.ndarray:
        """The mean of the values on either side, or NaN where they grow on the way in."""
        near, far = self._values(x + _STEP * np.array([[[-1], [1]], [[-2], [2]]]))
        with np.errstate(all="ignore"):
            return np.where((np.abs(near) <= 1.01 * np.abs(far)).all(axis=0), near.mean(axis=0), np.nan)

    def __call__(self, x: ArrayLike) -> np.ndarray:
        flat = np.asarray(x, dtype=float).ravel()
        values = self._values(flat)
        if (gaps := ~np.isfinite(values)).any():
            limits = self._limits(flat[gaps])
            values = values.astype(np.result_type(values, limits))
            values[gaps] = limits
        if (bad := ~(np.maximum(np.abs(values.real), np.abs(values.imag)) <= LARGEST)).any():
            raise ValueError(
                f"The formula is too large, or has no value, at {self.variable} = {flat[bad][0]:.4g}; "
                "change it, or leave that part out with where(condition, value, 0)."
            )
        return (values if values.imag.any() else values.real).reshape(np.shape(x))[()]
