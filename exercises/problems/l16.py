"""Lecture 16: random errors."""

from functools import cache
from math import cos, degrees, e, log10, pi, radians, sqrt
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
from antcore.units import SPEED_OF_LIGHT, Real, power_db


@problem("How high can the dish go?")
def rough_dish(draw: Draw) -> Task:
    roughness = draw(0.3, 0.9, 0.05)
    frequency = draw(28, 44)
    wavelength = SPEED_OF_LIGHT / frequency / 1e6
    sigma = 4 * pi * roughness / wavelength
    loss = 10 * log10(e) * sigma**2
    highest = frequency / sigma
    draw.require(loss > 1 and abs(sigma - 1) > 0.15)
    return Task(
        r"""The surface of a shallow dish departs from its ideal shape by <<roughness>> mm RMS, in dents much
        smaller than the dish. It is to work at <<frequency>> GHz.""",
        parts=[
            Number(
                "How much gain do the dents cost?",
                loss,
                "dB",
                within=0.1,
                sensible=(1, 13),
                mistakes=[
                    (loss / 4, "The wave crosses each dent twice, on its way in and on its way out."),
                    (loss / 2, r"$e^{-\sigma^2/2}$ is the factor on the mean field. Gain is a power."),
                ],
            ),
            Number(
                "A perfect dish gains 6 dB for each doubling of frequency. Where does this one's gain peak?",
                highest,
                "GHz",
                sensible=(25, 80),
                mistakes=[
                    (2 * highest, "The phase error is twice what the depth of a dent alone would give."),
                    (highest / sqrt(2), r"The ideal gain grows as $f^2$, not as $f$."),
                ],
            ),
        ],
        hints=[
            "Turn the surface error into a phase error. How much path does a dent add to a reflected wave?",
            r"Only the coherent part, $e^{-\sigma^2}$, stays in the beam. Then "
            r"find the top of $f^2e^{-\sigma^2}$.",
        ],
        solution=r"""A dent of depth $d$ adds $2d$ of path, so with $\lambda = <<wavelength>>$ mm,
        $\sigma = 4\pi d/\lambda = <<sigma:.3g>>$ rad. Small dents scatter widely and leave only the coherent
        part in the beam: the loss is $10\lg e^{\sigma^2} = 4.34\,\sigma^2 = <<loss:.2f>>$ dB.

        Since $\sigma \propto f$, the gain goes as $\sigma^2e^{-\sigma^2}$, which is greatest at $\sigma = 1$.
        That is $\lambda = 4\pi d$, or <<highest:.1f>> GHz. Beyond it the dish gets worse.""",
        values=locals(),
    )


@problem("How deep is the null?")
def filled_null(draw: Draw) -> Task:
    size = draw(60, 120, 5)
    length = draw(0.6, 1.4, 0.1)
    phase = draw(4.0, 8.0, 0.5)
    amplitude = draw(6, 12)
    radius = 2 * length / size
    variance = radians(phase) ** 2 + (amplitude / 100) ** 2
    level = 10 * log10(variance * sqrt(pi) * radius / 2)
    return Task(
        r"""A uniform line $<<size>>\lambda$ long is turned to put a jammer in its first null. It has
        independent errors of <<phase>>° RMS in phase and <<amplitude>> % RMS in amplitude, both with Gaussian
        correlation of radius $r_c = <<length>>\lambda$.""",
        parts=[
            Number(
                "What is the mean level in the null, relative to the peak?",
                level,
                "dB",
                within=0.4,
                sensible=(-42, -28),
                mistakes=[
                    (
                        level + 10 * log10(radians(phase) ** 2 / variance),
                        "Amplitude errors fill the null too: add their variance.",
                    ),
                    (level + 10 * log10(2), r"The pedestal is $\sqrt{\pi}\,c/2$ high, with $c = 2r_c/L$."),
                ],
                weight=2,
            ),
            Choice(
                "The same errors take less than a tenth of a decibel from the "
                "peak. Why is the null so frail?",
                "It has nothing to mask the scattered power.",
                [
                    (
                        "The errors scatter mostly towards the nulls.",
                        "The pedestal is smooth, and ignores the lobes.",
                    ),
                    (
                        "The errors shift the null to another angle.",
                        "In one antenna, partly; but not on average.",
                    ),
                ],
            ),
        ],
        hints=[
            "The coherent part is zero in the null. What is left?",
            r"Near the beam the pedestal is $\sigma^2\sqrt{\pi}\,c/2$ of the peak, with $c = 2r_c/L$.",
        ],
        solution=r"""Small errors add their variances:
        $<<radians(phase)>>^2 + <<amplitude / 100>>^2 = <<variance>>$. With $c = 2r_c/L = <<radius>>$ the
        pedestal is about $2/c$ wide in $z$, so at $z = \pi$ it still has its full height:

        $$10\lg\left(\sigma^2\,\frac{\sqrt{\pi}\,c}{2}\right) = <<level:.1f>>\ \text{dB}.$$

        That power is nothing beside the peak, and all that there is in the null. To do better the null must
        be trimmed on the antenna as built, which is what an adaptive array does.""",
        values=locals(),
    )


