"""`array_factor` beside phased-array-modeling's: speed, agreement, and memory on a very large problem."""

import subprocess
import sys
import time

import numpy as np

from antcore.arrays import array_factor, direction, rectangular

LARGE = """
import resource, sys
import numpy as np
from antcore.arrays import array_factor, direction
random = np.random.default_rng(0)
positions = random.uniform(-0.5, 0.5, (10_000, 3)) * {extent}
array_factor(positions, np.ones(10_000), direction(*random.uniform(0, 2 * np.pi, (2, 1_000_000))))
if sys.platform == "linux":  # ru_maxrss would include the parent's peak
    print(1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def timed(function, *arguments, repeats=1):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - start)
    return min(times), result


def measure() -> list[tuple[str, float, str, float]]:
    from phased_array import array_factor_vectorized

    random = np.random.default_rng(0)
    theta, phi = np.meshgrid(np.linspace(0, np.pi / 2, 250), np.linspace(0, 2 * np.pi, 260))
    lattice = rectangular(32, 32)
    scattered = lattice + random.uniform(-0.2, 0.2, lattice.shape) * [1, 1, 0]
    rows = []
    for name, positions in (("on a lattice", lattice), ("off a lattice", scattered)):
        weights = random.uniform(0.5, 1, 1024) * np.exp(-2j * np.pi * positions @ direction(0.5, 1))
        theirs, expected = timed(array_factor_vectorized, theta, phi, *positions.T[:2], weights, 2 * np.pi)
        ours, found = timed(array_factor, positions, weights, direction(theta, phi), repeats=7)
        error = np.abs(found - expected).max() / np.abs(expected).max()
        rows += [
            (f"array factor {name}: times faster than phased-array-modeling", theirs / ours, ">=", 100.0),
            (f"array factor {name}: largest difference over the peak", float(error), "<=", 1e-9),
        ]
    for name, extent in (("plane", [50, 50, 0]), ("volume", [30, 30, 30])):
        output = subprocess.check_output([sys.executable, "-c", LARGE.format(extent=extent)])
        rows.append((f"10,000 elements in a {name} by 10⁶ directions: GB", int(output) / 1e9, "<=", 1.0))
    return rows
