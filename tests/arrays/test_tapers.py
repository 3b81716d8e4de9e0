import warnings

import numpy as np
import pytest
from scipy.signal import windows

from antcore import arrays
from antcore.arrays import Array, Chebyshev, dolph_chebyshev, line
from tests.support import printed


@pytest.mark.parametrize(
    ("count", "level", "scale", "weights", "directivity", "width"),
    [
        (8, -30, "1.180659", [0.26222, 0.51875, 0.81196, 1], "6.7329", "16.443"),
        (9, -20, "1.070816", [0.60143, 0.61535, 0.81209, 0.95026, 1], "8.6371", "12.531"),
    ],
)
def test_chebyshev_reference_values(count, level, scale, weights, directivity, width):
    design = Chebyshev(count, level)
    found = Array(line(count), design.weights).parameters()
    assert design.scale == printed(scale)
    assert design.weights[: len(weights)] == pytest.approx(weights, abs=5e-6)
    assert found.directivity == printed(directivity)
    assert np.degrees(design.beamwidth()) == printed(width)
    assert np.degrees(found.beamwidth) == printed(width)
    assert found.sidelobe_db == pytest.approx(level, abs=1e-3)


def test_a_grating_lobe_appears_at_the_largest_spacing():
    design = Chebyshev(8, -30)
    assert design.largest_spacing == printed("0.8216")
    levels = [Array(line(8, design.largest_spacing * f), design.weights).cut().sidelobe_db for f in (1, 1.01)]
    assert levels[0] == pytest.approx(-30) and levels[1] > -29
    assert design.beamwidth(0.02) is None


@pytest.mark.parametrize("count", [1, 2, 3, 16, 101, 2000])
@pytest.mark.parametrize("level", [-3, -25, -120])
def test_windows_agree_with_scipy(count, level):
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # SciPy advises against low ratios
        assert dolph_chebyshev(count, level) == pytest.approx(windows.chebwin(count, -level), abs=1e-8)
    expected = windows.taylor(count, 5, -level, norm=False)
    assert arrays.taylor(count, level, nbar=5) == pytest.approx(expected / expected.max())


@pytest.mark.parametrize("level", [-20, -30, -50])
def test_default_taylor_meets_its_level(level):
    weights = arrays.tapered(line(100), arrays.taylor_taper(level))
    assert weights == pytest.approx(arrays.taylor(100, level))
    assert level - 1 < Array(line(100), weights).cut().sidelobe_db < level + 0.05


def test_tapers_on_a_plane():
    lattice, taper = arrays.rectangular(12, 7), arrays.taylor_taper(-30)
    product = np.outer(arrays.taylor(7, -30), arrays.taylor(12, -30))
    assert arrays.tapered(lattice, taper) == pytest.approx(product.ravel())
    disc = arrays.sunflower(600)
    parabolic = Array(disc, arrays.tapered(disc, lambda s: 1 - s**2, radial=True))
    assert parabolic.cut().sidelobe_db == pytest.approx(-24.6, abs=1)


@pytest.mark.parametrize("level", [0, 30, np.nan, -np.inf])
def test_the_level_must_be_negative(level):
    with pytest.raises(ValueError, match="negative"):
        dolph_chebyshev(8, level)
