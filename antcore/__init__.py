"""Antenna theory in numpy and scipy: arrays in, arrays out, in SI units and radians.

Every module is reached from a bare `import antcore`, and is loaded when first named.
"""

from typing import TYPE_CHECKING

from antcore.lazy import on_demand

if TYPE_CHECKING:
    from antcore.apertures import Circle, LineSource, Rectangle

__all__ = ["Circle", "LineSource", "Rectangle"]
__getattr__ = on_demand(__name__, **dict.fromkeys(__all__, "apertures"))
