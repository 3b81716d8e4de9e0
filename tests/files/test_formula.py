import cmath
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antcore.files.formula import FUNCTIONS, Formula, FormulaError

Z = np.array([-2.5, -0.3, 0.0, 0.7, 4.0])
quick = settings(max_examples=300, deadline=None, derandomize=True, database=None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exp(-z^2)", np.exp(-(Z**2))),
        ("e^-z² cos(πz/2)", np.exp(-(Z**2)) * np.cos(np.pi * Z / 2)),
        ("2^3^2 − 1e2·z", 512 - 100 * Z),
        ("2(z + 1)[z - 1]", 2 * (Z**2 - 1)),
        ("||z| - 1|", abs(abs(Z) - 1)),
        ("2|z||z|", 2 * Z**2),
        ("-1 < z ≤ 0.7", [0, 1, 1, 1, 0]),
        ("(z < 0) - (z > 0)", -np.sign(Z)),
        ("z < -1 or z > 0 and z < 1", [1, 0, 0, 1, 0]),
        ("if(z > 0.1, 1/z, 0)", [0, 0, 0, 1 / 0.7, 0.25]),
        ("(z > 0.1)/z", [0, 0, 0, 1 / 0.7, 0.25]),
        ("Sin(Z)/z", np.sinc(Z / np.pi)),
        ("sin(z/4) sin(3z/4)/z²", 3 / 16 * np.sinc(Z / 4 / np.pi) * np.sinc(0.75 * Z / np.pi)),
        ("exp(2i z)", np.exp(2j * Z)),
        ("e^(-2iz) + jz", np.exp(-2j * Z) + 1j * Z),
        ("√(z)", np.sqrt(Z + 0j)),
        ("z^0.5", np.sqrt(Z + 0j)),
        ("z/90°", Z * 2 / np.pi),
        ("max(z, 007)", np.full(5, 7)),
        ("10⁻²", np.full(5, 0.01)),
    ],
)
def test_mathematics_as_people_type_it(text, expected):
    assert Formula(text)(Z) == pytest.approx(np.asarray(expected), abs=1e-8)


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("1 + ▸sine(z)", "did you mean sin"),
        ("2▸x", "names are z"),
        ("sin▸(z", "never closed"),
        ("z▸)", "no partner"),
        ("z +▸", "ends too early"),
        ("▸", "empty"),
        ("0▸,5 z", "with a point"),
        ("sin ▸z", "in brackets"),
        ("cos▸²(z)", "after the brackets"),
        ("e^i▸z", "two ways"),
        ("1/2▸z", "two ways"),
        ("e^2▸z", "two ways"),
        ("1 ▸000", "is missing"),
        ("max(z▸)", "takes 2"),
        ("z ▸= 2", "right-hand side"),
        ("z + ▸9^9^9", "too large"),
        ("▸1e999", "too large"),
        ("z*(▸1/0)", "no value"),
        ("z▸.real", "no meaning"),
        ("▸__import__('os')", "not known"),
        ("▸'z' * 9", "no meaning"),
        ("▸lambda: 1", "not known"),
        ("z ▸# note", "no meaning"),
    ],
)
def test_a_mistake_is_pointed_at(marked, words):
    with pytest.raises(FormulaError, match=words) as caught:
        Formula(marked.replace("▸", ""))
    assert caught.value.position == marked.index("▸")
    assert str(caught.value).endswith(marked)


@pytest.mark.parametrize(
    "text", ["z+" * 400 + "z", "(" * 200 + "z" + ")" * 200, "-" * 499 + "z", "z^" * 240 + "z"]
)
def test_huge_formulas_are_refused(text):
    with pytest.raises(FormulaError):
        Formula(text)


@pytest.mark.parametrize("text", ["1/z", "1/z^2", "ln(z)", "exp(z^9)", "i z < 1"])
def test_poles_and_overflow_are_named(text):
    with pytest.raises(ValueError, match="at z = "):
        Formula(text)(Z)


def test_other_variables_constants_and_shapes():
    formula = Formula("cos(θ) z₀", names={"z0": 5, "theta": lambda z: np.arcsin(z / 5)})
    assert formula([[3.0], [4.0]]) == pytest.approx(np.array([[4.0], [3.0]]))
    assert np.ndim(formula(0)) == 0 and formula(0).dtype == float


def combine(parts):
    pair = st.tuples(parts, parts)
    return st.one_of(
        pair.map(lambda p: (f"({p[0][0]} + {p[1][0]})", lambda z: p[0][1](z) + p[1][1](z))),
        pair.map(lambda p: (f"({p[0][0]}−{p[1][0]})", lambda z: p[0][1](z) - p[1][1](z))),
        pair.map(lambda p: (f"({p[0][0]})({p[1][0]})", lambda z: p[0][1](z) * p[1][1](z))),
        pair.map(
            lambda p: (f"({p[0][0]}/(1 + |{p[1][0]}|^2))", lambda z: p[0][1](z) / (1 + abs(p[1][1](z)) ** 2))
        ),
        parts.map(lambda p: (f"(-{p[0]})²", lambda z: p[1](z) ** 2)),
        parts.map(lambda p: (f"exp(i re({p[0]}))", lambda z: cmath.exp(1j * p[1](z).real))),
    )


LEAVES = st.sampled_from(
    [("z", lambda z: z), ("π", lambda z: math.pi), ("1.5", lambda z: 1.5), ("i", lambda z: 1j)]
)


@quick
@given(st.recursive(LEAVES, combine, max_leaves=6), st.floats(-2, 2))
def test_any_formula_agrees_with_scalar_arithmetic(case, z):
    text, function = case
    assert Formula(text)(z) == pytest.approx(function(z), rel=1e-7, abs=1e-7)


WORDS = [*"z9 .,()[]|+-*/^<>=°²πie'_\n", "1e300", "and", "**", *(f"{name}(" for name in FUNCTIONS)]
VALID = st.recursive(
    st.sampled_from(["z", "0", "9", "1e300", "i", "-1"]),
    lambda parts: st.one_of(
        st.tuples(parts, st.sampled_from([*"+-*/^<", " or "]), parts).map("".join),
        st.tuples(st.sampled_from(list(FUNCTIONS)), st.lists(parts, min_size=3, max_size=3)).map(
            lambda call: f"{call[0]}({','.join(call[1][: FUNCTIONS[call[0]]])})"
        ),
    ),
    max_leaves=12,
)


@pytest.mark.slow
@settings(quick, max_examples=600)
@given(st.text(max_size=30) | st.lists(st.sampled_from(WORDS), max_size=9).map("".join) | VALID)
def test_any_text_gives_finite_numbers_or_one_sentence(text):
    try:
        values = Formula(text)(Z)
    except ValueError as error:
        assert "▸" in str(error) or "at z = " in str(error)
        assert "\n" not in str(error)
    else:
        assert values.shape == Z.shape and np.isfinite(values).all()
