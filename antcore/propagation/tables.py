"""Reading and interpolating the tables in `data/`, which tools/make_attenuation_tables.py writes."""

from functools import cache
from importlib.resources import files

import numpy as np
from numpy.typing import ArrayLike

from antcore.units import Real

LOWEST, HIGHEST = 1e9, 350e9  # Hz
HUMIDITIES = (0.0, 10.0, 20.0, 30.0)  # g/m³
FOG_TEMPERATURES = (263.15, 273.15, 283.15, 293.15, 303.15)  # K


def cubic(x: ArrayLike, nodes: Real, rows: Real) -> Real:
    """The cubic through the four `nodes` around each x; `rows` has one row for each node."""
    x = np.asarray(x, dtype=float)
    near = np.clip(np.searchsorted(nodes, x) - 2, 0, len(nodes) - 4)[..., None] + np.arange(4)
    at, others = nodes[near], (np.arange(4)[:, None] + np.arange(1, 4)) % 4
    weights = np.prod((x[..., None, None] - at[..., others]) / (at[..., None] - at[..., others]), axis=-1)
    return np.einsum("...k,...kc->...c", weights, rows[near])


@cache
def _logarithms(name: str) -> Real:
    text = (files("antcore.propagation") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return np.log(np.loadtxt(text.splitlines(), delimiter=","))


def look_up(name: str, frequency: ArrayLike) -> Real:
    """A table's columns, along the last axis, at `frequency` in Hz; past its ends, the end row."""
    table = _logarithms(name)
    return np.exp(cubic(np.log(np.clip(frequency, LOWEST, HIGHEST) / 1e9), table[:, 0], table[:, 1:]))


def blend(x: ArrayLike, nodes: tuple[float, ...], columns: Real) -> Real:
    """Interpolate across `columns`, which hold a quantity at each of `nodes`."""
    return np.sum(cubic(x, np.array(nodes), np.eye(len(nodes))) * columns, axis=-1)
