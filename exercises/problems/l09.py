"""Lecture 9: rules and examples."""

from math import asin, atan, degrees, pi, radians, sin, sqrt

import numpy as np

from antcore.grading import Choice, Code, Draw, Number, Task, problem
from antcore.units import SPEED_OF_LIGHT, Real


@problem("Twin beams")
def twin_beams(draw: Draw) -> Task:
    frequency, angle = draw(9.0, 14.0, 0.5), draw(20, 45, 5)
    wavelength = 100 * SPEED_OF_LIGHT / (frequency * 1e9)
    spacing = wavelength / (2 * sin(radians(angle)))
    return Task(
        r"""An aircraft's Doppler navigator at <<frequency>> GHz needs two equal beams, in phase, at
        $\pm<<angle>>°$ from the normal of one long line. Each is to have the shape of the uniform line's.""",
        parts=[
            Number(
                "How far apart along the line are neighbouring zeros of the excitation?",
                spacing,
                "cm",
                wavelength=wavelength / 100,
                sensible=(1, 6),
                mistakes=[(2 * spacing, "That is the period of the cosine, which has two zeros in it.")],
            ),
            Choice(
                "One of the two beams is now to be reversed in sign. The excitation becomes",
                "odd, with a zero at the centre.",
                [
                    ("even, with its zeros twice as far apart.", "An even excitation has an even pattern."),
                    ("uniform, with a linear phase along it.", "That gives one beam alone."),
                ],
            ),
        ],
        hints=[
            "Apply the shift rule (9.1) once for each beam, and add.",
            r"The sum is proportional to $\cos(kx\sin\theta_1)$.",
        ],
        solution=r"""The two shifts add up to $2\cos(kx\sin\theta_1)$, whose zeros are
        $\lambda/(2\sin\theta_1) = <<spacing:.3g>>$ cm apart. Their difference is $2i\sin(kx\sin\theta_1)$,
        which is odd, like its pattern.""",
        values=locals(),
    )


@problem("Read off the trapezoid")
def trapezoid(draw: Draw) -> Task:
    short, length = draw(0.1, 0.4, 0.05), draw(1.0, 3.0, 0.5)
    long = round(1 - short, 2)
    top = (long - short) * length
    efficiency = long**2 / (long - short / 3)
    return Task(
        r"""A line <<length>> m long is to radiate $D = \sin(<<short>>z)\,\sin(<<long>>z)/z^2$.""",
        parts=[
            Number(
                "What is $F$ at the centre of the line?",
                short,
                "",
                sensible=(0.05, 0.5),
                mistakes=[(2 * short, "The rule for products has a factor ½ before the convolution.")],
            ),
            Number(
                "How long is the part of the line on which the excitation is constant?",
                top,
                "m",
                sensible=(0.15, 2.5),
                mistakes=[
                    (top / 2, "The flat part runs to both sides of the centre."),
                    (long * length, "That is the width at half height."),
                ],
            ),
            Number(
                "What is the efficiency of this excitation?",
                efficiency,
                "",
                tolerance=0.01,
                sensible=(0.75, 0.95),
                mistakes=[(long, r"On the slopes the mean of $F^2$ is a third of its peak, not a half.")],
            ),
        ],
        hints=[
            r"$\sin az/z$ is radiated by $F = 1$ on $|y| < a$.",
            "Slide the short rectangle across the long one, and take half their overlap.",
            r"The efficiency is $(\int F\,dy)^2/(2\int F^2dy)$.",
        ],
        solution=r"""With $a = <<long>>$ and $b = <<short>>$, half the overlap is $b$ while $|y| \le a - b$,
        and falls to zero at $|y| = 1$. So $F(0) = <<short>>$, and the flat part is <<top:.3g>> m long. Then
        $\int F\,dy = 2ab$ and $\int F^2dy = 2b^2(a - b/3)$, so the efficiency is
        $a^2/(a - b/3) = <<efficiency:.3f>>$.""",
        values=locals(),
    )


@problem("Where is the target?")
def monopulse(draw: Draw) -> Task:
    size, below, allowed = draw(20, 60, 5), draw(6, 12), draw(0.2, 0.8, 0.1)
    ratio = 10 ** (-below / 20)
    angle = degrees(asin(2 * atan(ratio) / (pi * size)))
    mismatch = degrees(pi * size * allowed / 1000)
    return Task(
        r"""A monopulse radar adds and subtracts the two halves of a uniform line $<<size>>\lambda$ long.""",
        parts=[
            Number(
                "A target in the main lobe gives a difference signal <<below>> dB below the sum signal. How "
                "far is it from the axis?",
                angle,
                "°",
                sensible=(0.1, 1),
                mistakes=[
                    (angle / 2, r"The ratio is $\tan(z/2)$, not $\tan z$."),
                    (degrees(2 * atan(ratio**2) / (pi * size)), r"The patterns are fields: use $20\lg$."),
                ],
            ),
            Number(
                "The null may be at most <<allowed>> mrad off the axis. How far may the phases of the two "
                "halves' cables differ?",
                mismatch,
                "°",
                sensible=(0.5, 10),
                mistakes=[(mismatch / 2, r"That is the change of $\psi$. The halves differ by $2\psi$.")],
            ),
        ],
        hints=[
            r"Put $\psi = 0$ and $\psi = \pi/2$ in (9.9), and divide.",
            r"The null lies at $z = \pi - 2\psi$, and the halves differ in phase by $2\psi$.",
        ],
        solution=r"""The ratio of the fields is $\tan(z/2) = <<ratio:.3f>>$, so
        $z = <<2 * atan(ratio):.3f>>$ and $\theta = <<angle:.3g>>°$. A difference of phase $\delta$ between
        the cables moves the null by $\delta$ in $z$, so
        $\delta \le \pi(L/\lambda)\,\theta = <<mismatch:.3g>>°$.""",
        values=locals(),
    )


