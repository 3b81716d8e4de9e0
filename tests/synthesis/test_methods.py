"""Every method by a round trip, and each against something known."""

import mpmath as mp
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import linprog
from scipy.special import j0, roots_legendre, sici

from antcore import synthesis as s

METHODS = {
    "fourier": s.fourier_integral,
    "woodward": s.woodward,
    "least squares": s.best_fit,
    "L4": lambda d, size: s.best_fit(d, size, norm=4, basis=s.polynomials(9)),
    "chebyshev": s.chebyshev,
    "polynomial": lambda d, size: s.polynomial(d, size, m=12, degree=11),
    "plain polynomial": lambda d, size: s.polynomial(d, size, m=12, degree=6, weighted=False),
    "regularised": lambda d, size: s.regularised(d, size, mu=1e-8),
    "harmonic": lambda d, size: s.regularised(d, size, mu=1e-8, basis=s.harmonics(7)),
    "truncated": lambda d, size: s.truncated(d, size, count=11),
}
PATTERNS = {
    "cosecant": s.cosecant(1.5, 7, rise=1),
    "complex, with an unannounced jump": lambda z: np.exp(-((z - 1) ** 2) / 8 + 0.4j * z) * (z < 2.2),
}


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("method", METHODS)
def test_round_trip(method, pattern):
    desired, (y, w) = PATTERNS[pattern], roots_legendre(200)
    design = METHODS[method](desired, 3)
    field, z = design.excitation(y), np.r_[np.linspace(-60, 60, 41), design.z0, np.pi]

    def radiated(z):
        return np.exp(-1j * np.outer(z, y)) @ (w * field) / 2

    np.testing.assert_allclose(design.pattern(z), radiated(z), atol=1e-11 * np.abs(field).max())
    edges = np.array([-design.z0, 0.5, 1.5, 2.2, 7, design.z0])
    half = np.diff(edges)[:, None] / 2
    z, dz = (edges[:-1, None] + half * (1 + y)).ravel(), (half * w).ravel()
    seen, power = radiated(z), np.pi / 2 * w @ np.abs(field) ** 2
    assert design.trusted
    assert design.power == pytest.approx(power, rel=1e-8)
    assert design.error == pytest.approx(dz @ np.abs(desired(z) - seen) ** 2, rel=1e-7)
    assert design.quality == pytest.approx(power / (dz @ np.abs(seen) ** 2), rel=1e-7)
    assert design.peak == pytest.approx(np.abs(seen).max(), rel=1e-3)
    assert design.steepest <= np.sqrt(design.power / (3 * np.pi))
    assert design.excitation(1.01) == 0 and np.shape(design.pattern(np.ones((2, 3)))) == (2, 3)
    assert np.ndim(design.pattern(0.3)) == 0 and design.pattern([]).size == 0


@pytest.mark.parametrize(
    ("size", "directivity", "quality"), [(0.5, 1.29250, 1.29250), (10, 20.2046, 1.01023)]
)
def test_uniform_line(size, directivity, quality):
    for design in (s.woodward(lambda z: np.sin(z) / z, size), s.from_excitation(np.ones_like, size)):
        assert (float(f"{design.directivity:.6g}"), round(design.quality, 5)) == (directivity, quality)


def test_sector_optimum_is_a_sine_integral_and_beats_interpolation():
    a, z = 2 * np.pi, np.linspace(-30, 30, 61)
    best = s.fourier_integral(s.sector(a), 50)
    assert round(best.residual, 6) == 0.629081
    np.testing.assert_allclose(best.pattern(z), (sici(z + a)[0] - sici(z - a)[0]) / np.pi, atol=1e-11)
    assert best.error < best.residual < s.woodward(s.sector(a), 50).error


@pytest.mark.parametrize(
    ("desired", "excitation"),
    [
        (lambda z: np.sin(z) / z, np.ones_like),
        (lambda z: (np.sin(z / 2) / z) ** 2, lambda y: (1 - abs(y)) / 2),
        (lambda z: np.sin(z / 4) * np.sin(3 * z / 4) / z**2, lambda y: np.minimum(0.25, (1 - abs(y)) / 2)),
        (lambda z: np.sinc(z / 2 / np.pi) * np.cos(z / 2 + 1), lambda y: np.exp(-1j * np.sign(y))),
        (s.pencil(centre=7), lambda y: np.exp(7j * y)),
    ],
)
def test_realisable_patterns_come_back(desired, excitation):
    design, y, z = s.fourier_integral(desired, 4), np.array([-0.9, -0.2, 0.1, 0.7]), np.linspace(-20, 20, 30)
    assert s.realisability(desired).realisable
    np.testing.assert_allclose(design.excitation(y), excitation(y), atol=1e-9)
    np.testing.assert_allclose(design.pattern(z), desired(z), atol=2e-6)
    assert design.excitation(1.0) == pytest.approx(excitation(np.array(1.0)), abs=0.01)


