"""Lecture 1: interference, diffraction and the three problems."""

from math import asin, degrees, pi, radians, sin, sqrt
from typing import Any

import numpy as np

from antcore.grading import (
    Choice,
    Code,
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
from antcore.units import SPEED_OF_LIGHT, Real, field_db


@problem("A spot on the ground")
def spot_on_the_ground(draw: Draw) -> Task:
    length = draw(1.0, 3.0, 0.1)
    frequency = draw(11, 30)
    height = 35_786
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    width = wavelength / length
    spot = height * width
    return Task(
        r"""A satellite <<height>> km above the ground points an antenna <<length>> m across straight
        down, and transmits at <<frequency>> GHz. Take the width of its beam to be $\lambda/L$.""",
        parts=[
            Number(
                "How wide is the spot that it lights on the ground?",
                spot,
                "km",
                sensible=(100, 1000),
                mistakes=[
                    (2 * spot, r"$\lambda/L$ is the whole width of the beam, not half of it."),
                    (degrees(spot), "An arc is the radius times the angle in radians, not in degrees."),
                ],
            ),
            Choice(
                "The operator wants a spot half as wide. What will do it?",
                "Twice the frequency, with the same antenna.",
                [
                    ("Twice the power, with the same antenna.", "Power scales the field, not the pattern."),
                    ("An antenna half as wide.", "A smaller antenna has a wider beam."),
                    (
                        "Twice as many sources, packed into the same width.",
                        "The length sets the beam, not the number.",
                    ),
                ],
            ),
        ],
        hints=[
            "Find the wavelength, and from it the electrical size.",
            "The spot is the range times the angle.",
        ],
        solution=r"""The wavelength is $c/f = <<100 * wavelength:.3g>>$ cm, so the beam is
        $\lambda/L = <<width:.3g>>$ rad wide, and over <<height>> km that is <<spot:.0f>> km. Only $L/\lambda$
        enters: to halve the spot, double the antenna or the frequency.""",
        values=locals(),
    )


@problem("Which problem is it?")
def which_problem(draw: Draw) -> Task:
    count = draw(8, 64, 2)
    jobs = {
        "direct": "the weights have been set; find the width of the beam",
        "inverse": "the beam must be flat over 40°; find the weights",
        "statistical": "every cable is cut to within 1 mm; find how many of 100 copies will pass inspection",
    }
    why = {
        "direct": "The direct problem starts from a known excitation and asks for its one pattern.",
        "inverse": "The inverse problem starts from a wanted pattern and asks for the excitation.",
        "statistical": "The statistical problem has an excitation that is known only in probability.",
    }
    kind = draw.pick(list(jobs))
    job, reason = jobs[kind], why[kind]
    failed = draw(1, count // 4)
    loss = float(field_db(count / (count - failed)))
    return Task(
        "An antenna is a row of <<count>> equal sources.",
        parts=[
            Choice(
                "You are told: <<job>>. This is",
                f"the {kind} problem.",
                [(f"the {other} problem.", why[other]) for other in jobs if other != kind],
            ),
            Number(
                """All the sources are in phase. Then <<failed>> of them fail, and the rest carry on as
                before. By how much does the signal far away on the normal fall?""",
                loss,
                "dB",
                tolerance=0.03,
                sensible=(0.1, 2.6),
                mistakes=[
                    (loss / 2, "That is the fall in radiated power. On the normal, it is fields that add.")
                ],
            ),
        ],
        hints=[
            "Ask what is given and what is sought.",
            "On the normal the field is the plain sum of the weights.",
        ],
        solution=r"""<<reason>>

        On the normal all the waves are in step, so the field falls from <<count>> units to
        <<count - failed>>, by $20\lg(<<count>>/<<count - failed>>) = <<loss:.2f>>$ dB. Half of that is
        power no longer sent; the other half is power that now goes to the side lobes.""",
        values=locals(),
    )


@problem("Add the waves yourself")
def add_the_waves(draw: Draw) -> Task:
    count = draw(4, 12)
    spacing = draw(0.3, 0.8, 0.05)
    positions, angles = spacing * np.arange(count), np.linspace(-1.4, 1.4, 29)

    def pattern(positions: Real, weights: Any, theta: Real) -> Any:
        """The complex pattern at each `theta`, in radians from the normal; positions are in λ."""
        return np.exp(-2j * np.pi * np.outer(np.sin(theta), positions)) @ weights

    return Task(
        r"""Every pattern in this course is one sum, $D(\theta) = \sum w_n e^{-ikx_n\sin\theta}$. Write it
        once. Then try it on <<count>> sources $<<spacing>>\lambda$ apart, and compare with the lecture's
        figure.""",
        parts=[
            Code(
                "Write `pattern(positions, weights, theta)`, where all three are arrays.",
                pattern,
                [
                    (positions, np.ones(count), angles),
                    (positions, np.exp(1j * positions) / (1 + positions), angles),
                ],
                mistakes=[
                    (
                        lambda x, w, t: pattern(x, w, -t),
                        "The sign of the exponent is wrong: your beam is mirrored.",
                    ),
                    (lambda x, w, t: pattern(x / (2 * pi), w, t), r"With $x$ in wavelengths, $k$ is $2\pi$."),
                    (
                        lambda x, w, t: pattern(x, w, pi / 2 - t),
                        r"$\theta$ is from the normal, so use its sine.",
                    ),
                    (lambda x, w, t: abs(pattern(x, w, t)), "Return the complex sum, not its modulus."),
                ],
            )
        ],
        hints=[
            "Make a table of phases, with a row for each angle and a column for each source.",
            "`np.outer` makes the table, and a matrix product with the weights adds up each row.",
        ],
        solution=r"""The phases are `-2 * np.pi * np.outer(np.sin(theta), positions)`; exponentiate, and
        multiply by the weights with `@`. With equal weights the peak is <<count>>, and the first null is
        at $\sin\theta = \lambda/Nd = <<1 / (count * spacing):.3g>>$.""",
        values=locals(),
    )


@problem("Hear one, not the other")
def null_on_a_jammer(draw: Draw) -> Task:
    wanted = draw(-30, 10, 2)
    jammer = wanted + draw(36, 60, 2)
    gap = sin(radians(jammer)) - sin(radians(wanted))
    best = round(0.5 / gap, 2)
    delay = round(360 * best * sin(radians(jammer)) - 180)
    draw.require(abs(wanted) > 2)

    def level(spacing: float, lag: float, angle: Any) -> Real:
        return field_db(np.cos(pi * spacing * np.sin(np.radians(angle)) - radians(lag) / 2), floor=-80)

    def evaluate(spacing: float, lag: float) -> list[Requirement]:
        signal, noise = (float(level(spacing, lag, angle)) for angle in (wanted, jammer))
        return [
            at_least("Towards the station", signal, -0.2, "dB", advice="The waves must be in step here."),
            at_most(
                "Towards the jammer", noise, -25, "dB", advice="The waves must be half a period apart here."
            ),
        ]

    def picture(spacing: float, lag: float) -> Any:
        from antcore import lab

        angles = np.linspace(-90, 90, 721)
        return lab.cut(
            lab.line(angles, level(spacing, lag, angles), "Your pair"),
            lab.rule(x=wanted, label="Station", role="second"),
            lab.rule(x=jammer, label="Jammer", role="warning"),
        )

    return Task(
        r"""Two equal antennas stand side by side, and their signals are added. The station that you want
        is at $\theta = <<wanted>>°$, and a jammer is at $<<jammer>>°$. An antenna has the same pattern in
        reception as in transmission. Levels are relative to both waves in step.""",
        parts=[
            Design(
                "Choose the spacing, and the phase by which the antenna on the side of positive θ lags.",
                [
                    Slider("spacing", "Spacing d/λ", 0.2, 1.2, 0.25, step=0.01),
                    Slider("lag", "Phase lag", -180, 180, 0, step=1, unit="°"),
                ],
                evaluate,
                model={"spacing": best, "lag": delay},
                picture=picture,
            )
        ],
        hints=[
            r"""The two waves differ in phase by $kd\sin\theta$ minus the lag. You need 0 one way and 180°
            the other.""",
            "Subtract the two conditions. The lag drops out and leaves the spacing.",
        ],
        solution=r"""The phase difference must change by 180° between the two directions, so
        $d\,(\sin\theta_{\text{jammer}} - \sin\theta_{\text{station}}) = \lambda/2$, or
        $d = <<best>>\lambda$. A lag of $kd\sin\theta_{\text{jammer}} - 180° = <<delay>>°$ then puts the
        null on the jammer, and with it the peak on the station. Set the lag by the null: it is sharp,
        while the peak is broad. You have just solved an inverse problem.""",
        values=locals(),
    )


@problem("The narrowest beam at a given range")
def narrowest_beam(draw: Draw) -> Task:
    wavelength = draw(2.0, 9.0, 0.5)
    distance = draw(200, 2000, 100)
    length = draw(20, 50, 5)
    parallel = (length / 100) ** 2 / (wavelength / 1000)
    best = sqrt(wavelength / 1000 * distance)
    angle = degrees(asin(wavelength / 1000 / best))
    draw.require(abs(best - 1) > 0.1)
    return Task(
        r"""Power is to be beamed to a drone <<distance>> m away, at $\lambda = <<wavelength>>$ mm. A beam
        starts as wide as its antenna and then spreads, so take its width at a range $R$ to be
        $L + \lambda R/L$.""",
        parts=[
            Number(
                r"At what range has the beam of an antenna <<length>> cm across doubled its width?",
                parallel,
                "m",
                sensible=(4, 130),
                mistakes=[
                    (2 * parallel, r"There the spreading alone is $2L$, and the whole width $3L$."),
                    (parallel / 4, r"$L$ is the whole width of the antenna, not its radius."),
                ],
            ),
            Number(
                "What size of antenna gives the narrowest beam at the drone?",
                best,
                "m",
                sensible=(0.6, 4.3),
                mistakes=[(2 * best, "That is the width of the beam at the drone, not of the antenna.")],
            ),
            Choice(
                "With that antenna, the Fresnel parameter at the drone is",
                "about 1.",
                [
                    (
                        "much more than 1.",
                        "Then spreading would dominate, and a larger antenna would do better.",
                    ),
                    (
                        "much less than 1.",
                        "Then the beam would be as wide as the antenna; a smaller one would win.",
                    ),
                ],
            ),
        ],
        hints=[
            "A small antenna spreads its beam quickly; a large one starts with a wide beam.",
            r"""The product of the two terms does not depend on $L$, so their sum is least when they are
            equal.""",
        ],
        solution=r"""The width doubles when $\lambda R/L = L$, that is at $\rho = 1$, or
        $R = L^2/\lambda = <<parallel:.3g>>$ m. At a fixed range the sum is least when its terms are
        equal, which is $\rho = 1$ again:

        $$L = \sqrt{\lambda R} = <<best:.3g>>\ \text{m}.$$

        The beam then spreads by <<angle:.2g>>° and is <<2 * best:.2g>> m wide at the drone. The length
        $\sqrt{\lambda R}$, the Fresnel scale, returns in lecture 25 as the room that a radio path needs.""",
        values=locals(),
    )
