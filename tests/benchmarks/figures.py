"""Every figure's compute time, as a share of a step of `interact` with matplotlib drawing one curve.

Each slider in turn takes steps to values not yet seen, so no cache hides the work. A figure's time is that
of its slowest slider, from its opening state or any preset, and includes packing the frame.
"""

import time
from statistics import median

import numpy as np

from antcore import course, lab
from antcore.lab.frames import pack
from antcore.lab.notebooks import figures
from antcore.measurement import Disc, far_field
from tests.benchmarks import steps
from tools import chromium


def seconds(figure, state):
    start = time.perf_counter()
    pack(figure(**state))
    return time.perf_counter() - start


def slowest(figure):
    found = []
    for title, state in {"opening": figure.state(), **figure.presets}.items():
        figure(**state)
        found.append((min(seconds(figure, state) for _ in range(2)), title))
        for name, control in figure.controls.items():
            shown = all(state[other] in cases for other, cases in control.describe()["when"].items())
            if isinstance(control, lab.Slider) and shown:
                here = control.position(state[name])
                near = sorted(range(control.stops + 1), key=lambda stop: abs(stop - here))[1:4]
                times = [seconds(figure, state | {name: control.at(stop)}) for stop in near]
                found.append((median(times), f"{name}, {title}"))
    return max(found)


def times():
    pages = [page for page in course.pages() if page.folder != "exercises"]
    rows = [
        (*slowest(figure), page.path, figure.name) for page in pages for figure in figures(page.path).values()
    ]
    return sorted(rows, reverse=True)


def fresnel_map():
    """Reconstructing 201 × 201 directions from 25 × 37 samples."""
    up, along = np.radians(1.1 * np.arange(-12, 13)), np.radians(1.1 * np.arange(-18, 19))
    samples = Disc(1.5, 0.03).field(up[:, None], along, 5)
    directions = np.meshgrid(*[np.radians(np.linspace(-6, 6, 201))] * 2, indexing="ij")
    start = time.perf_counter()
    for step in range(20):
        far_field(samples, up, along, distance=5 + step / 1000, wavelength=0.03)(*directions)
    return (time.perf_counter() - start) / 20


def measure():
    with chromium.browser() as browser, steps.baseline(browser) as theirs:
        (step,) = theirs("show(one_curve)", ["one_curve"], 25)
    print(f"    the baseline's step takes {1e3 * step:.0f} ms")
    for took, case, path, name in times():
        yield (
            f"{1e3 * took:5.1f} ms  {path.removesuffix('.ipynb')}: {name} ({case})",
            took / step,
            "<=",
            1 / 4,
        )
    yield "201 × 201 directions from 25 × 37 Fresnel-zone samples", fresnel_map() / step, "<=", 1 / 4
