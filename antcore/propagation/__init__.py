"""Radio-wave propagation, lectures 25–27. Time factor e^{+jωt}; angles are elevations above the ground.

Numbers in brackets are equations of Erokhin, Chernyshev, Kozyrev and Kocherzhevsky, *Antenna-feeder
devices and radio wave propagation* (2004). Each submodule is loaded when it is first named.
"""

from pkgutil import iter_modules

from antcore.lazy import on_demand

__getattr__ = on_demand(__name__)


def __dir__() -> list[str]:
    return [module.name for module in iter_modules(__path__) if not module.ispkg]
