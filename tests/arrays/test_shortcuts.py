"""Each quick route through the array code, against the plain sum."""

import numpy as np
import pytest
from pytest import approx

from antcore import arrays
from antcore.arrays import Array
from antcore.arrays.factor import direct_sum, grid_factor

PLACES = arrays.sunflower(150, 0.7)
WEIGHTS = np.random.default_rng(0).standard_normal(300).view(complex)
SCALE = np.abs(WEIGHTS).sum()


@pytest.mark.parametrize("exponent", [0, 0.5, 1, 3, 7.5])
def test_cosine_elements_in_closed_form_agree_with_quadrature(exponent):
    element, places = arrays.cosine_element(exponent), arrays.triangular(6, 5, 0.7)
    closed, summed = (Array(places, WEIGHTS[:30], element=e) for e in (element, lambda r: element(r)))
    assert closed.directivity(0.3, 1) == approx(summed.directivity(0.3, 1), rel=1e-7)
    assert closed.parameters().sidelobe_db == approx(summed.parameters().sidelobe_db, abs=1e-4)


@pytest.mark.parametrize("count", [60, 150])
def test_a_grid_by_matrices_and_by_transform(count):
    points, weights = PLACES.T[:2, :count], WEIGHTS[:count]
    u, v = np.meshgrid(0.01 * np.arange(-20, 21), 0.03 * np.arange(-15, 16), indexing="ij")
    exact = direct_sum(points, weights, np.array([u.ravel(), v.ravel()]))
    assert grid_factor(points, weights, [0.01, 0.03], u.shape).ravel() == approx(exact, abs=1e-9 * SCALE)


@pytest.mark.parametrize(("phi", "tolerance"), [(0.7, 1e-11), (np.linspace(0, 9, 2000), 1e-6)])
def test_a_cut_and_a_loose_tolerance(phi, tolerance):
    directions = arrays.direction(np.linspace(-1.5, 1.2, 2000), phi)
    found = arrays.array_factor(PLACES, WEIGHTS, directions, tolerance=tolerance)
    assert found == approx(direct_sum(PLACES.T, WEIGHTS, directions.T), abs=10 * tolerance * SCALE)


def test_a_fan_beam_has_only_one_width():
    found = Array(arrays.line(10)).parameters()
    assert np.degrees(found.beamwidth) == approx(10.209, abs=5e-4) and found.cross_beamwidth is None
