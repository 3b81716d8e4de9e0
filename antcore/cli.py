"""The `antcore` command."""

import argparse
import importlib
import io
import pkgutil
import sys
from collections.abc import Sequence

from antcore import commands


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. Bad input ends in one line on standard error and exit status 1."""
    parser = argparse.ArgumentParser(prog="antcore", description="An interactive course in antenna theory.")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(subparsers)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack θ
    options = parser.parse_args(arguments)
    try:
        return options.run(options) or 0
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else error
        print(f"antcore: {cause}", file=sys.stderr)
    except ValueError as error:
        print(f"antcore: {error}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
