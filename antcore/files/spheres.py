"""Samples against two angles: the cuts that they hold, and the sphere if they cover it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from antcore.files.cuts import FLOOR_DB, HALF_POWER_DB, Cut, make_cut
from antcore.units import Real, from_db, power_db

_FEW = 8  # up to this many cuts are all shown; a cut through a grid needs this many samples


@dataclass(frozen=True, eq=False)
class Sphere:
    """Levels in dB on a grid of θ (rows, from the z axis) and φ (columns, 0° up to but not 360°)."""

    name: str
    theta_deg: Real
    phi_deg: Real
    level_db: Real
    over_ground: bool = False  # the grid ends at the horizon and nothing radiates below

    @cached_property
    def directivity(self) -> float:
        """4π P_max / ∮ P dΩ, as a ratio (Malekhanov, eq. 4.4)."""
        gaps = np.diff(self.phi_deg, append=self.phi_deg[0] + 360)
        power = from_db(self.level_db - self.level_db.max()) @ (gaps + np.roll(gaps, 1)) / 720
        theta = self.theta_deg
        if self.over_ground:
            theta, power = np.r_[theta, 180 - theta[-2::-1]], np.r_[power, power[-2::-1]]
        edges = np.radians(np.r_[0, (theta[1:] + theta[:-1]) / 2, 180])
        integral = -np.diff(np.cos(edges)) @ power
        if np.allclose(theta, np.linspace(0, 180, theta.size), atol=0.01):
            # Clenshaw–Curtis: a cosine series in θ stays accurate for a narrow beam at the pole.
            series = np.fft.rfft(np.r_[power, power[-2:0:-1]]).real / (theta.size - 1)
            series[[0, -1]] /= 2
            integral = series[::2] @ (2 / (1 - np.arange(0, theta.size, 2) ** 2))
        return float((4 if self.over_ground else 2) / integral)

    @property
    def directivity_dbi(self) -> float:
        """The directivity in dB above an isotropic radiator."""
        return float(power_db(self.directivity))

    @property
    def coarse(self) -> bool:
        """Whether the beam is so narrow for the grid that the directivity is rough."""
        row, column = np.unravel_index(np.argmax(self.level_db), self.level_db.shape)
        level = self.level_db - self.level_db.max()
        down = level[max(int(row) - 1, 0) : row + 2, column]
        across = level[row].take([column - 1, column + 1], mode="wrap")
        return bool(max(np.sort(down)[-2], -99) < -HALF_POWER_DB or across.max() < -HALF_POWER_DB)


@dataclass(frozen=True, eq=False)
class Samples:
    """One quantity as a reader found it: levels against one angle, or against two."""

    name: str
    level_db: Real
    angle_deg: Real  # θ, or the elevation, if there are two angles
    phi_deg: Real | None = None
    axis: str = "angle"  # "θ" or "elevation" if there are two angles
    over_ground: bool = False
    mirror_deg: float | None = None

    def cuts(self, prefix: str = "") -> tuple[list[Cut], list[Cut]]:
        """The principal cuts, and all of them. With two angles, `prefix` begins each name."""
        if self.phi_deg is None:
            cut = make_cut(
                self.name, self.angle_deg, self.level_db, axis=self.axis, mirror_deg=self.mirror_deg
            )
            return [cut], [cut]
        theta, phi, level = np.round(self.angle_deg, 4), _turn(self.phi_deg), self.level_db
        pole, around = (90.0, "azimuth") if self.axis == "elevation" else (0.0, "φ")
        by_phi, by_theta = _groups(phi), _groups(theta)
        most = max(min(rows.size, len(others)) for groups, others in
                   ((by_phi, by_theta), (by_theta, by_phi)) for rows in groups.values())  # fmt: skip
        least = max(3, min(_FEW, most))
        top = int(np.argmax(level))
        top_theta, top_phi = float(theta[top]), float(phi[top])

        cones = {
            value: make_cut(f"{prefix}{self.axis} = {value:g}°", self.phi_deg[rows], level[rows], axis=around)
            for value, rows in by_theta.items()
            if rows.size >= least
            and np.unique(phi[rows]).size >= least
            and ((value - pole) % 180 or len(by_theta) == 1)
        }
        cone = cones.get(top_theta)
        ring = cone is not None and cone.closed and cone.relative_db.min() > -HALF_POWER_DB

        planes = {}
        one_sided = theta.min() >= -pole and theta.max() <= 180 - pole
        usable = {at: rows for at, rows in by_phi.items() if rows.size >= least}
        usable = {at: rows for at, rows in usable.items() if np.unique(theta[rows]).size >= least}
        for value, rows in usable.items():
            angle, opposite = theta[rows], round((value + 180) % 360, 4)
            if one_sided and opposite in usable and _meets_pole(angle, pole):
                if opposite < value:
                    top_phi = opposite if top_phi == value else top_phi
                    continue
                angle, rows = np.r_[angle, 2 * pole - theta[usable[opposite]]], np.r_[rows, usable[opposite]]
            label = value if value in self.phi_deg[rows] else round(float(self.phi_deg[rows[0]]), 4)
            name = f"{prefix}{around} = {label:g}°"
            planes[value] = make_cut(
                name, angle, level[rows], axis=self.axis, mirror_deg=pole if ring else None
            )
        if not planes and not cones:
            raise ValueError("The directions form no cut: at least 3 must share one of their two angles.")

        at_pole = (top_theta - pole) % 180 == 0
        through_peak = [] if at_pole else [planes.get(top_phi), cone]
        first = (
            list(planes.values()) if len(planes) <= _FEW else [*through_peak, planes.get(0), planes.get(90)]
        )
        last = list(cones.values()) if len(cones) <= _FEW and len(planes) <= _FEW else [cone]
        every = [*planes.values(), *cones.values()]
        return [cut for cut in dict.fromkeys(first + last) if cut] or every[:1], every

    def sphere(self) -> Sphere | None:
        """The samples as a grid, or None if they leave part of the sphere out."""
        if self.phi_deg is None:
            return None
        signed = 180 - (180 - (90 - self.angle_deg if self.axis == "elevation" else self.angle_deg)) % 360
        theta, row = np.unique(np.round(np.abs(signed), 3), return_inverse=True)
        phi, column = np.unique(_turn(self.phi_deg + 180 * (signed < 0), 3), return_inverse=True)
        if theta.size < 4 or phi.size < 6 or theta.size * phi.size > 2 * signed.size:
            return None
        grid = np.full((theta.size, phi.size), np.nan)
        grid[row, column] = np.maximum(self.level_db, FLOOR_DB)
        for index in np.flatnonzero(theta % 180 == 0):
            grid[index, np.isnan(grid[index])] = np.nanmax(grid[index])
        if self.over_ground:
            grid, theta = grid[theta <= 90], theta[theta <= 90]
        if theta.size < 4 or np.isnan(grid).any():
            return None
        steps = np.diff(theta)
        second, widest = np.sort(np.diff(phi, append=phi[0] + 360))[-2:]
        reaches = theta[-1] == 90 if self.over_ground else 180 - theta[-1] <= 1.01 * steps[-1]
        if not reaches or theta[0] > 1.01 * steps[0] or steps.max() > 45 or widest > min(60, 2.01 * second):
            return None
        return Sphere(self.name, np.asarray(theta, dtype=float), phi, grid, self.over_ground)


def _turn(angle_deg: Real, decimals: int = 4) -> Real:
    return np.round(np.round(angle_deg, decimals) % 360, decimals)


def _groups(values: Real) -> dict[float, np.ndarray]:
    """The rows at which each value stands, by ascending value."""
    order = np.argsort(values, kind="stable")
    distinct, starts = np.unique(values[order], return_index=True)
    return dict(zip((distinct + 0.0).tolist(), np.split(order, starts[1:]), strict=True))


def _meets_pole(angle_deg: Real, pole: float) -> bool:
    """Whether a half-plane comes within a step of either pole, so that the opposite one continues it."""
    step = np.diff(np.sort(angle_deg)).max()
    return bool(np.abs((angle_deg - pole + 90) % 180 - 90).min() <= 1.01 * step)
