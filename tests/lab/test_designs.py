"""The views of a design draw what it holds, and nothing that rounding has spoilt."""

import numpy as np
import pytest

from antcore import synthesis
from antcore.lab import designs

GOOD, SPOILT = (synthesis.regularised(synthesis.cosecant(1, 4), 2, mu=mu) for mu in (1e-4, 1e-34))


def curves(panel):
    return {mark.label: mark.data for mark in panel.content["marks"] if mark.glyph == "line"}


def test_curves_are_the_design():
    seen = curves(designs.visible(GOOD))["Realised R"]
    np.testing.assert_allclose(seen["y"], np.abs(GOOD.pattern(2 * np.pi * np.sin(np.radians(seen["x"])))))
    parts = curves(designs.excitation(GOOD, high=100))
    field = parts["Real part"]["y"] + 1j * parts["Imaginary part"]["y"]
    np.testing.assert_allclose(field, GOOD.excitation(parts["Real part"]["x"]))


@pytest.mark.parametrize("view", [designs.visible, designs.whole_axis, designs.excitation, designs.phases])
def test_a_spoilt_design_is_named_and_not_drawn(view):
    panel = view({"good": GOOD, "spoilt": SPOILT})
    assert set(curves(panel)) - {"Desired D"} == {"good"}
    assert panel.content["marks"][-1].data["text"] == ["Beyond double precision: spoilt"]


def test_readout_gives_the_warning_in_place_of_numbers():
    values, warning = designs.readout(SPOILT, {"More": 1.0})
    assert {item["text"] for item in values.content["items"]} == {"—"}
    assert warning.content == {"text": SPOILT.warning, "warning": True}
    assert len(designs.readout(GOOD)) == 1
