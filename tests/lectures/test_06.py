"""The numbers in the prose of lecture 6."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import LineSource, tapers
from tests.lectures.readouts import read

defocused = partial(read, "06_phase_and_tapers", "defocused")


def test_small_errors():
    peak, null = abs(tapers.quadratic_phase(0.02).pattern([0, np.pi])) ** 2
    assert (1 - peak, null) == approx((4 * 0.02**2 / 45, (0.04 / np.pi**2) ** 2), rel=1e-3)
    assert (defocused("π/8")["On the axis"], defocused("π/8")["At the point"]) == approx(
        (-0.06, -22), rel=0.01
    )
    assert defocused("A perfect null")["At the point"] == "—"


def test_large_errors():
    assert [defocused(name)["On the axis"] for name in ("π/2", "π", "2π")] == approx(
        [-1, -4, -10.5], abs=0.05
    )
    assert defocused("π", taper="Cosine")["On the axis"] == approx(-1.7, abs=0.05)
    before, after = (LineSource(40, tapers.quadratic_phase(n * np.pi)).parameters() for n in (1.15, 1.2))
    assert before.direction == 0 < after.direction


def test_a_taper_is_a_shorter_line():
    uniform, smooth = (LineSource(100, tapers.parabolic(m)).parameters() for m in (0, 2))
    assert uniform.beamwidth / smooth.beamwidth == approx(0.64, abs=0.005)
    assert smooth.directivity / uniform.directivity == approx(0.70, abs=0.005)


def test_the_singular_taper_falls_ever_further_behind():
    shares = [
        LineSource(size, tapers.parabolic(-0.5)).parameters().directivity / (2 * size)
        for size in (10, 100, 1000)
    ]
    assert 1 > shares[0] > shares[1] > shares[2]


def test_a_pedestal():
    plain, raised = (tapers.parabolic(2, pedestal=p) for p in (0, 0.15))
    before, after = (LineSource(100, taper).parameters() for taper in (plain, raised))
    assert [before.sidelobe_db, after.sidelobe_db] == approx([-27.7, -32.7], abs=0.05)
    assert after.beamwidth < before.beamwidth
    assert raised.efficiency > plain.efficiency
    lobe = 100 * np.pi * np.sin(before.sidelobe_direction)
    assert plain.pattern(lobe) * tapers.UNIFORM.pattern(lobe) < 0
    tested = LineSource(100, tapers.quadratic_phase(np.pi / 8, raised))
    assert tested.parameters().nulls[1] > abs(after.sidelobe_direction)  # the first lobe is now a shoulder
    assert tested.power(after.sidelobe_direction) > LineSource(100, raised).power(after.sidelobe_direction)
