"""What each further student costs under JupyterHub, with and without forked kernels.

Students come one by one and stay. Each starts a server, opens lecture 5, moves its sliders 30 times, and
opens its exercises. Memory (PSS) and CPU time are summed over the Hub, its proxy and all that they start.
The first student is left out, who alone pays for the shared libraries.
"""

import asyncio
import contextlib
import json
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

import platformdirs
import psutil
from tornado.httpclient import AsyncHTTPClient

from tools import driver, hub
from tools.visitor import Visitor

PAGE = "05_uniform_apertures.ipynb"
FIGURES = ("square_and_circle", "steered_beam", "price_of_scanning")
USERS = [f"student{number}" for number in range(5)]


def total(served, quantity):
    found = 0.0
    for process in (served.process, *served.process.children(recursive=True)):
        with contextlib.suppress(psutil.NoSuchProcess):
            found += quantity(process)
    return found


async def usage(served):
    """Megabytes and seconds of CPU, once nothing is still starting."""
    before = -1.0
    for _ in range(120):
        seconds = total(served, lambda process: sum(process.cpu_times()[:4]))
        if seconds - before < 0.08:
            break
        before = seconds
        await asyncio.sleep(1)
    return total(served, lambda process: process.memory_full_info().pss / 1e6), seconds


async def student(served, user, visitors):
    """Yields the name of each step when it is done."""
    headers, client = {"Authorization": f"token {served.password}"}, AsyncHTTPClient()
    record, site = f"{served.address}hub/api/users/{user}", driver.Site(served.prefix(user), served.process)
    await client.fetch(f"{record}/server", method="POST", body="", headers=headers, request_timeout=60)
    async with asyncio.timeout(200):
        while json.loads((await client.fetch(record, headers=headers)).body)["servers"][""]["pending"]:
            await asyncio.sleep(1)
    yield "server"
    visitors.append(await Visitor().open(site, f"lectures/{PAGE}", headers))
    yield "first page"
    for figure in FIGURES:
        for stop in range(1, 100, 10):
            await visitors[-1].slide(figure, "size", stop)
    yield "30 slider steps"
    visitors.append(await Visitor().open(site, f"exercises/{PAGE}", headers))
    yield "second page"


async def lesson(served):
    costs, visitors, before = defaultdict(list), [], await usage(served)
    print(f"      {'Hub, proxy, culler':20}{before[0]:5.0f} MB")
    for user in USERS:
        async for step in student(served, user, visitors):
            after = await usage(served)
            costs[step].append((after[0] - before[0], after[1] - before[1]))
            before = after
    for visitor in visitors:
        visitor.close()
    medians = {step: [*map(median, zip(*rows[1:], strict=True))] for step, rows in costs.items()}
    for step, (megabytes, seconds) in medians.items():
        print(f"      {step:20}{megabytes:5.0f} MB {seconds:6.2f} s", flush=True)
    return medians


def cost(fork):
    print(f"    ANTCORE_FORK={fork}")
    environment = {"ANTCORE_FORK": fork, "ANTCORE_CACHE": str(platformdirs.user_cache_path("antcore"))}
    with tempfile.TemporaryDirectory() as folder, hub.running(Path(folder), USERS, environment) as served:
        return asyncio.run(lesson(served))


def measure():
    plain, forked = cost("off"), cost("on")
    memory = [sum(megabytes for megabytes, _ in steps.values()) for steps in (plain, forked)]
    yield "memory of a student with two pages, forked against not", memory[1] / memory[0], "<=", 1.25
    yield (
        "CPU to open a page, forked against not",
        forked["first page"][1] / plain["first page"][1],
        "<=",
        0.5,
    )
