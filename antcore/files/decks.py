"""A Yagi or a dipole as a NEC-2 input deck, which nec2c, 4nec2 and xnec2c run."""

import numpy as np

from antcore.antennas.yagi import Yagi
from antcore.checks import require_between, require_count, require_positive
from antcore.units import SPEED_OF_LIGHT


def write_deck(antenna: Yagi, low: float, high: float | None = None, *, count: int = 1) -> bytes:
    """The deck for an `antenna` in metres, at `count` frequencies from `low` to `high` hertz.

    The elements lie along y and the boom along x, in free space. Each frequency gets the pattern in
    their plane. Segments are about λ/80 long, but at least eight radii where the element allows it.

    >>> print(write_deck(Yagi([0.5], [0], 0.001, 0), 300e6).decode().splitlines()[3])
    GW 1 41 0 -0.25 0 0 0.25 0 0.001
    """
    high = low if high is None else high
    require_positive(low=low, high=high)
    require_between(low, np.inf, highest_frequency=high)
    require_count(1 if high == low else 2, count=count)
    lengths = np.asarray(antenna.lengths, dtype=float)
    radii = np.broadcast_to(antenna.radius, lengths.shape)
    step = np.maximum(SPEED_OF_LIGHT / high / 80, 8 * radii)
    segments = np.clip(2 * (lengths / step // 2).astype(int) + 1, 7, 201)  # odd, so that one is central
    cards = [f"CM Written by antcore: {lengths.size} parallel wires", "CM Metres, MHz, free space", "CE"]
    for tag, (n, x, y, a) in enumerate(zip(segments, antenna.positions, lengths / 2, radii, strict=True), 1):
        cards.append(f"GW {tag} {n} {x:.7g} {-y:.7g} 0 {x:.7g} {y:.7g} 0 {a:.5g}")
    cards += [
        "GE 0",
        "EK",
        f"EX 0 {antenna.driven + 1} {segments[antenna.driven] // 2 + 1} 0 1 0",
        f"FR 0 {int(count)} 0 0 {low / 1e6:.10g} {(high - low) / 1e6 / max(count - 1, 1):.10g}",
        "RP 0 1 361 1000 90 0 0 1",
        "EN",
    ]
    return "".join(f"{card}\n" for card in cards).encode("ascii")
