"""The widgets of an exercise page.

Answers live in the student's browser. Each request names the student and carries the answers that it is
about, so a kernel remembers nobody, and one that dies takes nothing with it.
"""

import copy
import os
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import ipywidgets
import traitlets

from antcore.grading import assignments, cards, handin, scoring
from antcore.grading.code import Code
from antcore.grading.design import Design
from antcore.grading.notebooks import verdict
from antcore.grading.numerals import Unreadable
from antcore.grading.problems import Variant
from antcore.lab.widget import KitWidget

GUEST = "guest"  # whose practice numbers a reader with no id gets

Message = Mapping[str, Any]
Function = Callable[..., Any]


class _Asked(KitWidget):
    """A widget that answers `{type: "ask", ticket, what: "x"}` with the result of `answer_x`."""

    messages = (*KitWidget.messages, "ask")
    about = traitlets.Dict().tag(sync=True)

    def __init__(self, sheet: "Worksheet", view: str, **about: Any) -> None:
        self.sheet = sheet
        super().__init__(view=view, about=sheet.about | about, layout=sheet.layout)

    def reply(self, message: Message, buffers: Sequence[bytes] = ()) -> dict[str, Any]:
        """The answer to a request, or `fault`: a sentence that says why there is none."""
        what = message.get("what")
        method = getattr(self, f"answer_{what}", None) if isinstance(what, str) else None
        try:
            return method(message, buffers) if method else {"fault": "There is no such request."}
        except ValueError as error:
            return {"fault": f"{str(error)[:1].upper()}{str(error)[1:].rstrip('.')}."}
        except Exception as error:
            return {"fault": f"This cannot be done ({type(error).__name__})."}

    def on_ask(self, message: Message, buffers: Sequence[bytes]) -> None:
        reply = self.reply(message, buffers)
        buffer = reply.pop("buffer", b"")
        self.send({"type": "reply", "ticket": message.get("ticket"), **reply}, [buffer] if buffer else None)


