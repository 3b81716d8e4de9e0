"""A reader's own copy of the notebooks, and JupyterLab on it."""

import secrets
from pathlib import Path

from antcore import course
from antcore.server.kernels import OwnKernelSpecs


def copy_notebooks(folder: Path) -> int:
    """Copy each notebook that `folder` lacks, and give their number. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder.")
    copied = 0
    for page in course.pages():
        target = folder / page.path
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with target.open("xb") as file:
                file.write(course.stored(page.path))
        except FileExistsError:
            continue
        copied += 1
    return copied


def launch(folder: Path, port: int, *, browser: bool) -> None:
    """Run JupyterLab on this machine only, with a fresh token whatever the user's configuration says."""
    from jupyterlab.labapp import LabApp

    settings = {
        "ServerApp.root_dir": folder,
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.port": port,
        "ServerApp.allow_root": True,
        "ServerApp.kernel_spec_manager_class": f"{OwnKernelSpecs.__module__}.{OwnKernelSpecs.__name__}",
        "IdentityProvider.token": f"t{secrets.token_hex(24)}",
        "LabApp.open_browser": browser,
        "LabApp.news_url": None,
        "LabApp.extension_manager": "readonly",
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    }
    token = settings["IdentityProvider.token"]
    server = LabApp.initialize_server(argv=[f"--{name}={value}" for name, value in settings.items()])
    notice = f"JupyterLab is at {server.connection_url}lab?token={token} (Ctrl-C stops it)"
    server.io_loop.add_callback(print, notice, flush=True)  # once the port is open
    server.start()
