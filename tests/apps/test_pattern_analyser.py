"""The Pattern analyser plots the cut that was asked for."""

import numpy as np
import pytest

from antcore.lab.notebooks import figures


@pytest.fixture(scope="module")
def bench():
    (figure,) = figures("apps/pattern_analyser.ipynb").values()
    return figure


def content(bench, kind, **changes):
    (panel,) = (panel for panel in bench(**bench.presets["Dipole"] | changes) if panel.kind == kind)
    return panel.content


def test_each_row_of_the_table_picks_its_cut(bench):
    table = content(bench, "table")
    for row, pick in zip(table["rows"], table["picks"], strict=True):
        shown = content(bench, "readout", **{"name": "phi=20"} | pick)["title"]
        assert shown.endswith(row[0]["text"].partition(". ")[2])


@pytest.mark.parametrize(("number", "frequency"), [(1, "150"), (4, "375")])
def test_a_typed_cut_keeps_the_frequency_of_the_chosen_row(bench, number, frequency):
    shown = content(bench, "readout", number=number, name="Phi = 40.0")["title"]
    assert frequency in shown
    assert shown.endswith("φ = 40°")


def test_a_downtilted_beam_points_below_the_horizon(bench):
    polar = bench(**bench.presets["Downtilt"])[0]
    (curve,) = (mark.data for mark in polar.content["marks"] if mark.label == "File")
    peak = np.argmax(np.hypot(curve["x"], curve["y"]))
    assert np.degrees(np.arctan2(curve["y"][peak], curve["x"][peak])) == pytest.approx(-6)
