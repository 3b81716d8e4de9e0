"""Notebooks as the pages of a book. Text, formulas and worked examples need no kernel."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from html import unescape
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from antcore import course, markup
from antcore.server import assets

TEMPLATES = Path(__file__).parent / "templates"

_PROMPT = re.compile(r"<p><strong>(Predict|Task|Try)\.</strong>\s*(.*?</details>)", re.DOTALL)
_HEADING = re.compile(r"<h2>(.*?)</h2>")


@dataclass(frozen=True)
class Links:
    """How a page refers to the home page, other pages and assets; each is a prefix."""

    home: str
    pages: str
    assets: str
    suffix: str = ".ipynb"

    def page(self, page: course.Page) -> str:
        return self.pages + page.path.removesuffix(".ipynb") + self.suffix

    def asset(self, name: str) -> str:
        asset = assets.everything().get(name)
        return self.assets + asset.link if asset else ""


@dataclass
class Slide:
    """What present mode shows on one screen: a run of text with its worked examples, or a live cell."""

    live: bool = False
    blocks: list[dict[str, Any]] = field(default_factory=list)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["inline"] = lambda text: Markup(markup.render(text, inline=True))
    return environment


def _anchor(heading: str) -> str:
    """The id that JupyterLab gives a heading, so that one link serves in both."""
    return unescape(re.sub(r"<[^>]+>", "", heading)).replace('"', "").replace(" ", "-")


def _prose(markdown: str) -> str:
    html = markup.prose(markdown)
    html = _PROMPT.sub(r'<div class="prompt"><p><b class="kind">\1</b> \2</div>', html)
    html = _HEADING.sub(lambda match: f'<h2 id="{_anchor(match[1])}">{match[1]}</h2>', html)
    return html.replace("<table>", '<div class="scrolls"><table>').replace("</table>", "</table></div>")


def is_live(cell: Mapping[str, Any]) -> bool:
    """Whether a cell shows something that only a kernel can make. The stored form marks these for nbval."""
    return "nbval-ignore-output" in cell["metadata"].get("tags", ())


def _slides(cells: Sequence[Mapping[str, Any]], stills: Mapping[str, Any]) -> list[Slide]:
    slides = [Slide()]
    for index, cell in enumerate(cells):
        source = cell["source"]
        if cell["cell_type"] == "markdown":
            if index == 0 and source.startswith("# "):
                source = "\n\n".join(source.split("\n\n")[2:])  # the title and summary are in the header
            for text in filter(str.strip, re.split(r"^(?=## )", source, flags=re.MULTILINE)):
                if text.startswith("## ") or slides[-1].live:
                    slides.append(Slide())
                slides[-1].blocks.append({"html": Markup(_prose(text))})
        elif cell["cell_type"] == "code" and "skip-execution" not in cell["metadata"].get("tags", ()):
            printed = "".join("".join(output.get("text", "")) for output in cell["outputs"])
            if live := is_live(cell):
                slides.append(Slide(live=True))
            still = stills.get(str(index))
            still = still and Markup(json.dumps(still, separators=(",", ":")).replace("<", r"\u003c"))
            block = {
                "cell": index,
                "printed": printed.rstrip(),
                "source": source,
                "still": still,
                "live": live,
            }
            slides[-1].blocks.append(block)
    return slides


def render_page(
    page: course.Page,
    cells: Sequence[Mapping[str, Any]],
    pages: Sequence[course.Page],
    links: Links,
    *,
    stills: Mapping[str, Any],
    **extras: Any,
) -> str:
    """One notebook's page, up to but without the closing tags, after which Voilà adds the live outputs.

    `pages` are those that it may link to, and `stills` the figures drawn ahead of time, by cell index.
    """
    slides = _slides(cells, stills)
    prose = "".join(block.get("html", "") for slide in slides for block in slide.blocks)
    headings = re.findall(r'<h2 id="(.*?)">(.*?)</h2>', prose)
    shelf = [other for other in pages if other.folder == page.folder and other.path not in course.ADDED]
    place = shelf.index(page) if page in shelf else None
    partners = {other.folder: other for other in pages if page.number and other.number == page.number}
    return _environment().get_template("notebook.html").render(
        page=page,
        slides=slides,
        sections=[(anchor, Markup(title)) for anchor, title in headings],
        previous=shelf[place - 1] if place else None,
        following=shelf[place + 1] if place is not None and place + 1 < len(shelf) else None,
        partners=partners,
        part=next((part for part in course.PARTS if page.number in part[2]), None),
        links=links,
        **_contents(pages),
        **extras,
    )  # fmt: skip


def render_home(pages: Sequence[course.Page], links: Links, **extras: Any) -> str:
    return _environment().get_template("home.html").render(links=links, **_contents(pages), **extras)


def render_notice(title: str, text: str, links: Links, *, login: str = "") -> str:
    """A page that says one thing. With a login form's hidden fields, it asks for the password too."""
    return (
        _environment()
        .get_template("notice.html")
        .render(title=title, text=text, links=links, login=Markup(login))
    )


def _contents(pages: Sequence[course.Page]) -> dict[str, Any]:
    lectures = [page for page in pages if page.folder == "lectures"]
    parts = [
        (numeral, title, [page for page in lectures if page.number in numbers])
        for numeral, title, numbers in course.PARTS
    ]
    return {
        "parts": [part for part in parts if part[2]],
        "references": [page for page in lectures if page.number is None],
        "workbenches": [page for page in pages if page.folder == "apps"],
        "assignments": {
            page: course.read_notebook(page.path)["metadata"]["assignment"]
            for page in pages
            if page.path in course.ADDED
        },
        "hub_user": os.environ.get("JUPYTERHUB_USER", ""),
        "exercises": {page.number: page for page in pages if page.folder == "exercises"},
    }
