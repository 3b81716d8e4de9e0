import numpy as np
import pytest
from scipy.special import fresnel

from antcore import Circle, LineSource, Rectangle, fields, tapers, zones
from antcore.quadrature import composite
from tests.support import printed


@pytest.mark.parametrize(("diameter", "z"), [(0.1, 0.02), (6, 0.3), (20, 7.7), (100, 500), (1e4, 3e7)])
def test_exact_field_on_the_axis_of_a_disc(diameter, z):
    r = np.hypot(z, diameter / 2)
    closed = np.exp(2j * np.pi * (z % 1)) * (1 - z / r * np.exp(0.5j * np.pi * diameter**2 / (r + z)))
    assert fields.exact(Circle(diameter), z) == pytest.approx(closed, abs=1e-8)


@pytest.mark.parametrize("point", [(0.8, 0.5, 0), (3, -1.2, 2), (40, 0.3, 0), (5, np.pi / 2, 0)])
def test_exact_field_of_a_steered_rectangle_against_a_plain_sum(point):
    distance, theta, phi = point
    s, weights = composite(np.linspace(-1, 1, 17))
    x, y, z = 2 * s[:, None], 1.5 * s, distance * np.cos(theta)
    r = np.sqrt(
        (distance * np.sin(theta) * np.cos(phi) - x) ** 2
        + (distance * np.sin(theta) * np.sin(phi) - y) ** 2
        + z**2
    )
    source = (1 - abs(x) / 2) * (2 + s) * np.exp(2j * np.pi * np.sin(0.4) * (x * np.cos(1) + y * np.sin(1)))
    plain = 3 * weights @ (source * z / r**2 * (1 + 0.5j / np.pi / r) * np.exp(2j * np.pi * r)) @ weights / 1j
    aperture = Rectangle(4, 3, tapers.TRIANGLE, taper_y=lambda y: 2 + y, steering=0.4, azimuth=1)
    assert fields.exact(aperture, *point) == pytest.approx(plain, abs=1e-8)


def test_the_field_close_to_the_aperture_is_the_excitation():
    assert fields.exact(Circle(4, tapers.parabolic(2)), 0.05) == pytest.approx(np.exp(0.1j * np.pi), abs=0.02)


@pytest.mark.parametrize("taper", [None, tapers.TRIANGLE, tapers.quadratic_phase(-5.0)])
def test_plane_waves_and_spherical_waves_add_to_the_same_field(taper):
    rho, z = np.linspace(0, 7, 8), np.c_[[0.5, 3, 60]]
    spherical = fields.exact(Circle(8, taper), np.hypot(rho, z), np.arctan2(rho, z))
    assert fields.beam_section(Circle(8, taper), rho, z) == pytest.approx(spherical, abs=1e-8)


@pytest.mark.parametrize(("side", "distance"), [(10, 30), (1e4, 2e5)])
def test_fresnel_field_on_the_axis_of_a_square(side, distance):
    s, c = fresnel(side / np.sqrt(2 * distance))
    assert fields.fresnel(Rectangle(side), distance) == pytest.approx(-2j * (c + 1j * s) ** 2, abs=1e-8)


def test_a_finite_range_is_a_quadratic_phase():
    phased = LineSource(30, tapers.quadratic_phase(zones.edge_phase(30, 1, 200)))
    assert fields.fresnel(Rectangle(30), 200) == pytest.approx(900 / 200j * phased.pattern(0) ** 2)


@pytest.mark.parametrize(
    "aperture", [Rectangle(8, 5, tapers.COSINE, steering=0.3), Circle(8, steering=0.3, azimuth=2)]
)
@pytest.mark.parametrize("phi", [0, 2])
def test_the_approximations_close_on_the_exact_field(aperture, phi):
    theta = np.linspace(-1.5, 1.5, 31)

    def errors(distance):
        exact = fields.exact(aperture, distance, theta, phi)
        models = fields.fresnel, fields.fraunhofer
        return (
            np.array([abs(model(aperture, distance, theta, phi) - exact).max() for model in models])
            * distance
        )

    assert errors(1e3)[0] < errors(1e3)[1] / 4
    assert errors(1e6) == pytest.approx(errors(1e3) / 1000, rel=0.05)


