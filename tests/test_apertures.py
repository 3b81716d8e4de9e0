import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import fresnel, j0, jv, sici

from antcore import Circle, LineSource, Rectangle, discs, tapers
from antcore.patterns import directivity
from antcore.quadrature import fourier_transform
from tests.support import printed

HALF = brentq(lambda z: np.sin(z) / z - 0.5**0.5, 1, 2, xtol=1e-15)


@pytest.mark.parametrize("excitation", [None, lambda y: 1.0])
@pytest.mark.parametrize(
    ("size", "steering", "width", "gain", "quality"),
    [
        (0.5, 0, "124.723", "1.29250", "1.29250"),
        (10, 0, "5.07745", "20.2046", "1.01023"),
        (10, 80, "39.7242", "30.9784", "1.54892"),
        (10, 90, "34.2341", "40.2036", "2.01018"),
        (100, 0, "0.507581", "200.203", "1.00101"),
        (100, 60, "1.01529", "200.819", "1.00410"),
        (100, 90, "10.7896", "400.203", "2.00101"),
    ],
)
def test_table_of_uniform_lines(excitation, size, steering, width, gain, quality):
    found = LineSource(size, excitation, steering=np.radians(steering)).parameters()
    assert np.degrees(found.direction) == pytest.approx(steering, abs=1e-7)
    assert np.degrees(found.beamwidth) == printed(width)
    assert found.directivity == printed(gain)
    assert found.quality == printed(quality)


@pytest.mark.parametrize("plain", [False, True], ids=["closed form", "plain function"])
@pytest.mark.parametrize(
    ("taper", "function", "width", "lobe", "efficiency"),
    [
        (tapers.parabolic(-0.5), lambda y: (1 - y**2) ** -0.5, "0.71707", "-7.899", 0),
        (tapers.UNIFORM, np.ones_like, "0.88589", "-13.261", 1),
        (tapers.parabolic(0.5), lambda y: np.sqrt(1 - y**2), "1.02899", "-17.570", 3 * np.pi**2 / 32),
        (tapers.parabolic(1), lambda y: 1 - y**2, "1.15535", "-21.293", 5 / 6),
        (tapers.parabolic(2), lambda y: (1 - y**2) ** 2, "1.37485", "-27.722", 0.7),
        (tapers.TRIANGLE, lambda y: 1 - abs(y), "1.27567", "-26.523", 0.75),
        (tapers.COSINE, lambda y: np.cos(np.pi * y / 2), "1.18896", "-22.999", 8 / np.pi**2),
    ],
)
def test_table_of_tapers(plain, taper, function, width, lobe, efficiency):
    source = LineSource(1000, function if plain else taper)
    found = source.parameters()
    assert found.beamwidth * 1000 == printed(width)
    assert found.sidelobe_db == printed(lobe)
    assert source.taper.efficiency == pytest.approx(efficiency, abs=1e-10)
    assert np.isinf(found.quality) == (efficiency == 0)
    if efficiency:
        assert found.directivity == pytest.approx(2000 * efficiency, rel=2e-4)


@pytest.mark.parametrize(
    ("share", "level"), [(1 / 8, "-0.0596"), (0.5, "-0.9674"), (1, "-4.0369"), (2, "-10.5021")]
)
def test_on_axis_level_under_quadratic_phase(share, level):
    assert 10 * np.log10(LineSource(10, tapers.quadratic_phase(share * np.pi)).power(0)) == printed(level)


@pytest.mark.parametrize("size", [0.1, 0.3, 0.45, 1, 3.7, 1e3, 1e4])
@pytest.mark.parametrize("steering", [0, -35, 75, 89.9, -90])
def test_uniform_line_against_the_sine_integral(size, steering):
    centre, z0 = np.sin(np.radians(steering)), np.pi * size
    found = LineSource(size, steering=np.radians(steering)).parameters()
    visible = sum(
        sici(2 * z)[0] - z * np.sinc(z / np.pi) ** 2 for z in (z0 * (1 - centre), z0 * (1 + centre))
    )
    assert found.directivity == pytest.approx(2 * z0 / visible, rel=1e-9)
    assert found.quality == pytest.approx(np.pi / visible, rel=1e-9)
    assert np.degrees(found.direction) == pytest.approx(steering, abs=1e-6)
    inner, outer = abs(centre) - HALF / z0, abs(centre) + HALF / z0
    if inner < -1:
        assert found.beamwidth is None
        assert "never falls" in found.reasons["beamwidth"]
    else:
        width = np.arcsin(outer) - np.arcsin(inner) if outer < 1 else 2 * np.arccos(inner)
        assert found.beamwidth == pytest.approx(width, rel=1e-8)


