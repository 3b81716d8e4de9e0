"""The hand-in: one student's answers to one assignment, as given and with no marks."""

import json
import unicodedata
from dataclasses import dataclass, field
from typing import Any

from antcore.files.text import decode

FORMAT = "antcore-hand-in"
VERSION = 1
MAX_BYTES = 500_000
MAX_DEPTH = 10
MAX_NAME = 100

_OTHER_FILES = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "an office document or an archive",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"Rar!": "a RAR archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"{\\rtf": "an RTF document",
}


def clean_name(name: object, what: str = "student id") -> str:
    """A student's id or an assignment's name without stray spaces or invisible marks, or a ValueError."""
    if isinstance(name, str) and len(name) <= 10 * MAX_NAME:
        visible = "".join(c for c in unicodedata.normalize("NFKC", name) if unicodedata.category(c) != "Cf")
        name = " ".join(visible.split())
        if 0 < len(name) <= MAX_NAME and not any(unicodedata.category(c) in ("Cc", "Cs") for c in name):
            return name
    raise ValueError(f"the {what} must be text of 1 to {MAX_NAME} printable characters")


def identity(student: str) -> str:
    """The form of an id that numbers are drawn from, in which letter case and spacing do not count.

    >>> identity("  Student-01 ")
    'student-01'
    """
    return clean_name(student).casefold()


@dataclass(frozen=True)
class Work:
    """The answers to one problem by part, and the revision and variant that they answer."""

    parts: dict[str, Any]
    revision: int = 1
    variant: int = 0


@dataclass(frozen=True)
class HandIn:
    """`answers` are marked, always on variant 0; `practice` is only carried along. Both go by problem name.

    `saved` is an ISO 8601 time in UTC, used for nothing but telling which of two uploads is the later.
    """

    student: str
    assignment: str
    answers: dict[str, Work] = field(default_factory=dict)
    practice: dict[str, Work] = field(default_factory=dict)
    saved: str = ""

    def to_bytes(self) -> bytes:
        """The file, in ASCII so that no editor or platform can garble it."""
        document = {
            "format": FORMAT,
            "version": VERSION,
            "student": self.student,
            "assignment": self.assignment,
            "saved": self.saved,
            "answers": {name: {"revision": w.revision, "parts": w.parts} for name, w in self.answers.items()},
            "practice": {name: vars(work) for name, work in self.practice.items()},
        }
        return json.dumps(document, indent=1, allow_nan=False).encode("ascii") + b"\n"


def _too_deep(document: Any) -> bool:
    level = [document]
    for _ in range(MAX_DEPTH):
        groups = (item.values() if isinstance(item, dict) else item for item in level)
        level = [child for group in groups for child in group if isinstance(child, dict | list)]
    return bool(level)


def _section(document: dict[str, Any], key: str) -> dict[str, Work]:
    section = document.get(key, {} if key == "practice" else None)
    if not isinstance(section, dict):
        raise ValueError(f"damaged: it has no table of {key}")
    works = {}
    for name, entry in section.items():
        entry = entry if isinstance(entry, dict) else {}
        variant = entry.get("variant", 0) if key == "practice" else 0
        work = Work(entry.get("parts", ()), entry.get("revision", 1), variant)
        counts = all(type(count) is int and 0 <= count < 10**9 for count in (work.revision, work.variant))
        if not (counts and isinstance(work.parts, dict)):
            raise ValueError(f"damaged: the entry for {name[:MAX_NAME]!r} cannot be read")
        works[name] = work
    return works


def _finite(text: str) -> float | None:
    return number if abs(number := float(text)) < float("inf") else None


def _text(name: object) -> object:
    """A name that is all digits may have lost its quotes."""
    return str(name) if type(name) is int else name


def _document(data: bytes) -> Any:
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise ValueError(f"not a hand-in: it is {kind}")
    if len(data) > MAX_BYTES:
        raise ValueError(f"too large: a hand-in has at most {MAX_BYTES // 1000} kB")
    try:
        text = decode(data).strip() if data.strip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe") else ""
    except ValueError:
        raise ValueError("not a hand-in: it is not text") from None
    if not text:
        raise ValueError("empty: the file holds nothing")
    try:
        return json.loads(text, parse_float=_finite, parse_constant=_finite)
    except (ValueError, RecursionError) as error:
        if not text.startswith("{"):
            raise ValueError("not a hand-in: it is not a JSON object") from None
        place = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise ValueError(f"damaged: the JSON breaks off or is malformed{place}") from None


def read(data: bytes) -> HandIn:
    """Read a hand-in, ignoring fields that it should not have. Any fault is a ValueError with the reason."""
    document = _document(bytes(data))
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        notebook = isinstance(document, dict) and "nbformat" in document
        raise ValueError(f"not a hand-in: it is {'a notebook' if notebook else 'some other JSON file'}")
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise ValueError("damaged: it has no format version")
    if version > VERSION:
        raise ValueError(f"too new: this release reads format version {VERSION}; upgrade antcore")
    if _too_deep(document):
        raise ValueError(f"damaged: it is nested more than {MAX_DEPTH} deep")
    try:
        student = clean_name(_text(document.get("student")))
        assignment = clean_name(_text(document.get("assignment")), "assignment's name")
    except ValueError as error:
        raise ValueError(f"damaged: {error}") from None
    saved = document.get("saved")
    saved = saved[:40] if isinstance(saved, str) else ""
    return HandIn(student, assignment, _section(document, "answers"), _section(document, "practice"), saved)
