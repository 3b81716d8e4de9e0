"""Radio-wave propagation. Time factor e^{+jωt}."""

from antcore.lazy import on_demand

__getattr__ = on_demand(__name__)
