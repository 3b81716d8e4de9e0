"""An instructor's own assignments, served beside the course from wherever their files lie."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from antcore import course


def publish(files: Sequence[Path], *, markable: bool = False) -> None:
    """Give each TOML file a page. Call it before any kernel starts.

    The marking page offers them only if `markable`: a student could use it to check answers.
    """
    if not files:
        return
    from antcore.grading import assignments, notebooks

    for file in files:
        assignment = assignments.load(file.resolve())
        name = assignments.canonical(assignment.name)
        if name.isdigit() and int(name) in assignments.lectures():
            raise ValueError(
                f"{file.name} is named {name}, as a lecture's assignment is; give it another name."
            )
        slug = re.sub(r"[^\w-]", "_", name)
        if (path := f"exercises/assignment-{slug}.ipynb") in course.ADDED:
            raise ValueError(f"{file.name} has the name of another assignment; give each its own.")
        notebook = notebooks.build(assignment, str(file.resolve()))
        notebook["metadata"]["assignment"] = name  # by which the home page finds the student's progress
        course.ADDED[path] = notebooks.to_bytes(notebook)
    if markable:
        os.environ[assignments.MARKABLE] = os.pathsep.join(str(file.resolve()) for file in files)
