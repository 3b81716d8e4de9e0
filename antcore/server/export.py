"""The lectures as plain files, with each figure in its opening state."""

import re
from pathlib import Path

from tqdm import tqdm

from antcore import course
from antcore.server import assets, book, stills

_MARK = ".antcore-export"
_LINK = re.compile(r'<a href="([^"#]*)\.ipynb(#[^"]*)?">(.*?)</a>', re.DOTALL)


def _relink(match: re.Match[str]) -> str:
    """Links between lectures lead to their pages; those to workbenches and exercises become text."""
    target, anchor, words = match.groups("")
    return (
        words
        if "/" in target.removeprefix("../lectures/")
        else f'<a href="{target}.html{anchor}">{words}</a>'
    )


def export(folder: Path) -> int:
    """Write the site and give its number of pages. Only files of an earlier export are ever replaced."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder.")
    pages = [page for page in course.pages() if page.folder == "lectures"]
    files = {
        f"assets/{name}": asset.content for name, asset in assets.everything().items() if "apps/" not in name
    }
    names = [*files, "index.html", *(page.path.replace(".ipynb", ".html") for page in pages)]
    if not (folder / _MARK).exists() and (taken := [name for name in names if (folder / name).exists()]):
        raise ValueError(f"{folder / taken[0]} is not from an earlier export; choose another folder.")

    home = book.render_home(pages, book.Links("index.html", "", "assets/", ".html"), static=True)
    files["index.html"] = home.encode()
    links = book.Links("../index.html", "../", "../assets/", ".html")
    for page in tqdm(pages, unit="page", disable=None, leave=False):
        drawn = stills.cached(page.path) or stills.draw(page.path)
        cells = course.read_notebook(page.path)["cells"]
        html = book.render_page(page, cells, pages, links, stills=drawn, static=True)
        files[page.path.replace(".ipynb", ".html")] = f"{_LINK.sub(_relink, html)}</body></html>".encode()
    for name, content in {_MARK: b"", **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return len(pages) + 1
