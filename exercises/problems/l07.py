"""Lecture 7: when an exact solution exists."""

from functools import lru_cache
from math import log, pi, radians, sin, sqrt
from typing import Any

import numpy as np
from scipy.special import erfcinv

from antcore import synthesis
from antcore.grading import Choice, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.patterns import Cut, cut_parameters
from antcore.units import SPEED_OF_LIGHT, field_db


@problem("Will it fit on the mast?")
def shortest_line(draw: Draw) -> Task:
    first, second = draw(10, 30, 2), draw(5, 15, 2)
    wavelength = draw(5, 15)
    length = (2 * first + second) * wavelength / 100 / pi
    room = round(length * draw.pick([0.8, 1.2]), 1)
    fits = "Yes: the spectrum ends within the line, and the rest of it stays unexcited."
    short = "No: part of the spectrum lies beyond the ends of the line."
    never = "No: a line of any length can only approach this pattern."
    right, wrong = (fits, short) if room > length else (short, fits)
    return Task(
        r"""At $\lambda = <<wavelength>>$ cm a customer asks for the field pattern

        $$D = \left(\frac{\sin <<first>>u}{<<first>>u}\right)^2 \frac{\sin <<second>>u}{<<second>>u},$$

        where $u = \sin\theta$ and the formula is to hold for all $u$.""",
        parts=[
            Number(
                "How long is the shortest line that radiates it exactly?",
                length,
                "m",
                wavelength=wavelength / 100,
                sensible=(0.3, 4),
                mistakes=[
                    ((first + second) * wavelength / 100 / pi, "The squared factor counts twice."),
                    (length / 2, "That is the distance from the centre to one end."),
                    (length * pi, r"A line gives the growth rate $\pi L/\lambda$ in $u$, not $L/\lambda$."),
                ],
            ),
            Choice(
                "The mast has room for <<room>> m. Can a line of that length radiate the pattern exactly?",
                right,
                [
                    (wrong, "Compare the room with the shortest length."),
                    (never, "The pattern is entire, has finite power, and grows only exponentially."),
                ],
            ),
        ],
        hints=[
            r"At $u = i\xi$ the sine $\sin au$ grows as $e^{a\xi}$. How fast does a product grow?",
            r"Since $z = \pi(L/\lambda)u$, a line allows the growth $e^{\pi L\xi/\lambda}$.",
        ],
        solution=r"""The growth rates add: $2\cdot<<first>> + <<second>> = <<2 * first + second>>$. That
        must not exceed $\pi L/\lambda$, so $L \ge <<length:.3g>>$ m. <<right>>""",
        values=locals(),
    )


@problem("Three impossible orders")
def impossible_orders(draw: Draw) -> Task:
    a, b, c = draw(2, 9), draw(2, 9), draw(11, 19) / 10
    power = "Its power on the real axis is infinite."
    entire = "It is not an entire function."
    faster = "It outgrows every exponential off the real axis."
    longer = "It grows exponentially, at too high a rate for this line."
    why = {
        power: r"Look at the real axis: this pattern falls at least as fast as $1/z$.",
        entire: "This pattern has no jump, corner or pole; a 0/0 that has a limit is harmless.",
        faster: r"Put $z = i\xi$: nothing here grows faster than an exponential of $\xi$.",
        longer: r"Put $z = i\xi$ and compare with $e^{\xi}$. Would a longer line really help?",
    }
    orders = [
        (r"\exp(-|z|/<<a>>)", entire),
        (r"\exp(-z^2/<<b>>)", faster),
        (r"\sin(<<c>>z)/z", longer),
    ]
    return Task(
        r"""None of these patterns can be radiated by the line $-1 \le y \le 1$. Tell the customer why.""",
        parts=[
            Choice(f"$D = {formula}$", right, [item for item in why.items() if item[0] != right])
            for formula, right in orders
        ],
        hints=[
            "Go through the three conditions of the Paley–Wiener theorem in turn.",
            r"Look for corners on the real axis first, and then put $z = i\xi$.",
        ],
        solution=r"""The first has a corner at $z = 0$, so it is not entire. The second is entire, but at
        $z = i\xi$ it is $\exp(\xi^2/<<b>>)$. No line of any length radiates either. The third grows as
        $\exp(<<c>>\xi)$, and needs only a line <<c>> times as long as ours.""",
        values=locals(),
    )


