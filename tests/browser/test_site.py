"""The book around the figures: present mode, light and dark, and the copy that needs no server."""

import pytest
from playwright.sync_api import expect

from antcore import cli

LECTURE = "lectures/05_uniform_apertures.ipynb"


def test_present_mode_follows_a_clicker(reader, site):
    page = reader.page
    reader.open(site.url(LECTURE))
    size = "parseFloat(getComputedStyle(document.querySelector('.slide > p')).fontSize)"
    reading_size = page.evaluate(size)
    page.get_by_role("button", name="Present").click()
    assert page.evaluate(size) > 1.2 * reading_size
    for _ in range(12):
        page.keyboard.press("PageDown")
        expect(page.locator(".slide:visible")).to_have_count(1)
        if page.locator(".ac-figure:visible").count():
            break
    figure = page.locator("[data-figure=square_and_circle]")
    reader.settle(figure)
    expect(figure.locator(".ac-plots")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(page.locator(".ac-figure:visible")).to_have_count(3)


def test_dark_reaches_the_plots_and_is_remembered(reader, site):
    reader.open(site.url(LECTURE))
    figure = reader.figures()[0]
    reader.settle(figure)
    light = reader.pixels(figure)
    reader.page.get_by_role("button", name="Light or dark").click()
    reader.settle(figure)
    assert reader.pixels(figure) != light
    reader.open(site.url(""))
    expect(reader.page.locator("html")).to_have_attribute("data-theme", "dark")


def test_static_export(reader, tmp_path):
    assert cli.main(["export", str(tmp_path)]) == 0
    page = reader.page
    page.goto((tmp_path / "index.html").as_uri())
    page.get_by_role("link", name="Uniform apertures").click()
    figure = page.locator("[data-figure=steered_beam]")
    reader.settle(figure)
    box = figure.locator(".ac-host").nth(1).bounding_box()
    page.mouse.move(box["x"] + 0.68 * box["width"], box["y"] + 0.2 * box["height"])
    expect(figure.locator(".ac-tip:visible")).to_contain_text("Power (dB)")
    page.mouse.down()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 0.6 * box["height"], steps=5)
    page.mouse.up()
    expect(figure.get_by_role("button", name="Whole view")).to_be_visible()
    assert reader.raw_text() == []
    links = {link.partition("#")[0] for link in page.evaluate("[...document.links].map((link) => link.href)")}
    assert links <= {file.as_uri() for file in tmp_path.rglob("*.html")}

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert figure.bounding_box()["width"] == pytest.approx(680, abs=2)
    expect(page.get_by_text("The width halves")).to_be_visible()
