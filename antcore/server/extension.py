"""The course inside a student's own Jupyter Server, as JupyterHub starts it. See docs/hub.md.

The folder `hub` beside this file is the Jupyter configuration that turns the extension on. Jupyter loads
extensions in alphabetical order and the first route to match wins, so ours come before Voilà's.
"""

import os
import sys
from pathlib import Path

from jupyter_server.serverapp import ServerApp

from antcore.server import assignments, handlers, jupyterlab, kernels, pool

FOLDER = "antenna-course"  # the student's own copy of the notebooks, within the server's root
MOST_PAGES = 8  # that one student may have live at once


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _link_jupyter_server_extension(server: ServerApp) -> None:
    server.kernel_spec_manager_class = kernels.OwnKernelSpecs


def _load_jupyter_server_extension(server: ServerApp) -> None:
    _publish_assignments(server)
    if not sys.modules["__main__"].__spec__:  # each fork would run the server's script again, for seconds
        os.environ["ANTCORE_FORK"] = "off"
    kernels.warm_up()
    try:
        jupyterlab.copy_notebooks(Path(server.root_dir, FOLDER))
    except (OSError, ValueError) as error:  # a full disk must not cost the student the lectures
        server.log.warning("The notebooks could not be copied: %s", error)
    base, home = server.base_url, f"{server.base_url}course"
    server.web_app.settings.update(
        antcore_home=home,
        antcore_pool=pool.Pool(server.kernel_manager, min(MOST_PAGES, pool.default_limit())),
        antcore_account={"lab": f"{base}lab/tree/{FOLDER}", "logout": f"{base}logout"},
    )
    server.web_app.add_handlers(".*$", handlers.routes(base, home))


def _publish_assignments(server: ServerApp) -> None:
    """Each TOML file in the folder ANTCORE_ASSIGNMENTS. A faulty one is logged, and the rest are served."""
    folder = os.environ.get("ANTCORE_ASSIGNMENTS")
    for file in sorted(Path(folder).glob("*.toml")) if folder else ():
        try:
            assignments.publish([file], markable=False)
        except Exception as error:
            server.log.error("The assignment %s is left out: %s", file, error)
