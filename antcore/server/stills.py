"""Figures' opening frames, drawn ahead of time and kept in the user's cache, or in the folder ANTCORE_CACHE.

`python -m antcore.server.stills` draws those that are missing. A page without them still works: its
figures appear when its kernel has started.
"""

import contextlib
import hashlib
import json
import logging
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs

from antcore import course
from antcore.files.output import write_all

_WEEK = 7 * 24 * 3600


@cache
def _folder() -> Path:
    """One folder for each state of the library, so that a still never outlives the code that drew it."""
    digest = hashlib.sha256()
    for source in sorted(Path(course.__file__).parent.rglob("*.py")):
        digest.update(source.read_bytes())
    root = os.environ.get("ANTCORE_CACHE") or platformdirs.user_cache_path("antcore")
    return Path(root) / "stills" / digest.hexdigest()[:16]


def _file(path: str) -> Path:
    return _folder() / f"{hashlib.sha256(course.stored(path)).hexdigest()[:16]}.json"


def draw(path: str) -> dict[str, Any]:
    """The stills of one notebook, by cell index."""
    from antcore.lab.notebooks import figures

    return {str(index): figure.still() for index, figure in figures(path).items()}


def cached(path: str) -> dict[str, Any]:
    """The same from the cache; nothing if they have not been drawn yet."""
    try:
        return json.loads(_file(path).read_bytes())
    except (OSError, ValueError):
        return {}


def version(path: str) -> tuple[str, bool]:
    """Something that changes when a notebook is edited, and when its stills are ready."""
    file = _file(path)
    return file.name, file.exists()


@contextlib.contextmanager
def drawing_in_background() -> Iterator[None]:
    """Fill the cache in another process meanwhile, unless it is full or ANTCORE_STILLS is "off"."""
    if os.environ.get("ANTCORE_STILLS") == "off" or all(_file(page.path).exists() for page in course.pages()):
        yield
        return
    with subprocess.Popen([sys.executable, "-P", "-m", __name__], stdin=subprocess.DEVNULL) as painter:
        try:
            yield
        finally:
            painter.terminate()


def fill() -> None:
    _folder().mkdir(parents=True, exist_ok=True)
    for other in _folder().parent.iterdir():
        if other != _folder() and time.time() - other.stat().st_mtime > _WEEK:
            shutil.rmtree(other, ignore_errors=True)
    for page in course.pages():
        if not (file := _file(page.path)).exists():
            try:
                write_all({file: json.dumps(draw(page.path)).encode()})
            except Exception as error:
                logging.warning("%s could not be drawn ahead of time: %s", page.path, error)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    with contextlib.suppress(KeyboardInterrupt, OSError):  # a read-only home only makes pages slower
        fill()
