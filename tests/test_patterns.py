import numpy as np
import pytest

from antcore.patterns import cut_parameters, directivity


def circle(power):
    return cut_parameters(power, 0, 2 * np.pi, resolution=0.1, periodic=True)


@pytest.mark.parametrize("direction", [0, 0.01, 3, 6.28])
def test_a_lobe_across_the_seam_of_a_circle_keeps_its_width(direction):
    cut = circle(lambda a: np.cos((a - direction) / 2) ** 16)
    assert cut.direction == pytest.approx(direction, abs=1e-7)
    assert cut.beamwidth == pytest.approx(4 * np.arccos(0.5 ** (1 / 16)))
    assert cut.sidelobe_db is None


def test_a_back_lobe_is_a_side_lobe():
    cut = circle(lambda a: (0.25 + 0.75 * np.cos(a)) ** 2)
    assert cut.sidelobe_db == pytest.approx(10 * np.log10(0.25))
    assert cut.sidelobe_direction == pytest.approx(np.pi)
    assert cut.nulls == pytest.approx((-np.arccos(-1 / 3), np.arccos(-1 / 3)))


def test_a_flat_pattern_has_no_parameters_and_says_why():
    cut = circle(np.ones_like)
    assert (cut.flat, cut.beamwidth, cut.sidelobe_db) == (True, None, None)
    assert "same in every direction" in cut.reasons["beamwidth"]


def test_ripple_above_half_power_belongs_to_the_main_lobe():
    cut = circle(lambda a: 1 + 0.2 * np.cos(5 * a))
    assert (cut.flat, cut.beamwidth, cut.sidelobe_db) == (False, None, None)


def test_a_beam_cut_off_by_the_end_has_a_width_only_if_mirrored():
    cut = cut_parameters(lambda a: np.cos(a) ** 2, 0, 1.5, resolution=1)
    assert cut.beamwidth is None
    assert "one side" in cut.reasons["beamwidth"]
    mirrored = cut_parameters(lambda a: np.cos(a) ** 2, 0, 1.5, resolution=1, mirrored=True)
    assert mirrored.beamwidth == pytest.approx(np.pi / 2)


def test_an_equal_ripple_is_measured_exactly():
    def power(a):
        return np.polynomial.Chebyshev.basis(200)(np.cosh(np.arccosh(100) / 200) * np.cos(a)) ** 2

    assert cut_parameters(power, -1.5, 1.5, resolution=np.pi / 200).sidelobe_db == pytest.approx(
        -40, abs=1e-7
    )


@pytest.mark.parametrize("n", [0, 2, 50])
def test_directivity_of_a_power_of_the_cosine(n):
    found = directivity(lambda theta, phi: np.cos(theta) ** n, resolution=0.2, half_space=True)
    assert found == pytest.approx(2 * (n + 1))


def test_directivity_does_not_depend_on_where_the_beam_points():
    def power(theta, phi):
        return (1 + np.cos(theta) * np.cos(1) + np.sin(theta) * np.sin(1) * np.cos(phi - 2)) ** 20

    assert directivity(power, resolution=0.3) == pytest.approx(21)


def test_bad_patterns_are_refused():
    with pytest.raises(ValueError, match=r"abs\(field\)"):
        circle(lambda a: np.exp(1j * a))
    with pytest.raises(ValueError, match="above its start"):
        cut_parameters(np.cos, 1, 0, resolution=1)
    with pytest.raises(ValueError, match="radiated power"):
        directivity(lambda theta, phi: 0 * theta, resolution=1)
