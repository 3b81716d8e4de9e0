"""Lecture 26: the troposphere and the ionosphere."""

from math import degrees, hypot, sin, sqrt
from typing import Any

import numpy as np

from antcore.grading import Choice, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.propagation import attenuation, ionosphere, plasma, troposphere
from antcore.units import Real


@problem("A radar's horizon")
def radar_horizon(draw: Draw) -> Task:
    height, fall = draw(20, 60, 2), draw(7.0, 12.0, 0.5)
    gradient = -10 * fall
    radius = 1 / troposphere.refraction(gradient).curvature / 1e3
    horizon = sqrt(2 * radius * height / 1e3)
    return Task(
        r"""A coastal radar stands <<height>> m above the sea. This evening the refractivity $N$ falls evenly
        by <<fall>> in the lowest 100 m. The Earth's radius is 6370 km.""",
        parts=[
            Number(
                "How far away is the radar's horizon?",
                horizon,
                "km",
                sensible=(18, 65),
                mistakes=[
                    (3.57 * sqrt(height), "That ignores refraction, which bends the ray after the ground."),
                    (4.123 * sqrt(height), "That is for standard air. This evening's gradient is steeper."),
                    (sqrt(2e3 * height / (157 - gradient)), r"$dn/dh$ is negative: the Earth seems larger."),
                ],
                weight=2,
            ),
            Choice(
                "Later the fall grows to 20 in the same 100 m. What does the operator see?",
                "No horizon at all for the lowest rays.",
                [
                    (
                        "A horizon that is much nearer than before.",
                        "A steeper fall bends rays further round the Earth.",
                    ),
                    ("A horizon √2 times further off.", "Compare the new gradient with −157 per kilometre."),
                ],
            ),
        ],
        hints=[
            r"Turn the fall into $dn/dh$ per kilometre; $N$ is $(n-1)\cdot10^6$.",
            r"$1/a_e = 1/a + dn/dh$, and the horizon is $\sqrt{2a_eh}$ away.",
        ],
        solution=r"""The gradient is <<gradient>> per km, so by (18.18)
        $1/a_e = (157 - <<-gradient>>)\cdot10^{-6}$ per km and $a_e = <<round(radius, -2)>>$ km. The horizon
        is at $\sqrt{2a_eh} = <<horizon:.3g>>$ km, against <<4.123 * sqrt(height):.3g>> km in standard air. A
        fall of 200 per km is past the critical 157: $a_e$ turns negative and the layer is a duct.""",
        values=locals(),
    )


@problem("From the ionogram to the air")
def usable_frequency(draw: Draw) -> Task:
    critical, height, distance = draw(4.0, 9.0, 0.1), draw(250, 350, 10), draw(1800, 3000, 100)
    density = float(plasma.electron_density(1e6 * critical)) / 1e12
    hop = ionosphere.hop(1e3 * distance, height=1e3 * height)
    incidence, elevation = degrees(hop.incidence), degrees(hop.elevation)
    muf, flat = critical * float(hop.muf_factor), hypot(1, distance / (2 * height))
    return Task(
        r"""A sounder at the middle of a path of <<distance>> km finds a thin layer with a critical frequency
        of <<critical>> MHz, at a virtual height of <<height>> km. The Earth's radius is 6370 km.""",
        parts=[
            Number(
                "What is the MUF for one hop?",
                muf,
                "MHz",
                sensible=(8, 35),
                mistakes=[
                    (
                        critical * flat,
                        "That is for a flat Earth. On a round one the ray is steeper.",
                    ),
                    (critical / sin(hop.incidence), r"$\varphi_0$ is measured from the vertical."),
                ],
                weight=2,
            ),
            Number(
                "At what elevation should the antenna fire?",
                elevation,
                "°",
                within=0.3,
                sensible=(2, 20),
                mistakes=[
                    (90 - incidence, r"The vertical turns by $\theta/2$ between the antenna and mid-path."),
                    (incidence, "That is the angle of incidence at the layer."),
                ],
            ),
        ],
        hints=[
            "Draw the triangle of the Earth's centre, the transmitter and the point of reflection.",
            r"With $\theta = r/a$, (22.3) gives $\varphi_0$. The triangle's angles then give the elevation.",
        ],
        solution=r"""The hop subtends $\theta = <<degrees(distance / 6370):.2f>>°$, and (22.3) gives
        $\varphi_0 = <<incidence:.1f>>°$. So the MUF is $f_c\sec\varphi_0 = <<muf:.3g>>$ MHz, and one would
        work near <<0.85 * muf:.3g>> MHz. The elevation is $90° - \varphi_0 - \theta/2 = <<elevation:.1f>>°$.
        A flat Earth would have promised <<critical * flat:.3g>> MHz, which goes straight through this layer
        of $<<density:.2g>>\cdot10^{12}$ electrons per cubic metre.""",
        values=locals(),
    )


