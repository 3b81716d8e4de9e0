"""An invented class, with the slips and stray files of a real one, to show what marking gives."""

import io
import random
import zipfile
from dataclasses import replace
from typing import Any

from antcore.grading.assignments import Assignment
from antcore.grading.choice import Choice
from antcore.grading.design import Design
from antcore.grading.handin import Work
from antcore.grading.number import Number
from antcore.grading.part import Part


def _slip(part: Part, generator: random.Random) -> Any:
    match part:
        case Number() if part.mistakes:
            return f"{generator.choice(part.mistakes)[0]:.4g} {part.unit}"
        case Choice():
            return generator.choice(part.keys[1:])
        case Design():
            return part.start
    return None


def _hand_in(assignment: Assignment, student: str, generator: random.Random) -> bytes:
    key, skill, answers = assignment.key(student), generator.uniform(0.55, 1.15), {}
    for place, (name, work) in enumerate(key.answers.items()):
        chance = skill - 0.3 * place / len(key.answers)
        parts = assignment.pose(name, student).parts
        given = {
            k: work.parts[k] if generator.random() < chance else _slip(parts[k], generator) for k in parts
        }
        answers[name] = Work(given if generator.random() < chance + 0.4 else {}, work.revision)
    return replace(key, answers=answers).to_bytes()


def sample_class(assignment: Assignment, platform: str, *, size: int = 30) -> tuple[bytes, bytes]:
    """The zip and the sheet as "Moodle" or "Canvas" gives them. One file is empty and one is a friend's."""
    generator, buffer = random.Random(platform), io.BytesIO()
    files = [_hand_in(assignment, f"sample-{number:02}", generator) for number in range(1, size - 1)]
    if platform == "Moodle":
        path = "Sample {0:02}_1{0:02}_assignsubmission_file/hand-in.json"
        row = "Participant 1{0:02},Sample {0:02},sample-{0:02}@example.org,,100.00"
        lines = ["Identifier,Full name,Email address,Grade,Maximum Grade"]
    else:
        path, row = "sample{0:02}_1{0:02}_9{0:02}_hand-in.json", "Sample {0:02},1{0:02},,sample-{0:02},A,"
        lines = ["Student,ID,SIS User ID,SIS Login ID,Section,Exercises (1)", "Points Possible,,,,,100.00"]
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, data in enumerate([*files, b"", files[0]], 1):
            archive.writestr(zipfile.ZipInfo(path.format(number)), data)
            lines.append(row.format(number))
    return buffer.getvalue(), "\r\n".join([*lines, ""]).encode()
