"""Example files in every format that the analyser reads, computed from closed-form models.

None is a measurement, or the output of the program whose layout it follows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from antcore.tapers import UNIFORM
from antcore.units import Real, field_db


@dataclass(frozen=True)
class Example:
    """A menu entry. `data()` gives the bytes of the file."""

    title: str
    filename: str
    data: Callable[[], bytes]


def _huygens(theta: Real) -> Real:
    """The element of an opening whose wave impedance is a little above that of free space."""
    return (1 + 0.95 * np.cos(theta)) / 1.95


def _cosine_taper(x: Real) -> Real:
    """The pattern of a half cosine, at x = (L/λ) sin θ; 1 at the peak."""
    return np.pi / 4 * (np.sinc(x - 0.5) + np.sinc(x + 0.5))


def _horn(theta: Real, phi: Real | float, width: float, height: float) -> Real:
    """An in-phase opening in wavelengths, with a cosine taper along x and none along y."""
    u, v = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi)
    return _cosine_taper(width * u) * np.sinc(height * v) * _huygens(theta)


def _dish(theta: Real, diameter: float) -> Real:
    """A uniform circular aperture."""
    return UNIFORM.disc_pattern(np.pi * diameter * np.sin(theta)) * _huygens(theta)


def _rows(template: str, *columns: np.ndarray) -> str:
    return "".join(
        template.format(*row) + "\n" for row in zip(*(c.ravel().tolist() for c in columns), strict=True)
    )


@cache
def _msi() -> bytes:
    degrees = np.arange(360.0)
    angle, tilt = np.radians(degrees), np.radians(6)
    shield = 0.95 * _huygens(angle) ** 4 + 0.05 * np.cos(angle) ** 2
    column = special.diric(2 * np.pi * 0.8 * (np.sin(angle) - np.sin(tilt)), 8)
    text = "NAME Sample sector panel\nFREQUENCY 1800\nTILT ELECTRICAL\n"
    text += "COMMENT Computed: eight elements 0.8 wavelengths apart, tilted down by 6 degrees\n"
    for name, field in (("HORIZONTAL", shield), ("VERTICAL", shield * column)):
        loss = 0.0 - field_db(field / np.abs(field).max(), floor=-50)
        text += f"{name} 360\n" + _rows("{:.0f} {:.2f}", degrees, loss)
    return text.encode()


@cache
def _nec() -> bytes:
    phi, theta = np.meshgrid(np.arange(0.0, 361, 10), np.arange(0.0, 181, 5), indexing="ij")
    sine, cosine = np.sin(np.radians(theta)), np.cos(np.radians(theta))
    text = "Computed in the layout of NEC-2: a wire 1 m long with a sinusoidal current\n"
    for megahertz in (150, 375):
        half = np.pi * megahertz / 300  # kL/2
        field = np.abs(np.cos(half * cosine) - np.cos(half)) / np.where(theta % 180, sine, np.inf)
        mean = np.trapezoid(field[0] ** 2 * sine[0], np.radians(theta[0])) / 2
        gain = field_db(field / np.sqrt(mean), floor=-999.99)
        text += (
            f"\n{'':31}--------- FREQUENCY --------\n{'':32}FREQUENCY : {megahertz:.4E} MHz\n\n"
            f"{'':29}---------- RADIATION PATTERNS -----------\n\n"
            "   THETA       PHI     VERTC    HORIZ    TOTAL       AXIAL      TILT  SENSE"
            "   MAGNITUDE     PHASE   MAGNITUDE     PHASE\n"
        )
        row = "{0:8.2f}{1:10.2f}{2:10.2f}  -999.99{2:9.2f}      0.0000      0.00 LINEAR{3:12.4E}"
        text += _rows(row + "     90.00  0.0000E+00      0.00", theta, phi, gain, field)
    return text.encode()


@cache
def _cst() -> bytes:
    phi, theta = np.meshgrid(np.arange(0.0, 360, 5), np.arange(0.0, 181, 2), indexing="ij")
    field = _horn(np.radians(theta), np.radians(phi), 4, 3)
    mean = np.trapezoid((field**2 * np.sin(np.radians(theta))).mean(axis=0), np.radians(theta[0])) / 2
    field /= np.sqrt(mean)
    parts = (
        field_db(field * share, floor=-200) for share in (1, np.sin(np.radians(phi)), np.cos(np.radians(phi)))
    )
    header = (
        "Theta [deg.]  Phi   [deg.]  Abs(Dir.)[dBi   ]   Abs(Theta)[dBi   ]  Phase(Theta)[deg.]  "
        "Abs(Phi  )[dBi   ]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]\n"
    )
    row = "{0:8.3f}{1:16.3f}{2:20.3e}{3:20.3e}{5:20.3f}{4:20.3e}{5:20.3f}           4.000e+01"
    return (header + "-" * 150 + "\n" + _rows(row, theta, phi, *parts, 180.0 * (field < 0))).encode()


@cache
def _hfss_long() -> bytes:
    gigahertz, phi, theta = np.meshgrid([8.0, 12.0], [0.0, 90.0], np.arange(-180.0, 181), indexing="ij")
    width, height = 0.4 * gigahertz, 0.3 * gigahertz  # 12 cm by 9 cm
    field = _horn(np.radians(theta), np.radians(phi), width, height) * np.sqrt(32 / np.pi * width * height)
    header = '"Freq [GHz]","Phi [deg]","Theta [deg]","dB(GainTotal) []"\n'
    return (
        header + _rows("{:g},{:g},{:g},{:.6f}", gigahertz, phi, theta, field_db(field, floor=-60))
    ).encode()


@cache
def _hfss_wide() -> bytes:
    degrees = np.arange(-180.0, 181)
    theta = np.radians(degrees)
    planes = [
        special.diric(np.pi * (np.sin(theta) - 0.5), 10) * _huygens(theta),
        special.diric(-np.pi / 2, 10) * special.diric(np.pi * np.sin(theta), 4) * _huygens(theta),
    ]
    names = (f"\"dB(GainTotal) [] - Freq='10GHz' Phi='{phi}deg'\"" for phi in (0, 90))
    levels = (field_db(field, floor=-70) + 21 for field in planes)
    return (f'"Theta [deg]",{",".join(names)}\n' + _rows("{:g},{:.6f},{:.6f}", degrees, *levels)).encode()


@cache
def _turntable() -> bytes:
    degrees = np.arange(0.0, 361, 2)
    noise = np.random.default_rng(1).normal(scale=0.003, size=(degrees.size, 2)) @ np.array([1, 1j])
    angle = np.radians(degrees)
    level = field_db(_dish(angle, 3) + 0.04 * _huygens(angle + np.pi) ** 8 + noise) - 28
    rows = _rows("{:g};{:.1f}", degrees, level).replace(".", ",")
    return f"Модель измерения: круглая апертура, D = 3 длины волны\n\nУгол, град;Уровень, дБм\n{rows}".encode(
        "cp1251"
    )


@cache
def _linear() -> bytes:
    theta = np.linspace(-np.pi / 2, np.pi / 2, 721)
    return _rows("{:.6f} {:.6f}", theta, np.abs(np.sinc(10 * np.sin(theta)))).encode()


EXAMPLES = (
    Example("Sector panel with 6° of downtilt (MSI Planet)", "sector-panel.msi", _msi),
    Example("Horn 4λ by 3λ, whole sphere (CST)", "horn.txt", _cst),
    Example("Dipole at two frequencies (NEC-2)", "dipole.out", _nec),
    Example("Horn at 8 and 12 GHz (HFSS, one row a sample)", "horn-sweep.csv", _hfss_long),
    Example("Array steered to 30° (HFSS, one column a cut)", "steered-array.csv", _hfss_wide),
    Example("Dish 3λ across, with noise (Russian spreadsheet)", "turntable.csv", _turntable),
    Example("Uniform line 10λ long (no header, radians, linear)", "line.dat", _linear),
)
