"""Lecture 12: the price of a sharp pattern."""

from math import ceil, cos, degrees, log, log10, pi, radians, sin, sqrt

from antcore.grading import Choice, Draw, Number, Task, problem


@problem("A floor under the power")
def power_floor(draw: Draw) -> Task:
    size = draw(1.5, 4.0, 0.5)
    slope = draw(0.2, 0.6, 0.05)
    in_z = degrees(slope) / (pi * size)
    power = 3 * pi * in_z**2
    return Task(
        r"""A direction finder uses a line $<<size>>\lambda$ long. Its field pattern must pass through
        zero at broadside with a slope of <<slope>> per degree.""",
        parts=[
            Number(
                "What is the slope $dR/dz$?",
                in_z,
                "",
                sensible=(0.8, 8),
                mistakes=[
                    (radians(in_z), "Turn the slope per degree into a slope per radian first."),
                    (pi * in_z, r"$z = \pi(L/\lambda)\sin\theta$: a factor $\pi$ is lost."),
                ],
            ),
            Number(
                "What is the least total power $P$ that can give it?",
                power,
                "",
                sensible=(7, 600),
                mistakes=[(power / 3, r"The lever $y$ has the mean square 1/3, not 1.")],
            ),
        ],
        hints=[r"At broadside $dz = z_0\,d\theta$, with $\theta$ in radians.", "Solve (12.1) for $P$."],
        solution=r"""The slope is <<degrees(slope):.3g>> per radian, and $z_0 = <<pi * size:.3g>>$, so
        $dR/dz = <<in_z:.3g>>$. By (12.1), $P \ge 3\pi R'^2 = <<power:.3g>>$. That is <<power / pi:.3g>>
        times the power of a uniform line whose peak is 1, and only the ramp $F \propto y$ gets away with
        so little.""",
        values=locals(),
    )


@problem("How finely can it track?")
def tracking(draw: Draw) -> Task:
    size = draw(20, 60, 2)
    noise = draw(-40, -24, 2)
    level = 10 ** (noise / 20)
    best = degrees(level * sqrt(3) / (pi * size))
    return Task(
        r"""A tracking radar has a line $<<size>>\lambda$ long. Its sum beam is uniform, with the peak 1,
        and its difference beam has the same total power. An offset is sensed once the field of the
        difference beam reaches <<noise>> dB against the peak of the sum.""",
        parts=[
            Number(
                "What is the smallest offset that any difference beam could sense?",
                best,
                "°",
                sensible=(0.004, 0.11),
                mistakes=[
                    (best * 2 / sqrt(3), "That is for two uniform halves. Another excitation is steeper."),
                    (best * level, "The level is that of a field, so divide the decibels by 20."),
                    (best / sqrt(3), "Bernstein's bound is not the limit here: the power is fixed."),
                ],
            ),
            Choice(
                "Which excitation reaches that limit?",
                "A ramp from end to end.",
                [
                    ("Two uniform halves in antiphase.", "They waste power near the centre, with no lever."),
                    ("Two short pieces at the very ends.", r"At fixed power, $\int|F|\,dy$ then tends to 0."),
                    (
                        r"One period of a sine, $\sin\pi y$.",
                        "It is weak at the ends, where the lever is longest.",
                    ),
                ],
            ),
        ],
        hints=[
            r"The uniform line has $P = \pi$.",
            r"Take the slope from (12.1), and use $z \approx z_0\theta$.",
        ],
        solution=r"""With $P = \pi$, (12.1) allows the slope $1/\sqrt3$, and Cauchy–Schwarz is an
        equality for $F \propto y$. The field <<level:.3g>> is then reached at
        $z = <<level * sqrt(3):.3g>>$, which is $\theta = z/z_0 = <<best:.3g>>°$. Two uniform halves have
        the slope ½, and need 15 % more.""",
        values=locals(),
    )


@problem("Too good a brochure")
def brochure(draw: Draw) -> Task:
    size = draw(2.0, 4.0, 0.5)
    start = draw(35, 60, 5)
    width = draw(0.5, 1.5, 0.25)
    span = pi * size * (sin(radians(start + width)) - sin(radians(start)))
    height = -20 * log10(span)
    return Task(
        r"""A brochure offers a sector antenna, a line $<<size>>\lambda$ long. Its field is said to fall
        from its peak value of 1 at $\theta = <<start>>°$ to 0 only <<width>>° further out.""",
        parts=[
            Number(
                "By Bernstein's inequality, what level must the pattern "
                "reach somewhere, against its visible peak?",
                height,
                "dB",
                within=0.3,
                sensible=(10, 34),
                mistakes=[
                    (height / 2, r"$R$ is a field: take $20\lg$."),
                    (
                        height + 20 * log10(cos(radians(start))),
                        r"Off broadside, $dz = z_0\cos\theta\,d\theta$.",
                    ),
                ],
            ),
            Choice(
                "If the brochure is true, where is that level?",
                "In reactive space.",
                [
                    (
                        "In a side lobe that the brochure omits.",
                        "The visible peak is 1, side lobes included.",
                    ),
                    (
                        "At the edge of the sector.",
                        "The slope is there. The height may be anywhere on the axis.",
                    ),
                ],
            ),
        ],
        hints=[
            "How long is the edge in $z$?",
            "Somewhere on the edge the slope is at least its mean. Use (12.4).",
        ],
        solution=r"""The edge spans $\Delta z = z_0(\sin\theta_2 - \sin\theta_1) = <<span:.3g>>$, so the
        slope reaches $1/\Delta z = <<1 / span:.3g>>$. By (12.4) so must $|R|$, which is <<height:.1f>>
        dB above anything visible. That is only a floor: a pattern that is also flat on both sides of the
        edge would need vastly more.""",
        values=locals(),
    )


