"""Whole links: each function puts the losses, the noise and the fading of one kind of path in a `Budget`.

Frequencies are in Hz, lengths in metres, humidity in g/m³ and rain in mm/h. `climate_rate` is the rain that
the site exceeds for 0.01 % of the year. Antennas are taken to point at each other.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from antcore.antennas.noise import COSMIC, ROOM
from antcore.checks import require_between, require_non_negative
from antcore.propagation import (
    attenuation,
    diffraction,
    fading,
    freespace,
    ionosphere,
    plasma,
    rainfall,
    sky,
    troposcatter,
    tworay,
    urban,
)
from antcore.propagation.budget import Budget, Equipment, Fades, assemble
from antcore.propagation.earth import EFFECTIVE_RADIUS, slant_range
from antcore.propagation.ground import Ground
from antcore.propagation.satellite import GEOSTATIONARY_HEIGHT, rotation_loss_db, worst_faraday_rotation
from antcore.units import NEPER, field_db, from_db, power_db, wavelength
from antcore.validity import Estimate, Limit


def _free_space(equipment: Equipment, distance: float, frequency: float) -> tuple[float, Limit]:
    lam, gain = wavelength(frequency), float(from_db(max(equipment.gains_db)))
    return float(freespace.basic_loss_db(distance, lam)), freespace.far_field_limit(distance, lam, gain)


def _many_rays(branches: int, sigma_db: float) -> Fades:
    fading.outage(0, branches=branches, sigma_db=sigma_db)  # refuses bad arguments now, not on first use
    return lambda margin: Estimate(fading.outage(margin, branches=branches, sigma_db=sigma_db))


def _level_beam(frequency: float) -> float:
    """Temperature of an antenna that looks along the ground; half of its beam sees the Galaxy."""
    return ROOM + float(sky.galactic(frequency)) / 2


def line_of_sight(
    equipment: Equipment,
    frequency: float,
    distance: float,
    *,
    heights: tuple[float, float],
    ground: Ground | str | None = None,
    obstacle: tuple[float, float] | None = None,
    polarisation: str = "horizontal",
    radius: float = EFFECTIVE_RADIUS,
    humidity: float = 7.5,
    climate_rate: float = 30.0,
    climate: float = 1.0,
) -> Budget:
    """A terrestrial path. Its outage is that by multipath plus that by rain.

    With no `ground` the land is too rough to reflect, though its bulge still shades. `obstacle` is the
    (position, height) of a knife edge; it screens any reflection, and the worse of edge and bulge counts.
    """
    lam, (spreading, far) = wavelength(frequency), _free_space(equipment, distance, frequency)
    rough = ground is None or obstacle is not None
    earth = tworay.smooth_earth(
        distance, *heights, lam, ground=ground, polarisation=polarisation, radius=radius, rough=rough
    )
    air = attenuation.gases(frequency, humidity=humidity)
    name, loss, limits = "Ground", -float(earth.factor_db), [far, *earth.limits]
    limits.append(Limit("loss", loss, "So deep in the shadow, troposcatter takes over.", high=70))
    if obstacle is not None:
        edge = diffraction.edge_path(
            distance, *heights, lam, position=obstacle[0], height=obstacle[1], radius=radius
        )
        if loss == 0 or edge.loss_db > loss:
            name, loss = "Obstacle", edge.loss_db
            limits += edge.limits
    rain = rainfall.terrestrial(frequency, distance, climate_rate, polarisation=polarisation)

    def fades(margin: ArrayLike) -> Estimate:
        layers, wet = (
            fading.multipath_outage(margin, distance, frequency, climate=climate),
            rain.outage(margin),
        )
        share = layers.value + wet.value
        # A cause that gives under a tenth of the outage cannot spoil the sum, even outside its range.
        doubts = tuple(
            Limit("trusted", limit.met | (cause.value < share / 10), limit.reason, low=1)
            for cause in (layers, wet)
            for limit in cause.limits
        )
        return Estimate(np.minimum(share, 1), limits=doubts)

    losses = {"Free space": spreading, name: loss, "Gases": float(air.value) * distance / 1e3}
    return assemble(equipment, losses, antenna=_level_beam(frequency), fades=fades, limits=limits)


def town(
    equipment: Equipment,
    frequency: float,
    distance: float,
    *,
    heights: tuple[float, float],
    area: str = "town",
    indoors_db: float = 0.0,
    branches: int = 1,
    sigma_db: float = 6.0,
) -> Budget:
    """A mobile path by Hata's fit, never less than free space; the outage is a share of places."""
    require_non_negative(indoors_db=indoors_db)
    spreading, far = _free_space(equipment, distance, frequency)
    median = urban.hata_loss_db(distance, frequency, *heights, area=area)
    losses = {
        "Free space": spreading,
        "Buildings": max(float(median.value) - spreading, 0),
        "Walls": indoors_db,
    }
    fades, limits = _many_rays(branches, sigma_db), (far, *median.limits)
    return assemble(equipment, losses, antenna=_level_beam(frequency), fades=fades, limits=limits)


