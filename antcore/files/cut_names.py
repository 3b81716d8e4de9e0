"""What the names of a set of files say: which cut each holds, and whether its amplitude or its phase."""

import re
from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from antcore.files.text import excerpt

_KINDS = {
    "amplitude": r"(?<!s)(?<!ex)amp|(?<!i)mag|level|ампл|(?<![^\W\d_])(a|am|db|а)(?![^\W\d_])",
    "phase": r"pha|phs|faz|фаз|(?<![^\W\d_])(ph|ф)(?![^\W\d_])",
}
_NUMBER = re.compile(r"(--|[-+]|minus_?|neg_?|(?<![a-z])m|(?<=el)m|(?<=cut)m)?(\d+(?:[.,]\d+)?)")


def kind_of(*labels: str) -> str | None:
    """ "amplitude" or "phase", from the first label that says one and not the other."""
    for label in labels:
        found = [kind for kind, pattern in _KINDS.items() if re.search(pattern, label.lower())]
        if len(found) == 1:
            return found[0]
    return None


def elevations_of(names: Sequence[str], step: float | None) -> tuple[list[float], str]:
    """The elevation in degrees of each file, and a sentence on how it was found.

    The number that differs between the names counts cuts `step` degrees apart. With no `step`, it is
    the elevation itself, if it has decimals or the name says "el" or "deg".

    >>> elevations_of(["amp_-1.txt", "amp_0.txt", "amp_+1.txt"], 1.1)[0]
    [-1.1, 0.0, 1.1]
    """
    stems = [re.sub(r"\.[a-z]+$", "", PurePath(name).name.lower()).replace("−", "-") for name in names]
    found = [_NUMBER.findall(stem) for stem in stems]
    if len({tuple(numbers) for numbers in found}) == 1:
        return [0.0] * len(names), "The names give no elevations, so this is one cut at elevation 0°."
    if not all(found):
        bare = names[found.index([])]
        raise ValueError(f"The name {excerpt(bare)} has no cut number; name the files as in amp_-1.txt.")
    places = range(-1, -min(map(len, found)) - 1, -1)
    place = max(places, key=lambda at: len({numbers[at] for numbers in found}))
    signs, digits = zip(*(numbers[place] for numbers in found), strict=True)
    plain = (
        ("", "+", "-") if "--" in signs or set(signs) == {"-"} else ("", "+")
    )  # a hyphen may only separate
    numbers = np.array([float(text.replace(",", ".")) for text in digits])
    numbers = np.where([sign in plain for sign in signs], numbers, -numbers)
    whole = not np.any(numbers % 1)
    if not whole or (step is None and all(re.search(r"(?<![a-z])el|deg|°", stem) for stem in stems)):
        return numbers.tolist(), "The numbers in the files' names are elevations in degrees."
    if step is None:
        raise ValueError("The files are numbered by cut; give the elevation step between the cuts.")
    middle = 0.0 if numbers.min() < 0 else (numbers.min() + numbers.max()) / 2
    note = f"Cut number {middle:g} is at elevation 0°, and each next one is {step:g}° higher."
    return ((numbers - middle) * step).tolist(), note
