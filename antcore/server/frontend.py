"""Voilà's browser side: its scripts, served compressed and for keeps, and the HTML that starts them."""

import logging
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2.utils import htmlsafe_json_dumps as as_json
from voila.configuration import VoilaConfiguration
from voila.paths import collect_static_paths
from voila.utils import get_page_config, get_voila_labextensions_path

from antcore.server.assets import Asset

_EXTENSIONS = ["anywidget", "@jupyter-widgets/jupyterlab-manager", "@voila-dashboards/widgets-manager8"]
_STATIC = f"voila-{version('voila')}"  # its file names, unlike the extensions', carry no mark of content


@cache
def _files() -> dict[str, Path]:
    folders = [(_STATIC, Path(folder)) for folder in collect_static_paths(["voila"], "base")]
    for root in get_voila_labextensions_path():
        folders += [(f"extensions/{name}", Path(root, name)) for name in _EXTENSIONS]
    return {
        f"{prefix}/{file.relative_to(folder).as_posix()}": file
        for prefix, folder in reversed(folders)
        for file in folder.rglob("*.*")
        if file.is_file()
    }


@cache
def _read(name: str) -> Asset:
    return Asset(name, _files()[name].read_bytes())


def asset(name: str) -> Asset | None:
    return _read(name) if name in _files() else None


@cache
def _configuration(base: str, assets: str) -> dict[str, Any]:
    settings = VoilaConfiguration(extension_allowlist=_EXTENSIONS)
    return get_page_config(base, {}, logging.getLogger(__name__), settings) | {
        "fullStaticUrl": assets + _STATIC,
        "fullLabextensionsUrl": f"{assets}extensions",
        "jupyterLabTheme": "light",
        "fullMathjaxUrl": None,  # formulas are MathML already
        "mathjaxConfig": None,
    }


def watch(base: str, state: str, kernel_id: str = "") -> str:
    """Tell the page how its kernel stands: "starting", "full" or "failed"."""
    return f"<script>antcore.site.watch({as_json(f'{base}voila/status/{kernel_id}')}, '{state}')</script>\n"


def scripts(base: str, assets: str, kernel_id: str) -> str:
    """Voilà's scripts load while the cells run, and start when the page is complete."""
    configuration = as_json(_configuration(base, assets) | {"kernelId": kernel_id})
    return (
        f'<script id="jupyter-config-data" type="application/json">{configuration}</script>\n'
        f'<script src="{assets}{_STATIC}/voila.js"></script>\n{watch(base, "starting", kernel_id)}'
    )


def outputs(found: Iterable[tuple[int, Any]]) -> str:
    """Each cell's outputs, in the form that Voilà draws; None stands for a cell that failed."""
    trouble = "This part of the page could not be started. The server's log says why."
    html = [
        f'<p class="trouble" data-output-of="{index}">{trouble}</p>'
        if output is None
        else f'<div data-output-of="{index}"><script type="application/vnd.voila.cell-output+json">'
        f"{as_json(output | {'trusted': True})}</script></div>"
        for index, output in found
    ]
    return "\n".join([*html, "<script>antcore.site.placeOutputs()</script>\n"])
