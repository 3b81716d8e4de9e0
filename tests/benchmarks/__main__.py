"""Run the benchmarks: `make bench`, or `make bench ARGS="figures prolate"` for some.

Each module here with a `measure()` gives rows of (what, ratio to a baseline in the same run, "<=" or
">=", target). The exit status is 1 if a target is missed.
"""

import importlib
import os
import pkgutil
import sys
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in the course's kernels

missed = 0
for name in sys.argv[1:] or [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]:
    measure = name != "__main__" and getattr(
        importlib.import_module(f"{__package__}.{name}"), "measure", None
    )
    if measure:
        print(f"\n{name}", flush=True)
        for what, ratio, sense, target in measure():
            met = ratio <= target if sense == "<=" else ratio >= target
            missed += not met
            print(
                f"  {'met   ' if met else 'MISSED'} {ratio:10.3g} {sense} {target:<7.3g} {what}", flush=True
            )
sys.exit(bool(missed))
