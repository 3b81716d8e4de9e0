"""Assignments: a lecture's ready one, or an instructor's TOML file."""

import difflib
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from antcore import course
from antcore.files.text import decode_with_encoding, doubt
from antcore.grading import problems
from antcore.grading.draw import Draw
from antcore.grading.handin import HandIn, Work, clean_name, identity
from antcore.grading.part import is_number
from antcore.grading.problems import Problem, Variant

FOLDER = course.ROOT / "exercises" / "problems"
VERSION = 1  # of the TOML format; a file that names none has version 1
DEFAULT_POINTS = 10.0
MAX_BYTES = 100_000
MARKABLE = "ANTCORE_MARKABLE"  # the environment variable that lists TOML files for the marking page

_SETTINGS = ("name", "title", "problems", "points", "check", "version")


def canonical(name: str) -> str:
    """The form of an assignment's name that numbers are drawn from: `05` is `5`, and case does not count."""
    return re.sub(r"^0+(?=\d+$)", "", clean_name(name, "assignment's name").casefold())


@dataclass(frozen=True)
class Assignment:
    """`problems` holds every revision of each problem; `check` is whether pages judge answers at once."""

    name: str
    title: str
    problems: dict[str, dict[int, Problem]]
    points: dict[str, float]
    check: bool = True

    @property
    def maximum(self) -> float:
        """Full marks."""
        return sum(self.points.values())

    @property
    def sources(self) -> set[Path]:
        """The files that define the problems."""
        return {Path(self.problem(name).function.__code__.co_filename) for name in self.problems}

    def problem(self, name: str, revision: int | None = None) -> Problem:
        """One problem, by default in its newest revision."""
        revisions = self.problems[name]
        if revision is not None and revision not in revisions:
            raise ValueError(f"{name} has no revision {revision} here; use the release that the student used")
        return revisions[max(revisions) if revision is None else revision]

    def pose(self, name: str, student: str, *, variant: int = 0, revision: int | None = None) -> Variant:
        """A problem with a student's numbers. Variant 0 is marked; 1, 2, … are for practice."""
        return self.problem(name, revision).pose(Draw(canonical(self.name), name, identity(student), variant))

    def key(self, student: str) -> HandIn:
        """A hand-in that earns this student full marks."""
        answers = {}
        for name in self.problems:
            variant = self.pose(name, student)
            parts = {key: part.model_answer() for key, part in variant.parts.items()}
            answers[name] = Work(parts, variant.problem.revision)
        return HandIn(clean_name(student), self.name, answers)


def lectures() -> list[int]:
    """The numbers of the lectures that have problems."""
    return sorted(int(path.stem[1:]) for path in FOLDER.glob("l[0-9][0-9].py"))


def for_lecture(number: int) -> Assignment:
    """All the problems of a lecture, named by its number."""
    if number not in lectures():
        raise ValueError(f"Lecture {number} has no problems; these have: {', '.join(map(str, lectures()))}.")
    found = problems.load(FOLDER / f"l{number:02}.py")
    return Assignment(str(number), f"Lecture {number}", found, dict.fromkeys(found, DEFAULT_POINTS))


def _find(entry: str, folder: Path | None) -> dict[str, dict[int, Problem]]:
    """The problem `file.function`, or all those of `file`."""
    stem = entry.partition(".")[0]
    path = FOLDER / f"{stem}.py" if re.fullmatch(r"l\d\d", stem) else folder and folder / f"{stem}.py"
    if not (re.fullmatch(r"[\w-]{1,100}", stem) and path and path.is_file()):
        raise ValueError(
            f"there is no problem {entry!r}. Name one of the course's, such as l05.scanned_width, "
            "or file.function for a file.py in the assignment's folder"
        )
    found = problems.load(path)
    chosen = {name: revisions for name, revisions in found.items() if entry in (stem, name)}
    if not chosen:
        raise ValueError(f"there is no problem {entry!r}; {path.name} has: {', '.join(found) or 'none'}")
    return chosen


def _build(settings: dict[str, Any], folder: Path | None) -> Assignment:
    version = settings.get("version", 1)
    if type(version) is not int or version < 1:
        raise ValueError(f"version is the file's format, and must be {VERSION}")
    if version > VERSION:
        raise ValueError(
            f"its format has version {version}, and this release reads {VERSION}; upgrade antcore"
        )
    for key in settings.keys() - _SETTINGS:
        likely = difflib.get_close_matches(key.lower(), _SETTINGS, 1) or _SETTINGS
        raise ValueError(f"{key!r} is not a setting; use {', '.join(likely)}")
    name, entries = settings.get("name"), settings.get("problems")
    name = clean_name(str(name) if type(name) is int else name, "assignment's name")
    title, check = settings.get("title", name), settings.get("check", True)
    if not (isinstance(entries, list) and entries and all(isinstance(entry, str) for entry in entries)):
        raise ValueError('problems must be a list of names, such as ["l05.scanned_width"]')
    if not isinstance(title, str) or not isinstance(check, bool):
        raise ValueError("title must be text, and check must be true or false without quotes")
    points = settings.get("points", DEFAULT_POINTS)
    points = points if isinstance(points, list) else [points] * len(entries)
    if len(points) != len(entries) or not all(is_number(value) and 0 < value <= 1e6 for value in points):
        raise ValueError(f"points must be one positive number for every problem, or a list of {len(entries)}")
    chosen, worth = {}, {}
    for entry, value in zip(entries, points, strict=True):
        for found, revisions in _find(entry.strip(), folder).items():
            if found in chosen:
                raise ValueError(f"{found} is listed twice")
            chosen[found], worth[found] = revisions, float(value)
    return Assignment(name, title, chosen, worth, check)


def parse(data: bytes, *, folder: Path | None = None, file: str = "The assignment") -> Assignment:
    """Read an assignment's TOML. Without a `folder` it can name, and run, only the course's problems."""
    try:
        if len(data) > MAX_BYTES:
            raise ValueError(f"an assignment has at most {MAX_BYTES // 1000} kB")
        text, encoding = decode_with_encoding(data)
        settings = tomllib.loads(text)
        # Students' numbers follow from the name, so a guess will not do; a garbled comment does no harm.
        if not str(settings).isascii() and (trouble := doubt(bytes(data), encoding)):
            raise ValueError(f"{trouble}; check the text, and save it as UTF-8")
        return _build(settings, folder)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        advice = (
            ' Put text in straight quotes, as in name = "week-3".' if "Invalid value" in str(error) else ""
        )
        raise ValueError(f"{file} is not valid TOML: {error}.{advice}") from None
    except ValueError as error:
        raise ValueError(f"{file}: {str(error).rstrip('.')}.") from error


def load(source: str | int | Path) -> Assignment:
    """The assignment named by a lecture's number (`5`, `05`) or by the path of a TOML file."""
    if re.fullmatch(r"[0-9]{1,4}", str(source)):
        return for_lecture(int(str(source)))
    path = Path(str(source))
    if not path.is_file():
        raise ValueError(f"{source} is neither a lecture's number nor an assignment's TOML file.")
    with path.open("rb") as stream:
        return parse(stream.read(MAX_BYTES + 1), folder=path.parent, file=path.name)
