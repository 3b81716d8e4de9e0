"""Voilà, set up to serve the course."""

import errno
import logging
import socket
import tempfile
import threading
import webbrowser
from typing import Any

from jupyter_server.auth.identity import PasswordIdentityProvider
from jupyter_server.auth.security import passwd
from jupyter_server.utils import url_path_join
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from antcore import course
from antcore.server import handlers, kernels, stills
from antcore.server.pool import Pool


class ClassPassword(PasswordIdentityProvider):
    def get_handlers(self) -> list[Any]:
        server: Any = self.parent
        return [(url_path_join(server.base_url, "login"), handlers.Login)]


class PromptSocket(VoilaKernelWebsocketHandler):
    """Sends each message at once. TCP would hold a frame for 40 ms, behind the kernel's "busy"."""

    async def open(self, kernel_id: str) -> None:
        self.set_nodelay(True)
        await super().open(kernel_id)


class Course(Voila):
    """Voilà with the course's pages. Of its own routes, only those to a running kernel remain."""

    wants_browser = False
    kernel_limit: int | None = None

    def load_config_file(self, *args: Any, **kwargs: Any) -> None:
        """A user's own voila.json is meant for other dashboards."""

    def init_settings(self) -> dict[str, Any]:
        return super().init_settings() | {
            "antcore_home": self.base_url,
            "antcore_pool": Pool(self.kernel_manager, self.kernel_limit),
            "ws_ping_interval": 15_000,  # so that a sleeping laptop's kernel is freed within two minutes
            "ws_ping_timeout": 45_000,
        }

    def init_handlers(self) -> list[Any]:
        kept = [
            (pattern, PromptSocket if handler is VoilaKernelWebsocketHandler else handler)
            for pattern, handler, *_ in super().init_handlers()
            if "/api/kernels/" in pattern or "login" in pattern
        ]
        return [*handlers.routes(self.base_url, self.base_url), *kept, (r".*", handlers.Missing)]

    def launch_browser(self) -> None:
        """Voilà calls this once the port is open."""
        everywhere = self.ip in ("", "0.0.0.0", "::")
        host = "127.0.0.1" if everywhere else f"[{self.ip}]" if ":" in self.ip else self.ip
        address = f"http://{host}:{self.port}{self.base_url}"
        print(f"The course is at {address} (Ctrl-C stops it)", flush=True)
        for other in _own_addresses() if everywhere else ():
            print(f"From other machines: http://{other}:{self.port}{self.base_url}", flush=True)
        if self.wants_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def _own_addresses() -> list[str]:
    import psutil

    found = (entry for entries in psutil.net_if_addrs().values() for entry in entries)
    return [e.address for e in found if e.family == socket.AF_INET and not e.address.startswith("127.")]


def _free_port(host: str, port: int) -> int:
    """`port`, or any free one for 0; a clear message if it cannot be had."""
    if not 0 <= port <= 65535:
        raise ValueError(f"The port is {port}; it must be between 0 and 65535.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.create_server((host, port), family=family) as probe:
            return probe.getsockname()[1]
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"Port {port} is already in use; choose another with --port.") from None
        raise ValueError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def serve(host: str, port: int, *, browser: bool, limit: int | None = None, password: str = "") -> None:
    """Serve the course until Ctrl-C or SIGTERM, then end every kernel."""
    port = _free_port(host, port)
    kernels.allow_many_files()
    kernels.warm_up()
    config = Config()
    config.VoilaConfiguration.kernel_spec_manager_class = kernels.OwnKernelSpecs
    if kernels.can_fork() and len(tempfile.gettempdir()) < 35:  # a socket's path has room for 107 bytes
        config.KernelManager.transport = "ipc"
    if password:
        config.Course.identity_provider_class = ClassPassword
        config.PasswordIdentityProvider.hashed_password = passwd(password)
    app = Course(config=config, root_dir=str(course.ROOT), ip=host, port=port, port_retries=0)
    app.open_browser, app.log_level, app.wants_browser, app.kernel_limit = (
        True,
        logging.WARNING,
        browser,
        limit,
    )
    app.initialize([])
    # Tornado reads Jupyter's ping times, which are milliseconds, as seconds, and remarks on them.
    logging.getLogger("tornado.general").addFilter(lambda record: "websocket_ping" not in str(record.msg))
    with stills.drawing_in_background():
        app.start()
