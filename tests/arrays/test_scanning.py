import numpy as np
import pytest

from antcore import arrays
from antcore.arrays import Array, Butler, line
from antcore.units import SPEED_OF_LIGHT, field_db, power_db
from tests.support import printed

THETA = np.linspace(-np.pi / 2, np.pi / 2, 61)


def staircase(count, spacing, steering, bits):
    lags = 2 * np.pi * spacing * np.sin(steering) * np.arange(count)
    return Array(line(count, spacing), np.exp(-1j * arrays.quantised(lags, bits)))


@pytest.mark.parametrize(
    ("scan", "lattice", "expected"),
    [
        (30, "line", "0.6667"),
        (45, "line", "0.5858"),
        (60, "rectangular", "0.5359"),
        (60, "triangular", "0.6188"),
    ],
)
def test_largest_spacing_puts_a_lobe_on_the_horizon(scan, lattice, expected):
    spacing = arrays.largest_spacing(np.radians(scan), lattice=lattice)
    assert spacing == printed(expected)
    sine = np.sin(np.radians(scan))
    beam = (0, sine) if lattice == "triangular" else (sine, 0)
    assert np.hypot(*arrays.grating_lobes(spacing, beam=beam, lattice=lattice).T) == pytest.approx([1])


def test_a_margin_for_the_skirt_puts_a_null_on_the_horizon():
    array = Array(line(12, arrays.largest_spacing(0.7, count=12))).steered(0.7)
    assert abs(array.pattern(-np.pi / 2)) < 1e-12


def test_grating_lobe_and_squint():
    assert np.degrees(np.arcsin(arrays.grating_lobes(0.8, beam=(0.5, 0))[0, 0])) == printed("-48.59")
    assert np.degrees(arrays.squinted(np.pi / 6, 1.05)) == printed("28.437")
    weights = Array(line(20)).steered(np.pi / 6).weights
    assert np.degrees(Array(line(20, 0.525), weights).cut().direction) == printed("28.437")
    assert arrays.squinted(1.4, 0.9) is None


def test_subarrays_agree_with_the_sum_over_elements():
    weights = np.repeat(Array(line(5, 2.4)).steered(0.15).weights, 4)
    expected = Array(line(20, 0.6), weights).pattern(THETA) / 20
    assert arrays.subarray_factor(5, 4, 0.6, 0.15, THETA) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(("bits", "loss"), [(1, "3.922"), (2, "0.912"), (3, "0.224"), (4, "0.056")])
def test_quantisation_loss(bits, loss):
    assert -power_db(arrays.quantisation_efficiency(bits)) == printed(loss)
    assert -field_db(staircase(4000, 0.5, 0.3, bits).pattern(0.3) / 4000) == pytest.approx(
        float(loss), abs=0.01
    )
    phases = np.linspace(0, 2 * np.pi, 10_001)
    error = np.std(arrays.quantised(phases, bits) - phases)
    assert error == pytest.approx(arrays.phase_step(bits) / np.sqrt(12), rel=1e-3)


@pytest.mark.parametrize("spacing", [0.3, 0.5, 1.3])
@pytest.mark.parametrize(("bits", "level"), [(2, "-9.54"), (3, "-16.90"), (4, "-23.52")])
def test_parasitic_beams_are_in_the_pattern(bits, level, spacing):
    angles, fields = arrays.quantisation_lobes(bits, 0.0213, spacing)
    assert field_db(fields[0]) == printed(level)
    array = staircase(20_000, spacing, 0.0213, bits)
    assert abs(array.pattern(angles) / array.pattern(0.0213)) == pytest.approx(fields, abs=2e-3)


def test_a_finite_line_and_one_whose_phases_are_exact():
    steering = np.radians(10)
    assert -field_db(staircase(64, 0.5, steering, 3).pattern(steering) / 64) == printed("0.2196")
    assert abs(staircase(64, 0.5, np.pi / 6, 2).pattern(np.pi / 6)) == pytest.approx(64)
    assert arrays.quantisation_lobes(2, np.pi / 6, 0.5)[0].size == 0


@pytest.mark.parametrize(("gigahertz", "expected"), [(9, "-13.905"), (10, "-4.459"), (11, "2.628")])
def test_alternating_slots(gigahertz, expected):
    wavelength = SPEED_OF_LIGHT / gigahertz / 1e6
    guided = arrays.guide_wavelength(wavelength, 22.86)
    assert gigahertz != 10 or guided == printed("39.707")
    assert np.degrees(arrays.series_fed_beam(wavelength, guided, 18, order=0.5)) == printed(expected)
    slots = Array(line(30, 18 / wavelength), (-np.exp(-2j * np.pi * 18 / guided)) ** np.arange(30))
    assert np.degrees(slots.cut().direction) == printed(expected)


