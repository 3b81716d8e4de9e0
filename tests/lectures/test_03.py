"""The numbers in the prose of lecture 3."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import zones
from tests.lectures.readouts import read

chart, observer = (partial(read, "03_zones", name) for name in ("zone_chart", "off_axis"))


def test_presets_are_the_cases_of_the_text():
    found = [chart(preset) for preset in ("Radar, λ = 1 cm", "Radar, λ = 3 mm")]
    assert [(each["Fresnel from"], each["Far from"]) for each in found] == [(10.04, 1.8), (15, 6)]
    assert chart("Telescope and the Moon")["Zone"] == "far"
    assert chart("Phone at the ear")["Zone"] == "reactive"


def test_other_criteria():
    usual, strict = zones.boundaries(300, 1), zones.boundaries(300, 1, tolerance=np.pi / 16)
    assert (strict.far / usual.far, strict.fresnel / usual.fresnel) == approx((2, 1.26), abs=0.005)
    assert [zones.boundaries(1, 1, reactive_ratio=r).reactive for r in (1e-3, 1e-1)] == approx(
        [25, 2.5], rel=0.02
    )
    assert (2 * np.pi * 1.59) ** -2 == approx(1e-2, rel=0.005)


def test_small_antennas_lose_zones():
    assert zones.boundaries(2, 1).far == approx(8)
    assert zones.boundaries(8, 1).fresnel == approx(8)


def test_off_the_axis():
    worst = [
        observer(preset)["Fraunhofer’s worst error"]
        for preset in ("On the far border", "The same range at 60°")
    ]
    assert worst == approx([22.5, 5.6], abs=0.05)
    assert round(observer("The same range at 35°")["Fresnel’s worst error"] / 22.5) == 11
    assert observer(theta=35, distance=11)["Fresnel’s worst error"] == approx(22.5, rel=0.05)
    degrees = np.arange(90)
    errors = zones.phase_errors(1e6, 1, 0.62e9, np.radians(degrees))[0]
    assert (degrees[errors.argmax()], errors.max()) == approx((35, np.pi / 8), rel=0.005)


def test_a_small_antenna_loses_its_near_zone_and_then_its_fresnel_zone():
    large, middling, small = (zones.boundaries(size, 1).overlap for size in (8.1, 7.9, 1.9))
    assert large is None
    assert "no near zone" in middling
    assert "far zone starts where it ends" in small
