"""The numbers in the prose of lecture 8."""

from functools import partial

import numpy as np
from pytest import approx
from scipy.integrate import quad

from antcore import synthesis as s
from tests.lectures import readouts

read = partial(readouts.read, "08_exact_synthesis")


def test_main_lobe():
    assert round(quad(lambda x: np.sinc(x) ** 2, -1, 1)[0], 2) == 0.9
    assert s.partial_spectrum(s.pencil(), np.pi, 1.1).real > 0.25


def test_shoulders():
    def lobe(height):
        samples = [0, 0, 0, height, 1, 1, 1, 1, 1, height, 0, 0, 0]
        return read("drag_the_samples", samples=samples)["Highest lobe outside the beam"]

    assert (round(lobe(0), 1), round(lobe(0.5)), round(lobe(0.4))) == (-15.5, -30, -42)
    dark, best = (s.from_samples([height, 1, 1, 1, 1, 1, height], 6) for height in (0.5, 0.4))
    assert dark.excitation(1) == approx(0) and abs(dark.pattern(20.5 * np.pi)) < abs(
        best.pattern(20.5 * np.pi)
    )


def test_alternating_samples_move_the_excitation_to_the_ends():
    flat, alternating = s.from_samples([1] * 5, 6), s.from_samples([1, -1, 1, -1, 1], 6)
    y = np.linspace(0, 1, 11)
    assert alternating.excitation(y) == approx(flat.excitation(y - 1))
    assert np.count_nonzero(np.diff(np.sign(alternating.pattern(np.linspace(-9, 9, 200)).real))) == 4


def test_sampling():
    errors = [read("sampling", step=step)["Largest error of the pattern"] for step in (0.5, 1, 1.5)]
    assert errors[:2] == [0, 0] and errors[2] > 0.01


def test_a_shoulder_calms_the_cosecant():
    n = np.arange(1.5, 6)

    def ripple(shoulder):
        design = s.from_samples([*[0] * 6, shoulder, *(1 / np.arange(1, 7))], 10)
        return abs(20 * np.log10(abs(design.pattern(np.pi * n)) * n)).max()

    assert round(ripple(0)) == 3 and ripple(0.5) / ripple(0) == approx(0.5, abs=0.05)
