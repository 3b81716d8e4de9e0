"""Start the site and use its pages as a reader would: for the tests, the benchmarks and `tools.look`."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import Browser, Locator, Page

from antcore import course
from antcore.server import stills

PATIENCE = 90_000  # milliseconds; long, since a busy machine must not fail a test

_RAW = re.compile(r"\\[a-zA-Z]{2,}|\$[^$\n]+\$|\$\$|[_^]\{|\*\*|Traceback \(most|\[object \w+\]|\bNaN\b")


@dataclass(frozen=True)
class Site:
    address: str
    process: subprocess.Popen[str]

    def url(self, path: str) -> str:
        return f"{self.address}voila/render/{path}" if path else self.address

    def kernels(self) -> list[psutil.Process]:
        """The server's live kernels, forked or not. Each has a session of its own."""
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error, OSError):
                if child.status() != psutil.STATUS_ZOMBIE and os.getsid(child.pid) == child.pid:
                    found.append(child)
        return found


def eventually(condition: Callable[[], Any], seconds: float = PATIENCE / 1000) -> Any:
    """Wait for something to become true, and give it."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still not so after {seconds:g} s")
        time.sleep(0.1)
    return result


def wait_for_stills() -> None:
    """Until a server that has just started has drawn every page's figures ahead of time."""
    eventually(lambda: all(stills.version(page.path)[1] for page in course.pages()), 300)


def jupyter_home(folder: Path) -> dict[str, str]:
    """An environment in which Jupyter keeps its settings and workspaces in `folder`."""
    kinds = ("CONFIG", "DATA", "RUNTIME")
    return os.environ | {f"JUPYTER_{kind}_DIR": str(folder / f".{kind.lower()}") for kind in kinds}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(command: Sequence[str], **options: Any) -> Iterator[Site]:
    """A command that prints its address when it is ready. `options` go to `Popen`."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            assert process.stdout
            address = next(filter(None, (re.search(r"http://\S+", line) for line in process.stdout)), None)
            if not address:
                raise RuntimeError("the server did not start")
            yield Site(address[0], process)
        finally:
            process.terminate()


def serving(*arguments: str, python: str = sys.executable, **options: Any) -> AbstractContextManager[Site]:
    """`antcore serve` on a free port of this machine."""
    return running([python, "-m", "antcore", "serve", "--port", "0", "--no-browser", *arguments], **options)


@contextmanager
def stock_voila(folder: Path) -> Iterator[Site]:
    """Voilà as it comes, on a folder of notebooks."""
    port = free_port()
    command = [
        sys.executable,
        "-m",
        "voila",
        str(folder),
        f"--port={port}",
        "--Voila.ip=127.0.0.1",
        "--no-browser",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, text=True
    ) as process:

        def listening() -> bool:
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        try:
            eventually(listening)
            yield Site(f"http://127.0.0.1:{port}/", process)
        finally:
            process.terminate()


class Reader:
    """One browser tab. `faults` collects console errors, failed requests and requests to other hosts."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.faults: list[str] = []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: self.faults.append(f"script error: {error.stack or error}"))
        page.on(
            "console", lambda line: self._note(line.type == "error", f"{line.text} {line.location['url']}")
        )
        page.on("request", lambda request: self._note(_is_foreign(request.url), f"foreign: {request.url}"))

    def _note(self, wrong: bool, text: str) -> None:
        if wrong:
            self.faults.append(text)

    def open(self, url: str) -> None:
        """Go to a page and wait until everything on it answers."""
        self.page.goto(url)
        self.wait_until_live()

    def run_in_jupyterlab(self, url: str) -> None:
        """Open a notebook in JupyterLab, and run all its cells."""
        self.page.goto(url)
        self.page.get_by_text("(antcore) | Idle").wait_for()
        self.page.get_by_role("menuitem", name="Run", exact=True).click()
        self.page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()

    def wait_until_live(self) -> None:
        self.page.wait_for_function(
            """() => document.querySelector(".trouble") || (
                 !document.querySelector(".expected:not(:has(.ac-figure, .jupyter-widgets))")
                 && !document.querySelector(".ac-figure:not(.ac-live), [aria-busy=true]"))""",
            polling=50,
        )

    def figures(self) -> list[Locator]:
        return self.page.locator(".ac-figure:visible").all()

    def settle(self, figure: Locator) -> None:
        """Bring a figure into view, and wait until it has drawn the answer to every request."""
        figure.scroll_into_view_if_needed()
        self.page.wait_for_function(
            """({stage}) => stage.awake && !stage.busy && !stage.stale && !stage.scheduled
                 && (stage.panels.length || !stage.error.hidden)
                 && stage.controls.every(({model}) => !model?._pending_msgs)
                 && stage.plots.every(({view}) => view?.has_finished() && !view._needs_paint)""",
            arg=figure.element_handle(),
        )

    def set(self, figure: Locator, values: Mapping[str, Any]) -> None:
        """Set several controls at once, as a preset or a link does."""
        figure.evaluate("({stage}, values) => stage.go(values)", dict(values))
        self.settle(figure)

    def pixels(self, figure: Locator) -> list[str]:
        """What each plot's canvas holds."""
        script = "({stage}) => stage.plots.map(({view}) => view.export('png').canvas.toDataURL())"
        return figure.evaluate(script)

    def raw_text(self) -> list[str]:
        """TeX, Markdown or tracebacks left in the page's text, folded parts included."""
        text = self.page.evaluate(
            """() => {
                 const copy = document.querySelector("main").cloneNode(true);
                 for (const hidden of copy.querySelectorAll("script, style, code, textarea")) hidden.remove();
                 return copy.textContent;
               }"""
        )
        found = [text[max(0, match.start() - 25) : match.end() + 25] for match in _RAW.finditer(text)]
        return found + self.page.locator(".trouble, merror").all_text_contents()


def _is_foreign(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme in ("http", "https") and parts.hostname not in ("127.0.0.1", "localhost")


@contextmanager
def reading(browser: Browser, **options: Any) -> Iterator[Reader]:
    """A tab in a new browser profile. `options` go to Playwright's `new_context`."""
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 900}, **options})
    try:
        yield Reader(context.new_page())
    finally:
        for page in context.pages:
            page.goto("about:blank")  # leaving a page ends its kernel
        context.close()
