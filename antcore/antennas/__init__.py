"""Real antennas and their feeders (lectures 21–23).

Time factor e^{+jωt}, peak amplitudes, Z₀ = 120π Ω. Lengths are in wavelengths unless a function says
otherwise, and gains are ratios. Numbers in brackets are equations of Erokhin, Chernyshev, Kozyrev and
Kocherzhevsky, *Antenna-feeder devices and radio wave propagation* (2004).
"""

from antcore.antennas import (
    circular,
    corner,
    coupling,
    dipoles,
    equivalents,
    ground,
    hallen,
    horns,
    lines,
    log_periodic,
    matching,
    noise,
    polarisation,
    reception,
    reflectors,
    sidelobes,
    surface,
    travelling,
    wires,
    yagi,
)

__all__ = [
    "circular",
    "corner",
    "coupling",
    "dipoles",
    "equivalents",
    "ground",
    "hallen",
    "horns",
    "lines",
    "log_periodic",
    "matching",
    "noise",
    "polarisation",
    "reception",
    "reflectors",
    "sidelobes",
    "surface",
    "travelling",
    "wires",
    "yagi",
]
