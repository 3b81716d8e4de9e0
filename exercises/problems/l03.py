"""Lecture 3: the zones of an antenna."""

from math import cos, log10, pi, radians, sin, sqrt
from typing import Any

import numpy as np
from scipy.special import j1

from antcore.grading import (
    Choice,
    Design,
    Draw,
    Number,
    Requirement,
    Slider,
    Task,
    at_least,
    at_most,
    problem,
)
from antcore.units import SPEED_OF_LIGHT, field_db

ZONES = {
    "the reactive zone.": "That ends eight wavelengths from the antenna.",
    "the near zone.": "That lies between the reactive field and the Fresnel border (3.2).",
    "the Fresnel zone.": "That lies between the borders (3.2) and (3.3).",
    "the far zone.": r"That starts at $2L^2/\lambda$.",
}


@problem("Will the dish fit the range?")
def dish_on_a_range(draw: Draw) -> Task:
    diameter = draw(1.2, 3.6, 0.2)
    frequency = draw(8, 30, 2)
    distance = draw.pick([2, 40, 150, 1500])
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    fresnel, far = diameter / 2 * (diameter / wavelength) ** (1 / 3), 2 * diameter**2 / wavelength
    draw.require(min(abs(distance / border - 1) for border in (fresnel, far)) > 0.15)
    zone = list(ZONES)[1 + (distance > fresnel) + (distance > far)]
    return Task(
        r"A dish <<diameter>> m across works at <<frequency>> GHz. Take the usual phase tolerance, $\pi/8$.",
        parts=[
            Number(
                "Where does its far zone start?",
                far,
                "m",
                sensible=(70, 2700),
                mistakes=[
                    (far / 4, "That uses the radius."),
                    (far / 2, r"At $L^2/\lambda$ the edge phase is $\pi/4$."),
                ],
            ),
            Number(
                "Where does its Fresnel zone start, on the axis?",
                fresnel,
                "m",
                sensible=(1.8, 13),
                mistakes=[
                    (2 * fresnel, r"The factor in front is $L/2$."),
                    (
                        0.62 * sqrt(diameter**3 / wavelength),
                        "That border is for the worst direction, not the axis.",
                    ),
                ],
            ),
            Choice(
                "A probe on the axis, <<distance>> m away, is in",
                zone,
                [pair for pair in ZONES.items() if pair[0] != zone],
            ),
        ],
        hints=[
            "Find the size in wavelengths first.",
            "The quadratic term sets one border, the quartic the other.",
        ],
        solution=r"""With $\lambda = <<100 * wavelength:.3g>>$ cm the dish is
        <<diameter / wavelength:.0f>> wavelengths across. The far zone starts at
        $2L^2/\lambda = <<far:.0f>>$ m, and the Fresnel zone at $(L/2)(L/\lambda)^{1/3} = <<fresnel:.3g>>$
        m. So <<distance>> m is in <<zone>>""",
        values=locals(),
    )


@problem("What can the chamber measure?")
def chamber(draw: Draw) -> Task:
    distance = draw(6, 15)
    length = draw(30, 60, 5)
    parts = draw.pick([16, 24, 32])
    highest = SPEED_OF_LIGHT * distance * 4 / parts / (length / 100) ** 2 / 1e9
    lowest = 8 * SPEED_OF_LIGHT / distance / 1e6
    return Task(
        r"""An anechoic chamber gives a range of <<distance>> m. A customer brings an antenna <<length>>
        cm across. They want to see deep nulls, so the phase tolerance is $\delta = \pi/<<parts>>$. The
        probe must also be clear of the reactive field, at the course's usual $8\lambda$.""",
        parts=[
            Number(
                "What is the highest frequency at which you can measure the far pattern?",
                highest,
                "GHz",
                sensible=(0.6, 13),
                mistakes=[
                    (highest * parts / 8, r"That is for the usual tolerance, $\pi/8$."),
                    (highest * (parts / 8) ** 2, "A stricter tolerance pushes the far zone out, not in."),
                ],
            ),
            Number(
                "And the lowest?",
                lowest,
                "MHz",
                sensible=(150, 410),
                mistakes=[(lowest / 8, "At that frequency the probe is only one wavelength away.")],
            ),
            Choice(
                "If the tolerance were halved, the Fresnel border would recede by",
                "26 %.",
                [
                    ("100 %.", "That is the far border. The quartic term falls as the cube of the range."),
                    ("41 %.", "The quartic term falls as the cube of the range, not the square."),
                    ("nothing.", "Only the reactive border ignores the tolerance."),
                ],
            ),
        ],
        hints=[
            "As the frequency rises, one border moves out and the other moves in.",
            r"Set $\pi L^2/4\lambda R = \delta$, and then $8\lambda = R$; solve each for $\lambda$.",
        ],
        solution=r"""The edge phase is $\pi L^2/4\lambda R$. It stays below $\delta$ while
        $\lambda \ge \pi L^2/4R\delta = <<29.9792458 / highest:.3g>>$ cm, up to <<highest:.3g>> GHz. The
        reactive field needs $\lambda \le R/8$, or at least <<lowest:.0f>> MHz. Between the two the probe
        is in the far zone. By (3.2) the Fresnel border goes as $\delta^{-1/3}$, and $2^{1/3} = 1.26$.""",
        values=locals(),
    )


