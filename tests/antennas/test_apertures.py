import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.special import fresnel, j0, jvp

from antcore.antennas import circular, corner, ground, horns, reflectors, sidelobes, surface
from antcore.antennas.reflectors import Dish
from antcore.apertures import Circle
from antcore.tapers import lambda_function, parabolic
from antcore.units import field_db, from_db, power_db, wavelength
from tests.support import holds


@pytest.mark.parametrize(("pedestal", "expected"), [(0.33, "64.9 -22.1 0.922"), (0, "72.7 -24.6 0.750")])
def test_circular_tapers(pedestal, expected):
    taper = parabolic(pedestal=pedestal)
    beam = Circle(1000, taper).cut()
    holds([1000 * np.degrees(beam.beamwidth), beam.sidelobe_db, taper.disc_efficiency], expected)


def test_transform_against_the_closed_forms():
    u, taper = np.r_[0, 1e-6, np.linspace(0.1, 130, 300), 5000], parabolic(3, pedestal=0.2)
    assert circular.transform(taper)(u) == approx(taper.disc_pattern(u), abs=1e-11)
    fitted = circular.transform(lambda rho: 1 - 1.2 * rho**2 + 0.5 * rho**4)(u)
    assert fitted == approx(circular.polynomial_pattern(u, -1.2, 0.5), abs=1e-11)
    holds([parabolic(2, pedestal=0.2).disc_efficiency, circular.efficiency(taper)], "0.793 0.757")
    holds([circular.blockage(parabolic(pedestal=p), 0.2) for p in (1, 0.316)], "0.9216 0.8837")


def test_rectangular_horns():
    a, b = np.sqrt([30, 20])
    sectoral = horns.pyramidal(a, b, apex=np.inf, apex_e=10), horns.pyramidal(a, b, apex=10, apex_e=np.inf)
    holds(
        [horns.pyramidal(a, b, apex=np.inf).efficiency, [x.efficiency for x in sectoral]],
        "0.81057 0.64870 0.64276",
    )
    best = horns.optimum(10)
    holds([best.efficiency, best.directivity, power_db(best.gain(0, "H"))], "0.51440 158.34 22.00")
    phases = {"E": np.pi / 2, "H": 3 * np.pi / 4}
    widths = [
        brentq(
            lambda u, p=p: horns.plane_factor(p, phases[p], u) - horns.plane_factor(p, phases[p]) / 2, 0, 3
        )
        for p in "EH"
    ]
    holds(np.degrees(widths) * 2 / np.pi, "53.9 77.9")
    huge = horns.optimum(3000)
    assert huge.parameters("E").beamwidth * huge.height == approx(widths[0] * 2 / np.pi, rel=1e-3)
    optima = [
        minimize_scalar(lambda x, p=p: -np.sqrt(x) * horns.plane_factor(p, np.pi * x), bounds=(0.2, 1)).x
        for p in "EH"
    ]
    holds(optima, "0.525 0.793")
    assert (
        best.valid and not horns.pyramidal(0.7, 3, apex=5).valid and not horns.pyramidal(8, 3, apex=5).valid
    )


@pytest.mark.parametrize(("a", "b", "apex"), [(3, 2, 6), (12, 9, 11), (60, 50, 20)])
def test_horn_against_schelkunoffs_formula(a, b, apex):
    root = np.sqrt(apex)
    s, c = fresnel(np.array([root / a + a / root, root / a - a / root, b / root]) / np.sqrt(2))
    expected = (
        8 * np.pi * apex**2 / (a * b) * ((c[0] - c[1]) ** 2 + (s[0] - s[1]) ** 2) * (c[2] ** 2 + s[2] ** 2)
    )
    assert horns.pyramidal(a, b, apex=apex).directivity == approx(expected, rel=1e-10)


def test_conical_horn():
    holds([horns.conical(3, apex=apex).efficiency for apex in (np.inf, 12)], "0.8368 0.5385")
    best = minimize_scalar(lambda x: -x * horns.conical_factor(np.pi * x), bounds=(0.5, 1)).x
    holds([best, horns.conical_factor(np.pi * best)], "0.782 0.5176")
    u, axis = np.array([0.5, 3, 7]), horns.conical_factor(0)
    assert horns.conical_factor(0, u, "E") / axis == approx(lambda_function(1, u) ** 2)
    assert horns.conical_factor(0, u, "H") / axis == approx((2 * jvp(1, u) / (1 - (u / horns.H11) ** 2)) ** 2)


def test_best_dishes():
    two, four = (Dish(100, reflectors.best_focal_ratio(n), n) for n in (2, 4))
    for dish, expected in ((two, "65.99 0.3851 0.8290 -10.87"), (four, "53.31 0.4981 0.8196 -10.90")):
        rim = np.degrees(reflectors.rim_angle(dish.focal_ratio))
        holds([rim, dish.focal_ratio, dish.efficiency, dish.edge_db], expected)
    holds(two.budget["spill-over"], "0.9326")
    holds([*reflectors.efficiencies(0.5, 2), Dish(100, 0.5).efficiency], "0.9575 0.7840 0.7507")
    assert Dish(100, 0.6, reflectors.feed_for(0.6, -14)).edge_db == approx(-14)


