"""The wire models against NEC-2. `pytest -s` prints the figures that docs/library/antennas.md quotes."""

import numpy as np
import pytest

from antcore.antennas import coupling, ground, hallen, travelling
from antcore.antennas.log_periodic import LogPeriodic
from antcore.antennas.yagi import Yagi
from antcore.files.decks import write_deck
from antcore.units import SPEED_OF_LIGHT, power_db
from tests.antennas import nec

SIX = Yagi([0.482, 0.46, 0.428, 0.42, 0.42, 0.428], [0, 0.2, 0.45, 0.7, 0.95, 1.2], 0.002)


def agree(what, ours, theirs, within):
    gap = np.abs(ours - theirs).max()
    both = f"{ours:.2f} against {theirs:.2f}, " if np.ndim(ours) == 0 else ""
    print(f"\n{what}: {both}apart by {gap:.2f}", end="")
    assert gap < within


@pytest.mark.parametrize(("length", "radius"), [(0.5, 1e-3), (0.5, 1e-4), (0.474, 1e-3)])
def test_dipole(length, radius):
    antenna = Yagi([length], [0], radius, 0)
    (impedance,), (gains,) = nec.run(write_deck(antenna, SPEED_OF_LIGHT))
    solved = hallen.solve(length / 2, radius)
    agree(f"dipole {length}, {radius}, Hallén, Ω", solved.impedance, impedance, 3)
    agree("  moments, Ω", antenna.solve().impedance, impedance, 3)
    agree("  pattern, dB", power_db(solved.gain(np.radians(90 - np.arange(81)))), gains[:81], 0.1)


@pytest.mark.parametrize("antenna", [Yagi([0.50, 0.47, 0.44], [0, 0.2, 0.4], 0.001), SIX])
def test_yagi_through_its_exported_deck(antenna):
    frequency = np.linspace(0.96, 1.04, 5)
    impedance, gains = nec.run(write_deck(antenna, *SPEED_OF_LIGHT * frequency[[0, -1]], count=5))
    sweep, solved = antenna.sweep(1 / frequency), antenna.solve()
    agree(f"Yagi of {len(antenna.lengths)}, Ω", solved.impedance, impedance[2], 3)
    agree("  forward, dBi", power_db(solved.forward), gains[2, 0], 0.1)
    agree("  backward, dBi", power_db(solved.backward), gains[2, 180], 1)
    agree("  ±4 %, Ω", sweep.impedance, impedance, 5)
    agree("  ±4 %, forward, dB", power_db(sweep.forward), gains[:, 0], 0.2)
    agree("  beam, dB", power_db(solved.e_plane(np.radians(np.arange(41)))), gains[2, :41], 0.3)


@pytest.mark.parametrize(
    ("orientation", "height", "soil"),
    [
        ("horizontal", 0.25, None),
        ("vertical", 0.5, None),
        ("horizontal", 0.5, 15 - 9j),
        ("vertical", 0.5, 15 - 9j),
    ],
)
def test_dipole_over_ground(orientation, height, soil):
    arm = np.array([0, 0.25, 0] if orientation == "horizontal" else [0, 0, 0.25])
    wire = (41, [0, 0, height] - arm, [0, 0, height] + arm, 1e-5)
    card = "GN 1" if soil is None else "GN 2 0 0 0 15 0.15"  # the second is Sommerfeld's exact ground
    impedance, gains = nec.at_one_metre([wire], card, "EX 0 1 21 0 1 0", "RP 0 90 1 1000 89 0 -1 0", ground=1)
    ours, strong = ground.dipole(height, orientation, soil, radius=1e-5), gains > gains.max() - 10
    pattern = power_db(ours.gain(np.radians(np.arange(1, 91))))
    # The sinusoid misses the wire's thickness in free space too, so compare what the ground does.
    alone = nec.at_one_metre([wire], "EX 0 1 21 0 1 0", "RP 0 1 1 1000 90 0 0 0")[0]
    change = ours.impedance / coupling.self_impedance(0.25, 1e-5).value
    print(f"\n{orientation} at {height} over {soil}, Ω: {ours.impedance:.1f} against {impedance:.1f}", end="")
    agree("  over the impedance in free space", change, impedance / alone, 0.05)
    agree("  peak, dBi", pattern.max(), gains.max(), 0.1)
    agree("  top 10 dB of the pattern", pattern[strong], gains[strong], 0.3)


def test_monopole():
    wire = (21, [0, 0, 0], [0, 0, 0.25], 1e-5)
    impedance, gains = nec.at_one_metre([wire], "GN 1", "EX 0 1 1 0 1 0", "RP 0 1 1 1000 90 0 0 0", ground=1)
    agree("monopole, Ω", ground.monopole_impedance(0.25, 1e-5).value, impedance, 3.5)
    agree("  dBi", power_db(ground.Monopole().directivity), gains[0], 0.05)


def test_log_periodic():
    antenna = LogPeriodic()
    wires = [
        (15, [x, -y, 0], [x, y, 0], y / 250) for x, y in zip(antenna.positions, antenna.arms, strict=True)
    ]
    feeder = [f"TL {n} 8 {n + 1} 8 -100 0 0 0 0 0" for n in range(1, 12)]
    impedance, gains = nec.at_one_metre(wires, *feeder, "EX 0 12 8 0 1 0", "RP 0 1 1 1000 90 0 0 0")
    agree("log-periodic, Ω", antenna.solve().impedance, impedance, 4)
    agree("  dBi", power_db(antenna.solve().forward), gains[0], 0.3)


def test_rhombic():
    x, y, gap = 4 * np.sin(np.radians(65)), 4 * np.cos(np.radians(65)), 0.03
    sides = [(60, [end, side * gap, 1], [0, side * y, 1], 1e-3) for end in (-x, x) for side in (-1, 1)]
    ends = [(1, [end, -gap, 1], [end, gap, 1], 1e-3) for end in (-x, x)]
    cards = "GN 1", "LD 4 2 1 1 800 0", "EX 0 1 1 0 1 0", "RP 0 300 1 1000 90 0 -0.1 0"
    gains = nec.at_one_metre(ends + sides, *cards, ground=1)[1]
    ours = travelling.Rhombic(4, np.radians(65), 1).parameters().direction
    agree("rhombic's beam, degrees", np.degrees(ours), np.flatnonzero(gains == gains.max()).mean() / 10, 0.7)


@pytest.mark.parametrize("band", [(0, 1e8, 2), (2e8, 1e8, 2), (1e8, 2e8, 1)])
def test_a_deck_needs_a_proper_band(band):
    with pytest.raises(ValueError):
        write_deck(SIX, *band[:2], count=band[2])
