"""Whole budgets."""

import csv
from dataclasses import replace

import numpy as np
import pytest

from antcore.files.budgets import write_budget
from antcore.propagation import diffraction, fading, ionosphere, links, rainfall, tworay, urban
from antcore.propagation.budget import Equipment, assemble
from antcore.units import wavelength
from tests.support import printed

DISHES = Equipment(
    power=100, bandwidth=30e6, gains_db=(34, 38), feeders_db=(1, 0.3), receiver=70, required_db=6
)
LAYER = {"height": 300e3, "critical_frequency": 6e6, "absorption": 1.0}


def test_noise_is_taken_at_the_receivers_input():
    equipment = Equipment(power=1, bandwidth=36e6, feeders_db=(3, -10 * np.log10(0.9)), receiver=50)
    budget = assemble(equipment, {"Path": 100}, antenna=40, fades=None)
    assert (budget.temperature, budget.noise_dbw) == (printed("115.0"), printed("-132.43"))
    assert budget.signal_dbw == pytest.approx(-103 + 10 * np.log10(0.9))


def test_troposcatter():
    equipment = Equipment(power=1e3, bandwidth=1e5, gains_db=(40, 40), feeders_db=(1, 1))
    budget = links.scatter(equipment, 1e9, 300e3, scatter_db=80, degradation_db=5, branches=4)
    assert budget.signal_dbw == printed("-118.99") and budget.valid
    assert fading.margin_db(1 - budget.availability, branches=4, sigma_db=6) == pytest.approx(
        budget.margin_db
    )
    assert not links.scatter(equipment, 1e9, 50e3, scatter_db=80).valid


def test_required_power_leaves_no_margin():
    power = links.satellite(DISHES, 12e9, 0.5).required_power
    assert links.satellite(replace(DISHES, power=power), 12e9, 0.5).margin_db == pytest.approx(0, abs=1e-9)


def test_rain_on_a_downlink_costs_signal_and_noise():
    dry, wet = (links.satellite(DISHES, 12e9, 0.5, rain_rate=rate) for rate in (0, 20))
    loss = -wet.terms["Rain"]
    passed = 10 ** ((dry.terms["Gases"] - 0.3) / 10)
    assert wet.temperature - dry.temperature == pytest.approx(
        passed * 272.275 * (1 - 10 ** (-loss / 10)), rel=1e-4
    )
    assert wet.availability == pytest.approx(dry.availability, abs=1e-12)
    dry, wet = (links.satellite(DISHES, 12e9, 0.5, rain_rate=rate, uplink=True) for rate in (0, 20))
    assert dry.cn_db - wet.cn_db == pytest.approx(loss)


def test_satellite_outage_is_the_share_of_rain_that_uses_up_the_margin():
    from scipy.optimize import brentq

    rate = brentq(lambda rate: links.satellite(DISHES, 12e9, 0.5, rain_rate=rate).margin_db, 1, 200)
    fatal = -links.satellite(DISHES, 12e9, 0.5, rain_rate=rate).terms["Rain"]
    budget = links.satellite(DISHES, 12e9, 0.5)
    assert budget.outage.valid
    assert budget.outage.value == pytest.approx(rainfall.slant(12e9, 0.5, 30).outage(fatal).value, rel=1e-3)


def test_only_linear_polarisation_suffers_from_faraday_rotation():
    assert "Faraday rotation" not in links.satellite(DISHES, 1e9, np.pi / 2).terms
    linear = links.satellite(DISHES, 1e9, np.pi / 2, polarisation="vertical")
    assert linear.terms["Faraday rotation"] == printed("-0.73")
    assert links.satellite(DISHES, 0.2e9, 1, polarisation="vertical").terms["Faraday rotation"] == -30


