"""HF rays through an ionospheric layer of real thickness: ray fans, skip, ionograms and the MUF.

The layer is quasi-parabolic (Croft and Hoogasian, Radio Science, 1968): within a per cent or two of a
parabola, and exactly one on a flat Earth. With ρ = 1 + h/a, Snell's law (18.7) gives
(dh/dτ)² = ρ²n² − cos²ψ, dx/dτ = cos ψ/ρ and a group path of ρ dτ. The first is quadratic in h, so h(τ)
is a sum of two exponentials, with nothing singular at the turning point.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from antcore.checks import require_between, require_non_negative, require_positive
from antcore.propagation import ionosphere, plasma
from antcore.propagation.earth import EARTH_RADIUS, slant_range
from antcore.units import SPEED_OF_LIGHT, Real
from antcore.validity import Checked, Limit, Mask, floats

_STEPS = np.linspace(0, 1, 65)


@dataclass(frozen=True)
class Layer:
    """A layer from `base` (m), whose plasma frequency peaks `half_thickness` higher; `flat` ignores a."""

    critical_frequency: float
    base: float
    half_thickness: float
    flat: bool = False

    def __post_init__(self) -> None:
        require_positive(
            critical_frequency=self.critical_frequency, base=self.base, half_thickness=self.half_thickness
        )
        require_between(0, 2000e3, base=self.base, half_thickness=self.half_thickness)

    @property
    def radius(self) -> float:
        """The Earth's radius in metres; for a flat Earth, one too large to matter."""
        return 1e20 if self.flat else EARTH_RADIUS

    @property
    def top(self) -> float:
        """Height in metres at which the layer ends."""
        return self.base + 2 * self.half_thickness / (1 - self.half_thickness / (self.radius + self.base))

    def plasma_frequency(self, height: ArrayLike) -> Real:
        """The profile in Hz: f_c√(1 − u²), where u = ((h − h₀ − y)/y)·(a+h₀)/(a+h)."""
        require_non_negative(height=height)
        h = np.asarray(height, dtype=float)
        u = ((h - self.base) / self.half_thickness - 1) * (self.radius + self.base) / (self.radius + h)
        return self.critical_frequency * np.sqrt(np.maximum(1 - u**2, 0))


def parabolic_virtual_height(layer: Layer, frequency: ArrayLike, *, incidence: ArrayLike = 0.0) -> Real:
    """h′ = h₀ + y·u·artanh u with u = (f/f_c)cos φ₀, for a flat layer; NaN if the ray passes through.

    The ray lands 2h′ tan φ₀ away.
    """
    require_non_negative(frequency=frequency)
    require_between(0, np.pi / 2, incidence=incidence)
    u = np.divide(frequency, layer.critical_frequency) * np.cos(incidence)
    return layer.base + layer.half_thickness * u * np.arctanh(np.where(u < 1, u, np.nan))


def _straight(layer: Layer, elevation: Real, length: Real) -> tuple[Real, Real]:
    """Ground distance and height reached by a straight ray from the ground."""
    along, up = length * np.cos(elevation) / layer.radius, length * np.sin(elevation) / layer.radius
    height = layer.radius * (along**2 + up * (2 + up)) / (np.hypot(along, 1 + up) + 1)
    return layer.radius * np.arctan2(along, 1 + up), height


