import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcore import LineSource, lab, markup
from antcore.lab.widget import FigureWidget

JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=4,
)
SLIDERS = [
    lab.Slider("a", -0.3, 7.7),
    lab.Slider("a", 1e-12, 3, log=True),
    lab.Angle("a", 0, 90, step=7),
    lab.Integer("a", 3, 41, step=2),
]


@given(JSON)
def test_whatever_arrives_is_refused_or_in_range(value):
    for control in [*SLIDERS, lab.Samples("a", -1, 1, [0, 0])]:
        try:
            state = np.asarray(control.check(value))
        except ValueError as error:
            assert str(error).startswith("a ")
        else:
            assert ((control.low <= state) & (state <= control.high)).all()


@pytest.mark.parametrize("slider", SLIDERS)
def test_stops_rise_from_end_to_end(slider):
    states = [slider.check(slider.at(stop)) for stop in range(slider.stops + 1)]
    assert (states[0], states[-1]) == (slider.low, slider.high)
    assert [slider.position(state) for state in states] == list(range(slider.stops + 1))


def test_typed_numbers_and_degrees():
    angle = lab.Angle("θ", -90, 90)
    assert angle.argument(angle.check("−22,5°")) == pytest.approx(-math.pi / 8)


def test_an_error_is_one_sentence_and_the_controls_go_on():
    @lab.figure(x=lab.Slider("x", 0, 2, 1))
    def inverse(x):
        return lab.readout({"1/x": 1 / x})

    widget, sent = FigureWidget(inverse), []
    widget.send = lambda message, buffers=None: sent.append(message)
    widget.inputs["x"].value = 0
    widget.update({"x": "0,25"})
    assert sent[0]["error"].startswith("This figure cannot be drawn with these settings (")
    assert sent[1]["panels"][0]["items"][0]["text"] == "4.000"


def test_nan_is_an_error_but_a_gap_is_not():
    with pytest.raises(FloatingPointError):
        lab.line([0, 1], [0, np.nan])
    assert np.isnan(lab.line([0, 1], [0, np.inf], where=[True, False]).data["y"]).tolist() == [False, True]


@pytest.mark.parametrize("size", [0.5, 100, 10_000])
def test_a_trace_misses_no_beam(size):
    shown = lab.trace(LineSource(size, steering=0.3001))
    assert shown.level.max() > -0.3
    assert shown.angle.size <= 4001


def test_formulas_keep_their_number_and_upright_capitals():
    html = markup.render(r"$$\Delta\theta < 1 \tag{5.4}$$")
    assert '<mi mathvariant="normal">Δ</mi>' in html
    assert "&lt;" in html
    assert ">(5.4)<" in html
