"""Lecture 23: horns and reflectors."""

from functools import lru_cache
from math import atan, cos, floor, log, log10, pi, sqrt
from typing import Any

import numpy as np

from antcore.antennas import reflectors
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
from antcore.units import SPEED_OF_LIGHT, power_db

OPTIMUM = 0.5144  # aperture efficiency of the optimum pyramidal horn


@problem("A standard-gain horn")
def standard_horn(draw: Draw) -> Task:
    frequency = draw(6.0, 18.0, 0.5)
    gain = draw(19, 25)
    wavelength = 100 * SPEED_OF_LIGHT / (frequency * 1e9)
    area = 10 ** (gain / 10) * wavelength**2 / (4 * pi * OPTIMUM)
    length = area / (sqrt(6) * wavelength)
    width, height = sqrt(3 * wavelength * length), sqrt(2 * wavelength * length)
    return Task(
        r"""A test range needs an optimum pyramidal horn of <<gain>> dBi at <<frequency>> GHz.""",
        parts=[
            Number(
                "How long is it, from apex to mouth?",
                length,
                "cm",
                tolerance=0.035,
                sensible=(7, 110),
                wavelength=wavelength / 100,
                mistakes=[
                    (length * OPTIMUM, "The mouth is not lit uniformly and in phase."),
                    (
                        length * OPTIMUM / 0.8106,
                        "0.81 allows for the cosine, but not for the quadratic phase.",
                    ),
                ],
            ),
            Number(
                "How wide is its mouth in the H plane?",
                width,
                "cm",
                sensible=(6, 42),
                wavelength=wavelength / 100,
                mistakes=[
                    (height, "That is the E plane. The H plane tolerates more phase error."),
                    (sqrt(area), "The mouth is not square."),
                ],
            ),
            Choice(
                "You keep that mouth and make the horn ever longer. Its gain",
                "rises by 2 dB, and no more.",
                [
                    (
                        "falls, as the horn was optimum.",
                        "It was the best mouth for the length, not the reverse.",
                    ),
                    ("rises in proportion to the length.", "Only if the mouth grows too."),
                ],
            ),
        ],
        hints=[
            r"The optimum horn has $\eta = 0.514$, so the gain fixes the area of the mouth.",
            r"With $a^2 = 3\lambda L$ and $b^2 = 2\lambda L$, that area is $\sqrt{6}\,\lambda L$.",
        ],
        solution=r"""At $\lambda = <<wavelength:.3g>>$ cm the mouth needs $G\lambda^2/4\pi\eta = <<area:.0f>>$
        cm². This is $\sqrt{6}\,\lambda L$, so $L = <<length:.3g>>$ cm, $a = <<width:.3g>>$ cm and
        $b = <<height:.3g>>$ cm. An endless horn would have no phase error and $\eta = 0.81$, which is only 2
        dB more.""",
        values=locals(),
    )


@problem("A feed for a second-hand dish")
def second_hand_dish(draw: Draw) -> Task:
    diameter = draw(120, 240, 10)
    depth = draw(15, 45)
    edge = draw(9, 13)
    focus = diameter**2 / (16 * depth)
    draw.require(0.34 < focus / diameter < 0.55)
    rim = 2 * atan(diameter / (4 * focus))
    spreading, per_unit = -40 * log10(cos(rim / 2)), -10 * log10(cos(rim))
    exponent = (edge - spreading) / per_unit
    spilt = 100 * cos(rim) ** (exponent + 1)
    return Task(
        r"""You have bought a paraboloid with no feed and no papers. It is <<diameter>> cm across, and its
        centre is <<depth>> cm below the plane of the rim. You want the aperture's edge <<edge>> dB below its
        centre, from a feed with the power pattern $\cos^n\gamma$.""",
        parts=[
            Number(
                "How far from the vertex is the focus?",
                focus,
                "cm",
                sensible=(40, 135),
                mistakes=[
                    (4 * focus, r"In $r^2 = 4fz$, $r$ is the radius."),
                ],
            ),
            Number(
                "What exponent $n$ do you need?",
                exponent,
                "",
                sensible=(0.9, 6.5),
                mistakes=[
                    (edge / per_unit, "The rim is farther from the feed, which dims it already."),
                    (exponent / 2, r"$\cos^n\gamma$ is the pattern of power, not of field."),
                ],
                weight=2,
            ),
            Number(
                "What share of that feed's power misses the dish?",
                spilt,
                "%",
                tolerance=0.04,
                sensible=(2, 13),
                mistakes=[
                    (100 - spilt, "That is the share that the dish catches."),
                    (spilt / cos(rim), r"That is the feed's level at the rim. Integrate with $\sin\gamma$."),
                ],
            ),
        ],
        hints=[
            r"The parabola is $r^2 = 4fz$, and the rim is seen at $\tan(\gamma_0/2) = D/4f$.",
            r"At the rim the aperture's power density is down by $\cos^n\gamma_0\,\cos^4(\gamma_0/2)$.",
        ],
        solution=r"""From the depth $z$, $f = D^2/16z = <<focus:.3g>>$ cm, so
        $\gamma_0 = <<degrees(rim):.1f>>°$. The longer path to the rim supplies <<spreading:.2f>> dB of the
        taper. The feed must supply the other <<edge - spreading:.2f>> dB, at <<per_unit:.2f>> dB for each
        unit of $n$, so $n = <<exponent:.3g>>$. The spill-over is $\cos^{n+1}\gamma_0$, or <<spilt:.1f>>
        %.""",
        values=locals(),
    )


