"""The files that a class handed in, from a folder or from Moodle's or Canvas's zip, read in memory."""

import io
import os
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from antcore.files import codepages
from antcore.grading import handin

MAX_ZIP_BYTES = 250_000_000
MAX_FILES = 20_000
MAX_UNPACKED_BYTES = 1_000_000_000
MAX_INNER_BYTES = 20_000_000  # a zip among the submissions, and again all that is read out of it
MAX_INNER_FILES = 1000
MAX_NESTING = 3

_MOODLE = re.compile(r"(?P<name>[^/]*?)_(?P<id>[0-9]{1,15})_assignsubmission_[a-z]+(?:_|/|$)")
_CANVAS = re.compile(
    r"(?P<name>[^/]*?)(?P<late>_(?i:LATE))?_(?P<id>[0-9]{1,15})_(?P<upload>[0-9]{1,18})_[^/]+"
)
_DATED = re.compile(r"_(20\d\d_[01]?\d_[0-3]?\d|[0-3]?\d_[0-3]?\d_20\d\d)(?!\d)")
_LITTER = re.compile(
    r"(^|/)(__MACOSX/|\.ipynb_checkpoints/|\.git/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)"
)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)

_Entry = tuple[str, Callable[[int], bytes]]  # a name, and a function that reads at most so many bytes


@dataclass(frozen=True)
class Uploader:
    """Who sent a file, as its name tells. `id` is Moodle's participant id or Canvas's user id."""

    platform: str
    id: str
    name: str = field(compare=False)
    late: bool = field(default=False, compare=False)
    upload: int = field(default=0, compare=False)  # Canvas numbers its uploads in order


@dataclass(frozen=True)
class Submission:
    """One file: its bytes, or the `fault` that kept them from being read."""

    file: str
    data: bytes = b""
    uploader: Uploader | None = None
    fault: str = ""


def _member_name(member: zipfile.ZipInfo) -> str:
    """A name stored without the UTF-8 flag is still UTF-8 from macOS, and in a DOS code page from Windows."""
    name = member.filename
    if not member.flag_bits & 0x800:
        try:
            raw = name.encode("cp437")
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            russian = raw.decode("cp866")
            runs, mixed = (
                len(re.findall(p, russian, re.I)) for p in ("[а-яё]{2}", "[a-z][а-яё]|[а-яё][a-z]")
            )
            page = codepages.guess(raw)
            if page not in (*codepages.EAST_ASIAN, "CP1251"):
                page = "CP866" if runs >= mixed else "CP850"
            name = raw.decode(page, "replace")
        except UnicodeEncodeError:
            pass  # zipfile found a Unicode name in an extra field
    return name.replace("\\", "/")


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    if member.flag_bits & 1:
        raise ValueError("unreadable: it is protected by a password")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without bound
        raise ValueError("unreadable: it is packed by an unusual method; use an ordinary zip")
    try:
        with archive.open(member) as stream:
            return stream.read(limit)
    except _ZIP_FAULTS:
        raise ValueError("damaged: it cannot be unpacked") from None


def _read_file(path: Path, limit: int) -> bytes:
    if not path.is_file():
        raise ValueError("unreadable: it is not an ordinary file")
    try:
        with path.open("rb") as stream:
            return stream.read(limit)
    except OSError as error:
        raise ValueError(f"unreadable: {error.strerror}") from None


def _zip_entries(data: bytes, limit: int) -> list[_Entry]:
    crowded = ValueError(f"too large: the zip holds more than {limit} files")
    if data.count(b"PK\x01\x02") > 4 * limit:  # before zipfile builds its whole directory
        raise crowded
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS:
        raise ValueError("damaged: it cannot be opened as a zip") from None
    members = [(_member_name(member), member) for member in archive.infolist()]
    entries = [(n, partial(_read_member, archive, m)) for n, m in members if not n.endswith("/")]
    if len(entries) > limit:
        raise crowded
    return _in_order(list(entries))


def _in_order(entries: list[_Entry]) -> list[_Entry]:
    printable = (
        (unicodedata.normalize("NFC", n.encode(errors="replace").decode()), read) for n, read in entries
    )
    return sorted((entry for entry in printable if not _LITTER.search(entry[0])), key=lambda entry: entry[0])


def _uploader(name: str) -> Uploader | None:
    segments = [segment[:300] for segment in name.split("/")]
    for segment in segments:
        if found := _MOODLE.match(segment):
            return Uploader("Moodle", found["id"], found["name"])
    if (found := _CANVAS.fullmatch(segments[-1])) and not _DATED.match(segments[-1], found.start("id") - 1):
        return Uploader("Canvas", found["id"], found["name"], bool(found["late"]), int(found["upload"]))
    return None


