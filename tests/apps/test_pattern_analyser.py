"""The Pattern analyser plots the cut that was asked for."""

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
