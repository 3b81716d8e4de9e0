"""TeX to the MathML that browsers implement (MathML Core), with TeX's spacing and letter shapes."""

import html
import re
import unicodedata
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_REWRITES = (
    (r"\{aligned\}", "{align*}"),
    (r"\^\{\\circ\}|\^\\circ", r"\\text{°}"),
    (r"\\mathrm\s*(?:\{([A-Za-z0-9]+)\}|([A-Za-z]))", r"\\text{\1\2}"),
    (r"\{\\rm ([A-Za-z0-9]+)\}", r"{\\text{\1}}"),
    (r"\^\*|\^\{\*\}", "^{∗}"),
    (r"\{,\}", r"\\text{,}"),
)
_OPERATORS = {"±": "±", "∓": "∓", "·": "⋅", "~": "∼", "×": "×", "∗": "∗"}
_OPENING, _CLOSING, _TIGHT = "([{⟨⌊⌈", ")]}⟩⌋⌉!′", "|‖/"
_ACCENTS = {"^": "ˆ", "~": "˜"}
_SCRIPTS = ("msub", "msup", "msubsup", "munder", "mover", "munderover")
_VARIANTS = {
    "bold": "BOLD",
    "bold-italic": "BOLD ITALIC",
    "script": "SCRIPT",
    "double-struck": "DOUBLE-STRUCK",
}


def _core(element: Element) -> Element:
    """The symbol that carries an element's scripts."""
    return _core(element[0]) if element.tag in _SCRIPTS and len(element) else element


def _is_function(element: Element) -> bool:
    core = _core(element)
    return core.tag in ("mi", "mo") and bool(re.fullmatch(r"[A-Za-z]{2,}", core.text or ""))


def _is_operand(element: Element | None, brackets: str) -> bool:
    if element is None or element.tag == "mspace":
        return False
    core = _core(element)
    return core.tag != "mo" or (core.text or "?") in brackets


def _styled(letter: str, variant: str) -> str:
    """The Unicode letter that stands for a `mathvariant`, which MathML Core has dropped."""
    name = re.sub(r"LATIN |GREEK |LETTER ", "", unicodedata.name(letter, ""))
    for candidate in (f"MATHEMATICAL {variant} {name}", f"{variant} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return letter


def _mend_symbol(element: Element, parent: Element) -> None:
    text = element.text = html.unescape(element.text or "")
    if variant := _VARIANTS.get(element.get("mathvariant", "")):
        element.text = "".join(_styled(letter, variant) for letter in text)
    elif len(text) == 1 and "Α" <= text <= "Ω":
        element.set("mathvariant", "normal")
    elif parent.tag == "mover" and element is parent[-1] and text in _ACCENTS:
        element.text = _ACCENTS[text]
    elif parent.tag not in _SCRIPTS and element.tag == "mi" and text in _OPERATORS:
        element.tag, element.text = "mo", _OPERATORS[text]
    elif len(text) == 1 and text in _OPENING + _CLOSING + _TIGHT and element.tag in ("mi", "mo"):
        element.tag = "mo"
        sized = element.get("minsize") or "true" in (element.get("fence"), element.get("stretchy"))
        element.attrib |= {"lspace": "0", "rspace": "0", "stretchy": "true" if sized else "false"}
    elif _is_function(element) and parent.tag not in ("munder", "munderover"):
        element.tag = "mi"


def _lower_primes(element: Element) -> None:
    """A font's prime is raised already, so it follows its symbol rather than standing as a superscript."""
    if element.tag in ("msup", "msubsup") and html.unescape(element[-1].text or "") in ("′", "″", "‴"):
        element.tag = "mrow" if element.tag == "msup" else "msub"
        primed, base, prime = Element("mrow"), element[0], element[-1]
        prime.tag, prime.attrib = "mtext", {"style": "margin-right: -.28em"} if element.tag == "msub" else {}
        primed.extend([base, prime])
        element[:] = [primed, *element[1:-1]]


def _mend(parent: Element) -> None:
    _lower_primes(parent)
    for child in parent:
        if len(child):
            _mend(child)
        else:
            _mend_symbol(child, parent)
    if parent.tag not in ("mrow", "mtd", "mstyle", "msqrt"):
        return
    row = [None, *parent, None]
    for before, child, after in zip(row, parent, row[2:], strict=False):
        if child.tag == "mo" and child.text in ("−", "+", "±", "∓") and before is not None:
            if before.tag == "mspace" or _is_operand(before, _CLOSING + "|‖"):
                continue
            child.attrib |= {"form": "prefix", "lspace": "0", "rspace": "0"}
        elif _is_function(child):
            spaced = _is_operand(before, _CLOSING), _is_operand(after, "|")
            child.set("style", "padding-inline: " + " ".join(".17em" if side else "0" for side in spaced))


def formula(tex: str, *, display: bool = False) -> str:
    r"""One formula as HTML. In a displayed one, `\tag{5.2}` becomes the equation's number."""
    tag = _TAG.search(tex)
    tex = _TAG.sub("", tex)
    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    tree = convert_to_element(tex, display="block" if display else "inline")
    del tree.attrib["xmlns"]
    _mend(tree)
    mathml = tostring(tree, encoding="unicode", short_empty_elements=False)
    if not display:
        return mathml
    number = f'<span class="ac-tag">({tag[1]})</span>' if tag else ""
    return f'<span class="ac-equation"><span class="ac-formula">{mathml}</span>{number}</span>'
