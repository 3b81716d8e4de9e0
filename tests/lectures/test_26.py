"""The numbers in the prose of lecture 26; tests/propagation has those that are reference values."""

import numpy as np
from pytest import approx

from antcore.propagation import attenuation, ionosphere, plasma, skyrays, troposphere
from tests.support import printed


def test_duct():
    def fan(gradient, height):
        launch = np.radians(np.linspace(-0.5, 0.5, 31))
        return troposphere.rays(troposphere.layer(gradient, 100), launch, height=height, distance=150e3)

    assert fan(-300, 30).trapped.any() and not fan(-300, 101).trapped.any()
    assert fan(-157, 30).height[15] == approx(30)


def test_dusk():
    day, dusk, retuned = (
        skyrays.skip(skyrays.Layer(critical, 200e3, 100e3), f).distance / 1e4
        for critical, f in ((6e6, 12e6), (4e6, 12e6), (4e6, 8e6))
    )
    assert (day, dusk, retuned) == (printed("142"), printed("287"), approx(day))


def test_usable_band():
    layer = {"height": 300e3, "critical_frequency": 1}
    assert ionosphere.muf(ionosphere.longest_hop(300e3), **layer) == printed("3.4")
    assert 600 * np.sqrt(3 / (1 + 3 * 300 / 6370)) == printed("973")  # the book's sign
    assert ionosphere.skip_distance(2, **layer) / 1e3 == printed("1127")
    noon = ionosphere.working_frequency(8 * ionosphere.muf(2000e3, **layer)) / 3.5
    assert noon == printed("5.5") and ionosphere.skip_distance(noon, **layer) is None
    assert plasma.medium(1e7, 1e9, collisions=1e5).absorption == approx(40.4e14 / 3e22, rel=2e-3)


def test_absorption():
    assert attenuation.rain(30e9, 25, polarisation="vertical").value == printed("4.3")
    assert tuple(attenuation.gases(60e9).value * np.array([1, 0.2, 3])) == tuple(
        map(printed, ("15", "3", "44"))
    )
    for line in (22, 60, 119, 183, 325):
        below, at, above = attenuation.gases(1e9 * (line + np.array([-6, 0, 6]))).value
        assert below < at > above
