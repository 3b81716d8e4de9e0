"""Lecture 8: exact methods of synthesis."""

from functools import lru_cache
from math import asin, degrees, pi
from typing import Any

import numpy as np

from antcore import synthesis
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Complex, Real, field_db


@problem("Count the knobs")
def count_the_knobs(draw: Draw) -> Task:
    length, frequency = draw(0.8, 1.6, 0.1), draw(2.0, 4.0, 0.2)
    size = length * frequency * 1e9 / SPEED_OF_LIGHT
    draw.require(0.1 < size % 1 < 0.9)
    last = int(size)
    beam = last - draw(1, 2)
    count, angle = 2 * last + 1, degrees(asin(beam / size))
    return Task(
        r"""A line <<length>> m long works at <<frequency>> GHz. Its pattern is to be built from the
        partial beams of the excitations $e^{i\pi ny}$.""",
        parts=[
            Number(
                "How many of those beams have their peaks in real directions?",
                count,
                "",
                within=0,
                sensible=(9, 45),
                mistakes=[
                    (last, "Beams point to both sides of the normal, and one along it."),
                    (2 * last, "Count the beam $n = 0$ too."),
                ],
            ),
            Number(
                "How far from the normal does the beam $n = <<beam>>$ point?",
                angle,
                "°",
                within=0.5,
                sensible=(25, 75),
                mistakes=[
                    (degrees(beam / size), r"The beams are evenly spaced in $\sin\theta$, not $\theta$.")
                ],
            ),
        ],
        hints=[r"Beam $n$ peaks at $z = \pi n$.", r"So $\sin\theta = n\lambda/L$, which must not exceed 1."],
        solution=r"""Here $L/\lambda = <<size>>$, so $n$ runs from $-<<last>>$ to <<last>>: <<count>> beams.
        Beam <<beam>> has $\sin\theta = <<beam / size:.3f>>$, and points <<angle:.1f>>° from the normal.""",
        values=locals(),
    )


@problem("Five samples")
def five_samples(draw: Draw) -> Task:
    near, far = draw(0.6, 0.9, 0.05), draw(0.1, 0.4, 0.05)
    end = 1 - 2 * near + 2 * far
    draw.require(abs(end) > 0.05)
    between = (2 + near * 4 / 3 - far * 4 / 15) / pi
    power = pi * (1 + 2 * near**2 + 2 * far**2)
    return Task(
        r"""A realisable pattern has $D(0) = 1$, $D(\pm\pi) = <<near>>$ and $D(\pm2\pi) = <<far>>$. It is zero
        at every other multiple of $\pi$.""",
        parts=[
            Number(
                "What is the excitation at the ends of the line?",
                end,
                "",
                within=0.01,
                sensible=(-0.7, 0.7),
                mistakes=[
                    (1 + 2 * near + 2 * far, r"That is the centre. At the ends $e^{i\pi ny} = (-1)^n$."),
                    (1 - near + far, "The negative $n$ count too."),
                ],
            ),
            Number(
                r"What is $D(\pi/2)$?",
                between,
                "",
                tolerance=0.005,
                sensible=(0.8, 1.1),
                mistakes=[
                    ((1 + near) / 2, "Between samples the pattern is not a straight line: use (8.11).")
                ],
            ),
            Number(
                r"What is the total power, $\int|D|^2dz$?",
                power,
                "",
                sensible=(5, 10),
                mistakes=[(power / pi, r"Each partial beam has the squared norm $\pi$.")],
            ),
        ],
        hints=[
            "The samples are the coefficients of both (8.10) and (8.11).",
            r"At $z = \pi/2$ the beam $n$ is $(-1)^n/[\pi(\frac12 - n)]$.",
        ],
        solution=r"""By (8.10), $F = 1 + <<2 * near>>\cos\pi y + <<2 * far>>\cos 2\pi y$, which is
        <<end:.2f>> at the ends. By (8.11),
        $D(\pi/2) = (2 + \frac43\cdot<<near>> - \frac{4}{15}\cdot<<far>>)/\pi = <<between:.3f>>$.
        The beams are orthogonal, so the power is $\pi\sum D(\pi n)^2 = <<power:.3g>>$.""",
        values=locals(),
    )


