"""A page says when its kernel has gone, and comes back as it was."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tools import driver

LECTURE = "lectures/05_uniform_apertures.ipynb"


@pytest.fixture
def tab(browser):
    """Unlike `reader`, it expects failed requests."""
    with driver.reading(browser) as reader:
        yield reader


def steer(tab, site):
    tab.open(site.url(LECTURE))
    figure = tab.page.locator("[data-figure=steered_beam]")
    figure.get_by_role("button", name="A long line").click()
    expect(figure.locator(".ac-readout")).to_contain_text("1.015°")
    return figure


def is_back(tab, figure):
    expect(tab.page.locator(".notice")).to_have_count(0)
    tab.wait_until_live()
    tab.settle(figure)
    expect(figure.locator(".ac-readout")).to_contain_text("1.015°")
    figure.locator("[data-control=steering] [role=slider]").press("End")
    expect(figure.locator(".ac-readout")).to_contain_text("10.79°")


def test_killed_kernel_then_restarted_server(tab):
    with driver.serving() as site:
        figure = steer(tab, site)
        with tab.page.expect_navigation():
            (kernel,) = site.kernels()
            kernel.kill()
        tab.wait_until_live()
        expect(figure).to_be_in_viewport()
        is_back(tab, figure)
        figure.get_by_role("button", name="A long line").click()
        tab.settle(figure)
    expect(tab.page.locator(".notice")).to_contain_text("not answering")
    with driver.serving("--port", str(urlsplit(site.address).port)) as site:
        is_back(tab, figure)
        tab.page.goto("about:blank")
        driver.eventually(lambda: not site.kernels(), 20)  # sooner than the grace: the page said goodbye


def test_sleeping_laptop(tab, site):
    """While the laptop is off the network, the server frees its kernel."""
    others = site.kernels()
    figure = steer(tab, site)
    (kernel,) = set(site.kernels()) - set(others)
    tab.page.context.set_offline(True)
    expect(tab.page.locator(".notice")).to_contain_text("not answering")
    kernel.kill()
    with tab.page.expect_navigation():
        tab.page.context.set_offline(False)
    is_back(tab, figure)


def test_answers_outlast_a_restart_and_a_sleep(tab):
    page = tab.page
    problem = page.locator('[data-problem="l05.size_from_pattern"][data-mode="assignment"]')
    box = problem.locator('[data-part="a"] input')

    def still_marks(typed):
        expect(page.locator(".notice")).to_have_count(0)
        expect(box).to_have_value(typed)
        box.fill("3 kg")
        box.press("Enter")
        expect(problem).to_contain_text("kg")

    with driver.serving() as site:
        tab.open(site.url(LECTURE.replace("lectures", "exercises")))
        page.get_by_label("Student id").fill("student-01")
        page.get_by_role("button", name="Start").click()
        box.fill("1,1 m")
    expect(page.locator(".notice")).to_contain_text("not answering")
    box.fill("1,2 m")  # typed with no server at all
    with driver.serving("--port", str(urlsplit(site.address).port)) as site:
        still_marks("1,2 m")
        box.fill("1,3 m")
        page.context.set_offline(True)
        expect(page.locator(".notice")).to_contain_text("not answering")
        site.kernels()[0].kill()
        with page.expect_navigation():
            page.context.set_offline(False)
        still_marks("1,3 m")


def test_a_full_server_gives_the_lecture_and_a_notice(browser, tab):
    with driver.serving("--max-kernels", "1") as site:
        with driver.reading(browser) as first:
            first.open(site.url(LECTURE))
            tab.page.goto(site.url(LECTURE))
            expect(tab.page.locator(".notice")).to_contain_text("The server is full")
            expect(tab.page.get_by_role("heading", name="Steering the beam")).to_be_visible()
            assert len(site.kernels()) == 1
        expect(tab.page.locator(".ac-live")).to_have_count(3)
