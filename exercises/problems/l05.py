"""Lecture 5: uniform apertures and scanning."""

from math import asin, cos, degrees, log10, pi, radians, sin, sqrt
from typing import Any

import numpy as np

from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Real

LINE = 0.885893  # half-power width of a uniform line in sin θ, in units of λ/L
CIRCLE = 1.028994  # the same for a uniform circle, in units of λ/d


def _width(size: float, steering: float) -> float:
    """Half-power width in degrees of a uniform line steered by `steering` degrees, short of end-fire."""
    centre, half = sin(radians(steering)), LINE / (2 * size)
    return degrees(asin(centre + half) - asin(centre - half))


@problem("What is under the radome?")
def size_from_pattern(draw: Draw) -> Task:
    frequency = draw(2.7, 9.6, 0.1)
    width = draw(1.2, 4.8, 0.1)
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    length = LINE * wavelength / radians(width)
    return Task(
        r"""A ship's radar is hidden in a radome. As its beam sweeps past you, you record a signal at
        <<frequency>> GHz, a main lobe <<width>>° wide at half power, and first side lobes 13.3 dB down.""",
        parts=[
            Number(
                "How long is the antenna?",
                length,
                "m",
                sensible=(0.3, 5),
                wavelength=wavelength,
                mistakes=[
                    (length / LINE, r"$\lambda/L$ is the rule of thumb. The true width is 11 % less."),
                    (length / 2, "The width given is the whole width, between both half-power points."),
                    (radians(length), r"In $0.886\,\lambda/L$ the width is in radians."),
                ],
                weight=2,
            ),
            Choice(
                "A sister ship has the same kind of antenna, twice as long. Its first side lobes are",
                "as high as before, and twice as close to the beam.",
                [
                    ("3 dB lower.", "The directivity gains 3 dB, but the lobes rise with the main beam."),
                    ("6 dB lower.", r"$L$ only stretches the argument of $\sin z/z$; heights do not change."),
                    ("as high as before, at the same angles.", r"Every angle scales as $\lambda/L$."),
                ],
            ),
        ],
        hints=[
            "The side lobes tell you how the antenna is excited; the width then tells you its size.",
            r"Lobes at −13.3 dB mean uniform excitation, for which $\Delta\theta = 0.886\,\lambda/L$.",
        ],
        solution=r"""Lobes at −13.3 dB are the signature of uniform excitation, so
        $\Delta\theta = 0.886\,\lambda/L$. With $\lambda = c/f = <<100 * wavelength>>$ cm and
        $\Delta\theta = <<radians(width)>>$ rad,

        $$L = \frac{0.886\,\lambda}{\Delta\theta} = <<length:.3g>>\ \text{m}.$$

        The pattern is $\sin z/z$ with $z = \pi(L/\lambda)\sin\theta$. Doubling $L$ squeezes it into half the
        angle and leaves every relative level as it was.""",
        values=locals(),
    )


