"""The numbers in the prose of lecture 15."""

import numpy as np
from pytest import approx

from antcore import synthesis as s


def test_eigenvalues():
    two, five, twenty = (s.prolate_eigenvalues(np.pi * size, 64) for size in (2, 5, 20))
    assert (round(two[4], 2), f"{two[8]:.0e}") == (0.27, "7e-06")
    assert s.prolate_eigenvalues(4.25 * np.pi, 9)[8] == approx(0.5, abs=0.01)
    assert ((five > 0.5).sum(), (five > 1e-6).sum(), (twenty > 1e-6).sum()) == (10, 16, 48)


def test_size_for_a_slope():
    edge, width = np.radians(30), np.radians(4)
    assert round(s.least_size(1 / width, edge), 1) == 5.3
    assert round(s.least_size(1, np.radians(70)) / s.least_size(1, edge), 1) == 2.5
    for size, share in {5.3: 1 / 3, 16: 0.9}.items():
        desired = s.trapezoid(*np.pi * size * np.sin([edge - width / 2, edge + width / 2]))
        before, after = s.fourier_integral(desired, size).towards([edge - 1e-4, edge + 1e-4]).real
        assert (before - after) / 2e-4 * width == approx(share, abs=0.05)
