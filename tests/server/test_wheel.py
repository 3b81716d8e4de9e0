"""The wheel, installed in a new environment and run from another folder, is the whole course."""

import asyncio
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from antcore import course
from tools import driver
from tools.visitor import Visitor

pytestmark = pytest.mark.slow

PAGE = "05_uniform_apertures.ipynb"
CLEAN = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def pip(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "pip", *arguments], env=CLEAN, capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stdout + done.stderr


def fetch(address):
    with build_opener(ProxyHandler({})).open(address, timeout=120) as reply:
        return reply.read().decode()


def build(folder):
    """From a copy of the sources, littered as a working clone is."""
    sources = folder / "sources"
    for name in ("antcore", *course.FOLDERS, "tests"):
        shutil.copytree(course.ROOT / name, sources / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(course.ROOT / name, sources)
    for litter in ("exercises/problems/__pycache__/l05.pyc", f"lectures/.ipynb_checkpoints/{PAGE}"):
        (sources / litter).parent.mkdir()
        (sources / litter).touch()
    pip("wheel", "--no-deps", "--wheel-dir", folder, sources)
    shutil.rmtree(sources)
    return next(folder.glob("antcore-*.whl"))


def check_contents(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {f"antcore/_course/{page.path}" for page in course.pages()} <= set(names)
    assert "antcore/server/hub/jupyter_server_config.d/antcore.json" in names
    assert all(name.startswith(("antcore/", "antcore-")) for name in names)
    unwanted = (".", "__pycache__", "test_", "tests", "conftest")
    assert [name for name in names if any(part.startswith(unwanted) for part in name.split("/"))] == []


async def use_pages(site):
    lecture = await Visitor().open(site, f"lectures/{PAGE}")
    frames = [await lecture.slide("steered_beam", "size", stop) for stop in (20, 60)]
    lecture.close()
    assert frames[0]["panels"] != frames[1]["panels"]
    exercises = await Visitor().open(site, f"exercises/{PAGE}")
    exercises.close()
    assert "l05.size_from_pattern" in json.dumps(exercises.widgets)


def test_the_wheel_serves_the_course_from_anywhere(tmp_path):
    wheel = build(tmp_path)
    check_contents(wheel)
    environment, elsewhere = tmp_path / "environment", tmp_path / "elsewhere"
    scripts = environment / ("Scripts" if sys.platform == "win32" else "bin")
    elsewhere.mkdir()
    options = {
        "cwd": elsewhere,
        "env": driver.jupyter_home(tmp_path) | {"PYTHONPATH": "", "ANTCORE_STILLS": "off"},
    }
    try:
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
        pip("--python", environment, "install", "--no-compile", wheel)

        with driver.running([scripts / "antcore", "serve", "--port=0", "--no-browser"], **options) as site:
            assert fetch(site.address).count("<img") > 27
            asyncio.run(use_pages(site))

        command = [scripts / "antcore", "lab", f"--port={driver.free_port()}", "--no-browser"]
        with driver.running(command, **options) as lab:
            listing = json.loads(fetch(lab.address.replace("lab?", "api/contents/lectures?")))
        assert PAGE in [entry["name"] for entry in listing["content"]]
        copies = {file.relative_to(elsewhere / "antenna-course") for file in elsewhere.rglob("*.ipynb")}
        assert copies == {Path(page.path) for page in course.pages()}
    finally:
        shutil.rmtree(environment, ignore_errors=True)  # most of a gigabyte
