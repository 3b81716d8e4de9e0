"""Lecture 27: fading, noise and link budgets."""

from math import log, log10, pi, sqrt

import numpy as np

from antcore.grading import Choice, Code, Draw, Number, Task, problem
from antcore.propagation import fading, freespace, satellite
from antcore.units import BOLTZMANN, SPEED_OF_LIGHT, Real


@problem("The weakest signal")
def sensitivity(draw: Draw) -> Task:
    antenna, receiver = draw(25, 50, 5), draw(40, 90, 5)
    loss, bandwidth, required = draw(0.6, 1.4, 0.1), draw(2, 36, 2), draw(5, 12)
    passed = 10 ** (-loss / 10)
    temperature = receiver + 290 * (1 - passed) + passed * antenna
    noise = 10 * log10(BOLTZMANN * temperature * 1e6 * bandwidth)
    least = noise + required + loss
    return Task(
        r"""A dish with an antenna temperature of <<antenna>> K feeds a receiver of <<receiver>> K through a
        waveguide at 290 K that loses <<loss>> dB. The receiver needs $C/N = <<required>>$ dB in <<bandwidth>>
        MHz.""",
        parts=[
            Number(
                "What is the system temperature at the receiver's input?",
                temperature,
                "K",
                sensible=(90, 220),
                mistakes=[
                    (receiver + passed * antenna, "The waveguide absorbs, so it also radiates."),
                    (temperature / passed, "That is referred to the antenna, before the waveguide."),
                ],
            ),
            Number(
                "What is the least carrier that the dish must deliver into the waveguide?",
                least,
                "dBW",
                sensible=(-142, -115),
                mistakes=[
                    (least - loss, "That is needed at the receiver. The carrier has the waveguide to cross."),
                    (least - required, "That would only equal the noise."),
                    (least - 60, "The bandwidth must be in hertz."),
                ],
            ),
        ],
        hints=[
            r"Turn the loss into an efficiency $\eta$. The waveguide passes $\eta T_A$ and adds noise.",
            "Find $kTB$ at the receiver's input, and then work back along the waveguide.",
        ],
        solution=r"""With $\eta = <<passed:.3f>>$, (19.10) gives
        $T = <<receiver>> + <<290 * (1 - passed):.1f>> + <<passed * antenna:.1f>> = <<temperature:.1f>>$ K.
        The noise is $kTB = <<noise:.1f>>$ dBW. The carrier must be <<required>> dB above that at the
        receiver, and <<loss>> dB more at the dish: <<least:.1f>> dBW.""",
        values=locals(),
    )


@problem("More power, or a second antenna?")
def second_antenna(draw: Draw) -> Task:
    seconds, power = draw(2, 20), draw(2, 20)
    share = seconds / 3600
    single, double = fading.margin_db(share), fading.margin_db(share, branches=2)
    reduced = 1e3 * power * 10 ** ((double - single) / 10)
    return Task(
        r"""A troposcatter link suffers Rayleigh fading about a steady median. It may be out for <<seconds>>
        seconds in an hour, and with one receiving antenna that takes a transmitter of <<power>> kW.""",
        parts=[
            Number(
                "By how much does the median signal then exceed the receiver's threshold?",
                single,
                "dB",
                sensible=(19, 33),
                mistakes=[
                    (single - 10 * log10(log(2)), "That is the margin of the mean power, not of the median."),
                    (2 * single, r"$M$ is a ratio of powers: take $10\lg$."),
                ],
            ),
            Number(
                "What power would do, with a choice of two independent antennas?",
                reduced,
                "W",
                tolerance=0.05,
                sensible=(30, 1700),
                mistakes=[
                    (500 * power, "Selection does not add the powers. It multiplies the outages."),
                    (1e3 * power * 10 ** ((double - single) / 20), r"Decibels of power are $10\lg$."),
                ],
                weight=2,
            ),
        ],
        hints=[
            r"One branch is out for the share $q = 1 - e^{-\ln 2/M}$ of the time.",
            "Two branches are out together for $q^2$. How large may $q$ be now?",
        ],
        solution=r"""The outage is $<<seconds>>/3600 = <<share:.3g>>$, and $M = -\ln 2/\ln(1 - q)$ gives
        <<single:.1f>> dB. With two branches each may be out for $\sqrt{<<share:.3g>>} = <<sqrt(share):.3g>>$
        of the time, which needs only <<double:.1f>> dB. The second antenna saves <<single - double:.1f>> dB,
        and the transmitter shrinks to <<round(reduced)>> W.""",
        values=locals(),
    )