def _inside(layer: Layer, frequency: ArrayLike, elevation: ArrayLike) -> tuple[Real, Real, Real, Mask]:
    """Distance and height along each ray within the layer, its group path there, and whether it returns."""
    f, psi = (value[..., None] for value in np.broadcast_arrays(*floats(frequency, elevation)))
    a, y, ratio = layer.radius, layer.half_thickness, (layer.critical_frequency / f) ** 2
    rho = 1 + layer.base / a
    rate = np.sqrt((1 - ratio) / a**2 + ratio * (rho / y) ** 2)
    centre = (ratio * rho**2 / y - rho * (1 - ratio) / a) / rate**2

    def climb(height: float) -> Real:
        return np.sqrt(np.sin(psi) ** 2 + height / a * (2 + height / a)) / rate

    growing, dying = climb(layer.base) - centre, -climb(layer.base) - centre
    growing = np.where(growing == 0, 1e-12, growing)  # this ray would run along the peak for ever
    returns = growing < 0
    leaving = np.where(returns, dying, layer.top - layer.base - centre + climb(layer.top))
    span = np.log(leaving / growing)
    swell = np.exp(span * _STEPS)
    height = layer.base + centre + (growing * swell + dying / swell) / 2
    tau = span / rate
    rise = tau * centre + ((growing * swell + dying)[..., -1:] - (growing + dying / swell)[..., -1:]) / (
        2 * rate
    )
    speed = np.cos(psi) / (1 + height / a)
    strides = (speed[..., 1:] + speed[..., :-1]) / 2 * tau * _STEPS[1]
    distance = np.concatenate([np.zeros_like(tau), np.cumsum(strides, axis=-1)], axis=-1)
    return distance, height, (rho * tau + rise / a)[..., 0], returns[..., 0]


def _require_launch(layer: Layer, frequency: ArrayLike, elevation: ArrayLike) -> None:
    require_positive(frequency=frequency)
    require_between(1e-6 if layer.flat else 0, np.pi / 2, elevation=elevation)


def ground_range(layer: Layer, frequency: ArrayLike, elevation: ArrayLike) -> Real:
    """Where a ray launched at `elevation` lands, in metres; NaN if it passes through the layer."""
    _require_launch(layer, frequency, elevation)
    psi = np.asarray(elevation, dtype=float)
    distance, _, _, returns = _inside(layer, frequency, psi)
    below, _ = _straight(layer, psi, slant_range(layer.base, psi, radius=layer.radius))
    return np.where(returns, 2 * below + distance[..., -1], np.nan)[()]


def ionogram(layer: Layer, frequency: ArrayLike) -> Real:
    """Virtual height in metres, c/2 times the delay of a vertical echo; NaN from f_c up."""
    require_positive(frequency=frequency)
    _, _, group, _ = _inside(layer, frequency, np.pi / 2)
    return np.where(np.less(frequency, layer.critical_frequency), layer.base + group / 2, np.nan)[()]


def steepest_elevation(layer: Layer, frequency: float) -> float | None:
    """Rays launched below this elevation return: π/2 up to f_c, None if even a level ray escapes."""
    require_positive(frequency=frequency)
    if frequency <= layer.critical_frequency:
        return np.pi / 2
    a, y, ratio = layer.radius, layer.half_thickness, (layer.critical_frequency / frequency) ** 2
    rho = 1 + layer.base / a
    slope = ratio * rho**2 / y - rho * (1 - ratio) / a
    square = slope**2 / ((1 - ratio) / a**2 + ratio * (rho / y) ** 2) - layer.base / a * (1 + rho)
    return float(np.arcsin(np.sqrt(min(square, 1)))) if slope > 0 and square > 1e-10 else None


@dataclass(frozen=True)
class Skip:
    """The nearest landing of any ray, and the elevation of the ray that makes it."""

    distance: float
    elevation: float


def skip(layer: Layer, frequency: float) -> Skip | None:
    """The edge of the skip zone: at zero distance up to f_c, None if no ray returns."""
    steepest = steepest_elevation(layer, frequency)
    if steepest is None:
        return None
    if frequency <= layer.critical_frequency:
        return Skip(0.0, np.pi / 2)
    low, high = 1e-6, steepest * (1 - 1e-12)
    for _ in range(5):  # the range has one minimum; each pass narrows its bracket sixteen times
        angles = np.linspace(low, high, 33)
        ranges = ground_range(layer, frequency, angles)
        best = int(np.nanargmin(ranges))
        low, high = angles[max(best - 1, 0)], angles[min(best + 1, 32)]
    return Skip(float(ranges[best]), float(angles[best]))


