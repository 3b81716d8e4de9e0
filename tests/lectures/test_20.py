"""The numbers in the prose of lecture 20, and the Measurement workbench on uploaded files."""

from functools import partial

import numpy as np
from pytest import approx

from antcore import lab, zones
from antcore import measurement as m
from antcore.files.patterns import read_pattern
from antcore.lab.notebooks import figures
from tests.lectures.readouts import read

shown = partial(read, "20_fresnel_measurement")
DISH, STEP = m.Disc(1.5, 0.03), np.radians(1.1)


def test_out_of_focus():
    assert zones.boundaries(1.5, 0.03).far == approx(150)
    losses = [shown("out_of_focus", distance=r)["Reading on the axis"] for r in (150, 30, 5)]
    assert losses == approx([-0.05, -1.4, -18], rel=0.03)
    angles = np.radians(np.linspace(0, 2.4, 200))
    assert abs(DISH.field(0, angles, 150)).min() > 0.02 > 10 * abs(DISH.field(0, angles)).min()
    assert (np.diff(abs(DISH.field(0, angles, 30))) < 0).all()
    assert round(np.degrees(1.5 / 5)) == 17


def test_sums_and_cuts():
    assert shown("weighted_sum", "First null")["Sum"] < 0.005
    assert np.degrees(m.largest_step(1.5, 0.03)) == approx(1.146, abs=5e-4)
    assert np.degrees(m.dense_step(1.5, distance=60, wavelength=0.03, sector=0.12)) == approx(0.045, abs=5e-4)
    window = 0.03 / STEP
    assert [window, window**2 / 0.6, window**2 / 1.8] == approx([1.563, 4.07, 1.36], rel=3e-3)
    assert 6 + np.degrees(m.sector_margin(window, distance=30, wavelength=0.03)) == approx(9.4, abs=0.05)
    assert shown("recovery")["Cuts by (209)"] == 15
    assert [shown("recovery", cuts=n)["Largest error of the field"] for n in (5, 15)] == [-16, -56]
    assert shown("recovery", cuts=37, step=1.4)["Largest error of the field"] > -22


def test_limits():
    assert m.shortest_range(1.5, 0.03) == approx(3.2, abs=0.05)
    assert round(m.shortest_range(1.5, 0.03, any_direction=True)) == 21
    assert 15.5 < m.largest_antenna(75, 0.03) < 16
    assert zones.boundaries(1, 0.03).far < 75 < zones.boundaries(1.1, 0.03).far


def test_errors():
    lobes = [shown("error_band", distance=r)["At the first side lobe"] for r in (5, 30, 300)]
    assert lobes == approx([0.25, 0.7, 0.3], abs=0.05)
    assert list(shown("error_band", "A loose positioner").values()) == approx([0.06, 1], rel=0.1)
    pointing = shown("error_band", amplitude=0, pointing=0.01146)["At the first side lobe"]
    assert pointing == approx(shown("error_band", amplitude=0.1)["At the first side lobe"], rel=0.15)


def test_the_workbench_reads_what_it_simulates_and_the_analyser_reads_its_export():
    (figure,) = (found for found in figures("apps/measurement.ipynb").values() if found.name == "recovery")

    def saved(panels, label):
        return next(panel.make() for panel in panels if panel.content.get("label") == label)

    simulated = figure(below=0.2, distance=12)
    upload = [lab.File("samples.csv", saved(simulated, "These samples"))]
    loaded = figure(source="Your files", files=upload, below=0.2, distance=12, standard=True)
    assert not any(panel.content.get("warning") for panel in loaded)
    first, second = (read_pattern(saved(p, "Azimuth cut")).cuts[0].parameters() for p in (simulated, loaded))
    assert first.peak_db == approx(43.36, abs=0.1)
    assert second.peak_db == approx(20 + 40 + 20 * np.log10(0.9616), abs=0.1)
    assert (second.beamwidth_deg, second.sidelobe_db) == approx(
        (first.beamwidth_deg, first.sidelobe_db), 1e-3
    )
