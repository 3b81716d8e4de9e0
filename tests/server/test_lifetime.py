"""Starting and stopping: ports, signals, and kernels that end with their pages."""

import asyncio
import json
import signal
import socket
import urllib.request

import psutil
import pytest

from antcore import cli
from tools import driver
from tools.visitor import Visitor

LECTURE = "lectures/05_uniform_apertures.ipynb"


def fetch(address):
    with urllib.request.urlopen(address) as reply:
        return reply.read().decode()


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def test_a_taken_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert cli.main(["serve", "--port", str(port), "--no-browser"]) == 1
    assert capsys.readouterr().err == f"antcore: Port {port} is already in use; choose another with --port.\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ending", "fork"),
    [(signal.SIGINT, "on"), (signal.SIGTERM, "on"), (signal.SIGKILL, "on"), (signal.SIGTERM, "off")],
)
def test_no_process_outlives_the_server(quick, tmp_path, ending, fork):
    broken = tmp_path / "kernels" / "python3"  # the user's own kernel, which must not be used
    broken.mkdir(parents=True)
    (broken / "kernel.json").write_text(
        json.dumps({"argv": ["false"], "language": "python", "display_name": ""})
    )
    with driver.serving(
        env=quick | {"ANTCORE_FORK": fork, "JUPYTER_PATH": str(tmp_path)}, cwd=tmp_path
    ) as site:
        assert fetch(site.url(LECTURE)).count("widget-view+json") == 3
        assert len(site.kernels()) == 1
        family = psutil.Process(site.process.pid).children(recursive=True)
        site.process.send_signal(ending)
        site.process.wait(60)
        driver.eventually(lambda: not any(map(is_running, family)), 20)


@pytest.mark.slow
def test_only_an_open_page_keeps_its_kernel(quick):
    """One reader sits idle for longer than the grace; one browser crashes; one request only fetches."""

    async def story(site):
        idle, crashed = [await Visitor().open(site, LECTURE) for _ in range(2)]
        fetch(site.url(LECTURE))
        full = fetch(site.url(LECTURE))
        assert ("kernelId" in full, "'full'" in full, "Steering the beam" in full) == (False, True, True)
        assert len(site.kernels()) == 3
        crashed.close()
        await asyncio.to_thread(driver.eventually, lambda: len(site.kernels()) == 1, 120)
        assert (await idle.slide("steered_beam", "steering", 120))["values"]["steering"] == 60
        assert "kernelId" in fetch(site.url(LECTURE))
        idle.close()
        await asyncio.sleep(0.1)

    with driver.serving("--max-kernels", "3", env=quick) as site:
        asyncio.run(story(site))