def _uploaders(entries: list[_Entry]) -> list[Uploader | None]:
    """Canvas never gives two files one upload number, so such names only look like its own."""
    found = [_uploader(name) for name, _ in entries]
    uses = Counter(who.upload for who in found if who)
    return [None if who and who.platform == "Canvas" and uses[who.upload] > 1 else who for who in found]


@dataclass
class _Allowance:
    """What may still be read out of one submitted zip, so that it cannot use up the class's limits."""

    files: int
    size: int


def _open(entry: _Entry, uploader: Uploader | None, depth: int, left: _Allowance) -> Iterator[Submission]:
    name, read = entry
    try:
        if not name.lower().endswith(".zip"):
            data = read(handin.MAX_BYTES + 1)
            left.size -= len(data)
            yield Submission(name, data, uploader)
            return
        if depth >= MAX_NESTING:
            raise ValueError(f"too deep: zips are opened {MAX_NESTING} levels down")
        data = read(MAX_INNER_BYTES + 1)
        left.size -= len(data) if depth > 1 else 0
        if len(data) > MAX_INNER_BYTES:
            raise ValueError(f"too large: a submitted zip has at most {MAX_INNER_BYTES // 10**6} MB")
        entries = _zip_entries(data, left.files) if data else []
        if not entries:
            raise ValueError("empty: the zip holds nothing")
        left.files -= len(entries)
        for (inner, read), who in zip(entries, _uploaders(entries), strict=True):
            if left.size < 0:
                raise ValueError(
                    f"too large: it unpacks to over {MAX_INNER_BYTES // 10**6} MB; the rest is unread"
                )
            yield from _open((f"{name}/{inner}", read), uploader or who, depth + 1, left)
    except ValueError as error:
        yield Submission(name, uploader=uploader, fault=str(error))


class Submissions:
    """Submissions read one at a time. The length counts a zip among them as one file."""

    def __init__(self, entries: list[_Entry], source: str) -> None:
        if not entries:
            raise ValueError(f"{source} holds no files to mark.")
        self._entries = entries

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Submission]:
        files = size = 0
        for entry, uploader in zip(self._entries, _uploaders(self._entries), strict=True):
            for submission in _open(entry, uploader, 1, _Allowance(MAX_INNER_FILES, MAX_INNER_BYTES)):
                files, size = files + 1, size + len(submission.data)
                if files > MAX_FILES or size > MAX_UNPACKED_BYTES:
                    raise ValueError(
                        f"The submissions unpack to more than {MAX_FILES} files or "
                        f"{MAX_UNPACKED_BYTES // 10**6} MB; mark the class in parts."
                    )
                yield submission


def _loose(files: Sequence[tuple[str, bytes]], source: str) -> Submissions:
    return Submissions(_in_order([(name, partial(_start_of, data)) for name, data in files]), source)


def _start_of(data: bytes, limit: int) -> bytes:
    return data[:limit]


def from_files(files: Sequence[tuple[str, bytes]]) -> Submissions:
    """The submissions among uploads, each a name and its bytes: one class's zip, or any number of files."""
    return from_bytes(files[0][1], files[0][0]) if len(files) == 1 else _loose(files, "The upload")


def from_bytes(data: bytes, name: str = "submissions.zip") -> Submissions:
    """The submissions in an uploaded zip, or the one in an uploaded hand-in."""
    data = bytes(data)
    if len(data) > MAX_ZIP_BYTES:
        raise ValueError(f"{name} is over {MAX_ZIP_BYTES // 10**6} MB; unpack it and mark the folder.")
    if name.lower().endswith((".json", ".txt")):
        return _loose([(name, data)], name)
    try:
        entries = _zip_entries(data, MAX_FILES)
    except ValueError as error:
        raise ValueError(f"{name} cannot be marked ({error}). Give a folder or a zip of hand-ins.") from None
    return Submissions(entries, name)


def from_path(path: Path, *, skip: Path | None = None) -> Submissions:
    """The submissions in a folder and its subfolders (less the file `skip`), in a zip, or in one hand-in."""
    if not path.exists():
        raise ValueError(f"There is no folder or zip called {path}.")
    if not path.is_dir():
        with path.open("rb") as stream:
            return from_bytes(stream.read(min(path.stat().st_size, MAX_ZIP_BYTES + 1)), path.name)
    entries: list[_Entry] = []
    unreadable: list[OSError] = []
    for folder, _, names in os.walk(path, onerror=unreadable.append):
        for file in (Path(folder, name) for name in names):
            if not (skip and file.name == skip.name and file.resolve() == skip.resolve()):
                entries.append((file.relative_to(path).as_posix(), partial(_read_file, file)))
        if len(entries) > MAX_FILES:
            raise ValueError(f"{path} holds more than {MAX_FILES} files; mark the class in parts.")
    for closed in (Path(error.filename) for error in unreadable):
        entries.append((closed.relative_to(path).as_posix(), partial(_read_file, closed)))
    return Submissions(_in_order(entries), str(path))