@problem("Outrunning the aperture")
def outrunning(draw: Draw) -> Task:
    speed = draw(1.5, 3.0, 0.25)
    stretch = draw(3.0, 6.0, 0.5)
    order = ceil((speed**2 - 1) * stretch**2 / (2 * log(10) / 20))
    height = 20 * order * log10(speed)
    return Task(
        r"""The pattern $(\cos\frac{z}{N} + ia\sin\frac{z}{N})^N$ imitates $e^{iaz}$, the wave of a
        source at $a = <<speed>>$ times the distance of the line's end. Its magnitude must stay within 1
        dB of 1 for $|z| \le <<stretch>>$.""",
        parts=[
            Number(
                "How large must $N$ be?",
                order,
                "",
                tolerance=0.04,
                sensible=(40, 1300),
                mistakes=[
                    (order / 2, r"1 dB is a factor 1.122 in field, and 1.259 in power."),
                    (
                        order * speed**2 / (speed**2 - 1),
                        r"The cosine falls below 1, which takes 1 from $a^2$.",
                    ),
                ],
            ),
            Number(
                "How high does the pattern then rise, further out?",
                height,
                "dB",
                tolerance=0.04,
                sensible=(150, 13_000),
                mistakes=[(height / 2, r"The height $a^N$ is a field: take $20\lg$.")],
            ),
        ],
        hints=[
            r"The squared magnitude of the bracket is $1 + (a^2 - 1)\sin^2(z/N)$.",
            r"For small $z/N$, its power $N/2$ is $\exp[(a^2 - 1)z^2/2N]$.",
        ],
        solution=r"""The magnitude grows as $\exp[(a^2 - 1)z^2/2N]$, and 1 dB is $e^{0.115}$. So
        $N = (a^2 - 1)z^2/0.230 = <<order>>$. At $z = \pi N/2$ the magnitude is $a^N$, or <<height:.0f>>
        dB. For comparison, the sixteen digits of a computer span 320 dB.""",
        values=locals(),
    )


@problem("A bound for a narrow beam")
def curvature(draw: Draw) -> Task:
    size = draw(1.0, 2.0, 0.25)
    angle = draw(2.0, 5.0, 0.5)
    null = pi * size * sin(radians(angle))
    power = 20 * pi / null**4
    return Task(
        r"""A line $<<size>>\lambda$ long must have a real, even pattern with $R(0) = 1$ and nulls at
        $\theta = \pm<<angle>>°$. Such a beam has to bend sharply. Derive a bound on $|R''|$ in the way
        that (12.1) was derived.""",
        parts=[
            Number(
                "What floor does it put under the total power $P$?",
                power,
                "",
                sensible=(500, 500_000),
                mistakes=[
                    (3 * pi / null**2, "That comes from the slope. The curvature gives a much higher floor."),
                    (power * 3 / 5, r"The lever is now $y^2$, whose mean square is 1/5."),
                    (power / 4, r"The parabola $1 - z^2/z_1^2$ has the second derivative $-2/z_1^2$."),
                ],
            ),
            Choice(
                "If the beam is made half as wide, this floor rises",
                "16 times.",
                [
                    ("4 times.", "The curvature does that, and the power goes as its square."),
                    ("2 times.", "The slope does that, but the curvature grows faster."),
                ],
            ),
        ],
        hints=[
            r"Two derivatives bring down $-y^2$. Apply Cauchy–Schwarz with $\int y^4\,dy = 2/5$.",
            r"Somewhere between the nulls, $R''$ equals that of the parabola through the three given points.",
        ],
        solution=r"""Cauchy–Schwarz gives $|R''|^2 \le \frac14\cdot\frac25\cdot\frac{2P}{\pi} = P/5\pi$.
        The nulls are at $z_1 = \pm<<null:.3g>>$. The difference between $R$ and the parabola
        $1 - z^2/z_1^2$ has three zeros, so its second derivative has one, and there $|R''| = 2/z_1^2$.
        Hence

        $$P \ge \frac{20\pi}{z_1^4} = <<power:.3g>> ,$$

        against <<3 * pi / null**2:.3g>> from the slope alone. Each further feature that the pattern must
        have brings in a higher derivative, and a higher floor.""",
        values=locals(),
    )
