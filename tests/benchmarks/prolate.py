"""Thirty prolate functions at 1,001 points against `scipy.special.pro_ang1`."""

import time

import numpy as np
from scipy.special import pro_ang1

from antcore.synthesis import Prolates

COUNT, Z0 = 30, 3 * np.pi


def overlap(functions):
    """The largest cosine between two of the functions, which should be 0."""
    y, weights = np.polynomial.legendre.leggauss(64)
    table = np.sqrt(weights)[:, None] * functions(y)
    table /= np.linalg.norm(table, axis=0)
    return float(np.abs(table.T @ table - np.eye(COUNT)).max())


def measure() -> list[tuple[str, float, str, float]]:
    y = np.linspace(-0.999, 0.999, 1001)  # pro_ang1 is NaN at the ends
    start = time.process_time()
    pro_ang1(0, np.arange(COUNT), Z0, y[:, None])
    baseline = time.process_time() - start

    start = time.process_time()
    for step in range(1, 101):
        Prolates(Z0 + step / 1000, COUNT).functions(y)  # from nothing each time, eigenvalues included
    ours = (time.process_time() - start) / 100

    error = overlap(Prolates(Z0, COUNT).functions) / overlap(
        lambda y: pro_ang1(0, np.arange(COUNT), Z0, y[:, None])[0]
    )
    return [
        ("30 prolate functions at 1,001 points: times faster than pro_ang1", baseline / ours, ">=", 100.0),
        ("Prolate functions: loss of orthogonality over that of pro_ang1", error, "<=", 1.0),
    ]
