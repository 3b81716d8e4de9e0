from pytest import approx

from antcore.antennas import lines
from antcore.lab import smith


def test_hovering_gives_the_impedance_on_that_line():
    panel = smith.chart(smith.spot(lines.reflection([30 - 40j, 0], 75)), line=75, vswr=3)
    *_, circle, spots = panel.content["marks"]
    assert spots.hover["R (Ω)"] + 1j * spots.hover["X (Ω)"] == approx([30 - 40j, 0], abs=1e-6)
    assert circle.data["x"].max() == approx(0.5)
