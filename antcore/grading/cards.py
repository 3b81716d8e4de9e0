"""A problem as its card on the page needs it: plain JSON, with the author's Markdown already HTML."""

from collections.abc import Mapping
from typing import Any

from antcore import lab, markup
from antcore.grading.choice import Choice
from antcore.grading.code import Code
from antcore.grading.design import Design, Slider
from antcore.grading.number import Number
from antcore.grading.part import Part, Requirement
from antcore.grading.problems import Variant
from antcore.grading.wording import with_unit
from antcore.lab.figures import sentence
from antcore.lab.frames import pack


def _control(slider: Slider) -> dict[str, Any]:
    """A slider as the figure kit describes one, with the value at each stop."""
    kind = lab.Integer if slider.whole else lab.Slider
    ends = slider.low, slider.high, slider.start
    control = kind(slider.label, *ends, step=slider.step, unit=slider.unit, log=slider.log)
    scale = [control.at(stop) for stop in range(control.stops + 1)]
    return {"name": slider.name, **control.describe(), "scale": scale}


def _part(part: Part) -> dict[str, Any]:
    match part:
        case Number():
            return {"unit": part.unit, "accuracy": part.accuracy}
        case Choice():
            return {
                "options": [[key, markup.render(text, inline=True)] for key, text in part.options.items()]
            }
        case Design():
            return {"controls": [_control(slider) for slider in part.sliders]}
        case Code():
            return {"starter": part.starter}
    raise TypeError(f"a page cannot show a {type(part).__name__}")


def question(variant: Variant, *, hints: bool) -> dict[str, Any]:
    """What the student is asked. It holds nothing from which an answer could be read."""
    parts = [
        {"key": key, "kind": part.kind, "prompt": markup.prose(part.prompt), "share": variant.share(key)}
        | _part(part)
        for key, part in variant.parts.items()
    ]
    shown = [markup.prose(hint) for hint in variant.hints] if hints else []
    return {"statement": markup.prose(variant.statement), "parts": parts, "hints": shown}


def solution(variant: Variant) -> dict[str, Any]:
    """The worked solution, and the source of each model function."""
    code = [part.source for part in variant.parts.values() if isinstance(part, Code)]
    return {"html": markup.prose(variant.solution), "code": code}


def feedback(part: Part, answer: Any, *, judged: bool) -> dict[str, Any]:
    """`echo` is plain text and `message` HTML. Unless `judged`, it only says how the answer was read."""
    result = part.check(answer)
    if judged or result.status in ("unreadable", "blank"):
        quiet = result.status != "unreadable" and isinstance(part, Choice | Design)
        echo = "" if quiet else result.echo
        return {"status": result.status, "echo": echo, "message": markup.prose(result.message)}
    echoes = {"number": result.echo, "code": "Your function's outputs are recorded."}
    return {"status": "read", "echo": echoes.get(part.kind, ""), "message": ""}


def _requirement(requirement: Requirement, judged: bool) -> dict[str, Any]:
    value = requirement.value
    return {
        "label": requirement.label,
        "value": "—" if value is None else with_unit(value, requirement.unit),
        "limit": f"{requirement.relation} {with_unit(requirement.limit, requirement.unit)}",
        "met": requirement.met if judged else None,
    }


def frame(part: Design, chosen: Mapping[str, Any], *, judged: bool) -> tuple[dict[str, Any], bytes]:
    """A design's picture and specification at the chosen positions, each checked against its slider."""
    reply: dict[str, Any] = {"requirements": []}
    try:
        values = {slider.name: slider.read(chosen.get(slider.name)) for slider in part.sliders}
        reply["requirements"] = [_requirement(line, judged) for line in part.evaluate(**values)]
        picture = part.picture
        panels, buffer = pack(lab.Figure(lambda: picture and picture(**values), {})())
    except Exception as error:
        return reply | {"error": sentence(error)}, b""
    return reply | {"panels": panels}, buffer
