import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from antcore import arrays, patterns
from antcore.arrays import Array, cosine_element, dipole_element, line, rectangular, uniform_directivity
from tests.support import printed


def test_broadside_line():
    cut = Array(line(10)).cut()
    assert np.degrees(cut.beamwidth) == printed("10.209")
    assert np.degrees(np.ptp(cut.nulls)) == printed("23.07")
    assert cut.sidelobe_db == printed("-12.966")
    for spacing, expected in [(0.25, "5.1660"), (0.5, "10.000000"), (0.7, "13.6858")]:
        assert Array(line(10, spacing)).directivity() == printed(expected)
    best = minimize_scalar(lambda d: -uniform_directivity(10, d), bounds=(0.85, 0.97))
    assert (best.x, -best.fun) == (printed("0.921"), printed("16.715"))


@pytest.mark.parametrize(("steering", "width"), [(0, "14.672"), (30, "17.021")])
def test_steered_line(steering, width):
    found = Array(line(7)).steered(np.radians(steering)).parameters()
    assert np.degrees([found.theta, found.beamwidth]).tolist() == [pytest.approx(steering), printed(width)]
    assert found.directivity == pytest.approx(7)


@pytest.mark.parametrize(
    ("excess", "directivity", "width", "level"),
    [
        (0, "14.000", "58.34", "-13.11"),
        (2.94, "25.194", "33.86", "-9.74"),
        (np.pi, "24.988", "32.56", "-9.21"),
    ],
)
def test_end_fire(excess, directivity, width, level):
    lag = arrays.hansen_woodyard(14, 0.25, excess=excess)
    array = Array(line(14, 0.25)).lagged(lag)
    assert uniform_directivity(14, 0.25, lag) == printed(directivity)
    assert array.directivity() == printed(directivity)
    for found in (array.cut(), array.parameters()):
        assert (np.degrees(found.beamwidth), found.sidelobe_db) == (printed(width), printed(level))


@pytest.mark.parametrize(
    ("excess", "ratio", "nulls", "width"),
    [(2.94, "1.803", "118.3", "63.0"), (np.pi, "1.791", "114.6", "60.6")],
)
def test_long_hansen_woodyard_line(excess, ratio, nulls, width):
    array = Array(line(400, 0.25)).lagged(arrays.hansen_woodyard(400, 0.25, excess=excess))
    cut = array.cut()
    assert array.directivity() / 400 == printed(ratio)
    assert 10 * np.degrees(np.ptp(cut.nulls)) == printed(nulls)
    assert np.ptp(cut.nulls) == pytest.approx(2 * np.arccos(1 - (1 - excess / (2 * np.pi)) / 100))
    assert 10 * np.degrees(cut.beamwidth) == printed(width)


def test_square_lattices():
    assert Array(rectangular(8, 8)).directivity() == printed("94.120")
    assert Array(rectangular(8, 8), element=cosine_element(0)).directivity() / 2 == printed("94.120")
    array = Array(rectangular(16, 16))
    assert array.directivity() == printed("387.83")
    assert array.cut(np.pi / 4).sidelobe_db == printed("-26.29")
    assert array.parameters().sidelobe_db == pytest.approx(Array(line(16)).cut().sidelobe_db, abs=1e-3)


def test_cosine_density_taper():
    positions = arrays.density_tapered(20, 10, arrays.cosine_taper())
    array = Array(positions)
    assert (positions[10, 0], positions[0, 0]) == (printed("0.1593"), printed("-4.0462"))
    assert (array.cut().sidelobe_db, array.directivity()) == (printed("-19.06"), printed("15.738"))
    field = np.abs(array.pattern(np.linspace(array.cut().nulls[1], 0.5, 2001))) / 20
    assert 20 * np.log10(field[np.argmax(np.diff(field) < 0)]) == printed("-22.77")