@problem("Lay out a test range")
def lay_out_a_range(draw: Draw) -> Task:
    length = draw(1.0, 2.0, 0.1)
    wavelength = draw(2.0, 5.0, 0.5)
    metres = wavelength / 100
    far = 2 * length**2 / metres
    model = round(1.06 * far)
    site = 10 * round(1.25 * far / 10)

    def droop(distance: float, source: float, x: Any) -> Any:
        t = pi * source / metres * np.sin(np.arctan2(np.abs(x) + 1e-9, distance))
        return field_db(2 * j1(t) / t)

    def coupling(distance: float, source: float) -> float:
        return min(20 * log10(pi * source * length / (4 * metres * distance)), 0.0)

    dish = round(0.29 * metres * model / length, 2)
    needed = round(coupling(model, dish) - 1, 1)

    def evaluate(distance: float, source: float) -> list[Requirement]:
        phase, fall = (
            45 * length**2 / (metres * distance),
            -droop(distance, source, np.linspace(0, length / 2, 41)).min(),
        )
        return [
            at_most("Phase at the rim", phase, 22.5, "°", advice="Only a longer range flattens the wave."),
            at_most("Fall to the rim", float(fall), 0.25, "dB", advice="The source's beam is too narrow."),
            at_least(
                "Received ÷ sent", coupling(distance, source), needed, "dB", advice="Use a larger source."
            ),
            at_most("Range", distance, site, "m", advice="The site is not that long."),
        ]

    def picture(distance: float, source: float) -> Any:
        from antcore import lab

        x, across = (
            np.linspace(-length / 2, length / 2, 101),
            lab.Axis("Across the dish (m)", -length / 2, length / 2),
        )
        phase = lab.line(x, 180 * x**2 / (metres * distance), "Your range")
        level = lab.line(x, droop(distance, source, x), "Your range")
        return (
            lab.plot(
                across,
                lab.Axis("Phase lag (°)", 0, 90),
                phase,
                lab.rule(y=22.5, label="Limit", role="desired"),
            ),
            lab.plot(
                across,
                lab.Axis("Level (dB)", -1, 0.05),
                level,
                lab.rule(y=-0.25, label="Limit", role="desired"),
            ),
        )

    return Task(
        r"""A dish <<length>> m across is to be measured at $\lambda = <<wavelength>>$ cm, on a site
        <<site>> m long. A second dish, the source, must light it with a nearly plane wave: within 22.5°
        in phase and 0.25 dB in level, from centre to rim. The received power must be at least <<needed>>
        dB relative to that sent. Both dishes are uniformly excited.""",
        parts=[
            Design(
                "Choose the range and the diameter of the source.",
                [
                    Slider("distance", "Range R", 10, 600, 20, step=1, unit="m"),
                    Slider("source", "Source diameter d", 0.1, 2.0, 0.2, step=0.01, unit="m"),
                ],
                evaluate,
                model={"distance": model, "source": dish},
                picture=picture,
            )
        ],
        hints=[
            "The phase depends on the range alone, so settle that first.",
            """A larger source gives more signal but a narrower beam. Enlarge it until the rim is about to
            droop too far.""",
        ],
        solution=r"""The phase needs $R \ge 2L^2/\lambda = <<far:.0f>>$ m; take <<model>> m. The source's
        beam, about $\lambda R/d$ wide at the dish, must be some three and a half times wider than the
        dish if the rim is to stay within 0.25 dB. That allows $d \approx 0.29\,\lambda R/L = <<dish>>$ m,
        which gives enough signal. Both the droop and the signal depend on $d/R$ only, so a longer range
        with a larger source gains nothing but a flatter phase.""",
        values=locals(),
    )


@problem("A steered beam on a short range")
def steered_on_a_range(draw: Draw) -> Task:
    length = draw(3.0, 6.0, 0.5)
    wavelength = draw(1.0, 3.0, 0.5)
    angle = draw(30, 60, 5)
    size, theta = 100 * length / wavelength, radians(angle)
    far = 2 * length * size * cos(theta) ** 2
    fresnel = length * sqrt(size * sin(theta) * cos(theta) ** 2)
    on_axis = length / 2 * size ** (1 / 3)
    return Task(
        r"""A line antenna <<length>> m long works at $\lambda = <<wavelength>>$ cm. Its beam is steered
        <<angle>>° from the normal, and you measure in that direction. The phase tolerance is $\pi/8$.""",
        parts=[
            Number(
                "Where does the far zone start in that direction?",
                far,
                "m",
                sensible=(140, 5500),
                mistakes=[
                    (
                        far / cos(theta) ** 2,
                        "That is on the normal. From the side the antenna looks shorter.",
                    ),
                    (far / cos(theta), "The projected length enters squared."),
                ],
            ),
            Number(
                "From what range does Fresnel's approximation hold there?",
                fresnel,
                "m",
                tolerance=0.08,
                sensible=(13, 95),
                mistakes=[(on_axis, "That is on the normal, where the cubic term of the path vanishes.")],
            ),
        ],
        hints=[
            r"Write $r^2 = (R - x\sin\theta)^2 + (x\cos\theta)^2$, and expand the root.",
            r"""Then $r \approx R - x\sin\theta + x^2\cos^2\theta/2(R - x\sin\theta)$. Expand the last
            term once more.""",
        ],
        solution=r"""Fraunhofer drops $x^2\cos^2\theta/2R$. At $x = L/2$ this is $\lambda/16$ when
        $R = 2L^2\cos^2\theta/\lambda = <<far:.0f>>$ m. Fresnel drops $x^3\sin\theta\cos^2\theta/2R^2$,
        which is $\lambda/16$ when

        $$R = \sqrt{L^3\sin\theta\cos^2\theta/\lambda} = <<fresnel:.3g>>\ \text{m},$$

        against <<on_axis:.3g>> m on the normal. Steering squeezes the Fresnel zone from both ends.""",
        values=locals(),
    )