class Desk(_Asked):
    """The student's id and progress, and the loading of a hand-in."""

    def answer_load(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        try:
            loaded = handin.read(buffers[0] if buffers else b"")
        except ValueError as error:
            raise ValueError(f"that file cannot be loaded ({error})") from None
        assignment = self.sheet.assignment
        if assignments.canonical(loaded.assignment) != assignments.canonical(assignment.name):
            raise ValueError(f"that hand-in is for the assignment “{loaded.assignment}”; load it on its page")
        present = self.sheet.hub_user or message.get("student")
        if present and handin.identity(present) != handin.identity(loaded.student):
            raise ValueError(f"that hand-in belongs to “{loaded.student}”, and you are “{present}”")

        def known(works: dict[str, handin.Work]) -> dict[str, Any]:
            return {name: vars(work) for name, work in works.items() if name in assignment.problems}

        return {
            "student": loaded.student,
            "answers": known(loaded.answers),
            "practice": known(loaded.practice),
        }


class Card(_Asked):
    """One problem. Variant 0 is the assignment's; the others are for practice, and have a solution."""

    def __init__(self, sheet: "Worksheet", name: str) -> None:
        self.name = name
        self.functions: dict[str, Function] = {}
        self.fresh = False  # whether a function is waiting for the browser to record its outputs
        self._pose = lru_cache(maxsize=4)(self._posed)
        super().__init__(sheet, "problem", name=name)

    def _posed(self, student: str, variant: int, revision: int | None) -> Variant:
        def pose(number: int) -> Variant:
            return self.sheet.assignment.pose(self.name, student, variant=number, revision=revision)

        marked = pose(0)
        if variant == 0:
            return marked
        others = (pose(variant + 10**9 * attempt) for attempt in range(10))
        # A practice solution must not be in the very numbers that are marked.
        return next((other for other in others if other.drawn != marked.drawn), None) or pose(variant)

    def variant(self, message: Message) -> Variant:
        """The problem that a request is about."""
        number, revision = message.get("variant", 0), message.get("revision")
        if type(number) is not int or not 0 <= number < (10**9 if self.sheet.practice else 1):
            raise ValueError("this page has no such set of numbers")
        if revision is not None and type(revision) is not int:
            raise ValueError("a revision is a whole number")
        student = self.sheet.hub_user or message.get("student") or (GUEST if number else "")
        return self._pose(handin.clean_name(student), number, revision)

    def answer_pose(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        return cards.question(self.variant(message), hints=self.sheet.assignment.check) | {
            "fresh": self.fresh
        }

    def answer_check(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        answers, judge = message.get("answers"), message.get("judge")
        if not (isinstance(answers, dict) and isinstance(judge, list)):
            raise ValueError("there are no answers to check")
        check, parts = self.sheet.assignment.check, self.variant(message).parts
        each = {k: cards.feedback(p, answers.get(k), judged=check and k in judge) for k, p in parts.items()}
        return {"feedback": each}

    def answer_solution(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        variant = self.variant(message)
        if not message.get("variant"):
            raise ValueError("an assignment shows no solutions")
        return cards.solution(variant)

    def answer_draw(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        part, values = self.variant(message).parts.get(str(message.get("part"))), message.get("values")
        if not (isinstance(part, Design) and isinstance(values, dict)):
            raise ValueError("there is no design to draw")
        frame, buffer = cards.frame(part, values, judged=self.sheet.assignment.check)
        return frame | {"buffer": buffer}

    def answer_run(self, message: Message, buffers: Sequence[bytes]) -> dict[str, Any]:
        """The outputs of the functions that the notebook's own cells have defined."""
        outputs, failures, self.fresh = {}, {}, False
        for key, part in self.variant(message).parts.items():
            if isinstance(part, Code) and key in self.functions:
                try:
                    outputs[key] = part.run(self.functions[key])
                except Unreadable as error:
                    failures[key] = str(error)
        return {"outputs": outputs, "failures": failures}


class Worksheet:
    """The exercises of a lecture, by its number, or of an assignment's TOML file.

    Only a lecture's page offers practice, which is where solutions are shown. Under JupyterHub the student
    is the Hub's user.
    """

    def __init__(self, source: int | str | Path) -> None:
        self.assignment = assignment = assignments.load(source)
        self.practice = str(source).isdigit()
        self.hub_user = os.environ.get("JUPYTERHUB_USER", "")
        self.layout = ipywidgets.Layout()  # shared, because each further model slows the page's start
        self._cards: dict[str, Card] = {}
        problems = [
            {"name": name, "title": assignment.problem(name).title, "points": points}
            | {"revisions": sorted(assignment.problems[name])}
            for name, points in assignment.points.items()
        ]
        self.about = {
            "assignment": assignments.canonical(assignment.name),
            "problems": problems,
            "check": assignment.check,
            "practice": self.practice,
            "hubUser": self.hub_user,
            "file": {"format": handin.FORMAT, "version": handin.VERSION, "limit": handin.MAX_BYTES},
        }

    def desk(self) -> Desk:
        """The top of the page: who is working, and how far they have got."""
        return Desk(self, "desk")

    def hand_in(self) -> Desk:
        """The foot of the page: what the hand-in holds, and its download."""
        return Desk(self, "handIn")

    def problem(self, name: str) -> Card:
        """One problem's card."""
        if name not in self.assignment.problems:
            raise ValueError(
                f"There is no problem {name!r}; choose from {', '.join(self.assignment.problems)}."
            )
        if name not in self._cards:
            self._cards[name] = Card(self, name)
        return self._cards[name]

    def answer(self, name: str, key: str) -> Callable[[Function], Function]:
        """Decorate the function that answers part `key` of a problem. Its card records and checks it."""
        card, part = self.problem(name), self.assignment.pose(name, GUEST).parts.get(key)
        if not isinstance(part, Code):
            raise ValueError(f"Part {key!r} of {name} is not answered by a function.")

        def register(function: Function) -> Function:
            # One call here puts a traceback under the student's cell. A starter must not replace saved work.
            if function(*copy.deepcopy(part.inputs[0])) is not ...:
                card.functions[key], card.fresh = function, True
                card.send({"type": "function"})
            return function

        return register

    def _rehearse(self, student: str, *, model: bool) -> float:
        """The points for a page worked as a browser would work it; the cards and the marker must agree."""
        works, points = {}, 0.0
        for name, worth in self.assignment.points.items():
            card, answers = Card(self, name), dict[str, Any]()

            def ask(what: str, card: Card = card, **details: Any) -> dict[str, Any]:
                reply = card.reply({"what": what, "student": student, **details})
                if trouble := reply.get("fault") or (model and reply.get("error")):
                    raise RuntimeError(f"{card.name}: {trouble}")
                return reply

            shares = {part["key"]: part["share"] for part in ask("pose")["parts"]}
            variant = card.variant({"student": student})
            for key, part in variant.parts.items():
                if isinstance(part, Code):
                    cell: dict[str, Any] = {}
                    exec(part.source if model else part.starter, cell)
                    card.functions[key] = cell[part.name]
                elif isinstance(part, Design):
                    answers[key] = part.model_answer() if model else part.start
                    ask("draw", part=key, values=answers[key])
                else:
                    answers[key] = part.model_answer() if model else ""
            answers |= ask("run")["outputs"]
            verdicts = ask("check", answers=answers, judge=list(shares))["feedback"]
            points += worth * sum(shares[key] for key in shares if verdicts[key]["status"] == "right")
            works[name] = handin.Work(answers, variant.problem.revision)
            card.close()
        file = handin.HandIn(student, self.assignment.name, works).to_bytes()
        marked = sum(score.points for score in scoring.score(self.assignment, handin.read(file)).values())
        if self.assignment.check and abs(marked - points) > 1e-6:
            raise RuntimeError(f"The page gives {points:g} points, but the marker {marked:g}.")
        return marked

    def self_test(self) -> str:
        """The marks for the model answers and for a blank page. It touches no student's work."""
        full, blank = (self._rehearse(self.hub_user or GUEST, model=model) for model in (True, False))
        return verdict(full, blank, self.assignment.maximum)
