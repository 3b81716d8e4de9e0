"""Run nec2c. A missing program is a failure, never a skip."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np


def run(deck):
    """Impedance at each frequency, and total gains in dBi with one row for each frequency."""
    assert shutil.which("nec2c"), "nec2c is not installed; run `python -m tools.nec2c`."
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nec").write_bytes(deck)
        subprocess.run(["nec2c", "-i", "in.nec", "-o", "out.txt"], cwd=folder, check=True, timeout=120)
        text = Path(folder, "out.txt").read_text()
    feeds = [block.split("\n")[3].split() for block in text.split("ANTENNA INPUT PARAMETERS")[1:]]
    row = re.compile(r"^ *(?:-?\d+\.\d\d +){4}(-?\d+\.\d\d) ", re.MULTILINE)
    gains = [row.findall(block) for block in text.split("RADIATION PATTERNS")[1:]]
    return np.array([complex(float(x[6]), float(x[7])) for x in feeds]), np.array(gains, dtype=float)


def at_one_metre(wires, *cards, ground=0):
    """Run (segments, start, end, radius) wires and further cards at λ = 1 m."""
    geometry = [
        f"GW {tag} {n} {' '.join(f'{x:.6f}' for x in (*start, *end))} {radius:.4g}"
        for tag, (n, start, end, radius) in enumerate(wires, 1)
    ]
    deck = ["CE", *geometry, f"GE {ground}", "FR 0 1 0 0 299.8 0", *cards, "EN", ""]
    impedance, gains = run("\n".join(deck).encode())
    return impedance[0], gains[0]
