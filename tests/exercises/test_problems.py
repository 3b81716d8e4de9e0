"""Every problem of the course, over 200 seeded students. Select a lecture with `-k l05`."""

import importlib
import json
import re
from html import unescape

import numpy as np
import pytest

from antcore import markup
from antcore.grading import Choice, Code, Design, Number, assignments, handin, quantities
from antcore.grading.scoring import score
from tests.exercises import pin
from tests.exercises.support import STUDENTS, computed_parts, posed, revisions


def _labels(number):
    try:
        return list(revisions(number))
    except ValueError:
        return []  # test_lecture reports the fault, and the other lectures are still tested


LECTURES = [pytest.param(number, id=f"l{number:02}") for number in assignments.lectures()]
LABELS = [label for number in assignments.lectures() for label in _labels(number)]
every_problem = pytest.mark.parametrize("label", LABELS)


def check_number(part):
    assert part.sensible, "give the range of sensible answers: sensible=(low, high)"
    assert part.sensible[0] <= part.answer <= part.sensible[1], f"the answer {part.answer} is not sensible"
    quantities.require_unit(part.unit)
    margin = part.margin(part.answer)
    assert margin > 0 or part.answer.is_integer(), "only a whole number can be asked for exactly"
    for side in (-1, 1):
        assert part.check(repr(part.answer + side * 0.99 * margin)).right
        outside = part.answer + side * (1.01 * margin + 1e-6 * abs(part.answer) + 1e-300)
        assert part.check(repr(outside)).status == "wrong"
    assert part.mistakes, "give at least one known mistake"
    for index, (value, message) in enumerate(part.mistakes):
        feedback = part.check(repr(value))
        assert feedback.status == "wrong", f"the mistake {value} passes for {part.answer}: {message}"
        assert (feedback.mistake, feedback.message) == (index, message), f"two mistakes give {value}"


def check_choice(part):
    assert len(set(part.options.values())) == len(part.wrong) + 1 >= 2, "options must differ"
    assert len({why for _, why in part.wrong} - {""}) == len(part.wrong), "explain each wrong option"
    explanations = dict(part.wrong)
    for key, text in part.options.items():
        assert part.check(key).message == explanations.get(text, "")
        assert part.check(key).right == (text == part.right)


def check_design(part):
    model = part.model_answer()
    for slider in part.sliders:
        assert slider.low < slider.high and (slider.low > 0 or not slider.log)
        if slider.step and not slider.log:
            stops = (model[slider.name] - slider.low) / slider.step
            assert abs(stops - round(stops)) < 1e-6, (
                f"the model's {slider.name} lies between the slider's stops"
            )
    feedback = part.check(part.start)
    assert feedback.status == "wrong", f"the starting position must be valid and fail: {feedback}"
    assert all(requirement.advice for requirement in feedback.requirements), "give each requirement advice"


def check_code(part):
    outputs = part.model_answer()
    assert all(call and None not in call for call in outputs), "the model's outputs must be finite"

    def nudged(*arguments):
        exact = np.array([complex(*v) if isinstance(v, list) else v for v in next(calls)])
        return exact + 1.01 * part.margin(exact)

    calls = iter(outputs)
    assert part.check(part.run(nudged)).status == "wrong"
    assert part.mistakes, "give at least one known mistake"
    for index, (function, message) in enumerate(part.mistakes):
        with np.errstate(all="ignore"):
            feedback = part.check(part.run(function))
        assert (feedback.status, feedback.mistake) == ("wrong", index), f"not told apart: {message}"


CHECKS = {Number: check_number, Choice: check_choice, Design: check_design, Code: check_code}


@pytest.mark.slow
@every_problem
def test_every_student(label):
    kinds = [part.kind for part in posed(label, STUDENTS[0]).parts.values()]
    seen = set()
    for student in STUDENTS:
        variant = posed(label, student)
        assert [part.kind for part in variant.parts.values()] == kinds, "all students get the same parts"
        if variant.drawn in seen:
            continue
        seen.add(variant.drawn)
        for key, part in variant.parts.items():
            try:
                feedback = part.check(json.loads(json.dumps(part.model_answer())))
                assert feedback.right, f"the model answer fails: {feedback}"
                CHECKS[type(part)](part)
            except (AssertionError, ValueError) as error:
                error.add_note(f"in part {key}, for {student}, who is given {variant.given}")
                raise
    assert len(seen) >= 20 or set(kinds) == {"choice"}, f"only {len(seen)} sets of numbers; draw more widely"


