"""`antcore serve`: the course in a browser."""

import argparse
import getpass
import os
from pathlib import Path
from typing import Any


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("serve", help="serve the course to a browser")
    parser.add_argument("--port", type=int, default=8866, help="default 8866; 0 takes any free port")
    parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument(
        "--assignment", type=Path, action="append", default=[], metavar="TOML", help="serve your own too"
    )
    parser.add_argument(
        "--max-kernels",
        type=int,
        metavar="N",
        help="the most pages live at once; default: what memory allows",
    )
    parser.add_argument(
        "--password", action="store_true", help="ask for a class password, unless ANTCORE_PASSWORD gives one"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from antcore.server.app import serve
    from antcore.server.assignments import publish

    publish(options.assignment, markable=options.host in ("127.0.0.1", "localhost", "::1"))
    if options.max_kernels is not None and options.max_kernels < 1:
        raise ValueError(f"--max-kernels is {options.max_kernels}; it must be 1 or more.")
    password = os.environ.pop("ANTCORE_PASSWORD", "")
    if options.password and not (password := password or getpass.getpass("Class password: ")):
        raise ValueError("The password is empty; type one, or leave out --password.")
    serve(
        options.host,
        options.port,
        browser=not options.no_browser,
        limit=options.max_kernels,
        password=password,
    )
