"""What a column's numbers mean: degrees or radians; decibels, field strength or power."""

import re
from dataclasses import dataclass

import numpy as np

from antcore.files.cuts import FLOOR_DB
from antcore.files.spheres import Samples
from antcore.units import Real, field_db, power_db

ANGLE_UNITS = {"deg": "degrees", "rad": "radians"}
SCALES = {
    "db": "decibels",
    "loss": "decibels below the peak",
    "field": "linear field strength (20 lg)",
    "power": "linear power (10 lg)",
}

_FIELD = re.compile(
    r"field|ampl|volt|\b[mµuk]?v\b|\b[mµu]?a/m|\bre(total|theta|phi)|\|[ef]\||^[ef]\b(?!-)|пол[ея]|амплит|напряж|\bм?в\b"
)
_POWER = re.compile(r"pow|intens|\b[mµunp]?w\b|rcs|\^ ?2|²|^p\b|мощн|интенс|\bм?вт\b")
_GAIN = re.compile(r"gain|grlz|\bdir\b|directivity|усилен|\bку\b|кнд")
_LOSS = re.compile(r"loss|atten|ослабл|затух")


@dataclass(frozen=True)
class Overrides:
    """What the user says of a file. None leaves it to the reader; columns are counted from 1."""

    angle_unit: str | None = None  # a key of ANGLE_UNITS
    scale: str | None = None  # a key of SCALES
    angle_column: int | None = None  # the only angle, or θ
    phi_column: int | None = None
    level_column: int | None = None

    def __post_init__(self) -> None:
        for name, value, choices in (
            ("angle_unit", self.angle_unit, ANGLE_UNITS),
            ("scale", self.scale, SCALES),
        ):
            if value is not None and value not in choices:
                raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(choices)}.")
        given = [at for at in (self.angle_column, self.phi_column, self.level_column) if at is not None]
        if len(set(given)) < len(given):
            raise ValueError("One column was chosen for two roles; choose a different column for each.")


@dataclass(frozen=True)
class Reading:
    """What the reader of one format hands back."""

    format: str
    samples: list[Samples]
    assumptions: list[str]
    angle_unit: str
    scale: str
    facts: dict[str, str]
    columns: tuple[str, ...] = ()


def angle_unit(name: str, angles: Real) -> tuple[str, str]:
    """The unit of a column of angles, and the evidence for it.

    >>> angle_unit("", np.linspace(0, np.pi, 7))[0], angle_unit("", np.linspace(-3, 3, 61))[0]
    ('rad', 'deg')
    """
    words = name.lower().replace("_", " ")
    if re.search(r"deg|°|grad|град", words):
        return "deg", "the header says so"
    if re.search(r"\brad(s|ians?)?\b|\bрад(иан\w*)?\b", words):
        return "rad", "the header says so"
    reach = np.abs(angles).max()
    if reach > 6.31:
        return "deg", "they go beyond 2π"
    tenths = np.array([angles.min(), angles.max()]) * 10
    near_quarter = reach > 1 and abs((reach + np.pi / 4) % (np.pi / 2) - np.pi / 4) < 0.1 and reach % 0.5
    if not near_quarter and (np.allclose(tenths, np.round(tenths)) or not np.any(tenths % 2.5)):
        return "deg", "a guess: they are small, but end at round numbers"
    return "rad", "a guess: they stay within 2π"


def to_degrees(angles: Real, unit: str) -> Real:
    """Degrees; radians that were rounded in print go back to the round degrees that they stood for."""
    if unit == "deg":
        return angles
    degrees = np.degrees(angles)
    printed = next(
        (10.0**-n for n in range(2, 7) if np.abs(angles - np.round(angles, n)).max() < 1e-12), 1e-6
    )
    for step in (1, 0.5, 0.25, 0.1):
        snapped = np.round(degrees / step) * step
        close = np.abs(snapped - degrees).max() <= np.degrees(0.51 * printed) < step / 3
        if close and np.unique(snapped).size == np.unique(degrees).size:
            return snapped
    return degrees


def level_scale(name: str, values: Real, angle_deg: Real, *, simulator: bool = False) -> tuple[str, str]:
    """The scale of a column of levels, and the evidence. A `simulator` always marks decibels."""
    words = name.lower().replace("_", " ")
    low, high = values.min(), values.max()
    if _LOSS.search(words) and high > 0:
        return "loss", "the header says so"
    if re.search(r"(?<![a-z])db|db[imd]?\b|дб|decibel", words):
        return "db", "the header says so"
    linear = simulator or bool(re.search(r"\blin(ear)?\b|\bлин|\bраз", words))
    if low < -1 and _GAIN.search(words) and simulator:
        return "db", "a guess: a gain that goes negative"
    if low < 0 and not linear:
        if low >= -1 and 0.5 < high <= 1:
            return "field", "a guess: they lie between −1 and 1"
        return "db", "some are negative"
    if _POWER.search(words) or (linear and _GAIN.search(words)):
        return "power", "the header suggests it"
    if _FIELD.search(words):
        return "field", "the header suggests it"
    if not linear and high > 1.5 and low > high / 5:
        return "db", "a guess: they are positive but never come near zero"
    if _GAIN.search(words):
        return "power", "a guess: a gain that is never negative"
    if not linear and low == 0 and 10 < high < 90 and values[np.argmin(np.abs(angle_deg))] < 1:
        return "loss", "a guess: they rise from zero near 0° to some tens"
    return "field", "a guess: none is negative, but they could also be power"


def to_decibels(values: Real, scale: str) -> Real:
    """Levels in dB, with nulls at the floor."""
    if scale == "field":
        return field_db(values, floor=FLOOR_DB)
    if scale == "power":
        return power_db(values, floor=FLOOR_DB)
    return np.maximum(0.0 - values if scale == "loss" else values, FLOOR_DB)


def possible(values: Real, scale: str) -> tuple[np.ndarray, str]:
    """Which values can be levels on this scale, and what to call one that can."""
    if scale in ("db", "loss"):
        return (values if scale == "db" else -values) <= 1000, "a level in dB"
    if scale == "power":
        return (values >= 0) & (values < 1e100), "a power, zero or more,"
    return np.abs(values) < 1e50, "a field strength"