@problem("Aperture efficiency in code")
def efficiency_in_code(draw: Draw) -> Task:
    pedestal = draw(0.1, 0.5, 0.02)

    def efficiency(pedestal: float, lag: float) -> float:
        """η of a disc with the field p + (1 − p)(1 − ρ²) and the phase lag·ρ², in radians."""
        rho = (np.arange(2000) + 0.5) / 2000
        field = (pedestal + (1 - pedestal) * (1 - rho**2)) * np.exp(-1j * lag * rho**2)
        return float(abs(rho @ field) ** 2 / (rho.sum() * (rho @ abs(field) ** 2)))

    def as_a_line(pedestal: float, lag: float) -> float:
        squares = ((np.arange(2000) + 0.5) / 2000) ** 2
        field = (1 - (1 - pedestal) * squares) * np.exp(-1j * lag * squares)
        return float(abs(field.mean()) ** 2 / np.mean(abs(field) ** 2))

    in_focus, shifted = efficiency(pedestal, 0), efficiency(pedestal, pi / 2)
    return Task(
        r"""A dish is lit with $p + (1 - p)(1 - \rho^2)$, where $\rho$ is the radius over the rim's. A feed
        off the focus adds a phase lag that grows as $\rho^2$. When your function passes, find what a lag of
        90° at the rim costs for $p = <<pedestal>>$.""",
        parts=[
            Code(
                "Write `efficiency(pedestal, lag)`, good to 0.1 %.",
                efficiency,
                [(1, 0), (0, 0), (pedestal, 0), (pedestal, pi / 2), (1, pi)],
                mistakes=[
                    (as_a_line, r"That is a line's efficiency. A ring's area grows with $\rho$."),
                    (
                        lambda p, lag: efficiency(p, 0),
                        "The phase has been lost: sum first, then take the modulus.",
                    ),
                    (lambda p, lag: sqrt(efficiency(p, lag)), "Efficiency is a ratio of powers."),
                ],
            )
        ],
        hints=[
            r"Use $\eta = |\int E\,dS|^2/(\Sigma\int|E|^2dS)$ with a complex $E$.",
            r"Cut the disc into rings, $dS = 2\pi\rho\,d\rho$. A uniform field in phase must give 1.",
        ],
        solution=r"""Weight every ring by $\rho$ in all three integrals. For $p = <<pedestal>>$ the efficiency
        is <<in_focus:.3f>> in focus and <<shifted:.3f>> with a lag of 90°, a loss of
        <<10 * lg(in_focus / shifted):.2f>> dB.""",
        values=locals(),
    )


@lru_cache(maxsize=1024)
def _dish(size: float, edge: float, blocked: float) -> reflectors.Dish:
    return reflectors.Dish(size, 0.4, reflectors.feed_for(0.4, edge), blocked)


@lru_cache(maxsize=1024)
def _lobe(edge: float, blocked: float) -> float:
    """The side-lobe level in dB, which does not depend on the size of a large dish."""
    return _dish(1000, edge, blocked).parameters().sidelobe_db or 0.0


