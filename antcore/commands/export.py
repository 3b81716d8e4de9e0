"""`antcore export`: the lectures as a site that needs no server."""

import argparse
from pathlib import Path
from typing import Any


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("export", help="write the lectures as a static site")
    parser.add_argument("folder", type=Path)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from antcore.server.export import export

    count = export(options.folder)
    print(f"{count} pages written. Open {options.folder / 'index.html'}, or put the folder on any web host.")
