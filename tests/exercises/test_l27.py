"""Second derivations for lecture 27: whole budgets, distributions and flux."""

import numpy as np
from scipy.stats import expon

from antcore.propagation import fading, plasma
from antcore.propagation.budget import Equipment, assemble
from tests.exercises.support import derives


@derives("l27.sensitivity")
def test_sensitivity(antenna, receiver, loss, bandwidth, required):
    ends = Equipment(
        power=1, bandwidth=1e6 * bandwidth, feeders_db=(0, loss), receiver=receiver, required_db=required
    )
    budget = assemble(ends, {}, antenna=antenna, fades=None)
    return budget.temperature, -budget.margin_db


@derives("l27.second_antenna", students=50)
def test_second_antenna(seconds, power):
    one, two = expon.ppf([seconds / 3600, np.sqrt(seconds / 3600)])
    return 10 * np.log10(expon.median() / one), 1e3 * power * one / two


@derives("l27.outage_in_code", students=25)
def test_outage_in_code():
    return lambda margin, branches, sigma: fading.outage(margin, branches=branches, sigma_db=sigma)


@derives("l27.dish_for_rain")
def test_dish_for_rain(radiated, distance, clear, rain):
    """By flux and area, in which the frequency never appears."""
    passed = 10 ** (-rain / 10)
    wet = clear + 275 - 275 * passed
    flux = passed * 10 ** (radiated / 10) / (4 * np.pi * (1e3 * distance) ** 2)
    area = 10**0.7 * 1.380649e-23 * wet * 30e6 / flux / 0.65
    return wet, 200 * np.sqrt(area / np.pi)


@derives("l27.two_frequencies")
def test_two_frequencies(lag):
    """Scale a slab of plasma until it gives the lag."""
    first, second = 1 / plasma.medium([1575.42e6, 1227.60e6], 1e12).group_speed
    return 1e-9 * lag / (second - first) * (299_792_458 * first - 1)
