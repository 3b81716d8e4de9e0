import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antcore.files.cuts import make_cut
from antcore.files.spheres import Samples
from antcore.units import field_db

CIRCLE = np.arange(360.0)


def off(angle, centre):
    return (angle - centre + 180) % 360 - 180


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(
    centre=st.floats(0, 360),
    width=st.floats(10, 90),
    start=st.sampled_from([0, -180, -90]),
    offset=st.floats(-80, 40),
    seed=st.integers(0, 9),
)
def test_a_beam_is_found_wherever_it_points_and_in_any_order(centre, width, start, offset, seed):
    angle = np.random.default_rng(seed).permutation(np.arange(361.0) + start)
    beam, back = -12 * (off(angle, centre) / width) ** 2, -20 - 0.02 * off(angle, centre + 180) ** 2
    found = make_cut("", angle, np.maximum(beam, back) + offset).parameters(drop_db=3)
    assert off(found.direction_deg, centre) == pytest.approx(0, abs=0.51)
    assert found.beamwidth_deg == pytest.approx(width, abs=0.07)
    assert (found.sidelobe_db, found.front_to_back_db) == pytest.approx((-20, 20), abs=0.05)


def test_a_flat_pattern_has_no_beam():
    found = make_cut("", CIRCLE, np.full(360, 2.15)).parameters()
    assert (found.direction_deg, found.beamwidth_deg, found.sidelobe_db) == (None, None, None)
    assert "same in every direction" in found.reasons["beamwidth_deg"]
    rippled = make_cut("", CIRCLE, np.cos(np.radians(4 * CIRCLE))).parameters()
    assert (rippled.beamwidth_deg, rippled.sidelobe_db) == (None, None)


def test_data_that_end_at_the_peak_give_one_edge():
    theta = np.arange(91.0)
    found = make_cut("", theta, field_db(np.sin(np.radians(theta)))).parameters()
    assert (found.direction_deg, found.beamwidth_deg, found.front_to_back_db) == (90, None, None)
    assert found.half_power_deg == (pytest.approx(45), None)


def test_noise_on_the_beam_is_not_a_side_lobe():
    theta = np.linspace(-90, 90, 1801)
    level = field_db(np.sinc(4 * np.sin(np.radians(theta)))) + np.random.default_rng(0).normal(0, 0.15, 1801)
    assert make_cut("", theta, level).parameters().sidelobe_db == pytest.approx(-13.26, abs=0.5)


def test_a_twin_beam_is_a_side_lobe_and_is_pointed_out():
    found = make_cut("", CIRCLE, field_db(np.cos(np.radians(CIRCLE)))).parameters()
    assert (found.direction_deg, found.beamwidth_deg, found.sidelobe_db) == pytest.approx((0, 90, 0))
    assert "second lobe" in found.notes[0]


def test_repeats_and_gaps_are_reported():
    assert "averaged" in make_cut("", [0, 90, 180, 270, 360], [0, -9, -20, -9, -1]).notes[0]
    angle = np.delete(np.arange(-90.0, 91), range(100, 130))
    assert "gap of 31°" in make_cut("", angle, -abs(angle)).notes[0]


@pytest.mark.parametrize(
    ("theta", "phi", "axis"),
    [
        (np.arange(0, 181, 3), np.arange(0, 361, 5), "θ"),
        (np.arange(-180, 181, 3), np.arange(0, 180, 5), "θ"),
        (np.arange(-90, 91, 3), np.arange(-180, 180, 5), "elevation"),
    ],
)
@pytest.mark.parametrize("aim", [(0, 0, 1), (0.6, 0.8, 0)])
def test_directivity_on_any_grid(theta, phi, axis, aim):
    theta, phi = (grid.ravel().astype(float) for grid in np.meshgrid(theta, phi))
    t, p = np.radians([90 - theta if axis == "elevation" else theta, phi])
    cosine = np.dot(aim, [np.sin(t) * np.cos(p), np.sin(t) * np.sin(p), np.cos(t)])
    sphere = Samples("", field_db((1 + cosine) ** 5), theta, phi, axis).sphere()
    assert sphere.directivity == pytest.approx(11, rel=5e-3)


def test_part_of_a_sphere_has_no_directivity():
    theta, phi = (grid.ravel() for grid in np.meshgrid(np.arange(0.0, 91, 5), np.arange(0.0, 360, 5)))
    assert Samples("", -theta, theta, phi, "θ").sphere() is None
