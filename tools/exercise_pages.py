"""Write exercises/NN_name.ipynb from exercises/problems/lNN.py: `python -m tools.exercise_pages [l05 …]`."""

import sys
from pathlib import Path

from antcore import course
from antcore.grading import assignments, notebooks


def generate(number: int) -> tuple[Path, bytes]:
    """The path and the bytes of a lecture's exercise page, which takes the lecture's name and title."""
    file = next((course.ROOT / "lectures").glob(f"{number:02}_*.ipynb"), None)
    if file is None:
        raise ValueError(f"There is no lectures/{number:02}_*.ipynb; store the lecture first.")
    assignment = assignments.for_lecture(number)
    opening = (
        f"# {number}. {course.page(f'lectures/{file.name}').title}\n\n"
        f"{len(assignment.problems)} problems with numbers of your own, checked as you go.\n\n"
        f"They follow [lecture {number}](../lectures/{file.name}). Give an answer in any suitable unit, "
        "such as `1.8 km`, `1,8 км` or `π/8`; a bare number is in the unit shown."
    )
    page = notebooks.to_bytes(notebooks.build(assignment, number, opening))
    return course.ROOT / "exercises" / file.name, page


def main(names: list[str]) -> int:
    failed = False
    for number in [int(name.lstrip("l")) for name in names] or assignments.lectures():
        try:
            path, page = generate(number)
            path.write_bytes(page)
            print(path.relative_to(course.ROOT))
        except ValueError as error:
            failed = True
            print(error, file=sys.stderr)
    return failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
