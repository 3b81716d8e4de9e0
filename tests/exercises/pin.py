"""`python -m tests.exercises.pin l05` records a few students' numbers for problems that have no pin yet."""

import json
import sys
from pathlib import Path

from antcore.grading import Number, assignments
from tests.exercises.support import posed, revisions

FOLDER = Path(__file__).parent / "pins"
STUDENTS = ("student-001", "student-002", "Студент-03")


def _part(part):
    return f"{part.answer:.10g} {part.unit}".strip() if isinstance(part, Number) else part.model_answer()


def snapshot(label, student):
    """What a student is given and what earns the marks; the wording is free to change."""
    variant = posed(label, student)
    given = {name: float(f"{v:.8g}") for name, v in variant.given.items() if isinstance(v, int | float)}
    answers = {key: _part(part) for key, part in variant.parts.items()}
    return {"drawn": list(variant.drawn), "given": given, "answers": answers}


def read(number):
    path = FOLDER / f"l{number:02}.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def add(number):
    """Pin what is new, leave the rest as it is, and return the new labels."""
    pins = read(number)
    new = [label for label in revisions(number) if label not in pins]
    pins |= {label: {student: snapshot(label, student) for student in STUDENTS} for label in new}
    blocks = [
        f' "{label}": {{\n'
        + ",\n".join(f'  "{who}": {json.dumps(pin)}' for who, pin in each.items())
        + "\n }"
        for label, each in pins.items()
    ]
    if new:
        (FOLDER / f"l{number:02}.json").write_text("{\n" + ",\n".join(blocks) + "\n}\n", encoding="utf-8")
    return new


if __name__ == "__main__":
    for number in [int(name.lstrip("l")) for name in sys.argv[1:]] or assignments.lectures():
        print(f"l{number:02}: pinned {', '.join(add(number)) or 'nothing new'}")
