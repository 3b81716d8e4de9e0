"""A student's way through an exercise page, and the instructor's from the zip to the gradebook."""

import csv
import json
import os
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from antcore import course
from antcore.cli import main
from antcore.grading import assignments
from antcore.grading.handin import HandIn, read
from antcore.grading.scoring import score
from tests.grading.support import MOODLE, OWN_ASSIGNMENT, OWN_PROBLEM, moodle, zipped
from tools import driver

PAGE = "exercises/05_uniform_apertures.ipynb"
LECTURE = assignments.for_lecture(5)
RADOME, FACE, CODE = "l05.size_from_pattern", "l05.fixed_face", "l05.steered_pattern"
QUIET = os.environ | {"ANTCORE_STILLS": "off"}

expect.set_options(timeout=driver.PATIENCE)


def card(page, name=RADOME):
    return page.locator(f'[data-problem="{name}"]')


def part(page, name=RADOME, key="a"):
    return page.locator(f'[data-problem="{name}"][data-mode="assignment"] [data-part="{key}"]')


def box(page, name=RADOME):
    return part(page, name).locator("input")


def model(student, name=RADOME, key="a"):
    return LECTURE.key(student).answers[name].parts[key]


def idle(page):
    page.wait_for_function("!document.querySelector('.ac-problem[aria-busy=true]')")


def sign_in(page, student):
    page.get_by_label("Student id").fill(student)
    page.get_by_role("button", name="Start").click()
    idle(page)


def download(page, name="Download hand-in"):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).first.click()
    return Path(started.value.path()).read_bytes()


def upload(target, name, data):
    target.set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def set_design(page, values):
    for name, value in values.items():
        exact = part(page, FACE).locator(f'[data-control="{name}"] .ac-exact')
        exact.fill(str(value))
        exact.press("Enter")


def test_from_answer_to_gradebook(reader, site, tmp_path):
    page, student = reader.page, "student-01"
    reader.open(site.url(PAGE))
    sign_in(page, " Student-01 ")
    length = LECTURE.pose(RADOME, student).parts["a"].answer
    for typed, told in [
        ("3 <b>s", "Not understood"),
        (f"{length / 2} m", "the whole width"),
        (f"{100 * length:.1f} см".replace(".", ","), "Right."),
    ]:
        box(page).fill(typed)
        box(page).press("Enter")
        expect(part(page)).to_contain_text(told)
    part(page, key="b").locator(f'[value="{model(student, key="b")}"]').check()
    card(page).get_by_role("button", name="Check").click()
    expect(page.locator(".ac-tally")).to_have_text("10 of 60 points")
    card(page, FACE).get_by_role("button", name="Check").click()
    expect(part(page, FACE)).to_contain_text("Which edge of the sector")
    set_design(page, model(student, FACE))
    expect(part(page, FACE).locator('[data-met="true"]')).to_have_count(2)
    box(page, "l05.end_fire").press_sequentially(model(student, "l05.end_fire"))  # and never leave the box

    page.reload()
    expect(box(page)).to_have_value(typed)
    expect(part(page, key="b")).to_contain_text("Right.")
    expect(box(page, "l05.end_fire")).to_have_value(model(student, "l05.end_fire"))
    expect(part(page, FACE).locator('[data-met="true"]')).to_have_count(2)
    hand_in = download(page)
    assert b"right" not in hand_in and reader.raw_text() == []

    page.goto(site.url(""))
    expect(page.locator('[data-lecture="5"] .exercises')).to_contain_text("1 of 6 solved")

    archive = zipped({moodle(101): hand_in, moodle(102): b"%PDF"})
    (tmp_path / "class.zip").write_bytes(archive)
    (tmp_path / "sheet.csv").write_bytes(MOODLE.encode())
    files = [
        f"{tmp_path}/class.zip",
        "--gradebook",
        f"{tmp_path}/sheet.csv",
        "--out",
        f"{tmp_path}/marks.csv",
    ]
    assert main(["grade", "5", *files]) == 0
    good, bad = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert (float(good["score"]), good["status"]) == (pytest.approx(10 + 10 + 10 / 3, abs=1e-3), "ok")
    assert "PDF" in bad["status"]
    filled = (tmp_path / "marks-gradebook.csv").read_bytes()
    assert filled == MOODLE.replace("Submitted,,", "Submitted,38.89,").encode()

    reader.open(site.url("apps/marking.ipynb"))
    page.evaluate(
        """() => new MutationObserver(() => (window.told ??= document.querySelector(".ac-message progress")
            ?.parentNode.textContent)).observe(document.body, { subtree: true, childList: true })"""
    )
    upload(page.locator('[data-control="files"] input'), "class.zip", archive)
    upload(page.locator('[data-control="sheet"] input'), "sheet.csv", MOODLE.encode())
    expect(page.locator(".ac-note").first).to_contain_text("1 of 3 marks entered under “Grade”")
    assert download(page, "Moodle sheet") == filled
    assert page.evaluate("window.told").strip() == "Reading: 0 of 2"
    download(page, "Feedback")
    expect(page.locator(".ac-message progress")).to_have_count(0)


