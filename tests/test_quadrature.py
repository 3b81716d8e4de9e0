import numpy as np
import pytest
from scipy.special import beta, eval_legendre, hyp0f1, j0, j1

from antcore import legendre
from antcore.quadrature import Integrand, evaluate, fourier_transform, mean_square, oscillatory
from antcore.search import refine_crossings, refine_peaks, refine_summits

Z = np.r_[0.0, np.geomspace(1e-6, 6e4, 300), -np.geomspace(0.1, 900, 40)]


def sinc(z):
    return np.sinc(z / np.pi)


@pytest.mark.parametrize(
    ("excitation", "pattern"),
    [
        (lambda y: 1, sinc),
        (lambda y: 1 - abs(y), lambda z: sinc(z / 2) ** 2 / 2),
        (lambda y: (1 - y**2) ** -0.5, lambda z: np.pi / 2 * j0(z)),
        (lambda y: np.exp(700j * y), lambda z: sinc(z - 700)),
        (lambda y: (y > 0.123) & (y < 0.789), lambda z: 0.333 * sinc(0.333 * z) * np.exp(-0.456j * z)),
        (lambda y: np.exp(-((y / 0.01) ** 2)), lambda z: np.sqrt(np.pi) / 200 * np.exp(-((z / 200) ** 2))),
    ],
    ids=["constant", "kink", "singular", "oscillating", "jumps", "narrow"],
)
def test_transform_against_closed_forms(excitation, pattern):
    assert fourier_transform(excitation)(Z) == pytest.approx(pattern(Z), abs=1e-10)


@pytest.mark.parametrize("m", [-0.9, -0.75, -0.25, 0.3])
def test_any_integrable_power_at_the_ends(m):
    z = np.linspace(0, 80, 41)
    exact = beta(0.5, m + 1) / 2 * hyp0f1(m + 1.5, -(z**2) / 4)
    assert fourier_transform(lambda y: (1 - y**2) ** m)(z) == pytest.approx(exact, abs=1e-6)


def test_values_do_not_depend_on_what_was_asked_before():
    pattern = fourier_transform(np.cos)
    first = pattern(3.0)
    pattern(5000.0)
    assert pattern(3.0) == pytest.approx(first, abs=1e-12)
    assert pattern(np.ones((2, 3))).shape == (2, 3)
    assert pattern([]).shape == (0,)


def test_mean_square_is_finite_only_short_of_the_inverse_square_root():
    assert mean_square(lambda y: (1 - y**2) ** -0.25) == pytest.approx(np.pi / 2, rel=1e-9)
    assert mean_square(lambda y: (1 - y) ** -0.5) == np.inf


def test_functions_that_cannot_be_integrated_are_refused():
    with pytest.raises(ValueError, match="no integral"):
        Integrand(lambda y: 1 / (1 - y**2)).rule()
    with pytest.raises(ValueError, match="too rough"):
        Integrand(lambda y: np.random.default_rng(0).normal(size=y.size))
    with pytest.raises(ValueError, match="not finite at 0.5"):
        evaluate(lambda y: np.where(y > 0, np.nan, 1), np.array([-0.5, 0.5]))
    with pytest.raises(ValueError, match="2 values for 3 points"):
        evaluate(lambda y: [1, 2], np.zeros(3))


def test_oscillatory_rule():
    x, weights = oscillatory(0, 30, 100)
    assert weights @ np.cos(100 * x) == pytest.approx(np.sin(3000) / 100, abs=1e-12)


@pytest.mark.parametrize("parity", [0, 1])
def test_legendre_moments_against_the_plain_sum(parity):
    angles, weights = np.random.default_rng(1).uniform(0, np.pi, (2, 50))
    plain = eval_legendre(np.arange(parity, 300, 2)[:, None], np.cos(angles)) @ weights
    found = legendre.legendre_moments(legendre.chebyshev_moments(angles, weights, 300), parity)
    assert found == pytest.approx(plain, abs=1e-9)


def test_hankel_transform_of_a_blocked_disc_and_of_a_singular_one():
    t = np.geomspace(1e-3, 2000, 200)
    ring = legendre.hankel_transform(lambda rho: rho > 0.3)(t)
    assert ring == pytest.approx(2 * (j1(t) - 0.3 * j1(0.3 * t)) / t, abs=1e-10)
    assert legendre.hankel_transform(lambda rho: (1 - rho**2) ** -0.5)(t) == pytest.approx(
        2 * sinc(t), abs=1e-9
    )


def test_half_space_integral_of_a_plane_wave():
    found = legendre.half_space_integral(lambda u: np.cos(30 * u), lambda v: np.cos(400 * v), (30, 400))
    assert found == pytest.approx(2 * np.pi * sinc(np.hypot(30, 400)), abs=1e-11)


def test_searches():
    position, value = refine_peaks(np.cos, np.array([-0.1, 0.3]), np.array([0.2, 0.5]))
    assert position == pytest.approx([0, 0.3], abs=1e-9)
    assert value == pytest.approx(np.cos([0, 0.3]))
    crossings = refine_crossings(np.cos, np.zeros(2), np.array([2.0, -2.0]), 0.5)
    assert crossings == pytest.approx([np.pi / 3, -np.pi / 3], abs=1e-9)
    x, y, _ = refine_summits(lambda x, y: -((x - 0.3) ** 2) - (y + 0.7) ** 2, np.zeros(1), np.zeros(1), 1, 1)
    assert (x[0], y[0]) == pytest.approx((0.3, -0.7), abs=1e-5)
