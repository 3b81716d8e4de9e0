"""Opening lecture 5, and the memory of each further reader, against the same notebook under stock Voilà."""

import asyncio
from statistics import median

import psutil

from antcore import course
from tools import chromium, driver
from tools.visitor import Visitor

LECTURE = "lectures/05_uniform_apertures.ipynb"

# From the start of navigation: scroll to the first figure, note its first paint, then nudge its slider.
_WATCH = """{
    const times = (window.times = {});
    const timer = setInterval(() => {
        const figure = document.querySelector(".ac-figure");
        if (!figure || !document.querySelector("h1")) return;
        if (!times.seen) figure.scrollIntoView();
        const plots = [...figure.querySelectorAll(".ac-plot")];
        if (plots.length && plots.every((plot) => plot.dataset.paints)) times.seen ??= performance.now();
        const handle = figure.querySelector(".ac-live [role=slider]");
        if (handle && !times.nudged) {
            times.nudged = handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"})) || true;
        }
        const {values, opening, scheduled} = figure.stage;
        if (times.seen && !scheduled && JSON.stringify(values) !== JSON.stringify(opening)) {
            times.answered = performance.now();
            sessionStorage.clear();
            clearInterval(timer);
        }
    }, 10);
}"""


def opening_times(browser, site, loads=7):
    """Medians in seconds; two more loads warm the browser's cache first."""
    found = []
    with driver.reading(browser) as reader:
        page = reader.page
        page.add_init_script(_WATCH)
        for _ in range(loads + 2):
            page.goto(site.url(LECTURE), wait_until="commit")
            page.wait_for_function("window.times?.answered", polling=200)
            found.append(page.evaluate("[times.seen / 1000, times.answered / 1000]"))
            page.goto("about:blank")
            page.wait_for_timeout(1500)
    return [median(column) for column in zip(*found[2:], strict=True)]


def memory(site):
    """The proportional set size of the server and all its kernels."""
    server = psutil.Process(site.process.pid)
    return sum(process.memory_full_info().pss for process in [server, *server.children(recursive=True)])


async def memory_per_reader(site, further=10):
    visitors, sizes = [], []
    for _ in range(further + 1):
        visitors.append(visitor := await Visitor().open(site, LECTURE))
        for figure in ("square_and_circle", "steered_beam", "price_of_scanning"):
            for stop in range(1, 100, 10):
                await visitor.slide(figure, "size", stop)
        sizes.append(memory(site))
    for visitor in visitors:
        visitor.close()
    return (sizes[-1] - sizes[0]) / further


def measure():
    results = []
    for name, server in (("antcore", driver.serving()), ("stock", driver.stock_voila(course.ROOT))):
        with server as site:
            driver.wait_for_stills()
            with chromium.browser() as browser:
                seen, answered = opening_times(browser, site)
            each = asyncio.run(memory_per_reader(site))
        print(f"    {name}: seen in {seen:.2f} s, answers in {answered:.2f} s, {each / 1e6:.0f} MB a reader")
        results.append((seen, answered, each))
    seen, answered, each = (ours / stock for ours, stock in zip(*results, strict=True))
    yield "time until the text and the first figure can be seen", seen, "<=", 1 / 4
    yield "time until its slider answers", answered, "<=", 1 / 2
    yield "memory for each further reader", each, "<=", 1 / 2
