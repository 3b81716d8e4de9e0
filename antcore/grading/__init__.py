"""Problems that mark themselves. The names here are those that a problem's author needs.

Pages and commands use `assignments`, `handin`, `submissions`, `marking`, `gradebook`, `reports` and `moodle`.
"""

from antcore.grading.choice import Choice
from antcore.grading.code import Code
from antcore.grading.design import Design, Requirement, Slider, at_least, at_most
from antcore.grading.draw import Draw
from antcore.grading.number import Number
from antcore.grading.problems import Task, problem

__all__ = [
    "Choice",
    "Code",
    "Design",
    "Draw",
    "Number",
    "Requirement",
    "Slider",
    "Task",
    "at_least",
    "at_most",
    "problem",
]
