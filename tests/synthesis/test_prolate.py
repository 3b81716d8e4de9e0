"""Prolate functions against high-precision arithmetic, tables and their defining properties."""

import mpmath as mp
import numpy as np
import pytest
from scipy.special import roots_legendre, spherical_jn

from antcore import synthesis
from antcore.synthesis import Prolates, prolate_eigenvalues, prolates
from antcore.synthesis.legendre import bessel_table

SIZES = [0.1, 1.0, 3 * np.pi, 40.0, 300.0]


def kernel_eigenvalues(z0, order):
    """From the finite Fourier transform itself on Gauss nodes, with no differential operator."""
    with mp.workdps(50):
        half = [(x, mp.sqrt(w)) for x, w in zip(*mp.gauss_quadrature(order), strict=True) if x > 0]
        values = []
        for wave in (mp.cos, mp.sin):
            matrix = mp.matrix([[2 * a * b * wave(z0 * x * y) for x, a in half] for y, b in half])
            values += [float(v**2 * z0 / (2 * mp.pi)) for v in mp.eigsy(matrix, eigvals_only=True)]
    return np.sort(values)[::-1]


def direct_eigenvalue(z0, n, start):
    """λ_n for even n from ∫ψ dy / ψ(0), after inverse iteration in 60 digits; no ratio recurrence."""
    with mp.workdps(60):
        c, degrees = mp.mpf(z0), [mp.mpf(k) for k in range(0, len(start) + 60, 2)]
        d = [k * (k + 1) + c**2 * (2 * k * (k + 1) - 1) / ((2 * k + 3) * (2 * k - 1)) for k in degrees]
        e = [c**2 * (k + 2) * (k + 1) / ((2 * k + 3) * mp.sqrt((2 * k + 1) * (2 * k + 5))) for k in degrees]
        v = [mp.mpf(x) for x in np.r_[start, np.zeros(60)][::2]]
        shift = (
            mp.fdot(d, [x * x for x in v]) + 2 * mp.fsum(map(mp.fprod, zip(e, v, v[1:], strict=False)))
        ) / mp.fdot(v, v)
        for _ in range(3):
            pivots = [d[0] - shift]
            for i in range(1, len(v)):
                pivots.append(d[i] - shift - e[i - 1] ** 2 / pivots[-1])
                v[i] -= e[i - 1] / pivots[-2] * v[i - 1]
            v[-1] /= pivots[-1]
            for i in range(len(v) - 2, -1, -1):
                v[i] = (v[i] - e[i] * v[i + 1]) / pivots[i]
        at_centre = [mp.sqrt(k + 0.5) * mp.binomial(-0.5, k / 2) for k in degrees]
        return float(c / mp.pi * (v[0] / mp.fdot(v, at_centre)) ** 2)


@pytest.mark.slow
@pytest.mark.parametrize(("z0", "order"), [(0.1, 20), (4, 36), (8, 44)])
def test_eigenvalues_keep_relative_accuracy(z0, order):
    exact = kernel_eigenvalues(z0, order)
    exact = exact[exact > 1e-30]
    assert exact[-1] < 1e-25
    np.testing.assert_allclose(prolate_eigenvalues(z0, exact.size), exact, rtol=1e-11)


@pytest.mark.parametrize(("z0", "n"), [(40, 0), (40, 48), (300, 190), (300, 210), (300, 226)])
def test_eigenvalues_of_long_lines(z0, n):
    functions = prolates(z0)
    assert functions.eigenvalues[n] == pytest.approx(
        direct_eigenvalue(z0, n, functions.expansion[:, n]), rel=1e-10, abs=0
    )


def test_table_of_eigenvalues():
    four, eight = prolate_eigenvalues(4, 16), prolate_eigenvalues(8, 8)
    assert [float(f"{value:.8g}") for value in four[[0, 1, 2, 3, 4, 5, 10, 15]]] == [
        0.99588549, 0.91210742, 0.51905484, 0.11021099, 8.8278764e-3,
        3.8129172e-4, 4.5252285e-13, 3.5519080e-24,
    ]  # fmt: skip
    assert [float(f"{value:.8g}") for value in eight] == [
        0.99999787, 0.99987898, 0.99700462, 0.96054568,
        0.74790284, 0.32027663, 0.060784427, 6.1262894e-3,
    ]  # fmt: skip


@pytest.mark.parametrize("z0", SIZES)
def test_eigenvalues_fall_and_sum_to_twice_the_size(z0):
    values = prolates(z0).eigenvalues
    assert values[0] <= 1 and np.all(np.diff(values) <= 0) and 0 < values[-1] < 1e-50
    assert values.sum() == pytest.approx(2 * z0 / np.pi, rel=1e-12)
    np.testing.assert_allclose(prolate_eigenvalues(z0, 2), values[:2], rtol=1e-12)


@pytest.mark.parametrize("z0", SIZES)
def test_excitations_radiate_the_patterns_and_both_are_orthogonal(z0):
    functions = prolates(z0)
    y, weights = roots_legendre(int(4 * z0) + 80)
    psi, z = functions.functions(y), z0 * np.array([-3, -1.001, -1, -0.3, 0, 0.71, 1, 1.2])
    np.testing.assert_allclose((psi.T * weights) @ psi, np.eye(functions.count), atol=1e-9)
    radiated = (np.exp(-1j * np.outer(z, y)) * weights / 2) @ functions.excitations(y)
    np.testing.assert_allclose(functions.patterns(z), radiated, atol=1e-10)
    seen = functions.patterns(z0 * y)
    np.testing.assert_allclose(z0 * weights @ seen**2, functions.eigenvalues, rtol=1e-9)


def test_functions_have_n_zeros_and_are_positive_at_the_end():
    psi = Prolates(6.0, 12).functions(np.linspace(-1, 1, 1000))
    assert (np.diff(np.sign(psi), axis=0) != 0).sum(axis=0).tolist() == list(range(12))
    assert np.all(psi[-1] > 0)


@pytest.mark.parametrize("count", [1, 2, 40, 300])
def test_bessel_table(count):
    z, k = np.r_[0, 1e-9, np.pi, np.linspace(-400, 400, 97)], np.arange(count)[:, None]
    np.testing.assert_allclose(bessel_table(z, count) / np.sqrt(k + 0.5), spherical_jn(k, z), atol=5e-15)


@pytest.mark.parametrize("arguments", [(0, 3), (-1, 3), (np.nan, 3), (1e5, 3), (4, 0), (4, 2.5), (4, 10**6)])
def test_bad_arguments(arguments):
    with pytest.raises(ValueError, match="it must be"):
        prolate_eigenvalues(*arguments)


def test_the_sinc_kernel_agrees_until_rounding_takes_over():
    plain, exact = synthesis.kernel_eigenvalues(20, 40), prolate_eigenvalues(20, 40)
    np.testing.assert_allclose(plain, exact, atol=2e-14)
    assert abs(plain[-1]) > 1e6 * exact[-1]
