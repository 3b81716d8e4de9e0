"""Every form of the reconstruction against fields summed with exact distances."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.special import hankel2e

from antcore import measurement as m
from tests.measurement.cases import (
    CUT,
    STEP,
    db,
    disc,
    disc_samples,
    disc_truth,
    error_db,
    grid,
    line,
    line_truth,
    lobe_errors,
)  # fmt: skip

B = {"distance": 30, "wavelength": 0.03}
TRUE = disc_truth(0, CUT)


def from_line(source, nodes, distance, **options):
    angles = np.arcsin(nodes) if options.get("sines") else nodes
    return m.line_far_field(
        source.field(0, angles, distance), nodes, distance=distance, wavelength=1, **options
    )


def from_disc(source, up, along, **options):
    return m.far_field(source.field(up[:, None], along, 30), up, along, **B, **options)


@pytest.mark.parametrize("a", [-40, -1e-3, 0, 1e-9, 2e-7, 3.5, 90])
@pytest.mark.parametrize("b", [-60, 0, 4])
def test_coefficient_is_its_integral(a, b):
    exact = quad(lambda s: np.exp(1j * (a * s**2 + b * s)), -0.8, 0.8, complex_func=True, limit=300)[0] / 1.6
    assert m.coefficient(a, b, 1.6) == approx(exact, abs=1e-7)
    assert m.coefficient([a, 0, 1], b, 1.6)[0] == approx(exact, abs=1e-7)


def test_spot_values():
    k = m.weights(0, STEP * np.arange(4), STEP, **B)
    assert abs(k) == approx([0.81254, 0.38326, 0.13468, 0.05676], abs=5e-6)
    assert np.angle(k, deg=True) == approx([38.94, -42.56, -176.69, 20.25], abs=5e-3)
    assert disc_samples(30, 7, 19)[0][3, 9] == approx(0.594855 - 0.567391j, abs=1e-6)
    assert m.far_field(*disc_samples(30, 7, 19), **B)(0, 0) == approx(0.961240 + 0.002570j, abs=1e-6)


def test_weights_sum_to_one_and_form_a_plateau():
    k = m.coefficient(3.49, 2 * np.pi * np.arange(-5000, 5001) / 1.56, 1.56)
    assert (k.sum(), np.sum(abs(k) ** 2)) == approx((1, 1), abs=1e-6)
    n, window = np.arange(5), 0.03 / STEP
    plateau = np.sqrt(0.15j) / window * np.exp(-1j * np.pi * n**2 * 0.15 / window**2)
    assert m.weights(0, n * STEP, STEP, distance=5, wavelength=0.03) == approx(plateau, rel=0.22)


@pytest.mark.parametrize(
    ("distance", "count", "raw", "peak", "lobes", "error"),
    [
        (200, 29, -10.19, 0.026, [0.06, 0.025, -0.03], -49.3),
        (2000, 29, -0.37, 0.000, [0.01, 0.02, 0.03], -66.4),
        (2000, 15, -0.37, -0.001, [-0.07, -0.22, -0.47], -39.4),
    ],
)
def test_case_a(distance, count, raw, peak, lobes, error):
    found = from_line(line(), grid(count), distance)(CUT)
    levels = lobe_errors(found, line_truth(CUT))
    assert db(line().field(0, 0, distance) / 50) == approx(raw, abs=0.005)
    assert levels[0] == approx(peak, abs=5e-4)
    assert levels[1:] == approx(lobes, abs=0.005)
    assert error_db(found, line_truth(CUT)) == approx(error, abs=0.05)


def test_case_a_by_quadrature_alone():
    """The second side lobe is 0.0248 dB high on steps of 0.01°, and 0.0251 dB at its very top."""
    s, w = np.polynomial.legendre.leggauss(200)
    nodes, y, window = grid(29), 25 * s, s / (2 * STEP)
    path = np.sqrt(200**2 + y**2 - 400 * np.outer(np.sin(nodes), y))
    samples = 200 * np.exp(-2j * np.pi * path) / path @ (25 * w)
    series = w / 2 * (samples @ np.exp(2j * np.pi * (window**2 / 400 - np.outer(nodes, window))))
    field = from_line(line(), nodes, 200)
    assert field(CUT) == approx(np.exp(2j * np.pi * np.outer(CUT, window)) @ series, abs=1e-9)
    assert lobe_errors(field(CUT), line_truth(CUT), 4)[[2, 4]] == approx([0.0248, -0.0996], abs=5e-5)
    top = np.radians(np.linspace(2.7, 2.9, 1001))
    assert db(abs(field(top)).max() / abs(line_truth(top)).max()) == approx(0.0251, abs=5e-5)


@pytest.mark.parametrize(
    ("distance", "shape", "raw", "peak", "lobes", "error"),
    [
        (30, (7, 19), -1.36, -0.003, [0.12, 0.18, -0.11], -51.4),
        (30, (5, 19), -1.36, -0.008, [0.08, 0.54, 0.53], -42.7),
        (30, (3, 19), -1.36, -0.083, [-0.43, 0.08, 0.78], -27.9),
        (5, (25, 37), -18.11, 0.022, [0.05, -0.18, 0.05], -42.5),
    ],
)
def test_case_b(distance, shape, raw, peak, lobes, error):
    scan = disc_samples(distance, *shape)
    found = m.far_field(*scan, distance=distance, wavelength=0.03)(0, CUT)
    levels = lobe_errors(found, TRUE)
    assert db(scan[0][shape[0] // 2, shape[1] // 2] / 0.961596) == approx(raw, abs=0.005)
    assert levels[0] == approx(peak, abs=5e-4)
    assert levels[1:] == approx(lobes, abs=0.005)
    assert error_db(found, TRUE) == approx(error, abs=0.05)


def rectangle(u, v, distance=np.inf):
    source = m.Aperture.rectangle(
        30, 20, 1, lambda x, y: np.cos(np.pi * x / 30) * np.exp(-2j * np.pi * (0.4 * x + 0.3 * y))
    )
    return source.field(np.arcsin(u), np.arcsin(v / np.sqrt(1 - u**2)), distance)


U, V = grid(17, 1 / 36, 0.4), grid(13, 1 / 24, 0.3)
C = {"distance": 400, "wavelength": 1}


@pytest.mark.slow
def test_case_c():
    u, v, samples = grid(21, 0.01, 0.4)[:, None], grid(21, 0.01, 0.3), rectangle(U[:, None], V, 400)
    true = 15 * (np.sinc(30 * (u - 0.4) + 0.5) + np.sinc(30 * (u - 0.4) - 0.5)) * 20 * np.sinc(20 * (v - 0.3))
    found = m.cosine_far_field(samples, U, V, **C)(u, v)
    assert db(samples[8, 6] / true[10, 10]) == approx(-0.62, abs=0.005)
    assert db(found[10, 10] / true[10, 10]) == approx(0.007, abs=5e-4)
    assert error_db(found, true) == approx(-41.7, abs=0.05)
    assert -41.8 < error_db(m.cosine_far_field(samples, U, V, **C, obliquity=True)(u, v), true) < -30
    nearer = m.cosine_far_field(samples, U, V, **C, to=800)(u[::5], v[::5])
    assert error_db(nearer, rectangle(u[::5], v[::5], 800)) < -44


def test_case_c_needs_the_cross_term():
    u, v = grid(21, 0.01, 0.4)[:, None], grid(21, 0.01, 0.3)[:, None]

    def separable(target, nodes, window):
        nearest = nodes[abs(target - nodes).argmin(axis=1), None]
        return m.coefficient(np.pi / 400 * (1 - nearest**2), 2 * np.pi * (target - nodes), window)

    found = separable(u, U, 36) @ rectangle(U[:, None], V, 400) @ separable(v, V, 24).T
    assert error_db(found, rectangle(u, v.T)) == approx(-28.1, abs=0.05)


def test_the_cell_rule_gains_fourfold_as_cells_halve():
    exact = m.cosine_weights((0.41, 0.29), U, V, **C)
    misses = [abs(m.cosine_weights((0.41, 0.29), U, V, **C, cells=(n, n)) - exact).max() for n in (24, 48)]
    assert misses[0] / misses[1] == approx(4, rel=0.05)


def test_equal_angles_beat_equal_sines():
    beam = np.radians(40)
    source, true = line(steering=beam), line_truth(beam + CUT, steering=beam)
    assert error_db(from_line(source, grid(29, centre=beam), 200)(beam + CUT), true) == approx(
        -34.6, abs=0.05
    )
    found = from_line(source, grid(29, centre=np.sin(beam)), 200, sines=True)(np.sin(beam + CUT))
    assert error_db(found, true) == approx(-19.2, abs=0.05)
    nodes, true = grid(87, np.radians(0.37)), line_truth(CUT / 3, 150)
    assert error_db(from_line(line(150), nodes, 400)(CUT / 3), true) == approx(-31.6, abs=0.05)
    found = from_line(line(150), nodes, 400, sines=True)(np.sin(CUT / 3))
    assert error_db(found, true) == approx(-21.5, abs=0.05)


@pytest.mark.parametrize(("step", "error"), [(0.8, -50), (1.0, -44), (1.1, -20), (1.2, -14)])
def test_a_coarse_step_aliases(step, error):
    nodes = grid(2 * int(np.radians(16) * 50 / step) + 1, step / 50)
    assert error_db(from_line(line(), nodes, 200)(CUT), line_truth(CUT)) == approx(error, abs=0.5)


@pytest.mark.parametrize(("distance", "error"), [(400, -60), (200, -48), (100, -32), (70, -24), (50, -15)])
def test_accuracy_declines_with_the_quartic_phase(distance, error):
    """Eq. 68 gives 0.002, 0.016, 0.125, 0.36 and 1. The cuts are long enough for their ends not to count."""
    count = m.plan(50, distance=distance, wavelength=1, sector=np.radians(6)).azimuths.size + 4
    assert error_db(from_line(line(), grid(count), distance)(CUT), line_truth(CUT)) == approx(error, abs=0.5)


def test_the_wrong_sign_of_the_quadratic_phase_loses_the_beam():
    wrong = m.coefficient(-np.pi / 200, 2 * np.pi * (CUT[:, None] - grid(29)), 1 / STEP)
    assert db(abs(wrong @ line().field(0, grid(29), 200)).max() / 50) == approx(-12.8, abs=0.05)


@pytest.mark.parametrize(
    ("distance", "step", "reach", "levels"),
    [(200, 0.45, 16, [0.05, 0.01, 0.01, 0.02, 0.50]), (2000, 0.045, 8, [0.005, 0.01, 0.01, 0.06, 0.16])],
)
def test_dense_method(distance, step, reach, levels):
    nodes = grid(2 * int(reach / step) + 1, np.radians(step))
    field = m.dense_far_field(
        line().field(0, np.arcsin(nodes), distance), nodes, distance=distance, wavelength=1
    )
    assert abs(lobe_errors(field(np.sin(CUT)), line_truth(CUT), 4)) == approx(levels, abs=0.005)
    needed = m.dense_step(50, distance=distance, wavelength=1, sector=np.radians(6))
    assert np.degrees(needed) == approx(step, rel=0.05)


def test_dense_method_fails_at_the_sparse_step_and_works_in_two_dimensions():
    nodes = grid(15)
    field = m.dense_far_field(line().field(0, np.arcsin(nodes), 2000), nodes, distance=2000, wavelength=1)
    assert error_db(field(np.sin(CUT)), line_truth(CUT)) == approx(1.6, abs=0.05)
    u = grid(201, 0.0015)
    samples = m.Disc(1.5, 0.03).field(np.arcsin(u)[:, None], np.arcsin(u / np.sqrt(1 - u[:, None] ** 2)), 30)
    assert error_db(m.dense_far_field(samples, u, u, **B)(0, np.sin(CUT)), TRUE) < -45


def test_a_sliding_grid_needs_few_samples_at_long_range():
    def sliding(angle):
        shift = (angle + STEP / 2) % STEP - STEP / 2
        return from_line(line(), grid(15, centre=shift), 2000)(angle)

    lobes = np.arcsin(np.array([0, 1.4303, 2.4590, 3.4709]) / 50)
    assert db([sliding(angle) for angle in lobes] / line_truth(lobes)) == approx(0, abs=0.01)


@pytest.mark.parametrize(("cuts", "error"), [(9, -48.0), (11, -54.6), (13, -60.0)])
def test_continuous_pattern(cuts, error):
    up, along = CUT[::20, None] / 2, CUT[::5]
    found = m.far_field(*disc_samples(30, cuts, 19), **B)(up, along)
    assert error_db(found, disc_truth(up, along)) == approx(error, abs=0.05)


def test_one_fixed_set_of_weights_reaches_between_the_cuts():
    field = from_disc(disc(), grid(11, np.radians(0.85)), grid(19))
    for up in np.radians([0.2, 0.42, -0.6, 1.2]):
        assert db(abs(m.fixed_weight_cut(field, up, CUT) - abs(disc_truth(up, CUT))).max() / 0.9616) < -51.3


def test_a_beam_at_high_elevation():
    beam, aside = np.radians([40, 0.5])
    field = from_disc(disc(np.sin(beam)), grid(13, centre=beam), grid(19))
    up = beam + CUT / 2
    true = disc_truth(up, aside, np.sin(beam))
    assert error_db(m.elevation_cut(field, up, aside), true) == approx(-44, abs=0.5)
    assert error_db(field(up, aside), true) < -44 < -20 < error_db(replace(field, tilt=0)(up, aside), true)


def test_offset_in_the_aperture_plane():
    source, centred = disc(below=0.3), grid(7, centre=-0.01)
    corrected = from_disc(source, centred, grid(19), offset=0.3)
    # The thesis keeps the radius r. We take √(r² − h²), which gives what the centred dish gives.
    assert error_db(replace(corrected, distance=30)(0, CUT), TRUE) == approx(-51.5, abs=0.05)
    assert error_db(corrected(0, CUT), TRUE) == approx(-51.4, abs=0.05)
    extra = m.offset_path(centred, distance=30, offset=0.3)[0][:, None]
    backwards = replace(corrected, samples=corrected.samples * np.exp(-4j * np.pi * extra / 0.03))
    assert error_db(backwards(0, CUT), TRUE) == approx(0, abs=0.5)
    assert error_db(from_disc(source, centred, grid(19))(0, CUT), TRUE) == approx(-17.9, abs=0.05)
    off_centre = from_disc(source, grid(7), grid(19), offset=0.3)(0, CUT)
    assert error_db(off_centre, TRUE) == approx(-44.2, abs=0.05)
    assert lobe_errors(off_centre, TRUE)[1] == approx(1.1, abs=0.05)
    wider = from_disc(source, grid(11, np.radians(0.787)), grid(19))
    assert error_db(wider(0, CUT), TRUE) == approx(-55.7, abs=0.05)


def test_a_window_moved_to_the_aperture():
    source = disc(below=0.3)
    field = from_disc(source, grid(7, centre=-0.01), grid(19), offset=0.3, move_window=True)
    assert error_db(field(0, CUT), TRUE) == approx(-51.5, abs=0.05)
    field = from_disc(source, grid(13, centre=-0.01), grid(19), offset=0.3, move_window=True)
    assert error_db(field(CUT[::20] / 2, 0), source.field(CUT[::20] / 2, 0)) < -45


def test_a_large_offset_on_a_short_range_costs_nothing():
    scan = m.simulate(m.Disc(1.5, 0.03), grid(25, centre=-0.16), grid(37), distance=5, offset=0.8)
    field = m.far_field(*vars(scan).values(), distance=5, wavelength=0.03, offset=0.8)
    assert error_db(field(0, CUT), TRUE) < -42.5
    assert error_db(replace(field, distance=5)(0, CUT), TRUE) > -25  # the radius must shrink too


def test_offset_along_the_normal():
    beam, source = np.radians(30), disc(v=0.5, forward=0.5)
    true = disc_truth(0, beam + CUT, v=0.5) * np.exp(1j * np.pi / 0.03 * np.cos(beam + CUT))
    fine = m.largest_step(1.5, 0.03, axial_offset=0.5)
    assert np.degrees(fine) == approx(0.953, abs=5e-4)
    for step, error in ((STEP, -25.0), (fine, -49.5)):
        field = from_disc(source, grid(7, step), grid(21, step, beam))
        assert error_db(field(0, beam + CUT), true) == approx(error, abs=0.05)


@pytest.mark.parametrize(("radius", "shape", "error"), [(30, (7, 19), -51.5), (5, (25, 37), -43.1)])
def test_cylinder(radius, shape, error):
    heights, along = radius * grid(shape[0]), grid(shape[1])
    path = np.hypot(radius, heights)[:, None]
    raw = (
        disc().field(np.arctan(heights / radius)[:, None], along, path)
        * np.exp(-2j * np.pi * path / 0.03)
        / path
    )
    field = m.cylinder_far_field(raw, heights, along, radius=radius, wavelength=0.03)
    assert error_db(field(0, CUT), TRUE) == approx(error, abs=0.05)


def test_a_cylinder_needs_the_correction_of_path():
    path = 30 * np.hypot(1, grid(7))[:, None]
    raw = disc().field(np.arctan(grid(7))[:, None], grid(19), path) * np.exp(-2j * np.pi * path / 0.03) / path
    assert error_db(m.far_field(30 * raw, grid(7), grid(19), **B)(0, CUT), TRUE) == approx(-9.6, abs=0.05)


def test_cylinder_at_high_elevation():
    beam = np.radians(25)
    heights = 30 * grid(15, centre=np.tan(beam))
    path = np.hypot(30, heights)[:, None]
    raw = disc(np.sin(beam)).field(np.arctan(heights / 30)[:, None], grid(19), path) / path
    field = m.cylinder_far_field(
        raw * np.exp(-2j * np.pi * path / 0.03), heights, grid(19), radius=30, wavelength=0.03
    )
    assert error_db(field(beam, CUT), disc_truth(beam, CUT, np.sin(beam))) < -40


def test_rigorous_weights_round_a_circle():
    step = 2 * np.pi / 315
    rigorous = m.circle_weights(0.0, 157, distance=200, wavelength=1)
    asymptotic = m.weights(0, grid(315, step), step, distance=200, wavelength=1)
    assert abs(rigorous - asymptotic)[137:178].max() < 0.0015
    assert abs(asymptotic).max() == approx(0.344, abs=5e-4)

    path = np.abs(40 * np.exp(1j * grid(315, step)) - 20j)  # from a line current 20λ aside
    samples = np.pi * np.sqrt(40 / 1j) * hankel2e(0, 2 * np.pi * path) * np.exp(-2j * np.pi * (path - 40))
    found = m.circle_weights(CUT[::100], 157, distance=40, wavelength=1) @ samples
    assert found == approx(np.exp(40j * np.pi * np.sin(CUT[::100])), abs=1e-6)


def test_sphere():
    source, along = m.Disc(6, 1), np.radians(np.arange(0, 91, 3))
    samples = source.field(
        np.pi / 2 - np.arange(27)[:, None] * np.pi / 27, np.arange(53) * 2 * np.pi / 53, 10
    )
    for to in (np.inf, 25):
        field = m.sphere_far_field(samples, size=6, distance=10, wavelength=1, to=to)
        assert error_db(field(np.pi / 2, along), source.field(0, along, to)) < -77.5
    with pytest.raises(ValueError, match="needs 26 × 51"):
        m.sphere_far_field(samples[:20], size=6, distance=10, wavelength=1)


def test_any_shape_of_directions_any_order_of_nodes_and_any_target_range():
    samples, up, along = disc_samples(30, 9, 19)
    field = m.far_field(samples, up, along, **B)
    a, b = np.random.default_rng(1).uniform(-0.04, 0.04, (2, 10, 7))
    assert field(a, b).ravel() == approx(np.diag(field.grid(a, b)))
    assert field(*np.meshgrid(a[0], b[:, 0])) == approx(field.grid(a[0], b[:, 0]).T)
    assert m.far_field(samples[::-1, ::-1], up[::-1], along[::-1], **B)(a, b + 2 * np.pi) == approx(
        field(a, b)
    )
    assert m.far_field(samples, up, along, **B, to=30).grid(up, along) == approx(samples)
    assert (
        error_db(m.far_field(samples, up, along, **B, to=60)(0, CUT[::9]), disc().field(0, CUT[::9], 60))
        < -50
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"azimuths": np.r_[grid(19)[:18], 0.2]}, "index 17"),
        ({"elevations": np.zeros(7)}, "distinct"),
        ({"samples": np.ones((19, 7))}, r"need \(7, 19\)"),
        ({"samples": np.full((7, 19), np.nan)}, r"samples\[0, 0\]"),
        ({"elevations": grid(7, 1.1)}, "radians"),
        ({"distance": 0}, "distance"),
        ({"to": -1}, "to is -1"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(ValueError, match=message):
        m.far_field(
            **{"samples": np.ones((7, 19)), "elevations": grid(7), "azimuths": grid(19), **B, **change}
        )
