"""The notebook of an assignment: a heading and a card for each problem, and a cell for each function."""

import html
import json
import re
from typing import Any

from antcore.grading.assignments import Assignment
from antcore.grading.code import Code

Cell = dict[str, Any]

#: Voilà leaves out a cell with this tag; nbval runs it.
NOT_SERVED = "skip-execution"


def verdict(full: float, blank: float, maximum: float) -> str:
    """The line that a page's self-test prints, and nbval compares."""
    return f"Of {maximum:g} points, the model answers earn {full:g} and a blank page earns {blank:g}."


def _prose(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, *tags: str, hidden: bool = True, printed: str = "") -> Cell:
    metadata = ({"jupyter": {"source_hidden": True}} if hidden else {}) | ({"tags": tags} if tags else {})
    outputs = [{"name": "stdout", "output_type": "stream", "text": [f"{printed}\n"]}] if printed else []
    return {"cell_type": "code", "metadata": metadata, "outputs": outputs, "source": source}


def _widget(source: str) -> Cell:
    return _code(source, "nbval-ignore-output")


def _literal(value: str | int) -> str:
    return json.dumps(value, ensure_ascii=False)


def build(assignment: Assignment, source: int | str, opening: str = "") -> dict[str, Any]:
    """The notebook, as JSON. `source` is how its first cell names the assignment; `opening` is Markdown."""
    title = html.escape(re.sub(r"\s+", " ", assignment.title), quote=False)
    summary = f"An assignment for {assignment.maximum:g} points, with numbers of your own."
    cells = [
        _prose(opening or f"# {title}\n\n{summary}"),
        _code(f"from antcore.grading.worksheet import Worksheet\n\nsheet = Worksheet({_literal(source)})"),
        _widget("sheet.desk()"),
    ]
    for number, name in enumerate(assignment.problems, 1):
        variant = assignment.pose(name, "guest")
        cells += [
            _prose(f"## {number}. {variant.problem.title}"),
            _widget(f"sheet.problem({_literal(name)})"),
        ]
        for key, part in variant.parts.items():
            if isinstance(part, Code):
                decorated = f'\n@sheet.answer({_literal(name)}, "{key}")\ndef '
                cells.append(_code(part.starter.replace("\ndef ", decorated, 1).rstrip(), hidden=False))
    # What is stored is what should be printed, not what was: nbval then has something to prove.
    expected = verdict(assignment.maximum, 0, assignment.maximum)
    cells += [
        _prose("## Hand in"),
        _widget("sheet.hand_in()"),
        _code("print(sheet.self_test())", NOT_SERVED, printed=expected),
    ]
    for index, cell in enumerate(cells):
        cell |= {"id": f"cell-{index}", "source": cell["source"].splitlines(keepends=True)}
        if cell["cell_type"] == "code":
            cell["execution_count"] = index  # nbval compares only cells that count as having been run
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}


def to_bytes(notebook: dict[str, Any]) -> bytes:
    """The file, laid out as Jupyter would save it."""
    return (json.dumps(notebook, ensure_ascii=False, indent=1, sort_keys=True) + "\n").encode()
