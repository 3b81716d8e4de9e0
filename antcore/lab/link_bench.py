"""What the figures of the Link workbench share: the equipment's controls, the path's profile, the report."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from antcore.files.budgets import write_budget
from antcore.lab import marks as m
from antcore.lab.controls import Slider
from antcore.lab.figures import Figure
from antcore.lab.panels import Axis, Panel, download, plot, round_up
from antcore.lab.radio import caveats, outage_curve, summary, waterfall
from antcore.propagation.budget import Budget, Equipment
from antcore.propagation.diffraction import edge_path

Pair = tuple[float, float]


def equipment_controls(
    *, power: float, gains: Pair, feeders: Pair, bandwidth: float, receiver: float, required: float
) -> dict[str, Slider]:
    """Sliders for both ends of a link, opening at these values; `bandwidth` is in kHz."""
    return {
        "power": Slider("Power", 0.001, 100_000, power, log=True, unit="W", group="Transmitter"),
        "feeder1": Slider("Transmit feeder's loss", 0, 10, feeders[0], unit="dB"),
        "gain1": Slider("Transmit gain", -10, 70, gains[0], unit="dBi"),
        "gain2": Slider("Receive gain", -10, 70, gains[1], unit="dBi", group="Receiver"),
        "feeder2": Slider("Receive feeder's loss", 0, 10, feeders[1], unit="dB"),
        "receiver": Slider("Noise temperature", 10, 30_000, receiver, log=True, unit="K"),
        "bandwidth": Slider("Bandwidth", 0.01, 2e6, bandwidth, log=True, unit="kHz"),
        "required": Slider("Required C/N", -30, 50, required, unit="dB"),
    }


def equipment(state: Mapping[str, Any]) -> Equipment:
    """What the `equipment_controls` describe."""
    return Equipment(
        power=state["power"],
        bandwidth=1e3 * state["bandwidth"],
        gains_db=(state["gain1"], state["gain2"]),
        feeders_db=(state["feeder1"], state["feeder2"]),
        receiver=state["receiver"],
        required_db=state["required"],
    )


def path_profile(
    distance: float, heights: Pair, wavelength: float, ridge: Pair | None, radius: float
) -> Panel:
    """The first Fresnel zone over the Earth's bulge; `ridge` is (position, height) in metres."""
    position, height = ridge or (distance / 2, 0)
    path = edge_path(distance, *heights, wavelength, position=position, height=height, radius=radius)
    km, length = path.x / 1e3, distance / 1e3
    sides = position / 1e3 + length * np.array([-0.01, 0, 0.01])
    foot = np.interp(sides, km, path.ground)
    return plot(
        Axis("Distance (km)", -0.02 * length, 1.02 * length),
        Axis("Height (m)", 0, round_up(max(path.upper.max(), path.top, path.ground.max()))),
        m.band(km, path.lower, path.upper, "First Fresnel zone"),
        m.band(km, 0, path.ground, "Earth's bulge", role="guide", alpha=0.4),
        m.polygon(sides, foot + [0, height, 0], "Ridge", role="second", alpha=0.8) if ridge else None,
        m.line(km, path.ray),
        m.segments([0, length], 0, [0, length], heights, role="desired", width=3),
    )


def _settings(figure: Figure, state: Mapping[str, Any]) -> Iterator[tuple[str, Any, str]]:
    for name, control in figure.controls.items():
        if all(state[other] in cases for other, cases in control.describe()["when"].items()):
            yield f"Setting: {control.label}", state[name], getattr(control, "unit", "")


def report(
    budget: Budget, figure: Figure, state: Mapping[str, Any], *more: Panel | None, clear: Budget | None = None
) -> list[Panel | None]:
    """Every view of a budget, and its CSV with the settings in use. `clear` is the same link with no rain."""
    return [
        summary(budget),
        waterfall(budget),
        outage_curve(clear or budget),
        *more,
        caveats(budget, budget.outage),
        download("Budget as CSV", "link-budget.csv", lambda: write_budget(budget, _settings(figure, state))),
    ]