@problem("The mean pattern in code")
def mean_in_code(draw: Draw) -> Task:
    variance = draw(0.6, 1.6, 0.1)
    radius = draw(0.15, 0.45, 0.05)

    def mean_power(z: Real, variance: float, radius: float) -> Real:
        """Mean power of a uniform line at each z, for Gaussian correlation; 1 at z = 0 with no errors."""
        s = np.linspace(0, 2, 401)
        factor = np.exp(-variance * (1 - np.exp(-((s / radius) ** 2))))
        return np.trapezoid((1 - s / 2) * factor * np.cos(np.outer(z, s)), s)

    angles = np.linspace(0, 10, 11)
    return Task(
        r"""Compute the mean pattern of a uniform line from its defining integral. When it passes, plot it for
        $\sigma^2 = <<variance>>$ and $c = <<radius>>$, and see how little is left of the nulls.""",
        parts=[
            Code(
                r"Write `mean_power(z, variance, radius)` for an array of $z$, good to "
                r"a thousandth of the peak.",
                mean_power,
                [(angles, variance, radius), (angles, variance / 4, 4 * radius)],
                mistakes=[
                    (
                        lambda z, v, c: mean_power(z, v / 2, c),
                        "The difference of two phases has twice the variance.",
                    ),
                    (lambda z, v, c: 4 * mean_power(z, v, c), "The two factors of one half are missing."),
                    (
                        lambda z, v, c: mean_power(z, v, sqrt(2) * c),
                        r"Here $r = e^{-s^2/c^2}$, with no 2 in it.",
                    ),
                    (
                        lambda z, v, c: np.exp(-v) * np.sinc(z / pi) ** 2,
                        "That is the coherent part alone. Add what is scattered.",
                    ),
                ],
            )
        ],
        hints=[
            r"The integrand depends only on $s = y_1 - y_2$. How many pairs of points are $s$ apart?",
            r"The double integral becomes $\int_0^2 (1 - s/2)\,e^{-\sigma^2[1 - r(s)]}\cos zs\,ds$.",
        ],
        solution=r"""The pairs a distance $s$ apart fill a length $2 - |s|$, and the signs of $s$ pair off
        into a cosine. That leaves $\int_0^2 (1 - s/2)\,e^{-\sigma^2[1 - r(s)]}\cos zs\,ds$, for which the
        trapezoid rule will do. At $\sigma^2 = <<variance>>$ only <<100 * exp(-variance):.0f>> % of the power
        is still coherent.""",
        values=locals(),
    )


@cache
def _designed(power: float) -> tuple[float, float, float]:
    """Side-lobe field, width in units of λ/L, and efficiency of the taper (1 − y²)^m on a long line."""
    from antcore.patterns import cut_parameters
    from antcore.tapers import parabolic

    taper = parabolic(power)
    found = cut_parameters(lambda z: taper.pattern(z) ** 2, -20, 20, resolution=pi)
    return 10 ** ((found.sidelobe_db or 0) / 20), (found.beamwidth or 0) / pi, taper.efficiency


