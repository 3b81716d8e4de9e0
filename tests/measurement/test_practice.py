"""Planning, gain, simulation, the error budget, and the warnings."""

import re

import numpy as np
import pytest
from pytest import approx

from antcore import measurement as m
from antcore.units import BOLTZMANN
from tests.measurement.cases import (
    CUT,
    STEP,
    db,
    disc,
    disc_samples,
    disc_truth,
    error_db,
    grid,
    line,
    lobe_errors,
)

DISH, SIX = m.Disc(1.5, 0.03), np.radians(6)
LOBE = CUT[780 + abs(disc_truth(0, CUT[780:])).argmax()]


@pytest.mark.parametrize(("distance", "counts"), [(30, [3, 3, 7]), (40, [3, 3, 5]), (5, [17, 21, 25])])
def test_number_of_cuts(distance, counts):
    rules = "plateau", "15 dB", "full"
    assert [m.cut_count(STEP, distance=distance, wavelength=0.03, rule=rule) for rule in rules] == counts


def test_limits_of_range():
    assert m.shortest_range(1.5, 0.03) == approx(3.2, abs=0.05)
    assert m.shortest_range(1.5, 0.03, any_direction=True) == approx(21, abs=0.05)
    assert m.shortest_range(150, 1) == approx(466, abs=0.5)
    assert m.largest_antenna(75, 0.03) == approx(15.9, abs=0.05)


def test_plans():
    for distance, shape in ((30, (7, 19)), (5, (25, 37))):
        found = m.plan(1.5, distance=distance, wavelength=0.03, sector=SIX)
        assert (found.elevations.size, found.azimuths.size, found.warnings) == (*shape, ())
    assert m.plan(1.5, distance=30, wavelength=0.03, offset=0.3).elevations.mean() == approx(-0.01, rel=1e-4)
    assert m.largest_step(1, 0.02, depth=0.25, sector=np.pi / 6) == approx(0.02 / 1.35)
    for change, advice in (
        ({"distance": 2}, "3.24 m"),
        ({"step": 0.03}, "1.1° or less"),
        ({"probe": 0.2}, "under 0.06 m"),
        ({"distance": 10, "elevation_sector": 0.5}, "21.1 m"),
    ):
        assert advice in m.plan(1.5, **{"distance": 30, "wavelength": 0.03, **change}).warnings[0]


@pytest.mark.parametrize("seed", range(25))
def test_following_a_plan_gives_the_pattern_and_no_warning(seed):
    draw = np.random.default_rng(seed).uniform
    size = draw(15, 120)
    distance = np.exp(draw(np.log(1.6 * m.shortest_range(size, 1)), np.log(2 * size**2)))
    dish, setting = m.Disc(size, 1, draw(-20, -5)), {"distance": distance, "offset": draw(-0.3, 0.3) * size}
    found = m.plan(size, wavelength=1, elevation_sector=3 / size * (seed % 2), **setting)
    scan = m.simulate(dish, found.elevations, found.azimuths, **setting)
    result = m.analyse(scan, size=size, wavelength=1, **setting)
    assert result.warnings == ()
    assert (result.elevation is not None) == bool(seed % 2)
    for section in filter(None, (result.azimuth, result.elevation)):
        angles = section.angles()
        assert error_db(abs(section(angles)), abs(dish.pattern(np.sin(angles)))) < -35


def test_the_modal_disc_equals_the_direct_sum():
    samples, up, along = disc_samples(5, 25, 37)
    assert DISH.field(up[:, None], along, 5) == approx(samples, abs=1e-8)
    assert DISH.field(0.01, CUT) == approx(disc_truth(0.01, CUT), abs=1e-9)
    moved = [
        m.simulate(
            source, grid(5), grid(9), distance=8, offset=offset, errors=m.Errors(pointing=1e-3)
        ).samples
        for source, offset in ((DISH, 0.4), (disc(below=0.4), 0))
    ]
    assert moved[0] == approx(moved[1], abs=1e-8)


