"""A slider's step to the repaint, against `interact` with matplotlib: the figures of every third lecture."""

from statistics import median

from antcore import course
from tests.benchmarks import steps
from tests.benchmarks.baseline import first_slider, timed
from tools import chromium, driver


def measure():
    ratios = {}
    lectures = [page for page in course.pages() if page.folder == "lectures" and (page.number or 0) % 3 == 2]
    with chromium.browser() as browser, driver.serving() as site, steps.baseline(browser) as theirs:
        driver.wait_for_stills()
        for lecture in lectures:
            figures = timed(lecture.path)
            code = f"for figure in timed({lecture.path!r}): show(figure)"
            count = 25 if lecture.number == 5 else 7  # a figure with a row of its own needs a steadier median
            slow = theirs(code, [figure.name for figure in figures], count)
            with driver.reading(browser) as reader:
                reader.open(site.url(lecture.path))
                for shown in reader.figures():
                    reader.settle(shown)
                for figure, theirs_took in zip(figures, slow, strict=True):
                    slider = (
                        f"[data-figure={figure.name}] [data-control={first_slider(figure)}] [role=slider]"
                    )
                    took = steps.time_steps(reader.page, reader.page.locator(slider), count)
                    ratios[figure.name] = took / theirs_took
                    print(f"    {1e3 * took:4.0f} ms against {1e3 * theirs_took:4.0f}  {figure.name}")
    yield "step to repaint, the steered beam of lecture 5", ratios["steered_beam"], "<=", 1 / 3
    yield f"step to repaint, the median of {len(ratios)} figures", median(ratios.values()), "<=", 1 / 4