@pytest.mark.parametrize(
    ("desired", "share"),
    [
        (s.pencil(2), 0.5),
        (s.pencil(1.1), 1 - 1 / 1.1),
        (lambda z: 1 / (1 + z**2), np.exp(-2)),
        (s.gaussian(), float(mp.erfc(0.5**0.5))),
        (s.gaussian(centre=3000), float(mp.erfc(0.5**0.5))),
    ],
)
def test_share_outside(desired, share):
    check = s.realisability(desired)
    assert not check.realisable and check.outside == pytest.approx(share, abs=1e-6)


@pytest.mark.parametrize("desired", [lambda z: 1, np.cos, j0])
def test_infinite_power(desired):
    check = s.realisability(desired)
    assert (check.realisable, check.outside, check.power) == (False, None, np.inf)
    with pytest.raises(ValueError, match="infinite power"):
        s.fourier_integral(desired, 2)


def test_chebyshev_against_linear_programming():
    def weight(z):
        return np.where(np.abs(z) < 6.5, 1.0, 3.0 * (np.abs(z) > 9.5))

    z = np.r_[np.linspace(-6 * np.pi, 6 * np.pi, 1500), -9.50001, -6.49999, 6.49999, 9.50001]
    beams, target = (
        weight(z)[:, None] * np.sinc(z[:, None] / np.pi - np.arange(-6, 7)),
        weight(z) * (abs(z) < 8),
    )
    bounds = np.c_[np.r_[beams, -beams], -np.ones(2 * z.size)]
    least = linprog(np.eye(14)[-1], bounds, np.r_[target, -target], bounds=(None, None)).fun
    for phase in (1, np.exp(0.7j)):
        design = s.chebyshev(lambda z, phase=phase: phase * (abs(z) < 8), 6, weight=weight)
        assert s.distance(design, norm=np.inf, weight=weight) == pytest.approx(least, rel=2e-3)


def test_each_norm_is_won_by_its_own_design():
    norms, desired = [1, 1.5, 2, 5, np.inf], s.cosecant(2, 9, rise=2)
    designs = [s.best_fit(desired, 2.5, norm=norm) for norm in norms]
    for index, norm in enumerate(norms):
        assert np.argmin([s.distance(design, norm=norm) for design in designs]) == index
    assert s.distance(designs[2]) ** 2 == pytest.approx(designs[2].error)


@pytest.mark.parametrize("m", [0, 1, 4, 64, 500])
def test_envelope(m):
    z = np.array([0, 0.3, -np.pi, 17.0, np.pi * (m + 0.5), np.pi * (m + 1.4), -np.pi * (m + 2.3)])
    exact = [mp.factorial(m) ** 2 * mp.rgamma(m + 1 + x / mp.pi) * mp.rgamma(m + 1 - x / mp.pi) for x in z]
    np.testing.assert_allclose(
        s.envelope(z, m), np.array(exact, dtype=float), rtol=1e-10, atol=1e-16 * (m == 0)
    )
    taper = [
        quad(lambda y: np.cos(np.pi * y / 2) ** (2 * m), 0, 1, weight="cos", wvar=x)[0] for x in (0, 2.5)
    ]
    assert s.envelope(2.5, m) == pytest.approx(taper[1] / taper[0])


def test_polynomial_method_converges_at_a_price():
    designs = [s.polynomial(s.cosine(5), 5, m=64, degree=degree) for degree in (2, 4, 6, 12, 30)]
    assert np.all(np.diff([d.error for d in designs]) < 0) and np.all(np.diff([d.power for d in designs]) > 0)
    assert [design.trusted for design in designs] == [True] * 4 + [False]


def test_slope_bound_is_reached_by_a_ramp():
    design = s.from_excitation(lambda y: y, 2)
    assert s.least_power(design.steepest) == pytest.approx(design.power, rel=1e-6)
    sharp = s.regularised(s.trapezoid(0.2, 0.6), 1, mu=1e-14)
    assert sharp.peak < sharp.steepest < s.highest_level(sharp, 60)


