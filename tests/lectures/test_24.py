"""The numbers in the prose of lecture 24 that tests/arrays does not already hold."""

import numpy as np
from pytest import approx

from antcore import arrays
from antcore.arrays import Array, Scene, line
from antcore.units import field_db, power_db


def reflection(lattice, degrees):
    places = lattice(21, 21, 0.6)
    return arrays.scan_reflection(
        Array(places, arrays.tapered(places, arrays.cosine_taper())), np.radians(degrees)
    )


def test_lattices():
    square, triangle = (arrays.largest_spacing(1, lattice=name) for name in ("rectangular", "triangular"))
    assert 1 - square**2 / (triangle**2 * np.sqrt(3) / 2) == approx(0.13, abs=0.005)
    assert arrays.largest_spacing(np.radians(41.8)) == approx(0.6, abs=1e-3)
    assert arrays.largest_spacing(np.radians(68), lattice="triangular") == approx(0.6, abs=1e-3)
    assert reflection(arrays.rectangular, np.arange(30, 50)).max() == approx(0.66, abs=0.007)
    assert reflection(arrays.triangular, 42) < 0.2


def test_squint():
    def loss(count):
        return -field_db(
            Array(line(count, 0.525), Array(line(count)).steered(np.pi / 6).weights).pattern(np.pi / 6)
            / count
        )

    assert loss(64) == approx(12.6, abs=0.05) and loss(8) < 0.2
    assert np.degrees(Array(line(64)).steered(np.pi / 6).cut().beamwidth) == approx(1.8, abs=0.05)


def test_butler_beams_cross_at_two_over_pi():
    assert field_db(arrays.Butler(1024).crossover) == approx(-3.92, abs=0.005)


def test_the_null_deepens_twice_as_fast_as_the_interferer_grows():
    angle = np.radians(20)
    usual, loud = (Scene(8, [(angle, power)]) for power in (1e3, 1e5))
    assert field_db(
        usual.response(usual.best_weights, angle) / loud.response(loud.best_weights, angle)
    ) == approx(40, abs=0.01)
    assert power_db([loud.sinr(loud.best_weights), Scene(8).sinr(np.ones(8))]) == approx(
        [8.81, 9.03], abs=0.005
    )


def test_loop_gains():
    scene = Scene(8, [(np.radians(20), 1000)])
    timid, good, hasty, unstable = (
        power_db(
            scene.sinr(scene.best_weights)
            / scene.sinr(scene.learn(gain, 300, trials=12, seed=0)).mean(axis=1)
        )
        for gain in (0.01, 0.1, 1, 2.2)
    )
    assert good[50] < 0.5 and good[200:].mean() == approx(0.2, abs=0.05)
    assert timid[-1] > 2 and 2 < hasty[200:].mean() < 3 and unstable[-1] > 40
