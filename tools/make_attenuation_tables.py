"""Write the gas, rain and fog tables of antcore.propagation from the ITU-R recommendations.

Run `python tools/make_attenuation_tables.py` with the test extra installed: the values come from
the itur package (MIT licence). Rows are added where interpolation is worst until it is good everywhere.
"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from itur.models import itu676, itu838, itu840

from antcore.propagation import tables
from antcore.units import Real

FOLDER = Path(tables.__file__).parent / "data"
PRESSURE, TEMPERATURE = 1013.25, 288.15  # of dry air, hPa; K


def gases(ghz: Real) -> Real:
    """Oxygen and vapour, in dB/km and then in dB to the zenith, each at every humidity."""
    level, zenith = [], []
    for humidity in np.maximum(tables.HUMIDITIES, 1e-6):
        air = ghz, PRESSURE, humidity, TEMPERATURE
        both = np.array([itu676.gamma0_exact(*air).value, itu676.gammaw_exact(*air).value / humidity])
        heights = itu676.slant_inclined_path_equivalent_height(*air).value
        level.append(both)
        zenith.append(both * np.reshape(heights, (2, -1)))
    return np.concatenate([np.swapaxes(part, 0, 1).reshape(-1, ghz.size) for part in (level, zenith)]).T


def rain(ghz: Real) -> Real:
    """k and α on a level path, for horizontal and then vertical polarisation."""
    return np.hstack([itu838.rain_specific_attenuation_coefficients(ghz, 0, tilt) for tilt in (0, 90)])


def fog(ghz: Real) -> Real:
    """K at every temperature."""
    celsius = np.subtract(tables.FOG_TEMPERATURES, 273.15)
    return np.column_stack([itu840.specific_attenuation_coefficients(ghz, t) for t in celsius])


def write(name: str, model: Callable[[Real], Real], tolerance: float, header: str) -> None:
    """Tabulate `model` on as few frequencies as interpolate to the relative `tolerance`."""
    ghz = np.unique(np.geomspace(tables.LOWEST / 1e9, tables.HIGHEST / 1e9, 6000).round(4))
    x, y = np.log(ghz), np.log(model(ghz))
    kept = np.linspace(0, ghz.size - 1, 12).astype(int)
    while (error := np.abs(tables.cubic(x, x[kept], y[kept]) - y).max(axis=1)).max() > tolerance:
        gap = np.searchsorted(kept, error.argmax())
        kept = np.insert(kept, gap, (kept[gap - 1] + kept[gap]) // 2)
    header += "\nWritten by tools/make_attenuation_tables.py with itur."
    rows = np.column_stack([ghz[kept], np.exp(y[kept])])
    formats = ["%.7g"] + ["%.6g" if tolerance < 1e-4 else "%.5g"] * y.shape[1]
    np.savetxt(FOLDER / f"{name}.csv", rows, fmt=formats, delimiter=",", header=header, encoding="utf-8")
    print(f"{name}: {kept.size} rows")


if __name__ == "__main__":
    write(
        "gases",
        gases,
        1e-3,
        f"Recommendation ITU-R P.676-12, dry air at {PRESSURE} hPa and {TEMPERATURE} K.\n"
        "GHz; oxygen, dB/km; vapour, dB/km per g/m³; oxygen, dB to the zenith; vapour, the same per g/m³;\n"
        f"each at {tables.HUMIDITIES} g/m³.",
    )
    write("rain", rain, 2e-5, "Recommendation ITU-R P.838-3.\nGHz; k and α, horizontal; k and α, vertical.")
    write(
        "fog",
        fog,
        2e-5,
        f"Recommendation ITU-R P.840-7.\nGHz; K in dB/km per g/m³ at {tables.FOG_TEMPERATURES} K.",
    )
