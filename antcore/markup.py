"""Markdown with TeX to HTML with MathML, which a browser shows at once and with no script."""

import re
from functools import cache, lru_cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_BARE_BRACKET = re.compile(r"<mo>(&#x0007C;|&#x02016;|&#x027E[89];|\||\[|\]|\(|\)|&#x0002F;)</mo>")
_FUNCTION = re.compile(r"<m[io]>([a-zA-Z]{2,})</m[io]>")
_UPRIGHT_GREEK = re.compile(r"<mi>(&#x003(?:9[0-9A-F]|A[0-9]);)</mi>")


def formula(tex: str, *, display: bool = False) -> str:
    """One formula as MathML. In a displayed one, `\\tag{5.2}` becomes the equation's number."""
    tag = _TAG.search(tex)
    tex = _TAG.sub("", tex).replace("{aligned}", "{align*}")
    mathml = convert(tex, display="block" if display else "inline")
    # Browsers stretch every bracket and set every lone letter in italics; TeX does neither.
    mathml = _BARE_BRACKET.sub(r'<mo stretchy="false" lspace="0" rspace="0">\1</mo>', mathml)
    mathml = _UPRIGHT_GREEK.sub(r'<mi mathvariant="normal">\1</mi>', mathml)
    mathml = _FUNCTION.sub(r'<mi class="function">\1</mi>', mathml)
    if not display:
        return mathml
    number = f'<span class="number">({tag[1]})</span>' if tag else ""
    return f'<span class="equation"><span class="formula">{mathml}</span>{number}</span>'


@cache
def _parser() -> MarkdownIt:
    def typeset(tex: str, options: dict[str, Any]) -> str:
        return formula(tex, display=options["display_mode"])

    parser = MarkdownIt("commonmark").enable("table")
    return parser.use(dollarmath_plugin, renderer=typeset, double_inline=True, allow_labels=False)


@lru_cache(maxsize=2048)
def render(markdown: str, *, inline: bool = False) -> str:
    """HTML for the course's own Markdown. Tags pass through, so escape anything that a user typed.

    >>> render("a *wide* beam", inline=True)
    'a <em>wide</em> beam'
    """
    return _parser().renderInline(markdown) if inline else _parser().render(markdown)
