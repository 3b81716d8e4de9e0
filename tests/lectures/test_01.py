"""The numbers in the prose of lecture 1."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import Circle, LineSource, fields, units, zones
from tests.lectures.readouts import read

beam, problems = (partial(read, "01_overview", name) for name in ("beam_from_sources", "three_problems"))


def test_length_sets_the_width():
    widths = [beam(count=n, spacing=d)["Half-power width"] for n, d in [(8, 0.5), (16, 0.5), (16, 0.25)]]
    assert widths == approx([12.8, 6.4, 12.7], abs=0.05)
    assert np.degrees(LineSource(100).parameters().beamwidth) == approx(0.5, abs=0.05)


def test_steering_and_grating_lobes():
    assert beam("Tilted")["Direction"] == 30
    assert beam("Too far apart")["Side-lobe level"] == 0


def test_laser_and_radar():
    assert [zones.fresnel_parameter(2e-3, 0.5e-6, 8), zones.fresnel_parameter(3, 0.03, 300)] == approx([1, 1])


def test_three_designs():
    found = [problems(preset) for preset in ("Uniform", "Triangle", "Synthesised")]
    assert [each["Half-power width"] for each in found] == approx([8.5, 11.3, 10.9], abs=0.05)
    assert [each["Side-lobe level"] for each in found] == approx([-13.1, -26.4, -30.5], abs=0.05)


def test_ten_degrees_of_error():
    half = np.array([1, 0.91, 0.76, 0.56, 0.36, 0.24])
    weights = np.r_[half[::-1], half] / (2 * half.sum())
    built = weights * np.exp(1j * np.radians(10) * np.random.default_rng(0).normal(size=(400, 12)))
    theta = np.radians(np.r_[0, 17:90, -89:-16])
    levels = units.field_db(fields.point_pattern(np.arange(12) / 2, built, theta))
    assert levels[:, 0].mean() == approx(-0.1, abs=0.05)
    assert np.median(levels[:, 1:].max(axis=1)) + 30.5 == approx(10, abs=1.5)


def test_the_estimate_of_the_gain_is_generous_by_about_two_decibels():
    assert units.power_db(20_490 / Circle(36).parameters().directivity) == approx(2, abs=0.1)
