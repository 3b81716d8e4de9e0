"""The Tolerances workbench explains what it cannot do."""

import pytest

from antcore.lab.notebooks import figures


@pytest.fixture(scope="module")
def bench():
    (figure,) = figures("apps/tolerances.ipynb").values()
    return figure


def test_an_impossible_specification_says_why(bench):
    shown = str(
        [panel.content for panel in bench(question="The tolerance", limit=-40) if panel.kind == "note"]
    )
    assert "even without errors" in shown and "27.7 dB" in shown


def test_a_mistyped_taper_is_pointed_at(bench):
    with pytest.raises(ValueError, match="▸"):
        bench(taper="A formula", formula="1 - y^^2")