@pytest.mark.parametrize(
    ("size", "nearest", "furthest"), [(1, 1, 3), (6, 6, np.inf), (20, 20, 60), (20, 50, 51)]
)
def test_the_modal_disc_at_many_distances_at_once(size, nearest, furthest):
    dish, along = m.Disc(size, 1), np.linspace(0, 1.2, 9)
    distances = np.r_[nearest * np.linspace(1, 1.01, 8), furthest]
    one_by_one = [dish.field(0.1, angle, r) for angle, r in zip(along, distances, strict=True)]
    assert dish.field(0.1, along, distances) == approx(np.ravel(one_by_one), abs=1e-7 * size**2)


@pytest.mark.parametrize(("drop", "peak", "lobe"), [(0.5, -0.2, -0.6), (1, -0.4, -1.3)])
def test_the_beam_of_the_probe_acts_as_a_taper(drop, peak, lobe):
    seen = disc().seen_by_probe(0.75, drop)
    at_peak, at_lobe = lobe_errors(seen.field(0, CUT), disc_truth(0, CUT), 1)
    assert (at_peak, at_lobe - at_peak) == approx((peak, lobe), abs=0.05)
    field = m.far_field(
        seen.field(grid(7)[:, None], grid(19), 30), grid(7), grid(19), distance=30, wavelength=0.03
    )
    assert error_db(field(0, CUT), seen.field(0, CUT)) < -50


def test_gain():
    # A radiated power of 1 W is ∬|E|²/240π over the aperture, whose field radiates as (1/λ)∬E.
    scale = np.sqrt(240 * np.pi / DISH.power) / 0.03 / 30
    scan = disc_samples(30, 7, 19)
    fields = DISH.field(0, 0), m.far_field(*scan, distance=30, wavelength=0.03)(0, 0), scan[0][3, 9]
    gains = [m.absolute_gain(scale * field, distance=30, power=1) for field in fields]
    assert 10 * np.log10(gains) == approx([43.352, 43.349, 41.990], abs=5e-4)
    horn = np.sqrt(60 * 2 * 50) / 30  # 2 W into a gain of 50
    assert m.substitution_gain(scale * fields[1], horn, standard_gain=50, power_ratio=2) == approx(gains[1])
    assert m.eirp(3 * scale * fields[1], horn, standard_gain=50, standard_power=2) == approx(9 * gains[1])
    received = 5 * 2e4 * (0.03 / (4 * np.pi * 30)) ** 2  # Friis, before 40 dB of amplification
    found = m.gain_over_temperature(
        np.sqrt(2e4 * received),
        noise_power=1e4 * BOLTZMANN * 400 * 1e6,
        bandwidth=1e6,
        source_eirp=5,
        distance=30,
        wavelength=0.03,
    )
    assert found == approx(2e4 / 400)


def budget_db(distance, shape, errors):
    field = m.far_field(*disc_samples(distance, *shape), distance=distance, wavelength=0.03)
    found = m.error_budget(field, 0, [0, LOBE], errors)
    return {cause: 20 / np.log(10) * part[0] / abs(field(0, [0, LOBE])) for cause, part in found.items()}


@pytest.mark.parametrize(
    ("distance", "shape", "amplitude", "pointing", "rule"),
    [
        (5, (25, 37), [0.016, 0.25], [0.01, 0.5], 0.013),
        (30, (7, 19), [0.10, 0.75], [0.06, 1.0], 0.08),
        (100, (3, 15), [0.19, 0.37], [0.01, 0.6], 0.2),
    ],
)
def test_budget_of_the_reference_dish(distance, shape, amplitude, pointing, rule):
    found = budget_db(distance, shape, m.Errors(amplitude_db=0.2, pointing=np.radians(0.03)))
    assert found["amplitude"] == approx(amplitude, rel=0.04)  # the references are from trials
    assert found["pointing"] == approx(pointing, rel=0.08, abs=0.002)
    assert m.peak_error_db(0.2, size=1.5, distance=distance, wavelength=0.03) == approx(rule, abs=5e-4)