@problem("How long a hop in the rain?")
def rainy_hop(draw: Draw) -> Task:
    frequency, rate, reserve = draw(26, 38, 2), draw(10, 18), draw(36, 48)
    rain = attenuation.rain(1e9 * frequency, rate)
    k, alpha = round(float(rain.k), 3), round(float(rain.alpha), 3)
    gases = round(float(attenuation.gases(1e9 * frequency).value), 2)
    wet = k * rate**alpha

    def reach(specific: float, slope: float = 20) -> float:
        """The root of slope·lg r + specific·r = reserve, by Lambert's function."""
        from scipy.special import lambertw

        scale = specific * np.log(10) / slope
        return float(lambertw(scale * 10 ** (reserve / slope)).real / scale)

    length = reach(wet + gases)
    return Task(
        r"""A <<frequency>> GHz radio would have <<reserve>> dB to spare over 1 km of empty space. It must
        keep working in steady rain of <<rate>> mm/h along the whole path. At this frequency $k = <<k>>$ and
        $\alpha = <<alpha>>$, and the gases take <<gases>> dB/km.""",
        parts=[
            Number(
                "What does the rain alone take from each kilometre?",
                wet,
                "dB/km",
                sensible=(1, 7),
                mistakes=[
                    (rate**alpha, "The factor $k$ is missing."),
                    (wet * 4.343, "$k$ is in decibels already."),
                ],
            ),
            Number(
                "How long may the hop be?",
                length,
                "km",
                sensible=(3, 16),
                mistakes=[
                    (reserve / (wet + gases), "The basic loss grows with the distance too."),
                    (10 ** (reserve / 20), "That is the reach in empty space."),
                    (reach(wet + gases, 10), r"The basic loss grows as $20\lg r$."),
                ],
                weight=2,
            ),
            Choice(
                "A transmitter with four times the power would lengthen that hop by",
                "less than a third.",
                [
                    (
                        "a factor of two.",
                        "So it would in empty space. Rain takes its decibels by the kilometre.",
                    ),
                    (
                        "a factor of four.",
                        "Even in empty space, the reach grows only as the root of the power.",
                    ),
                ],
            ),
        ],
        hints=[
            "Two losses grow with the distance: one as its logarithm, and one in proportion to it.",
            r"With $r$ in km and $\gamma$ in dB/km, $20\lg r + \gamma r$ equals the reserve. Solve by trial.",
        ],
        solution=r"""The rain takes $kR^\alpha = <<wet:.3g>>$ dB/km, and with the gases
        $\gamma = <<wet + gases:.3g>>$ dB/km. The equation $20\lg r + \gamma r = <<reserve>>$ has the root
        $r = <<length:.3g>>$ km, against <<10 ** (reserve / 20):.0f>> km in empty space. Another 6 dB would
        buy less than $6/\gamma = <<6 / (wet + gases):.2g>>$ km. Absorption is a wall that power hardly
        moves.""",
        values=locals(),
    )


