"""Measurement files as ranges save them, and the command that reads them."""

import json

import numpy as np
import pytest
from pytest import approx

from antcore.cli import main
from antcore.files.measurements import read_measurement
from antcore.files.patterns import read_pattern
from antcore.files.recovered import write_scan
from antcore.measurement import Disc, simulate
from antcore.units import wavelength

DISH = Disc(1.5, wavelength(10e9))
UP, ALONG = 1.1 * np.arange(-3, 4), 1.1 * np.arange(-9, 10)
HEADER = "elevation,azimuth,amplitude (dB),phase (deg)"


def field(up, along):
    """A dish squinted both ways, so that no mirror image of the grid passes for it."""
    return DISH.field(np.radians(up - 0.2), np.radians(along + 0.3), 30)


SAMPLES = field(UP[:, None], ALONG)


def rows(up=UP[:, None], along=ALONG):
    up, along = (angles.ravel() for angles in np.broadcast_arrays(up, along))
    return np.c_[up, along, 20 * np.log10(abs(field(up, along))), np.angle(field(up, along), deg=True)]


def text(table, header=HEADER):
    return "\n".join([header, *(",".join(f"{x:.6f}" for x in row) for row in table)]).encode()


def read(table, header=HEADER, **options):
    return read_measurement([("scan.csv", text(table, header))], **options).scan


def check(scan):
    assert scan.samples == approx(SAMPLES, abs=2e-5)
    assert np.degrees(scan.elevations) == approx(UP, abs=1e-3)
    assert np.degrees(scan.azimuths) == approx(ALONG, abs=1e-3)


ROWS = rows()
PARTS = np.c_[ROWS[:, :2], SAMPLES.real.ravel(), SAMPLES.imag.ravel()]


@pytest.mark.parametrize(
    ("table", "header"),
    [
        (ROWS, HEADER),
        (ROWS, ""),
        (ROWS, "Угол места,Азимут,Амплитуда дБ,Фаза"),
        (ROWS[:, [3, 1, 0, 2]], "phase_deg,az_deg,el_deg,amp_db"),
        (np.random.default_rng(0).permutation(ROWS), HEADER),
        (ROWS + [0, 0, 0, 720], HEADER),
        (np.c_[ROWS[:, 0], ROWS[:, 1] % 360, ROWS[:, 2:]], HEADER),
        (ROWS * [np.pi / 180, np.pi / 180, 1, np.pi / 180], "El [rad],Az [rad],Mag [dB],Phase [rad]"),
        (np.c_[ROWS[:, :2], abs(SAMPLES).ravel(), ROWS[:, 3]], "el,az,magnitude,phase"),
        (np.c_[np.arange(133), ROWS], "No," + HEADER),
        (PARTS, "El,Az,Re(S21),Im(S21)"),
        (PARTS, ""),
    ],
)
def test_one_table(table, header):
    check(read(table, header))


def test_options():
    check(read(ROWS * [1, 1, 1, -1], conjugate=True))
    check(read(PARTS, "a,b,c,d", values="re-im"))
    swept = np.r_[np.c_[np.full(133, 9500), ROWS + [0, 0, 1, 0]], np.c_[np.full(133, 10000), ROWS]]
    check(read(swept, "Frequency (MHz)," + HEADER, frequency=10e9))
    with pytest.raises(ValueError, match="such as 10 GHz"):
        read(swept, "Frequency (MHz)," + HEADER, frequency=12e9)
    assert read(ROWS[57:76, 1:], "angle,dB,phase").samples == approx(SAMPLES[3:4], abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_jitter_and_backlash_are_corrected(seed):
    up, along = np.random.default_rng(seed).normal(0, 0.015, (2, 7, 19))
    table = rows(UP[:, None] + up, ALONG + along + 0.02 * (-1) ** np.arange(7)[:, None]).reshape(7, 19, 4)
    logged = 10 ** (table[..., 2] / 20) * np.exp(1j * np.radians(table[..., 3]))
    table[1::2] = table[1::2, ::-1]
    scan = read(table.reshape(-1, 4))
    true = field(np.degrees(scan.elevations)[:, None], np.degrees(scan.azimuths))
    assert abs(scan.samples - true).max() < abs(logged - true).max() / 5


def test_angles_rounded_in_print_are_not_jitter():
    table = rows(UP[:, None], 0.437 * np.arange(-20, 21))
    exact = read(table).samples
    table[:, 1] = table[:, 1].round(1)
    assert read(table).samples == approx(exact)


def test_a_full_turn_is_opened_behind_the_beam():
    scan = read(rows(0.0, np.arange(361.0)))
    assert np.degrees(scan.azimuths[[0, -1]]) == approx([-180, 179])
    assert scan.samples[0, 170:190] == approx(field(0, np.arange(-10, 10)), abs=1e-5)


def moved(row, column, by):
    table = ROWS.copy()
    table[row, column] += by
    return table


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (np.delete(ROWS, 40, 0), "A sample is missing: elevation -1.1°, azimuth -7.7°"),
        (ROWS[:-1], "missing: elevation 3.3°, azimuth 9.9°"),
        (ROWS[:-17], "17 samples are missing"),
        (np.delete(ROWS, np.s_[19:38], 0), "cut at elevation -2.2° is missing"),
        (ROWS[ROWS[:, 1] != 0], "azimuth 0° is missing"),
        (rows(np.array([-1.1, 0, 2.2])[:, None]), "cut at elevation 1.1° is missing"),
        (np.r_[ROWS, ROWS[40:41]], "elevation -1.1°, azimuth -7.7° is repeated, in line 42 and line 135"),
        (moved(40, 1, 0.3), "azimuth -7.4° in line 42 lies 0.3°"),
        (moved(40, 0, 0.55), "elevation -0.55° in line 42"),
        (moved(np.s_[38:57], 0, 0.3), "unevenly spaced: the elevation -0.8°"),
        (moved(40, 1, 110), "azimuth 102.3° in line 42 lies far"),
        (moved(40, 2, np.nan), "Line 42"),
        (rows(along=np.r_[-9:0:1.0, 0:9:1.3]), "unevenly spaced"),
        (rows(along=0.0), "three azimuths"),
    ],
)
def test_a_fault_is_named(table, message):
    with pytest.raises(ValueError, match=message):
        read(table)


