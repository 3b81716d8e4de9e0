"""The kernels of open pages: how many there may be, running a page's cells, and ending them."""

import asyncio
import contextlib
import logging
import os
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from queue import Empty
from typing import Any

import psutil
import zmq.asyncio
from jupyter_core.utils import ensure_async
from tornado.ioloop import PeriodicCallback

from antcore.server import kernels

GRACE = 30.0  # seconds that a kernel outlives the last sign of its page
_START_LIMIT = 120.0  # seconds for a kernel to start, and for each cell


def default_limit() -> int:
    """As many kernels as fit in three quarters of the free memory, allowing each room to work."""
    free = psutil.virtual_memory().available
    for name in ("memory.max", "memory/memory.limit_in_bytes"):  # a container's share
        with contextlib.suppress(OSError, ValueError):
            free = min(free, int(Path("/sys/fs/cgroup", name).read_text()))
    return min(500, max(4, int((0.75 * free - 300e6) / (70e6 if kernels.can_fork() else 170e6))))


class Pool:
    """The page kernels within a Jupyter kernel manager, which may hold JupyterLab's as well."""

    def __init__(self, manager: Any, limit: int | None = None) -> None:
        self.manager, self.limit = manager, limit or default_limit()
        self._seen: dict[str, float] = {}
        self._starting = 0
        self._sockets = zmq.asyncio.Context()
        self._sockets.setsockopt(zmq.RECONNECT_IVL, 10)  # we connect before the kernel listens
        self._sweeper = PeriodicCallback(self.sweep, 5000)

    @property
    def has_room(self) -> bool:
        return self._starting + sum(kernel in self.manager for kernel in self._seen) < self.limit

    async def start(self) -> str:
        """Launch a kernel, and give its id. It stays until `run` has finished, and `GRACE` longer."""
        if not self._sweeper.is_running():
            self._sweeper.start()
        self._starting += 1
        try:
            kernel_id = await self.manager.start_kernel(kernel_name=kernels.PAGE_KERNEL, env=dict(os.environ))
        finally:
            self._starting -= 1
        self._seen[kernel_id] = time.monotonic() + _START_LIMIT
        self.manager.get_kernel(kernel_id).stop_restarter()  # a new kernel would have no widgets
        return kernel_id

    async def run(self, kernel_id: str, cells: Sequence[Mapping[str, Any]]) -> list[tuple[int, Any]]:
        """Run code cells. Gives each displayed output with its cell's index, and None for a failure."""
        client = self.manager.get_kernel(kernel_id).client(context=self._sockets)
        client.start_channels(stdin=False, hb=False, control=False)
        outputs: list[tuple[int, Any]] = []
        try:
            await self._until_ready(kernel_id, client)
            for index, cell in enumerate(cells):
                if cell["cell_type"] == "code":
                    outputs += [(index, output) for output in await self._execute(client, cell["source"])]
        finally:
            client.stop_channels()
            self._seen[kernel_id] = time.monotonic()
        return outputs

    async def _until_ready(self, kernel_id: str, client: Any) -> None:
        """The kernel's broadcasts are lost until our subscription reaches it, so ask until one arrives."""
        async with asyncio.timeout(_START_LIMIT):
            while await self.manager.get_kernel(kernel_id).is_alive():
                client.kernel_info()
                with contextlib.suppress(Empty):
                    await client.get_shell_msg(timeout=2)
                    await client.get_iopub_msg(timeout=0.02)
                    return
        raise RuntimeError("the kernel died as it started")

    async def _execute(self, client: Any, source: str) -> list[Any]:
        outputs: list[Any] = []

        def keep(message: Mapping[str, Any]) -> None:
            if message["msg_type"] in ("display_data", "execute_result"):
                outputs.append({key: message["content"][key] for key in ("data", "metadata")})
            elif message["msg_type"] == "error":
                logging.error("A cell failed:\n%s", "\n".join(message["content"]["traceback"]))
                outputs.append(None)

        await client.execute_interactive(
            source, store_history=False, allow_stdin=False, output_hook=keep, timeout=_START_LIMIT
        )
        return outputs

    async def state(self, kernel_id: str) -> str:
        """Whether a kernel is "connected" to its page, "waiting" for it, or "gone"."""
        if kernel_id not in self._seen or kernel_id not in self.manager:
            return "gone"
        connected = self.manager.kernel_model(kernel_id)["connections"]
        if not await self.manager.get_kernel(kernel_id).is_alive():
            return "gone"
        return "connected" if connected else "waiting"

    def touch(self, kernel_id: str) -> None:
        """Note a sign of life from a kernel's page."""
        if kernel_id in self._seen:
            self._seen[kernel_id] = max(self._seen[kernel_id], time.monotonic())

    async def end(self, kernel_id: str) -> None:
        if self._seen.pop(kernel_id, None) and kernel_id in self.manager:
            await ensure_async(self.manager.shutdown_kernel(kernel_id, now=True))

    async def sweep(self) -> None:
        """End the kernels that have died, or whose pages have gone."""
        ended = []
        for kernel_id in list(self._seen):
            state = await self.state(kernel_id)
            if state == "connected":
                self.touch(kernel_id)
            elif state == "gone" or time.monotonic() - self._seen[kernel_id] > GRACE:
                ended.append(kernel_id)
        await asyncio.gather(*map(self.end, ended))
