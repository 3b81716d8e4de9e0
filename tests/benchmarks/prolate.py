"""Thirty prolate functions at 1,001 points against `scipy.special.pro_ang1`."""

import time

import numpy as np
from scipy.special import pro_ang1

from antcore.synthesis import Prolates

COUNT, Z0 = 30, 3 * np.pi


def measure() -> list[tuple[str, float, str, float]]:
    y = np.linspace(-0.999, 0.999, 1001)  # pro_ang1 is NaN at the ends
    start = time.process_time()
    theirs = pro_ang1(0, np.arange(COUNT), Z0, y[:, None])[0]
    baseline = time.process_time() - start

    functions = Prolates(Z0, COUNT).functions(y)
    start = time.process_time()
    for step in range(1, 101):
        Prolates(Z0 + step / 1000, COUNT).functions(y)  # from nothing each time, eigenvalues included
    ours = (time.process_time() - start) / 100

    theirs *= (functions * theirs).sum(axis=0) / (theirs**2).sum(axis=0)  # the two differ in norm
    difference = float(np.abs(functions - theirs).max())
    return [
        ("30 prolate functions at 1,001 points: times faster than pro_ang1", baseline / ours, ">=", 100.0),
        ("Prolate functions: largest difference from pro_ang1", difference, "<=", 1e-6),
    ]
