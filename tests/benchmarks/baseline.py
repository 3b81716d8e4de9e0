"""The usual way to make a live figure: `ipywidgets.interact` with matplotlib, drawing the same curves."""

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np

from antcore import LineSource, lab
from antcore.lab.notebooks import figures


def first_slider(figure):
    sliders = (name for name, c in figure.controls.items() if isinstance(c, lab.Slider) and not c.when)
    return next((name for name in sliders if figure.controls[name].stops >= 2), None)


def draw(panels):
    plots = [panel.content for panel in panels if panel.kind == "plot"]
    columns = min(2, len(plots))
    rows = -(-len(plots) // columns)
    _, grid = plt.subplots(rows, columns, figsize=(9, 3 * rows), squeeze=False)
    for axes, plot in zip(grid.flat, plots, strict=False):
        for mark in plot["marks"]:
            data = mark.data
            if mark.glyph in ("line", "points", "handles"):
                axes.plot(data["x"], data["y"], "-" if mark.glyph == "line" else "o")
            elif mark.glyph == "polygon":
                axes.fill(data["x"], data["y"], alpha=0.2)
            elif mark.glyph == "image":
                left, bottom, width, height = mark.style["box"]
                axes.imshow(
                    data["values"], extent=(left, left + width, bottom, bottom + height), aspect="auto"
                )
            elif mark.glyph == "mesh":
                axes.pcolor(data["x"], data["z"], data["level"][1:, 1:])
        x, y = plot["x"], plot["y"]
        axes.set(xscale="log" if x["log"] else "linear", yscale="log" if y["log"] else "linear")
        axes.set(xlim=(x["low"], x["high"]), ylim=(y["low"], y["high"]), xlabel=x["label"], ylabel=y["label"])
        if plot["bare"]:
            axes.set_axis_off()
    plt.show()


def show(figure):
    name = first_slider(figure)
    control = figure.controls[name]
    slider = ipywidgets.IntSlider(control.position(control.initial()), max=control.stops)
    slider.add_class(f"baseline-{figure.name}")
    ipywidgets.interact(lambda stop: draw(figure(**{name: control.at(stop)})), stop=slider)


def timed(path):
    """A notebook's figures that have a slider and a plot."""
    found = figures(path).values()
    return [f for f in found if first_slider(f) and any(panel.kind == "plot" for panel in f())]


@lab.figure(steering=lab.Angle("Steering", 0, 90, 30))
def one_curve(steering):
    theta = np.linspace(-90, 90, 2001)
    level = 10 * np.log10(LineSource(10, steering=steering).power(np.radians(theta)) + 1e-9)
    return lab.plot(lab.Axis("Angle", -90, 90), lab.Axis("dB", -40, 0), lab.line(theta, level))