def elevations_to(layer: Layer, frequency: float, distance: float) -> tuple[float | None, float | None]:
    """Elevations of the low and the high ray that land at `distance`; None for one that does not exist."""
    from scipy.optimize import brentq

    require_positive(distance=distance)
    edge, steepest = skip(layer, frequency), steepest_elevation(layer, frequency)
    if edge is None or steepest is None or distance < edge.distance:
        return None, None

    def miss(elevation: float) -> float:
        return float(ground_range(layer, frequency, elevation)) - distance

    turn, last = min(edge.elevation, np.pi / 2 - 1e-7), steepest * (1 - 1e-12)
    low = brentq(miss, 1e-6, turn) if miss(1e-6) >= 0 >= miss(turn) else None
    high = brentq(miss, turn, last) if frequency > layer.critical_frequency and miss(last) >= 0 else None
    return low, high


def muf(layer: Layer, distance: float) -> float | None:
    """MUF in Hz as the largest f_v sec φ₀ along the ionogram (22.1); None if one hop cannot reach.

    The secant law treats the layer as flat, so on long hops this is a few per cent below the
    frequency whose `skip` is `distance`.
    """
    require_non_negative(distance=distance)
    low, high = 1e-3, 1 - 1e-9
    for _ in range(4):
        shares = np.linspace(low, high, 33)
        heights = ionogram(layer, shares * layer.critical_frequency)
        if layer.flat:
            usable = shares * np.hypot(1, distance / (2 * heights))
        else:
            path = ionosphere.hop(distance, height=heights)
            usable = np.where(path.valid, shares * path.muf_factor, 0)
        best = int(usable.argmax())
        low, high = shares[max(best - 1, 0)], shares[min(best + 1, 32)]
        if usable[best] == 0:
            return None
    return float(usable[best] * layer.critical_frequency)


@dataclass(frozen=True)
class Rays(Checked):
    """A fan of rays, one row each, in metres. `ground_range` and `delay` are NaN for those that escape."""

    distance: Real  # along the ground
    height: Real
    returns: Mask
    ground_range: Real
    delay: Real  # s


def rays(layer: Layer, frequency: float, elevations: ArrayLike, *, ceiling: float = 600e3) -> Rays:
    """One hop of each ray; one that escapes is followed up to `ceiling`, or to the layer's top if higher."""
    _require_launch(layer, frequency, elevations)
    require_positive(ceiling=ceiling)
    psi = np.asarray(elevations, dtype=float).reshape(-1, 1)
    base, top, end = (
        slant_range(h, psi, radius=layer.radius) for h in (layer.base, layer.top, max(ceiling, layer.top))
    )
    x_up, h_up = _straight(layer, psi, base * _STEPS[::4])
    x_in, h_in, group, returns = _inside(layer, frequency, psi[:, 0])
    x_out, h_out = _straight(layer, psi, top + (end - top) * _STEPS[::4])
    entry, back = x_up[:, -1:], returns[:, None]
    x_last = entry + x_in[:, -1:] + np.where(back, entry - x_up[:, ::-1], x_out - x_out[:, :1])
    limits = (
        plasma.unmagnetised(frequency),
        Limit(
            "frequency", frequency, "Ray optics fails for wavelengths over 1 km.", low=SPEED_OF_LIGHT / 1e3
        ),
    )
    return Rays(
        np.hstack([x_up, entry + x_in, x_last]),
        np.hstack([h_up, h_in, np.where(back, h_up[:, ::-1], h_out)]),
        returns,
        np.where(returns, x_last[:, -1], np.nan),
        np.where(returns, (2 * base[:, 0] + group) / SPEED_OF_LIGHT, np.nan),
        limits=limits,
    )