@problem("Outage in code")
def outage_in_code(draw: Draw) -> Task:
    sigma, branches = draw(3.0, 8.0, 0.1), draw(2, 4)

    def outage(margin_db: Real, branches: int, sigma_db: float) -> Real:
        """Share of the time that the best of the Rayleigh branches is over `margin_db` below the median."""
        x = np.linspace(-8, 8, 321)
        weights = np.exp(-(x**2) / 2)
        ratio = 10 ** (np.add.outer(margin_db, sigma_db * x) / 10)
        return (1 - np.exp(-np.log(2) / ratio)) ** branches @ weights / weights.sum()

    return Task(
        r"""Compute the outage of selection diversity when all the branches share a slow fade, Gaussian in
        decibels. When it passes, find the margin for 99.9 % with <<branches>> branches and
        $\sigma = <<sigma>>$ dB, and see how little a further branch would save.""",
        parts=[
            Code(
                "Write `outage(margin_db, branches, sigma_db)` for an array of margins.",
                outage,
                [(np.arange(0.0, 21, 4), *case) for case in ((1, 0.0), (branches, 0.0), (branches, sigma))],
                mistakes=[
                    (lambda m, n, s: outage(m, n, 0), "The slow fading is missing."),
                    (
                        lambda m, n, s: outage(m, 1, s) ** n,
                        "The branches share the slow fade: raise to the power first, and average afterwards.",
                    ),
                    (
                        lambda m, n, s: outage(m + 10 * log10(log(2)), n, s),
                        r"The margin is counted from the median, which puts $\ln 2$ in the exponent.",
                    ),
                ],
            )
        ],
        hints=[
            r"While the median is $x\sigma$ decibels high, the margin in $q^n$ is that much larger.",
            r"Sum $q^n$ over a fine grid of $x$, with weights $e^{-x^2/2}$ that you scale to add up to 1.",
        ],
        solution=r"""For each value of the slow fade the branches are independent, and the outage is
        $(1 - e^{-\ln 2/M})^n$. Average that over the Gaussian. With $\sigma = <<sigma>>$ dB and <<branches>>
        branches, 99.9 % takes <<margin:.1f>> dB. However many you add, the slow fade alone is
        <<3.09 * sigma:.1f>> dB deep for 0.1 % of the time, and further branches only nibble at that.""",
        values=locals() | {"margin": fading.margin_db(0.001, branches=branches, sigma_db=sigma)},
    )


