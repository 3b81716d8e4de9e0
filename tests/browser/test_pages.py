"""Every page of the course, found by itself and opened in a browser."""

from urllib.parse import unquote

import pytest

from antcore import course
from tools import driver

PATHS = [page.path for page in course.pages()]

COUNT_COLOURS = """({stage}) => stage.plots.map(({view}) => {
    const {canvas} = view.export("png");
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
})"""


@pytest.fixture(scope="module")
def profile(browser):
    """One browser profile for all pages, as a reader has: with its scripts cached, pages open sooner."""
    with driver.reading(browser) as first:
        yield first.page.context


@pytest.fixture
def reader(profile):
    tab = driver.Reader(profile.new_page())
    yield tab
    tab.page.goto("about:blank")
    tab.page.close()
    assert tab.faults == []


def repaints_when_a_control_moves(reader, figure):
    before = reader.pixels(figure)
    for control in figure.locator("[role=slider]:visible, select:visible, .ac-handle:visible").all():
        for key in ("ArrowRight", "End", "Home"):
            control.press(key)
            reader.settle(figure)
            if reader.pixels(figure) != before:
                return True
    return False


@pytest.mark.parametrize("path", ["", *PATHS], ids=lambda path: path.removesuffix(".ipynb") or "home")
def test_page(reader, site, path):
    page = reader.page
    reader.open(site.url(path))
    for figure in reader.figures():
        name = figure.get_attribute("data-figure")
        reader.settle(figure)
        assert figure.locator(".ac-error:visible").all_text_contents() == [], name
        colours = figure.evaluate(COUNT_COLOURS)
        assert all(count > 20 for count in colours), f"{name} is blank"
        if colours:
            assert repaints_when_a_control_moves(reader, figure), name
        assert figure.locator(".ac-error:visible").all_text_contents() == [], name
    assert reader.raw_text() == []

    known = {site.url(other) for other in ["", *PATHS]}
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map((element) => element.id)")
    for link in page.evaluate("[...document.links].map((link) => link.href)"):
        target, _, anchor = link.partition("#")
        assert target.partition("?")[0] in known or reader.page.request.head(target).ok
        assert not anchor or target != page.url or unquote(anchor) in ids

    page.set_viewport_size({"width": 375, "height": 700})
    page.wait_for_function("document.documentElement.scrollWidth <= 375", timeout=10_000)
