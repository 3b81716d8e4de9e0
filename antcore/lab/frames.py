"""Frames: panels as JSON with one binary buffer, the form in which they reach the browser."""

import base64
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from antcore.lab.marks import Mark
from antcore.lab.panels import Panel

_SHORT = 256  # arrays up to this length keep double precision; longer ones travel as float32


def pack(panels: Iterable[Panel]) -> tuple[list[Any], bytes]:
    """Replace each array by `{"$": [offset, length, bytes per value]}`, which points into the buffer."""
    buffer = bytearray()

    def encode(item: Any) -> Any:
        if item is None or type(item) in (str, float, int, bool):
            return item
        if isinstance(item, np.ndarray):
            array = item.astype("<f8") if item.size <= _SHORT else np.clip(item, -1e38, 1e38).astype("<f4")
            pointer = {"$": [len(buffer), array.size, array.itemsize]}
            buffer.extend(array.tobytes() + bytes(-array.nbytes % 8))
            return pointer
        if isinstance(item, Mark):
            return encode(vars(item))
        if isinstance(item, Mapping):
            return {key: encode(value) for key, value in item.items()}
        if isinstance(item, list | tuple):
            return [encode(value) for value in item]
        return item.item() if isinstance(item, np.generic) else item

    packed = [{"kind": panel.kind, **encode(panel.content)} for panel in panels]
    return packed, bytes(buffer)


def pack_as_text(panels: Iterable[Panel]) -> dict[str, Any]:
    """The same with the buffer in base 64, to be written into a page."""
    packed, buffer = pack(panels)
    return {"panels": packed, "base64": base64.b64encode(buffer).decode()}
