"""Importing this module loads all that a page's kernel needs, so that its forks share it."""

import contextlib
import gc
import importlib
import os
import pkgutil

from antcore.server.kernels import PAGE_SETTINGS

os.environ.update(PAGE_SETTINGS)
gc.disable()

_LIBRARIES = (
    "ipykernel.kernelapp ipykernel.debugger IPython.core.completerlib IPython.extensions.storemagic "
    "scipy.optimize scipy.interpolate scipy.integrate scipy.fft contourpy finufft pint "
    "IPython.core.debugger IPython.core.oinspect tornado.platform.asyncio antcore.server.page_kernel"
)


def _load(name: str) -> None:
    with contextlib.suppress(Exception):  # the page that needs a broken module reports it
        module = importlib.import_module(name)
        if name.startswith("antcore"):
            for inner in pkgutil.iter_modules(getattr(module, "__path__", [])):
                if inner.name not in ("server", "commands", "__main__"):
                    _load(f"{name}.{inner.name}")


for _name in ("antcore", *_LIBRARIES.split()):
    _load(_name)
importlib.import_module("antcore.markup").render("$x$")

gc.freeze()  # a collection would write to every object, and so copy the pages that hold them
gc.enable()
