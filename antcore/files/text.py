"""From the bytes of a user's file to text, whichever program saved it."""

import codecs
import re
from pathlib import Path

from antcore.files import codepages

SIZE_LIMIT = 50_000_000  # bytes

_MARKS = (  # the mark of UTF-32 begins with that of UTF-16, so it comes first
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
_EXPORT = "export the numbers as CSV or plain text"
_BINARY = {
    b"PK\x03\x04": "a zip archive or a workbook (.xlsx, .ods); unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document (.xls, .doc); save it as CSV",
    b"%PDF-": f"a PDF document; {_EXPORT}",
    b"\x89PNG": f"a PNG picture; {_EXPORT}",
    b"\xff\xd8\xff": f"a JPEG picture; {_EXPORT}",
    b"GIF8": f"a GIF picture; {_EXPORT}",
    b"\x1f\x8b": "a gzip archive; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"MATLAB 5.0 MAT": f"a MATLAB data file; {_EXPORT}",
    b"MATLAB 7.3 MAT": f"a MATLAB data file; {_EXPORT}",
    b"\x89HDF": f"an HDF5 file; {_EXPORT}",
    b"\x93NUMPY": f"a NumPy array; {_EXPORT}",
    b"{\\rtf": "a rich-text document; save it as plain text",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 65_536


def read_bytes(path: str | Path, *, limit: int = SIZE_LIMIT) -> bytes:
    """The content of a file; one over `limit` bytes is refused without being loaded whole."""
    with open(path, "rb") as stream:
        data = stream.read(limit + 1)
    _require_size(data, limit)
    return data


def decode(data: bytes, *, limit: int = SIZE_LIMIT) -> str:
    r"""The text of a file, without its byte-order mark and with "\n" for every line end.

    >>> decode("Угол\r\n10°".encode("cp1251"))
    'Угол\n10°'
    """
    return decode_with_encoding(data, limit=limit)[0]


def decode_with_encoding(data: bytes, *, limit: int = SIZE_LIMIT) -> tuple[str, str]:
    """The text as `decode` gives it, and the name of the encoding found.

    A file that is empty, binary or over `limit` bytes raises ValueError, saying which.

    >>> decode_with_encoding("θ = 5".encode("utf-16-be"))
    ('θ = 5', 'UTF-16-BE')
    """
    data = bytes(data)  # an upload arrives as a memoryview
    _require_size(data, limit)
    for signature, kind in _BINARY.items():
        if data.startswith(signature):
            raise ValueError(f"The file is {kind}.")
    text, encoding = _as_text(data)
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
    if "\x00" in text or _CONTROL.search(text, 0, _SAMPLE):
        raise ValueError(f"The file is binary, not text; {_EXPORT}.")
    if not text or text.isspace():
        raise ValueError("The file is empty.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), encoding


def doubt(data: bytes, encoding: str) -> str:
    r"""Why some letters may be wrong when `data` is read in the encoding found, or "" if they are right.

    >>> doubt("a\nИванов".encode() + b"\xff", "UTF-8")
    'line 2 has a byte that is not UTF-8'
    """
    if encoding.startswith("CP"):
        return (
            ""
            if codepages.is_certain(data, encoding)
            else "it is not Unicode, and its code page is uncertain"
        )
    try:
        data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(data[: error.start + 1].splitlines())
        return f"line {line} has a byte that is not {encoding}"
    return ""


def excerpt(text: str, length: int = 40) -> str:
    """A piece of a user's text, quoted and short enough for a one-line message."""
    words = " ".join(text[: 20 * length].split())
    shown = "".join(letter if letter.isprintable() else "?" for letter in words[:length])
    return f'"{shown}…"' if len(words) > length else f'"{shown}"'


def _require_size(data: bytes, limit: int) -> None:
    if len(data) > limit:
        raise ValueError(f"The file is too large: the limit is {limit / 1e6:.3g} MB. Export fewer rows.")


def _as_text(data: bytes) -> tuple[str, str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return data.decode(encoding), encoding
            except UnicodeDecodeError as error:
                raise ValueError(
                    f"The file is marked as {encoding} but is damaged at byte {error.start}; save it again."
                ) from None
    for encoding in (_unmarked_utf16(data[:_SAMPLE]) or "", "UTF-8"):
        if encoding:
            try:
                return data.decode(encoding), encoding
            except UnicodeDecodeError:
                continue
    if _mostly_utf8(data):
        return data.decode(errors="replace"), "UTF-8"
    page = codepages.guess(data[:_SAMPLE]) or _code_page(data[:_SAMPLE])
    return data.decode(page, errors="replace"), page


def _mostly_utf8(data: bytes) -> bool:
    """Whether the faults are stray bytes: in a code page, few high bytes happen to make UTF-8 letters."""
    text = data.decode(errors="replace")
    faults = text.count("\ufffd")
    letters = len(text) - len(text.encode("ascii", "ignore")) - faults
    return letters >= 3 * faults or (letters >= faults and not codepages.guess(data[:_SAMPLE]))


def _unmarked_utf16(sample: bytes) -> str | None:
    """Digits, spaces and Latin letters leave a zero in every other byte of UTF-16."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= max(len(sample) / 20, 4 * min(even, odd)):
        return None
    return "UTF-16-BE" if even > odd else "UTF-16-LE"


def _code_page(sample: bytes) -> str:
    """Cyrillic words are runs of high bytes; an accented Latin letter stands beside plain ones."""
    cyrillic = len(re.findall(rb"[\xc0-\xff](?=[\xc0-\xff.])", sample))
    latin = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", sample))
    return "CP1251" if cyrillic > latin else "CP1252"