@problem("Sharing out the side-lobe budget")
def lobe_budget(draw: Draw) -> Task:
    size = draw(40, 80, 5)
    length = draw(0.8, 1.4, 0.2)
    chosen = draw(1.6, 2.8, 0.2)
    affordable = draw(3.0, 7.0, 0.5)

    def lobes(power: float, phase: float) -> tuple[float, float]:
        designed, _, efficiency = _designed(power)
        scattered = radians(phase) * sqrt(sqrt(pi) * length / size / efficiency)
        return designed, scattered

    def worst(power: float, phase: float) -> float:
        designed, scattered = lobes(power, phase)
        return 20 * log10(designed + 2 * scattered)

    def width(power: float) -> float:
        return degrees(_designed(power)[1] / size)

    limit, widest = round(worst(chosen, affordable) + 0.25, 1), round(1.012 * width(chosen), 2)
    designed, scattered = lobes(chosen, affordable)

    def evaluate(power: float, phase: float) -> list[Requirement]:
        return [
            at_most(
                "Worst lobe", worst(power, phase), limit, "dB", advice="Which of its two terms is larger?"
            ),
            at_most("Beamwidth", width(power), widest, "°", advice="Too much taper widens the beam."),
            at_least(
                "Tolerance", phase, affordable, "°", advice="The workshop cannot hold the phase so well."
            ),
        ]

    def picture(power: float, phase: float) -> Any:
        from antcore import lab, statistics, tapers

        angles, taper = np.linspace(-10, 10, 401), tapers.parabolic(power)
        errors = statistics.Errors(radians(phase) ** 2, 2 * length / size)
        source = statistics.RandomSource(size, taper, errors=errors, trials=8)
        built = power_db(source.realisations(np.radians(angles)) / taper.pattern(0) ** 2)
        drawn = power_db((taper.pattern(source.z(np.radians(angles))) / taper.pattern(0)) ** 2)
        return lab.cut(
            lab.lines(((angles, one) for one in built), "Eight antennas"),
            lab.line(angles, drawn, "As drawn"),
            lab.rule(y=limit, label="Limit", role="warning", dash="dashed"),
            span=(-10, 10),
            floor=-55,
        )

    return Task(
        r"""A line $<<size>>\lambda$ long has the taper $(1 - y^2)^m$, and phase errors with Gaussian
        correlation of radius $<<length>>\lambda$. The customer takes as its *worst lobe* the field of the
        highest designed lobe plus twice the RMS scattered field, and wants that at <<limit>> dB or lower,
        with a beam no wider than <<widest>>°. A tolerance tighter than <<affordable>>° RMS would break the
        budget.""",
        parts=[
            Design(
                "Choose the taper, and the phase tolerance to give the workshop.",
                [
                    Slider("power", "Taper m", 0.0, 5.0, 0.5, step=0.05),
                    Slider("phase", "RMS phase error", 0.0, 15.0, 10.0, step=0.1, unit="°"),
                ],
                evaluate,
                model={"power": chosen, "phase": affordable},
                picture=picture,
            )
        ],
        hints=[
            "A taper that just meets the limit on paper leaves nothing for the errors.",
            "Spend all the beamwidth that you are allowed on taper. What is "
            "left of the limit is the tolerance.",
        ],
        solution=r"""The beamwidth allows about $m = <<chosen>>$, whose lobe has the field <<designed:.3g>>,
        or <<20 * lg(designed):.1f>> dB. At <<affordable>>° the RMS scattered field is
        $\sigma\sqrt{\sqrt{\pi}\,r_c/\eta L} = <<scattered:.3g>>$, so the worst lobe is
        <<20 * lg(designed + 2 * scattered):.1f>> dB. The drawing has to beat the specification by
        <<limit - 20 * lg(designed):.1f>> dB: that margin, bought with beamwidth, is what pays for the
        errors.""",
        values=locals(),
    )


@problem("Where does it really point?")
def pointing(draw: Draw) -> Task:
    size = draw(100, 200, 10)
    length = draw(0.6, 1.0, 0.1)
    phase = draw(8, 16)
    steering = draw(50, 65)
    radius = 2 * length / size
    shift = radians(phase) * sqrt(1.5 * sqrt(pi) * radius)
    broadside = 60 * degrees(shift / (pi * size))
    steered = broadside / cos(radians(steering))
    return Task(
        r"""A tracking radar's uniform line, $<<size>>\lambda$ long, has phase errors of <<phase>>° RMS with
        Gaussian correlation of radius $<<length>>\lambda$. The straight line that best fits the errors steers
        the beam, unknown to the operator.""",
        parts=[
            Number(
                r"What is the RMS pointing error with the beam steered to <<steering>>°?",
                steered,
                "arcmin",
                tolerance=0.05,
                sensible=(0.1, 2),
                mistakes=[
                    (broadside, r"That is at broadside. A step in $z$ is a larger angle further out."),
                    (steered * 2 / 3, r"The least-squares slope is $\int y\varphi\,dy$ over $\int y^2dy$."),
                    (steered * pi, r"$z = \pi(L/\lambda)\sin\theta$ has a $\pi$ in it."),
                ],
                weight=3,
            ),
            Choice(
                "Which of these is worse at the edge of the scan than at broadside?",
                "The pointing error in degrees.",
                [
                    (
                        "The loss at the peak.",
                        r"It is $e^{-\sigma^2}$ and a little scatter, wherever the beam is.",
                    ),
                    (
                        "The pointing error in beamwidths.",
                        r"Error and beamwidth both grow as $1/\cos\theta_0$.",
                    ),
                    ("The depth of the first null.", r"The whole mean pattern slides along $z$ unchanged."),
                ],
            ),
        ],
        hints=[
            r"A phase $by$ moves the peak to $z = b$, and "
            r"the best-fitting slope is $b = \frac32\int y\varphi\,dy$.",
            r"Square and average. For "
            r"$c \ll 1$, $\iint y_1y_2\,r\,dy_1dy_2 \approx \sqrt{\pi}\,c\int y^2dy$.",
        ],
        solution=r"""The slope $b = \frac32\int y\varphi\,dy$ has the variance
        $\frac94\sigma^2\cdot\sqrt{\pi}\,c\cdot\frac23$. With $c = <<radius>>$ the peak moves by <<shift:.3g>>
        RMS in $z$. Since $dz = \pi(L/\lambda)\cos\theta_0\,d\theta$, that is <<broadside:.3g>>′ at broadside
        and <<steered:.3g>>′ at <<steering>>°. In $z$ nothing depends on steering; it is the stretching of
        angle that makes errors hurt most at the edge of the scan.""",
        values=locals(),
    )
