import numpy as np
import pytest
from scipy.stats import rice

from antcore.patterns import cut_parameters
from antcore.statistics import Ensemble, Errors, RandomSource, largest_error, mean_pattern, running_mean


def parabola(y):
    return 1 - y**2


@pytest.mark.parametrize("excitation", [None, lambda y: (1.2 + y) * np.exp(2j * y**2)])
@pytest.mark.parametrize(
    "errors",
    [
        Errors(0.1, 0.2),
        Errors(3, 0.5),
        Errors(1, 0.2, "exponential"),
        Errors(1, 20),
        Errors(0.2, 0.05, amplitude_variance=0.3),
        Errors(0.1, 0.6, "exponential", additive_variance=0.4),
    ],
)
def test_monte_carlo_closes_on_the_theory(errors, excitation):
    z = np.linspace(-30, 30, 41)
    fields = Ensemble(errors, excitation, count=6000, seed=3).pattern(z)
    power, theory = np.abs(fields) ** 2, mean_pattern(z, errors, excitation)
    scatter = power.std(axis=0) / np.sqrt(len(power))
    assert np.all(np.abs(running_mean(power)[-1] - theory.total) < 4 * scatter + 0.01 * theory.total)
    assert fields.var(axis=0) == pytest.approx(theory.scattered, rel=0.12)


@pytest.mark.parametrize("law", ["gaussian", "exponential"])
@pytest.mark.parametrize("radius", [0.1, 3])
def test_errors_have_the_stated_correlation(law, radius):
    trials = Ensemble(Errors(0.5, radius, law), count=20_000)
    expected = 0.5 * np.exp(-(((trials.y - trials.y[0]) / radius) ** (2 if law == "gaussian" else 1)))
    assert trials.phase[:, 0] @ trials.phase / 20_000 == pytest.approx(expected, abs=0.02)


def test_a_seed_fixes_the_errors_and_variance_rescales_them():
    first = Ensemble(Errors(1, 0.2), seed=5).phase
    assert Ensemble(Errors(4, 0.2), seed=5).phase == pytest.approx(2 * first)
    assert np.abs(Ensemble(Errors(1, 0.2), seed=6).phase - first).mean() > 0.5


def test_a_trial_is_the_transform_of_its_excitation():
    trials = Ensemble(Errors(1, 0.05, amplitude_variance=0.1, additive_variance=0.1), parabola, count=3)
    z = np.array([-4.0, 0.0, 3.0])
    expected = trials.excitations @ np.exp(-1j * np.outer(trials.y, z)) / trials.y.size
    assert trials.pattern(z) == pytest.approx(expected, abs=2e-4)


@pytest.mark.parametrize(
    ("size", "steering", "variance"), [(12, 0, 0.05), (6, 1.3, 0.5), (1.3, 0, 1), (9, 0, 4)]
)
def test_each_trials_lobes_match_a_search_of_its_pattern(size, steering, variance):
    source = RandomSource(size, parabola, errors=Errors(variance, 0.2), steering=steering, trials=8)
    theta = np.linspace(-np.pi / 2, np.pi / 2, 4001)
    power = source.realisations(theta)
    for trial, (level, direction) in enumerate(zip(source.sidelobes_db(), source.directions(), strict=True)):
        cut = cut_parameters(
            lambda a, p=power[trial]: np.interp(a, theta, p), -np.pi / 2, np.pi / 2, resolution=1 / size
        )
        assert level == pytest.approx(-np.inf if cut.sidelobe_db is None else cut.sidelobe_db, abs=0.01)
        assert np.sin(direction) == pytest.approx(np.sin(cut.direction), abs=1e-3)


@pytest.mark.parametrize("excitation", [None, lambda y: (1.5 + y) * np.exp(1j * y**2 + 2j * y)])
@pytest.mark.parametrize(
    "errors",
    [Errors(0.01, 0.5, amplitude_variance=0.02), Errors(0, 0.3, "exponential", additive_variance=0.02)],
)
def test_wander_against_monte_carlo(errors, excitation):
    source = RandomSource(8, excitation, errors=errors, steering=0.4, trials=4000)
    assert source.directions().std() == pytest.approx(source.parameters().wander, rel=0.04)


def test_the_band_follows_rices_law_among_the_side_lobes():
    source = RandomSource(10, errors=Errors(0, 0.2, additive_variance=0.05), trials=10_000)
    theta = np.array([0.0, 0.1, 0.145, 0.3])
    mean, band = source.mean(theta), source.band(theta, 0.8)
    sigma = np.sqrt(mean.scattered / 2)
    for found, share in ((band.lower, 0.1), (band.median, 0.5), (band.upper, 0.9)):
        assert rice.cdf(np.sqrt(found), np.sqrt(mean.coherent) / sigma, scale=sigma) == pytest.approx(
            share, abs=0.02
        )