@problem("Square or circle")
def square_or_circle(draw: Draw) -> Task:
    side = draw(40, 120, 5)
    wavelength = draw(1.5, 3.5, 0.1)
    diameter = 2 * side / sqrt(pi)
    width = degrees(CIRCLE * wavelength / diameter)
    directivity = 10 * log10(4 * pi * (side / wavelength) ** 2)
    return Task(
        r"""A uniformly excited square aperture with sides of <<side>> cm works at
        $\lambda = <<wavelength>>$ cm. It is to be replaced by a uniform circle of the same area.""",
        parts=[
            Number(
                "What is the half-power width of the circle's beam?",
                width,
                "°",
                tolerance=0.01,
                sensible=(0.5, 5),
                mistakes=[
                    (width * LINE / CIRCLE, "The factor 0.886 belongs to a rectangle; a circle's is larger."),
                    (width * diameter / side, "Equal areas make the diameter longer than the square's side."),
                    (2 * width, "That has the radius where the diameter belongs."),
                ],
            ),
            Number(
                "What is the circle's directivity?",
                directivity,
                "dBi",
                sensible=(30, 50),
                mistakes=[
                    (2 * directivity, r"Directivity is a ratio of powers: take $10\lg$, not $20\lg$."),
                    (directivity + 10 * log10(pi / 4), "That circle fits inside the square; ours is larger."),
                ],
            ),
            Choice(
                "The circle's first side lobe is 4.3 dB lower than the square's. Why?",
                "In any one plane it radiates like a tapered line.",
                [
                    (
                        "Its diameter is longer than the side of the square.",
                        "Size sets a lobe's angle, not its level.",
                    ),
                    (
                        "With no corners, it radiates less power in all.",
                        "Lobes are measured from the peak, so power cancels.",
                    ),
                ],
            ),
        ],
        hints=[
            "Find the diameter first. Which of the two answers depends on the area alone?",
            r"The pattern $(2J_1(t)/t)^2$, $t = \pi(d/\lambda)\sin\theta$, falls to one half at $t = 1.616$.",
            r"Any uniform aperture of area $\Sigma \gg \lambda^2$ has directivity $4\pi\Sigma/\lambda^2$.",
        ],
        solution=r"""Equal areas give $d = 2a/\sqrt{\pi} = <<diameter>>$ cm. The pattern (5.6) is at half
        power where $\pi(d/\lambda)\sin\theta = 1.616$, so

        $$\Delta\theta = 1.029\,\frac{\lambda}{d} = <<width:.3g>>°,$$

        against <<degrees(0.886 * wavelength / side):.3g>>° for the square. Both have the directivity
        $4\pi\Sigma/\lambda^2$ (4.6), here <<directivity:.1f>> dBi. In one plane an aperture radiates like a
        line whose amplitude is the length of its chords: constant for the square, $\sqrt{1 - y^2}$ for the
        circle. That taper lowers the first lobe from −13.3 to −17.6 dB.""",
        values=locals(),
    )


@problem("A beam that leans")
def scanned_width(draw: Draw) -> Task:
    size = draw(50, 140, 2)
    steering = draw(35, 62)
    draw.require(abs(steering - 45) > 3)  # near 45° a sine would pass for the cosine
    broadside, width = _width(size, 0), _width(size, steering)
    cosine = cos(radians(steering))
    directivity = 10 * log10(2 * size)
    return Task(
        r"""A uniform line of isotropic sources, $<<size>>\lambda$ long, is steered to
        $\theta_0 = <<steering>>°$ from its normal.""",
        parts=[
            Number(
                "What is the half-power width of its beam?",
                width,
                "°",
                sensible=(0.4, 5),
                mistakes=[
                    (broadside, "That is the width at broadside. A steered beam is wider."),
                    (broadside * cosine, r"The beam widens: divide by $\cos\theta_0$."),
                    (
                        broadside / sin(radians(steering)),
                        r"$\theta_0$ is from the normal, so take its cosine.",
                    ),
                ],
            ),
            Choice(
                "Why does the width change as the beam is steered?",
                "From the beam's direction the line looks shorter.",
                [
                    (
                        "The slope of the phase along the line acts as a taper.",
                        "A taper would lower the lobes; they stay at −13.3 dB.",
                    ),
                    ("Each source radiates less at an angle.", "These sources are isotropic, yet it widens."),
                    (
                        "The waves no longer add in phase.",
                        r"At $\theta_0$ they do: that is what steering is.",
                    ),
                ],
            ),
            Number(
                "What is the directivity of the steered line?",
                directivity,
                "dBi",
                sensible=(17, 25),
                mistakes=[
                    (
                        directivity + 10 * log10(cosine),
                        "The cosine law is for planes. A line's beam is a cone.",
                    ),
                    (2 * directivity, r"Directivity is a ratio of powers: take $10\lg$, not $20\lg$."),
                ],
            ),
        ],
        hints=[
            r"Steering shifts the pattern along $\sin\theta$ without changing its shape.",
            r"The width in $\sin\theta$ stays $0.886\,\lambda/L$, and $d(\sin\theta) = \cos\theta\,d\theta$.",
            r"The beam is a cone about the line, of solid angle $2\pi\cos\theta_0\,\Delta\theta$.",
        ],
        solution=r"""The pattern (5.11) depends on $\sin\theta - \sin\theta_0$, so its width in $\sin\theta$
        is always $0.886\,\lambda/L$. Since $d(\sin\theta) = \cos\theta\,d\theta$,

        $$\Delta\theta \approx \frac{0.886\,\lambda}{L\cos\theta_0}
        = \frac{<<broadside>>°}{<<cosine>>} = <<width:.3g>>°,$$

        the width of a broadside line as long as the projection $L\cos\theta_0$. The beam is a cone about the
        line, and its circumference shrinks as $\cos\theta_0$ while its thickness grows as $1/\cos\theta_0$.
        The solid angle stays the same, and so does the directivity:
        $G_0 = 2L/\lambda = <<2 * size>>$, or <<directivity:.1f>> dBi.""",
        values=locals(),
    )