def test_sky_wave_carries_kazantsevs_field():
    equipment = Equipment(power=1e3, bandwidth=3e3, gains_db=(10, 3))
    budget = links.sky_wave(equipment, 14e6, 4000e3, **LAYER)
    field = ionosphere.hf_field(4000e3, 1e3, height=300e3, absorption=1, gain=10, hops=2).value
    power = field**2 / (120 * np.pi) * 10**0.3 * wavelength(14e6) ** 2 / (4 * np.pi)
    assert budget.signal_dbw == pytest.approx(10 * np.log10(power)) and budget.valid
    lost = links.sky_wave(equipment, 17e6, 4000e3, **LAYER)
    assert (lost.margin_db, lost.required_power, lost.availability) == (None, None, 0)
    assert "above the MUF, 16.9 MHz" in lost.warnings[0]


def test_line_of_sight():
    def path(distance=30e3, **options):
        return links.line_of_sight(replace(DISHES, power=0.1), 18e9, distance, heights=(100, 60), **options)

    clear, lam = path(), wavelength(18e9)
    assert clear.terms["Ground"] == 0 and path(90e3).terms["Ground"] < -40
    assert clear.valid and "troposcatter" in path(200e3).warnings[0]
    assert path(ground="sea").terms["Ground"] == pytest.approx(
        tworay.sphere(30e3, 100, 60, lam, ground="sea").factor_db
    )
    grazing = 80 - 15e3**2 / 17e6
    assert path(obstacle=(15e3, grazing)).terms["Obstacle"] == pytest.approx(
        -diffraction.knife_edge_loss_db(0)
    )
    rain = rainfall.terrestrial(18e9, 30e3, 30).outage(clear.margin_db).value
    assert clear.outage.value == pytest.approx(
        rain + fading.multipath_outage(clear.margin_db, 30e3, 18e9).value
    )


def test_rain_beyond_its_statistics_is_flagged_where_it_matters():
    rain = rainfall.terrestrial(23e9, 5e3, 30)
    deepest = rain.depths_db[0]
    outage = rain.outage([-1, 0.01, deepest, 2 * deepest])
    assert outage.value[:3] == pytest.approx([1, 0.01, 1e-5]) and 0 < outage.value[3] < 2e-6
    assert outage.valid.tolist() == [True, False, True, False]
    assert links.line_of_sight(DISHES, 6e9, 40e3, heights=(80, 80)).fades(35).valid
    assert not links.line_of_sight(DISHES, 23e9, 5e3, heights=(80, 80)).fades(1.2 * deepest).valid


def test_town():
    budget = links.town(Equipment(power=1, bandwidth=2e5), 900e6, 3e3, heights=(30, 1.5), indoors_db=20)
    assert budget.signal_dbw == pytest.approx(-20 - urban.hata_loss_db(3e3, 900e6, 30).value)


def test_spreadsheet_adds_up():
    budget = links.satellite(DISHES, 12e9, 0.05)
    text = write_budget(budget, [("=site", 12, "GHz")]).decode("utf-8-sig")
    rows = {row[0]: row[1:] for row in csv.reader(text.splitlines())}
    assert sum(float(rows[name][0]) for name in budget.terms) == pytest.approx(budget.signal_dbw, abs=0.005)
    assert float(rows["Carrier C"][0]) - float(rows["Noise N"][0]) == pytest.approx(budget.cn_db, abs=0.002)
    assert "'=site" in rows and "Warning" in rows


@pytest.mark.parametrize(
    "call",
    [
        lambda: Equipment(power=0, bandwidth=1),
        lambda: Equipment(power=1, bandwidth=1, feeders_db=(-1, 0)),
        lambda: links.satellite(DISHES, 12e9, 30),
        lambda: links.satellite(DISHES, 400e9, 1),
        lambda: links.sky_wave(DISHES, 1e7, 1e6, site="moon", **LAYER),
        lambda: links.scatter(DISHES, 1e9, 3e5, scatter_db=-80),
        lambda: links.town(DISHES, 1e9, 3e3, heights=(30, 2), branches=0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError, match="must"):
        call()
