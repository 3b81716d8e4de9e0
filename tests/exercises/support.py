"""What the tests of the course's problems share: the seeded class, and the second derivation."""

import inspect
from functools import cache

import numpy as np

from antcore.grading import Code, Number, assignments

STUDENTS = [f"student-{index:03}" for index in range(1, 201)]


def revisions(number):
    """Every revision of a lecture's problems by its label, such as l05.end_fire or l05.end_fire_v2."""
    return {
        name + (f"_v{revision}" if revision > 1 else ""): problem
        for name, found in assignments.for_lecture(number).problems.items()
        for revision, problem in found.items()
    }


@cache
def posed(label, student):
    """A labelled problem as its lecture's assignment poses it."""
    number = int(label[1:3])
    problem = _problem(label)
    return _assignment(number).pose(problem.name, student, revision=problem.revision)


_assignment = cache(assignments.for_lecture)


@cache
def _problem(label):
    return revisions(int(label[1:3]))[label]


def computed_parts(variant):
    """The parts that need a second derivation."""
    return {key: part for key, part in variant.parts.items() if isinstance(part, Number | Code)}


def _compare(part, result, share, where):
    if isinstance(part, Code):
        feedback = part.check(part.run(result))
        assert feedback.right, f"{where}: the second derivation disagrees. {feedback.echo}"
    else:
        allowed = share * part.margin(part.answer) + 1e-9 * abs(part.answer)
        assert np.abs(result - part.answer) <= allowed, f"{where}: {part.answer} but derived {result}"


def derives(label, *, students=200, share=0.25):
    """Turn a second derivation into a test of the problem `label`.

    The function takes, by name, variables that the statement or a prompt shows. It returns, in order, a value
    for each number part (to agree within `share` of its tolerance) and a function for each code part.
    """

    def decorate(derivation):
        names = inspect.signature(derivation).parameters

        def test():
            for student in STUDENTS[: max(students, 10)]:
                variant = posed(label, student)
                hidden = sorted(names.keys() - variant.given.keys())
                assert not hidden, f"the student is not shown {hidden}, only {list(variant.given)}"
                given = {name: variant.given[name] for name in names}
                results, parts = derivation(**given), computed_parts(variant)
                results = results if isinstance(results, tuple | list) else [results]
                assert len(results) == len(parts), f"return one result for each of the parts {list(parts)}"
                for (key, part), result in zip(parts.items(), results, strict=True):
                    _compare(part, result, share, f"part {key} for {given}")

        test.derives = label
        return test

    return decorate