def test_closed_form_and_phasors_agree_with_the_sum():
    theta = np.linspace(-np.pi / 2, np.pi / 2, 181)
    chi = 2 * np.pi * 2.0 * np.sin(theta)
    assert Array(line(6, 2.0)).pattern(theta) == pytest.approx(arrays.uniform_factor(6, chi), abs=1e-12)
    assert abs(arrays.phasor_chain(6, 0.7)[-1]) == pytest.approx(np.sin(2.1) / np.sin(0.35))


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        (arrays.isotropic, 1),
        (cosine_element(0.5), 4),
        (cosine_element(3), 14),
        (dipole_element("z"), 1.64092),
    ],
)
def test_a_single_element(element, expected):
    found = Array(line(1), element=element).parameters()
    assert found.directivity == pytest.approx(expected, abs=1e-5)
    assert found.sidelobe_db is None


@pytest.mark.parametrize("element", [arrays.isotropic, cosine_element(1), dipole_element("x")])
@pytest.mark.parametrize(
    "positions",
    [
        line(9, 0.4)[:, [1, 0, 2]],
        arrays.ring(12),
        arrays.triangular(5, 4, 0.7),
        np.random.default_rng(3).uniform(-1, 1, (20, 3)),
    ],
)
def test_directivity_agrees_with_integration_over_the_sphere(positions, element):
    array = Array(positions, element=element).steered(0.6, 2).with_errors(amplitude_db=1, phase=0.2, seed=1)
    expected = patterns.directivity(lambda *angles: abs(array.pattern(*angles)) ** 2, resolution=0.2)
    assert array.directivity() == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_side_lobe_agrees_with_a_fine_map(seed):
    from scipy.ndimage import maximum_filter

    kept = arrays.thinned(rectangular(12, 9), 0.6, seed=seed)
    array = Array(kept, element=cosine_element()).steered(0.2 * seed, seed)
    u, field = array.uv_map(401)
    assert field[260, 280] == pytest.approx(abs(array.pattern(np.arcsin(0.5), np.arctan2(u[260], u[280]))))
    field = np.nan_to_num(field)
    crests = np.sort(field[field == maximum_filter(field, 5)])
    assert array.parameters().sidelobe_db == pytest.approx(20 * np.log10(crests[-2] / crests[-1]), abs=0.03)


@pytest.mark.parametrize("lattice", ["line", "rectangular", "triangular"])
def test_grating_lobes_are_full_beams_but_not_the_beam(lattice):
    positions = line(8, 1.6) if lattice == "line" else getattr(arrays, lattice)(6, 6, 1.6)
    array = Array(positions).steered(np.arcsin(0.3))
    u, v = arrays.grating_lobes(1.6, beam=(0.3, 0), lattice=lattice).T
    assert len(u) >= 3
    assert abs(array.pattern(np.arcsin(np.hypot(u, v)), np.arctan2(v, u))) == pytest.approx(len(positions))
    found = array.parameters()
    assert (np.sin(found.theta), found.sidelobe_db) == pytest.approx((0.3, 0), abs=2e-3)


def test_parameters_that_do_not_exist():
    found = Array(line(9), arrays.binomial(9)).parameters()
    assert found.sidelobe_db is None and found.cross_beamwidth is None
    assert set(found.reasons) == {"sidelobe_db", "cross_beamwidth"}
    assert Array(line(5, 1e-3), [1, -4, 6, -4, 1]).directivity() is None


def test_thinning_keeps_the_width_and_leaves_a_directivity_near_the_count():
    kept = arrays.thinned(line(400), 0.5, seed=0)
    assert Array(kept).directivity() == pytest.approx(len(kept))
    assert Array(kept).cut().beamwidth == pytest.approx(Array(line(400)).cut().beamwidth, rel=0.1)


def test_mean_power_agrees_with_trials():
    array, theta = Array(line(16), arrays.taylor(16, -35)), np.array([0, 0.1, 0.5])
    errors = {"amplitude_db": 1.5, "phase": 0.3, "failed": 0.25}
    trials = [array.with_errors(**errors, seed=seed) for seed in range(1500)]
    assert {np.count_nonzero(trial.weights) for trial in trials} == {12}
    mean = np.mean([abs(trial.pattern(theta)) ** 2 for trial in trials], axis=0)
    assert array.mean_power(theta, **errors) == pytest.approx(mean, rel=0.06)
    with pytest.raises(ValueError, match="at least one element"):
        array.with_errors(failed=1, seed=0)
