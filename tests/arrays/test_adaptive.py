import numpy as np
import pytest

from antcore.arrays import Array, Scene, line, with_null
from antcore.units import field_db, power_db
from tests.support import printed


@pytest.mark.parametrize(
    ("degrees", "steered", "adapted", "null"),
    [(20, "-17.00", "8.808", "-90.6"), (5, "-28.22", "4.308", "-70.4")],
)
def test_one_interferer(degrees, steered, adapted, null):
    angle = np.radians(degrees)
    scene = Scene(8, [(angle, 1000)])
    by_matrix = scene.sinr([scene.steered_weights, scene.best_weights])
    for found in (by_matrix, scene.sinr_against(angle, 1000)):
        assert power_db(found).tolist() == [printed(steered), printed(adapted)]
    assert scene.response(scene.best_weights, 0) == pytest.approx(1)
    assert field_db(Array(line(8), scene.best_weights.conj()).pattern(angle)) == printed(null)


def test_no_other_weights_do_better():
    scene = Scene(6, [(-0.4, 30), (0.9, 500)], spacing=0.6, signal=0.3, power=2)
    nudges = np.random.default_rng(0).normal(scale=0.01, size=(500, 12)).view(complex)
    assert scene.sinr(scene.best_weights + nudges).max() < scene.sinr(scene.best_weights) < 12
    assert Scene(6, signal=0.3).best_weights == pytest.approx(
        scene.steering_vector(np.arcsin(np.sin(0.3) / 1.2)) / 6
    )


def test_there_are_one_fewer_nulls_than_elements():
    sources = [(angle, 1e8) for angle in (-1.0, -0.5, 0.6, 1.1)]
    three, four = Scene(4, sources[:3]), Scene(4, sources)
    assert three.sinr(three.best_weights) > 1 and four.sinr(four.best_weights) < 1e-3


def test_the_loop_finds_the_best_weights_up_to_scale():
    scene = Scene(4, [(0.4, 10)], signal=-0.1, power=2)
    learnt = scene.learn(0.05, 4000, trials=16, seed=0)[2000:].mean(axis=(0, 1))
    assert learnt / np.conj(scene.response(learnt, -0.1)) == pytest.approx(scene.best_weights, abs=0.01)


def test_a_high_gain_is_noisy_and_a_higher_one_diverges():
    scene = Scene(8, [(0.35, 1000)])
    calm, noisy, wild = (
        scene.sinr(scene.learn(g, 800, trials=8, seed=0)[400:]).mean() for g in (0.05, 1, 10)
    )
    assert scene.sinr(scene.best_weights) > calm > 1.2 * noisy > 100 * wild


def test_fixed_null():
    main = Array(line(10)).pattern
    cancelled = with_null(main, np.cos, 0.3)
    assert abs(cancelled(0.3)) < 1e-12
    assert cancelled(0) == pytest.approx(10 - main(0.3) / np.cos(0.3))
    with pytest.raises(ValueError, match="auxiliary"):
        with_null(main, np.sin, 0)


def test_bad_scenes():
    with pytest.raises(ValueError, match="power is -1"):
        Scene(8, [(0.1, -1)])
    with pytest.raises(ValueError, match="sum of squares"):
        Scene(2).sinr([0, 0])
