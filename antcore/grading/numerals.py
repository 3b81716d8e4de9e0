"""The numerical half of a typed answer: `1,8`, `1.8·10³`, `−π/8`, `√2`."""

import ast
import math
import operator
import re
import unicodedata

from simpleeval import InvalidExpression, SimpleEval

MAX_LENGTH = 100

_HELP = "Type one number and, if you like, its unit: 1.8 km, 1.8e3 or π/8."
_PLAIN = str.maketrans("−–—‒‐×·⋅∙÷⁄", "-----****//")
_RAISED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_BRACKETS = str.maketrans("{[]}", "(())")
_SIXTIETHS = r"([0-5]?[0-9](?:[.,][0-9]+)?)"
_SEXAGESIMAL = re.compile(rf"(-?) ?([0-9]+) ?° ?{_SIXTIETHS} ?['′’](?: ?{_SIXTIETHS} ?(?:''|′′|[\"”]))?")
_TOKEN = re.compile(
    r" ?(?:(?P<digits>[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)"
    r"(?:[eе](?P<exponent>[-+]?[0-9]+))?"
    r"|(?P<pi>π|(?:pi|пи)(?![^\W\d]))|(?P<root>√|sqrt)|(?P<sign>[-+*/^()]|[xх](?= ?[0-9])))",
    re.IGNORECASE,
)
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


class Unreadable(ValueError):
    """An answer that is neither right nor wrong yet. The message is plain text and may quote the student."""


def _degree_sign(found: re.Match[str]) -> str:
    """A raised zero stands for degrees, as in 15⁰, except in a power of ten such as 3·10⁰."""
    return found[0] if re.search("[*×·⋅xх] ?10$", found.string[: found.start()]) else "°"


def tidy(text: str) -> str:
    """One spelling for the many minus signs, spaces, powers and degree signs that keyboards give."""
    text = re.sub(r"(?<=[0-9]) ?(?:[⁰ᵒ∘]|\^[oо]|\^?\\circ)(?![⁰¹²³⁴⁵⁶⁷⁸⁹\w])", _degree_sign, text)
    text = re.sub("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", re.sub("[º˚]", "°", text))
    text = unicodedata.normalize("NFKC", text).translate(_PLAIN).replace("**", "^")
    return " ".join("".join(c for c in text if unicodedata.category(c) not in ("Cf", "Cs")).split())


def _decimal(digits: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        point, whole = digits.replace(",", "."), digits.replace(",", "")
        raise Unreadable(f"Does {digits} mean {point} or {whole}? Type the one you mean.")
    digits = digits.replace(" ", "")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise Unreadable(f"{digits} is not a number. {_HELP}")


def _tokens(text: str) -> tuple[list[str], str]:
    """Python's spelling of the arithmetic that starts `text`, and the text after it."""
    tokens: list[str] = []
    position = 0
    while (token := _TOKEN.match(text, position)) and not (
        tokens and re.match(r" 1/[^\W\dπp]| ?[/(](?!pi|sqrt)[^\W\dπ]", text[position:])  # 3 1/m, 3/m, 3 (m)
    ):
        position = token.end()
        if token["digits"]:
            number = float(f"{_decimal(token['digits'])}e{token['exponent'] or 0}")
            tokens.append(repr(number))
        elif token["sign"]:
            tokens.append("**" if token["sign"] == "^" else "*" if token["sign"].isalpha() else token["sign"])
        else:
            tokens.append("pi" if token["pi"] else "sqrt")
    if tokens[-1:] == ["*"]:  # 2*λ
        tokens.pop()
    return tokens, text[position:].strip()


def _expression(tokens: list[str]) -> str:
    """Spell out the products and brackets that handwriting leaves out."""
    source = re.sub(r"sqrt (pi|\d\S*)", r"sqrt ( \1 )", " ".join(tokens))
    if re.search(r"/ (pi|\d\S*) (pi|sqrt|\()", source):
        raise Unreadable("It is unclear how much is under the fraction bar. Use brackets: 1/(2π) or (1/2)π.")
    if re.search(r"\* 10\.0 [-+] \d", source):  # a power that lost its height when it was copied
        raise Unreadable("Is that a power of ten? Write it as 1.8·10^-3 or 1.8e-3.")
    if re.fullmatch(r"\d\S* - \d\S*", source):
        raise Unreadable("That looks like a range. Give one value.")
    return re.sub(r"(\d|pi|\)) (?=pi|sqrt|\()", r"\1 * ", source)


def _plain(text: str) -> str:
    """Without a leading `L =`, closing punctuation or TeX, and with degrees and minutes as one number."""
    text = re.sub(r"^[^\W\d][\w.,]{0,11} ?(?=[=≈])", "", text).lstrip("=≈~ ").rstrip(",; ")
    text = re.sub(r"\\(cdot|times)", "*", text).replace("\\pi", "π").translate(_BRACKETS)
    text = re.sub(r"(?<=[0-9]) (?=10\^)", "*", text)
    if angle := _SEXAGESIMAL.fullmatch(text):
        sign, degrees, minutes, seconds = angle.groups("0")
        return f"{sign}({degrees}+{minutes}/60+{seconds}/3600)°"
    return text


def split(text: str) -> tuple[float, str, bool]:
    """The value, the unit's text, and whether π was used. Nothing typed is ever run as code.

    >>> split("−1,5·10³ км")
    (-1500.0, 'км', False)
    >>> split("3λ/4")
    (0.75, 'λ', False)
    """
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"An answer has at most {MAX_LENGTH} characters. {_HELP}")
    text = _plain(tidy(text))
    if fraction := re.fullmatch(r"([0-9.,]*) ?\*? ?(?:λ|lambda)(?: ?/ ?([0-9.,]+))?", text):
        text = f"{fraction[1] or 1}/{fraction[2] or 1} λ"
    tokens, unit = _tokens(text)
    source = _expression(tokens)
    evaluator = SimpleEval(operators=_OPERATORS, functions={"sqrt": math.sqrt}, names={"pi": math.pi})
    try:
        value = evaluator.eval(source)
    except (ArithmeticError, ValueError):
        value = math.nan
    except (InvalidExpression, SyntaxError, TypeError):
        value = None
    if not isinstance(value, float):
        raise Unreadable(f"“{text}” could not be read. {_HELP}")
    if not math.isfinite(value):
        raise Unreadable(f"“{text}” has no finite real value.")
    return value, unit, "pi" in tokens
