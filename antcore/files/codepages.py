"""Which code page a file without Unicode was saved in, judged by whether its words look like words."""

import re

#: The two-byte codes of each script's everyday letters. Korean's lie among those of simplified Chinese.
EAST_ASIAN = {
    "CP949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "CP936": rb"[\xb0-\xd7][\xa1-\xfe]",
    "CP932": rb"\x82[\x9f-\xf1]|\x81[\x58\x5b]|[\x83\x88-\x98].",
    "CP950": rb"[\xa4-\xc6].",
}
_SIGNS = "\xa0«»„“”‘’–—…°№µ±·×§€²³º"
_CYRILLIC = re.compile("[а-яёіїєґў]+", re.IGNORECASE)
_WESTERN = re.compile("[a-zß-öø-ÿšžœ]+", re.IGNORECASE)


def _words(text: str, alphabet: re.Pattern[str]) -> list[str]:
    """The words beyond ASCII, or none if over a tenth are out of the alphabet or oddly cased."""
    runs = re.findall(rf"(?:[A-Za-z]|[^\x00-\x7f{_SIGNS}])+", text)
    words = [word for word in runs if not word.isascii()]
    good = [
        word
        for word in words
        if alphabet.fullmatch(word)
        and (word[1:] == word[1:].lower() or word.isupper() or re.fullmatch("[дкмМГ][БВГ][а-я]?", word))
    ]
    return good if len(good) >= 0.9 * len(words) else []


def _is_cyrillic(text: str) -> bool:
    letters = "".join(_words(text, _CYRILLIC)).lower()
    return len(letters) > 2 and sum(map(letters.count, "аеёиоуыэюяіїє")) >= 0.28 * len(letters)


def _is_western(text: str) -> bool:
    letters = "".join(_words(text, _WESTERN))
    plain = len(letters.encode("ascii", "ignore"))
    return 2 * plain >= len(letters) > 0 or re.fullmatch(rf"[\x00-\x7f{_SIGNS}]*", text) is not None


def _everyday_share(text: str, page: str) -> float:
    letters = [letter for letter in text if not letter.isascii() and (letter.isalpha() or letter == "\ufffd")]
    if "\ufffd" in text[:-1] or not re.search(r"[^\x00-\x7f] ?[^\x00-\x7f]", text):
        return 0
    everyday = sum(bool(re.fullmatch(EAST_ASIAN[page], letter.encode(page, "replace"))) for letter in letters)
    return everyday / max(len(letters), 1)


def guess(sample: bytes) -> str | None:
    """A Cyrillic, Western or East Asian code page, or None if the text makes sense in none of them.

    >>> guess("Иванов Пётр".encode("cp866")), guess("Γιώργος".encode("cp1253"))
    ('CP866', None)
    """
    for page, fits in (("CP1251", _is_cyrillic), ("CP866", _is_cyrillic), ("CP1252", _is_western)):
        if fits(sample.decode(page, "replace")):
            return page
    shares = {page: _everyday_share(sample.decode(page, "replace"), page) for page in EAST_ASIAN}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= 0.8 else None


def is_certain(data: bytes, page: str) -> bool:
    """Whether a reading leaves no real doubt. The pages of Europe's Latin alphabets share only some letters.

    >>> is_certain("Übung".encode("cp1252"), "CP1252"), is_certain("řady".encode("cp1250"), "CP1252")
    (True, False)
    """
    if page in EAST_ASIAN or guess(data) != page:
        return False
    rivals = ("CP1250", "CP1254") if page == "CP1252" else ()
    return all(data.decode(rival, "replace") == data.decode(page, "replace") for rival in rivals)
