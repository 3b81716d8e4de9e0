"""`antcore lab`: the student's own copy of the notebooks, in JupyterLab."""

import argparse
from pathlib import Path
from typing import Any


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("lab", help="copy the notebooks and open them in JupyterLab")
    parser.add_argument(
        "folder", nargs="?", type=Path, default=Path("antenna-course"), help="default: %(default)s"
    )
    parser.add_argument("--port", type=int, default=8888, help="default: 8888 or the next free port")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from antcore import course
    from antcore.server import jupyterlab

    folder = options.folder.resolve()
    copied = jupyterlab.copy_notebooks(folder)
    kept = len(course.pages()) - copied
    print(f"{folder}: {copied} notebooks copied, {kept} left as they were.")
    print("Open one and choose Run → Run All Cells to see its figures.", flush=True)
    jupyterlab.launch(folder, options.port, browser=not options.no_browser)
