"""Lecture 6: quadratic phase and tapers."""

from functools import lru_cache
from math import log10, pi, radians, sqrt
from typing import Any

import numpy as np

from antcore import tapers
from antcore.apertures import LineSource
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
from antcore.units import Real, field_db

BEST_PHASE = 1.64776  # the edge phase at which √φ₀·abs(D(0))² of a uniform line is greatest
BEST_SHARE = 0.78232  # abs(D(0))² there


@lru_cache(maxsize=256)
def _measured(power: float, pedestal: float) -> tuple[float, float, float]:
    """Width in units of λ/L, side-lobe level and efficiency of a long tapered line."""
    taper = tapers.parabolic(power, pedestal=pedestal)
    found = LineSource(30, taper).parameters()
    assert found.beamwidth is not None and found.sidelobe_db is not None
    return 60 * float(np.sin(found.beamwidth / 2)), found.sidelobe_db, taper.efficiency


@problem("The null that would not go down")
def filled_null(draw: Draw) -> Task:
    length = draw(1.0, 3.0, 0.1)
    wavelength = draw(2.0, 6.0, 0.5)
    depth = draw(18, 28)
    phase = pi**2 / 2 * 10 ** (-depth / 20)
    distance = pi * length**2 / (4 * wavelength / 100 * phase)
    loss = 10 / np.log(10) * 4 * phase**2 / 45
    return Task(
        r"""A uniform line <<length>> m long is measured at $\lambda = <<wavelength>>$ cm. Its first nulls
        are only <<depth>> dB below the peak. You trust the antenna, and suspect that the range was too
        short.""",
        parts=[
            Number(
                "What quadratic phase at the edges would explain it?",
                180 / pi * phase,
                "°",
                sensible=(11, 36),
                mistakes=[
                    (90 * pi * 10 ** (-depth / 10), r"The null's *field* is proportional to $\varphi_0$.")
                ],
            ),
            Number(
                "How long was the range?",
                distance,
                "m",
                sensible=(20, 1900),
                mistakes=[(4 * distance, r"The edge is $L/2$ from the centre.")],
            ),
            Choice(
                "The gain measured on that range is",
                "too low, by less than 0.2 dB.",
                [
                    ("too low, by about 1 dB.", "That takes an edge phase of 90°."),
                    (
                        "too high, by less than 0.2 dB.",
                        "No phase error can raise the peak of a uniform line.",
                    ),
                    ("too low, by about 3 dB.", "The peak changes only in the second order of the error."),
                ],
            ),
        ],
        hints=[
            r"For a small error the field in the first null is $2\varphi_0/\pi^2$ of the peak.",
            "Then use (6.1).",
        ],
        solution=r"""The field in the null is <<10 ** (-depth / 20):.3g>> of the peak. Setting that equal to
        $2\varphi_0/\pi^2$ gives $\varphi_0 = <<phase:.3g>>$ rad, or <<degrees(phase):.1f>>°, and
        $R_0 = \pi L^2/4\lambda\varphi_0 = <<distance:.0f>>$ m. The peak has lost only $4\varphi_0^2/45$, or
        <<loss:.2g>> dB. Nulls are the most sensitive test of focus that there is.""",
        values=locals(),
    )


@problem("What a taper costs")
def cost_of_a_taper(draw: Draw) -> Task:
    edge = draw(10, 24)
    size = draw(20, 80, 5)
    p = 10 ** (-edge / 20)

    def share(p: float) -> float:
        return ((2 + p) / 3) ** 2 / ((8 + 4 * p + 3 * p**2) / 15)

    efficiency = share(p)
    gain = 10 * log10(2 * size * efficiency)
    return Task(
        r"""A line $<<size>>\lambda$ long has the taper $F = p + (1 - p)(1 - y^2)$, with its edges
        <<edge>> dB below its centre.""",
        parts=[
            Number(
                "How long is the uniform line that has the same directivity?",
                size * efficiency,
                "λ",
                tolerance=0.005,
                sensible=(17, 76),
                mistakes=[
                    (size * share(p**2), r"$p$ is a ratio of fields: divide the decibels by 20."),
                    (
                        size * (2 + p) / 3,
                        r"That is the mean of $F$. The efficiency also needs the mean of $F^2$.",
                    ),
                    (size * 5 / 6, "That is for dark edges, with no pedestal."),
                ],
            ),
            Number(
                "What is that directivity?",
                gain,
                "dBi",
                within=0.1,
                sensible=(15, 22),
                mistakes=[
                    (10 * log10(2 * size), "That is the directivity with no taper."),
                    (gain - 3.01, r"A uniform line has $2L/\lambda$."),
                ],
            ),
        ],
        hints=[
            r"The efficiency is the square of the mean of $F$, over the mean of $F^2$.",
            r"Write $F = 1 - (1 - p)y^2$. The means of $y^2$ and $y^4$ are 1/3 and 1/5.",
        ],
        solution=r"""Here $p = <<p:.3g>>$. The mean of $F$ is $(2 + p)/3$ and that of $F^2$ is
        $(8 + 4p + 3p^2)/15$, so $\eta = <<efficiency:.3f>>$. The line acts as a uniform one of
        $\eta L = <<size * efficiency:.3g>>\lambda$, with $G_0 = 2\eta L/\lambda$, or <<gain:.1f>> dBi.
        The taper has cost only <<-10 * lg(efficiency):.2f>> dB.""",
        values=locals(),
    )


