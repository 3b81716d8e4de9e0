import pytest


def printed(text):
    """A value that holds to the last digit shown."""
    return pytest.approx(float(text), abs=0.5001 * 10.0 ** -len(text.partition(".")[2]))