@pytest.mark.parametrize("steering", [0, 1, np.pi / 2])
def test_a_long_singular_line_given_as_a_plain_function(steering):
    plain = LineSource(1e4, lambda y: (1 - y**2) ** -0.5, steering=steering).parameters()
    closed = LineSource(1e4, tapers.parabolic(-0.5), steering=steering).parameters()
    for name in ("direction", "beamwidth", "sidelobe_db", "directivity"):
        assert getattr(plain, name) == pytest.approx(getattr(closed, name), rel=1e-7, abs=1e-9)


def test_steering_in_the_excitation_is_found():
    found = LineSource(50, lambda y: np.exp(50j * np.pi * np.sin(-0.6) * y)).parameters()
    assert found.direction == pytest.approx(-0.6, abs=1e-9)


def test_the_excitation_and_the_pattern_are_a_fourier_pair():
    source = LineSource(7, tapers.COSINE, steering=0.4)
    z = np.linspace(-50, 50, 31)
    assert fourier_transform(source.excitation)(z) == pytest.approx(source.pattern_z(z), abs=1e-12)
    assert source.excitation([-1.5, 2]).tolist() == [0, 0]


def test_a_difference_beam_has_a_twin_at_0_db():
    found = LineSource(20, np.sign).parameters()
    top = brentq(lambda z: np.tan(z / 2) - z, 2, 3)
    assert found.direction == pytest.approx(np.arcsin(top / (20 * np.pi)))
    assert (found.sidelobe_db, found.sidelobe_direction) == pytest.approx((0, -found.direction))


@pytest.mark.parametrize("edge", [0.5, 3, 4.5, 5.3, 2 * np.pi, 9, 40])
def test_a_defocused_beam_against_fresnel_integrals_on_a_fine_grid(edge):
    theta = np.linspace(-np.pi / 2, np.pi / 2, 100_001)
    s, c = fresnel(np.sqrt(2 * edge / np.pi) * (np.c_[[-1, 1]] - 40 * np.pi * np.sin(theta) / (2 * edge)))
    power = (np.diff(s, axis=0) ** 2 + np.diff(c, axis=0) ** 2)[0] * np.pi / (8 * edge)
    top = 50_000 + power[50_000:].argmax()
    low = np.flatnonzero(power < power.max() / 2)
    found = LineSource(40, tapers.quadratic_phase(edge)).parameters()
    assert found.peak == pytest.approx(power.max(), rel=1e-5)
    assert found.direction == pytest.approx(theta[top], abs=4e-5)
    assert found.beamwidth == pytest.approx(theta[low[low > top][0]] - theta[low[low < top][-1]], abs=7e-5)


@pytest.mark.parametrize("order", [0, 0.5, 1, 1.5, 2, 2.7, 3.5, 6, 20.5])
def test_lambda_function(order):
    from scipy.special import gamma

    z = np.geomspace(1e-6, 1e4, 300)
    exact = gamma(order + 1) * (2 / z) ** order * jv(order, z)
    assert tapers.lambda_function(order, -z) == pytest.approx(exact, abs=1e-12)
    assert tapers.lambda_function(order, 0) == pytest.approx(1)


@pytest.mark.parametrize("taper", [tapers.parabolic(1.3, pedestal=0.3), tapers.TRIANGLE, tapers.COSINE])
def test_tapers_against_adaptive_quadrature(taper):
    for z in (0, np.pi / 2, 17.3):
        assert taper.pattern(z) == pytest.approx(
            quad(lambda y, z=z: taper(y) * np.cos(z * y), 0, 1)[0], abs=1e-9
        )
        disc = quad(lambda rho, z=z: 2 * taper(rho) * j0(z * rho) * rho, 0, 1)[0]
        assert taper.disc_pattern(z) == pytest.approx(disc, abs=1e-9)