def scatter(
    equipment: Equipment,
    frequency: float,
    distance: float,
    *,
    scatter_db: float,
    degradation_db: float = 0.0,
    branches: int = 1,
    sigma_db: float = 6.0,
) -> Budget:
    """A troposcatter path (20.7). The median scatter loss, 70–100 dB, and the loss of gain are inputs."""
    require_non_negative(scatter_db=scatter_db, degradation_db=degradation_db)
    spreading, far = _free_space(equipment, distance, frequency)
    band = Limit("frequency", frequency, "Troposcatter serves frequencies of 0.1–4 GHz.", 0.1e9, 4e9)
    limits = far, band, *troposcatter.common_volume(distance).limits
    losses = {"Free space": spreading, "Scatter": scatter_db, "Gain degradation": degradation_db}
    fades = _many_rays(branches, sigma_db)
    return assemble(equipment, losses, antenna=_level_beam(frequency), fades=fades, limits=limits)


def sky_wave(
    equipment: Equipment,
    frequency: float,
    distance: float,
    *,
    height: float,
    critical_frequency: float,
    absorption: float,
    site: str = "rural",
    reflection: float = 0.8,
    branches: int = 1,
    sigma_db: float = 6.0,
) -> Budget:
    """An HF path by Kazantsev's formula (22.5), in the fewest hops that leave at 3° or more.

    `absorption` is Γ in nepers for the whole path. The outage holds while the layer stays as given.
    """
    require_non_negative(absorption=absorption)
    hops = ionosphere.fewest_hops(distance, height=height, elevation=ionosphere.LOWEST_ELEVATION)
    length = hops * float(ionosphere.hop(distance / hops, height=height).length)
    muf = float(ionosphere.muf(distance / hops, height=height, critical_frequency=critical_frequency))
    spreading, far = _free_space(equipment, length, frequency)
    turned, bounced = -field_db(ionosphere.hop_factors(hops, reflection))
    losses = {
        "Free space": spreading,
        "Absorption": NEPER * absorption,
        "Polarisation": turned,
        "Ground": bounced,
    }
    local = sky.man_made(frequency, site)
    antenna = float(local.value + sky.galactic(frequency) * (frequency > critical_frequency))
    reason = (
        f"The frequency is above the MUF, {muf / 1e6:.3g} MHz: the ray escapes."
        if frequency > muf
        else f"The frequency is within 10 % of the MUF, {muf / 1e6:.3g} MHz, which changes from day to day."
    )
    limits = far, Limit("frequency", frequency, reason, high=0.9 * muf), plasma.unmagnetised(frequency)
    fades, reaches = _many_rays(branches, sigma_db), frequency <= muf
    return assemble(
        equipment, losses, antenna=antenna, fades=fades, limits=limits + local.limits, reaches=reaches
    )


def satellite(
    equipment: Equipment,
    frequency: float,
    elevation: float,
    *,
    height: float = GEOSTATIONARY_HEIGHT,
    polarisation: str = "circular",
    humidity: float = 7.5,
    rain_rate: float = 0.0,
    climate_rate: float = 30.0,
    rain_height: float = 3e3,
    latitude: float = np.pi / 4,
    spillover: float = 20.0,
    uplink: bool = False,
) -> Budget:
    """A path between the ground and a satellite `height` metres up (21.19–21.24), while `rain_rate` falls.

    On the way down, gases and rain also add noise, and side lobes take in `spillover` kelvins from the
    ground; on an `uplink` the antenna sees the warm Earth. The outage is that by rain over a year, its noise
    included. Linear polarisation suffers the worst Faraday loss up to the design angle (21.2), 30 dB at most.
    """
    require_between(0, np.pi / 2, elevation=elevation)
    require_non_negative(spillover=spillover)
    spreading, far = _free_space(equipment, float(slant_range(height, elevation)), frequency)
    air = attenuation.slant_gases(frequency, elevation, humidity=humidity)
    now, year = (
        rainfall.slant(
            frequency, elevation, rate, rain_height=rain_height, latitude=latitude, polarisation=polarisation
        )
        for rate in (rain_rate, climate_rate)
    )
    losses = {"Free space": spreading, "Gases": float(air.value), "Rain": now.loss_db}
    turn = worst_faraday_rotation(frequency, elevation)
    if polarisation != "circular":
        losses["Faraday rotation"] = min(float(rotation_loss_db(min(float(turn.value), np.pi / 2))), 30)

    def antenna(rain_db: float) -> float:
        beyond = COSMIC + sky.galactic(frequency)
        seen = spillover + sky.through_absorber(air.value + rain_db, behind=beyond)
        return ROOM if uplink else float(seen)

    def cost_db(rain_db: float) -> float:
        """What this much rain takes from the clear sky's C/N."""
        return rain_db + float(power_db(equipment.temperature(antenna(rain_db)) / clear))

    clear, opaque = (equipment.temperature(antenna(loss)) for loss in (0, 300))
    passed = from_db(-year.depths_db)  # the temperature is linear in the rain's transmission
    costs = year.depths_db + power_db((opaque + (clear - opaque) * passed) / clear)
    statistics, spent = replace(year, depths_db=costs), cost_db(now.loss_db)
    limits = (far, *air.limits[1:], *turn.limits, *(now.limits if rain_rate else ()))
    return assemble(
        equipment,
        losses,
        antenna=antenna(now.loss_db),
        fades=lambda margin: statistics.outage(np.add(margin, spent)),
        limits=limits,
    )
