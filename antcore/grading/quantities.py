"""A typed value with its unit, converted by pint to the unit that a problem asks for."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from antcore.grading.numerals import Unreadable, split, tidy

# A registry of our own loads at once, keeps angles, wavelengths and decibels apart from plain numbers,
# and does not take a slip of the finger for the name of some rare unit.
_DEFINITIONS = f"""
femto- = 1e-15 = f-
pico- = 1e-12 = p-
nano- = 1e-9 = n-
micro- = 1e-6 = μ- = u-
milli- = 1e-3 = m-
centi- = 1e-2 = c-
deci- = 1e-1 = d-
kilo- = 1e3 = k-
mega- = 1e6 = M-
giga- = 1e9 = G-
tera- = 1e12 = T-
metre = [length] = m = meter
second = [time] = s = sec
watt = [power] = W
ampere = [current] = A
kelvin = [temperature] = K
radian = [angle] = rad
wavelength = [electrical_length] = λ = lambda = wl
decibel = [level] = dB
bit = [information]
neper = {20 / math.log(10)} * decibel = Np
degree = {math.pi / 180} * radian = deg
arcminute = degree / 60 = arcmin
arcsecond = degree / 3600 = arcsec
steradian = radian ** 2 = sr
percent = 0.01
times = 1
inch = 0.0254 * metre = in = inches
foot = 12 * inch = ft = feet
mile = 5280 * foot = mi
micron = 1e-6 * metre
minute = 60 * second = min
hour = 60 * minute = h
day = 24 * hour
hertz = 1 / second = Hz
bps = bit / second
joule = watt * second = J
volt = watt / ampere = V
ohm = volt / ampere = Ω = Ohm
siemens = 1 / ohm = S
farad = second / ohm = F
henry = second * ohm = H
tesla = volt * second / metre ** 2 = T
"""


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


_RUSSIAN_PREFIXES = {"": ""} | _pairs("п:p н:n мк:μ м:m с:c д:d к:k М:M Г:G Т:T")
_RUSSIAN_UNITS = _pairs("м:m с:s Гц:Hz Вт:W В:V А:A Ом:ohm См:S Ф:F Гн:H Дж:J Тл:T рад:rad бит:bit")
_RUSSIAN = {
    prefix + unit: latin_prefix + latin
    for prefix, latin_prefix in _RUSSIAN_PREFIXES.items()
    for unit, latin in _RUSSIAN_UNITS.items()
} | _pairs("К:K ср:sr Нп:Np мин:min сек:s ч:h град:deg гр:deg раз:times раза:times")
_RUSSIAN_WORDS = _pairs(
    "градус:deg радиан:rad метр:m километр:km сантиметр:cm миллиметр:mm микрон:μm процент:percent ватт:W "
    "киловатт:kW вольт:V ампер:A герц:Hz килогерц:kHz мегагерц:MHz гигагерц:GHz децибел:dB кельвин:K "
    "секунд:s минут:min час:h лямбд:λ ом:ohm милливатт:mW микроватт:μW милливольт:mV "
    "микровольт:μV проц:percent"
)
# Symbols whose meaning is plain in any letter case. mW and MW are not among them.
_ANY_CASE = {
    name.lower(): name for name in ("km", "cm", "Hz", "kHz", "MHz", "GHz", "THz", "W", "kW", "V", "K", "dB")
} | _pairs("км:km гц:Hz кгц:kHz мгц:MHz ггц:GHz вт:W квт:kW в:V к:K ом:ohm ком:kohm")
# Letters that look alike in the two alphabets, for a symbol typed half in each.
_LATIN, _CYRILLIC = "ABKMHOTcekmopdx", "АВКМНОТсекмордх"
_SIGNS = {
    r"′′|''|\"|угл\.? ?сек\w*": "arcsec",
    r"′|'|угл\.? ?мин\w*": "arcmin",
    "° ?(?=[KК]$)": "",
    r"^(?:кв\.? ?|sq\.? |square )(\w+)": r"\1^2",
    "°": "deg",
    "%": "percent",
    r"длин\w* волны?": "λ",
    "^дби$": "dBi",
    "^дбд$": "dBd",
    "^дбм(?![а-я])": "dBm",
    "^[дd][бb]": "dB",
}
_DIPOLE_GAIN = 10**0.215
_FACTOR = re.compile(r" ?([*/]?) ?([^\W\d_]+)\.?(?:\^?(-?[1-4])(?!\d))?")


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.splitlines())
    return registry


def _symbol(name: str) -> Any:
    stem = re.sub("(а|ов|ы)$", "", name.lower())
    candidates = (_RUSSIAN.get(name, name), _ANY_CASE.get(name.lower()), _RUSSIAN_WORDS.get(stem))
    mixed = _RUSSIAN.get(name.translate(str.maketrans(_LATIN, _CYRILLIC)))
    for candidate in (*candidates, name.lower() if len(name) > 2 else None, mixed):
        if candidate and _registry().parse_unit_name(candidate):
            return _registry().Quantity(1.0, _registry().get_name(candidate))
    raise Unreadable(f"“{name}” is not a unit known here.")


def _product(text: str) -> Any:
    """Symbols joined by spaces, * and /. Only single symbols reach pint, whose own parser does arithmetic."""
    quantity, position = _registry().Quantity(1.0), int(text.startswith("1/"))
    while position < len(text):
        if not (factor := _FACTOR.match(text, position)):
            raise Unreadable(f"“{text}” could not be read as a unit.")
        quantity = quantity * _symbol(factor[2]) ** (int(factor[3] or 1) * (-1 if factor[1] == "/" else 1))
        position = factor.end()
    return quantity


@lru_cache(maxsize=512)
def _unit(text: str) -> tuple[Any, int]:
    """The unit and 0; or, for a level such as dBm, its reference and its decibels to a decade."""
    text = text.rstrip(".")
    for pattern, name in _SIGNS.items():
        text = re.sub(pattern, name, text, flags=re.IGNORECASE)
    text = re.sub(r"\((.*)\)$", r"\1", text) if "/(" not in text else text
    if not (level := re.fullmatch(r"dB[- *]?([^/ ].*)", text)):
        return _product(text), 0
    if level[1].lower() in ("i", "d"):
        return _registry().Quantity(_DIPOLE_GAIN if level[1].lower() == "d" else 1.0), 10
    reference = "m^2" if level[1] == "sm" else re.sub("^[mM](?=$|/)", "mW", level[1])
    return _product(reference), 20 if re.search("[VAvВА](/|$)", reference) else 10


@lru_cache(maxsize=512)
def _conversion(given: str, wanted: str, wavelength: float | None) -> tuple[float, int, int]:
    """The ratio of two units or references, and the decibels to a decade of each."""
    (source, source_log), (target, target_log) = _unit(given), _unit(wanted)
    decibel, gain = _unit("dB"), _unit("dBi")
    if (source, source_log) == decibel and (target, target_log) == gain:
        return 1.0, 10, 10
    if (target, target_log) == decibel and source_log and source.dimensionless:
        target, target_log = gain
    bridge = _product("m/λ") * (wavelength or 1.0)
    for power in (0, 1, -1, 2, -2) if wavelength else (0,):
        ratio = source / target * bridge**power
        if ratio.dimensionless and not (target_log and not source_log and source.dimensionless):
            return float(ratio.to("").magnitude), source_log, target_log
    raise Unreadable(f"“{given}” is not the right kind of unit here.")


def require_unit(unit: str) -> None:
    """Refuse a unit that answers could not be converted to."""
    _unit(tidy(unit))


def read(text: str, unit: str, *, wavelength: float | None = None) -> float:
    """The value of `text` in `unit`, or `Unreadable`. A `wavelength` in metres links λ to other lengths.

    >>> read("1,8 км", "m"), read("1800", "m"), read("2 dBW", "dBm"), round(read("π/8 rad", "°"), 9)
    (1800.0, 1800.0, 32.0, 22.5)
    """
    value, given, has_pi = split(text)
    wanted = tidy(unit)
    if not given and has_pi and wanted in ("°", "deg"):
        raise Unreadable("Is that in radians? A bare number here is in degrees, so add rad or °.")
    if given in ("", wanted):
        return value
    try:
        ratio, source_log, target_log = _conversion(given, wanted, wavelength)
        if source_log and target_log:
            value = (value / source_log + math.log10(ratio)) * target_log
        elif target_log:
            value = target_log * math.log10(value * ratio) if value * ratio > 0 else math.nan
        else:
            value = ratio * (10 ** (value / source_log) if source_log else value)
    except Unreadable as error:
        form = "in degrees" if unit == "°" else f"in {unit}" if unit else "as a plain number"
        raise Unreadable(f"{error} Give the answer {form}.") from None
    except ArithmeticError:
        value = math.nan
    if not math.isfinite(value):
        raise Unreadable(f"“{tidy(text)}” has no finite value{f' in {unit}' if unit else ''}.")
    return value
