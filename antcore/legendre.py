"""Chebyshev and Legendre moments, and the integrals over planar apertures that they make quick."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from antcore.quadrature import BandLimited, Function, Integrand, evaluate, oscillatory
from antcore.units import Complex, Real


def _degree(rate: float) -> int:
    """The degree of a polynomial that matches e^(i·rate·y) on −1…1 to rounding."""
    return int(rate + 11 * rate ** (1 / 3) + 16)


def _central(count: int) -> Real:
    """g_k = (2k)! / (2^k k!)², for which P_n(cos a) = Σ g_k g_(n−k) cos (n − 2k)a."""
    return np.r_[1.0, 1 - 0.5 / np.arange(1, count)].cumprod()


def chebyshev_moments(angles: Real, weights: Real | Complex, count: int) -> Complex:
    """Σ weights·T_n(cos angles) for n = 0 … count − 1."""
    import finufft

    eps = 2e-15 * count + 1e-14
    sums = finufft.nufft1d1(
        angles, weights.astype(complex), 2 * count - 1, eps=eps, nthreads=1, upsampfac=2.0
    )
    return (sums + sums[::-1])[count - 1 :] / 2


def chebyshev_rule(moments: Complex) -> tuple[Real, Complex]:
    """Chebyshev points, as many as the `moments`, with the weights that reproduce those moments."""
    count = moments.size
    turn = np.exp(0.5j * np.pi * np.arange(count) / count)
    sums = np.fft.fft(moments / turn, 2 * count) + np.fft.ifft(moments * turn, 2 * count, norm="forward")
    return np.cos(np.pi * (np.arange(count) + 0.5) / count), (sums[:count] - moments[0]) / count


def legendre_moments(chebyshev: Complex, parity: int) -> Complex:
    """The moments of P_n for even (`parity` 0) or odd (1) degrees n, from those of T_n for all degrees."""
    cosines = 2 * chebyshev[parity::2]
    count = cosines.size
    cosines[0] /= 2 - parity
    g = _central(2 * count + 1)
    falling = sliding_window_view(np.r_[g[count - 1 :: -1], np.zeros(count)], count)[count - 1 :: -1]
    rising = sliding_window_view(g[parity:], count)
    columns = np.column_stack([cosines.real, cosines.imag])
    result = np.empty((count, 2))
    for start in range(0, count, 64):
        stop = min(start + 64, count)
        result[start:stop] = (falling[start:stop, :stop] * rising[start:stop, :stop]) @ columns[:stop]
    return result[:, 0] + 1j * result[:, 1]


def hankel_transform(excitation: Function, *, breaks: tuple[float, ...] = ()) -> BandLimited:
    """The pattern 2 ∫ F(ρ) J₀(tρ) ρ dρ over 0…1 of a round aperture, as a function of t.

    It is the pattern of the disc's projection on a line. That has the Chebyshev moments
    ∫ F·[P_n − P_(n−1)](2ρ² − 1) ρ dρ, which give its weights at the Chebyshev points.

    >>> round(float(hankel_transform(np.ones_like)(2.0).real), 9)  # 2J₁(t)/t
    0.576724808
    """
    integrand = Integrand(lambda y: np.abs(y) * evaluate(excitation, np.abs(y)), breaks=breaks)

    def rule(rate: float) -> tuple[Real, Complex]:
        y, weights = integrand.rule(rate)
        radial = chebyshev_moments(2 * np.arccos(y[y > 0]), weights[y > 0], _degree(rate) // 4 * 2 + 2)
        legendre = np.column_stack([legendre_moments(radial, parity) for parity in (0, 1)]).ravel()
        projected = np.zeros(2 * legendre.size, dtype=complex)
        projected[::2] = 2 * np.r_[2 * legendre[0], np.diff(legendre)]
        return chebyshev_rule(projected)

    return BandLimited(rule)


def half_space_integral(first: Function, second: Function, rates: tuple[float, float]) -> float:
    """∬ first(u)·second(v) dΩ over a half-space, for real factors that turn by up to `rates` per unit.

    By the addition theorem it is (π/2) Σ (2n + 1) P_n(0) ∫ first·P_n du ∫ second·P_n dv, over even n.

    >>> round(half_space_integral(np.square, np.square, (0, 0)) * 15 / np.pi, 10)
    2.0
    """
    count = _degree(min(rates)) // 2 + 1
    product = (4 * np.arange(count) + 1) * _central(count) * (-1.0) ** np.arange(count)
    for factor, rate in zip((first, second), rates, strict=True):
        angles, weights = oscillatory(0, np.pi / 2, rate + 2 * count + 32)
        even = evaluate(factor, np.outer([-1, 1], np.cos(angles))).sum(axis=0)
        moments = chebyshev_moments(angles, weights * np.sin(angles) * even, 2 * count)
        product = product * legendre_moments(moments, 0).real
    return float(np.pi / 2 * product.sum())
