"""How kernels are launched: in antcore's own environment, and for pages by forking a warm parent."""

import asyncio
import multiprocessing
import os
import signal
import sys
from collections.abc import Sequence
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.provisioning import KernelProvisionerFactory, LocalProvisioner

from antcore.server import page_kernel

PAGE_KERNEL = "antcore-page"
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
#: A page's kernel has one browser, which needs no echo of its own changes.
PAGE_SETTINGS = ONE_THREAD | {"JUPYTER_WIDGETS_ECHO": "0", "PYDEVD_DISABLE_FILE_VALIDATION": "1"}


def can_fork() -> bool:
    """Windows has no fork, and macOS's system libraries do not survive one."""
    return sys.platform == "linux" and os.environ.get("ANTCORE_FORK") != "off"


class OwnKernelSpecs(KernelSpecManager):
    """Makes `python3` this very interpreter, whatever kernels the user has registered."""

    def find_kernel_specs(self) -> dict[str, str]:
        from ipykernel.kernelspec import RESOURCES

        return {"python3": str(RESOURCES)}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        for_page = kernel_name == PAGE_KERNEL
        spec = KernelSpec(
            resource_dir=self.find_kernel_specs()["python3"],
            argv=[sys.executable, "-P", "-m", page_kernel.__name__ if for_page else "ipykernel_launcher"],
            display_name="Python 3 (antcore)",
            language="python",
            env=PAGE_SETTINGS if for_page else ONE_THREAD,
        )
        spec.argv += ["-f", "{connection_file}"]
        if for_page and can_fork():
            spec.metadata = {"kernel_provisioner": {"provisioner_name": "antcore-fork"}}
            if not KernelProvisionerFactory.instance(parent=self.parent).is_provisioner_available(spec):
                spec.metadata = {}
        return spec


def allow_many_files() -> None:
    """A kernel costs the server about twenty descriptors, and the usual allowance is 1,024 or less."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        most = 10_240 if hard == resource.RLIM_INFINITY else min(hard, 65_536)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, most), hard))


def warm_up() -> None:
    """Start the warm parent, without waiting for it."""
    if can_fork():
        from multiprocessing import forkserver

        forkserver.set_forkserver_preload(["antcore.server.warm"])
        interrupts = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})  # Ctrl-C is for the server
        before = os.environ.get("PYTHONSAFEPATH", "")
        os.environ["PYTHONSAFEPATH"] = "1"  # a numpy.py in the current folder is not numpy
        try:
            forkserver.ensure_running()
        finally:
            os.environ["PYTHONSAFEPATH"] = before
            signal.pthread_sigmask(signal.SIG_SETMASK, interrupts)


class _Forked:
    """As much of `subprocess.Popen` as a provisioner uses."""

    stdin = stdout = stderr = None

    def __init__(self, process: BaseProcess) -> None:
        self._process, self.pid = process, process.pid or 0
        self.kill, self.terminate = process.kill, process.terminate

    def poll(self) -> int | None:
        return self._process.exitcode

    wait = poll

    def send_signal(self, number: int) -> None:
        if self.poll() is None:
            os.kill(self.pid, number)


class ForkProvisioner(LocalProvisioner):
    """Forks a kernel from a process that has imported everything: quick, and most memory is shared."""

    _one_at_a_time = asyncio.Lock()

    async def launch_kernel(self, cmd: Sequence[str], **kwargs: Any) -> Any:
        arguments = cmd[cmd.index("-f") :], dict(kwargs.get("env", {})), kwargs.get("cwd") or str(Path.cwd())
        process = multiprocessing.get_context("forkserver").Process(
            target=page_kernel.run_forked, args=arguments, daemon=True
        )
        warm_up()
        async with self._one_at_a_time:
            await asyncio.to_thread(process.start)  # waits while the parent is still warming up
        self.process, self.pid = _Forked(process), process.pid  # type: ignore[assignment]
        return self.connection_info
