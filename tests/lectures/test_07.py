"""The numbers in the prose of lecture 7."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import synthesis as s
from tests.lectures import readouts

read = partial(readouts.read, "07_realisability")


def outside(kind, width):
    return s.Shape(kind, np.pi * width).outside


def test_shares_beyond_the_ends():
    assert outside("sinc", 0.885) > 0 == outside("sinc", 0.886)
    assert outside("sinc squared", 1.275) > 0 == outside("sinc squared", 1.276)
    assert round(100 * outside("gaussian", 1), 2) == 0.76 and 0 < outside("gaussian", 2) < 1e-7
    assert round(read("spectrum_and_edges", "Sector")["Power beyond the ends"], 1) == 6.9
    assert [read("spectrum_and_edges", name)["Realisable"] for name in ("Too narrow", "Just fits")] == [
        "no",
        "yes",
    ]


def test_growth_measures_the_antenna():
    for kind in ("sinc", "sinc squared"):
        beam = s.Shape(kind, 2.0)
        assert np.log(abs(beam(301j) / beam(300j))) == approx(beam.extent, abs=0.01)


def test_moving_nulls():
    def beam(*nulls):
        found = read("moving_nulls", nulls=nulls)
        return found["Beamwidth ÷ (λ/L)"], found["Side-lobe level"]

    for nulls, width, lobe in (
        ((1, 2, 3), 0.886, -13.3),
        ((1.5, 2, 3), 1.1, -27.3),
        ((0.7, 1.8, 2.9), 0.68, -4.6),
    ):
        assert beam(*nulls) == (approx(width, abs=0.0051), approx(lobe, abs=0.05))
    field = s.from_nulls([1.5 * np.pi], 8).excitation(np.linspace(0, 1, 20)).real
    assert np.all(np.diff(field) < 0) and field[-1] > 0


def test_worked_example():
    assert round(0.886 * 0.03 / np.radians(3), 2) == 0.51