@problem("Low lobes in a short antenna")
def low_lobes(draw: Draw) -> Task:
    power, pedestal = draw.pick(
        [(1.5, 0.3), (1.8, 0.3), (2.0, 0.3), (2.0, 0.25), (2.0, 0.2), (2.5, 0.15), (3.0, 0.1)]
    )
    wavelength = draw(5.0, 11.0, 0.5)
    widest = draw(1.2, 2.4, 0.1)
    factor, lobe, share = _measured(power, pedestal)
    highest, least = int(lobe + 0.3), round(share - 0.02, 2)
    long = round(1.01 * factor * wavelength / 100 / radians(widest), 2)
    room = round(1.02 * long, 2)

    def evaluate(length: float, power: float, pedestal: float) -> list[Requirement]:
        factor, lobe, share = _measured(power, pedestal)
        width = float(np.degrees(factor * wavelength / 100 / length))
        return [
            at_most(
                "Side-lobe level", lobe, highest, "dB", advice="Change m and p in turn; the best p is not 0."
            ),
            at_most("Beamwidth", width, widest, "°", advice="Lengthen the line, or taper it less."),
            at_least("Efficiency", share, least, "", advice="A pedestal puts the ends back to work."),
            at_most("Length", length, room, "m", advice="It does not fit."),
        ]

    def picture(length: float, power: float, pedestal: float) -> Any:
        from antcore import lab

        line = LineSource(100 * length / wavelength, tapers.parabolic(power, pedestal=pedestal))
        return lab.cut(line, lab.rule(y=highest, label="Limit", role="desired"), span=(-15, 15), floor=-60)

    return Task(
        r"""A radar at $\lambda = <<wavelength>>$ cm needs a beam no wider than <<widest>>°, side lobes no
        higher than <<highest>> dB and an efficiency of at least <<least>>. There is room for a line of
        <<room>> m, with the taper $F = p + (1 - p)(1 - y^2)^m$.""",
        parts=[
            Design(
                "Choose the length and the taper.",
                [
                    Slider("length", "Length L", 1.0, 8.0, 2.0, step=0.01, unit="m"),
                    Slider("power", "Power m", 0.0, 4.0, 0.0, step=0.1),
                    Slider("pedestal", "Pedestal p", 0.0, 1.0, 0.0, step=0.01),
                ],
                evaluate,
                model={"length": long, "power": power, "pedestal": pedestal},
                picture=picture,
            )
        ],
        hints=[
            "Use all the length. It does not change the side lobes, and it leaves the most room for a taper.",
            r"""With $p = 0$ the first lobe is the highest and the rest are wastefully low. A pedestal
            evens them out.""",
        ],
        solution=r"""One design is $m = <<power>>$ and $p = <<pedestal>>$. It has lobes at <<lobe:.1f>>
        dB, an efficiency of <<share:.2f>> and a width of $<<factor:.3f>>\,\lambda/L$, so that <<long>> m
        is enough. The narrowest beam for a given limit comes when several lobes reach that limit
        together: a lobe that is lower than it need be has been paid for in width.""",
        values=locals(),
    )


