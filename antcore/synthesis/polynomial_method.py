"""The polynomial method: R = P_κ(z)·U_m(z) approaches any visible pattern (lecture 11).

Time factor e^(−iωt).
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from antcore.checks import require_between, require_count, require_finite, require_positive
from antcore.synthesis.bases import harmonics
from antcore.synthesis.design import ROUNDING, Design, on_aperture
from antcore.synthesis.desired import Pattern, visible
from antcore.synthesis.legendre import legendre_table, product, series
from antcore.units import Complex, Real

LARGEST_M = 1000
HIGHEST_DEGREE = 120


def _log_envelope(z: Real, m: int) -> tuple[Real, Real]:
    """U_m as a factor no larger than 1 and the logarithm of the rest, which would soon underflow."""
    x = np.abs(z) / np.pi
    near = x < m + 0.5
    # Past the first zero, 1/Γ(m + 1 − x) = Γ(x − m) sin π(x − m)/π.
    turned = gammaln(np.where(near, m + 1 - x, x - m))
    nearest = np.rint(x)
    sine = np.sin(np.pi * (x - nearest)) * (1 - 2 * ((nearest - m) % 2)) / np.pi
    return np.where(near, 1.0, sine), 2 * gammaln(m + 1) - gammaln(m + 1 + x) + np.where(
        near, -turned, turned
    )


def envelope(z: ArrayLike, m: int) -> Real:
    """U_m = sin z / (z Π_{p=1..m} (1 − (z/πp)²)) = (m!)² / (Γ(m + 1 + z/π) Γ(m + 1 − z/π)).

    This is the pattern of cos^(2m)(πy/2), scaled to 1 at z = 0 (Malekhanov, eq. 11.9). Its first zero
    is at π(m + 1), and it falls off as z^(−2m−1).

    >>> envelope([0, np.pi, 2 * np.pi], 1).round(12).tolist()
    [1.0, 0.5, -0.0]
    """
    require_count(0, m=m)
    require_finite(z=z)
    factor, logarithm = _log_envelope(np.asarray(z, dtype=float), int(m))
    return factor * np.exp(logarithm)


class Polynomial(Design):
    """A design that also records its `m` and its `factor`, the polynomial P_κ as a function of z."""

    m: int
    factor: Pattern


def polynomial(desired: Pattern, size: float, *, m: int, degree: int, weighted: bool = True) -> Polynomial:
    """R = P_κ U_m (eq. 11.7), where P_κ of `degree` κ < 2m is fitted to D/U_m in visible space.

    The fit is by least squares. With the weight U_m² it gives the least ∫visible abs(D − R)² dz; the
    plain fit, `weighted=False`, needs U_m to have no visible zero. R(πn) is 0 for abs(n) > m, so
    F = Σ R(πn) e^(iπny) is a finite sum; those samples are the design's `coefficients`.

    >>> from antcore.synthesis import cosine
    >>> design = polynomial(cosine(5), 5, m=64, degree=4)
    >>> round(design.relative_error, 4), round(design.quality)
    (0.0006, 16)
    """
    require_positive(size=size)
    require_count(m=m)
    require_between(1, LARGEST_M, m=m)
    require_count(0, degree=degree)
    require_between(0, HIGHEST_DEGREE, degree=degree)
    m, count, z0 = int(m), int(degree) + 1, np.pi * size
    if degree >= 2 * m:
        raise ValueError(f"degree is {degree}; with m = {m} it must be below {2 * m}. Raise m.")
    if not weighted and m + 1 <= size:
        raise ValueError(f"m is {m}; U_m then has a visible zero, so m must be above {size - 1:g}.")
    rule = visible(desired, z0)
    root, hump = np.sqrt(rule.weights), envelope(rule.z, m)
    rows, target = (root * hump, root * rule.values) if weighted else (root, root * rule.values / hump)
    left, singular, right = np.linalg.svd((rows * legendre_table(rule.z / z0, count)).T, full_matrices=False)
    resolved = singular > ROUNDING * singular[0]
    mixtures = right[resolved].T / singular[resolved]
    legendre = product(mixtures, product(left[:, resolved].T, target))

    n = np.arange(1, m + 1)
    heights = np.cumprod((m + 1 - n) / (m + n))
    with np.errstate(over="ignore", invalid="ignore"):
        table = (legendre_table(np.arange(-m, m + 1) / size, count) * np.r_[heights[::-1], 1, heights]).T
        samples = product(table, legendre)
        power = np.pi * np.sum(np.abs(samples) ** 2)
        amplified = ROUNDING * np.linalg.norm(target) * np.linalg.norm(table @ mixtures)
    if not np.isfinite(power + amplified):
        raise ValueError(f"degree is {degree}; the excitation is then too large for any number. Lower it.")
    by_samples = harmonics(m).sums(samples)[1]

    @on_aperture
    def excitation(y: Real) -> Complex:
        return np.polyval(samples[::-1], np.exp(1j * np.pi * y)) * np.exp(-1j * np.pi * m * y)

    def factor(z: ArrayLike) -> Complex:
        return series(legendre_table, legendre, np.asarray(z) / z0)[()]

    def pattern(z: Real) -> Complex:
        # Far out the product would be ∞·0; the sum of partial beams has nothing to cancel there.
        near = np.abs(z) <= max(z0, np.pi * m) * (1 + 1e-14)
        values = np.empty(z.shape, dtype=complex)
        values[near], values[~near] = factor(z[near]) * envelope(z[near], m), by_samples(z[~near])
        return values[()]

    doubt = float(amplified / np.sqrt(power / np.pi)) if power else 0.0
    if not resolved.all():
        doubt = 1.0  # the true fit uses polynomials that are too weak to resolve
    design = Polynomial(
        size,
        excitation,
        pattern,
        power=power,
        desired=desired,
        coefficients=samples,
        doubt=doubt,
        sampled=rule,
    )
    design.m, design.factor = m, factor
    return design
