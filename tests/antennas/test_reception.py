import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from antcore.antennas import dipoles, noise, polarisation, reception
from tests.support import holds


def test_circuit_and_area_give_the_same_power():
    gain, power = dipoles.directivity(), reception.available_power(1e-3, dipoles.directivity(), 3)
    holds([reception.effective_area(gain), power * 1e9], "0.1306 1.559")
    antenna = dipoles.radiation_resistance() + 42.5j
    assert reception.load_power(3e-3 / np.pi, antenna, antenna.conjugate()) / power == approx(1)
    assert reception.delivered_share(100, 50) == approx(8 / 9)
    assert reception.gain(1.5, reception.efficiency(2, 6)) == approx(0.375)


def test_loop():
    length = reception.loop_effective_length(0.01, 100, turns=5)
    assert length.valid and 80 * np.pi**2 * (length.value / 100) ** 2 == approx(
        320 * np.pi**4 * (0.05 / 1e4) ** 2
    )
    assert not reception.loop_effective_length(1, 10).valid
    assert reception.loop_and_whip([0, np.pi / 2, np.pi]) == approx([1, 0.5, 0])


def test_ellipse_against_its_trace():
    field = 1, 0.5 * np.exp(-1j * np.pi / 3)
    shape = polarisation.ellipse(*field)
    holds([shape.ellipticity, np.degrees(shape.tilt)], "0.40254 16.845")
    x, y = polarisation.trace(*field, np.linspace(0, np.pi, 20001))
    assert np.hypot(x, y).max() / np.hypot(x, y).min() == approx(shape.axial_ratio)
    assert x[0] * y[1] - x[1] * y[0] > 0 and shape.sense == "right-handed"
    assert polarisation.ellipse(1, 1j).tilt is None and polarisation.ellipse(1, 2).axial_ratio is None


def test_mismatch():
    holds(polarisation.match_ellipses(0.5, [0.8, -0.8], np.pi / 6), "0.92317 0.14268")
    assert polarisation.match_ellipses(1, [0, -1, 1], 0.3) == approx([0.5, 0, 1])
    for s1, s2, angle in np.random.default_rng(1).uniform(-1, 1, (20, 3)):
        facing = polarisation.field(s2, angle) * [1, -1]  # half a turn about θ̂, to face the wave
        assert polarisation.match(facing, polarisation.field(s1)) == approx(
            polarisation.match_ellipses(s1, s2, angle)
        )


def test_turnstile():
    assert polarisation.ellipse(*polarisation.turnstile(1.0, 0.4)).ellipticity == approx(np.cos(1))


def test_noise_of_a_loss_and_a_station():
    holds([noise.loss_temperature(1, at_input=True), noise.loss_temperature(1)], "75.09 59.64")
    holds(noise.system(43.8, 479, 0).figure_of_merit, "17.00")
    at_antenna = 40 + noise.loss_temperature(1, at_input=True) + 60 * 10**0.1
    assert noise.system(40, 40, 60, loss_db=1).figure_of_merit == approx(40 - 10 * np.log10(at_antenna))


def test_antenna_temperature():
    assert noise.antenna_temperature(np.ones_like, 0.4, zenith_loss_db=0).total == approx(146.3625, rel=1e-3)
    cardioid = noise.antenna_temperature(lambda angle: 1 + np.cos(angle), 0.7)
    assert cardioid.ground == approx(290 * (0.5 - np.sin(0.7) / 4), rel=1e-3)
    sky = quad(
        lambda x: noise.sky_brightness(x) * (1 + np.sin(0.7) * np.sin(x)) * np.cos(x) / 2, 0, np.pi / 2
    )[0]
    assert cardioid.sky == approx(sky, rel=0.01)
    assert noise.antenna_temperature(noise.pencil_beam(60, -100), 0.3).total == approx(
        noise.sky_brightness(0.3), rel=1e-3
    )
    assert noise.sky_brightness(np.pi / 6, 1.5) == approx(275 - 272.275 * 10**-0.3, rel=2e-3)
    beam = noise.pencil_beam(40, -15)
    assert quad(lambda x: beam(x) * np.sin(x) / 2, 0, np.pi, points=np.radians([1, 4, 48]))[0] == approx(1)


@pytest.mark.parametrize(
    "call",
    [
        lambda: polarisation.ellipse(0, 0),
        lambda: polarisation.match_ellipses(2, 0, 0),
        lambda: reception.gain(2, 1.1),
        lambda: noise.loss_temperature(-1),
        lambda: noise.system(30, 0, 0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()
