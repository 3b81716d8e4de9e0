import numpy as np
import pytest
import skrf
from pytest import approx
from skrf.media import DefinedGammaZ0

from antcore.antennas import lines, matching
from antcore.files.touchstone import write_touchstone
from tests.support import holds

LOADS = [100, 12, 73.13 + 42.54j, 20 - 80j, 900 + 300j]
RELATIVE = np.linspace(0.7, 1.3, 13)


def medium(impedance=50, attenuation=0):
    """A line on which the wavelength is 1 m at 1 GHz, seen from 50 Ω ports."""
    frequency = skrf.Frequency.from_f(RELATIVE, unit="GHz")
    return DefinedGammaZ0(frequency, z0_port=50, z0=impedance, gamma=(attenuation + 2j * np.pi) * RELATIVE)


def terminal(load):
    return medium().load((load - 50) / (load + 50))


def test_reference_values():
    dipole = 73.13 + 42.54j
    holds(
        [lines.vswr(dipole, [50, 75]), lines.transmitted(dipole, [50, 75])], "2.1832 1.7635 0.86184 0.92366"
    )
    holds(lines.travelling_wave_ratio(292, 300), "0.9733")
    stub = matching.stub(100, 50)
    holds([matching.quarter_wave(100, 50).impedance, stub.position, stub.length], "70.71 0.15204 0.15204")
    holds(lines.feeder_efficiency(1, 2), "0.75930")
    holds([lines.two_wire_impedance(300, 2, exact=exact).value for exact in (False, True)], "600.6 601.3")
    assert not lines.two_wire_impedance(5, 2).valid


def test_open_short_and_reactive_loads():
    assert lines.reflection([np.inf, 0]).tolist() == [1, -1]
    assert np.isinf(lines.vswr([np.inf, 0, 30j])).all()
    assert np.isinf(lines.impedance(1))


@pytest.mark.parametrize("load", LOADS)
def test_a_lossy_line_against_scikit_rf(load):
    theirs = medium(75, 0.1).line(1.37, "m") ** terminal(load)
    assert lines.input_impedance(load, 75, 1.37 * RELATIVE, attenuation=0.1) == approx(
        theirs.z[:, 0, 0], rel=1e-9
    )
    assert lines.vswr(load) == approx(terminal(load).s_vswr[0, 0, 0], rel=1e-9)
    loss = skrf.tlineFunctions.zl_2_total_loss(75, load, (0.1 + 2j * np.pi) * 1.37)
    assert lines.feeder_efficiency(2.74 / np.log(10), lines.vswr(load, 75)) == approx(1 / loss, rel=1e-9)


@pytest.mark.parametrize("load", LOADS)
def test_matching_against_scikit_rf(load):
    quarter, near, far = matching.quarter_wave(load), matching.stub(load), matching.stub(load, farther=True)
    parts = [medium(quarter.impedance).line(0.25, "m")]
    parts += [medium().shunt_delay_short(stub.length, "m") for stub in (near, far)]
    for ours, part in zip((quarter, near, far), parts, strict=True):
        theirs = (part ** medium().line(ours.position, "m") ** terminal(load)).s[:, 0, 0]
        assert ours.reflection(load, RELATIVE) == approx(theirs, abs=1e-7)
        assert abs(theirs[6]) < 1e-7
        assert ours.path(load)[[0, -1]] == approx([(load - 50) / (load + 50), 0], abs=1e-9)
        assert ours.standing_wave(load, [0.8, 0.9]) == approx(1)
    assert near.position < far.position


def test_standing_wave_and_band():
    voltage = abs(lines.standing_wave(150, 50, np.linspace(0, 0.5, 101))[0])
    assert voltage.max() / voltage.min() == approx(3)
    sweep = np.linspace(0.2, 1.8, 801)
    band = matching.band(sweep, matching.quarter_wave(200).vswr(200, sweep), limit=1.5)
    assert band.relative_width == approx(2 - 4 / np.pi * np.arccos(0.2 / np.sqrt(0.96) * 200 / 150), rel=1e-4)
    assert matching.band([1, 2], [3, 4]).relative_width is None


def test_corona_and_copper_loss():
    power = lines.corona_limit(0.002, 600, vswr=2)
    charge = np.sqrt(2 * power * 2 * 600) / 600  # per metre at the voltage maximum, times c
    assert 60 * charge / 0.002 == approx(6.5e5)
    skin = np.sqrt(np.pi * 1e7 * 4e-7 * np.pi / 5.8e7)
    assert lines.wire_attenuation(0.002, 600, 30) == approx(2 * skin / (2 * np.pi * 0.002) / 1200)


def test_smith_grid_lines_keep_their_value():
    _, _, circle, arc, _ = lines.smith_grid([2])
    assert lines.impedance(circle[1:-1], 1).real == approx(2)
    assert lines.impedance(arc[1:], 1).imag == approx(2)


def test_scikit_rf_reads_our_touchstone(tmp_path):
    path = tmp_path / "antenna.s1p"
    path.write_bytes(write_touchstone(np.arange(5, 0, -1) * 1e8, LOADS, line=75))
    network = skrf.Network(str(path))
    assert network.f == approx(np.arange(1, 6) * 1e8)
    assert network.z[::-1, 0, 0] == approx(LOADS, rel=1e-9)


@pytest.mark.parametrize(
    "call",
    [
        lambda: lines.reflection(-5),
        lambda: lines.vswr(np.nan),
        lambda: lines.feeder_efficiency(1, 0.5),
        lambda: lines.two_wire_impedance(3, 2),
        lambda: matching.stub(30j),
        lambda: write_touchstone([1, 1], [50, 50]),
        lambda: write_touchstone([1, 2], [50]),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()