def test_work_stored_in_version_1_is_read_and_later_work_is_left_alone(reader, site):
    page = reader.page
    sample = json.loads((course.ROOT / "tests/grading/samples/browser-1.json").read_bytes())
    page.goto(site.url(""))
    page.evaluate(
        "all => Object.entries(all).forEach(([k, v]) => (localStorage[k] = JSON.stringify(v)))", sample
    )
    reader.open(site.url(PAGE))
    expect(part(page)).to_contain_text("Right.")
    expect(card(page).locator(".ac-hint")).to_have_count(1)
    hand_in = read(download(page))
    assert {name for name, result in score(LECTURE, hand_in).items() if result.points == 10} == {RADOME, FACE}
    assert vars(hand_in.practice["l05.end_fire"]) == {"parts": {"a": "80°"}, "revision": 1, "variant": 2}

    page.set_viewport_size({"width": 340, "height": 800})
    values = part(page, FACE).locator(".ac-specification b")
    expect(values).to_have_count(2)
    assert values.evaluate_all(
        "all => all.every(b => b.offsetHeight < 2 * parseFloat(getComputedStyle(b).fontSize))"
    )

    page.evaluate("localStorage['antcore/version'] = 2")
    before = page.evaluate("({ ...localStorage })")
    page.evaluate("dispatchEvent(new Event('storage'))")
    sign_in(page, "student-01")
    box(page).fill("1 m")
    expect(page.locator(".ac-top")).to_contain_text("later release")
    assert page.evaluate("({ ...localStorage })") == before


def test_two_tabs_and_two_students(reader, site):
    first, second = reader.page, reader.page.context.new_page()
    reader.open(site.url(PAGE))
    sign_in(first, "<b>Анна")
    driver.Reader(second).open(site.url(PAGE))
    box(first).press_sequentially("1.25 m")
    expect(box(second)).to_have_value("1.25 m")
    box(second, "l05.end_fire").fill("80°")
    second.close()
    expect(box(first, "l05.end_fire")).to_have_value("80°")
    expect(first.locator(".ac-student")).to_have_text("<b>Анна")
    hers, statement = download(first), card(first).locator(".ac-statement").inner_text()

    first.get_by_role("button", name="Change student").click()
    sign_in(first, "boris")
    expect(box(first)).to_have_value("")
    assert card(first).locator(".ac-statement").inner_text() != statement
    upload(first.get_by_label("Load a hand-in"), "hers.json", hers)
    expect(first.locator(".ac-top")).to_contain_text("belongs to “<b>Анна”")
    assert json.loads(download(first))["answers"] == {}

    first.get_by_role("button", name="Change student").click()
    sign_in(first, "<b>анна")
    expect(box(first)).to_have_value("1.25 m")
    first.get_by_role("button", name="Erase my work").click()
    first.get_by_role("button", name="Erase", exact=True).click()
    assert "1.25" not in first.evaluate("JSON.stringify(localStorage)")

    # The browser now knows nothing of her, as on another computer.
    upload(first.get_by_label("Load a hand-in"), "hers.json", hers)
    expect(box(first)).to_have_value("1.25 m")
    box(first).fill("2 m")
    upload(first.get_by_label("Load a hand-in"), "key.json", LECTURE.key("<b>Анна").to_bytes())
    expect(first.locator(".ac-tally")).to_have_text("60 of 60 points")
    first.get_by_role("button", name="Undo").click()
    expect(box(first)).to_have_value("2 m")


def test_practice_has_solutions_and_leaves_the_assignment_alone(reader, site):
    page = reader.page
    reader.open(site.url(PAGE))
    sign_in(page, "student-01")
    box(page).fill("1 m")
    problem = card(page)
    expect(problem.get_by_role("button", name="Solution")).to_have_count(0)
    problem.get_by_role("button", name="Practice").click()
    problem.get_by_role("button", name="Solution").click()
    length = LECTURE.pose(RADOME, "student-01", variant=1).parts["a"].answer
    expect(problem.locator(".ac-solution")).to_contain_text(f"{length:.3g}")
    for count in (1, 2):
        problem.get_by_role("button", name="hint").click()
        expect(problem.locator(".ac-hint")).to_have_count(count)
    problem.locator(".ac-answer").fill(f"{length}")
    problem.get_by_role("button", name="Check").click()
    expect(problem).to_contain_text("Right.")
    assert reader.raw_text() == []
    expect(page.locator(".ac-tally")).to_have_text("0 of 60 points")
    before = problem.locator(".ac-statement").inner_text()
    problem.get_by_role("button", name="New numbers").click()
    expect(problem.locator(".ac-statement")).not_to_have_text(before, use_inner_text=True)
    expect(problem.locator(".ac-answer")).to_have_value("")
    problem.get_by_role("button", name="Assignment").click()
    expect(box(page)).to_have_value("1 m")


