"""Wideband synthesis on a rigid sphere or cylinder (lecture 18). Time factor e^(−iωt).

The excitation is the surface's normal velocity V = Σ V_n Y_n, the same at every frequency. At the size
μ = ka it radiates S = Σ V_n g_n(μ) Y_n. Functions on a sphere take (ϑ, φ), with ϑ from the polar axis;
on a cylinder they take φ. Angles are in radians, and φ runs from −π to π.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antcore.checks import require_finite, require_non_negative, require_positive
from antcore.quadrature import composite
from antcore.synthesis.bodies import Modes, log_gains, rule_for
from antcore.synthesis.design import ROUNDING, TRUST
from antcore.synthesis.legendre import product
from antcore.units import Complex, Real

Field = Callable[..., Any]

MOST_COUPLED_MODES = 1000
_LARGEST_LOG = 300.0  # of a field whose square must still be a number


def legendre_lobe(angle: ArrayLike, _phi: ArrayLike = 0.0) -> Real:
    """P₂(cos ϑ) out to its first zero, 54.74°, and 0 beyond; on a cylinder the angle is φ."""
    x = np.maximum(np.cos(angle), 0)
    return np.maximum(1.5 * x**2 - 0.5, 0)


def _band_edges(low: float, high: float, degree: int) -> Real:
    """Panels in μ that follow both the phase e^(−iμ) and the growth μⁿ of the gains."""
    require_positive(low=low, high=high)
    if not low < high <= 1e4:
        raise ValueError(f"high is {high:g}; it must exceed low, {low:g}, and be 10000 or less.")
    rising = np.geomspace(low, high, int((degree / 8 + 2) * np.log(high / low)) + 2)
    return np.union1d(rising, np.linspace(low, high, int((high - low) / 2) + 2)[1:-1])


class SurfaceDesign:
    """A velocity on the surface. V_n is kept as `scaled`·exp(−`level`), since it may exceed any number."""

    def __init__(self, target: "Surface", scaled: Complex, level: Real | Complex, doubt: float = 0.0) -> None:
        self.target, self._scaled, self._level, self._doubt = target, scaled, level, doubt
        self._used = scaled.any(axis=1)

    def _grown(self, logarithm: Real | Complex, what: str) -> Complex:
        logarithm = np.where(self._used, logarithm, 0j)
        if logarithm.real.max(initial=0) > _LARGEST_LOG:
            raise ValueError(
                f"The {what} is too large for any number; lower the degree, or enlarge the body."
            )
        return np.exp(logarithm)

    def _gains(self, mu: ArrayLike) -> Complex:
        modes = self.target.modes
        return self._grown(log_gains(modes.body, mu, modes.degree) - self._level, "pattern")

    @property
    def coefficients(self) -> Complex:
        """V_n of the orthonormal modes, with a row for each degree and a column for each order −N…N."""
        return self._scaled * self._grown(-self._level, "velocity")[:, None]

    def velocity(self, *angles: ArrayLike) -> Complex:
        """V on the surface."""
        return self.target.modes.synthesise(self.coefficients, *angles)

    def pattern(self, mu: float, *angles: ArrayLike) -> Complex:
        """S at one size μ."""
        return self.target.modes.synthesise(self._scaled * self._gains(float(mu))[:, None], *angles)

    def error(self, mu: ArrayLike) -> Real:
        """∫ abs(f − S)² / ∫ abs(f)² over all angles, at each size μ."""
        scaled, wanted = self._scaled, self.target.coefficients
        # Each degree's f is split into a multiple of its V and a remainder that no gain can alter.
        norms = np.sum(np.abs(scaled) ** 2, axis=1)
        best = np.sum(scaled.conj() * wanted, axis=1) / np.where(norms > 0, norms, 1)
        remainder = np.sum(np.abs(wanted - best[:, None] * scaled) ** 2)
        missed = np.abs(self._gains(mu) - best) ** 2 @ norms + remainder
        return missed / self.target.power + self.target.truncation

    def mean_error(self, low: float, high: float) -> float:
        """The mean of `error` over the band μ = `low`…`high`."""
        mu, weights = composite(_band_edges(low, high, self.target.modes.degree))
        return float(weights @ self.error(mu) / (high - low))

    @property
    def warning(self) -> str | None:
        """Why double precision does not support this design, in a sentence; None if it does."""
        if self._doubt >= TRUST:
            return "The weight leaves some modes almost undetermined; make it positive over more of the body."
        sizes = np.abs(self._scaled[self._used]).max(axis=1) / np.sqrt(self.target.power)
        if np.any(np.log(sizes) - self._level[self._used].real > np.log(TRUST / ROUNDING)):
            return (
                "The highest modes need so large a velocity that the lowest are lost in its rounding; "
                "lower the degree, or enlarge the body."
            )
        return None


class Surface:
    """A `desired` pattern on a "sphere" or "cylinder", expanded in the modes up to `degree`.

    >>> sphere = Surface("sphere", legendre_lobe, degree=9)
    >>> band = np.pi / 4, 3 * np.pi / 4
    >>> [round(d.mean_error(*band), 5) for d in (sphere.classical(np.pi / 2), sphere.wideband(*band))]
    [0.90152, 0.22113]
    """

    def __init__(self, body: str, desired: Field, *, degree: int) -> None:
        self.modes, self.desired = Modes(body, degree), desired
        theta, phi, weights = self.modes.grid(self._desired)
        values = self._desired(theta[:, None], phi)
        #: ∫ abs(f)² over all angles.
        self.power = float(np.sum(weights * np.abs(values) ** 2))
        if not self.power:
            raise ValueError("The desired pattern is 0 everywhere; it must radiate somewhere.")
        found = self.modes.analyse(theta, phi, weights * values)
        #: F_n, laid out as in `SurfaceDesign`. Rounding is cleared, since 1/g_n would amplify it.
        self.coefficients = np.where(np.abs(found) > 1e-13 * np.sqrt(self.power), found, 0)
        #: The share of the power in higher modes, below which no error can fall.
        self.truncation = max(1 - float(np.sum(np.abs(self.coefficients) ** 2)) / self.power, 0.0)

    def _desired(self, theta: Real, phi: Real) -> NDArray:
        values = np.asarray(self.desired(*self.modes.angles(theta, phi))) + 0.0
        require_finite(**{"The desired pattern": np.abs(values)})
        return np.broadcast_to(values, np.broadcast_shapes(theta.shape, phi.shape))

    def classical(self, mu: float) -> SurfaceDesign:
        """V_n = F_n/g_n(μ₀): exact at μ₀ = `mu`, but for the truncation."""
        return SurfaceDesign(
            self, self.coefficients, log_gains(self.modes.body, float(mu), self.modes.degree)
        )

    def wideband(self, low: float, high: float, *, weight: Field | None = None) -> SurfaceDesign:
        """The least ∬ W abs(f − S)² over μ = `low`…`high` and all angles.

        `weight` is any vectorised W(μ, ϑ, φ) ≥ 0, or W(μ, φ) on a cylinder. One that depends on angle
        couples the modes into a Hermitian system. Without it, V_n = F_n ∫ g_n* dμ / ∫ abs(g_n)² dμ.
        """
        modes, edges = self.modes, _band_edges(low, high, self.modes.degree)

        def checked(mu: Any, theta: Any, phi: Any) -> Real:
            values = np.asarray(1.0 if weight is None else weight(mu, *modes.angles(theta, phi)))
            if np.iscomplexobj(values):
                raise ValueError("The weight is complex; it must be real, and nowhere negative.")
            require_non_negative(weight=values + 0.0)
            return values + 0.0

        spots = np.linspace(0.1, 3, 7)
        if weight is None:
            mu, lengths = composite(edges)
        else:
            mu, lengths = rule_for(lambda at: _summed(checked(at[:, None], spots, 2 * spots - 3), at), edges)
        logarithms = log_gains(modes.body, mu, modes.degree)
        level = logarithms.real.max(axis=0)
        gains = np.exp(logarithms - level)
        probe = checked(mu[:, None], spots, spots)
        if probe.ndim and probe.shape[-1] > 1:
            scaled, doubt = self._coupled(mu, lengths, gains, checked)
            return SurfaceDesign(self, scaled, level, doubt)
        lengths = lengths * probe.ravel()
        require_positive(**{"The weight's integral": lengths.sum()})
        factors = lengths @ gains.conj() / np.maximum(lengths @ np.abs(gains) ** 2, 1e-300)
        return SurfaceDesign(self, self.coefficients * factors[:, None], level)

    def _coupled(self, mu: Real, lengths: Real, gains: Complex, weight: Field) -> tuple[Complex, float]:
        """Solve the normal equations. Two modes meet through the harmonic m − m′ of W on each ring."""
        modes = self.modes
        n, column = np.nonzero(modes.exists)
        if n.size > MOST_COUPLED_MODES:
            raise ValueError(
                f"degree is {modes.degree}; a weight that depends on angle allows {MOST_COUPLED_MODES} modes."
            )

        def both(theta: Real, phi: Real) -> Complex:
            return self._desired(theta, phi) + 1j * sum(
                weight(at, theta, phi) for at in mu[[0, mu.size // 2, -1]]
            )

        theta, phi, weights = modes.grid(both)
        desired, profiles = self._desired(theta[:, None], phi), modes.profiles(theta)[n, column]
        waves = np.exp(-1j * np.outer(phi, np.arange(2 * modes.degree + 1)))
        centred = np.exp(-1j * np.outer(phi, modes.orders))
        matrix, right = np.zeros((n.size, n.size), dtype=complex), np.zeros(n.size, dtype=complex)
        for part in np.array_split(np.arange(mu.size), min(mu.size * weights.size // 500_000 + 1, mu.size)):
            gain = gains[part][:, n]
            weighted = lengths[part, None, None] * weights * weight(mu[part, None, None], theta[:, None], phi)
            rings = product(weighted.reshape(-1, phi.size), waves).reshape(part.size, theta.size, -1).mT
            wanted = ((weighted * desired).reshape(-1, phi.size) @ centred).reshape(rings.mT.shape).mT
            right += np.einsum("ua,at,uat->a", gain.conj(), profiles, wanted[:, column])
            for order in range(modes.orders.size):
                rows, before = column == order, column <= order
                block = profiles[rows] @ (profiles[before] * rings[:, order - column[before]]).mT
                pairs = gain[:, rows, None].conj() * gain[:, None, before]
                matrix[np.ix_(rows, before)] += np.sum(pairs * block, axis=0)
        matrix = np.where(column[:, None] >= column, matrix, matrix.conj().T)
        require_positive(**{"The weight's integral": np.trace(matrix).real})
        scale = 1 / np.sqrt(np.maximum(np.diag(matrix).real, 1e-300))
        values, vectors = np.linalg.eigh(scale[:, None] * matrix * scale)
        floor = 10 * ROUNDING * values[-1]
        solution = vectors @ (vectors.conj().T @ (scale * right) / np.maximum(values, floor))
        scaled = np.zeros(modes.exists.shape, dtype=complex)
        scaled[n, column] = scale * np.where(np.abs(solution) > 1e-13 * np.abs(solution).max(), solution, 0)
        return scaled, float(floor / max(values[0], floor))


def _summed(values: Real, rows: Real) -> Real:
    """The sum along each row, whether or not the values vary along the rows and the columns."""
    return (values + np.zeros((rows.size, 1))).sum(axis=1)
