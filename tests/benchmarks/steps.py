"""From a slider's step to the repaint, in Chromium, for the kit and for `interact` under stock Voilà."""

import tempfile
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import nbformat

from antcore import course
from tools import driver

# Both sides get a key press on the same kind of slider, and are examined after each frame of the screen.
_STEP = """async ([handle, key]) => {
    const frame = () => new Promise((done) => requestAnimationFrame(() => scheduler.postTask(done)));
    const stage = handle.closest(".ac-figure")?.stage;
    const image = () => handle.closest(".widget-interact").querySelector("img");
    const shown = ({element, handles}) => [element.dataset.paints, handles.buttons.map((b) => b.style.left)];
    const state = () => (stage ? String(stage.plots.map(shown)) : image());
    const painted = () => stage
        ? !stage.scheduled && stage.plots.every(({view}) => !view._needs_paint && view.has_finished())
        : image()?.complete;
    const [before, start] = [state(), performance.now()];
    handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    do await frame(); while ((state() === before || !painted()) && performance.now() - start < 10000);
    return performance.now() - start;
}"""


def time_steps(page, handle, count):
    """The median of `count` steps, in seconds, after two that are not counted."""
    handle.scroll_into_view_if_needed()
    keys = ["ArrowRight", "ArrowLeft"][:: 1 if float(handle.get_attribute("aria-valuenow")) == 0 else -1]
    times = []
    for index in range(count + 2):
        page.wait_for_timeout(100 + 7 * index)  # so that the steps do not keep time with the screen
        times.append(page.evaluate(_STEP, [handle.element_handle(), keys[index % 2]]) / 1000)
    return median(times[2:])


@contextmanager
def baseline(browser):
    """Gives a function that runs a line of code under stock Voilà, and times the named figures' steps."""
    with tempfile.TemporaryDirectory() as folder, driver.stock_voila(Path(folder)) as site:

        def measure(code, names, count):
            source = f"import sys; sys.path.insert(0, {str(course.ROOT)!r})\n"
            source += "from tests.benchmarks.baseline import *"
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(f"{source}\n{code}")])
            notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python", "language": "python"}
            nbformat.write(notebook, Path(folder, "baseline.ipynb"))
            with driver.reading(browser) as reader:
                page = reader.page
                page.goto(site.url("baseline.ipynb"))
                page.locator(".widget-interact img").nth(len(names) - 1).wait_for()
                return [
                    time_steps(page, page.locator(f".baseline-{name} [role=slider]"), count) for name in names
                ]

        yield measure
