import numpy as np
import pytest

from antcore.arrays import array_factor, direction, factor, line, rectangular, sunflower

TURN = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
CLOUD = np.random.default_rng(1).uniform(-2, 2, (400, 3))
LAYOUTS = {
    "one": line(1),
    "coincident": np.ones((40, 3)),
    "line": line(300),
    "turned line": line(300) @ TURN + 7,
    "lattice": rectangular(20, 20) + [0, 0, 3],
    "turned plane": sunflower(400) @ TURN - 5,
    "nearly flat": sunflower(400) + CLOUD * 1e-7,
    "cloud": CLOUD,
    "sparse": CLOUD * 2000,
}


def problem(positions, count):
    random = np.random.default_rng(2)
    weights = random.normal(size=(len(positions), 2)) @ [1, 1j]
    directions = direction(*random.uniform(0, 2 * np.pi, (2, count)))
    return weights, directions, np.exp(2j * np.pi * directions @ positions.T) @ weights


@pytest.mark.parametrize("name", LAYOUTS)
def test_agrees_with_the_defining_sum(name):
    weights, directions, expected = problem(LAYOUTS[name], 3000)
    found = array_factor(LAYOUTS[name], weights, directions.reshape(30, 100, 3))
    assert np.abs(found - expected.reshape(30, 100)).max() < 1e-9 * np.abs(expected).max()


def test_directions_are_split_when_the_grid_would_be_too_large(monkeypatch):
    monkeypatch.setattr(factor, "_LARGEST_GRID", 8000)
    positions = sunflower(400)
    weights, directions, expected = problem(positions, 3000)
    assert array_factor(positions, weights, directions) == pytest.approx(expected, abs=1e-8)


def test_one_direction_none_and_the_same_one_many_times():
    assert array_factor([[0, 0, 0.25]], [2], [0, 0, 1]) == pytest.approx(2j)
    assert array_factor(line(3), np.ones(3), np.empty((0, 3))).shape == (0,)
    assert array_factor(sunflower(400), np.ones(400), np.tile([0, 0, 1], (2000, 1))) == pytest.approx(400)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 1], [1, 1], [0, 0, 1]), "one row"),
        ((line(3), [1, 1], [0, 0, 1]), "each of 3"),
        ((line(2), [1, np.nan], [0, 0, 1]), "finite"),
        ((line(2), [1, 1], [0, 1]), "last axis"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        array_factor(*arguments)
