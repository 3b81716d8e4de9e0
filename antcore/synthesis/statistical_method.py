"""Statistical synthesis: the design that is best on average, given its random errors (lecture 19).

After "On the sensitivity of solutions to problems of statistical antenna synthesis" (Kharkiv National
University of Radio Electronics, 2001), whose equation numbers these are. Time factor e^(−iωt).
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_count, require_positive
from antcore.statistics.errors import Errors
from antcore.synthesis.design import ROUNDING, Design
from antcore.synthesis.desired import Desired, Pattern
from antcore.synthesis.legendre import powers_of_i, product
from antcore.synthesis.norms import weighted_rule
from antcore.synthesis.prolate import prolates
from antcore.synthesis.scattering import LARGEST_SIZE, SMALLEST_RADIUS, Form
from antcore.units import Complex, Real

HIGHEST_ORDER = 500


class Statistical(Design):
    """A design whose `error` is the mean ε² under its `errors`.

    `excitation` is F₀, the one to aim for, and `pattern` is its pattern with no errors. The mean
    excitation is m = F₀ e^(−α/2). For an antenna built with slightly different errors,
    ε² ≈ `error` + `k_variance`·Δα + `k_radius`·Δc (eq. 12).
    """

    errors: Errors
    k_variance: float
    k_radius: float
    coherent_power: float  #: (π/2) ∫ abs(m)² dy

    @property
    def warning(self) -> str | None:
        """Why the design is not to be trusted, in a sentence; None if it is."""
        if self.trusted:
            return None
        return (
            "The system is too ill-conditioned to trust: some of these prolate functions neither radiate "
            "nor scatter enough to be told from rounding. Use fewer of them."
        )


class _Scatterers:
    """The first prolate excitations, and the matrices of T[w] between them."""

    def __init__(self, size: float, order: int, weight: tuple[Real, Real] | None = None) -> None:
        require_positive(size=size)
        require_between(0, LARGEST_SIZE, size=size)
        require_count(order=order)
        require_between(1, HIGHEST_ORDER, order=order)
        self.functions = prolates(np.pi * size, int(order))
        self.form = Form(np.pi * size, np.hypot(order, np.pi * size) + order + 20, weight)
        self.samples = np.sqrt(2 / np.pi) * self.functions.functions(self.form.y)
        self.phases = powers_of_i(int(order))

    def matrix(self, w: Real) -> Complex:
        return self.phases.conj()[:, None] * self.form(self.samples, w) * self.phases

    def value(self, coefficients: Complex, w: Real) -> float:
        return self.form(product(self.samples, self.phases * coefficients)[:, None], w).real.item()


_unweighted = lru_cache(maxsize=8)(_Scatterers)


class _Problem:
    """All that does not depend on the errors: A*A, A*D, and D and the patterns at the nodes of a rule."""

    def __init__(self, desired: Pattern, size: float, order: int, weight: Pattern | None) -> None:
        self.basis = _unweighted(size, order)
        z, lengths, self.desired, g = weighted_rule(desired, np.pi * size, weight)
        self.weights, self.patterns = lengths * g, self.basis.functions.patterns(z)
        self.gram = np.diag(self.basis.functions.eigenvalues)
        if weight is not None:
            self.basis = _Scatterers(size, order, (z, self.weights))
            self.gram = (self.patterns.T * self.weights) @ self.patterns
        self.parts = product(self.patterns.T, self.weights * self.desired)
        self.norm = float(np.sqrt(self.weights @ np.abs(self.desired) ** 2))


_kept = lru_cache(maxsize=8)(_Problem)


def _solve(problem: _Problem, gram: Real, scatter: Complex) -> tuple[Complex, float]:
    """The solution of (gram + scatter)·a = A*D, and the share of it that may be rounding."""
    floor = ROUNDING * np.abs(scatter).max() + 1e-200
    matrix = gram + scatter
    scale = 1 / np.sqrt(np.maximum(np.diag(matrix).real, floor))
    values, vectors = np.linalg.eigh(scale[:, None] * matrix * scale)
    vectors = scale[:, None] * vectors
    noise = ROUNDING + floor * np.sum(np.abs(vectors) ** 2, axis=0)
    inverse = (vectors / np.maximum(values, 10 * noise)) @ vectors.conj().T
    a = inverse @ problem.parts
    amplified = ROUNDING * problem.norm * np.linalg.norm(inverse * np.sqrt(np.diag(problem.gram)))
    doubt = np.max(noise / np.maximum(values, noise))
    return a, float(max(doubt, amplified / np.linalg.norm(a)) if a.any() else 0.0)


def statistical(
    desired: Pattern,
    size: float,
    *,
    variance: float,
    radius: float,
    order: int,
    correlation: str = "gaussian",
    amplitude_variance: float = 0.0,
    weight: Pattern | None = None,
    diagonal: bool = False,
) -> Statistical:
    """The mixture of the first `order` prolate functions with the least ε² = ⟨∫visible g abs(D − R)² dz⟩.

    Phase errors have the `variance` α in rad² and the `radius` c in units of y; g(z) is the `weight`.
    The mean excitation is m = (A*A + S)⁻¹ A*D (eq. 7), where S has the kernel (exp(αr) − 1)·K. It does
    not converge as `order` grows, so the order is part of the problem; see `trusted` and `warning`.
    `diagonal` uses the filter 1/(λ_n + αJ_nn) of eqs. 14–16 instead, and gives that design's true ε².

    >>> design = statistical(lambda z: np.exp(-z**2), 3, variance=0.1, radius=0.1, order=12)
    >>> round(design.error, 6), round(design.k_variance, 6), round(design.k_radius, 6)
    (0.367894, 0.598393, 0.295037)
    """
    errors = Errors(variance, radius, correlation, amplitude_variance=amplitude_variance)
    require_between(0, 100, variance=variance)
    require_between(SMALLEST_RADIUS, np.inf, radius=radius)
    fixed = isinstance(desired, Desired) and (weight is None or isinstance(weight, Desired))
    problem = (_kept if fixed else _Problem)(desired, size, order, weight)
    basis, coherence = problem.basis, errors.coherence
    exponent, covariance = errors.exponent(basis.form.s), errors.covariance(basis.form.s)
    r = np.exp(-exponent)
    if diagonal:
        scatter = (variance + amplitude_variance) * np.diag(np.diag(basis.matrix(r)))
        mean, doubt = _solve(problem, np.diag(np.diag(problem.gram)), scatter)
    else:
        mean, doubt = _solve(problem, problem.gram, basis.matrix(covariance / coherence))
    a, field = mean / np.sqrt(coherence), product(problem.patterns, mean)
    power = float(np.sum(np.abs(a) ** 2))
    design = Statistical(
        size, *basis.functions.sums(a), power=power, desired=desired, coefficients=a, doubt=doubt
    )
    design.errors, design.coherent_power = errors, coherence * power
    bias = float(problem.weights @ np.abs(problem.desired - field) ** 2)
    design.error = bias + max(basis.value(a, covariance), 0.0)
    # The derivatives at a fixed F₀. At the optimum the first reduces to T[r·exp(αr)] of the mean excitation.
    mutual, gain = np.exp(variance * np.expm1(-exponent)), 1 + amplitude_variance * r
    design.k_variance = float(np.vdot(problem.parts, mean).real) + basis.value(
        a, mutual * gain * np.expm1(-exponent)
    )
    slope = r * exponent * (2 if correlation == "gaussian" else 1) / radius
    design.k_radius = basis.value(a, slope * mutual * (variance * gain + amplitude_variance))
    return design


def scatter_factors(size: float, radius: ArrayLike, order: int, *, correlation: str = "gaussian") -> Real:
    """J_nn(c): the visible power that the n-th prolate excitation scatters, per unit of a small variance.

    n runs along an added last axis. J_nn tends to λ_n for c ≫ 1, and Gaussian errors keep it below
    z₀c/√π (eq. 18). Its absolute error is about 10⁻¹⁵.

    >>> scatter_factors(3, 0.01, 2).round(4).tolist()
    [0.0531, 0.0531]
    """
    require_between(SMALLEST_RADIUS, np.inf, radius=radius)
    basis = _unweighted(size, order)
    shapes = (Errors(0, float(c), correlation).coefficient(basis.form.s) for c in np.ravel(radius))
    factors = [np.diag(basis.form(basis.samples, r)) for r in shapes]
    return np.maximum(factors, 0).reshape(*np.shape(radius), int(order))
