import hashlib
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcore.grading import Code, Design, Draw, Number, Slider, assignments, at_least, at_most
from antcore.grading.wording import Filler

FIVE = assignments.load(5)
PARTS = [part for name in FIVE.problems for part in FIVE.pose(name, "student-01").parts.values()]
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.just(10**400) | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(["length", "facing"]), inner),
)


def test_draw_is_plain_sha256():
    digest = hashlib.sha256(b'["5", "p", "s", 0, 0]').hexdigest()
    assert Draw("5", "p", "s", 0)(0, 999) == int(digest, 16) % 1000


def test_draw_covers_its_grid_evenly_with_round_values():
    draw = Draw("even")
    counts = Counter(draw(0.1, 0.7, 0.1) for _ in range(1400))
    assert sorted(counts) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    assert all(150 < count < 250 for count in counts.values())
    with pytest.raises(ValueError, match="smaller step"):
        draw(0.1, 0.9)


def test_numbers_suit_their_surroundings():
    fill = Filler({"x": np.float64(-1.5e-7), "n": np.int64(3), "word": "wide"})
    assert fill(r"<<x>> $a^{<<n>>} <<x>>$ \$ <<x:.1e>> `<<x>>` <<word>>") == (
        r"−1.5·10⁻⁷ $a^{3} -1.5\cdot 10^{-7}$ \$ −1.5·10⁻⁷ `-1.5e-07` wide"
    )
    with pytest.raises(ValueError, match="<<y>> cannot be filled"):
        fill("<<y>>")


def test_number_feedback():
    part = Number("?", -13.26, "dB", mistakes=[(-6.63, "Take 20 lg.")])
    assert (part.check("−13,3 dB").right, part.check("−13,3 dB").echo) == (True, "Read as −13.3 dB.")
    assert part.check("-6.6").message == "Take 20 lg."
    assert "sign" in part.check("13.3").message
    assert "Close" in part.check("-13.6").message
    assert [part.check(text).status for text in (" ", None, "13 m")] == ["blank", "blank", "unreadable"]
    assert part.check("<b>").message == ""
    assert [part.accuracy, Number("?", 7, within=0).accuracy] == ["within 0.2 dB", "exactly"]


def test_options_are_shuffled_and_keys_do_not_travel():
    parts = [FIVE.pose("l05.scanned_width", f"student-{n}").parts["b"] for n in range(40)]
    assert {list(part.options).index(part.model_answer()) for part in parts} == {0, 1, 2, 3}
    assert parts[0].check(parts[1].model_answer()).status == "unreadable"


def test_any_design_that_meets_the_specification_is_right():
    def evaluate(count):
        if count == 9:
            raise ValueError("it is too heavy.")
        return [at_least("Low", count if count > 1 else None, 4, advice="More."), at_most("High", count, 6)]

    part = Design("?", [Slider("count", "Count", 1, 9, 1, step=1)], evaluate, model=lambda: {"count": 5})
    assert [n for n in range(1, 10) if part.check({"count": n}).right] == [4, 5, 6]
    assert str(part.check(part.start).requirements[0]) == "Low: — (needs ≥ 4)"
    assert "too heavy" in part.check({"count": 9}).echo
    assert {part.check({"count": n}).status for n in (4.5, 10, "5", True, None)} == {"unreadable"}


def test_code_records_outputs_and_explains_failures():
    def turn(x: np.ndarray):
        """Rotate."""
        return 1j * x, x.sum()

    def spoil(x):
        x *= 0
        return [np.nan, np.inf]

    part = Code("?", turn, [(np.array([1.0, 2.0]),)])
    assert "expected: 3; returned: 2" in part.check(part.run(spoil)).echo
    assert part.run(turn) == [[[0, 1], [0, 2], 3]]
    assert part.check([[[0, 1], [0, 2], 3]]).right
    assert part.starter.startswith('import numpy as np\n\n\ndef turn(x):\n    """Rotate."""\n')
    for function, cause in [(lambda x: x[5], r"turn\(\[1, 2\]\) raised Index"), (lambda x: "a", "a str")]:
        with pytest.raises(ValueError, match=cause):
            part.run(function)


@given(JSON, st.sampled_from(PARTS))
def test_any_recorded_answer_gets_feedback(answer, part):
    for wrapped in (answer, [answer] * 4, [[answer]] * 4):
        assert part.check(wrapped).status in ("right", "wrong", "unreadable", "blank")
