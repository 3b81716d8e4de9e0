"""Lecture 10: approximation on the whole axis."""

from functools import lru_cache
from math import pi, radians, sin
from typing import Any

import numpy as np
from scipy.special import sici

from antcore import synthesis
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Real


@problem("A beam that is too narrow")
def too_narrow(draw: Draw) -> Task:
    factor = draw(1.2, 4.0, 0.1)
    draw.require(abs(factor - 2) > 0.15)
    share = 100 * (1 - 1 / factor)
    return Task(
        r"""A line is asked for $D = \sin(<<factor>>z)/(<<factor>>z)$, the beam of a uniform line <<factor>>
        times as long. You give it the best excitation in the mean square on the whole axis.""",
        parts=[
            Number(
                "What is the realised field on the axis, $R(0)$?",
                1 / factor,
                "",
                sensible=(0.2, 0.9),
                mistakes=[
                    (1, "The optimum does not pass through $D(0)$. Cut the spectrum, and do not rescale.")
                ],
            ),
            Number(
                r"What is $\int|D - R|^2dz$, as a share of $\int|D|^2dz$?",
                share,
                "%",
                sensible=(15, 80),
                mistakes=[(100 - share, "That is the share which stays on the line.")],
            ),
            Choice(
                "The main lobe of $R$ is",
                "exactly as wide as the uniform line's.",
                [
                    (
                        "as narrow as that of $D$, but lower.",
                        "Its width is set by the part of $F$ that is kept.",
                    ),
                    (
                        "narrower than the uniform line's, but wider than that of $D$.",
                        "What shape is the spectrum after the cut?",
                    ),
                ],
            ),
        ],
        hints=["Find the spectrum of $D$ by the scale rule.", "Cut it off at the ends, and use (10.12)."],
        solution=r"""The spectrum is a rectangle of height $1/<<factor>>$ on $|y| < <<factor>>$. Cut off,
        it is a uniform excitation, so $R = <<1 / factor:.3f>>\,\sin z/z$. The tails hold <<share:.3g>> %
        of the power. This norm makes no attempt at a narrower beam.""",
        values=locals(),
    )


@problem("The length of a sector antenna")
def sector_length(draw: Draw) -> Task:
    frequency, angle, share = draw(5.0, 10.0, 0.5), draw(30, 60, 5), draw(0.3, 0.6, 0.1)
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    size = 100 / (pi**2 * share * sin(radians(angle)))
    length = size * wavelength
    return Task(
        r"""An antenna at <<frequency>> GHz is to light the sector $\pm<<angle>>°$ evenly. The error
        $\int|D - R|^2dz$ on the whole axis may be <<share>> % of $\int|D|^2dz$.""",
        parts=[
            Number(
                "How long must the line be?",
                length,
                "m",
                tolerance=0.04,
                wavelength=wavelength,
                sensible=(0.5, 4.5),
                mistakes=[
                    (length / 2, "The sector has two jumps."),
                    (2 * length, "The sector's power is $2b$: it runs from $-b$ to $b$."),
                ],
            ),
            Choice(
                "A line twice as long is built, again with the best excitation. Its highest side lobe",
                "stays near −21 dB, but moves towards the edge.",
                [
                    (
                        "falls by 3 dB, as the error's share of the power does.",
                        "The lobes get narrower. Do they get lower?",
                    ),
                    (
                        "falls by 6 dB, and stays where it was.",
                        "Near an edge, $R$ is a fixed function of $z$.",
                    ),
                ],
            ),
        ],
        hints=[
            r"The spectrum is $2\sin(by)/\pi y$, with $b = \pi(L/\lambda)\sin\theta_1$.",
            r"In the tails, replace $\sin^2by$ by its mean of ½, and use (10.12).",
        ],
        solution=r"""The tails hold $2/\pi$, and the sector's power is $2b$, so the share is $1/\pi b$. That
        needs $b = <<100 / pi / share:.3g>>$, and $L = <<size:.3g>>\lambda = <<length:.3g>>$ m. More length
        squeezes the Gibbs ripple without lowering it.""",
        values=locals(),
    )


@problem("The best pattern in code")
def best_pattern(draw: Draw) -> Task:
    start, stop = draw(-6, 2), draw(5, 14)

    def best(z: Real, low: float, high: float) -> Real:
        """The best pattern in the mean square, at the points z, for D = 1 on low < z < high."""
        from scipy.special import sici

        return (sici(z - low)[0] - sici(z - high)[0]) / np.pi

    def through_samples(z: Real, low: float, high: float) -> Real:
        return np.sinc(z[:, None] / pi - np.arange(np.ceil(low / pi), high / pi)).sum(axis=1)

    z = np.linspace(-20, 20, 41)
    return Task(
        r"""A sector need not be centred. Evaluate (10.13) for $D = 1$ between any two values of $z$, such as
        <<start>> and <<stop>>, and $D = 0$ elsewhere.""",
        parts=[
            Code(
                "Write `best(z, low, high)`.",
                best,
                [(z, start, stop), (z, 0.5, 2.0)],
                mistakes=[
                    (lambda z, low, high: pi * best(z, low, high), r"The factor $1/\pi$ is missing."),
                    (lambda z, low, high: best(-z, low, high), "Your sector is on the wrong side."),
                    (through_samples, "That is (10.14), the pattern through the samples."),
                ],
            )
        ],
        hints=[
            "The integral runs only from `low` to `high`. Substitute $u = z - t$.",
            "`scipy.special.sici(x)[0]` is the sine integral.",
        ],
        solution=r"""With $u = z - t$ the integral is a difference of two sine integrals, one for each edge.
        For the sector from <<start>> to <<stop>>, each gives a step of height 1, rounded over about $\pi$ in
        $z$, with Gibbs's ripple on both sides.""",
        values=locals(),
    )