@problem("Nearly Gaussian")
def nearly_gaussian(draw: Draw) -> Task:
    frequency, width = draw(8, 24, 2), draw(2.0, 5.0, 0.5)
    share = draw.pick([0.1, 0.03, 0.01, 0.003, 0.001])
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    spread = sin(radians(width / 2)) / sqrt(log(2) / 2)
    scale = sqrt(2) * float(erfcinv(share / 100))
    length, edge = scale * wavelength / (pi * spread), -20 * scale**2 / 4 / log(10)
    return Task(
        r"""A radiometer at <<frequency>> GHz wants a beam that is Gaussian in $\sin\theta$, <<width>>° wide
        between its half-power points. At most <<share>> % of $\int|F|^2dy$ may lie beyond the ends of
        the line.""",
        parts=[
            Number(
                "How long must the line be?",
                length,
                "m",
                wavelength=wavelength,
                sensible=(0.1, 2.5),
                mistakes=[
                    (length / 2, "Half power comes at half the beamwidth from the axis."),
                    (length * sqrt(2), r"Check where you squared: half power is a field of $1/\sqrt2$."),
                ],
            ),
            Number(
                "What is the level of the excitation at the ends of that line, relative to its centre?",
                edge,
                "dB",
                sensible=(-45, -20),
                mistakes=[(edge / 2, r"The excitation is a field: take $20\lg$.")],
            ),
        ],
        hints=[
            r"The spectrum of $\exp(-z^2/w^2)$ is proportional to $\exp(-w^2y^2/4)$.",
            r"The share beyond $|y| = 1$ is $\operatorname{erfc}(w/\sqrt2)$. Solve for $w$, with "
            "`scipy.special.erfcinv` or a table of the normal distribution.",
            r"Half power is at $z = w\sqrt{\ln 2/2}$. That must equal $\pi(L/\lambda)\sin(\Delta\theta/2)$.",
        ],
        solution=r"""For $D = \exp(-z^2/w^2)$ the share outside is $\operatorname{erfc}(w/\sqrt2)$, so
        $w = <<scale>>$. Half power comes at $z = 0.589\,w$, and that must be <<width / 2>>° off the axis.
        So $L = <<length / wavelength:.3g>>\lambda = <<length:.3g>>$ m. At the ends the excitation is
        $\exp(-w^2/4)$, or <<edge:.1f>> dB.""",
        values=locals(),
    )


@lru_cache(maxsize=512)
def _beam(*nulls: float) -> Cut:
    design = synthesis.from_nulls(pi * np.array(nulls), 8)
    return cut_parameters(lambda u: np.abs(design.pattern(pi * u)) ** 2, -8, 8, resolution=0.5)


