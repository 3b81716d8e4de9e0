"""Wires, feeders, horns and reflectors (lectures 21–23). Time factor e^(+jωt)."""

from antcore.lazy import on_demand

__getattr__ = on_demand(__name__)
