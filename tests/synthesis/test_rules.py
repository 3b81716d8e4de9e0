"""Each rule's excitation, integrated, gives the pattern that the rule promises."""

import numpy as np
import pytest

from antcore.quadrature import composite
from antcore.synthesis import Pair, split_beam

UNIFORM = Pair.uniform()
RAMP = Pair.of(lambda y: 1 + 1j * y + y**2, (-0.2, 0.7))
PAIRS = {
    "steered": RAMP.steered(4),
    "moved": RAMP.moved(-0.6),
    "scaled": RAMP.scaled(1.7),
    "mirrored": RAMP.mirrored(),
    "derivative": RAMP.derivative(3),
    "product": RAMP.times(split_beam(1).scaled(0.4)),
    "convolution": RAMP.convolved(split_beam(1)),
    "sum": np.float64(2) * RAMP - 1j * UNIFORM.moved(0.3),
    "split": split_beam(0.8),
}


@pytest.mark.parametrize("name", PAIRS)
def test_round_trip(name):
    pair, z = PAIRS[name], np.linspace(-15, 15, 13)
    y, weights = composite(pair.edges, 48)
    radiated = np.exp(-1j * np.outer(z, y)) @ (weights * pair.excitation(y)) / 2
    np.testing.assert_allclose(pair.pattern(z), radiated, atol=1e-11)


def test_derivative_is_the_slope():
    slope = (RAMP.pattern(2 + 1e-4) - RAMP.pattern(2 - 1e-4)) / 2e-4
    assert RAMP.derivative().pattern(2) == pytest.approx(slope, rel=1e-7)


def test_product_of_excitations_convolves_the_patterns():
    triangle = UNIFORM.scaled(0.5).times(UNIFORM.scaled(0.5))
    t, weights = composite(np.linspace(-400, 400, 101))
    direct = weights @ (triangle.pattern(t) * triangle.pattern(1.3 - t)) / np.pi
    assert triangle.convolved(triangle).pattern(1.3) == pytest.approx(direct, rel=1e-6)


def test_a_pair_that_is_too_long_loses_its_ends():
    assert UNIFORM.design(3).error < 1e-20
    assert not UNIFORM.scaled(2).fits and UNIFORM.scaled(2).design(3).pattern(0) == pytest.approx(0.5)


def test_halves_join_without_a_spike():
    half = UNIFORM.scaled(0.5)
    assert (half.moved(-0.5) + half.moved(0.5)).excitation([-1, 0, 1]).tolist() == [2, 2, 2]
