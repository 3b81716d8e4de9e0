"""Views of radio paths and link budgets, for the lectures on propagation and their workbench."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.lab import marks as m
from antcore.lab.panels import Axis, Entry, Panel, note, plot, values
from antcore.propagation.budget import Budget
from antcore.validity import Checked

#: Percentages of the time, for a logarithmic axis.
OUTAGE = Axis("Outage (%)", 1e-4, 100, log=True, ticks={10.0**k: f"{10.0**k:g}" for k in range(-4, 3)})


def outside(result: Checked, axis: ArrayLike, label: str = "Outside the model") -> m.Mark:
    """Shading over the stretches of a sweep where `result` does not hold."""
    low, high = np.reshape(result.invalid_spans(axis), (-1, 2)).T
    return m.shade(low, high, label, role="warning", alpha=0.09)


def caveats(*results: Checked) -> Panel | None:
    """One note with every limit that the results break."""
    sentences = dict.fromkeys(words for result in results for words in result.warnings)
    return note(" ".join(sentences), warning=True) if sentences else None


def decibels(value: float) -> str:
    """A signed level to a tenth of a decibel.

    >>> decibels(-205.46), decibels(34), decibels(-0.01)
    ('−205.5', '+34.0', '0.0')
    """
    return f"{value:+.1f}".replace("-", "−") if round(value, 1) else "0.0"


def waterfall(budget: Budget) -> Panel:
    """The level after each term, from the transmitter down the page to the receiver, against the noise."""
    levels, steps = budget.levels_dbw, np.array(list(budget.terms.values()))
    rows, before = -np.arange(len(levels)), levels - steps
    low = min(-240.0, 60 * np.floor(levels.min() / 60))
    labelled = levels.max() + 0.16 * (levels.max() - low)
    x = Axis("Level (dBW)", low, max(120.0, 60 * np.ceil(labelled / 60)))
    names = dict(enumerate([*budget.terms, "Carrier C"])) | {0: "Power (dBW)"}
    y = Axis("", -len(levels) - 0.6, 0.6, ticks={-row: name for row, name in reversed(names.items())})
    kinds: tuple[tuple[ArrayLike, str, m.Role], ...] = (
        (steps >= 0, "Gain", "realised"),
        (steps < 0, "Loss", "fourth"),
    )
    bars = [
        m.bars(
            levels[chosen], rows[chosen], label, base=before[chosen], width=0.62, horizontal=True, role=role
        )
        for kind, label, role in kinds
        for chosen in [np.asarray(kind) & (rows < 0)]
    ]
    words = [decibels(step) for step in steps] + [
        f"{decibels(levels[-1])} dBW" if budget.reaches else "no ray"
    ]
    right = np.r_[levels[0], np.maximum(levels, before)[1:], levels[-1]]
    right[1:-1] = np.where(steps[1:] < -100, before[1:] + steps[1:] / 2 - 30, right[1:-1])  # on a long bar
    return plot(
        x,
        y,
        m.shade(low, budget.noise_dbw, "Noise N", alpha=0.18),
        m.rule(x=budget.threshold_dbw, label="Least carrier that works", role="desired", dash="dashed"),
        m.segments(levels, rows, levels, rows - 1, width=1),
        *bars,
        m.points(levels[[0, -1]], [0, -len(levels)], marker="diamond", size=13),
        m.text(
            right, -np.arange(len(words)), words, align="left", baseline="middle", offset=(9, 0), backed=True
        ),
        wide=True,
        height=1.1,
    )


def outage_curve(budget: Budget, *, reach: float = 60.0, height: float = 1.0) -> Panel:
    """How the outage would change with the margin, up to `reach` dB, and where this link stands."""
    margins = np.linspace(0, reach, 241)
    curve = budget.fades(margins)
    here = [] if budget.margin_db is None else [budget.margin_db]
    place = np.array([here, 100 * budget.fades(here).value])
    shown = np.clip(place, np.array([[0], [OUTAGE.low]]), np.array([[reach], [OUTAGE.high]]))
    label = "This link" if np.array_equal(place, shown) else "This link, off the scale"
    return plot(
        Axis("Margin (dB)", 0, reach),
        OUTAGE,
        outside(curve, margins),
        m.line(margins, 100 * np.maximum(curve.value, 1e-12), "Outage"),
        m.points(shown[0], shown[1], label, role="second", size=12),
        height=height,
    )


def _availability(budget: Budget) -> str:
    outage = budget.outage
    share = float(outage.value)
    if share < 1e-6:
        return "over 99.9999 %"
    if share > 0.9995:
        return "0 %"
    figures = f"{100 * budget.availability:.{max(1, int(-np.log10(share) - 1e-9))}f} %"
    return figures if outage.valid else f"{figures} (rough)"


def summary(budget: Budget) -> Panel:
    """Temperature, noise, C/N, margin and availability."""

    def level(value: float | None, unit: str) -> Entry:
        return (None, "", "no ray arrives") if value is None else f"{decibels(value).lstrip('+')} {unit}"

    return values(
        {
            "System temperature": (budget.temperature, "K"),
            "Noise N": level(budget.noise_dbw, "dBW"),
            "C/N": level(budget.cn_db, "dB"),
            "Margin": level(budget.margin_db, "dB"),
            "Availability": _availability(budget),
        }
    )
