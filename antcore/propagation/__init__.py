"""Radio-wave propagation. Time factor e^{+jωt}."""
