"""Checks that find every notebook by themselves, and need no browser."""

import re

import pytest

from antcore import course, markup
from antcore.lab.frames import pack
from antcore.lab.notebooks import figures
from tools.notebook import shows_something

PAGES = course.pages()
LECTURES = [page for page in PAGES if page.folder == "lectures" and page.number]
ILLUSTRATED = [page for page in PAGES if page.folder == "apps" or page in LECTURES]


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.path.removesuffix(".ipynb"))


def cells(page, kind):
    return [cell for cell in course.read_notebook(page.path)["cells"] if cell["cell_type"] == kind]


def prose(page):
    return "\n\n".join(cell["source"] for cell in cells(page, "markdown"))


@each(PAGES)
def test_stored_without_plots_or_widget_state(page):
    assert "widgets" not in course.read_notebook(page.path)["metadata"]
    for cell in cells(page, "code"):
        assert {output["output_type"] for output in cell["outputs"]} <= {"stream"}
        unchecked = "nbval-ignore-output" in cell["metadata"].get("tags", ())
        assert unchecked == shows_something(cell["source"]), "store it with tools.notebook"
        assert not (unchecked and cell["outputs"]), "nbval would not compare what this cell prints"


@each(PAGES)
def test_has_a_title_and_a_summary(page):
    assert cells(page, "markdown")[0]["source"].startswith("# ")
    assert 20 < len(page.summary) < 200


@each(PAGES)
def test_every_formula_is_typeset(page):
    html = re.sub(r"<code.*?</code>", "", markup.render(prose(page)), flags=re.DOTALL)
    assert re.findall(r".{0,30}(?:\\[a-zA-Z]+|\$).{0,30}", html) == []


@each(PAGES)
def test_links_lead_to_pages_of_the_course(page):
    targets = re.findall(r'href="([^"#]+)', markup.render(prose(page)))
    paths = {(course.ROOT / other.path).resolve() for other in PAGES}
    assert [link for link in targets if (course.ROOT / page.folder / link).resolve() not in paths] == []


@each(LECTURES)
def test_lecture_has_every_part(page):
    text = prose(page)
    assert "## Summary" in text
    assert "## Worked example" in text
    assert any(cell["outputs"] for cell in cells(page, "code"))
    shown = sum(shows_something(cell["source"]) for cell in cells(page, "code"))
    assert len(re.findall(r"\*\*(?:Predict|Task|Try)\.\*\*", text)) >= 2 * shown >= 2


@each(ILLUSTRATED)
def test_has_a_picture_for_the_home_page(page):
    assert (course.ROOT / page.picture).exists()


@pytest.mark.slow
@each(ILLUSTRATED)
def test_figures_draw_over_their_whole_range(page):
    """Marks and read-outs refuse NaN, and warnings are errors, so drawing at all is most of the test."""
    found = figures(page.path).values()
    assert len({figure.name for figure in found}) == len(found) > 0
    for figure in found:
        assert figure.presets, f"{figure.name} has no presets"
        assert figure.describe()["caption"], f"{figure.name} has no caption"
        frames = set()
        for state in figure.sweep():
            try:
                panels = figure(**state)
                frames.add(hash(str(pack(panels))))
                assert all(panel.make() for panel in panels if panel.make)
            except Exception as error:
                error.add_note(f"in {figure.name}(**{state})")
                raise
        assert len(frames) > 1, f"{figure.name} ignores its controls"
        assert pack(figure()) == pack(figure()), f"{figure.name} is not a pure function"