@problem("A dish for a rainy day")
def dish_for_rain(draw: Draw) -> Task:
    frequency, radiated, distance = draw(10.8, 12.6, 0.2), draw(46, 53), draw(37_000, 40_000, 500)
    clear, rain = draw(90, 140, 10), draw(3.0, 6.0, 0.5)
    wavelength = SPEED_OF_LIGHT / (1e9 * frequency)
    loss = float(freespace.basic_loss_db(1e3 * distance, wavelength))
    added = 275 * (1 - 10 ** (-rain / 10))
    wet = clear + added
    noise = 10 * log10(BOLTZMANN * wet * 30e6)
    gain = 7 + noise - radiated + loss + rain
    diameter = 100 * wavelength / pi * sqrt(10 ** (gain / 10) / 0.65)
    return Task(
        r"""A satellite <<distance>> km away beams $P_1G_1 = <<radiated>>$ dBW at you on <<frequency>> GHz.
        Your receiver sits at the focus of a dish of aperture efficiency 0.65, and needs $C/N = 7$ dB in 30
        MHz. Under a clear sky, whose loss and brightness you may neglect, the system temperature is <<clear>>
        K. The link must survive rain at 275 K that absorbs <<rain>> dB.""",
        parts=[
            Number(
                "What is the system temperature in that rain?",
                wet,
                "K",
                sensible=(200, 360),
                mistakes=[
                    (clear + 275, "Only opaque rain would be as bright as its own temperature."),
                    (
                        clear + 275 * (1 - 10 ** (-rain / 20)),
                        "The share of power that passes needs $10^{-A/10}$.",
                    ),
                ],
            ),
            Number(
                "What diameter must the dish have?",
                diameter,
                "cm",
                tolerance=0.03,
                sensible=(30, 200),
                mistakes=[
                    (
                        diameter * sqrt(clear / wet),
                        "The rain raises the noise as well as weakening the carrier.",
                    ),
                    (diameter * sqrt(0.65), "Only 0.65 of the area is effective."),
                    (
                        diameter / 10 ** (rain / 20) * sqrt(clear / wet),
                        "That dish works only under a clear sky.",
                    ),
                ],
                weight=2,
            ),
        ],
        hints=[
            "Rain enters the budget twice. What absorbs also radiates.",
            r"Find the gain that leaves no margin in the rain; then $G = 0.65\,(\pi d/\lambda)^2$.",
        ],
        solution=r"""The rain adds $275(1 - t) = <<added:.0f>>$ K, so $T = <<wet:.0f>>$ K and
        $kTB = <<noise:.1f>>$ dBW. The carrier must be 7 dB above that. An isotropic antenna would receive
        $<<radiated>> - <<loss:.1f>> - <<rain>> = <<radiated - loss - rain:.1f>>$ dBW, so the dish needs
        <<gain:.1f>> dBi, and $d = (\lambda/\pi)\sqrt{G/0.65} = <<diameter:.0f>>$ cm. The rain has cost
        <<rain + 10 * lg(wet / clear):.1f>> dB in all.""",
        values=locals(),
    )


@problem("Measuring the ionosphere away")
def two_frequencies(draw: Draw) -> Task:
    lag = draw(8, 45)
    first, second = 1575.42e6, 1227.60e6
    unit = [1e9 * float(satellite.group_delay(f, 1e16).value) for f in (first, second)]
    content = lag / (unit[1] - unit[0])
    error = SPEED_OF_LIGHT * 1e-9 * content * unit[0]
    return Task(
        r"""A navigation satellite sends the same code at the same instant on 1575.42 and 1227.60 MHz. One
        copy reaches you <<lag>> ns after the other.""",
        parts=[
            Choice(
                "Which copy is late?",
                "The one on 1227.60 MHz.",
                [
                    ("The one on 1575.42 MHz.", r"The phase travels at $c/n$, but the code travels at $cn$."),
                    (
                        "Either, as the magnetic field decides.",
                        "The field turns the wave, but hardly delays it.",
                    ),
                ],
            ),
            Number(
                "By how much would a receiver that used only 1575.42 MHz overestimate the range?",
                error,
                "m",
                sensible=(3, 22),
                mistakes=[
                    (0.2998 * lag, "That is the difference between the two errors."),
                    (error + 0.2998 * lag, "That is the error on the lower frequency."),
                    (0.2998 * lag / (first / second - 1), "The delay goes as $1/f^2$, not as $1/f$."),
                ],
                weight=2,
            ),
        ],
        hints=[
            "You know neither delay, but (21.9) gives their ratio, and you have measured their difference.",
            r"$\tau_2 - \tau_1 = \tau_1(f_1^2/f_2^2 - 1)$.",
        ],
        solution=r"""The excess delay goes as $1/f^2$, so the lower frequency is late, and
        $\tau_2 = 1.647\,\tau_1$. Then $\tau_1 = <<lag>>/0.647 = <<lag / 0.647:.3g>>$ ns, or <<error:.3g>> m
        of range. By (21.9) the ray has met $<<content:.3g>>\cdot10^{16}$ electrons per square metre. A
        receiver with two frequencies removes this error with no model of the ionosphere at all.""",
        values=locals(),
    )
