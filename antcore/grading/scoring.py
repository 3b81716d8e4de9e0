"""The marks that one hand-in earns."""

from dataclasses import dataclass
from typing import Any

from antcore.grading.assignments import Assignment, canonical
from antcore.grading.handin import HandIn, Work
from antcore.grading.part import Feedback
from antcore.grading.problems import Variant


@dataclass(frozen=True, slots=True)
class Score:
    """One problem's points out of its maximum, and the feedback on each part."""

    points: float
    maximum: float
    revision: int
    parts: dict[str, Feedback]


def score_problem(variant: Variant, answers: dict[str, Any], maximum: float) -> Score:
    """Check every part; each right one earns its share of `maximum`."""
    parts = {key: part.check(answers.get(key)) for key, part in variant.parts.items()}
    points = maximum * sum(variant.share(key) for key, feedback in parts.items() if feedback.right)
    return Score(round(points, 9), maximum, variant.problem.revision, parts)


def score(assignment: Assignment, hand_in: HandIn) -> dict[str, Score]:
    """Work out each problem's marks afresh from the answers; a ValueError says why that cannot be done."""
    if canonical(hand_in.assignment) != canonical(assignment.name):
        raise ValueError(f"other assignment: it answers {hand_in.assignment!r}, not {assignment.name!r}")
    scores = {}
    for name, maximum in assignment.points.items():
        work = hand_in.answers.get(name) or Work({}, assignment.problem(name).revision)
        try:
            variant = assignment.pose(name, hand_in.student, revision=work.revision)
            scores[name] = score_problem(variant, work.parts, maximum)
        except Exception as error:  # a fault in one problem, for one student, must not stop the class
            raise ValueError(f"not marked: {name}: {error}") from error
    return scores
