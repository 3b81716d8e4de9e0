"""Keep notebooks in their stored form, and edit them as text.

    python -m tools.notebook text lectures/05_uniform_apertures.ipynb > draft.py
    python -m tools.notebook store lectures/05_uniform_apertures.ipynb --from draft.py
    python -m tools.notebook store lectures/*.ipynb

The stored form has formatted code, the printed output of worked examples, and no plots or widget
state. Storing also draws the page's picture for the home page.
"""

import argparse
import ast
import contextlib
import io
import subprocess
import sys
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from antcore import course
from antcore.lab import Figure
from tools.pictures import picture

KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def shows_something(source: str) -> bool:
    """Whether a cell ends in a value, such as a figure, rather than in a statement or `print`."""
    body = ast.parse(source).body
    return bool(body) and isinstance(body[-1], ast.Expr) and not ast.unparse(body[-1]).startswith("print(")


def store(path: Path, draft: Path | None, chosen_picture: str | None) -> None:
    earlier = nbformat.read(path, 4) if path.exists() else nbformat.v4.new_notebook()
    notebook = jupytext.read(draft, fmt="py:percent") if draft else earlier
    chosen_picture = chosen_picture or earlier.metadata.get("picture", "")
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL, "language_info": {"name": "python"}})
    if chosen_picture:
        notebook.metadata.picture = chosen_picture
    notebook.nbformat_minor = 5
    namespace: dict[str, Any] = {"__name__": "__main__"}
    for index, cell in enumerate(notebook.cells):
        cell.id, cell.metadata = f"cell-{index}", nbformat.from_dict({})
        if cell.cell_type == "code":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(compile(cell.source, f"{path.name}, cell {index}", "exec"), namespace)
            text = printed.getvalue()
            cell.outputs = [nbformat.v4.new_output("stream", name="stdout", text=text)] if text else []
            cell.execution_count = index  # nbval compares only cells that count as having been run
            if shows_something(cell.source):
                cell.metadata.tags = ["nbval-ignore-output"]
            print(text, end="")
    nbformat.write(notebook, path)
    for command in (["format"], ["check", "--fix"]):
        subprocess.run([sys.executable, "-m", "ruff", *command, "--quiet", str(path)], check=False)
    if figures := {item.name: item for item in namespace.values() if isinstance(item, Figure)}:
        name, plot, preset = (*chosen_picture.split(":", 2), "", "")[:3]
        figure = figures[name] if name else next(iter(figures.values()))
        plots = [panel for panel in figure(**figure.presets.get(preset, {})) if panel.kind == "plot"]
        target = course.ROOT / course.page(path.resolve().relative_to(course.ROOT).as_posix()).picture
        if plots:
            target.parent.mkdir(exist_ok=True)
            target.write_text(picture(plots[int(plot or 0)]), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["text", "store"])
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--from", dest="draft", type=Path, help="a draft in jupytext's percent format")
    parser.add_argument(
        "--picture", metavar="FIGURE[:PLOT[:PRESET]]", help="kept for later; plots count from 0"
    )
    options = parser.parse_args()
    for path in options.notebooks:
        if options.action == "store":
            store(path, options.draft, options.picture)
        else:
            notebook = nbformat.read(path, 4)
            notebook.metadata.jupytext = {
                "notebook_metadata_filter": "-all",
                "cell_metadata_filter": "-all",
                "cell_markers": 'r""","""',
            }
            print(jupytext.writes(notebook, fmt="py:percent"))


if __name__ == "__main__":
    main()
