"""Approximation in weighted L_s and Chebyshev norms (lecture 10). Time factor e^(−iωt)."""

import numpy as np
from numpy.typing import NDArray

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.search import refine_peaks
from antcore.synthesis.bases import Basis, harmonics
from antcore.synthesis.design import ROUNDING, Design
from antcore.synthesis.desired import Desired, Pattern, sample, visible
from antcore.units import Complex, Real

_LAST_NORM = 4096.0  # stands for infinity


def weighted_rule(desired: Pattern, reach: float, weight: Pattern | None) -> tuple[Real, Real, Complex, Real]:
    """Nodes on abs(z) ≤ `reach`, their quadrature weights, and D and g there; g's jumps are found too."""
    require_positive(reach=reach)
    if weight is None:
        rule = visible(desired, reach)
        return rule.z, rule.weights, rule.values, np.ones(rule.z.size)
    breaks = (*getattr(desired, "breaks", ()), *getattr(weight, "breaks", ()))
    both = Desired(lambda z: sample(desired, z) + (0.6 + 0.8j) * sample(weight, z), breaks)
    z, weights, _ = visible(both, reach)
    g = sample(weight, z)
    if g.imag.any():
        raise ValueError("The weight is complex; it must be real, and nowhere negative.")
    require_non_negative(weight=g.real)
    if not g.any():
        raise ValueError("The weight is 0 everywhere; it must be positive somewhere.")
    return z, weights, sample(desired, z), g.real


def distance(
    design: Design, *, norm: float = 2.0, weight: Pattern | None = None, reach: float | None = None
) -> float:
    """(∫ g abs(D − R)^s dz)^(1/s) for s = `norm`, or max g·abs(D − R) for infinity (eqs. 10.2–10.5).

    It is taken over abs(z) ≤ `reach`, which by default is visible space; g is the `weight`.
    """
    desired = design.desired
    if desired is None:
        raise ValueError("This design has no desired pattern to be measured against; give it one.")
    require_between(1, np.inf, norm=norm)
    reach = design.z0 if reach is None else reach
    z, weights, values, g = weighted_rule(desired, reach, weight)
    miss = np.abs(values - design.pattern(z))
    if np.isfinite(norm):
        most = miss.max() or 1.0
        return float(most * (weights * g @ (miss / most) ** norm) ** (1 / norm))

    def weighted(at: Real) -> Real:
        return np.abs((sample(desired, at) - design.pattern(at)) * (sample(weight, at) if weight else 1))

    tops, edges = np.argsort(g * miss)[-24:], np.r_[-reach, z, reach]
    return float(refine_peaks(weighted, edges[tops], edges[tops + 2])[1].max())


def _newton(matrix: NDArray, target: NDArray, weights: Real, x: NDArray, s: float, enough: float) -> NDArray:
    """Damped Newton steps on Σ weights·abs(target − matrix·x)^s, x real, while the norm gains `enough`."""

    def size(x: NDArray) -> float:
        miss = np.abs(target - matrix @ x)
        most = miss.max()
        felt = miss > most * 1e-30 ** (1 / s)  # powers that underflow are slow
        return float(most * (weights[felt] @ (miss[felt] / most) ** s) ** (1 / s))

    now = size(x)
    for _ in range(60):
        residual = target - matrix @ x
        scale = np.abs(residual).max()
        if scale <= 1e-13 * np.abs(target).max():
            break
        miss = np.hypot(np.abs(residual) / scale, 1e-7)
        pull = weights * np.maximum(miss, 1e-30 ** (1 / s)) ** (s - 2)
        active = pull > 1e-12 * pull.max()
        rows, unit, pull = matrix[active], (residual / scale / miss)[active], pull[active]
        along = (unit.conj()[:, None] * rows).real
        hessian = ((rows.conj().T * pull) @ rows).real + max(s - 2, -0.9) * (along.T * pull) @ along
        hessian[np.diag_indices_from(hessian)] += 1e-12 * np.trace(hessian)
        step = scale * np.linalg.solve(hessian, along.T @ (pull * miss[active]))
        for length in 0.5 ** np.arange(30):
            if (tried := size(x + length * step)) < now:
                break
        else:
            break
        x, gain, now = x + length * step, 1 - tried / now, tried
        if gain < enough:
            break
    return x


