"""The kernel behind one page: `python -m antcore.server.page_kernel -f CONNECTION_FILE`."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Mapping, Sequence


def run(arguments: Sequence[str]) -> None:
    """IPython's kernel, in which a browser may use the page's widgets but create none of its own."""
    import comm
    import ipywidgets
    from ipykernel.kernelapp import IPKernelApp

    app = IPKernelApp.instance(parent_handle=int(os.environ.get("JPY_PARENT_PID", 0)))
    app.initialize(["--HistoryManager.enabled=False", "--InteractiveShellApp.ignore_cwd=True", *arguments])
    targets = comm.get_comm_manager()
    targets.register_target("jupyter.widget.control", ipywidgets.Widget.handle_control_comm_opened)
    app.start()


def run_forked(arguments: Sequence[str], environment: Mapping[str, str], folder: str) -> None:
    """The same in a forked process, which ends with the server even if that is killed."""

    def follow_server() -> None:
        if server := multiprocessing.parent_process():
            server.join()
            os._exit(0)

    os.setsid()
    os.environ.update(environment)
    os.chdir(folder)
    threading.Thread(target=follow_server, daemon=True).start()
    run(arguments)
    os._exit(0)  # tidying up would copy the memory that it shares


if __name__ == "__main__":
    run(sys.argv[1:])
