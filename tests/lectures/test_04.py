"""The numbers in the prose of lecture 4."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import Circle, discs, tapers
from tests.lectures.readouts import read

views, disc = (
    partial(read, "04_pattern_parameters", name) for name in ("three_views", "estimate_and_integral")
)


def test_cuts():
    assert views("Fan beam")["Half-power width"] == approx(6.3, abs=0.05)
    assert round(views("Across the fan")["Half-power width"]) == 34
    side, diagonal = views("Pencil beam"), views("Pencil beam", azimuth=45)
    assert [side["Side-lobe level"], diagonal["Side-lobe level"]] == approx([-13.3, -26.5], abs=0.05)
    assert diagonal["Half-power width"] == approx(side["Half-power width"], rel=0.025)
    assert diagonal["Directivity"] == side["Directivity"]
    assert views(width=1)["Side-lobe level"] == "—" != views(width=1.1)["Side-lobe level"]


def test_square_degrees():
    assert round(4 * np.pi * np.degrees(1) ** 2) == 41_253


def test_power_in_the_main_lobe():
    dishes = Circle(20), Circle(20, tapers.parabolic(1, pedestal=10**-0.5))
    assert [discs.encircled_power(d, d.cut().nulls[1]) for d in dishes] == approx([0.84, 0.96], abs=0.005)
    assert round(disc()["Power inside it"]) == 47


def test_the_estimate():
    uniform, typical, blurred = disc(), disc("A typical dish"), disc("Out of focus")
    assert [each["Estimate"] - each["Integral"] for each in (uniform, typical)] == approx(
        [0.8, 0.3], abs=0.05
    )
    assert [each["Ceiling"] - each["Integral"] for each in (typical, blurred)] == approx(
        [0.4, 2.6], abs=0.0501
    )
    assert blurred["Half-power width"] / uniform["Half-power width"] == approx(1.02, abs=0.005)
