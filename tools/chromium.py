"""Find a browser for Playwright. `python -m tools.chromium` installs one if there is none."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
)
_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
# No name resolves, so that even stock Voilà, which asks for fonts elsewhere, stays on this machine.
_ARGUMENTS = [
    "--disable-gpu",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_ADVICE = (
    "The browser tests need Chromium, Chrome or Edge. Install one, name yours in ANTCORE_BROWSER,"
    " or run `python -m playwright install --with-deps chromium`."
)


def _find(playwright: Playwright) -> str | None:
    candidates = (
        os.environ.get("ANTCORE_BROWSER", ""),
        *_NAMES,
        *_PLACES,
        playwright.chromium.executable_path,
    )
    return next(filter(None, (shutil.which(name) for name in candidates if name)), None)


@contextmanager
def browser() -> Iterator[Browser]:
    """A headless browser."""
    with sync_playwright() as playwright:
        if not (path := _find(playwright)):
            raise RuntimeError(_ADVICE)
        launched = playwright.chromium.launch(executable_path=path, args=_ARGUMENTS)
        yield launched
        launched.close()


def install() -> None:
    with sync_playwright() as playwright:
        if not _find(playwright) and Path("/etc/debian_version").exists() and os.geteuid() == 0:
            subprocess.run("apt-get update -qq && apt-get install -y -qq chromium", shell=True, check=False)
        if not _find(playwright):
            subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
        if not _find(playwright):
            sys.exit(_ADVICE)


if __name__ == "__main__":
    install()
