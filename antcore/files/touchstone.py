"""An antenna's impedance as a one-port Touchstone file (.s1p), for circuit and network-analyser software."""

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas import lines
from antcore.checks import require_positive


def write_touchstone(frequency: ArrayLike, impedance: ArrayLike, *, line: float = 50.0) -> bytes:
    """S₁₁ on a `line` of that many ohms, in rising order of `frequency` in Hz. Time factor e^{+jωt}.

    >>> write_touchstone([1e8], [150]).decode().splitlines()[1:]
    ['# Hz S RI R 50', '100000000.0 0.5 0']
    """
    hertz, ohms = np.array(frequency, dtype=float, ndmin=1), np.array(impedance, dtype=complex, ndmin=1)
    if hertz.ndim != 1 or hertz.shape != ohms.shape or not hertz.size:
        raise ValueError(f"There are {hertz.size} frequencies and {ohms.size} impedances; give one for each.")
    require_positive(frequency=hertz)
    rising, first, repeats = np.unique(hertz, return_index=True, return_counts=True)
    if repeats.max() > 1:
        raise ValueError(f"The frequency {rising[repeats.argmax()]:g} Hz is there twice; give each once.")
    reflection = lines.reflection(ohms[first], line)
    rows = [f"{f} {s.real:.12g} {s.imag:.12g}" for f, s in zip(rising.tolist(), reflection, strict=True)]
    return "\n".join(["! Written by antcore", f"# Hz S RI R {line:.12g}", *rows, ""]).encode("ascii")
