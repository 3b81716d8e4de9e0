"""The troposphere and the ionosphere."""

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

from antcore.propagation import attenuation, freespace, ionosphere, plasma, skyrays, troposphere
from antcore.propagation.earth import EARTH_RADIUS
from antcore.units import SPEED_OF_LIGHT
from tests.support import printed

LAYER = skyrays.Layer(6e6, 200e3, 100e3)


def test_refractivity():
    assert troposphere.refractivity(1013, 288, 10) == printed("317.95")
    surface, above = troposphere.standard_refractivity([0, 1])
    assert surface == 289 and 1e3 * (above - surface) == pytest.approx(-39.25, abs=0.06)


def test_effective_earth():
    standard = troposphere.refraction(-7.85e-8 / 2e-9)
    assert standard.ray_radius / 1e3 == printed("25478")
    assert (standard.effective_radius / 1e3, standard.k_factor) == (printed("8493.6"), printed("1.3334"))
    kinds = [troposphere.refraction(g).kind for g in (10, -40, -100, -31.4e-8 / 2e-9, -300)]
    assert kinds == ["subrefraction", "standard", "superrefraction", "critical", "duct"]
    assert troposphere.refraction(-300).curvature < 0
    assert troposphere.refraction(-1e9 / EARTH_RADIUS).effective_radius is None


def test_duct():
    duct = troposphere.duct(-300, 100)
    assert (np.degrees(duct.trapping_angle), duct.longest_bounce / 1e3) == (printed("0.306"), printed("74.8"))
    assert troposphere.duct(-100, 100) is None
    launch = duct.trapping_angle * np.array([0.99, 1.01])
    fan = troposphere.rays(troposphere.layer(-300, 100), launch, height=0, distance=300e3)
    assert fan.trapped.tolist() == [True, False]
    snell = troposphere.ray_elevation(launch, 100, surface=289, aloft=259)
    assert np.isnan(snell).tolist() == [True, False]


@pytest.mark.parametrize(
    "base, height, launch", [(0, 40, 2e-3), (0, 150, -4e-3), (200, 230, 1e-3), (0, 5, 8e-3)]
)
def test_tropospheric_rays_solve_their_equation(base, height, launch):
    def motion(_, state):  # the profile is mirrored in the ground
        inside = base <= abs(state[0]) < base + 100
        return state[1], np.sign(state[0]) * 1e-9 * (157 + (-300 if inside else -39.25))

    fan = troposphere.rays(troposphere.layer(-300, 100, base=base), launch, height=height, distance=150e3)
    steps = solve_ivp(
        motion, (0, 150e3), [height, launch], t_eval=fan.distance, rtol=1e-10, atol=1e-12, max_step=1e3
    )
    assert fan.height[0] == pytest.approx(np.abs(steps.y[0]), abs=0.1)


def test_gases_rain_and_fog():
    gases = attenuation.gases([10e9, 22.235e9, 60e9]).value
    assert tuple(gases) == (printed("0.0142"), printed("0.192"), printed("14.8"))
    for frequency, values in ((12e9, "0.02386 1.1825 1.073"), (30e9, "0.2403 0.9485 5.089")):
        rain = attenuation.rain(frequency, 25)
        assert [rain.k, rain.alpha, rain.value] == [printed(value) for value in values.split()]
    assert attenuation.fog(30e9).value == printed("0.771")
    assert attenuation.slant_gases(20e9, np.radians(5)).value == printed("2.8")
    cloud = attenuation.slant_fog_db(30e9, np.pi / 6, water=0.5, thickness=1e3)
    assert cloud.value == printed("0.771")
    assert attenuation.uniform_rain_db(12e9, 25, 10e3).value == printed("10.73")
    assert not attenuation.uniform_rain_db(12e9, 25, 10e3).valid and not attenuation.gases(0.5e9).valid


def test_plasma():
    assert plasma.plasma_frequency(1e12) / 1e6 == printed("8.989")
    assert plasma.plasma_frequency(1e12, constant=80.616) / 1e6 == printed("8.979")
    assert plasma.gyrofrequency(40) / 1e6 == printed("1.407")
    medium = plasma.medium(5e6, 1e9, collisions=1e6)
    assert medium.absorption_db_per_km == printed("0.047")
    assert medium.absorption == pytest.approx(60 * np.pi * medium.conductivity / medium.index.real, rel=1e-3)
    assert plasma.weak_absorption(5e6, 1e9, 1e6).value == pytest.approx(medium.absorption, rel=1e-6)
    assert plasma.path_factor(5e6, [0, 20e3], 1e9, 1e6).value == pytest.approx(
        np.exp(-20e3 * medium.absorption)
    )
    assert not plasma.weak_absorption(5e6, plasma.electron_density(5e6), 1e4).valid
    assert plasma.medium(10e6, plasma.electron_density(6e6)).group_speed == pytest.approx(
        0.8 * SPEED_OF_LIGHT
    )