def test_point_sources_make_the_array_pattern_far_away():
    theta = np.linspace(-1, 1, 21)
    field = fields.point_sources([-0.25, 0.25], [1, 1j], 200 * np.sin(theta), 200 * np.cos(theta))
    assert 200 * abs(field) == pytest.approx(abs(1 + 1j * np.exp(-1j * np.pi * np.sin(theta))), abs=5e-3)


def test_bad_arguments():
    with pytest.raises(ValueError, match="distance is 0"):
        fields.exact(Circle(3), 0)
    with pytest.raises(ValueError, match="further from it"):
        fields.exact(Circle(3), 1, np.pi / 2)
    with pytest.raises(ValueError, match="Rectangle or a Circle"):
        fields.fresnel(LineSource(3), 10)
    with pytest.raises(ValueError, match="steered"):
        fields.beam_section(Circle(3, steering=0.1), [0], [1])
    with pytest.raises(ValueError, match="wavelength is -1"):
        zones.boundaries(3, -1)


@pytest.mark.parametrize(
    ("length", "wavelength", "fresnel", "far"),
    [(3, 0.01, "10.04", 1800), (3, 0.003, "15.0", 6000), (6, 0.6e-6, "646", 1.2e8)],
)
def test_table_of_zones(length, wavelength, fresnel, far):
    found = zones.boundaries(length, wavelength)
    assert found.fresnel == printed(fresnel)
    assert (found.reactive, found.far) == pytest.approx((8 * wavelength, far))


@pytest.mark.parametrize("tolerance", [np.pi / 16, np.pi / 8, 1])
def test_the_true_phase_errors_reach_the_tolerance_at_the_borders(tolerance):
    found = zones.boundaries(6, 0.6e-6, tolerance=tolerance)
    assert zones.phase_errors(6, 0.6e-6, found.fresnel, 0)[0] == pytest.approx(tolerance, rel=1e-4)
    assert zones.phase_errors(6, 0.6e-6, found.far, 0)[1] == pytest.approx(tolerance)
    assert zones.phase_errors(6, 0.6e-6, found.far / 4, np.pi / 3)[1] == pytest.approx(tolerance)


def test_zones_by_name():
    found = zones.boundaries(3, 0.01, reactive_ratio=1e-4)
    assert found.reactive == pytest.approx(0.8)
    assert [found.zone(r) for r in (0.5, 5, 50, found.far)] == ["reactive", "near", "Fresnel", "far"]
    assert zones.boundaries(0.5, 1).zone(1) == "reactive"


@pytest.mark.parametrize(
    "aperture", [Rectangle(200, 80, tapers.COSINE, steering=0.8), Circle(150, tapers.TRIANGLE)]
)
def test_the_antenna_seen_from_a_range_has_the_exact_pattern_there(aperture):
    theta = aperture.steering + np.linspace(-0.03, 0.03, 13)
    exact = abs(fields.exact(aperture, 6000, theta)) * 6000 / aperture.area / np.cos(theta)
    assert abs(fields.seen_from(aperture, 6000).pattern(theta)) == pytest.approx(
        exact, abs=0.02 * exact.max()
    )
    assert abs(aperture.pattern(theta)) != pytest.approx(exact, abs=0.05 * exact.max())


def test_a_line_seen_from_a_range_against_its_point_sources():
    y, weights = composite(np.linspace(-1, 1, 9))
    theta, steered = 1 + np.linspace(-0.01, 0.01, 5), weights / 2 * np.exp(100j * np.pi * np.sin(1) * y)
    near = fields.point_sources(50 * y, steered, 1500 * np.sin(theta), 1500 * np.cos(theta))
    line = LineSource(100, steering=1)
    assert abs(fields.seen_from(line, 1500).pattern(theta)) == pytest.approx(1500 * abs(near), abs=0.02)
    assert fields.point_pattern(50 * y, steered, theta) == pytest.approx(line.pattern(theta))
