"""Where the course's notebooks are, and how they are arranged."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent

#: The folder that holds the three notebook folders: inside the package in a wheel, beside it in a clone.
ROOT = _PACKAGE / "_course" if (_PACKAGE / "_course").is_dir() else _PACKAGE.parent
FOLDERS = ("lectures", "apps", "exercises")

#: The parts of the course: numeral, title, and the numbers of the lectures.
PARTS = (
    ("I", "The direct problem", range(1, 7)),
    ("II", "Synthesis", range(7, 16)),
    ("III", "Statistical theory", range(16, 17)),
    ("IV", "Arrays, research and measurement", range(17, 21)),
    ("V", "Real antennas", range(21, 25)),
    ("VI", "Radio propagation", range(25, 28)),
)

#: Notebooks that are served with the course but have no file in it, by path: an instructor's assignments.
ADDED: dict[str, bytes] = {}


@dataclass(frozen=True)
class Page:
    """One notebook. Its first cell opens with `# Title`, then one line that says what the page is about."""

    path: str  # from the root, such as "lectures/05_uniform_apertures.ipynb"
    number: int | None
    title: str
    summary: str

    @property
    def folder(self) -> str:
        return self.path.partition("/")[0]

    @property
    def picture(self) -> str:
        return f"{self.folder}/pictures/{Path(self.path).stem}.svg"


def stored(path: str, root: Path = ROOT) -> bytes:
    """The bytes of the notebook at `path`."""
    return ADDED.get(path) or (root / path).read_bytes()


def read_notebook(path: str, root: Path = ROOT) -> dict[str, Any]:
    """A notebook as plain JSON, with each cell's source in one string."""
    notebook = json.loads(stored(path, root))
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    return notebook


def page(path: str, root: Path = ROOT) -> Page:
    """Describe the notebook at `path` from its file name and its first cell."""
    return _page(path, root, ADDED.get(path) or (root / path).stat().st_mtime_ns)


@lru_cache(maxsize=256)
def _page(path: str, root: Path, version: object) -> Page:
    cells = read_notebook(path, root)["cells"]
    opening = re.match(r"# +(?:\d+\. +)?(.+)(?:\n\n((?:.+\n?)+))?", cells[0]["source"] if cells else "")
    number = re.match(r"\d+", Path(path).name)
    title, summary = opening.groups("") if opening else (Path(path).stem, "")
    return Page(path, int(number[0]) if number else None, title, " ".join(summary.split()))


def pages(root: Path = ROOT) -> list[Page]:
    """Every notebook of the course, folder by folder, in reading order."""
    found = (file for folder in FOLDERS for file in sorted((root / folder).glob("*.ipynb")))
    return [page(path, root) for path in (*(file.relative_to(root).as_posix() for file in found), *ADDED)]
