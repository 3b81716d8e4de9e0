"""A real JupyterHub on loopback, for the tests and benchmarks: the shipped configuration, a trial login."""

import os
import secrets
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import psutil
from playwright.sync_api import Page

from tools import driver

SHIPPED = Path(__file__).parents[1] / "deploy" / "jupyterhub_config.py"

_TRIAL = """
load_subconfig({shipped.name!r}, path={folder!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}/antennas/"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {password!r}
c.Authenticator.allow_all = False
c.Authenticator.allowed_users = set({users!r})
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args = ["--allow-root"]
c.Spawner.environment.update({environment!r})
c.JupyterHub.last_activity_interval = 1
c.JupyterHub.services.append(dict(name="trial", api_token={password!r}))
c.JupyterHub.load_roles.append(dict(name="trial", services=["trial"], scopes=["servers", "access:servers"]))
# The culler is impatient, but waits for a file before it begins.
culler = c.JupyterHub.services[0]
gate = ["sh", "-c", 'until [ -e cull ]; do sleep 0.5; done; rm cull; exec "$@"', "sh"]
sooner = dict([("--timeout", "--timeout=15"), ("--cull-every", "--cull-every=1")])
culler["command"] = gate + [sooner.get(word.partition("=")[0], word) for word in culler["command"]]
"""


@dataclass(frozen=True)
class Hub:
    address: str
    folder: Path
    password: str  # of every user, and the token with which a program may start and use their servers
    process: psutil.Process

    @property
    def log(self) -> str:
        return (self.folder / "hub.log").read_text()

    def prefix(self, user: str) -> str:
        return f"{self.address}user/{quote(user, safe='@')}/"

    def log_in(self, page: Page, user: str) -> None:
        page.goto(self.address)
        page.get_by_label("Username").fill(user)
        page.get_by_label("Password").fill(self.password)
        page.get_by_role("button", name="Sign in").click()

    def processes(self, user: str | None) -> list[psutil.Process]:
        """A user's server and its descendants; for None, the Hub's own processes."""
        found = []
        for process in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.Error):
                if process.environ().get("JUPYTERHUB_USER") == user and process.status() != "zombie":
                    found.append(process)
        return found

    @contextmanager
    def culling(self) -> Iterator[None]:
        """Meanwhile, a server stops when it has been idle for fifteen seconds."""
        (culler,) = (each for each in self.process.children() if "--cull-every=1" in each.cmdline())
        (self.folder / "cull").touch()
        try:
            yield
        finally:
            culler.terminate()


@contextmanager
def running(folder: Path, users: Sequence[str], environment: Mapping[str, str]) -> Iterator[Hub]:
    """The Hub keeps all its files, its log and its users' homes in `folder`. `environment` is the users'."""
    ports: set[int] = set()
    while len(ports) < 3:
        ports.add(driver.free_port())
    public, *_ = chosen = list(ports)
    password, log = secrets.token_hex(), folder / "hub.log"
    settings = _TRIAL.format(
        shipped=SHIPPED,
        folder=str(SHIPPED.parent),
        ports=chosen,
        password=password,
        users=list(users),
        homes=str(folder / "{username}"),
        environment={"TMPDIR": str(folder), **environment},
    )
    (folder / "jupyterhub_config.py").write_text(settings)
    own = {name: value for name, value in os.environ.items() if not name.startswith("JUPYTERHUB_")}
    with log.open("w") as output:
        hub = psutil.Popen(
            [sys.executable, "-m", "jupyterhub"], cwd=folder, env=own, stdout=output, stderr=subprocess.STDOUT
        )
    try:
        driver.eventually(lambda: hub.poll() is not None or "JupyterHub is now running" in log.read_text())
        if hub.poll() is not None:
            raise RuntimeError(f"the Hub did not start:\n{log.read_text()}")
        yield Hub(f"http://127.0.0.1:{public}/antennas/", folder, password, hub)
    finally:
        if hub.poll() is None:
            family = [hub, *hub.children(recursive=True)]
            hub.terminate()
            psutil.wait_procs([hub], timeout=60)
            for process in family:
                with suppress(psutil.Error):
                    process.kill()
        hub.wait()
