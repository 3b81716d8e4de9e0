"""Second derivations for lecture 15: the eigenvalues themselves, in place of the rules about them."""

import numpy as np

from antcore.synthesis import kernel_eigenvalues, least_size, prolate_eigenvalues
from tests.exercises.support import derives


@derives("l15.degrees_of_freedom", students=25, share=0.55)
def test_degrees_of_freedom(length, frequency, half):
    z0 = np.pi * length * frequency / 0.299792458
    return [np.sum(prolate_eigenvalues(edge, 100) > 0.5) for edge in (z0, z0 * np.sin(np.radians(half)))]


@derives("l15.edge_size")
def test_edge_size(slope, angle, wavelength):
    # The steepest pattern is that of two end sources, sin z, with a null at the angle.
    per_metre = (
        np.pi * np.diff(np.sin(np.radians([angle - 0.01, angle + 0.01])))[0] / (wavelength / 100) / 0.02
    )
    assert np.isclose(slope / per_metre, least_size(np.degrees(slope), np.radians(angle)) * wavelength / 100)
    return slope / per_metre


@derives("l15.eigenvalues_code", students=25)
def test_eigenvalues_code():
    return prolate_eigenvalues


@derives("l15.missing_eigenvalue", share=0.4)
def test_missing_eigenvalue(size):
    values = kernel_eigenvalues(np.pi * size, 4)
    return 1 / values[3], np.sqrt(values[0] / values[3])
