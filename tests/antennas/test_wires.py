import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from antcore.antennas import coupling, dipoles, ground, travelling, wires
from antcore.antennas.log_periodic import LogPeriodic
from antcore.antennas.yagi import Yagi
from antcore.patterns import directivity
from antcore.units import field_db, power_db
from tests.support import holds

THREE = Yagi([0.50, 0.47, 0.44], [0, 0.2, 0.4], 0.001)


def test_one_parasite():
    ratio, impedance = coupling.parasite(0.2)
    pair = Yagi([0.5, 0.5], [0, 0.2], 1e-10).solve(method="emf")
    holds([abs(ratio), np.angle(ratio, deg=True), impedance], "0.648 129.4, 61.6 +76.2j")
    holds(power_db([pair.forward, pair.backward]), "6.16 -3.83")
    assert pair.centre_currents[0] / pair.centre_currents[1] == approx(ratio)


def test_yagi_by_induced_emf():
    solved = THREE.solve(method="emf")
    holds([solved.impedance, power_db([solved.forward, solved.backward])], "31.7 -5.7j, 8.09 -10.8")


def test_log_periodic():
    antenna = LogPeriodic()
    solved = antenna.solve()
    holds([solved.impedance, power_db(solved.forward)], "84.7 -8.4j, 8.27")
    long = LogPeriodic(count=30, arm=0.8)  # its ends are far from the active region
    here, next_period = long.solve(1), long.solve(np.exp(-long.period))
    assert (next_period.impedance, next_period.forward) == approx((here.impedance, here.forward), rel=0.03)
    assert abs(next_period.centre_currents).argmax() == abs(here.centre_currents).argmax() + 1
    assert antenna.sweep([0.3, 1, 2]).valid.tolist() == [False, True, False]


@pytest.mark.parametrize("antenna", [THREE, LogPeriodic()])
def test_power_is_conserved_and_a_sweep_equals_single_solutions(antenna):
    assert directivity(antenna.solve().gain, resolution=1, peak=1) == approx(1, abs=1e-3)
    wavelengths = np.linspace(0.85, 1.2, 41)
    sweep = antenna.sweep(wavelengths)
    for at in (0, 13, 40):
        one = antenna.solve(wavelengths[at])
        swept = sweep.impedance[at], sweep.forward[at], sweep.backward[at]
        assert swept == approx((one.impedance, one.forward, one.backward), rel=5e-3)


def test_dipole_over_ground():
    over = ground.dipole(0.25)
    holds(
        [over.impedance, over.gain(np.pi / 2), power_db(over.parameters().peak)], "85.66 +72.47j, 5.603 7.48"
    )
    gamma = ground.reflection(np.radians(10), "horizontal", 15 - 9j)
    factor = ground.factor(np.radians(10), 0.5, "horizontal", 15 - 9j)
    holds([abs(gamma), np.angle(gamma, deg=True), factor], "0.9216 178.63 1.0188")
    assert ground.dipole(1.3).parameters().direction == approx(ground.lowest_lobe(1.3))
    assert ground.lowest_lobe(0.2) is None
    assert not ground.dipole(0.1, soil=15 - 9j).valid


@pytest.mark.parametrize(
    "antenna", [ground.dipole(0.25, "vertical"), ground.dipole(0.8, "vertical"), ground.Monopole(0.2, 0.1)]
)
def test_a_perfect_ground_returns_all_the_power(antenna):
    assert quad(lambda x: antenna.gain(x) * np.cos(x) / 2, 0, np.pi / 2)[0] == approx(1)


def test_monopoles():
    holds([ground.monopole_impedance().value, ground.Monopole().directivity], "36.56 +21.27j, 3.282")
    assert ground.Monopole(0.4).radiation_resistance == approx(dipoles.radiation_resistance(0.4) / 2)
    mast = ground.Monopole(0.53).parameters()
    holds([np.degrees(mast.sidelobe_direction), mast.sidelobe_db], "74.1 -30.7")
    short = ground.Monopole(0.05, 0.08)
    feed = np.sin(2 * np.pi * 0.13)
    assert short.effective_height.value == approx(
        quad(lambda z: np.sin(2 * np.pi * (0.13 - z)), 0, 0.05)[0] / feed
    )
    assert short.short_impedance(1e-4).value.real == approx(short.radiation_resistance / feed**2, rel=0.025)
    plain = ground.Monopole(0.05).short_impedance(1e-5).value
    assert plain == approx(ground.monopole_impedance(0.05, 1e-5).value, rel=0.01)
    assert not ground.Monopole().short_impedance(1e-4).valid
    assert ground.Monopole(soil=15 - 9j).gain(0) == approx(0)


def test_helix():
    helix = travelling.helix(10)
    beam = helix.parameters()
    holds([helix.speed, np.degrees(beam.beamwidth), beam.directivity], "0.8013 37.5 26.4")
    assert helix.valid and not travelling.helix(10, 0.5).valid
    assert travelling.helix(10, pure=True).parameters().directivity < beam.directivity
    assert helix.resistance == approx(140, rel=0.03)


def test_travelling_wire():
    beam = travelling.wire_parameters(4)
    holds([np.degrees(beam.direction), beam.directivity], "24.60 9.944")
    holds(np.degrees(travelling.wire_beam_estimate(4, coarse=True)), "28.96")
    assert travelling.wire_beam_estimate(4) == approx(beam.direction, abs=0.006)


def test_rhombic():
    holds(np.degrees(travelling.Rhombic(4, np.radians(65), 1).parameters().direction), "12.7351")  # by mpmath
    aim = np.radians(15)
    best = travelling.rhombic_for(aim)
    assert best.parameters().direction < aim
    for change in 1 + 0.02 * np.r_[np.eye(3), -np.eye(3)]:
        other = travelling.Rhombic(*(change * [best.side, best.half_angle, best.height]))
        assert field_db(other.pattern(aim)) < field_db(best.pattern(aim))


@pytest.mark.parametrize(
    "call",
    [
        lambda: Yagi([0.5, 0.5], [0, 0.001], 0.001),
        lambda: Yagi([0.5, 0.5], [0], 0.001),
        lambda: Yagi([0.5], [0], 0.001),
        lambda: THREE.solve(0.01),
        lambda: THREE.solve(method="guess"),
        lambda: wires.solve([0.25], [0], 0.001, [0]),
        lambda: LogPeriodic(scale=1.1),
        lambda: ground.dipole(0.2, "vertical"),
        lambda: ground.dipole(1, "slanted"),
        lambda: travelling.helix(0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()
