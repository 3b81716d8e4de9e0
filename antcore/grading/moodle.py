"""Number and choice parts as Moodle XML, in many variants, for Moodle's own quizzes."""

import html
from dataclasses import dataclass
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from antcore.checks import require_between
from antcore.grading.assignments import Assignment
from antcore.grading.choice import Choice
from antcore.grading.number import Number
from antcore.grading.problems import Variant

MAX_VARIANTS = 1000


@dataclass(frozen=True)
class Export:
    """The file, how many questions it holds, and the design and code parts that Moodle cannot pose."""

    xml: bytes
    questions: int
    left_out: tuple[str, ...]


@cache
def _parser() -> MarkdownIt:
    def typeset(tex: str, options: dict[str, Any]) -> str:  # in the delimiters of Moodle's MathJax filter
        return html.escape(rf"\[{tex}\]" if options["display_mode"] else rf"\({tex}\)")

    parser = MarkdownIt("commonmark").enable("table")
    return parser.use(dollarmath_plugin, renderer=typeset, double_inline=True, allow_labels=False)


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _rich(parent: Element, tag: str, markdown: str, **attributes: str) -> Element:
    return _text(parent, tag, _parser().render(markdown).strip(), format="html", **attributes)


def _question(variant: Variant, key: str, part: Number | Choice, name: str, points: float) -> Element:
    question = Element("question", type="numerical" if isinstance(part, Number) else "multichoice")
    _text(question, "name", name)
    text = f"{variant.statement}\n\n{part.prompt}"
    if isinstance(part, Number):
        text += f"\n\nType the number alone{f', in {part.unit}' if part.unit else ''} ({part.accuracy})."
    _rich(question, "questiontext", text)
    _rich(question, "generalfeedback", variant.solution)
    SubElement(question, "defaultgrade").text = f"{points * variant.share(key):.7g}"
    if isinstance(part, Number):
        for index, (value, feedback) in enumerate([(part.answer, ""), *part.mistakes]):
            answer = _text(question, "answer", f"{value:.12g}", fraction="0" if index else "100")
            SubElement(answer, "tolerance").text = f"{part.margin(value):.6g}"
            _rich(answer, "feedback", feedback)
        SubElement(question, "unitgradingtype").text = "0"
        SubElement(question, "showunits").text = "3"  # none: only the number is marked
    else:
        for tag, setting in (("single", "true"), ("shuffleanswers", "true"), ("answernumbering", "none")):
            SubElement(question, tag).text = setting
        for index, (option, feedback) in enumerate([(part.right, ""), *part.wrong]):
            _rich(_rich(question, "answer", option, fraction="0" if index else "100"), "feedback", feedback)
    for hint in variant.hints:
        _rich(question, "hint", hint)
    return question


def export(assignment: Assignment, *, variants: int = 30) -> Export:
    """One category for each part, holding up to `variants` different questions for a quiz to draw from."""
    require_between(1, MAX_VARIANTS, variants=variants)
    quiz, count, left_out = Element("quiz"), 0, []
    for name, points in assignment.points.items():
        posed = [assignment.pose(name, "moodle", variant=index + 1) for index in range(variants)]
        for key in posed[0].parts:
            title = f"{posed[0].problem.title} ({key})"
            parts = [(variant, variant.parts.get(key)) for variant in posed]
            distinct = {(v.statement, p.prompt): (v, p) for v, p in parts if isinstance(p, Number | Choice)}
            if not distinct:
                left_out.append(f"{name} ({key})")
                continue
            path = "/".join(
                level.replace("/", "//") for level in ("$course$", "top", assignment.title, title)
            )
            _text(SubElement(quiz, "question", type="category"), "category", path)
            for index, (variant, part) in enumerate(distinct.values(), 1):
                quiz.append(_question(variant, key, part, f"{title}, variant {index}", points))
            count += len(distinct)
    if not count:
        raise ValueError(f"{assignment.title} has no number or choice part; Moodle can pose no others.")
    indent(quiz)
    return Export(tostring(quiz, encoding="UTF-8", xml_declaration=True), count, tuple(left_out))