@pytest.mark.parametrize(
    ("m", "width", "lobe"), [(0, "1.029", "-17.57"), (1, "1.270", "-24.64"), (2, "1.473", "-30.61")]
)
def test_tapered_circles(m, width, lobe):
    found = Circle(200, tapers.parabolic(m)).parameters()
    assert found.scan.beamwidth * 200 == printed(width)
    assert found.cross.sidelobe_db == printed(lobe)
    assert found.efficiency == pytest.approx((2 * m + 1) / (m + 1) ** 2, rel=1e-3)
    assert tapers.parabolic(m).disc_efficiency == pytest.approx((2 * m + 1) / (m + 1) ** 2)


@pytest.mark.parametrize(
    "aperture",
    [
        Rectangle(0.1),
        Rectangle(5, 3, tapers.COSINE, taper_y=tapers.parabolic(-0.5), steering=0.7, azimuth=0.4),
        Rectangle(3, 4, tapers.quadratic_phase(6.0), steering=1.4, azimuth=0.7),
        Rectangle(4, 4, lambda y: np.exp(11j * y)),
        Rectangle(0.6, 0.4, np.sign),
        Rectangle(6, 2, np.sign, taper_y=tapers.UNIFORM),
        Rectangle(2, 3, tapers.quadratic_phase(5.0), taper_y=lambda y: np.exp(-10j * y), steering=0.1),
        Circle(0.1),
        Circle(4, steering=-0.8, azimuth=1),
        Circle(4, tapers.TRIANGLE, steering=1e-9),
        Circle(3, tapers.quadratic_phase(6.0), steering=np.pi / 2),
    ],
)
def test_planar_directivity_against_the_plain_integral(aperture):
    found = aperture.parameters()
    assert found.directivity == pytest.approx(
        directivity(aperture.power, resolution=0.1, half_space=True), rel=1e-7
    )
    assert aperture.power(*found.direction) == pytest.approx(found.peak)


@pytest.mark.parametrize(
    "aperture",
    [Rectangle(1e4, 300, steering=1), Circle(1e4, steering=1), Circle(1e3, np.ones_like, steering=1)],
)
def test_a_large_aperture_collects_over_its_projected_area(aperture):
    found = aperture.parameters()
    assert found.efficiency == pytest.approx(np.cos(1), rel=2e-3)
    assert found.direction == pytest.approx((1, 0))


def test_scanning_widens_only_the_scan_plane():
    found = Rectangle(80, 40, steering=np.pi / 3, azimuth=np.pi / 2).parameters()
    assert found.scan.beamwidth == pytest.approx(0.88589 / 20, rel=2e-3)
    assert found.cross.beamwidth == pytest.approx(0.88589 / 80, rel=1e-3)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: LineSource(0), "size is 0"),
        (lambda: LineSource(np.nan), "size is nan"),
        (lambda: LineSource(1e9), r"size is 1e\+09"),
        (lambda: LineSource(5, steering=30), "radians"),
        (lambda: LineSource(5, [1, 2, 1]), "function of y"),
        (lambda: LineSource(5, np.zeros_like).parameters(), "does not radiate"),
        (lambda: LineSource(0.1, np.polynomial.Legendre.basis(20)).parameters(), "only rounding"),
        (lambda: LineSource(5).pattern(np.nan), "theta is nan"),
        (lambda: Rectangle(5, -1), "height is -1"),
        (lambda: Circle(5).cut("E"), "'scan' or 'cross'"),
        (lambda: tapers.parabolic(-1), "power is -1"),
    ],
)
def test_bad_arguments(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize("taper", [None, tapers.quadratic_phase(2.0, tapers.parabolic(1, pedestal=0.2))])
def test_a_sweep_of_discs_agrees_with_each_disc(taper):
    sweep = discs.directivities([1, 4.4, 30], taper)
    each = [Circle(diameter, taper).parameters() for diameter in (1, 4.4, 30)]
    assert sweep.integral == pytest.approx([found.directivity for found in each])
    assert sweep.estimate == pytest.approx([4 * np.pi / found.scan.beamwidth**2 for found in each])
    with pytest.raises(ValueError, match="diameters is 0.2"):
        discs.directivities([0.2, 5], taper)


def test_encircled_power_against_rayleighs_formula():
    t = np.array([1.0, 3.8, 12])
    found = discs.encircled_power(Circle(300), np.arcsin(t / (300 * np.pi)))
    assert found == pytest.approx(1 - j0(t) ** 2 - jv(1, t) ** 2, rel=1e-4)
