import mpmath
import numpy as np
import pytest
from scipy.special import h1vp, sph_harm_y, spherical_jn, spherical_yn

from antcore.quadrature import composite
from antcore.synthesis import Surface, legendre_lobe, log_gains

MU = np.pi / 2
BAND = 0.5 * MU, 1.5 * MU


def gain(body, n, mu):
    if body == "cylinder":
        return 1j**-n / (np.sqrt(mu) * h1vp(n, mu))
    return 1j**-n / (mu * (spherical_jn(n, mu, True) + 1j * spherical_yn(n, mu, True)))


@pytest.mark.parametrize(
    ("body", "classical", "wideband"),
    [
        ("sphere", "0.90152 0.57238 0.0017916 7.1283", "0.22113 0.61658 0.12163 0.28524"),
        ("cylinder", "0.32987 0.36640 0.00065638 2.1560", "0.14018 0.39224 0.038604 0.27533"),
    ],
)
def test_table(body, classical, wideband):
    surface = Surface(body, legendre_lobe, degree=9)
    for design, expected in ((surface.classical(MU), classical), (surface.wideband(*BAND), wideband)):
        values = design.mean_error(*BAND), *design.error([BAND[0], MU, BAND[1]])
        assert " ".join(f"{value:#.5g}" for value in values) == expected
        assert design.warning is None


@pytest.mark.parametrize("body", ["sphere", "cylinder"])
def test_gains(body):
    mu = np.array([0.05, 1.0, 37.0])
    expected = gain(body, np.arange(30), mu[:, None])
    assert np.exp(log_gains(body, mu, 29)) / expected == pytest.approx(1, rel=1e-11)
    half = 0.5 * (body == "sphere")  # an order and a size at which the function itself overflows

    def wave(x):
        return mpmath.hankel1(200 + half, x) * (mpmath.pi / (2 * x)) ** half

    slope = wave(0.01) * 200 / 0.01 - mpmath.hankel1(201 + half, 0.01) * (mpmath.pi / 0.02) ** half
    exact = -mpmath.log(abs(slope) * 0.01 ** (0.5 + half))
    assert log_gains(body, 0.01, 200)[-1].real == pytest.approx(float(exact), rel=1e-12)


@pytest.mark.parametrize("body", ["sphere", "cylinder"])
def test_high_orders_on_a_small_body(body):
    surface = Surface(body, legendre_lobe, degree=120)
    design = surface.wideband(0.01, 0.02)
    assert 0 < design.mean_error(0.01, 0.02) < 1 and np.isfinite(design.pattern(0.015, 0.3))
    assert surface.classical(0.01).error(0.01) == pytest.approx(surface.truncation, abs=1e-15)
    assert "lower the degree" in design.warning
    with pytest.raises(ValueError, match="too large"):
        design.velocity(0.0)


def test_a_tilted_beam_is_as_hard_as_an_upright_one():
    def tilted(theta, phi):
        return legendre_lobe(np.arccos(0.6 * np.cos(theta) + 0.8 * np.sin(theta) * np.cos(phi - 1)))

    leaning, upright = (Surface("sphere", f, degree=9).wideband(*BAND) for f in (tilted, legendre_lobe))
    assert leaning.mean_error(*BAND) == pytest.approx(0.22113, abs=1e-5)
    assert leaning.pattern(2, np.arccos(0.6), 1) == pytest.approx(upright.pattern(2, 0), abs=1e-4)
    assert leaning.pattern(2, -0.4, 1) == pytest.approx(leaning.pattern(2, 0.4, 1 - np.pi))


@pytest.mark.parametrize("body", ["sphere", "cylinder"])
@pytest.mark.parametrize("angular", [False, True])
def test_a_general_weight_against_plain_least_squares(body, angular):
    def desired(*angles):
        return np.exp(1j * np.sin(angles[0]) * np.cos(angles[-1] - 0.4)) * (1 + np.cos(angles[0]))

    def weight(mu, *angles):
        return (1 + 2 * (mu > 1.3)) * ((1 + mu * (angles[-1] > 1) * np.cos(angles[0]) ** 2) if angular else 1)

    mu, along = composite([1, 1.3, 2], 8)
    phi, around = composite([-np.pi, -1, 1, np.pi], 14)
    if body == "sphere":
        theta, down = composite([0, np.pi], 20)
        angles, area = np.meshgrid(theta, phi), np.outer(around, down * np.sin(theta))
        modes = [(n, sph_harm_y(n, m, *angles)) for n in range(4) for m in range(-n, n + 1)]
    else:
        angles, area = [phi], around
        modes = [(n, wave(n * phi)) for n in range(4) for wave in (np.cos, np.sin)[: n + 1]]
    root = np.array([np.sqrt(w * area * weight(at, *angles)) for at, w in zip(mu, along, strict=True)])
    fields = [np.multiply.outer(gain(body, n, mu), shape) for n, shape in modes]
    matrix = np.column_stack([(root * field).ravel() for field in fields])
    best = np.linalg.lstsq(matrix, (root * desired(*angles)).ravel())[0]

    design = Surface(body, desired, degree=3).wideband(1, 2, weight=weight)
    velocity = np.tensordot(best, [shape for _, shape in modes], 1)
    pattern = np.tensordot(best, fields, 1)[5]
    assert design.velocity(*angles) == pytest.approx(velocity, abs=1e-6)
    assert design.pattern(mu[5], *angles) == pytest.approx(pattern, abs=1e-6)
    error = np.sum(area * abs(pattern - desired(*angles)) ** 2) / np.sum(area * abs(desired(*angles)) ** 2)
    assert design.error(mu[5]) == pytest.approx(error, rel=1e-6)


def test_a_narrow_band_gives_the_classical_design():
    surface = Surface("cylinder", lambda phi: (phi > 0.2) & (phi < 1.5), degree=6)
    assert surface.power == pytest.approx(1.3)
    narrow = surface.wideband(2 - 1e-5, 2 + 1e-5)
    assert narrow.coefficients == pytest.approx(surface.classical(2).coefficients, rel=1e-7)


def test_refusals():
    surface = Surface("cylinder", legendre_lobe, degree=20)
    assert "undetermined" in surface.wideband(9, 9.01, weight=lambda mu, phi: abs(phi) < 0.5).warning
    for call, message in (
        (lambda: Surface("cube", legendre_lobe, degree=3), "body is 'cube'"),
        (lambda: Surface("cylinder", np.zeros_like, degree=3), "0 everywhere"),
        (lambda: surface.wideband(2, 1), "high is 1"),
        (lambda: surface.classical(0), "mu is 0"),
        (lambda: surface.wideband(1, 2, weight=lambda mu, phi: np.cos(phi)), "weight is -"),
        (lambda: surface.wideband(1, 2, weight=lambda mu, phi: 0), "integral is 0"),
    ):
        with pytest.raises(ValueError, match=message):
            call()
