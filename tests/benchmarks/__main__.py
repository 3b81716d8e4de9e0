"""Run the benchmarks: `make bench`, or `make bench ARGS="figures prolate"` for some.

Each module here with a `measure()` gives rows of (what, ratio to a baseline in the same run, "<=" or
">=", target). The exit status is 1 if a target is missed.
"""

import importlib
import os
import pkgutil
import subprocess
import sys
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in the course's kernels


def misses(name):
    module = importlib.import_module(f"{__package__}.{name}")
    missed = False
    if hasattr(module, "measure"):
        print(f"\n{name}", flush=True)
        for what, ratio, sense, target in module.measure():
            met = ratio <= target if sense == "<=" else ratio >= target
            missed |= not met
            print(f"  {'met' if met else 'MISSED':6} {ratio:10.3g} {sense} {target:<7.3g} {what}", flush=True)
    return missed


found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
names = sys.argv[1:] or [name for name in found if name != "__main__"]
if len(names) == 1:
    sys.exit(misses(names[0]))
# Each in a process of its own: a child's peak memory would otherwise include an earlier benchmark's.
statuses = [subprocess.call([sys.executable, "-m", __package__, name]) for name in names]
sys.exit(any(statuses))
