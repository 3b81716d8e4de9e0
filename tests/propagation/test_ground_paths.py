"""Free space, diffraction, reflection and the ground wave."""

import subprocess
import sys

import mpmath
import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from antcore.propagation import diffraction, earth, freespace, ground, groundwave, tworay
from antcore.units import field_db, wavelength
from tests.support import printed

SOIL = ground.Ground(15, 0.01)


@pytest.mark.slow
def test_submodules_are_attributes_of_the_package():
    code = (
        "import sys, antcore.propagation as p; [getattr(p, name) for name in dir(p)];"
        "assert p.ionosphere.muf and not hasattr(p, 'nothing') and 'scipy.optimize' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_free_space():
    assert 1e3 * freespace.field(1e3, 1e3) == printed("173.2")
    assert freespace.field(1, 1, peak=True) == pytest.approx(60**0.5)
    assert 1e3 * groundwave.field(1e3, 300, "sea").ideal_field == printed("300.0")
    assert freespace.basic_loss_db(1e3, wavelength(1e9)) == printed("92.448")
    assert freespace.basic_loss_db(40e3, wavelength(6e9)) == printed("140.052")
    assert freespace.radar_loss_db(10e3, 0.03, 1) == printed("223.43")


def test_friis_is_flux_times_effective_area():
    flux = (0.5 * freespace.field(5e3, 0.8 * 20, gain=100)) ** 2 / (120 * np.pi)
    received = freespace.friis(5e3, 0.1, 20, gains=(100, 30), efficiencies=(0.8, 0.7), factor=0.5)
    assert received.value == pytest.approx(0.7 * flux * 30 * 0.1**2 / (4 * np.pi), rel=1e-12, abs=0)
    assert received.valid and not freespace.friis(10, 0.1, 1, gains=(1e4, 1)).valid


def test_a_target_is_a_relay_with_the_gain_of_its_cross_section():
    caught = freespace.friis(4e3, 0.03, 1e3, gains=(500, 4 * np.pi * 2 / 0.03**2)).value
    echo = freespace.radar(4e3, 0.03, 1e3, cross_section=2, onward=7e3, gains=(500, 40)).value
    assert echo == pytest.approx(freespace.friis(7e3, 0.03, caught, gains=(1, 40)).value, rel=1e-12, abs=0)


def test_fresnel_zones():
    first, eighth = diffraction.fresnel_radius(5e3, 5e3, 10, zone=[1, 8])
    assert (first, eighth) == (printed("158.1"), printed("447.2"))
    rho = diffraction.fresnel_radius(2e3, 9e3, 0.1, zone=3)
    assert np.hypot(2e3, rho) + np.hypot(9e3, rho) - 11e3 == pytest.approx(3 * 0.1 / 2, rel=1e-4)
    assert diffraction.circular_hole([1, 8]) == pytest.approx([2, 0])


@pytest.mark.parametrize("nu, loss", [(-1, "-1.00"), (0, "6.02"), (1, "13.86"), (2.4, "20.62")])
def test_knife_edge(nu, loss):
    assert diffraction.knife_edge_loss_db(nu) == printed(loss)
    exact = mpmath.erfc(nu * mpmath.sqrt(0.5j * mpmath.pi)) / 2
    assert diffraction.knife_edge(nu) == pytest.approx(complex(exact))


def test_knife_edge_fit():
    nu = np.linspace(-0.78, 30, 5000)
    assert (
        0.12
        < np.abs(diffraction.knife_edge_fit_db(nu).value - diffraction.knife_edge_loss_db(nu)).max()
        < 0.13
    )
    assert not diffraction.knife_edge_fit_db(-1).valid


def test_edge_path_gives_nu_from_the_detour():
    path = diffraction.edge_path(20e3, 30, 70, 0.1, position=6e3, height=60, radius=8500e3)
    assert path.top == pytest.approx(60 + 6e3 * 14e3 / 17e6)
    detour = np.hypot(6e3, path.top - 30) + np.hypot(14e3, path.top - 70) - np.hypot(20e3, 40)
    assert path.nu == pytest.approx(2 * np.sqrt(detour / 0.1), rel=1e-4)
    assert not diffraction.edge_path(1e3, 10, 10, 3, position=20, height=40).valid


def test_reflection():
    epsilon = SOIL.permittivity(wavelength(100e6))
    for polarisation, size, phase in (("horizontal", "0.9119", "179.66"), ("vertical", "0.1803", "-171.42")):
        gamma = ground.reflection(np.radians(10), epsilon, polarisation=polarisation)
        assert (abs(gamma), np.angle(gamma, deg=True)) == (printed(size), printed(phase))
        assert ground.reflection(0, epsilon, polarisation=polarisation) == -1
    angle = ground.brewster_angle(epsilon)
    assert np.degrees(angle) == printed("14.43")
    assert abs(ground.reflection(angle, epsilon, polarisation="vertical")) == printed("0.0279")
    assert 2 * ground.roughness_limit(0.1, 2.0) * np.sin(0.1) == pytest.approx(2.0 / 4)


def test_horizon():
    assert earth.horizon(1, radius=earth.EARTH_RADIUS) / 1e3 == printed("3.57")
    assert earth.horizon(1) / 1e3 == printed("4.123")


def test_flat_earth():
    assert tworay.flat(10e3, 50, 10, 1).factor == printed("0.6180")
    assert tworay.vvedensky(10e3, 50, 10, 1).factor == printed("0.6283")
    assert tworay.flat(tworay.last_maximum(50, 10, 1), 50, 10, 1).factor == pytest.approx(2)
    assert tworay.vvedensky([8.9e3, 9.1e3, 40e3], 50, 10, 1).valid.tolist() == [False, True, False]


def test_exact_rays_are_a_source_and_its_image():
    direct, image = np.hypot(70, 40), np.hypot(70, 60)
    total = np.exp(-2j * np.pi * direct) / direct - np.exp(-2j * np.pi * image) / image
    assert tworay.flat(70, 50, 10, 1, exact=True).factor == pytest.approx(abs(total) * direct)


def test_round_earth():
    rays = tworay.sphere(30e3, 100, 25, 0.1)
    assert rays.reflection_point / 1e3 == printed("22.795")
    assert rays.heights == (printed("69.43"), printed("21.95"))
    assert (rays.path_difference, rays.divergence) == (printed("0.10159"), printed("0.8383"))
    assert rays.factor == printed("0.1857")
    assert tworay.sphere(30e3, 100, 25, 0.1, flat_point=True).factor == printed("0.1778")
    broken = tworay.sphere(55e3, 100, 25, 0.1, flat_point=True)
    assert broken.heights[0] == printed("-13.9") and not broken.valid


@pytest.mark.parametrize("r, h1, h2", [(30e3, 100, 25), (12e3, 15, 300), (40e3, 60, 60)])
def test_reflection_point_obeys_fermat(r, h1, h2):
    a = earth.EFFECTIVE_RADIUS

    def chord(low, high, arc):
        return np.sqrt((high - low) ** 2 + 4 * (a + low) * (a + high) * np.sin(arc / (2 * a)) ** 2)

    best = minimize_scalar(lambda d: chord(0, h1, d) + chord(0, h2, r - d) - chord(h1, h2, r), bounds=(0, r))
    rays = tworay.sphere(r, h1, h2, 0.1)
    assert (rays.reflection_point, rays.path_difference) == pytest.approx((best.x, best.fun), rel=1e-3)


@pytest.mark.parametrize("polarisation", ["horizontal", "vertical"])
def test_short_waves_find_any_ground_a_mirror(polarisation):
    path = [50e3, 80e3], 30, 10, 0.01
    real = diffraction.shadow(*path, ground="wet soil", polarisation=polarisation).value
    assert field_db(real) == pytest.approx(field_db(diffraction.shadow(*path).value), rel=2e-3)


@pytest.mark.parametrize(
    "lam, h1, h2", [(30, 50, 50), (3, 10, 3), (1, 100, 10), (0.1, 30, 30), (0.1, 100, 5)]
)
@pytest.mark.parametrize("ground", [None, "sea"])
def test_a_hundred_terms_suffice(lam, h1, h2, ground):
    path = diffraction.shadow_start(h1, h2, lam), h1, h2, lam
    few, many = (
        diffraction.shadow(*path, ground=ground, polarisation="vertical", terms=n) for n in (100, 400)
    )
    assert few.value == pytest.approx(many.value, rel=1e-3)


def test_vvedensky_is_within_about_two_decibels_where_it_is_valid():
    r = np.geomspace(1e3, 40e3, 100)
    simple, full = tworay.vvedensky(r, 30, 10, 1), tworay.smooth_earth(r, 30, 10, 1)
    assert np.abs(simple.factor_db - full.factor_db)[simple.valid].max() < 2


def test_deep_shadow_follows_the_first_term():
    near, far = field_db(diffraction.shadow([150e3, 200e3], 30, 10, 1).value)
    assert near - far + 10 * np.log10(200 / 150) == pytest.approx(
        50e3 * diffraction.shadow_slope(1), rel=3e-3
    )


@pytest.mark.parametrize("lam, h1, h2", [(1, 30, 10), (0.1, 100, 25), (3, 200, 10), (0.01, 20, 20)])
def test_smooth_earth_falls_without_a_jump(lam, h1, h2):
    r = np.geomspace(tworay.clear_distance(h1, h2, lam), 2 * earth.horizon(h1, h2), 2000)
    for rough in (False, True):
        steps = np.diff(tworay.smooth_earth(r, h1, h2, lam, rough=rough).factor_db)
        assert steps.min() > -0.3 and steps.max() <= 1e-9


@pytest.mark.parametrize("p, size", [(0.1, "0.9581"), (1, "0.6565"), (10, "0.06075"), (-1j, "0.3003")])
def test_attenuation_function(p, size):
    assert abs(groundwave.attenuation(p)) == printed(size)
    root = mpmath.sqrt(p)
    exact = 1 - 1j * mpmath.sqrt(mpmath.pi) * root * mpmath.exp(-p) * mpmath.erfc(1j * root)
    assert groundwave.attenuation(p) == pytest.approx(complex(exact))


def test_attenuation_far_out_and_its_fit():
    assert abs(groundwave.attenuation([1e4, -1e4j])) == pytest.approx(0.5e-4, rel=1e-3)
    p = np.geomspace(0.01, 1000, 2000)
    for phase, worst in ((1, "1.2"), (-1j, "6.7")):
        error = field_db(groundwave.attenuation_fit(p) / groundwave.attenuation(phase * p))
        assert np.abs(error).max() == printed(worst)


def test_broadcast_station():
    wave = groundwave.field([30e3, 300e3], wavelength(1e6), SOIL)
    p = wave.numerical_distance[0]
    assert (abs(p), np.angle(p, deg=True)) == (printed("1.741"), printed("-5.08"))
    assert abs(wave.attenuation[0]) == printed("0.4519")
    assert tuple(wave.field_dbuv) == (printed("73.10"), printed("30.00"))
    assert wave.valid.tolist() == [True, False]


@pytest.mark.parametrize(
    "call",
    [
        lambda: freespace.field(0, 1),
        lambda: tworay.flat(1e3, -1, 2, 1),
        lambda: tworay.sphere(1e3, 1, 2, 1, polarisation="slant"),
        lambda: groundwave.field(1e3, 300, "cheese"),
        lambda: diffraction.edge_path(1e3, 1, 1, 1, position=2e3, height=1),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError, match="must"):
        call()
