"""Sixty students open lecture 5 within 30 s and move a slider every 2–4 s, against one student alone."""

import asyncio
import random
import time

import numpy as np

from tools import driver
from tools.visitor import Visitor

LECTURE = "lectures/05_uniform_apertures.ipynb"
FIGURES = ("square_and_circle", "steered_beam", "price_of_scanning")


async def student(site, seed, arrives, leaves):
    """The time that each move took to be answered."""
    generator, start, times = random.Random(seed), time.monotonic(), []
    await asyncio.sleep(arrives)
    visitor = await Visitor().open(site, LECTURE)
    try:
        for stop in generator.sample(range(41, 70), 29):  # never the opening stop, nor one twice
            await asyncio.sleep(generator.uniform(2, 4))
            if (sent := time.monotonic()) > start + leaves:
                break
            assert "panels" in await visitor.slide(generator.choice(FIGURES), "size", stop)
            times.append(time.monotonic() - sent)
        await asyncio.sleep(start + leaves + 1 - time.monotonic())
    finally:
        visitor.close()
    return times


async def lesson(site, count, arrivals, length):
    generator = random.Random(0)
    students = (student(site, seed, generator.uniform(0, arrivals), length) for seed in range(count))
    async with asyncio.timeout(length + 120):
        results = await asyncio.gather(*students, return_exceptions=True)
    times = [each for result in results if isinstance(result, list) for each in result]
    median, worst = np.percentile(times, [50, 95])
    print(f"    {count}: {len(times)} replies, median {1e3 * median:.0f} ms, 95 % in {1e3 * worst:.0f} ms")
    return worst, sum(not isinstance(result, list) or not result for result in results)


def measure():
    with driver.serving("--max-kernels", "64") as site:
        driver.wait_for_stills()
        alone, _ = asyncio.run(lesson(site, 1, 0, 90))
        together, failed = asyncio.run(lesson(site, 60, 30, 50))
    yield "share of 60 students who fail", failed / 60, "<=", 0
    yield "95th percentile of the server's reply, 60 students against one", together / alone, "<=", 3
