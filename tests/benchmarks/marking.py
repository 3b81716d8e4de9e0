"""Marking a class against running notebooks under nbval, and how marking grows with the class."""

import os
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

from antcore import course
from antcore.grading import assignments
from antcore.grading.handin import Work

LECTURE = 5  # it has all four kinds of part
NOTEBOOKS = 10


def _run(*arguments: str) -> tuple[float, float]:
    """CPU seconds and peak megabytes of a Python command, with the children that it waited for."""
    command = [sys.executable, "-m", *arguments]
    with subprocess.Popen(command, cwd=course.ROOT, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def mark(count: int, folder: Path) -> tuple[float, float]:
    """Run `antcore grade` on a Moodle zip and its sheet. Every third student gives a neighbour's answers."""
    assignment = assignments.for_lecture(LECTURE)
    sheet = ["Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade)"]
    answers: dict[str, Work] = {}
    with zipfile.ZipFile(folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for index in range(count):
            key = assignment.key(f"student-{index}")
            answers = answers if index % 3 == 2 else key.answers
            name = f"Sample {index}_{index}_assignsubmission_file/hand-in.json"
            archive.writestr(name, replace(key, answers=answers).to_bytes())
            sheet.append(f"Participant {index},Sample {index},student-{index}@example.org,,100.00,-")
    (folder / "sheet.csv").write_text("\n".join(sheet))
    files = [f"{folder}/class.zip", "--gradebook", f"{folder}/sheet.csv", "--out", f"{folder}/marks.csv"]
    return _run("antcore", "grade", str(LECTURE), *files)


def measure() -> list[tuple[str, float, str, float]]:
    notebooks = [str(path) for path in sorted((course.ROOT / "exercises").glob("*.ipynb"))[:NOTEBOOKS]]
    if len(notebooks) < NOTEBOOKS:
        raise RuntimeError(f"The baseline needs {NOTEBOOKS} exercise notebooks; there are {len(notebooks)}.")
    options = "--nbval", "--nbval-current-env", "-p", "no:cacheprovider", "-o", "addopts=", "-W", "default"
    nbval, _ = _run("pytest", *options, *notebooks)
    with tempfile.TemporaryDirectory() as folder:
        (small, _), (large, memory) = (mark(count, Path(folder)) for count in (300, 3000))
    return [
        ("marking 300 hand-ins / nbval on 10 exercise notebooks", small / nbval, "<=", 1.0),
        ("marking 3,000 hand-ins / marking 300", large / small, "<=", 12.0),
        ("peak memory marking 3,000 hand-ins / 500 MB", memory / 500, "<=", 1.0),
    ]
