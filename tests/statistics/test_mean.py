import numpy as np
import pytest
from scipy.integrate import dblquad, quad
from scipy.special import j0

from antcore.quadrature import composite
from antcore.statistics import Errors, RandomSource, mean_directivity, mean_pattern, mean_power

TABLE = [
    (0.1, 0.2, "gaussian", ["0.920530", "0.0143271", "0.0535366"]),
    (1, 0.2, "gaussian", ["0.459208", "0.0846320", "0.0935895"]),
    (1, 0.2, "exponential", ["0.456410", "0.0711805", "0.0743363"]),
    (1, 2, "gaussian", ["0.879670", "0.0439050", "0.0361642"]),
    (3, 0.5, "gaussian", ["0.289555", "0.185192", "0.140478"]),
]


@pytest.mark.parametrize("excitation", [None, np.ones_like])
@pytest.mark.parametrize(("variance", "radius", "law", "expected"), TABLE)
def test_uniform_line(variance, radius, law, expected, excitation):
    z = [0, np.pi, 1.5 * np.pi]
    power = mean_power(z, variance=variance, radius=radius, correlation=law, excitation=excitation)
    assert [f"{value:#.6g}" for value in power] == expected


@pytest.mark.parametrize("law", ["gaussian", "exponential"])
@pytest.mark.parametrize("radius", [1e-5, 0.003, 0.3, 1e3])
@pytest.mark.parametrize("variance", [1e-3, 2, 900])
def test_extreme_settings_against_adaptive_quadrature(variance, radius, law):
    def integrand(s):
        exponent = (s / radius) ** (2 if law == "gaussian" else 1)
        return (1 - s / 2) * np.exp(variance * np.expm1(-exponent))

    edges = np.r_[0, np.geomspace(1e-9, 2, 20)]
    for z in (0, 7.3, 900):
        pieces = zip(edges[:-1], edges[1:], strict=True)
        expected = sum(quad(integrand, a, b, weight="cos", wvar=z, epsabs=1e-15)[0] for a, b in pieces)
        power = mean_power(z, variance=variance, radius=radius, correlation=law)
        assert power == pytest.approx(expected, rel=1e-7, abs=1e-13)


@pytest.mark.parametrize(
    "excitation",
    [
        lambda y: 1 - abs(y),
        np.sign,
        lambda y: (1 + 0.4 * y) * np.exp(6j * y**2 + 3j * y),
        lambda y: np.where(y > 0.3, 1j, 1.0) * (abs(y + 0.1) < 0.7),
        lambda y: np.exp(150j * y) + np.cos(40 * y),
    ],
)
def test_any_excitation_against_the_double_sum(excitation):
    y, weights = composite(np.linspace(-1, 1, 41), 12)
    r = np.exp(-(((y[:, None] - y) / 0.3) ** 2))
    z = np.array([-9.0, 0.0, 2.5, 148.0])
    waves = weights * np.exp(-1j * np.outer(z, y)) / 2
    fields = waves * excitation(y)
    expected = ((fields @ ((1 + 0.2 * r) * np.exp(-0.7 * (1 - r)))) * fields.conj()).sum(axis=1).real
    expected += 0.05 * ((waves @ r) * waves.conj()).sum(axis=1).real
    errors = Errors(0.7, 0.3, amplitude_variance=0.2, additive_variance=0.05)
    assert mean_pattern(z, errors, excitation).total == pytest.approx(expected, rel=1e-6, abs=1e-9)


def test_singular_taper():
    mean = mean_pattern([0.0, 4.0], Errors(1, 0.4), lambda y: (1 - y**2) ** -0.5)
    y = np.cos(np.pi * (np.arange(200) + 0.5) / 200)  # Gauss–Chebyshev carries the singular weight
    s = y[:, None] - y
    expected = [np.mean(np.exp(np.expm1(-((s / 0.4) ** 2))) * np.cos(z * s)) * np.pi**2 / 4 for z in (0, 4)]
    assert mean.total == pytest.approx(expected, rel=1e-6)
    assert mean.ideal == pytest.approx((np.pi / 2 * j0([0, 4])) ** 2)


