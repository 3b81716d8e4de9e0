"""Comparisons with printed values, for tests in every folder."""

import re

import numpy as np
import pytest


def printed(text):
    """A value that holds to the last digit shown."""
    return pytest.approx(float(text), abs=0.5001 * 10.0 ** -len(text.partition(".")[2]))


def holds(values, text):
    """Each value holds to the last digit of its number in `text`; a complex one takes two numbers."""
    flat = []
    for value in values if isinstance(values, list | tuple) else [values]:
        for x in np.ravel(value):
            flat += [x.real, x.imag] if np.iscomplexobj(x) else [x]
    assert [float(x) for x in flat] == [printed(x) for x in re.findall(r"-?\d+\.?\d*", text)]
