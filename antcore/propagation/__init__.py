"""Radio-wave propagation, lectures 25–27. Time factor e^{+jωt}; angles are elevations above the ground.

Numbers in brackets are equations of Erokhin, Chernyshev, Kozyrev and Kocherzhevsky, *Antenna-feeder
devices and radio wave propagation* (2004). Each submodule is loaded when it is first named.
"""

from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType


def __dir__() -> list[str]:
    return [module.name for module in iter_modules(__path__) if not module.ispkg]


def __getattr__(name: str) -> ModuleType:
    if name not in __dir__():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")
