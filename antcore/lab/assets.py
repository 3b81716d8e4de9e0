"""The scripts and styles that draw figures. All come from installed files, so no network is needed."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

STATIC = Path(__file__).parent / "static"


def package_folder(name: str) -> Path:
    """Where an installed package lies, found without importing it."""
    spec = find_spec(name)
    if spec is None or not spec.submodule_search_locations:
        raise ModuleNotFoundError(f"{name} is not installed; install antcore again.")
    return Path(spec.submodule_search_locations[0])


def joined(folder: Path, suffix: str) -> str:
    """The files of a folder that end in `suffix`, in order of name, as one text."""
    return "\n".join(file.read_text(encoding="utf-8") for file in sorted(folder.glob(f"*{suffix}")))


@cache
def bokeh_script() -> str:
    return (package_folder("bokeh") / "server/static/js/bokeh.min.js").read_text(encoding="utf-8")


def kit_script() -> str:
    """The files of `static/` share one scope, and publish what pages need on `window.antcore`."""
    return f'((antcore) => {{\n"use strict";\n{joined(STATIC, ".js")}\n}})((window.antcore ??= {{}}));\n'


def kit_style() -> str:
    return joined(STATIC, ".css")