@pytest.mark.parametrize(("ratio", "n"), [(0.2, 1), (0.25, 0), (0.3, 2.5), (0.3, 60), (0.26, 400), (2, 150)])
def test_dish_against_direct_integration(ratio, n):
    dish, top = Dish(200, ratio, n, blocked=0.1), min(reflectors.rim_angle(ratio), np.pi / 2)
    assert dish.budget["spill-over"] == approx(1 - np.cos(top) ** (n + 1))
    assert dish.pattern(0) == approx(dish.gain)
    for theta in (0, 0.004, 0.02, 0.3):

        def integrand(g, theta=theta):
            u = 800 * np.pi * ratio * np.sin(theta)
            return np.cos(g) ** (n / 2) * np.tan(g / 2) * j0(u * np.tan(g / 2))

        field = quad(integrand, 2 * np.arctan(0.025 / ratio), top, limit=400)[0] * (1 + np.cos(theta)) / 2
        expected = np.sqrt(2 * (n + 1)) * 800 * np.pi * ratio * abs(field)
        assert np.sqrt(dish.pattern(theta)) == approx(expected, abs=3e-5 * np.sqrt(dish.gain))


def test_any_feed():
    taper, spill = reflectors.efficiencies(0.2, lambda gamma: np.cos(gamma / 2) ** 2)
    assert spill == approx(1 - np.cos(reflectors.rim_angle(0.2) / 2) ** 6)
    assert taper == approx(circular.efficiency(lambda rho: (1 + (rho / 0.8) ** 2) ** -2))


def test_surface_errors():
    holds(-power_db(surface.efficiency([1 / 16, 1 / 32, 0.1])) * [1, 1, 100], "2.679 0.670 685.8")
    best = minimize_scalar(lambda x: -surface.efficiency(0.5 / x) / x**2, bounds=(2, 20)).x
    assert surface.best_wavelength(0.5) == approx(best, rel=1e-5)
    assert surface.fine_grained_efficiency(0.02, 0.1).value == approx(0.995325, abs=1e-6)
    assert not surface.fine_grained_efficiency(0.02, 2).valid


@pytest.mark.parametrize("error", [0.01, 0.1, 0.4, 1])
def test_the_halo_holds_what_the_beam_loses(error):
    power = quad(lambda t: surface.scattered(t, error, 40) * np.sin(2 * t) / 4, 0, 1, points=[0.02, 0.2])[0]
    assert power == approx(1 - surface.efficiency(error), rel=1e-6)


def test_feed_shifts():
    # Lo's beam deviation factor for a usual taper is [1 + 0.36(D/4f)²]/[1 + (D/4f)²].
    assert reflectors.squint(0.01, 0.4) == approx(-0.01 * (1 + 0.36 / 2.56) / (1 + 1 / 2.56), rel=0.015)
    rim = reflectors.rays([0, 1], 0.4)[:, 1]
    paths = abs(rim - 0.4 - 1e-6) - rim.real
    assert np.ptp(paths) / 1e-6 * reflectors.defocus_limit(0.4) == approx(1 / 8, rel=1e-4)


def test_cassegrain():
    m, ratio = reflectors.magnification(*np.radians([80, 20])), reflectors.focal_ratio_for(np.radians(80))
    holds(
        [m, reflectors.eccentricity(m), 1 / reflectors.eccentricity(m, gregory=True)], "4.7588 1.5321 1.5321"
    )
    rays = reflectors.rays(np.linspace(0, 1, 5), ratio, magnification=m)
    assert np.ptp(abs(np.diff(rays)).sum(axis=1) - rays[:, -1].real) < 1e-12
    assert (np.angle(rays[-1, 1] - rays[-1, 0], deg=True), rays[-1, 1].imag) == approx((20, 0.075))
    sizes = [4.8 / wavelength(f) for f in (3.95e9, 6.012e9)]
    holds(reflectors.overall_efficiency(from_db([43.8, 46.8]), sizes), "0.608 0.523")


def test_far_lobes():
    holds(field_db(sidelobes.back_radiation(25, 0.316, np.radians(80))), "-46.45")
    holds(sidelobes.envelope(np.radians([2, 10, 48, 90]), 50).value, "27.48 10.01 -7.02 -6.99")
    large = sidelobes.envelope(np.radians([0.5, 1, -10, 120]), 400)
    assert large.value[1:] == approx([32, 7, -10]) and large.valid.tolist() == [False, True, True, True]
    dish, theta = Dish(80, 0.4, blocked=0.2, error=0.03), np.radians(np.linspace(1.25, 90, 40000))
    gap = sidelobes.envelope(theta, 80).value - power_db(dish.pattern(theta))
    lobe = dish.pattern(np.arcsin(np.linspace(0.5 - 1 / 80, 0.5, 200))).max()
    assert dish.lobe_peaks(np.pi / 6) == approx(lobe, rel=0.05)
    assert dish.envelope_margin() == approx(gap.min(), abs=1e-3)


def test_corner_reflector():
    right = corner.reflector(0.5)
    holds([right.impedance, power_db(right.gain())], "126.4 +58.7j, 11.81")
    assert right.gain([np.pi / 4, 2]) == approx([0, 0])
    assert corner.reflector(0.3, 1).gain() == approx(ground.dipole(0.3).gain(np.pi / 2))
    assert not corner.reflector(0.02, 4).valid


@pytest.mark.parametrize(
    "call",
    [
        lambda: horns.pyramidal(-1, 2, apex=3),
        lambda: horns.pyramidal(1, 2, apex=0),
        lambda: horns.optimum(5).gain(0, "X"),
        lambda: Dish(100, 0.4, blocked=1),
        lambda: Dish(100, 0.4, -1).gain,
        lambda: reflectors.feed_for(0.3, -1),
        lambda: reflectors.magnification(0.5, 1),
        lambda: corner.reflector(0.5, 1.5),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()
