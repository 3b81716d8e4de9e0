"""What every figure offers, tried on lecture 5 with a mouse and a keyboard."""

import csv
import io
import sys

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from antcore import course
from tools import driver

LECTURE = "lectures/05_uniform_apertures.ipynb"
#: A link of format 1. Readers keep such links, so this one must open for good.
SAVED_LINK = "#v1/steered_beam?steering=60&size=100"


def steered_beam(reader):
    figure = reader.page.locator("[data-figure=steered_beam]")
    reader.settle(figure)
    return figure


def value(figure, label):
    return figure.locator(f".ac-readout div:has(> dt:text-is('{label}')) .ac-value")


def type_in(figure, control, text):
    box = figure.locator(f"[data-control={control}] .ac-exact")
    box.fill(text)
    box.press("Enter")


def drag(page, start, end, steps=12):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=steps)
    page.mouse.up()


def within(locator, across=0.5, down=0.5):
    box = locator.bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


@pytest.fixture
def figure(reader, site):
    reader.open(site.url(LECTURE))
    return steered_beam(reader)


def test_typing_presets_pin_reset_and_play(reader, figure):
    type_in(figure, "steering", "12,34")
    expect(value(figure, "Direction")).to_have_text("12.34°")
    type_in(figure, "size", "5000")
    expect(figure.locator(".ac-message")).to_contain_text("from 0.5 to 100")
    figure.get_by_role("button", name="Pin", exact=True).click()
    figure.get_by_role("button", name="End-fire").click()
    expect(value(figure, "Half-power width")).to_have_text("34.23°")
    expect(figure).to_contain_text("pinned 12.34°")
    figure.get_by_role("button", name="Reset").click()
    expect(value(figure, "Direction")).to_have_text("30.00°")
    expect(figure).not_to_contain_text("pinned")
    type_in(figure, "steering", "80")
    reader.settle(figure)
    figure.get_by_role("button", name="Play Steering").click()
    expect(value(figure, "Direction")).to_have_text("90.00°")
    figure.get_by_role("button", name="Code").click()
    expect(figure.locator(".ac-code")).to_contain_text("LineSource(size, steering=steering)")


def test_zoom_survives_a_drag_and_the_last_value_wins(reader, figure):
    plot = figure.locator(".ac-host").nth(1)
    drag(reader.page, within(plot, 0.5, 0.1), within(plot, 0.9, 0.6))
    limits = "({stage}) => [stage.plots[1].plot.x_range.start, stage.plots[1].plot.x_range.end]"
    low, high = figure.evaluate(limits)
    assert -45 < low < high < 90
    slider = figure.locator("[data-control=steering] [role=slider]")
    drag(reader.page, within(slider), (within(slider)[0] + 400, within(slider)[1]), steps=80)
    reader.settle(figure)
    expect(value(figure, "Direction")).to_have_text("90.00°")
    assert figure.evaluate(limits) == [low, high]
    figure.get_by_role("button", name="Whole view").click()
    assert figure.evaluate(limits) == [-90, 90]


def test_hover_and_downloads(reader, figure):
    reader.page.mouse.move(*within(figure.locator(".ac-host").nth(1), 0.68, 0.2))
    expect(figure.locator(".ac-tip:visible")).to_contain_text("Power (dB)")
    saved = {}
    for kind in ("CSV", "PNG"):
        with reader.page.expect_download() as download:
            figure.get_by_role("button", name=kind).click()
        saved[kind] = download.value.path().read_bytes()
    rows = [
        row[1:] for row in csv.reader(saved["CSV"].decode("utf-8-sig").splitlines()) if row[:1] == ["Pattern"]
    ]
    degrees, level = np.array(rows, dtype=float).T
    assert 10 ** (level / 10) == pytest.approx(
        np.sinc(10 * (np.sin(np.radians(degrees)) - 0.5)) ** 2, abs=1e-4
    )
    assert len(Image.open(io.BytesIO(saved["PNG"])).getcolors(10**6)) > 100


def test_a_point_is_dragged_on_the_plot(reader, figure):
    figure = reader.page.locator("[data-figure=price_of_scanning]")
    reader.settle(figure)
    x, y = within(figure.locator(".ac-handle").first)
    drag(reader.page, (x, y), (x - 400, y))
    expect(value(figure, "Half-power width")).to_have_text("5.077°")


def test_a_solid_is_turned(reader, site):
    reader.open(site.url("lectures/04_pattern_parameters.ipynb"))
    for figure in reader.figures():
        reader.settle(figure)
    figure = reader.page.locator(".ac-figure:has(.ac-turns)").first
    reader.settle(figure)
    before = reader.pixels(figure)
    drag(
        reader.page,
        within(figure.locator(".ac-turns")),
        within(figure.locator(".ac-turns"), 0.7, 0.6),
        steps=3,
    )
    driver.eventually(lambda: reader.pixels(figure) != before)


def test_links(reader, site):
    reader.open(site.url(LECTURE) + SAVED_LINK)
    figure = reader.page.locator("[data-figure=steered_beam]")
    expect(value(figure, "Half-power width")).to_have_text("1.015°")
    expect(figure).to_be_in_viewport()
    type_in(figure, "steering", "45")
    reader.settle(figure)
    figure.get_by_role("button", name="Link").click()
    assert reader.page.url.endswith("#v1/steered_beam?steering=45&size=100")
    reader.page.goto(site.url(LECTURE) + "#v1/steered_beam?size=1e12&steering=<b>")
    expect(figure.locator(".ac-message")).to_contain_text("must be a number from 0.5 to 100")


def answers_its_slider(reader):
    figure = steered_beam(reader)
    before = reader.pixels(figure)
    figure.locator("[data-control=steering] [role=slider]").press("End")
    expect(value(figure, "Half-power width")).to_have_text("34.23°")
    reader.settle(figure)
    return reader.pixels(figure) != before


def test_in_jupyterlab(browser, tmp_path):
    command = [
        sys.executable,
        "-m",
        "antcore",
        "lab",
        str(tmp_path),
        "--no-browser",
        f"--port={driver.free_port()}",
    ]
    with driver.running(command, env=driver.jupyter_home(tmp_path)) as lab, driver.reading(browser) as reader:
        address, _, token = lab.address.partition("?")
        assert reader.page.request.get(address.removesuffix("lab") + "api/contents").status == 403
        reader.run_in_jupyterlab(f"{address}/tree/{LECTURE}?{token}")
        reader.page.locator(".jp-Cell:has-text('def steered_beam')").last.scroll_into_view_if_needed()
        assert answers_its_slider(reader)
        assert [fault for fault in reader.faults if fault.startswith(("foreign", "script"))] == []


def test_under_plain_voila(browser):
    with driver.stock_voila(course.ROOT / "lectures") as site, driver.reading(browser) as reader:
        reader.page.goto(site.url(LECTURE.partition("/")[2]))
        assert answers_its_slider(reader)
