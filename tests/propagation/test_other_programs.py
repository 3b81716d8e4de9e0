"""Agreement with itur (the ITU-R recommendations) and with NTIA's LF/MF ground-wave model."""

import warnings
from importlib import import_module

import numpy as np
import pytest

from antcore.propagation import attenuation, earth, freespace, groundwave, rainfall, tworay
from antcore.propagation.ground import Ground
from antcore.units import field_db, wavelength
from tests.support import printed

pytestmark = pytest.mark.slow

LINES = [22.235, 57, 60, 63, 118.75, 183.31, 325.15]
GHZ = np.r_[
    LINES, 350 ** np.random.default_rng(0).uniform(0, 1, 150), np.random.default_rng(1).uniform(50, 70, 40)
]


def itu(number):
    with warnings.catch_warnings(), np.errstate():  # itur changes both as it loads
        warnings.simplefilter("ignore")
        return import_module(f"itur.models.itu{number}")


@pytest.mark.parametrize("humidity", [0.5, 7.5, 24])
def test_gases(humidity):
    ours, air = attenuation.gases(1e9 * GHZ, humidity=humidity), (GHZ, 1013.25, humidity, 288.15)
    assert ours.oxygen == pytest.approx(itu(676).gamma0_exact(*air).value, rel=2e-3)
    assert ours.vapour == pytest.approx(itu(676).gammaw_exact(*air).value, rel=2e-3)


def test_gases_on_a_slant_path():
    ghz = np.array([1.5, 4, 12, 20, 22.235, 30, 45, 90])
    theirs = itu(676).gaseous_attenuation_slant_path(ghz, 30, 7.5, 1013.25, 288.15).value
    assert attenuation.slant_gases(1e9 * ghz, np.pi / 6).value == pytest.approx(theirs, rel=2e-3)


@pytest.mark.parametrize("polarisation, tilt", [("horizontal", 0), ("vertical", 90), ("circular", 45)])
def test_rain(polarisation, tilt):
    ours = attenuation.rain(1e9 * GHZ, 60, polarisation=polarisation, elevation=np.radians(25)).value
    theirs = [itu(838).rain_specific_attenuation(60, ghz, 25, tilt).value for ghz in GHZ]
    assert ours == pytest.approx(theirs, rel=2e-4)


@pytest.mark.parametrize("celsius", [-6, 0, 17])
def test_fog(celsius):
    ours = attenuation.fog(1e9 * GHZ, temperature=273.15 + celsius).value
    assert ours == pytest.approx(itu(840).specific_attenuation_coefficients(GHZ, celsius), rel=3e-3)


@pytest.mark.parametrize("ghz, km, rate", [(8, 40, 30), (18, 12, 42), (38, 3, 95)])
def test_rain_on_a_level_path(ghz, km, rate):
    fade = rainfall.terrestrial(1e9 * ghz, 1e3 * km, rate)
    for percent in (0.001, 0.03, 1):
        with np.errstate(invalid="ignore"):  # below 10 GHz itur also evaluates the branch that it discards
            theirs = itu(530).rain_attenuation(50, 10, km, ghz, 0, percent, tau=0, R001=rate).value
        assert fade.depth_db(percent / 100).value == pytest.approx(theirs, rel=1e-3)


@pytest.mark.parametrize(
    "ghz, degrees, rate, latitude", [(12, 30, 30, 50), (20, 15, 90, 10), (30, 60, 60, -25)]
)
def test_rain_on_a_slant_path(ghz, degrees, rate, latitude):
    height = 1e3 * float(itu(839).rain_height(latitude, 10).value)
    fade = rainfall.slant(
        1e9 * ghz, np.radians(degrees), rate, rain_height=height, latitude=np.radians(latitude)
    )
    for percent in (0.01, 0.3, 3):
        theirs = (
            itu(618).rain_attenuation(latitude, 10, ghz, degrees, hs=0, p=percent, R001=rate, tau=45).value
        )
        assert fade.depth_db(percent / 100).value == pytest.approx(theirs, rel=1e-3)


def ntia(km, mhz, soil, heights=(0, 0), polarisation="Vertical"):
    model = pytest.importorskip("ITS.Propagation.LFMF", reason="proplib-lfmf has no build for this machine")
    constants = soil.relative_permittivity, soil.conductivity
    return model.LFMF(*heights, mhz, 1e3, 301, km, *constants, model.Polarization[polarisation])


def test_the_round_earth_weakens_a_distant_ground_wave():
    fields = [ntia(km, 1, Ground(15, 0.01)).E__dBuVm for km in (30, 300)]
    assert fields == [printed("72.97"), printed("23.23")]


SOILS = [Ground(80, 4), Ground(15, 0.01), Ground(4, 0.001), Ground(80, 0.003)]


@pytest.mark.parametrize("soil", SOILS)
@pytest.mark.parametrize("mhz", [0.03, 0.1, 1, 10, 30])
def test_ground_wave(soil, mhz):
    lam = wavelength(1e6 * mhz)
    flat, beyond = 7e3 * np.cbrt(lam) * np.array([np.linspace(0.1, 1, 6), np.geomspace(1.3, 12, 6)])
    near, far = ([ntia(r / 1e3, mhz, soil).E__dBuVm for r in span] for span in (flat, beyond))
    ten_percent = field_db(1.1)  # what the flat Earth's limit of 7∛λ km stands for
    assert groundwave.field(flat, lam, soil).field_dbuv == pytest.approx(near, abs=ten_percent)
    assert freespace.dbuv(groundwave.round_earth_field(beyond, lam, soil).value) == pytest.approx(
        far, abs=0.1
    )


@pytest.mark.parametrize("polarisation", ["horizontal", "vertical"])
@pytest.mark.parametrize("soil", SOILS[:2])
@pytest.mark.parametrize("heights", [(50, 50), (50, 30), (30, 10), (10, 10)])
@pytest.mark.parametrize("mhz", [10, 30])
def test_smooth_earth_across_the_horizon(mhz, heights, soil, polarisation):
    # Short of 80/∛f km (f in MHz) NTIA has only the first term of each height gain, and is itself rough.
    r, lam = np.geomspace(10e3, 200e3, 25), wavelength(1e6 * mhz)
    losses = [ntia(km, mhz, soil, heights, polarisation.title()).A_btl__db for km in r / 1e3]
    theirs = field_db(2) + freespace.basic_loss_db(r, lam) - losses  # its loss is zero where V = 2
    error = tworay.smooth_earth(r, *heights, lam, ground=soil, polarisation=polarisation).factor_db - theirs
    assert np.abs(error).max() < 2
    assert np.abs(error[r > earth.horizon(*heights)]).max() < 0.1