@problem("Woodward's method in code")
def woodward_code(draw: Draw) -> Task:
    order, peak = draw(3, 8), draw(0.5, 2.5, 0.25)

    def woodward(samples: Real, y: Real, z: Real) -> tuple[Complex, Real]:
        """F at the points y and R at the points z, from the samples D(πn) for n = −N…N."""
        n = np.arange(len(samples)) - len(samples) // 2
        waves = np.exp(1j * np.pi * np.outer(y, n))
        return waves @ samples.astype(complex), np.sinc(z[:, None] / np.pi - n) @ samples

    def mirrored(samples: Real, y: Real, z: Real) -> tuple[Complex, Real]:
        return woodward(samples, -y, z)

    def unscaled(samples: Real, y: Real, z: Real) -> tuple[Complex, Real]:
        n = np.arange(len(samples)) - len(samples) // 2
        return woodward(samples, y, z)[0], np.sinc(z[:, None] - pi * n) @ samples

    samples = 1 / (1 + (np.arange(-order, order + 1) - peak) ** 2)
    y, z = np.linspace(-1, 1, 11), pi * np.arange(-4, 4.1, 0.5)
    return Task(
        r"""Write Woodward's method for any odd number of samples, centred on $n = 0$. It will be tried on a
        lopsided beam of <<2 * order + 1>> samples that peaks near $z = <<peak>>\,\pi$, at points that
        include the samples themselves.""",
        parts=[
            Code(
                "Write `woodward(samples, y, z)`, which returns the pair `F, R`.",
                woodward,
                [(samples, y, z), (np.array([0.0, 0.5, 1.0]), y, z)],
                mistakes=[
                    (mirrored, r"The excitation is mirrored. A beam at $+\pi n$ needs $e^{+i\pi ny}$."),
                    (unscaled, r"`np.sinc(x)` is $\sin\pi x/\pi x$. Divide its argument by $\pi$."),
                ],
            )
        ],
        hints=[
            "Make the array of $n$ first. Each sum is then a matrix times the samples.",
            r"`np.sinc` takes care of 0/0, but has a factor $\pi$ built in.",
        ],
        solution=r"""The two sums are (8.10) and (8.11), with $n$ from $-<<order>>$ to <<order>>. As a check,
        `R` must return the samples at $z = \pi n$, and `F` their sum at $y = 0$.""",
        values=locals(),
    )


def _flat_top(last: int, inner: float, outer: float) -> Any:
    return synthesis.from_samples([outer, inner, *[1] * (2 * last + 1), inner, outer], 16)


@lru_cache(maxsize=512)
def _flaws(last: int, inner: float, outer: float) -> tuple[float, float]:
    """The highest side lobe in dB, and the largest departure of the top from 1 in per cent."""
    design = _flat_top(last, inner, outer)
    lobes, top = (design.pattern(pi * np.linspace(*ends, 400)) for ends in ((last + 3, 16), (0, last)))
    return float(field_db(np.abs(lobes).max())), float(100 * np.abs(top - 1).max())


