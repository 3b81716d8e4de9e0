import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.special import sici

from antcore.antennas import coupling, dipoles, equivalents, hallen
from tests.support import holds

K = 2 * np.pi


def test_sinusoidal_dipoles():
    half, full = dipoles.parameters(0.25), dipoles.parameters(0.5)
    holds(coupling.self_impedance(0.25, 1e-10).value, "73.130 +42.545j")
    holds([half.directivity, np.degrees(half.beamwidth)], "1.6409 78.08")
    holds([dipoles.feed_resistance(0.05).value, dipoles.directivity(0.05)], "2.000 1.5050")
    holds(
        [dipoles.radiation_resistance(0.5), full.directivity, np.degrees(full.beamwidth)],
        "199.09 2.4110 47.84",
    )
    holds([dipoles.radiation_resistance(0.625), dipoles.directivity(0.625)], "106.54 3.2825")
    best = minimize_scalar(lambda arm: -dipoles.directivity(arm), bounds=(0.5, 0.7))
    holds([-best.fun, best.x], "3.2958 0.6345")
    assert dipoles.effective_length(0.25).value == approx(1 / np.pi)


def test_broadside_is_the_peak_up_to_072():
    limit = brentq(lambda arm: abs(dipoles.parameters(arm).direction - np.pi / 2) - 0.1, 0.7, 0.75, xtol=1e-5)
    holds(limit, "0.720")


@pytest.mark.parametrize("arm", [0.01, 0.3, 0.77, 6.2])
def test_field_is_the_integral_of_the_current_and_carries_the_power(arm):
    moment = quad(lambda z: dipoles.current(z, arm) * np.cos(K * z * np.cos(1)), 0, arm, limit=200)[0]
    assert dipoles.pattern(1, arm) == approx(K * np.sin(1) * moment)
    flux = quad(lambda t: abs(dipoles.field(t, 7, arm)) ** 2 * 49 * np.sin(t) / 120, 0, np.pi, limit=200)[0]
    assert dipoles.radiation_resistance(arm) / 2 == approx(flux)
    assert dipoles.field(1, 7.25, arm).real == approx(60 * dipoles.pattern(1, arm) / 7.25)


def test_half_wave_pairs():
    d = np.array([0.1, 0.25, 0.5, 1])
    side = coupling.mutual_impedance(d).value
    holds(side, "67.334 +7.538j, 40.786 -28.349j, -12.532 -29.929j, 4.012 +17.742j")
    holds(coupling.mutual_impedance(0, offset=0.5).value, "26.414 +20.162j")
    si, ci = sici(K * np.array([d, np.hypot(d, 0.5) + 0.5, np.hypot(d, 0.5) - 0.5]))
    assert side == approx(30 * np.array([2, -1, -1]) @ (ci - 1j * si))
    own = coupling.self_impedance(0.25, 1e-10).value
    active = coupling.active_impedance([[own, side[2]], [side[2], own]], [[1, 1], [1, -1]])
    holds(active[:, 0], "60.60 +12.62j, 85.66 +72.47j")


@pytest.mark.parametrize(
    ("a", "b", "d", "h"), [(0.2, 0.29, 0.13, 0), (0.1, 0.6, 0.4, -0.3), (0.3, 0.2, 0, 0.8)]
)
def test_mutual_impedance_against_the_induced_emf_integral(a, b, d, h):
    def integrand(z):
        rho = np.hypot(d, z + h - np.array([a, -a, 0]))
        return np.exp(-1j * K * rho) / rho @ [1, 1, -2 * np.cos(K * a)] * np.sin(K * (b - abs(z)))

    integral = 30j * quad(integrand, -b, b, points=[0], complex_func=True)[0] / np.sin(K * a) / np.sin(K * b)
    assert coupling.mutual_impedance(d, offset=h, arm=a, other=b).value == approx(integral)


def test_lossy_line():
    holds(dipoles.line_impedance([0.25, 0.5], 0.001).value, "72.69 -6.24j, 2032.7 -205.9j")
    assert dipoles.line_impedance(0.25, 0.001, slowing=1.06).value.imag > 0


def test_hallen():
    holds(hallen.impedance(0.25, [1e-3, 1e-4]).value, "86.5 +46.6j, 80.3 +45.2j")
    arm = hallen.resonant_arm(0.001)
    solution = hallen.solve(arm, 0.001)
    holds([2 * arm, solution.impedance], "0.475, 72.1 +0.00j")
    assert solution.valid and solution.current[0] == solution.current[-1] == 0


@pytest.mark.parametrize("arm", [0.1, 0.25, 0.5, 0.75])
def test_hallen_radiates_what_it_accepts(arm):
    solution = hallen.solve(arm, arm / 500)
    assert quad(lambda t: solution.gain(t) * np.sin(t) / 2, 0, np.pi)[0] == approx(1, abs=0.005)


def test_equivalents():
    holds(equivalents.slot(0.5, 4e-10).value, "363.0 -211.2j")
    holds([equivalents.complement(73.13, cavity=cavity).real for cavity in (False, True)], "485.9 971.7")
    holds(equivalents.folded(73.13).real, "292.5")
    wires = 0.5 * np.exp(2j * np.pi * np.arange(1, 6) / 6)  # the geometric mean of all the distances
    assert equivalents.cage_radius(6, 0.002, 0.5) == approx((0.002 * np.prod(abs(wires - 0.5))) ** (1 / 6))
    assert equivalents.bicone_impedance(0.3) == approx(
        60 * quad(lambda t: 1 / np.sin(t), 0.3, np.pi - 0.3)[0]
    )


def test_models_say_where_they_fail():
    assert dipoles.feed_resistance([0.25, 0.5]).valid.tolist() == [True, False]
    assert "not thin" in coupling.self_impedance(0.25, 0.02).warnings[0]
    assert "use fewer" in hallen.solve(0.25, 0.005).warnings[0]
    assert "use more" in hallen.solve(2, 0.001, segments=10).warnings[0]


@pytest.mark.parametrize(
    "call",
    [
        lambda: dipoles.pattern(1, -1),
        lambda: dipoles.parameters(0),
        lambda: dipoles.line_impedance(0.25, 0.2),
        lambda: coupling.mutual_impedance(0, offset=0.3),
        lambda: hallen.solve(0.25, np.nan),
        lambda: hallen.solve(0.25, 0.001, segments=2.5),
        lambda: equivalents.cage_radius(20, 0.2, 1),
        lambda: equivalents.complement(0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()