@problem("Two frequencies for a whole day")
def frequency_plan(draw: Draw) -> Task:
    distance, noon, night = draw(1000, 2400, 100), draw(7.0, 9.5, 0.1), draw(3.0, 4.2, 0.1)
    factor = float(ionosphere.hop(1e3 * distance, height=300e3).muf_factor)
    high, low = (int(8.5 * factor * critical) / 10 for critical in (noon, night))
    strength = draw(300, 600, 20)
    hours = np.linspace(0, 24, 97)
    sun = np.maximum(-np.cos(np.pi * hours / 12), 0)
    mufs = factor * (night + (noon - night) * np.sqrt(sun))

    def absorption(frequency: float | Real, daylight: float | Real) -> Real:
        return plasma.NEPER * daylight * ionosphere.absorption_index(1e6 * frequency, lower=strength)

    def schedule(day: float, dark: float) -> Real:
        return np.where(day <= 0.85 * mufs, day, dark)

    def worst(day: float, dark: float) -> float:
        return float(absorption(schedule(day, dark), sun).max())

    days = np.arange(round(10 * low), round(10 * high) + 1) / 10
    used = np.where(days[:, None] <= 0.85 * mufs, days[:, None], low)
    best = float(days[absorption(used, sun).max(axis=1).argmin()])
    allowed = round(1.06 * worst(best, low) + 0.05, 1)

    def evaluate(day: float, dark: float) -> list[Requirement]:
        share = float(100 * np.max(schedule(day, dark) / mufs))
        return [
            at_most("Highest share of the MUF", share, 85, "%", advice="Lower the night frequency."),
            at_most(
                "Worst absorption",
                worst(day, dark),
                allowed,
                "dB",
                advice="Is it worst at noon, or just before the change to the day frequency?",
            ),
        ]

    def picture(day: float, dark: float) -> Any:
        from antcore import lab

        time, used = lab.Axis("Hour", 0, 24), schedule(day, dark)
        return (
            lab.plot(
                time,
                lab.Axis("Frequency (MHz)", 0, 30),
                lab.line(hours, 0.85 * mufs, "85 % of the MUF", role="desired"),
                lab.line(hours, used, "your schedule"),
            ),
            lab.plot(
                time,
                lab.Axis("Absorption (dB)", 0, 3 * allowed),
                lab.rule(y=allowed, label="limit", role="desired"),
                lab.line(hours, absorption(used, sun), "your schedule"),
            ),
        )

    return Task(
        r"""A link of <<distance>> km works by a layer at 300 km, whose critical frequency climbs from
        <<night>> MHz at night to <<noon>> MHz at noon. Absorption follows the height of the Sun, and falls
        about as $1/f^2$. You are licensed for two frequencies. The operator uses the day one whenever it is
        at most 85 % of the MUF, and the night one otherwise. The absorption may never exceed <<allowed>>
        dB.""",
        parts=[
            Design(
                "Choose the two frequencies.",
                [
                    Slider("day", "Day frequency", 2.0, 30.0, 28.0, step=0.1, unit="MHz"),
                    Slider("dark", "Night frequency", 2.0, 15.0, 3.0, step=0.1, unit="MHz"),
                ],
                evaluate,
                model={"day": best, "dark": low},
                picture=picture,
            )
        ],
        hints=[
            "Settle the night frequency first: as high as the night's MUF allows.",
            "A very high day frequency opens late, and leaves the night one to struggle through the morning.",
        ],
        solution=r"""For this hop $\sec\varphi_0 = <<factor:.2f>>$, so the night frequency can be at most
        $0.85 \cdot <<factor:.2f>> \cdot <<night>>$, or <<low>> MHz. Noon would allow <<high>> MHz, but only
        for a moment, and the night frequency would be absorbed all morning. The absorption has two peaks: at
        noon on the day frequency, and on the night one just before the change. The best plan evens them
        out, with a day frequency near <<best>> MHz.""",
        values=locals(),
    )
