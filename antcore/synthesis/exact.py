"""Partial patterns (Woodward's method), and designs from a known excitation. Time factor e^(−iωt)."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_finite, require_positive
from antcore.quadrature import Function, evaluate, fourier_transform, mean_square
from antcore.synthesis.bases import harmonics
from antcore.synthesis.design import Design, on_aperture
from antcore.synthesis.desired import Pattern, sample


def from_samples(samples: ArrayLike, size: float, *, desired: Pattern | None = None) -> Design:
    """The design with R(πn) = `samples`, for n = −N…N, and R(πn) = 0 beyond.

    F = Σ R(πn) e^(iπny) and R = Σ R(πn) sin(z − πn)/(z − πn) (Malekhanov, eqs. 8.10, 8.11).

    >>> round(from_samples([0, 1, 0], 10).quality, 5)
    1.01023
    """
    a = np.array(samples, dtype=complex)
    if a.ndim != 1 or a.size % 2 == 0:
        raise ValueError(f"There are {a.size} samples; give an odd number in a row, centred on z = 0.")
    require_finite(samples=np.abs(a))
    power = np.pi * np.sum(np.abs(a) ** 2)
    return Design(size, *harmonics(a.size // 2).sums(a), power=power, desired=desired, coefficients=a)


def woodward(desired: Pattern, size: float, *, order: int | None = None) -> Design:
    """The design that equals D at z = πn for abs(n) ≤ `order`; by default, at the visible ones.

    It interpolates (eq. 10.14), and is the least-squares optimum only if D is itself realisable.
    """
    require_positive(size=size)
    order = int(size + 1e-12) if order is None else order
    harmonics(order)  # refuses an order that is not a modest whole number
    return from_samples(sample(desired, np.pi * np.arange(-order, order + 1)), size, desired=desired)


def from_excitation(
    excitation: Function, size: float, *, desired: Pattern | None = None, breaks: ArrayLike = ()
) -> Design:
    """Any F(y) as a design, to set beside the synthesised ones. `breaks` are its jumps and kinks.

    The pattern comes from quadrature, which is good to about 10⁻¹² of the excitation.
    """
    pattern, power = (
        fourier_transform(excitation, breaks=breaks),
        np.pi * mean_square(excitation, breaks=breaks),
    )
    design = Design(
        size, on_aperture(lambda y: evaluate(excitation, y)), pattern, power=power, desired=desired
    )
    design.precision = 1e-12
    return design