@problem("A dish to a specification")
def specified_dish(draw: Draw) -> Task:
    frequency = draw(10, 14)
    diameter = draw(1.5, 3.0, 0.1)
    edge = draw(-17, -14)
    blocked, wavelength = 0.1, SPEED_OF_LIGHT / (frequency * 1e9)
    gain, lobe = float(power_db(_dish(diameter / wavelength, edge, blocked).gain)), _lobe(edge, blocked)
    needed, highest = floor(10 * gain - 0.5) / 10, round(lobe + 0.35, 1)

    def evaluate(size: float, level: float) -> list[Requirement]:
        reached = float(power_db(_dish(size / wavelength, level, blocked).gain))
        return [
            at_least(
                "Gain", reached, needed, "dBi", advice="Use all the room, and no more taper than you must."
            ),
            at_most("Side-lobe level", _lobe(level, blocked), highest, "dB", advice="Darken the edge."),
            at_most("Diameter", size, diameter, "m", advice="The mast will not bear it."),
        ]

    def picture(size: float, level: float) -> Any:
        from antcore import lab

        angles, dish = np.linspace(0, 5, 401), _dish(size / wavelength, level, blocked)
        curve = lab.line(angles, power_db(dish.pattern(np.radians(angles))), "your dish")
        limit = lab.rule(y=power_db(dish.gain) + highest, label="side-lobe limit", role="desired")
        return lab.cut(curve, limit, span=(0, 5), floor=0, top=55, level="Gain (dBi)")

    return Task(
        r"""A relay at <<frequency>> GHz needs <<needed>> dBi, with side lobes no higher than <<highest>> dB.
        The mast bears a dish of up to <<diameter>> m. It has $f/D = 0.4$, and its feed shadows a tenth of the
        diameter.""",
        parts=[
            Design(
                "Choose the diameter and the level of the aperture's edge.",
                [
                    Slider("size", "Diameter", 1.0, 3.5, 1.0, step=0.05, unit="m"),
                    Slider("level", "Edge level", -25.0, -5.0, -10.0, step=0.25, unit="dB"),
                ],
                evaluate,
                model={"size": diameter, "level": float(edge)},
                picture=picture,
            )
        ],
        hints=[
            "One of the two controls has no effect on the side-lobe level. Set the other first.",
            "The gain is greatest with the edge near −11 dB, and falls as you go darker.",
        ],
        solution=r"""The side lobes depend on the taper alone, and an edge at <<edge>> dB brings them to
        <<lobe:.1f>> dB. That is darker than the best edge for gain, so the dish must have the full
        <<diameter>> m, which gives <<gain:.1f>> dBi. Low side lobes are paid for in metal.""",
        values=locals(),
    )


@problem("Will the old dish do?")
def old_dish(draw: Draw) -> Task:
    low = draw(4, 6)
    high = draw(11, 14)
    wanted = draw(20, 30)
    rise = round(20 * log10(high / low) - draw(0.8, 2.4, 0.1), 1)
    shortfall = 20 * log10(high / low) - rise
    per_square = 10 / log(10) * (4 * pi * 1e6 / SPEED_OF_LIGHT) ** 2  # dB for 1 mm at 1 GHz
    error = sqrt(shortfall / (per_square * (high**2 - low**2)))
    change = 20 * log10(wanted / high) - per_square * error**2 * (wanted**2 - high**2)
    best = SPEED_OF_LIGHT / (4 * pi * error) / 1e6
    draw.require(abs(best - wanted) > 1)
    return Task(
        r"""A large dish is measured at <<low>> GHz and at <<high>> GHz, with feeds that light it alike. Its
        gain is <<rise>> dB higher at the second frequency. You are asked whether it is worth equipping for
        <<wanted>> GHz.""",
        parts=[
            Number(
                "What is the rms error of its surface?",
                error,
                "mm",
                sensible=(0.7, 2.1),
                mistakes=[
                    (2 * error, "A bump changes the path twice, coming and going."),
                    (
                        sqrt(shortfall / per_square) / high,
                        "The surface costs something at the lower frequency too.",
                    ),
                ],
                weight=2,
            ),
            Number(
                "By how much will the gain change from <<high>> GHz to <<wanted>> GHz?",
                change,
                "dB",
                within=0.3,
                sensible=(-18, 6),
                mistakes=[
                    (20 * log10(wanted / high), "That is for a perfect surface."),
                    (
                        change - per_square * (error * high) ** 2,
                        "The gain you start from has a surface loss already.",
                    ),
                ],
            ),
            Number(
                "At what frequency is its gain greatest?",
                best,
                "GHz",
                sensible=(11, 35),
                mistakes=[
                    (best * 4 * pi / 16, r"$\lambda/16$ is a rule of thumb. Find the maximum."),
                ],
            ),
        ],
        hints=[
            r"A perfect dish would gain $20\lg(f_2/f_1)$. The shortfall is the "
            r"difference of two surface losses.",
            r"In decibels, Ruze's loss is $685.8\,(\varepsilon/\lambda)^2$.",
            r"Set the derivative of $\lambda^{-2}e^{-(4\pi\varepsilon/\lambda)^2}$ to zero.",
        ],
        solution=r"""A perfect dish would gain <<20 * lg(high / low):.2f>> dB, so <<shortfall:.2f>> dB are
        missing. They equal $685.8\,\varepsilon^2(\lambda_2^{-2} - \lambda_1^{-2})$, which gives
        $\varepsilon = <<error:.3g>>$ mm. Going on to <<wanted>> GHz gains <<20 * lg(wanted / high):.1f>> dB
        from the wavelength and loses <<20 * lg(wanted / high) - change:.1f>> dB more to the surface, a change
        of <<change:.1f>> dB. The gain peaks at $\lambda = 4\pi\varepsilon$, or <<best:.1f>> GHz.""",
        values=locals(),
    )
