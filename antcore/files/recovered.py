"""Plans, scans and recovered patterns as CSV."""

import numpy as np

from antcore.files.tables import write_csv
from antcore.measurement import Analysis, Plan, Scan
from antcore.units import Complex, Real, field_db

_ANGLES = ["Elevation (deg)", "Azimuth (deg)"]
_MOST_ACROSS = 401  # directions along each axis of a map


def _table(header: list[str], angles: list[Real], field: Complex, shift_db: float = 0.0) -> bytes:
    columns = [
        *np.degrees(np.broadcast_arrays(*angles)),
        field_db(field) + shift_db,
        np.angle(field, deg=True),
    ]
    rows = np.column_stack([column.ravel() for column in columns]).round(5) + 0.0
    return write_csv([[*header, "Phase (deg)"], *rows.tolist()])


def write_plan(plan: Plan) -> bytes:
    """The positioner's stops, with the cuts swept in alternate directions."""
    up, along = (np.degrees(nodes).round(5) + 0.0 for nodes in (plan.elevations, plan.azimuths))
    stops = [[el, az] for cut, el in enumerate(up.tolist()) for az in along[:: -1 if cut % 2 else 1].tolist()]
    return write_csv([_ANGLES, *stops])


def write_scan(scan: Scan) -> bytes:
    """A table that `read_measurement` reads back."""
    return _table([*_ANGLES, "Amplitude (dB)"], [scan.elevations[:, None], scan.azimuths], scan.samples)


def write_pattern(result: Analysis, what: str = "azimuth", *, gain_dbi: float | None = None) -> bytes:
    """The "azimuth" or "elevation" cut through the beam, or the "map" of both, for `read_pattern`.

    Levels are in dBi if the peak's `gain_dbi` is known, and otherwise relative to the peak.
    """
    if what not in ("azimuth", "elevation", "map"):
        raise ValueError(f'what is {what!r}; it must be "azimuth", "elevation" or "map".')
    level = "Level (dB)" if gain_dbi is None else "Gain (dBi)"
    shift = (gain_dbi or 0.0) - float(field_db(result.peak))
    section = result.azimuth if what == "azimuth" else result.elevation
    if section is None:
        raise ValueError(
            "The cuts are too few for a pattern in elevation; export the azimuth cut, or add cuts."
        )
    if what != "map":
        angles = section.angles(64)
        return _table([_ANGLES[section.axis], level], [angles], section(angles), shift)
    axes = []
    for cut, beam in zip((section, result.azimuth), result.direction, strict=True):
        step = max(cut.lobe / 16, np.ptp(cut.span) / _MOST_ACROSS)
        axes.append(
            beam + step * np.arange(int((cut.span[0] - beam) / step), int((cut.span[1] - beam) / step) + 1)
        )
    return _table([*_ANGLES, level], [axes[0][:, None], axes[1]], result.field.grid(*axes), shift)