def test_errors_scatter_as_predicted():
    design, (y, w) = s.regularised(s.gaussian(), 2, mu=1e-6), roots_legendre(8)
    built = [s.perturbed(design, 0.01, seed=seed) for seed in range(200)]
    extra = np.mean([one.error for one in built]) - design.error
    assert extra == pytest.approx(s.scattered_power(design, 0.01), rel=0.15)
    y, z = ((np.arange(640)[:, None] + (1 + y) / 2) / 320 - 1).ravel(), np.array([0, 5, 900.0])
    radiated = np.exp(-1j * np.outer(z, y)) @ (np.tile(w, 640) / 640 * built[0].excitation(y)) / 2
    np.testing.assert_allclose(built[0].pattern(z), radiated, atol=1e-9)


def test_shapes():
    assert s.difference(2, centre=1)([-1, 1, 3]) == pytest.approx([-1, 0, 1])
    assert s.trapezoid(1, 3)([-3, -2, 0.5]).tolist() == [0, 0.5, 1]
    assert s.cosecant(2, 8, rise=1)([0, 1.5, 4, 9]).tolist() == [0, 0.5, 0.5, 0]
    assert s.through_points([2, 0], [2j, 0])([-1, 1, 3]).tolist() == [0, 1j, 0]
    z = np.linspace(-9, 9, 31)
    np.testing.assert_allclose(s.from_angle(np.cos, 2)(z), s.cosine(2)(z), atol=1e-14)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: s.woodward(lambda z: 1 / z, 2), "not finite"),
        (lambda: s.woodward(s.sector(1), -2), "size"),
        (lambda: s.from_samples([1, 2], 2), "odd number"),
        (lambda: s.polynomial(s.sector(1), 2, m=3, degree=6), "Raise m"),
        (lambda: s.polynomial(s.sector(1), 5, m=3, degree=2, weighted=False), "visible zero"),
        (lambda: s.best_fit(s.sector(1), 2, weight=lambda z: z), "weight"),
        (lambda: s.best_fit(s.sector(1), 2, norm=0.5), "norm"),
        (lambda: s.distance(s.from_samples([1], 2)), "no desired pattern"),
        (lambda: s.trapezoid(2, 1), "exceed"),
        (lambda: s.least_size(1, np.pi / 2), "angle"),
    ],
)
def test_bad_arguments(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_superoscillation_is_the_pattern_of_its_sources():
    z, (y, strengths) = np.linspace(-20, 20, 41), s.superoscillating_sources(2.5, 7)
    np.testing.assert_allclose(
        np.exp(-1j * np.outer(z, y)) @ strengths, s.superoscillation(z, 2.5, 7), atol=1e-10
    )
    assert s.superoscillation(1.0, 3, 4000) == pytest.approx(np.cos(3), abs=2e-3)


def test_supergain_is_the_limit_of_a_narrow_beam():
    found = s.supergain(1.5, 1e-5, error=0.1, section=1.5 / 200)
    design = s.regularised(s.sector(1e-3), 1.5, mu=1e-5)
    assert (found.quality, found.designed) == pytest.approx((design.quality, design.directivity), rel=1e-5)
    # Independent errors: the sections' own powers add, here with each section's pattern integrated.
    (t, wt), (x, wx) = roots_legendre(3), roots_legendre(21)
    y = (np.arange(200)[:, None] + (1 + t) / 2) / 100 - 1
    sections = (design.excitation(y) * np.exp(-1j * design.z0 * x[:, None, None] * y)) @ wt / 400
    mean = np.abs(sections.sum(axis=1)) ** 2 + 0.1**2 * (np.abs(sections) ** 2).sum(axis=1)
    assert found.built == pytest.approx(2 * mean[10] / (wx @ mean), rel=2e-3)
    assert found.built < 0.85 * found.designed


def test_a_basis_too_rich_to_resolve_is_flagged():
    rich = s.harmonics(12)
    assert not s.best_fit(s.gaussian(1.5), 2, basis=rich).trusted
    assert not s.regularised(s.gaussian(1.5), 2, mu=0, basis=rich).trusted
    assert s.regularised(s.gaussian(1.5), 2, mu=1e-12, basis=rich).trusted
