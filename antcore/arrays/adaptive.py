"""Nulls on interferers: fixed, optimal and learnt (lecture 24; Erokhin, §9.4.2 and §13.3).

Time factor e^(+jωt); θ from the normal. Sources are narrow-band and uncorrelated, and their powers are
relative to one element's noise. The output is y = wᴴx, so `Array` takes the conjugates of these weights.
"""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_count, require_finite, require_positive
from antcore.units import Complex, Real

Pattern = Callable[[ArrayLike], ArrayLike]

_LOUDEST = 1e12  # beside a stronger source, rounding would hide the noise


def with_null(main: Pattern, auxiliary: Pattern, null: float) -> Callable[[ArrayLike], Complex]:
    """The field f₁ − f₂ · f₁(θⱼ)/f₂(θⱼ) of a main channel less an auxiliary one, zero at θⱼ = `null`."""
    require_positive(**{"The auxiliary field towards the null": np.abs(auxiliary(null))})
    share = np.divide(main(null), auxiliary(null), dtype=complex)
    return lambda theta: np.asarray(main(theta)) - share * np.asarray(auxiliary(theta))


@dataclass(frozen=True)
class Scene:
    """A line of `count` elements, a wanted signal, and `interferers` as pairs (direction, power).

    >>> scene = Scene(8, [(np.radians(20), 1000)])
    >>> [round(float(10 * np.log10(scene.sinr(w))), 2) for w in (scene.steered_weights, scene.best_weights)]
    [-17.0, 8.81]
    """

    count: int
    interferers: Sequence[tuple[float, float]] = ()
    _: KW_ONLY
    spacing: float = 0.5
    signal: float = 0.0  #: its direction
    power: float = 1.0  #: the signal's

    def __post_init__(self) -> None:
        require_count(count=self.count)
        require_positive(spacing=self.spacing, power=self.power)
        require_finite(signal=self.signal, interferer=self._sources[0])
        require_between(0, _LOUDEST, **{"An interferer's power": self._sources[1]})

    @property
    def _sources(self) -> Real:
        return np.reshape(np.asarray(self.interferers, dtype=float), (-1, 2)).T

    @property
    def _interference(self) -> Complex:
        """One row √P a for each interferer."""
        angles, powers = self._sources
        return np.sqrt(powers)[:, None] * self.steering_vector(angles)

    def steering_vector(self, theta: ArrayLike) -> Complex:
        """aₙ = e^(jnkd sin θ), what the elements receive from θ, along a last axis."""
        return np.exp(2j * np.pi * self.spacing * np.multiply.outer(np.sin(theta), np.arange(self.count)))

    @property
    def covariance(self) -> Complex:
        """R = I + Σ Pⱼaⱼaⱼᴴ, of noise and interference."""
        return np.eye(self.count) + self._interference.T @ self._interference.conj()

    @property
    def steered_weights(self) -> Complex:
        """a₀/N: the ordinary beam, which ignores the interferers."""
        return self.steering_vector(self.signal) / self.count

    @property
    def best_weights(self) -> Complex:
        """R⁻¹a₀/(a₀ᴴR⁻¹a₀): the highest SINR, with unit response to the signal."""
        wanted = self.steering_vector(self.signal)
        solved = np.linalg.solve(self.covariance, wanted)
        return solved / np.vdot(wanted, solved)

    def response(self, weights: ArrayLike, theta: ArrayLike) -> Complex:
        """wᴴa(θ), the pattern of one set of weights."""
        return self.steering_vector(theta) @ np.conj(weights)

    def sinr(self, weights: ArrayLike) -> Real:
        """Signal over interference plus noise, Pₛ|wᴴa₀|²/(wᴴRw), for weights (…, N)."""
        conjugates = np.conj(weights)
        noise = np.sum(np.abs(conjugates) ** 2, axis=-1)
        require_positive(**{"The weights' sum of squares": noise})
        unwanted = noise + np.sum(np.abs(conjugates @ self._interference.T) ** 2, axis=-1)
        return self.power * np.abs(conjugates @ self.steering_vector(self.signal)) ** 2 / unwanted

    def sinr_against(self, theta: ArrayLike, power: float) -> tuple[Real, Real]:
        """The SINR with steered and with best weights, were the only interferer one of `power` at each θ.

        With ρ = a₀ᴴaⱼ/N they are NPₛ/(1 + NPⱼ|ρ|²) and NPₛ[1 − |ρ|²NPⱼ/(1 + NPⱼ)].
        """
        require_between(0, _LOUDEST, power=power)
        overlap = np.minimum(np.abs(self.response(self.steered_weights, theta)) ** 2, 1)
        quiet, loud = self.count * self.power, self.count * power
        return quiet / (1 + loud * overlap), quiet * (1 + loud * (1 - overlap)) / (1 + loud)

    def learn(self, gain: float, steps: int, *, trials: int = 1, seed: int) -> Complex:
        """Weights (steps + 1, trials, N) of the loop w ← w + μx(r − y)*, from the steered ones.

        `gain` is μ tr⟨xxᴴ⟩: keep it well below 1, as near 2 the loop diverges. Each source has a steady
        amplitude and a random phase, and the reference r is the signal's waveform. Weights that have
        run away to 10⁵⁰ are held there.
        """
        require_between(0, 10, gain=gain)
        require_count(steps=steps, trials=trials)
        random = np.random.default_rng(seed)
        sources = np.vstack([np.sqrt(self.power) * self.steering_vector(self.signal), self._interference])
        waves = np.exp(2j * np.pi * random.random((len(sources), steps, trials))).transpose(1, 2, 0)
        noise = random.standard_normal((steps, trials, 2 * self.count)).view(complex) / np.sqrt(2)
        inputs, reference = waves @ sources + noise, np.sqrt(self.power) * waves[..., 0].conj()
        pushes = gain / (self.count + np.sum(np.abs(sources) ** 2)) * inputs
        history = np.empty((steps + 1, trials, self.count), dtype=complex)
        history[0] = weights = self.steered_weights
        for step in range(steps):
            error = reference[step] - np.vecdot(inputs[step], weights)  # (r − y)*
            history[step + 1] = weights = weights + pushes[step] * error[:, None]
            if step % 16 == 0 and np.abs(error).max() > 1e50:
                history[step + 1 :] = weights
                break
        return history
