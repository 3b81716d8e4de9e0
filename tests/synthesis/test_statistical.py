from dataclasses import replace

import numpy as np
import pytest

from antcore.quadrature import composite
from antcore.statistics import Ensemble, Errors, mean_pattern
from antcore.synthesis import (
    Exposure,
    cosecant,
    fourier_integral,
    from_excitation,
    gaussian,
    mean_error,
    polynomial,
    prolate_eigenvalues,
    prolates,
    regularised,
    scatter_factors,
    sector,
    sensitivity,
    statistical,
    truncated,
    woodward,
)

TABLE = [
    (0.01, 0.1, 12, "0.285460 2.051525 -0.009875 11.485"),
    (0.1, 0.1, 8, "0.391016 0.475547 0.365401 0.95882"),
    (0.1, 0.1, 12, "0.367894 0.598393 0.295037 1.9619"),
    (0.1, 0.1, 20, "0.354868 0.624449 0.140057 14.381"),
    (0.1, 0.5, 12, "0.374322 1.022618 -0.074606 12.899"),
]


def skewed(z):
    return np.exp(-(((z - 2) / 2) ** 2) + 0.4j * z)


def lopsided(z):
    return 1 + 3 * (z > 1)


CASES = [
    {"variance": 0.1, "radius": 0.1},
    {"variance": 0.5, "radius": 0.3, "correlation": "exponential", "weight": lopsided},
    {"variance": 0.05, "radius": 0.4, "amplitude_variance": 0.1, "weight": lopsided},
    {"variance": 0.2, "radius": 0.2, "diagonal": True},
]


@pytest.mark.parametrize(("variance", "radius", "order", "expected"), TABLE)
def test_table(variance, radius, order, expected):
    d = statistical(lambda z: np.exp(-(z**2)), 3, variance=variance, radius=radius, order=order)
    assert f"{d.error:.6f} {d.k_variance:.6f} {d.k_radius:.6f} {d.coherent_power:.5g}" == expected
    assert d.trusted and d.warning is None


@pytest.mark.parametrize("case", CASES)
def test_error_against_monte_carlo_and_round_trip(case):
    design = statistical(skewed, 3, order=10, **case)
    z, weights = composite([-3 * np.pi, -4, 1, 5, 3 * np.pi], 12)
    fields = Ensemble(design.errors, design.excitation, count=20_000, seed=2).pattern(z)
    errors = np.abs(fields - skewed(z)) ** 2 @ (weights * case.get("weight", np.ones_like)(z))
    assert (
        abs(errors.mean() - design.error) < 3.5 * errors.std() / np.sqrt(errors.size) + 0.004 * design.error
    )
    y, lengths = composite(np.linspace(-1, 1, 9))
    again = np.exp(-1j * np.outer(z, y)) @ (lengths * design.excitation(y)) / 2
    assert again == pytest.approx(design.pattern(z), abs=1e-12)


@pytest.mark.parametrize("case", CASES)
def test_coefficients_against_finite_differences(case):
    design, weight = statistical(skewed, 3, order=10, **case), case.get("weight")
    assert mean_error(design, design.errors, weight=weight).total == pytest.approx(design.error, rel=1e-10)
    for name, expected in (("variance", design.k_variance), ("radius", design.k_radius)):
        shifted = (replace(design.errors, **{name: case[name] + step}) for step in (1e-5, -1e-5))
        above, below = (mean_error(design, errors, weight=weight).total for errors in shifted)
        assert (above - below) / 2e-5 == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("case", CASES[:3])
def test_no_nearby_design_is_better(case):
    best = statistical(skewed, 3, order=10, **case)
    for step in np.random.default_rng(0).normal(size=(4, 10, 2)) @ [1e-4, 1e-4j]:
        other = prolates(3 * np.pi, 10).design(best.coefficients + step, skewed)
        assert 0 < mean_error(other, best.errors, weight=case.get("weight")).total - best.error < 1e-5