@pytest.mark.parametrize(("probability", "law"), [(0.9, "gaussian"), (0.5, "exponential")])
def test_the_largest_error_holds_in_an_independent_simulation(probability, law):
    errors = Errors(0.04, 0.2, law, amplitude_variance=0.01)
    found = largest_error(RandomSource(8, parabola, errors=errors, trials=3000), -17, probability=probability)
    assert found.phase == pytest.approx(2 * found.amplitude)

    y, z = (np.arange(100) + 0.5) / 50 - 1, np.linspace(-8 * np.pi, 8 * np.pi, 401)
    values, vectors = np.linalg.eigh(
        np.exp(-(np.abs((y[:, None] - y) / 0.2) ** (2 if law == "gaussian" else 1)))
    )
    phase, gain = np.random.default_rng(1).normal(size=(2, 3000, 100)) @ (vectors * np.sqrt(abs(values))).T
    built = parabola(y) * (1 + found.amplitude * gain) * np.exp(1j * found.phase * phase)
    field = np.abs(built @ np.exp(-1j * np.outer(y, z)))
    crests = np.sort(field[:, 1:-1] * ((field[:, 1:-1] > field[:, 2:]) & (field[:, 1:-1] > field[:, :-2])))
    assert np.mean(crests[:, -2] / crests[:, -1] < 10 ** (-17 / 20)) == pytest.approx(probability, abs=0.035)
    again = RandomSource(8, parabola, errors=found.errors, trials=3000)
    assert again.probability(-17) == pytest.approx(probability, abs=0.005)


@pytest.mark.parametrize(
    ("size", "radius", "limit", "probability"),
    [
        (20, 0.15, -21.2, 0.9),
        (20, 0.15, -8, 0.5),
        (3, 0.3, -5, 0.9),
        (10, 0.1, -15, 0.99),
        (10, 0.4, -18, 0.1),
    ],
)
def test_the_largest_error_is_where_the_batch_begins_to_fail(size, radius, limit, probability):
    errors = Errors(0.01, radius, amplitude_variance=0.002)
    found = largest_error(RandomSource(size, parabola, errors=errors), limit, probability=probability)
    curve = RandomSource(size, parabola, errors=found.errors, trials=found.trials).sidelobe_curve()
    smaller, same, larger = (np.mean(curve(factor) <= limit) for factor in (0.9, 1, 1.1))
    assert smaller > probability > larger and same == pytest.approx(probability, abs=1.01 / found.trials)


def test_the_stated_uncertainty_is_the_scatter_between_seeds():
    sources = [RandomSource(6, parabola, errors=Errors(0, 0.2), seed=seed) for seed in range(30)]
    found = [largest_error(source, -17) for source in sources]
    phases = np.array([each.phase for each in found])
    assert phases.std() / phases.mean() == pytest.approx(
        np.mean([each.uncertainty for each in found]), rel=0.4
    )


def test_specifications_without_a_limit():
    impossible = largest_error(RandomSource(10, errors=Errors(0.1, 0.2)), -20)
    assert impossible.errors is None and "-13.3 dB" in impossible.reason
    assert "any size" in largest_error(RandomSource(10, errors=Errors(0.1, 1e3)), -10).reason


def test_the_scale_of_the_excitation_does_not_matter():
    plain, huge = (
        RandomSource(8, lambda y, a=a: a * parabola(y), errors=Errors(0.1, 0.2)) for a in (1, 1e80)
    )
    assert huge.sidelobes_db() == pytest.approx(plain.sidelobes_db(), abs=1e-3)
    assert huge.band(0.2).upper / 1e160 == pytest.approx(plain.band(0.2).upper, rel=1e-4)


def test_refusals():
    with pytest.raises(ValueError, match="too fast"):
        mean_pattern(0, Errors(1, 0.2), lambda y: np.sin(1e4 * y))
    with pytest.raises(ValueError, match="trials at most"):
        Ensemble(Errors(1, 0.2), count=10**9)
    with pytest.raises(ValueError, match="radius is 1e-05"):
        Ensemble(Errors(1, 1e-5))
    with pytest.raises(ValueError, match="z is 50"):
        Ensemble(Errors(1, 0.2), reach=40).pattern(50)
    with pytest.raises(ValueError, match="sidelobe_db is 20"):
        largest_error(RandomSource(10, errors=Errors(0.1, 0.2)), 20)