@problem("Peg down the side lobes")
def pegged_lobes(draw: Draw) -> Task:
    # Taylor's nulls for four nearly equal lobes at the drawn level.
    level = draw(22, 32, 0.5)
    shape = (np.arccosh(10 ** (level / 20)) / pi) ** 2
    first, second, third = (
        round(4 * sqrt((shape + (p - 0.5) ** 2) / (shape + 3.5**2)), 2) for p in (1, 2, 3)
    )
    model = _beam(first, second, third)
    highest, widest = round((model.sidelobe_db or 0) + 0.8, 1), round(1.015 * (model.beamwidth or 0), 3)

    def evaluate(first: float, second: float, third: float) -> list[Requirement]:
        beam = _beam(first, second, third)
        return [
            at_most(
                "Side-lobe level",
                beam.sidelobe_db,
                highest,
                "dB",
                advice="Find the highest lobe, and bring the nulls on either side of it closer together.",
            ),
            at_most("Beamwidth ÷ (λ/L)", beam.beamwidth, widest, advice="The first null is too far out."),
        ]

    def picture(first: float, second: float, third: float) -> Any:
        from antcore import lab

        x, design = np.linspace(0, 8, 801), synthesis.from_nulls(pi * np.array([first, second, third]), 8)
        return lab.plot(
            lab.Axis("z/π", 0, 8),
            lab.Axis("Level (dB)", -60, 5),
            lab.rule(y=highest, label="Limit", role="desired"),
            lab.line(x, field_db(design.pattern(pi * x))),
        )

    return Task(
        r"""A uniform line has its nulls at $z/\pi = \pm1, \pm2, \pm3, \dots$ You may move the first three
        pairs. The side lobes must be at <<highest>> dB or lower, with a beam no wider than
        $<<widest>>\,\lambda/L$.""",
        parts=[
            Design(
                "Place the three nulls.",
                [
                    Slider("first", "First null, z/π", 0.8, 2.0, 1.0, step=0.01),
                    Slider("second", "Second null, z/π", 1.5, 2.8, 2.0, step=0.01),
                    Slider("third", "Third null, z/π", 2.5, 3.6, 3.0, step=0.01),
                ],
                evaluate,
                model={"first": first, "second": second, "third": third},
                picture=picture,
            )
        ],
        hints=[
            "The first null mostly decides the beamwidth. Move it out as far as the width allows.",
            "A lobe that is lower than it need be is wasted. Use the other two nulls to level the lobes.",
        ],
        solution=r"""Nulls at <<first>>, <<second>> and <<third>> give lobes of <<model.sidelobe_db:.1f>> dB
        and a width of $<<model.beamwidth:.3f>>\,\lambda/L$. The first few lobes are then nearly level, and
        the rest fall away as those of the uniform line do. This is Taylor's pattern.""",
        values=locals(),
    )


@problem("Move one null, find the antenna")
def one_null(draw: Draw) -> Task:
    size, angle = draw(8, 14), draw(6.0, 14.0, 0.5)
    null = size * sin(radians(angle))
    draw.require(1.25 < null < 1.9)
    ripple = 1 - 1 / null**2
    efficiency = 1 / (1 + ripple**2 / 2)
    return Task(
        r"""A uniform line $<<size>>\lambda$ long picks up interference from <<angle>>° off its axis, in its
        first side lobe. You move the first pair of nulls to $\pm<<angle>>°$, and leave all the others where
        they are. The new excitation has the form $F = 1 + c\cos\pi y$.""",
        parts=[
            Number(
                "What is $c$?",
                ripple,
                "",
                sensible=(0.3, 0.8),
                mistakes=[(ripple / 2, r"The cosine is two waves, each of the amplitude $c/2$.")],
            ),
            Number(
                "What is the efficiency of the new excitation?",
                efficiency,
                "",
                tolerance=0.005,
                sensible=(0.75, 0.96),
                mistakes=[(1 / (1 + ripple**2), r"The mean of $\cos^2$ is ½.")],
            ),
        ],
        hints=[
            r"The new pattern is $\sin z/z$ times $(1 - z^2/z_1^2)/(1 - z^2/\pi^2)$.",
            r"The waves $e^{\pm i\pi y}$ radiate $\sin z/z$ shifted to $\pm\pi$. So $D(\pi) = c/2$: take the "
            "limit of the new pattern there.",
        ],
        solution=r"""The null goes to $z_1 = <<null>>\,\pi$. As $z \to \pi$, $\sin z/z$ over
        $1 - z^2/\pi^2$ tends to ½, so $D(\pi) = \frac12(1 - \pi^2/z_1^2)$. Of the three waves in $F$, only
        $\frac{c}{2}e^{i\pi y}$ radiates there. Hence $c = 1 - \pi^2/z_1^2 = <<ripple:.3f>>$. The mean of $F$
        is 1 and that of $F^2$ is $1 + c^2/2$, so the efficiency is <<efficiency:.3f>>.""",
        values=locals(),
    )
