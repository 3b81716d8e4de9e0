"""Voilà, set up to serve the course."""

import errno
import logging
import socket
import threading
import webbrowser
from typing import Any

from jupyter_server.utils import url_path_join
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from antcore import course
from antcore.server import book, handlers, stills
from antcore.server.kernels import OwnKernelSpecs


class Course(Voila):
    """Voilà with our template and routes in place of its file browser."""

    def load_config_file(self, *args: Any, **kwargs: Any) -> None:
        """A user's own voila.json is meant for other dashboards."""

    def setup_template_dirs(self) -> None:
        super().setup_template_dirs()
        self.template_paths = [str(book.TEMPLATES), *self.template_paths]

    def init_handlers(self) -> list[Any]:
        routes: list[Any] = [(self.server_url, handlers.Home)]
        routes.append((url_path_join(self.server_url, "assets/(.*)"), handlers.Assets))
        for pattern, handler, *options in super().init_handlers():
            if handler is TornadoVoilaHandler:
                routes.append((pattern, handlers.Notebook, *options))
            elif not any(part in pattern for part in ("/voila/tree", "/voila/files", "/api/contents")):
                routes.append((pattern, handler, *options))
        return [*routes, (r".*", handlers.Missing)]

    def launch_browser(self) -> None:
        """Voilà calls this once the port is open."""
        host = f"[{self.ip}]" if ":" in self.ip else self.ip
        address = f"http://{host}:{self.port}{self.base_url}"
        print(f"The course is at {address} (Ctrl-C stops it)", flush=True)
        if self.wants_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    wants_browser = False


def _free_port(host: str, port: int) -> int:
    """`port`, or any free one for 0; a clear message if it cannot be had."""
    try:
        with socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ) as probe:
            return probe.getsockname()[1]
    except OverflowError:
        raise ValueError(f"The port is {port}; it must be between 0 and 65535.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"Port {port} is already in use; choose another with --port.") from None
        raise ValueError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def serve(host: str, port: int, *, browser: bool) -> None:
    """Serve the course until Ctrl-C or SIGTERM, then end every kernel."""
    config = Config()
    config.VoilaConfiguration = Config(
        kernel_spec_manager_class=OwnKernelSpecs,
        allow_template_override="NO",
        allow_theme_override="NO",
        extension_allowlist=[
            "anywidget",
            "@jupyter-widgets/jupyterlab-manager",
            "@voila-dashboards/widgets-manager8",
        ],
    )
    app = Course(
        config=config, root_dir=str(course.ROOT), ip=host, port=_free_port(host, port), port_retries=0
    )
    app.open_browser, app.wants_browser, app.log_level = True, browser, logging.WARNING
    app.initialize([])
    painter = stills.draw_in_background()
    try:
        app.start()
    finally:
        if painter:
            painter.terminate()