@pytest.mark.parametrize("law", ["gaussian", "exponential"])
@pytest.mark.parametrize("radius", [1e-4, 0.05, 3])
def test_scattered_power_against_the_mean_pattern(law, radius):
    errors = Errors(0.4, radius, law, amplitude_variance=0.1, additive_variance=0.02)
    z, weights = composite(np.linspace(-4 * np.pi, 4 * np.pi, 5))
    for design in (
        regularised(skewed, 4, mu=1e-4),
        woodward(cosecant(2, 9), 4),
        fourier_integral(sector(5), 4),
        polynomial(gaussian(3), 4, m=8, degree=6),
    ):
        expected = mean_pattern(z, errors, design.excitation)
        assert mean_error(design, errors).scattered == pytest.approx(weights @ expected.scattered, rel=1e-6)
        assert Exposure(design).mean_power(z, errors) == pytest.approx(expected.total, rel=1e-4)


@pytest.mark.slow
def test_a_long_line():
    design = statistical(sector(30), 40, variance=0.1, radius=0.05, order=86, correlation="exponential")
    z, weights = composite(np.linspace(-40 * np.pi, 40 * np.pi, 41))
    expected = weights @ mean_pattern(z, design.errors, design.excitation).scattered
    assert design.error - mean_error(design, design.errors).bias == pytest.approx(expected, rel=1e-6)


def test_without_errors_it_is_truncation():
    design, plain = statistical(skewed, 3, variance=0, radius=0.1, order=14), truncated(skewed, 3, count=14)
    assert (design.error, design.power) == pytest.approx((plain.error, plain.power), rel=1e-8)


@pytest.mark.parametrize(("variance", "radius", "order"), [(0.1, 0.5, 40), (0, 0.1, 60), (0.1, 1e3, 200)])
def test_an_ill_conditioned_system_says_so(variance, radius, order):
    design = statistical(gaussian(), 3, variance=variance, radius=radius, order=order)
    assert not design.trusted and "fewer" in design.warning


def test_limits_of_the_scatter_factors():
    small, large = scatter_factors(3, [1e-3, 1e4], 10)
    assert large == pytest.approx(prolate_eigenvalues(3 * np.pi, 10), abs=1e-7)
    assert np.all(small < 3 * np.sqrt(np.pi) * 1e-3)
    assert small == pytest.approx(3 * np.sqrt(np.pi) * 1e-3, rel=0.02)


def test_the_diagonal_filter_is_nearly_the_best():
    options = {"variance": 0.01, "radius": 0.1, "order": 10}
    full, quick = (statistical(gaussian(), 3, diagonal=flag, **options) for flag in (False, True))
    assert full.error < quick.error < 1.01 * full.error
    eigenvalues, plain = prolate_eigenvalues(3 * np.pi, 10), truncated(gaussian(), 3, count=10)
    expected = plain.coefficients[:10] * eigenvalues / (eigenvalues + 0.01 * scatter_factors(3, 0.1, 10))
    assert quick.coefficients * np.exp(-0.005) == pytest.approx(expected, abs=1e-10)


def test_gilbert_morgan_sensitivity_is_scattered_over_coherent_power():
    design = regularised(gaussian(), 2, mu=1e-3)
    mean = mean_pattern(0.0, Errors(1e-4, 1e-4), design.excitation)
    expected = 1e-4 * np.sqrt(np.pi) * 1e-4 / 2 * sensitivity(design)
    assert mean.scattered / mean.coherent == pytest.approx(expected, rel=2e-3)
    uniform = from_excitation(np.ones_like, 5)
    assert sensitivity(uniform) == pytest.approx(1) and sensitivity(uniform, np.pi) is None


@pytest.mark.parametrize(
    "wrong", [{"variance": -1}, {"radius": 0}, {"order": 0}, {"order": 2.5}, {"size": -3}]
)
def test_bad_arguments(wrong):
    with pytest.raises(ValueError, match=f"{next(iter(wrong))} is"):
        statistical(gaussian(), **{"size": 3, "variance": 0.1, "radius": 0.1, "order": 8} | wrong)