def test_answers_outlive_the_kernel_and_the_hub_names_the_student(browser):
    with (
        driver.serving(env=QUIET | {"JUPYTERHUB_USER": "hub-user"}) as site,
        driver.reading(browser) as reader,
    ):
        page = reader.page
        reader.open(site.url(PAGE))
        expect(page.locator(".ac-student")).to_have_text("hub-user")
        expect(page.get_by_role("button", name="Change student")).to_have_count(0)
        box(page).fill(model("hub-user"))
        slider = part(page, FACE).get_by_role("slider").first
        expect(slider).to_be_visible()

        page.route("**/voila/status/**", lambda route: route.abort())  # holds the reload back
        kernels = site.kernels()
        assert kernels
        for kernel in kernels:
            kernel.kill()
        slider.press("End")
        assert json.loads(download(page))["answers"][FACE]["parts"]["a"]["length"] == 4
        with page.expect_navigation():
            page.unroute("**/voila/status/**")
        expect(part(page, FACE).locator(".ac-specification")).to_contain_text("4 m")
        box(page).press("Enter")
        expect(part(page)).to_contain_text("Right.")


def test_an_instructors_own_assignment(browser, tmp_path):
    (tmp_path / "mine.py").write_text(OWN_PROBLEM, encoding="utf-8")
    (file := tmp_path / "week.toml").write_text(OWN_ASSIGNMENT, encoding="utf-8")
    right = assignments.load(file).key("vera").answers["mine.test_range"].parts["a"]
    with driver.serving("--assignment", str(file), env=QUIET) as site, driver.reading(browser) as reader:
        page = reader.page
        page.goto(site.url(""))
        page.locator("#assignments .exercises").click()
        sign_in(page, "vera")
        box(page, "mine.test_range").fill(right)
        box(page, "mine.test_range").press("Enter")
        expect(part(page, "mine.test_range")).to_contain_text("Read as")
        assert "Right" not in page.locator("main").inner_text()
        expect(page.get_by_role("button", name="Practice")).to_have_count(0)
        hand_in = download(page)
        reader.open(site.url("apps/marking.ipynb"))
        upload(page.locator('[data-control="files"] input'), "vera.json", hand_in)
        expect(page.locator(".ac-readout")).to_contain_text("2.0 of 10")
        assert reader.faults == []


@pytest.fixture
def jupyterlab(tmp_path):
    """The address of the exercise page in `antcore lab`, with settings of its own."""
    command = [
        sys.executable,
        "-m",
        "antcore",
        "lab",
        str(tmp_path),
        "--no-browser",
        f"--port={driver.free_port()}",
    ]
    with driver.running(command, env=driver.jupyter_home(tmp_path)) as lab:
        yield lab.address.replace("?", f"/tree/{PAGE}?")


def test_a_function_written_in_jupyterlab_joins_the_hand_in(browser, jupyterlab):
    from_the_site = HandIn("vera", "5", {RADOME: LECTURE.key("vera").answers[RADOME]}).to_bytes()
    with driver.reading(browser, viewport={"width": 1280, "height": 5000}) as reader:
        page = reader.page
        reader.run_in_jupyterlab(jupyterlab)
        upload(page.get_by_label("Load a hand-in"), "vera.json", from_the_site)
        expect(page.locator(".ac-tally")).to_have_text("10 of 60 points")
        box(page, "l05.end_fire").press_sequentially("1 dd")  # JupyterLab's shortcuts must leave these alone
        expect(box(page, "l05.end_fire")).to_have_value("1 dd")
        cell = page.locator(".cm-content", has_text="@sheet.answer")
        opening = f'import numpy as np\n@sheet.answer("{CODE}", "a")\ndef power(t, size, t0):\n    return '
        for power, told in [(1, "the power is its square"), (2, "Right.")]:
            cell.fill(f"{opening}np.sinc(size * (np.sin(t) - np.sin(t0))) ** {power}")
            cell.press("Shift+Enter")
            expect(part(page, CODE)).to_contain_text(told)
        scores = score(LECTURE, read(download(page)))
        assert {name for name, result in scores.items() if result.points == 10} == {RADOME, CODE}
