"""The Aperture workbench turns its controls into the right antenna."""

import math

import pytest

from antcore.lab.notebooks import figures


@pytest.fixture(scope="module")
def bench():
    (figure,) = figures("apps/aperture.ipynb").values()
    return figure


def table(bench, **changes):
    (panel,) = (panel for panel in bench(**changes) if panel.kind == "table")
    return {name["text"]: [cell["text"] for cell in cells] for name, *cells in panel.content["rows"]}


def test_a_radar_in_metres(bench):
    found = table(bench, compare=False, taper_a="Uniform", width_a=3, frequency_a=29.9792458)
    assert (found["Fresnel zone from"], found["Far zone from"]) == (["10.04 m"], ["1800 m"])
    assert found["Side lobe across it"] == ["−17.57 dB"]
    assert float(found["Effective area"][0].removesuffix(" m²")) == pytest.approx(math.pi * 1.5**2, abs=1e-3)


def test_an_end_fire_line_in_wavelengths(bench):
    found = table(bench, **bench.presets["End-fire line"] | {"taper_a": "Uniform", "size_a": 10})
    assert (found["Width in the scan plane"], found["Width across it"]) == (["34.23°"], ["—"])


def test_focusing_undoes_a_short_range(bench):
    far, blurred = table(bench, **bench.presets["Too short a range"])["Directivity"]
    assert table(bench, **bench.presets["Refocused"])["Directivity"] == [far, far] != [far, blurred]


def test_a_range_too_short_for_a_pattern_is_flagged(bench):
    (note,) = (panel for panel in bench(near_a=True, metres_a=0.5) if panel.kind == "note")
    assert note.content["warning"]
    assert "too close" in note.content["text"]