def texts(variant):
    yield from (variant.statement, variant.solution, *variant.hints)
    for part in variant.parts.values():
        yield part.prompt
        yield from (message for _, message in getattr(part, "mistakes", ()))
        if isinstance(part, Choice):
            yield from (part.right, *(text for pair in part.wrong for text in pair))
        if isinstance(part, Design):
            yield from (requirement.advice for requirement in part.check(part.start).requirements)


@every_problem
def test_wording(label):
    variants = [posed(label, student) for student in STUDENTS[:5]]
    assert len(variants[0].hints) >= 2, "give at least two hints, from a nudge to the method"
    assert variants[0].solution, "give a worked solution"
    if any(part.kind != "choice" for part in variants[0].parts.values()):
        assert len({v.solution for v in variants}) > 1, "work the solution in the student's own numbers"
    for text in {text for variant in variants for text in texts(variant)}:
        assert not re.search("[\a\b\t\v\f\r]", text), f"TeX needs a raw string: {text!r}"
        page = markup.render(text)
        assert "<pre><code>" not in page or "```" in text, f"uneven indentation makes a code block: {text}"
        shown = unescape(re.sub(r"<code.*?</code>|<[^>]*>", "", page, flags=re.DOTALL))
        assert not re.search(r"\$|\\[a-zA-Z]|<<|>>", shown), f"TeX or a placeholder shows: {shown}"


@every_problem
def test_the_accuracy_shown_does_not_give_the_answer_away(label):
    variants = [posed(label, student) for student in STUDENTS[:12]]
    for key, part in variants[0].parts.items():
        if isinstance(part, Number):
            shown = {variant.parts[key].accuracy for variant in variants}
            assert len(shown) <= 2, f"part {key}: for a share of the answer use tolerance, not within"


@every_problem
def test_code_stands_alone_and_sliders_reach_their_ends(label):
    for part in posed(label, STUDENTS[0]).parts.values():
        if isinstance(part, Code):
            solved, blank = {}, {}
            exec(part.source, solved)
            exec(part.starter, blank)
            assert part.check(part.run(solved[part.name])).right
            with pytest.raises(ValueError, match="returned nothing"):
                part.run(blank[part.name])
        if isinstance(part, Design):
            ends = [part.start | {s.name: end} for s in part.sliders for end in (s.low, s.high)]
            corners = [{s.name: getattr(s, end) for s in part.sliders} for end in ("low", "high")]
            for values in (part.start, part.model_answer(), *ends, *corners):
                feedback = part.check(values)
                assert feedback.status in ("right", "wrong")
                if part.picture and feedback.requirements:
                    assert part.picture(**values)


@every_problem
def test_has_a_second_derivation(label):
    if computed_parts(posed(label, STUDENTS[0])):
        module = importlib.import_module(f"tests.exercises.test_{label[:3]}")
        derived = [
            getattr(item, "derives", None) for name, item in vars(module).items() if name[:5] == "test_"
        ]
        assert label in derived, f'add a test with @derives("{label}") to test_{label[:3]}.py'


@pytest.mark.parametrize("number", LECTURES)
def test_lecture(number):
    assignment = assignments.for_lecture(number)
    assert len(assignment.problems) >= 4
    kinds = {p.kind for name in assignment.problems for p in assignment.pose(name, "a").parts.values()}
    assert number < 3 or "number" in kinds
    key = handin.read(assignment.key(STUDENTS[0]).to_bytes())
    assert sum(s.points for s in score(assignment, key).values()) == pytest.approx(assignment.maximum)
    assert sum(s.points for s in score(assignment, handin.HandIn("a", str(number))).values()) == 0


@pytest.mark.parametrize("number", LECTURES)
def test_pinned_numbers(number):
    """An answer that earned its marks when it was pinned still does, on the same numbers."""
    pins, labels = pin.read(number), revisions(number)
    assert not labels.keys() - pins.keys(), f"run: python -m tests.exercises.pin l{number:02}"
    assert not pins.keys() - labels.keys(), "a released problem must stay markable"
    for label, students in pins.items():
        for student, pinned in students.items():
            now, remedy = pin.snapshot(label, student), f"{label} has changed; add a new revision instead"
            assert (now["drawn"], list(now["answers"])) == (pinned["drawn"], list(pinned["answers"])), remedy
            for name in now["given"].keys() & pinned["given"].keys():
                assert now["given"][name] == pytest.approx(pinned["given"][name], rel=1e-6, abs=0), remedy
            for key, part in posed(label, student).parts.items():
                assert part.check(pinned["answers"][key]).right, remedy


def test_pinned_lectures_still_exist():
    assert {int(path.stem[1:]) for path in pin.FOLDER.glob("l*.json")} <= set(assignments.lectures())