@problem("A taper from shifts alone")
def shifted_beams(draw: Draw) -> Task:
    pedestal, periods = draw(0.05, 0.4, 0.05), draw(2, 5)

    def pattern(z: Real, p: float, m: int) -> Real:
        """The pattern of F = p + (1 − p) cos²(πmy/2) at the points z, for a whole number m."""
        x = z / np.pi
        return (1 + p) / 2 * np.sinc(x) + (1 - p) / 4 * (np.sinc(x - m) + np.sinc(x + m))

    z = pi * np.arange(-6, 6.1, 0.25)
    return Task(
        r"""The excitation $F = p + (1 - p)\cos^2(\pi my/2)$ is a taper on a pedestal for $m = 1$, and a
        rippled line for larger $m$. Find its pattern by the rules, with no integration. It will be tried
        with $p = <<pedestal>>$, for $m = 1$ and <<periods>>.""",
        parts=[
            Code(
                "Write `pattern(z, p, m)`.",
                pattern,
                [(z, pedestal, 1), (z, pedestal, periods)],
                mistakes=[
                    (
                        lambda z, p, m: 2 * pattern(z, p, m) - (1 + p) / 2 * np.sinc(z / pi),
                        "A cosine is the *mean* of two waves, so each shifted beam has half its amplitude.",
                    ),
                    (lambda z, p, m: pattern(pi * z, p, m), r"`np.sinc(x)` is $\sin\pi x/\pi x$."),
                    (
                        lambda z, p, m: pattern(z, p, m) / ((1 + p) / 2),
                        "Do not normalise: the pattern is half the integral, as in (8.1).",
                    ),
                ],
            )
        ],
        hints=[
            r"$\cos^2 t = \frac12 + \frac12\cos 2t$.",
            r"Write the cosine as two waves, and shift $\sin z/z$ by (9.1) for each.",
        ],
        solution=r"""$F = \frac{1 + p}{2} + \frac{1 - p}{4}(e^{i\pi my} + e^{-i\pi my})$, so the pattern is a
        central beam of height <<(1 + pedestal) / 2>> and two of height <<(1 - pedestal) / 4>> at
        $z = \pm\pi m$. For $m = 1$ they merge into one beam with low lobes; for $m = <<periods>>$ they stand
        apart.""",
        values=locals(),
    )


@problem("A steeper null")
def steeper_null(draw: Draw) -> Task:
    size, power = draw(20, 80, 5), draw(1, 3)
    # F = y(1 − y²)^m: the slope is ½∫yF dy and the mean square ½∫F² dy.
    slope, square = {1: (2 / 15, 8 / 105), 2: (8 / 105, 128 / 3465), 3: (16 / 315, 1024 / 45045)}[power]
    per_degree = pi * size * pi / 180
    ramp, tapered = per_degree / sqrt(3), per_degree * slope / sqrt(square)
    return Task(
        r"""The derivative of any even beam is a difference beam. A line $<<size>>\lambda$ long is fed with a
        fixed power, such that the mean of $|F|^2$ along it is 1. We want the slope $|dD/d\theta|$ in the
        null, per degree. Two uniform halves in antiphase give <<per_degree / 2:.3g>>.""",
        parts=[
            Number(
                r"What is the slope if the pattern is proportional to the derivative of $\sin z/z$?",
                ramp,
                "",
                sensible=(0.5, 3),
                mistakes=[(per_degree / 3, "Scale the excitation so that its mean square is 1.")],
            ),
            Number(
                r"And if it is proportional to the derivative of the pattern of $(1 - y^2)^{<<power>>}$?",
                tapered,
                "",
                sensible=(0.3, 2.5),
                mistakes=[(per_degree * slope, "Scale the excitation so that its mean square is 1.")],
            ),
        ],
        hints=[
            r"By (9.3), the excitation is the old one times $y$, apart from a constant.",
            r"Use (9.3) again: the slope at $z = 0$ is $\frac12|\int yF\,dy|$.",
            r"Near the axis one degree is $\pi(L/\lambda)\cdot\pi/180$ in $z$.",
        ],
        solution=r"""One degree is <<per_degree:.3g>> in $z$. The ramp $F = \sqrt3\,y$ has the slope
        $1/\sqrt3$ in $z$, or <<ramp:.3g>> per degree: 15 % more than the two halves. For
        $F = y(1 - y^2)^{<<power>>}$, $\frac12\int yF\,dy = <<slope>>$ and the mean square is <<square>>,
        which gives <<tapered:.3g>> per degree. Low side lobes cost slope, since the taper darkens the ends,
        where the lever is longest.""",
        values=locals(),
    )