@problem("A taper with infinite edges")
def singular_taper(draw: Draw) -> Task:
    power = draw(0.5, 3.0, 0.5)
    reach = draw(10, 30, 2)
    z = np.linspace(0, reach, 21)

    def pattern(m: float, z: Real) -> Any:
        """D(z)/D(0) of the taper (1 − y²)^m, for m ≥ −0.5 and an array z."""
        t = np.pi * ((np.arange(2000) + 0.5) / 2000 - 0.5)
        weights = np.cos(t) ** (2 * m + 1)
        return np.cos(np.outer(z, np.sin(t))) @ weights / weights.sum()

    def sampled(m: float, z: Real) -> Any:
        y = (np.arange(1000) + 0.5) / 500 - 1
        return np.cos(np.outer(z, y)) @ (1 - y**2) ** m / ((1 - y**2) ** m).sum()

    return Task(
        r"""Compute the pattern of $F = (1 - y^2)^m$ by numerical integration, relative to its value at
        $z = 0$. It is tried up to $z = <<reach>>$, with $m = <<power>>$ and with the singular $m = -1/2$,
        and must be right to 0.001.""",
        parts=[
            Code(
                "Write `pattern(m, z)`. The result is real, and changes sign from lobe to lobe.",
                pattern,
                [(power, z), (-0.5, z)],
                mistakes=[
                    (
                        sampled,
                        "Even steps in $y$ miss the area under the infinite ends. Change the variable.",
                    ),
                    (lambda m, z: pattern(m - 0.5, z), r"With $y = \sin t$, remember $dy = \cos t\,dt$."),
                    (lambda m, z: np.abs(pattern(m, z)), "Keep the sign."),
                ],
            )
        ],
        hints=[
            r"$F$ is even, so $e^{-izy}$ may be replaced by $\cos zy$.",
            r"Put $y = \sin t$. What becomes of $(1 - y^2)^m\,dy$?",
        ],
        solution=r"""With $y = \sin t$ the integral is $\int\cos^{2m+1}t\,\cos(z\sin t)\,dt$ over
        $\pm\pi/2$. For $m = <<power>>$ the weight is $\cos^{<<2 * power + 1>>}t$; for $m = -1/2$ it is 1,
        the infinity has gone, and the result is $J_0(z)$. With $N$ even steps in $y$ the error falls only
        as $1/\sqrt{N}$, so a thousand of them still leave about 1 %.""",
        values=locals(),
    )


@problem("The best mouth for a horn")
def best_horn(draw: Draw) -> Task:
    depth = draw(20, 60, 2)
    wavelength = draw(1.0, 3.0, 0.2)
    mouth = sqrt(4 * BEST_PHASE / pi * wavelength * depth)
    loss = -float(field_db(sqrt(BEST_SHARE)))
    return Task(
        r"""In a horn, the wave spreads from an apex <<depth>> cm behind the mouth, and so reaches it with
        a quadratic phase. Treat the mouth as a line of length $L$ with uniform amplitude, whose
        directivity is $(2L/\lambda)\,|D(0)|^2$. The wavelength is <<wavelength>> cm. The depth is fixed,
        but you may flare the horn as widely as you like. The lecture's first figure gives $|D(0)|^2$ for
        any edge phase.""",
        parts=[
            Number(
                "Which length of mouth gives the greatest directivity?",
                mouth,
                "cm",
                tolerance=0.05,
                sensible=(6, 20),
                mistakes=[
                    (
                        sqrt(wavelength * depth / 2),
                        r"That keeps the phase to $\pi/8$. It pays to accept much more.",
                    ),
                    (2 * sqrt(wavelength * depth), r"At $\varphi_0 = \pi$ the edges already subtract."),
                ],
            ),
            Number(
                "How much directivity does the phase error cost that horn?",
                loss,
                "dB",
                sensible=(0.9, 1.2),
                mistakes=[(2 * loss, r"$|D(0)|^2$ is a power; take $10\lg$.")],
            ),
        ],
        hints=[
            r"The apex acts like an observer at a finite range: $\varphi_0 = \pi L^2/4\lambda R$.",
            r"""So $L \propto \sqrt{\varphi_0}$. Add $5\lg\varphi_0$ to the level on the axis, and look
            for the greatest sum.""",
        ],
        solution=r"""At a fixed depth $L \propto \sqrt{\varphi_0}$, so we want the greatest
        $\sqrt{\varphi_0}\,|D(0)|^2$. Trying a few values gives a broad maximum at $\varphi_0 = 94°$,
        close to a quarter of a wavelength of path. Then

        $$L = \sqrt{4\varphi_0\lambda R/\pi} \approx \sqrt{2.1\,\lambda R} = <<mouth:.3g>>\ \text{cm},$$

        and the phase error costs <<loss:.1f>> dB. A wider mouth adds only edges that are too far out of
        step to help. This is the *optimum horn* of lecture 23.""",
        values=locals(),
    )