def test_hop():
    hop = ionosphere.hop(2000e3, height=300e3)
    assert tuple(np.degrees([hop.incidence, hop.elevation])) == (printed("69.20"), printed("11.81"))
    assert hop.length / 1e3 == printed("2130.7")
    assert ionosphere.muf(2000e3, height=300e3, critical_frequency=1) == printed("2.816")
    assert ionosphere.muf(0, height=300e3, critical_frequency=5e6) == 5e6
    assert ionosphere.secant_law(1, hop.incidence) == printed("2.816")
    assert ionosphere.secant_law(1, np.pi / 2 - hop.elevation, depth=300e3) == printed("2.816")
    assert ionosphere.longest_hop(300e3) / 1e3 == printed("3836")
    assert [ionosphere.fewest_hops(r, height=300e3) for r in (3800e3, 3900e3)] == [1, 2]
    with pytest.raises(ValueError, match="3836 km"):
        ionosphere.muf([1e6, 4e6], height=300e3, critical_frequency=5e6)


@pytest.mark.parametrize("method, km", [("exact", "1127.0"), ("approximate", "1121.5"), ("flat", "1039.2")])
def test_skip(method, km):
    assert ionosphere.skip_distance(2, height=300e3, critical_frequency=1, method=method) / 1e3 == printed(km)


def test_skip_inverts_the_muf():
    layer = {"height": 250e3, "critical_frequency": 7e6}
    assert ionosphere.skip_distance(ionosphere.muf(1700e3, **layer), **layer) == pytest.approx(1700e3)
    assert ionosphere.skip_distance(6e6, **layer) == 0
    assert ionosphere.skip_distance(30e6, **layer) is None


def test_flat_parabolic_layer():
    layer = skyrays.Layer(5e6, 200e3, 100e3, flat=True)
    assert skyrays.ground_range(layer, 10e6, np.radians(20)) / 1e3 == printed("1413.5")
    virtual = skyrays.parabolic_virtual_height(layer, 10e6, incidence=np.radians(70))
    assert 2 * virtual * np.tan(np.radians(70)) / 1e3 == printed("1413.5")
    skip = skyrays.skip(layer, 10e6)
    assert (skip.distance / 1e3, 90 - np.degrees(skip.elevation)) == (printed("1306.7"), printed("64.73"))
    assert skyrays.muf(layer, skip.distance) == pytest.approx(10e6, rel=1e-6)
    f = np.linspace(1e5, 4.99e6, 9)
    assert skyrays.ionogram(layer, f) == pytest.approx(skyrays.parabolic_virtual_height(layer, f))


@pytest.mark.parametrize("frequency, degrees", [(12e6, 5), (12e6, 22), (4e6, 60), (18e6, 3)])
def test_sky_rays_agree_with_snells_law_by_quadrature(frequency, degrees):
    cosine = np.cos(np.radians(degrees))

    def square(h):
        return (1 + h / EARTH_RADIUS) ** 2 * (1 - (LAYER.plasma_frequency(h) / frequency) ** 2) - cosine**2

    top = brentq(square, 200e3, 290e3)

    def integral(power):  # h = top − s² removes the turning point
        def part(s):
            return 4 * s * (1 + (top - s**2) / EARTH_RADIUS) ** power / np.sqrt(square(top - s**2))

        return quad(part, 0, np.sqrt(top), points=[np.sqrt(top - 200e3)])[0]

    ray = skyrays.rays(LAYER, frequency, np.radians(degrees))
    assert ray.ground_range[0] == pytest.approx(cosine * integral(-1), rel=1e-5)
    assert ray.delay[0] * SPEED_OF_LIGHT == pytest.approx(integral(1), rel=1e-5)
    assert ray.height.max() == pytest.approx(top)


def test_two_rays_beyond_the_skip_zone():
    skip = skyrays.skip(LAYER, 12e6)
    low, high = skyrays.elevations_to(LAYER, 12e6, 1.2 * skip.distance)
    assert low < skip.elevation < high < skyrays.steepest_elevation(LAYER, 12e6)
    assert skyrays.ground_range(LAYER, 12e6, [low, high]) == pytest.approx(1.2 * skip.distance)
    assert skyrays.elevations_to(LAYER, 12e6, 0.9 * skip.distance) == (None, None)
    assert skyrays.skip(LAYER, 30e6) is None
    assert skyrays.muf(LAYER, skip.distance) == pytest.approx(12e6, rel=0.03)


def test_sky_wave_fields():
    field = ionosphere.hf_field(2000e3, 1e3, height=300e3, absorption=1, gain=10)
    assert freespace.dbuv(field.value) == printed("32.58")
    double = ionosphere.hf_field(4000e3, 1e3, height=300e3, absorption=1, gain=10, hops=2)
    assert double.valid and double.value / field.value == pytest.approx(0.8 / 2)
    assert 1e6 * ionosphere.mf_night_field(1000e3, 300, 1e3).value == printed("95.3")
    assert 1e6 * ionosphere.austin_field(5000e3, 10e3, 1e3).value == printed("10.90")
    assert not ionosphere.austin_field(1000e3, 10e3, 1e3, land=True).valid
    assert ionosphere.absorption_index(ionosphere.lowest_frequency(2, lower=150), lower=150) == pytest.approx(
        2
    )
