"""Two students on a real JupyterHub, under a URL prefix, with the configuration in deploy/."""

import contextlib
import re
import shutil
import sys

import platformdirs
import pytest
from playwright.sync_api import expect

from antcore import course
from tools import driver, hub

ANA, BEN = "ana", "ben.li@example.org"  # a learning platform names its users by e-mail
LECTURE, EXERCISES = "lectures/05_uniform_apertures.ipynb", "exercises/05_uniform_apertures.ipynb"

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="JupyterHub does not run on Windows")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hub")
    (own := folder / "assignments").mkdir()
    (own / "broken.toml").write_text("name = ")
    (own / "week.toml").write_text('name = "week"\ntitle = "First week"\nproblems = ["l05.end_fire"]')
    environment = {
        "ANTCORE_ASSIGNMENTS": str(own),
        "ANTCORE_CACHE": str(platformdirs.user_cache_path("antcore")),
    }
    with hub.running(folder, [ANA, BEN], environment) as running:
        yield running
    shutil.rmtree(folder)


@pytest.fixture(scope="module")
def tabs(browser, served):
    with contextlib.ExitStack() as stack:
        readers = {user: stack.enter_context(driver.reading(browser)) for user in (ANA, BEN)}
        for user, reader in readers.items():
            served.log_in(reader.page, user)
        for user, reader in readers.items():
            reader.page.wait_for_url(re.compile(re.escape(served.prefix(user)) + r"course\??$"))
        yield readers


@pytest.fixture
def students(tabs):
    """Both tabs, logged in and landed on the home page. A console error in either fails the test."""
    for reader in tabs.values():
        reader.faults.clear()
    yield tabs
    assert [fault for reader in tabs.values() for fault in reader.faults] == []


def visit(served, students, user, path):
    students[user].open(f"{served.prefix(user)}voila/render/{path}")
    return students[user]


def slider_answers(reader):
    figure = reader.figures()[0]
    reader.settle(figure)
    before = reader.pixels(figure)
    figure.get_by_role("slider").first.press("ArrowRight")
    driver.eventually(lambda: reader.pixels(figure) != before)


def test_every_link_script_and_font_is_under_the_prefix(served, students):
    page, prefix = students[BEN].page, served.prefix(BEN)
    page.goto(prefix)
    expect(page.get_by_role("heading", level=1)).to_have_text("Antenna theory")
    expect(page.locator(".account")).to_contain_text(BEN)
    named = "[...document.querySelectorAll('a, link, img, script[src]')].map((e) => e.href ?? e.src)"
    links = set(page.evaluate(named))
    assert {f"{prefix}voila/render/{each.path}" for each in course.pages()} <= links

    slider_answers(visit(served, students, BEN, LECTURE))
    assert students[BEN].raw_text() == []
    fonts = page.evaluate("document.fonts.ready.then((all) => [...all].map((font) => font.status))")
    assert "loaded" in fonts and "error" not in fonts
    fetched = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    links = {link.partition("#")[0] for link in links | set(page.evaluate(named))}
    assert [link for link in (*links, *fetched) if not link.startswith((prefix, "blob:"))] == []
    for link in links - {f"{prefix}logout"}:
        method = "HEAD" if "/voila/render/" in link else "GET"  # HEAD starts no kernel
        assert page.request.fetch(link, method=method, max_redirects=0).status == 200, link


def test_the_hub_names_the_student(served, students):
    for user, path in [(ANA, EXERCISES), (BEN, "exercises/assignment-week.ipynb")]:
        page = visit(served, students, user, path).page
        expect(page.locator(".ac-student")).to_have_text(user)
        expect(page.get_by_role("button", name="Change student")).to_have_count(0)
    expect(page.get_by_role("heading", level=1)).to_have_text("First week")
    assert "broken.toml is left out" in served.log
    assert not any("ANTCORE_MARKABLE" in each.environ() for each in served.processes(BEN))


def test_a_file_reaches_a_workbench_through_the_proxy(served, students):
    reader = visit(served, students, ANA, "apps/pattern_analyser.ipynb")
    (figure,) = reader.figures()
    reader.settle(figure)
    rows = "".join(f"{a};{max(-12.0412 * (a / 40) ** 2, -30):.4f}\n" for a in range(-180, 181))
    file = {"name": "horn.csv", "mimeType": "text/csv", "buffer": f"Угол;дБ\n{rows}".encode("cp1251")}
    figure.locator("input[type=file]").set_input_files(file)
    expect(figure.locator("dt:text-is('Half-power width') + dd .ac-value")).to_have_text("40.00°")


def test_jupyterlab_runs_the_students_own_copy(served, students):
    assert (served.folder / ANA / "antenna-course" / EXERCISES).read_bytes() == course.stored(EXERCISES)
    reader = students[ANA]
    reader.page.goto(served.prefix(ANA))
    folder = reader.page.get_by_role("link", name="JupyterLab").evaluate("(link) => link.href")
    reader.run_in_jupyterlab(f"{folder}/{EXERCISES}")
    expect(reader.page.locator(".ac-student")).to_have_text(ANA)
    reader.page.goto("about:blank")
    reader.faults.clear()  # JupyterLab's console is not ours


def test_nobody_else_reaches_a_students_server(served, students, browser):
    for path in ("course", f"voila/render/{LECTURE}", "lab"):
        assert students[ANA].page.request.get(served.prefix(BEN) + path).status == 403
    for path in ("api/contents", "api/kernels", "voila/status/"):
        assert students[ANA].page.request.get(served.prefix(BEN) + path).status == 403
        assert students[BEN].page.request.get(served.prefix(BEN) + path).status == 200
    with driver.reading(browser) as stranger:
        stranger.page.goto(f"{served.prefix(BEN)}course")
        expect(stranger.page.get_by_role("button", name="Sign in")).to_be_visible()


def test_an_idle_server_is_culled_and_its_page_brings_it_back(served, students):
    ana, _ = (visit(served, students, user, LECTURE) for user in (ANA, BEN))
    reading = served.processes(BEN)[0]
    ana.page.route("**/voila/status/**", lambda route: route.abort())  # her laptop is asleep

    def culled():
        ana.page.wait_for_timeout(500)
        return f"User {ANA} server took" in served.log and not served.processes(ANA)

    with served.culling():
        driver.eventually(culled)
    assert reading.is_running()
    with ana.page.expect_navigation(url=re.compile(re.escape(f"{served.prefix(ANA)}voila/render/{LECTURE}"))):
        ana.page.unroute("**/voila/status/**")
    ana.wait_until_live()
    slider_answers(ana)
    ana.faults.clear()


def test_logging_out(served, students):
    page = students[BEN].page
    page.goto(served.prefix(BEN))
    page.get_by_role("link", name="Log out").click()
    expect(page.get_by_role("button", name="Sign in")).to_be_visible()
    page.goto(f"{served.prefix(BEN)}course")
    expect(page.get_by_role("button", name="Sign in")).to_be_visible()