def test_like_slots_and_a_serpentine():
    assert np.degrees(arrays.series_fed_beam(1, 1.4, 0.5)) == printed("45.58")
    beam = arrays.series_fed_beam(1, 1.4, 0.5, path=7.2, order=5)
    assert Array(line(9)).lagged(2 * np.pi * 7.2 / 1.4).cut().direction == pytest.approx(beam)
    assert arrays.series_fed_beam(1, 1.4, 0.5, path=7.2, order=4) is None


def test_reflections_of_slots_add_at_half_a_guide_wavelength():
    assert arrays.slotted_guide_reflection(20, 0.1, 0.5, shorted=False) == pytest.approx((1 - 3) / (1 + 3))
    assert abs(arrays.slotted_guide_reflection(20, 0.1, 0.4, shorted=False)) < 0.06
    assert abs(arrays.slotted_guide_reflection(20, 0.05, 0.5, shorted=True)) < 1e-12
    assert abs(arrays.slotted_guide_reflection(20, 0.05, 0.52, shorted=True)) > 0.3


def test_two_dipoles():
    found = arrays.scan_impedance(Array(line(2)), [0, np.pi / 2])
    assert found.view(float).tolist() == [printed(x) for x in ("60.60", "12.62", "85.66", "72.47")]


@pytest.mark.parametrize(
    ("positions", "area"),
    [(arrays.rectangular(31, 31, 0.55), 0.55**2), (arrays.triangular(31, 31, 0.6), 0.36 * 0.75**0.5)],
)
def test_a_large_array_has_the_resistance_of_its_plane_wave(positions, area):
    array, theta = (
        Array(positions, arrays.tapered(positions, arrays.cosine_taper(power=2))),
        np.array([0, 0.5]),
    )
    sheet = 60 * np.pi / np.pi**2 / area  # Z₀h²/2A, for the effective length h = λ/π
    assert arrays.scan_impedance(array, theta).real == pytest.approx(sheet / np.cos(theta), rel=0.01)
    across = sheet * np.cos(np.pi / 2 * np.sin(theta)) ** 2 / np.cos(theta) ** 3
    assert arrays.scan_impedance(array, theta, np.pi / 2).real == pytest.approx(across, rel=0.01)


def test_the_match_fails_where_a_grating_lobe_is_born():
    array, theta = Array(arrays.rectangular(41, 41, 0.7)), np.radians(np.arange(45.0))
    reflection = arrays.scan_reflection(array, theta)
    assert reflection[0] < 1e-9 and reflection.max() > 0.7
    assert theta[np.argmax(reflection)] == pytest.approx(np.arcsin(1 / 0.7 - 1), abs=0.05)


def test_current_sheet_and_embedded_gain():
    assert arrays.sheet_reflection(np.pi / 3) == pytest.approx(1 / 3)
    assert arrays.embedded_gain(0.25, np.pi / 3, 1 / 3) == pytest.approx(np.pi / 2 * 8 / 9)
    panel = Array(arrays.rectangular(40, 40), element=arrays.cosine_element()).steered(0.7)
    assert panel.directivity() / 1600 == pytest.approx(arrays.embedded_gain(0.25, 0.7), rel=0.02)


def test_butler_matrix():
    network = Butler(8)
    beams = network.directions()
    assert np.degrees(beams[4:]).tolist() == [printed(x) for x in ("7.181", "22.024", "38.682", "61.045")]
    assert beams[:4] == pytest.approx(-beams[:3:-1])
    assert field_db(network.crossover) == printed("-3.867")
    assert network.matrix @ network.matrix.conj().T == pytest.approx(np.eye(8))
    assert network.patterns(beams) == pytest.approx(np.eye(8))
    summed = [abs(Array(line(8, 0.6), row).pattern(THETA)) / np.sqrt(8) for row in network.matrix]
    assert abs(network.patterns(THETA, 0.6)) == pytest.approx(np.array(summed))
    assert len(network.directions(0.25)) == 4


def test_mills_cross_multiplies_its_arms():
    x, y = (Array(line(9)[:, axes]).pattern(THETA, 0.4) for axes in ([0, 1, 2], [1, 0, 2]))
    assert arrays.mills_cross(9, 0.5, THETA, 0.4) == pytest.approx(
        (abs(x + y) ** 2 - abs(x - y) ** 2) / 4 / 81
    )


def test_van_atta_swaps_what_it_receives():
    received = np.exp(2j * np.pi * line(8) @ arrays.direction(0.5))
    assert arrays.van_atta(8, 0.5, 0.5, THETA) == pytest.approx(
        Array(line(8), received[::-1]).pattern(THETA) / 8
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Butler(6), "power of two"),
        (lambda: arrays.quantised(1, 0), "bits is 0"),
        (lambda: arrays.guide_wavelength(50, 22.86), "below 45.72"),
        (lambda: arrays.largest_spacing(60), "scan is 60"),
        (lambda: arrays.largest_spacing(1, lattice="round"), "triangular"),
        (lambda: arrays.scan_impedance(Array(arrays.rectangular(3, 3, 0.4)), 0), "overlap"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()