def _tapered(size: int, pedestal: float) -> Any:
    sector = synthesis.Shape("sector", pi * size)
    return sector, sector.cut(size, lambda y: pedestal + (1 - pedestal) * np.cos(pi * y / 2) ** 2)


@lru_cache(maxsize=512)
def _flaws(size: int, pedestal: float) -> tuple[float, float]:
    """The overshoot, and the error as a share of the sector's power, both in per cent."""
    sector, design = _tapered(size, pedestal)
    peak = design.pattern(np.linspace(max(pi * size / 2 - 12, 0), pi * size / 2, 241)).real.max()
    return float(100 * (peak - 1)), 100 * sector.miss(design) / sector.power


@problem("Calm the ripple")
def calm_the_ripple(draw: Draw) -> Task:
    size, pedestal = draw(10, 24, 2), draw(0.2, 0.5, 0.1)
    overshoot, error = _flaws(size, pedestal)
    highest, worst = round(overshoot + 0.3, 1), round(1.03 * error, 2)

    def evaluate(length: int, edge: float) -> list[Requirement]:
        overshoot, error = _flaws(length, edge)
        return [
            at_most(
                "Overshoot", overshoot, highest, "%", advice="Length will not cure this. Lower the pedestal."
            ),
            at_most("Mean-square error", error, worst, "%", advice="Taper less, or make the line longer."),
            at_most("Length", length, size + 1, "λ", advice="There is no room for so long a line."),
        ]

    def picture(length: int, edge: float) -> Any:
        from antcore import lab
        from antcore.lab import designs

        design, limit = _tapered(length, edge)[1], lab.rule(y=1 + highest / 100, role="warning")
        return designs.visible(design, limit, part="real"), designs.excitation(design)

    return Task(
        r"""A sector of ±30° is made by cutting off its spectrum and multiplying that by the taper
        $p + (1 - p)\cos^2(\pi y/2)$. The field may overshoot by <<highest>> %, the error on the whole axis
        may be <<worst>> % of the sector's power, and there is room for $<<size + 1>>\lambda$.""",
        parts=[
            Design(
                "Choose the length and the pedestal.",
                [
                    Slider("length", "Length L/λ", 4, 32, 6, step=1),
                    Slider("edge", "Pedestal p", 0.0, 1.0, 1.0, step=0.01),
                ],
                evaluate,
                model={"length": size, "edge": pedestal},
                picture=picture,
            )
        ],
        hints=[
            "One of the two controls has almost no effect on the overshoot. Which?",
            "Taper just enough for the overshoot, and then buy back the error with length.",
        ],
        solution=r"""The overshoot depends on the taper and hardly on the length: $p = <<pedestal>>$ brings
        it to <<overshoot:.1f>> %. Any taper takes us away from the optimum (10.9), so use no more than
        that. The error falls as $1/L$, and is <<error:.2f>> % at $<<size>>\lambda$.""",
        values=locals(),
    )


@problem("What the samples cost")
def cost_of_samples(draw: Draw) -> Task:
    half = draw(0.6, 2.9, 0.1)
    draw.require(not 1.65 < half < 2.25)
    integral = float(sici(half)[0])
    level, error = 2 * integral / pi, 2 * half - 4 * integral + pi
    scaled = 2 * half - pi * level**2
    return Task(
        r"""The desired pattern is 1 for $|z| < <<half>>$ and 0 elsewhere. Only one sample falls inside it, so
        Woodward's method gives $R = \sin z/z$.""",
        parts=[
            Number(
                r"What is $\int|D - R|^2dz$ over the whole axis?",
                error,
                "",
                sensible=(0.6, 2.2),
                mistakes=[
                    (abs(pi - 2 * half), "The power of a difference is not the difference of the powers.")
                ],
            ),
            Number(
                r"Keep the uniform excitation, but choose its level: $R = c\,\sin z/z$. Which $c$ is best?",
                level,
                "",
                sensible=(0.3, 1.2),
                mistakes=[(pi * level, r"The partial beam has the squared norm $\pi$.")],
            ),
        ],
        hints=[
            r"Expand the square: $\int D^2 - 2\int DR + \int R^2$.",
            r"$\int DR$ is a sine integral: `scipy.special.sici(b)[0]` is $\operatorname{Si}(b)$.",
            "With the factor $c$, the error is a parabola in $c$.",
        ],
        solution=r"""For $R = c\sin z/z$ the error is $2b - 4c\operatorname{Si}(b) + \pi c^2$, with
        $\operatorname{Si}(<<half>>) = <<integral>>$. At $c = 1$ it is <<error:.3g>>. It is least,
        <<scaled:.3g>>, at $c = 2\operatorname{Si}(b)/\pi = <<level:.3g>>$. That is the value of (10.13) at
        $z = 0$: the best height for a partial beam is a sample of the blurred pattern, not of $D$.""",
        values=locals(),
    )
