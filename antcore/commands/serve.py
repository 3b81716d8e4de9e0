"""`antcore serve`: the course in a browser."""

import argparse
from typing import Any


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("serve", help="serve the course to a browser")
    parser.add_argument("--port", type=int, default=8866, help="default 8866; 0 takes any free port")
    parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from antcore.server.app import serve

    serve(options.host, options.port, browser=not options.no_browser)
