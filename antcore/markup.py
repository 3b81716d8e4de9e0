"""Markdown with TeX to HTML with MathML, which a browser shows at once and with no script."""

import re
from functools import cache, lru_cache
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from antcore.mathml import formula

_UNBROKEN = re.compile(r"(?<=\d) (?=(?:dB\w*|[kMG]?Hz|[kcmµ]?m|[kmM]?W|K|Ω|rad)\b|%)|(?<=[Ll]ecture) (?=\d)")
_PUNCTUATED = re.compile(r"(\(?<span class=\"math inline\">(?:(?!</math>).)*</math></span>[.,;:)?]+)")


@cache
def _parser() -> MarkdownIt:
    def typeset(tex: str, options: dict[str, Any]) -> str:
        return formula(tex, display=options["display_mode"])

    parser = MarkdownIt("commonmark", {"typographer": True}).enable(["table", "smartquotes"])
    return parser.use(dollarmath_plugin, renderer=typeset, double_inline=True, allow_labels=False)


@lru_cache(maxsize=2048)
def render(markdown: str, *, inline: bool = False) -> str:
    """HTML for the course's own Markdown. Tags pass through, so escape anything that a user typed.

    >>> render("a *wide* beam", inline=True)
    'a <em>wide</em> beam'
    """
    return _parser().renderInline(markdown) if inline else _parser().render(markdown)


def prose(markdown: str) -> str:
    """The same, with no line break between a number and its unit, or a formula and its punctuation.

    >>> prose("so $a$, then").count('class="whole"')
    1
    """
    html = _UNBROKEN.sub("\N{NO-BREAK SPACE}", render(markdown))
    return _PUNCTUATED.sub(r'<span class="whole">\1</span>', html)
