"""The figures of a notebook, got by running its cells here, with no kernel and no browser."""

import contextlib
import io
import linecache
import re
from pathlib import Path
from typing import Any

from antcore import course
from antcore.lab.figures import Figure


def shown_name(source: str) -> str | None:
    """The bare name on a cell's last line, which is how a cell shows a figure."""
    last = source.rstrip().rpartition("\n")[2]
    return last if re.fullmatch(r"[A-Za-z_]\w*", last) else None


def figures(path: str, root: Path = course.ROOT) -> dict[int, Figure]:
    """Each figure that the notebook shows, by the index of its cell."""
    cells = course.read_notebook(path, root)["cells"]
    sources = {index: cell["source"] for index, cell in enumerate(cells) if cell["cell_type"] == "code"}
    if not any("lab.figure" in source.lower() for source in sources.values()):
        return {}
    namespace: dict[str, Any] = {"__name__": "__main__"}
    found = {}
    for index, source in sources.items():
        filename = f"{path}, cell {index}"
        linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(source, filename, "exec"), namespace)
        if isinstance(shown := namespace.get(shown_name(source) or ""), Figure):
            found[index] = shown
    return found
