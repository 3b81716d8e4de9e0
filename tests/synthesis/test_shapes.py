"""Closed forms against the numerical Fourier integral and plain quadrature."""

import numpy as np
import pytest
from pytest import approx
from scipy.special import sici

from antcore import synthesis as s
from antcore.quadrature import oscillatory
from antcore.synthesis.shapes import FORMS


@pytest.mark.slow
@pytest.mark.parametrize("kind", FORMS)
def test_closed_forms_agree_with_the_fourier_integral(kind):
    shape, y = s.Shape(kind, 2.0, 1.3), np.array([-1.7, -0.6, 0.3, 1.2])
    check = s.realisability(shape)
    assert shape(shape.breaks[0] + 1e-12) ** 2 == approx(1 if kind == "sector" else 0.5, abs=1e-10)
    assert shape.spectrum(y) == approx(check.spectrum(y), abs=1e-5)
    assert (shape.power, shape.outside) == approx((check.power, check.outside), rel=1e-4)
    assert shape.cut(3).pattern(3 * y) == approx(check.best_pattern(3 * y), abs=1e-5)


@pytest.mark.parametrize("kind", ["sinc", "sinc squared"])
def test_a_beam_that_fits_is_returned_whole(kind):
    shape, z = s.Shape(kind, 7.0, -2.0), np.linspace(-30, 30, 41)
    assert shape.extent < 1 and shape.outside == 0
    assert shape.cut(3).pattern(z) == approx(shape(z), abs=1e-10)
    assert shape.miss(shape.cut(3)) == approx(0, abs=1e-20)


def test_miss_is_the_error_on_the_whole_axis():
    shape, design = s.Shape("sector", 3.0), s.from_samples([1], 2)
    assert shape.miss(design) == approx(3 - 4 * sici(1.5)[0] + np.pi)
    bell, (z, weights) = s.Shape("gaussian", 3.0, 1.0), oscillatory(-300, 300, 2)
    tapered = bell.cut(2, lambda y: (1 - y**2) ** 2)
    assert bell.miss(tapered) == approx(weights @ abs(bell(z) - tapered.pattern(z)) ** 2)


def test_partial_spectrum_of_a_steered_beam():
    y = np.linspace(-2, 2, 9)
    assert s.partial_spectrum(s.pencil(), 9, y) == approx((sici(9 + 9 * y)[0] + sici(9 - 9 * y)[0]) / np.pi)
    bell = s.Shape("gaussian", 2.0, 3.0)
    assert s.partial_spectrum(bell, 20, y) == approx(bell.spectrum(y))


def test_from_nulls_moves_those_nulls_and_no_others():
    design = s.from_nulls([4.4, 6.0, 11.0], 5)
    assert design.pattern([0, 4.4, -6, 11, 4 * np.pi, 5 * np.pi]) == approx([1, 0, 0, 0, 0, 0], abs=1e-12)
    assert s.from_nulls(np.pi * np.arange(1, 4), 5).excitation([-0.9, 0.2]) == approx([1, 1])


@pytest.mark.parametrize(
    "call",
    [
        lambda: s.Shape("square", 1),
        lambda: s.Shape("sinc", 0),
        lambda: s.Shape("sinc", 1, np.nan),
        lambda: s.from_nulls([0, 3], 2),
        lambda: s.partial_spectrum(np.cos, -1, 0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError, match=" is "):
        call()
