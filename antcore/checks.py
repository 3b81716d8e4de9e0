"""Argument checks whose messages give the value and the remedy."""

import numpy as np
from numpy.typing import ArrayLike


def _require(name: str, value: ArrayLike, good: ArrayLike, remedy: str) -> None:
    if not np.asarray(good).all():
        culprit = np.asarray(value)[~np.asarray(good)].flat[0]
        raise ValueError(f"{name} is {culprit:g}; it must be {remedy}.")


def require_finite(**values: ArrayLike) -> None:
    """Refuse NaN and infinity in any element of the named values."""
    for name, value in values.items():
        _require(name, value, np.isfinite(value), "a finite number")


def require_positive(**values: ArrayLike) -> None:
    """Refuse anything but finite numbers above zero.

    >>> require_positive(length=-3)
    Traceback (most recent call last):
    ValueError: length is -3; it must be a finite number above zero.
    """
    for name, value in values.items():
        if not (isinstance(value, float) and 0 < value < np.inf):  # the usual case, many times quicker
            _require(name, value, np.isfinite(value) & np.greater(value, 0), "a finite number above zero")


def require_non_negative(**values: ArrayLike) -> None:
    """Refuse anything but finite numbers from zero up."""
    for name, value in values.items():
        good = np.isfinite(value) & np.greater_equal(value, 0)
        _require(name, value, good, "a finite number, zero or more")


def require_between(low: float, high: float, **values: ArrayLike) -> None:
    """Refuse anything outside `low`…`high`, ends included."""
    for name, value in values.items():
        good = np.greater_equal(value, low) & np.less_equal(value, high)
        _require(name, value, good, f"between {low:g} and {high:g}")


def require_count(least: int = 1, **values: float) -> None:
    """Refuse anything but whole numbers from `least` up."""
    for name, value in values.items():
        good = float(value).is_integer() and value >= least
        _require(name, value, good, f"a whole number, {least} or more")