def test_budget_of_phase_and_range_and_the_rule_for_lobes():
    assert budget_db(100, (3, 15), m.Errors(phase=np.radians(1.3)))["phase"][1] == approx(0.17, abs=0.005)
    assert 0.04 <= budget_db(30, (7, 19), m.Errors(distance=1.2))["range"][1] <= 0.05
    rules = [m.sidelobe_error_db(0.2, -27.05, size=1.5, distance=r, wavelength=0.03) for r in (5, 30, 100)]
    assert rules == approx([0.3, 1.8, 0.6], abs=0.05)  # the first two lie within D²/2λ
    neighbour = abs(m.weights(0, [0, STEP], STEP, distance=30, wavelength=0.03).prod())
    assert 0.2 * np.hypot(1, neighbour * 10 ** (27.05 / 20)) == approx(1.4, abs=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(
    "cause", [{"amplitude_db": 0.1}, {"phase": 0.01}, {"pointing": 2e-4}, {"noise": 2e-3}]
)
def test_budget_against_trials(cause):
    errors, targets, generator = m.Errors(**cause), [0.004, LOBE], np.random.default_rng(2)

    def recovered(errors):
        scan = m.simulate(DISH, grid(7), grid(19), distance=30, errors=errors, seed=generator)
        return m.far_field(*vars(scan).values(), distance=30, wavelength=0.03)

    budget = m.error_budget(recovered(None), 0, targets, errors)
    del budget["truncation"]
    trials = [abs(recovered(errors)(0, targets)) for _ in range(500)]
    assert m.deviation(budget)[0] == approx(np.std(trials, axis=0), rel=0.1)


@pytest.mark.parametrize("cuts", [3, 5, 7])
def test_the_estimate_of_truncation_has_the_right_size(cuts):
    field = m.far_field(*disc_samples(30, cuts, 19), distance=30, wavelength=0.03)
    actual = abs(field(0, CUT) - disc_truth(0, CUT)).max()
    assert 0.3 < m.error_budget(field, 0, CUT, m.Errors())["truncation"].max() / actual < 4


def analysed(up, along, distance=30, source=DISH, conjugate=False, **options):
    samples = source.field(up[:, None], along, distance)
    scan = m.Scan(samples.conj() if conjugate else samples, up, along)
    return m.analyse(scan, **{"distance": distance, "wavelength": 0.03, "size": 1.5, **options})


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ((grid(7), grid(19, np.radians(1.3))), "azimuth step of 1.3°.*1.1° or less"),
        ((grid(5), grid(19)), "too few cuts.*7 cuts, 1.1° apart"),
        ((grid(1), grid(19)), "too few cuts.*7 cuts"),
        ((grid(7, centre=STEP), grid(19)), "one side.*elevation 0°"),
        ((grid(7), grid(7)), "too short.*Sweep"),
        ((grid(51), grid(61), 2.5), "range is too short.*3.24 m"),
        ((grid(7), grid(19), 30, DISH, True), "opposite sign"),
        ((grid(9), grid(19), 30, disc(below=0.3)), "roughly 0.[34] m below the pivot"),
        ((grid(19), grid(27), 10, disc(below=-0.25)), "roughly 0.[23] m above the pivot"),
        ((grid(11, centre=0.41), grid(21, centre=0.45), 30, disc(0.4, 0.4)), "off both axes"),
    ],
)
def test_each_fault_gets_its_own_advice(arguments, advice):
    (warning,) = analysed(*arguments).warnings
    assert re.search(advice, warning)


def test_parameters_of_a_squinted_beam():
    result = analysed(grid(15), grid(27), source=disc(0.005, 0.04))
    assert result.warnings == ()
    assert result.direction == approx((0.005, 0.04), abs=3e-5)
    assert db(result.peak / 0.961596) == approx(0, abs=0.01)
    for section in (result.azimuth, result.elevation):
        assert section.parameters.sidelobe_db == approx(-27.05, abs=0.4)
        assert abs(section(section.parameters.half_power)) == approx(result.peak / np.sqrt(2), rel=1e-4)


def test_oversampled_scans_and_single_cuts():
    fine = analysed(grid(29, np.radians(0.25)), grid(81, np.radians(0.25)))
    assert fine.warnings == ()
    assert error_db(fine.azimuth(CUT), disc_truth(0, CUT)) < -46
    single = analysed(grid(1), grid(33), 200, line(), wavelength=1, size=2, width=50)
    assert (single.warnings, single.elevation) == ((), None)
    assert single.azimuth.parameters.sidelobe_db == approx(-13.26, abs=0.1)
    with pytest.raises(ValueError, match="Only the elevation 0"):
        single.field(0.1, 0)