@problem("The steered pattern in code")
def steered_pattern(draw: Draw) -> Task:
    size = draw(80, 120)
    steerings = [0.0, radians(draw(20, 40)), radians(draw(55, 75)), pi / 2]

    def power(theta: Real, size: float, steering: float) -> Real:
        """Power pattern of a uniform line `size` wavelengths long, 1 at its peak; angles in radians."""
        return np.sinc(size * (np.sin(theta) - np.sin(steering))) ** 2

    return Task(
        r"""Compute the pattern of a uniform line steered to $\theta_0$. When it passes, plot it for
        $L/\lambda = <<size>>$ and several $\theta_0$ from 0° to 90°, and see the beam lose its symmetry.""",
        parts=[
            Code(
                r"Write `power(theta, size, steering)` for an array of angles $\theta$ from the normal.",
                power,
                [(angle - np.linspace(0, 0.2, 21), size, angle) for angle in steerings],
                mistakes=[
                    (lambda t, s, a: power(t - a, s, 0), r"Steering shifts $\sin\theta$, not $\theta$."),
                    (
                        lambda t, s, a: power(t, pi * s, a),
                        r"`np.sinc(x)` is $\sin(\pi x)/(\pi x)$: drop your $\pi$.",
                    ),
                    (lambda t, s, a: power(t, s, -a), r"Your beam points to $-\theta_0$."),
                    (
                        lambda t, s, a: np.sinc(s * (np.sin(t) - np.sin(a))),
                        "That is the field; the power is its square.",
                    ),
                ],
            )
        ],
        hints=[
            r"The field is $\sin u/u$ with $u = \pi(L/\lambda)(\sin\theta - \sin\theta_0)$.",
            r"At $\theta = \theta_0$ that is 0/0. `np.sinc` takes the limit for you, and supplies the $\pi$.",
        ],
        solution=r"""A linear phase shifts the pattern along $\sin\theta$ (5.11), so the power is
        `np.sinc(size * (np.sin(theta) - np.sin(steering))) ** 2`. For $L/\lambda = <<size>>$ the beam is
        <<degrees(0.886 / size):.2f>>° wide at broadside and twice that at 60°. Further out its far flank
        stretches more than its near one, and at 90° it closes into one lobe about the axis,
        <<degrees(1.88 / sqrt(size)):.1f>>° across.""",
        values=locals(),
    )


@problem("One face for the whole strait")
def fixed_face(draw: Draw) -> Task:
    first = draw(5, 25)
    last = first + draw(80, 110, 2)
    wavelength = draw(3.0, 5.5, 0.1)
    widest = draw(1.5, 2.5, 0.1)
    half = (last - first) / 2
    shortest = LINE * wavelength / 100 / (radians(widest) * cos(radians(half)))
    room = round(1.06 * shortest, 2)

    def widths(length: float, facing: float, bearings: Real) -> Real:
        return np.degrees(LINE * wavelength / 100 / (length * np.cos(np.radians(bearings - facing))))

    def evaluate(length: float, facing: float) -> list[Requirement]:
        edges = np.array([first, last])
        worst = widths(length, facing, edges).max() if all(abs(edges - facing) < 80) else None
        return [
            at_most("Widest beam", worst, widest, "°", advice="Which edge of the sector is worse, and why?"),
            at_most("Length", length, room, "m", advice="It does not fit. Turning the face costs no length."),
        ]

    def picture(length: float, facing: float) -> Any:
        from antcore import lab

        bearings = np.linspace(first, last, 201)
        return lab.plot(
            lab.Axis("Bearing, °", first, last),
            lab.Axis("Half-power width, °", 0, 3 * widest),
            lab.line(
                bearings, widths(length, facing, bearings), "your antenna", where=abs(bearings - facing) < 80
            ),
            lab.rule(y=widest, label="limit", role="desired"),
        )

    return Task(
        r"""A coastal radar at $\lambda = <<wavelength>>$ cm must watch all bearings from <<first>>° to
        <<last>>° with one uniform line, fixed in place and steered electronically. To tell ships apart, its
        beam may nowhere be wider than <<widest>>°. The tower has room for <<room>> m.""",
        parts=[
            Design(
                "Choose the line's length and the bearing that its normal faces.",
                [
                    Slider("length", "Length L", 0.5, 4.0, 1.0, step=0.01, unit="m"),
                    Slider(
                        "facing",
                        "Bearing of the normal",
                        last - 85,
                        first + 85,
                        first + round(0.65 * half),
                        step=0.5,
                        unit="°",
                    ),
                ],
                evaluate,
                model={"length": room, "facing": first + half},
                picture=picture,
            )
        ],
        hints=[
            "The beam is widest at whichever edge of the sector lies further from the normal.",
            r"Make both edges equally bad; then $0.886\,\lambda/(L\cos\theta_0)$ gives the length.",
        ],
        solution=r"""The width grows with the angle from the normal, so the worse edge is least bad when the
        line faces the middle of the sector, <<first + half>>°. Both edges are then <<half>>° off, and

        $$L \ge \frac{0.886\,\lambda}{\Delta\theta\cos <<half>>°} = <<shortest:.3g>>\ \text{m},$$

        which just fits. Scanning costs a factor <<1 / cos(radians(half)):.2f>> in length, and the cost soars
        beyond 60°: this is why a radar that looks all round has three or four faces.""",
        values=locals(),
    )


