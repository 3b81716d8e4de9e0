"""Regularised and truncated designs."""

import numpy as np
import pytest
from scipy.special import roots_legendre

from antcore import synthesis as s


def bell(z):
    return np.exp(-(z**2))


def lopsided(z):
    return np.exp(-((z - 1) ** 2) / 3 + 0.4j * z) * (1 + 0.2 * z)


@pytest.mark.parametrize("basis", [None, s.polynomials(30)])
@pytest.mark.parametrize(
    ("mu", "row"),
    [
        (1e-1, [0.317066, 0.947232, 1.26838]),
        (1e-3, [0.203384, 20.9946, 20.8292]),
        (1e-6, [0.115231, 9144.60, 8166.32]),
        (1e-9, [0.0609936, 6.92497e6, 5.87623e6]),
    ],
)
def test_table(mu, row, basis):
    design = s.regularised(bell, 2, mu=mu, basis=basis)
    assert [float(f"{value:.6g}") for value in (design.error, design.power, design.quality)] == row


@pytest.mark.parametrize("size", [0.05, 1.7, 30])
def test_against_the_integral_equation_on_a_grid(size):
    z0, mu = np.pi * size, 1e-4
    (y, wy), (x, wx) = roots_legendre(160), roots_legendre(500)
    radiate = np.exp(-1j * np.outer(z0 * x, y)) * wy / 2
    adjoint = radiate.conj().T * z0 * wx
    field = np.linalg.solve(adjoint @ radiate + mu * np.pi / 2 * np.diag(wy), adjoint @ lopsided(z0 * x))
    design = s.regularised(lopsided, size, mu=mu)
    np.testing.assert_allclose(design.excitation(y), field, atol=1e-7 * np.abs(field).max())
    assert design.error == pytest.approx(z0 * wx @ np.abs(lopsided(z0 * x) - radiate @ field) ** 2, rel=1e-6)


def test_general_system_in_a_basis_that_is_neither_orthogonal_nor_independent():
    functions = [np.ones_like, np.abs, lambda y: np.exp(2j * y), lambda y: y**3]
    y, wy = roots_legendre(40)
    y, wy = np.r_[y - 1, y + 1] / 2, np.r_[wy, wy] / 2
    x, wx = roots_legendre(100)
    fields = np.stack([function(y) for function in functions], axis=1)
    patterns = np.exp(-1j * np.outer(np.pi * x, y)) * wy / 2 @ fields
    adjoint = patterns.conj().T * np.pi * wx
    system = adjoint @ patterns + 0.01 * np.pi / 2 * (fields.conj().T * wy) @ fields
    expected = fields @ np.linalg.solve(system, adjoint @ lopsided(np.pi * x))
    basis = s.basis_of([*functions, lambda y: 2 - np.abs(y)])
    np.testing.assert_allclose(
        s.regularised(lopsided, 1, mu=0.01, basis=basis).excitation(y), expected, atol=1e-9
    )


@pytest.mark.parametrize("basis", [None, s.harmonics(8)])
@pytest.mark.parametrize(
    ("name", "limit"), [("power", 0.01), ("power", 1e8), ("quality", 30), ("error", 0.35), ("deviation", 0.4)]
)
def test_a_limit_is_met_exactly(name, limit, basis):
    design = s.regularised(s.sector(2), 2, basis=basis, **{name: limit})
    assert getattr(design, name) == pytest.approx(limit, rel=1e-8)


def test_a_limit_that_does_not_bind_gives_the_exact_design():
    design = s.regularised(s.pencil(), 3, power=1000)
    assert design.trusted and design.error < 1e-20
    np.testing.assert_allclose(design.excitation([-1, 0, 0.4]), 1, atol=1e-3)


def test_truncation_is_a_least_squares_fit():
    design, (x, w) = s.truncated(lopsided, 2, count=9), roots_legendre(200)
    miss = lopsided(design.z0 * x) - design.pattern(design.z0 * x)
    np.testing.assert_allclose((w * miss) @ s.prolates(design.z0, 9).functions(x), 0, atol=1e-12)
    assert s.regularised(lopsided, 2, power=design.power).error < design.error


def test_tradeoff_is_monotone_and_its_slope_is_mu():
    problem = s.regulariser(s.sector(2), 3)
    curve = problem.tradeoff(np.geomspace(1e-12, 10, 2000))
    assert np.all(np.diff(curve.error) > 0) and np.all(np.diff(curve.quality) < 0)
    np.testing.assert_allclose(-np.diff(curve.error) / np.diff(curve.power), curve.mu[1:], rtol=0.01)


def test_rounding_is_flagged():
    assert s.regularised(bell, 2, mu=1e-20).warning is None
    assert "cancel" in s.regularised(s.sector(1), 2, mu=1e-30).warning
    # The true excitation is 1 and Q stays moderate, but noise in the last coefficients swamps it.
    spoilt = s.truncated(s.pencil(), 2, count=23)
    assert np.abs(spoilt.excitation(1.0) - 1) > 0.1 and "amplified" in spoilt.warning
    for count in range(12, 24):
        design = s.truncated(s.pencil(), 2, count=count)
        assert not design.trusted or design.power == pytest.approx(np.pi, rel=1e-4)


def test_a_plain_function_is_never_remembered():
    height = [1.0]

    def desired(z):
        return height[0] * bell(z)

    first = s.regularised(desired, 2, mu=0.1).power
    height[0] = 2.0
    assert s.regularised(desired, 2, mu=0.1).power == pytest.approx(4 * first)


def test_nothing_asked_for():
    design = s.regularised(lambda z: 0, 2, power=1)
    assert (design.error, design.power, design.quality, design.relative_error) == (0, 0, None, None)


@pytest.mark.parametrize(
    "options",
    [{}, {"mu": 0}, {"mu": -1}, {"mu": np.nan}, {"mu": 1, "power": 1}, {"quality": 0.5}, {"error": 1e-9}],
)
def test_bad_arguments(options):
    with pytest.raises(ValueError, match="must be|Give exactly|allow more"):
        s.regularised(s.sector(1), 2, **options)