@problem("Shoulders for a flat top")
def shoulders(draw: Draw) -> Task:
    last, outer = draw(2, 6), draw(0.12, 0.2, 0.02)
    inner = round(outer + 0.5, 2)
    lobe, ripple = _flaws(last, inner, outer)
    highest, roughest = round(lobe + 4), round(1.3 * ripple + 0.2, 1)

    def evaluate(inner: float, outer: float) -> list[Requirement]:
        lobe, ripple = _flaws(last, inner, outer)
        return [
            at_most(
                "Side-lobe level", lobe, highest, "dB", advice="Bring the ends of the excitation to zero."
            ),
            at_most("Ripple on the top", ripple, roughest, "%", advice="Let the top roll off more gently."),
        ]

    def picture(inner: float, outer: float) -> Any:
        from antcore import lab
        from antcore.lab import designs

        design, limit = _flat_top(last, inner, outer), lab.rule(y=highest, label="Limit", role="desired")
        edge = degrees(asin((last + 3) / 16))
        beam = lab.shade(-edge, edge, "Main beam")
        return designs.visible(design, beam, limit, part="db", low=-80), designs.excitation(design)

    return Task(
        r"""A line $16\lambda$ long makes a flat-topped beam from samples of 1 at $|n| \le <<last>>$. You may
        add two shoulders on each side, at $|n| = <<last + 1>>$ and <<last + 2>>; all further samples are
        zero. Beyond $|n| = <<last + 3>>$ the lobes must be at <<highest>> dB or lower, and over
        $|n| \le <<last>>$ the field must stay within <<roughest>> % of 1.""",
        parts=[
            Design(
                "Choose the heights of the shoulders.",
                [
                    Slider("inner", "Inner shoulder", 0.0, 1.0, 0.0, step=0.01),
                    Slider("outer", "Outer shoulder", 0.0, 1.0, 0.0, step=0.01),
                ],
                evaluate,
                model={"inner": inner, "outer": outer},
                picture=picture,
            )
        ],
        hints=[
            r"Far side lobes come from the step at the ends of the line, $F(\pm1) = \sum(-1)^nD(\pi n)$.",
            "That step is zero when the shoulders differ by ½. Keep them so, and move both together.",
        ],
        solution=r"""The alternating sum of the top is $\pm1$, so the ends of the line go dark when the inner
        shoulder exceeds the outer by ½. Along that line, <<inner>> and <<outer>> give lobes of
        <<lobe:.1f>> dB and a ripple of <<ripple:.2g>> %.""",
        values=locals(),
    )


@problem("How finely must we measure?")
def measuring_step(draw: Draw) -> Task:
    length, frequency = draw(1.0, 3.0, 0.2), draw(6, 12)
    size = length * frequency * 1e9 / SPEED_OF_LIGHT
    step = degrees(asin(1 / size))
    coarse = round(step * draw(1.3, 1.7, 0.1), 2)
    period = length / size / np.sin(np.radians(coarse))
    clean = 2 * period - length
    return Task(
        r"""To find faults in a line <<length>> m long at <<frequency>> GHz, you measure its pattern in
        amplitude and phase, at equal steps of $\sin\theta$, and compute the excitation from the samples.""",
        parts=[
            Number(
                "What is the largest step, near the normal, that loses nothing?",
                step,
                "°",
                sensible=(0.4, 3),
                mistakes=[(step / 2, r"The band runs from $-L/2$ to $L/2$, so $B = L/2\lambda$.")],
            ),
            Number(
                "A colleague in a hurry takes steps of <<coarse>>° near the normal. How long is the central "
                "part of the line whose excitation still comes out right?",
                clean,
                "m",
                tolerance=0.03,
                sensible=(0.1, 2),
                mistakes=[
                    (period, "That is the period of the copies. Each reaches $L/2$ from its own centre."),
                    (clean / 2, "That is one half of the clean part."),
                ],
            ),
            Choice(
                "With too coarse a step, a fault at the very right-hand end of the line also appears",
                "in the left half of the line.",
                [
                    ("exactly at the centre of the line.", "Move the end back by one period, over $L/2$."),
                    ("nowhere else on the line.", "The copies overlap, so each end lies inside a neighbour."),
                ],
            ),
        ],
        hints=[
            r"A step $\Delta$ in $\sin\theta$ makes copies of the excitation every $\lambda/\Delta$ metres.",
            "Draw the line and its two nearest copies. Where does neither copy reach?",
        ],
        solution=r"""The sampling theorem allows a step of $\lambda/L$ in $\sin\theta$, or <<step:.3g>>°. With
        <<coarse>>° the copies stand $p = <<period:.3g>>$ m apart, and the nearest begins $p - L/2$ from the
        centre. The clean part is $2p - L = <<clean:.3g>>$ m long. A fault at $L/2$ has a ghost at $L/2 - p$,
        in the left half.""",
        values=locals(),
    )