def test_limits_and_shapes():
    z = np.linspace(-20, 20, 12).reshape(3, 4)
    ideal = np.sinc(z / np.pi) ** 2
    assert mean_power(z, variance=0, radius=0.1) == pytest.approx(ideal)
    assert mean_power(z, variance=2, radius=1e200) == pytest.approx(ideal)
    assert mean_power(z, variance=2, radius=1e-200) == pytest.approx(np.exp(-2) * ideal)
    assert np.ndim(mean_power(1.0, variance=1, radius=1)) == 0
    assert mean_power([], variance=1, radius=1).shape == (0,)


def test_phase_errors_only_move_power():
    z, weights = composite(np.linspace(-400, 400, 201), 16)
    power = mean_power(z, variance=2, radius=0.3, excitation=lambda y: 1 - y**2)
    assert weights @ power == pytest.approx(np.pi / 2 * 16 / 15, rel=1e-6)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"variance": -1}, "variance is -1"),
        ({"radius": 0}, "radius is 0"),
        ({"correlation": "normal"}, "'gaussian' or 'exponential'"),
        ({"amplitude_variance": np.nan}, "amplitude_variance is nan"),
        ({"z": np.inf}, "z is inf"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        mean_power(**{"z": 0, "variance": 1, "radius": 1} | options)


def test_directivity_against_the_integral_of_the_mean_pattern():
    errors, taper = Errors(0.8, 0.25, amplitude_variance=0.1), lambda y: 1 - 0.6 * y**2
    source = RandomSource(8, taper, errors=errors, steering=0.9)
    theta, weights = composite(np.linspace(-np.pi / 2, np.pi / 2, 30))
    expected = 2 * source.mean(0.9).total / (weights * np.cos(theta) @ source.mean(theta).total)
    assert source.parameters().directivity == pytest.approx(expected, rel=1e-9)
    options = {"amplitude_variance": 0.1, "excitation": taper, "steering": 0.9}
    assert mean_directivity(8, variance=0.8, correlation_length=1, **options) == pytest.approx(expected)


def test_directivity_saturates_until_the_coherent_part_takes_over():
    sizes = np.array([300.0, 1000.0])
    plateau = 2 * 5 * quad(lambda x: np.exp(20 * np.expm1(-x * x)), -9, 9)[0]
    assert mean_directivity(sizes, variance=20, correlation_length=5) == pytest.approx(plateau, rel=0.005)
    growing = mean_directivity(sizes, variance=1, correlation_length=5)
    assert np.diff(growing) / np.diff(sizes) == pytest.approx(2 / np.e, rel=1e-3)


def test_no_errors_cost_nothing():
    found = RandomSource(10, errors=Errors(0, 0.2)).parameters()
    assert np.degrees(found.beamwidth) == pytest.approx(5.07745, abs=5e-6)
    assert (found.directivity, found.sidelobe_db) == pytest.approx((20.2046, -13.261), abs=5e-4)
    assert (found.directivity_loss_db, found.broadening, found.wander) == pytest.approx((0, 1, 0))


def test_wander_of_a_uniform_line():
    moment = dblquad(lambda a, b: a * b * np.exp(-(((a - b) / 0.7) ** 2)), -1, 1, -1, 1)[0]
    expected = np.sqrt(0.05 * moment) / (2 / 3) / (30 * np.pi * np.cos(0.5))
    found = RandomSource(30, errors=Errors(0.05, 0.7), steering=0.5).parameters()
    assert found.wander == pytest.approx(expected, rel=1e-6)
    assert found.broadening > 1


def test_missing_parameters_have_reasons():
    assert (
        "axis" in RandomSource(10, errors=Errors(0.1, 0.2), steering=np.pi / 2).parameters().reasons["wander"]
    )
    short = RandomSource(0.2, errors=Errors(0.1, 0.2)).parameters()
    assert short.broadening is None and short.sidelobe_db is None
    assert {"beamwidth", "broadening", "sidelobe_db"} <= set(short.reasons)