def pairs(name):
    return [
        (name(kind, cut - 3), text(table[:: (-1) ** cut, [1, column]], ""))
        for cut, table in enumerate(ROWS.reshape(7, 19, 4))
        for kind, column in (("amp", 2), ("phase", 3))
    ]


@pytest.mark.parametrize(
    "name",
    [
        lambda kind, n: f"{kind}_{n:+d}.txt",
        lambda kind, n: f"{kind}{n}.txt",
        lambda kind, n: f"{kind}-{n}.txt",
        lambda kind, n: f"dish 10GHz cut-{n + 4}.{kind}",
        lambda kind, n: f"sample_{'m' if n < 0 else 'p'}{abs(n)}_{kind}_run2.dat",
        lambda kind, n: f"el{1.1 * n:.1f}_{kind}.csv",
    ],
)
def test_a_pair_of_files_for_each_cut(name):
    check(read_measurement(pairs(name)[::-1], elevation_step=1.1).scan)


def test_faults_in_pairs():
    files = pairs(lambda kind, n: f"{kind}_{n}.txt")
    short = [(name, data.rpartition(b"\n")[0]) for name, data in files]
    for given, step, message in (
        (files, None, "give the elevation step"),
        (files[:-1], 1.1, 'phase file that goes with "amp_3.txt"'),
        (files[::2], 1.1, "both amplitude and phase"),
        (files[:2] + files[4:], 1.1, "elevation -2.2° is missing"),
        (files[:-1] + short[-1:], 1.1, "phase files: A sample is missing: elevation 3.3°, azimuth 9.9°"),
    ):
        with pytest.raises(ValueError, match=message):
            read_measurement(given, elevation_step=step)


RANGE = ["--frequency", "10", "--range", "30", "--size", "1.5"]


def test_from_plan_to_pattern(tmp_path, capsys):
    stops, scan, pattern = (tmp_path / name for name in ("stops.csv", "scan.csv", "pattern.csv"))
    assert main(["measure", "plan", *RANGE, "--elevation-sector", "3", "--json", "-o", str(stops)]) == 0
    grid = json.loads(capsys.readouterr().out)
    assert (
        len(stops.read_text("utf-8").splitlines())
        == 1 + grid["cuts"] * grid["samples_per_cut"]
        == 1 + 13 * 19
    )
    angles = np.radians(grid["elevations_deg"]), np.radians(grid["azimuths_deg"])
    scan.write_bytes(write_scan(simulate(DISH, *angles, distance=30)))
    horn = 20 + 10 * np.log10(DISH.wavelength**2 * DISH.power / (4 * np.pi))
    command = [
        "measure",
        "reconstruct",
        str(scan),
        *RANGE,
        "--standard-gain=20",
        f"--standard-reading={horn}",
    ]
    for export in ("azimuth", "elevation", "map"):
        assert main([*command, "--json", "-o", str(pattern), "--export", export]) == 0
        report = json.loads(capsys.readouterr().out)
        assert (report["gain_dbi"], report["warnings"]) == (approx(43.358, abs=0.01), [])
        for cut in read_pattern(pattern.read_bytes()).cuts:
            found = cut.parameters()
            assert (found.peak_db, found.sidelobe_db) == approx((43.36, -27.05), abs=0.15)
            assert found.beamwidth_deg == approx(report["azimuth_cut"]["beamwidth_deg"], rel=0.003)
    assert main([*command, "-o", str(scan)]) == 1
    assert "one of the inputs" in capsys.readouterr().err


def test_the_command_reads_a_folder_and_warns(tmp_path, capsys):
    for name, data in pairs(lambda kind, n: f"{kind}_{n}.txt")[2:-2]:
        (tmp_path / name).write_bytes(data)
    assert main(["measure", "reconstruct", str(tmp_path), *RANGE, "--elevation-step", "1.1"]) == 0
    assert "Warning: There are too few cuts for this range: 5. Measure 7 cuts" in capsys.readouterr().out
    assert main(["measure", "plan", *RANGE, "--frequency", "10e9"]) == 1
    assert "GHz" in capsys.readouterr().err


@pytest.mark.parametrize("header", [HEADER, ""])
@pytest.mark.parametrize("cell", ["about -3.3", "(3.3)", "3.3-"])
def test_a_spoilt_cell_in_the_first_row_is_named(header, cell):
    data = text(ROWS, header).replace(b"-3.300000", cell.encode(), 1)
    with pytest.raises(ValueError, match="Line 2: column") as refusal:
        read_measurement([("scan.csv", data)])
    assert cell in str(refusal.value)