def best_fit(
    desired: Pattern,
    size: float,
    *,
    norm: float = 2.0,
    weight: Pattern | None = None,
    reach: float | None = None,
    basis: Basis | None = None,
) -> Design:
    """The mixture of a finite basis at the least `distance` from D, with the same options as that takes.

    The basis is by default the partial beams that point within `reach`. More of them fit better, and
    make the design superdirective. For `norm` = ∞ give no weight near a jump of D, which no
    continuous pattern can miss by less than half its height.
    """
    require_positive(size=size)
    require_between(1, np.inf, norm=norm)
    reach = np.pi * size if reach is None else reach
    z, weights, values, g = weighted_rule(desired, reach, weight)
    basis = basis or harmonics(int(reach / np.pi + 1e-12))
    if np.isinf(norm):
        scale, weights = g, weights * (g > 0)
    else:
        scale, weights = np.ones(z.size), weights * g
    patterns, target = scale[:, None] * basis.patterns(z), scale * values
    root = np.sqrt(weights)
    _, singular, rows = np.linalg.svd(np.linalg.qr(root[:, None] * patterns, mode="r"), full_matrices=False)
    resolved = singular > 10 * ROUNDING * singular[0]
    mixtures = rows[resolved].conj().T / singular[resolved]
    unit = patterns @ mixtures
    gram = (unit.conj().T * weights) @ unit  # the identity, but for rounding
    x = np.linalg.solve(gram, unit.conj().T @ (weights * target))
    if norm != 2:
        real = not (np.iscomplexobj(unit) or target.imag.any())
        matrix = unit if real else np.hstack([unit, 1j * unit])
        goal: NDArray = target.real if real else target
        x = x.real if real else np.r_[x.real, x.imag]
        # The crowd of nodes that pinned down a jump adds nothing here but work.
        last, counted = min(norm, _LAST_NORM), weights > 1e-5 * weights.mean()
        matrix, goal, weights = matrix[counted], goal[counted], weights[counted]
        for s in np.geomspace(2, last, 1 + int(np.ceil(abs(np.log(last / 2)) / 1.1)))[1:]:
            enough = 1e-7 if s == last else 0.003 / s  # the norms on the way are only stepping stones
            x = _newton(matrix, goal, np.ones(weights.size) if np.isinf(norm) else weights, x, s, enough)
        x = x if real else x[: x.size // 2] + 1j * x[x.size // 2 :]
    a = (mixtures @ x).astype(complex)
    length = np.linalg.norm(a)
    doubt = ROUNDING * np.linalg.norm(x) / singular[resolved][-1] / length if length else 0.0
    missed = np.linalg.norm(root * (scale * values - patterns @ a)) > 1e-10 * np.linalg.norm(
        root * scale * values
    )
    if missed and resolved.sum() < basis.orthonormal.shape[1]:
        doubt = 1.0  # the true optimum uses mixtures that are too weak to resolve
    power = (a.conj() @ basis.gram @ a).real
    return Design(size, *basis.sums(a), power=power, desired=desired, coefficients=a, doubt=float(doubt))


def chebyshev(
    desired: Pattern,
    size: float,
    *,
    weight: Pattern | None = None,
    reach: float | None = None,
    basis: Basis | None = None,
) -> Design:
    """`best_fit` with the least largest error max g·abs(D − R) (eq. 10.5), whose ripples are equal."""
    return best_fit(desired, size, norm=np.inf, weight=weight, reach=reach, basis=basis)
