"""The manual's links lead somewhere, and its Python samples run."""

import re
import runpy
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from antcore.files.examples import EXAMPLES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def name(page):
    return page.relative_to(ROOT).as_posix()


def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    inline = (child for token in tokens(page) for child in token.children or [])
    targets = (child.attrGet("href") or child.attrGet("src") for child in inline)
    return [target for target in targets if target and not re.match(r"\w+:", target)]


def anchors(page):
    found = tokens(page)
    headings = (found[at + 1].content for at, token in enumerate(found) if token.type == "heading_open")
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or target.suffix != ".md" or anchor in anchors(target))


SAMPLES = [
    pytest.param(token.content, id=f"{name(page)}:{token.map[0] + 1}")
    for page in PAGES
    for token in tokens(page)
    if token.type == "fence" and token.info == "python"
]


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_relative_links_resolve(page):
    assert [link for link in links(page) if not resolves(page, link)] == []


def test_the_library_lists_every_one_of_its_pages():
    pages = {f"library/{page.name}" for page in (ROOT / "docs/library").glob("*.md")}
    assert pages and pages <= set(links(ROOT / "docs/library.md"))


@pytest.mark.slow
@pytest.mark.parametrize("code", SAMPLES)
def test_a_python_sample_runs_on_its_own(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("panel.msi").write_bytes(next(x for x in EXAMPLES if x.filename.endswith(".msi")).data())
    Path("sample.py").write_text(code, encoding="utf-8")
    assert any(not key.startswith("__") for key in runpy.run_path("sample.py"))