@problem("All the way to end-fire")
def end_fire(draw: Draw) -> Task:
    size = draw(12, 90)
    half = LINE / (2 * size)
    merge = degrees(asin(1 - half))
    width = 2 * (90 - merge)
    needed = (1.8825 / radians(_width(size, 0))) ** 2
    return Task(
        r"""A uniform line $<<size>>\lambda$ long is steered from broadside towards its own axis. The law
        $1/\cos\theta_0$ promises an infinitely wide beam there, which cannot be.""",
        parts=[
            Number(
                r"At what $\theta_0$ does the outer half-power point reach the axis?",
                merge,
                "°",
                within=0.2,
                sensible=(70, 86),
                mistakes=[
                    (degrees(asin(1 - 2 * half)), "That point is only half a width from the peak."),
                    (90 - merge, r"That angle is from the axis; $\theta_0$ is from the normal."),
                    (90 - degrees(half), r"The half width is constant in $\sin\theta$, not in $\theta$."),
                ],
            ),
            Number(
                r"How wide is the beam at $\theta_0 = 90°$, measured across the axis?",
                width,
                "°",
                sensible=(10, 35),
                mistakes=[
                    (width / 2, "That is from the axis to one side; the beam has two."),
                    (
                        degrees(2 / sqrt(size)),
                        r"$2\sqrt{\lambda/L}$ is the rule of thumb. Find the true factor.",
                    ),
                ],
            ),
            Number(
                "How long must an end-fire line be, for a beam as narrow as this line's at broadside?",
                needed,
                "λ",
                tolerance=0.03,
                sensible=(500, 40_000),
                mistakes=[
                    (size * width / _width(size, 0), r"At end-fire the width falls only as $1/\sqrt{L}$."),
                ],
            ),
        ],
        hints=[
            r"Work in $\sin\theta$: the half-power points are always at $\sin\theta_0 \pm 0.443\,\lambda/L$.",
            r"At a small angle $\psi$ from the axis, $\sin\theta = \cos\psi \approx 1 - \psi^2/2$.",
        ],
        solution=r"""The half-power points lie at $\sin\theta = \sin\theta_0 \pm 0.443\,\lambda/L$. The
        outer one reaches the axis when $\sin\theta_0 = 1 - <<half>>$, at $\theta_0 = <<merge:.1f>>°$; beyond
        that the two sides of the cone merge. At end-fire the inner point is $\psi$ from the axis, with
        $\psi^2/2 \approx 0.443\,\lambda/L$, so

        $$\Delta\theta = 2\psi \approx 1.88\sqrt{\lambda/L} = <<width:.1f>>°,$$

        which (5.12) rounds to $2\sqrt{\lambda/L}$. Setting $1.88\sqrt{\lambda/L'} = 0.886\,\lambda/L$ gives
        $L' = 4.52\,L^2/\lambda \approx <<round(needed, -1)>>\lambda$.
        Narrow beams are built broadside.""",
        values=locals(),
    )
