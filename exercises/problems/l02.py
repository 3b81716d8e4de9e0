"""Lecture 2: the field of an aperture at a finite range."""

from math import degrees, log10, pi, sqrt
from typing import Any

import numpy as np

from antcore.grading import Choice, Code, Draw, Number, Task, problem
from antcore.units import SPEED_OF_LIGHT


@problem("How curved is the wave?")
def curved_wave(draw: Draw) -> Task:
    length = draw(0.8, 2.4, 0.1)
    frequency = draw(6, 18)
    distance = draw(20, 90, 5)
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    rho = wavelength * distance / length**2
    phase = 45 / rho
    draw.require(0.2 < rho < 0.9)
    return Task(
        """An antenna <<length>> m across is tested at <<frequency>> GHz, with a probe <<distance>> m away
        on its axis.""",
        parts=[
            Number(
                "What is the Fresnel parameter?",
                rho,
                "",
                sensible=(0.2, 0.9),
                mistakes=[(4 * rho, r"$L$ in $\lambda R/L^2$ is the whole size, not the radius.")],
            ),
            Number(
                "By what phase does the wave from the edge lag behind that from the centre?",
                phase,
                "°",
                sensible=(45, 230),
                mistakes=[
                    (4 * phase, r"The edge is at $x = L/2$, not at $L$."),
                    (2 * phase, r"The extra path is $x^2/2R$; a factor 2 is lost."),
                ],
            ),
            Choice(
                "Which is the simplest formula that describes what the probe sees?",
                "Fresnel's, which keeps the quadratic phase.",
                [
                    (
                        "Fraunhofer's, as the range is many times the size.",
                        r"Compare $R$ with $L^2/\lambda$, not $L$.",
                    ),
                    (
                        "The exact one, as the range is short.",
                        "The next term of the path is still negligible.",
                    ),
                ],
            ),
        ],
        hints=[
            r"Start from $\lambda = c/f$.",
            r"The edge is further off by $(L/2)^2/2R$, and one wavelength is 360°.",
        ],
        solution=r"""With $\lambda = <<100 * wavelength:.3g>>$ cm, $\rho = \lambda R/L^2 = <<rho:.3g>>$.
        The edge phase is $\pi/4\rho$, or <<phase:.0f>>°. That is far too much to drop, although the probe
        is <<distance / length:.0f>> antenna lengths away: the measured curve is a Fresnel pattern.""",
        values=locals(),
    )


@problem("The hot spot")
def hot_spot(draw: Draw) -> Task:
    diameter = draw(0.9, 3.0, 0.1)
    wavelength = draw(1.0, 4.0, 0.5)
    power = draw(20, 200, 10)
    spot = diameter**2 / (4 * wavelength / 100)
    mean = power / (pi * diameter**2 / 4)
    limit = 10
    draw.require(4 * mean > 3 * limit)
    angle = np.arcsin(sqrt(limit / (4 * mean)))
    safe = pi * spot / (2 * angle)
    return Task(
        r"""A uniformly excited dish <<diameter>> m across radiates <<power>> W at
        $\lambda = <<wavelength>>$ cm. People may stay where the power density is below <<limit>> W/m².""",
        parts=[
            Number(
                "How far out is the last maximum on the axis?",
                spot,
                "m",
                sensible=(5, 230),
                mistakes=[
                    (spot / 2, "There the rim is a whole wavelength further off, which makes a dark spot."),
                    (4 * spot, "That uses the diameter where the radius belongs."),
                ],
            ),
            Number(
                "What is the power density there?",
                4 * mean,
                "W/m²",
                sensible=(30, 1300),
                mistakes=[
                    (2 * mean, "The field doubles, and power goes as its square."),
                    (mean, "That is the density over the aperture. The wave from the rim adds to it."),
                ],
            ),
            Number(
                "Beyond what distance is the whole axis safe?",
                safe,
                "m",
                tolerance=0.03,
                sensible=(30, 1200),
                mistakes=[
                    (
                        spot * sqrt(4 * mean / limit),
                        r"Just past the maximum the field falls slower than $1/z$.",
                    )
                ],
            ),
        ],
        hints=[
            """On the axis there are two waves of equal strength: the direct one, and one from the rim
            with a minus sign.""",
            r"The rim is further off by $a^2/2z$, so $|E| = 2\,|\sin(ka^2/4z)|$.",
        ],
        solution=r"""On the axis $|E|^2 = 4\sin^2(\pi L^2/8\lambda z)$, in units of the density over the
        aperture, <<mean:.3g>> W/m². The last maximum is where the sine's argument is $\pi/2$, at
        $z = L^2/4\lambda = <<spot:.3g>>$ m, and the density there is <<4 * mean:.3g>> W/m². It falls to
        the limit when the sine is <<sin(angle):.3g>>, so that its argument is <<angle:.3g>> rad and
        $z = <<safe:.3g>>$ m.""",
        values=locals(),
    )


@problem("A model on the bench")
def bench_model(draw: Draw) -> Task:
    length = draw(10, 40, 2)
    wavelength = draw(3, 21, 3)
    distance = draw(0.5, 3.0, 0.5)
    hole = draw(0.6, 2.0, 0.2)
    light = 633
    rho = wavelength / 100 * distance * 1000 / length**2
    screen = rho * (hole / 1000) ** 2 / (light * 1e-9)
    shrink = hole / 1000 / length
    draw.require(0.1 < screen < 8)
    return Task(
        r"""You want to see the field of a radio telescope <<length>> m across, at
        $\lambda = <<wavelength>>$ cm, on a hillside <<distance>> km away. As a model you shine a laser of
        <<light>> nm through a hole <<hole>> mm across.""",
        parts=[
            Number(
                "How far behind the hole must the screen be, to show the same picture?",
                screen,
                "m",
                sensible=(0.1, 8),
                mistakes=[
                    (
                        1000 * distance * shrink,
                        "That scales the range like the size; the wavelength is not to scale.",
                    ),
                ],
            ),
            Choice(
                """The hole has a different size in wavelengths from the telescope. Why does the model
                still work?""",
                "Near the axis, size, range and wavelength act through one ratio.",
                [
                    (
                        "The pattern of an aperture never depends on its size in wavelengths.",
                        "Its angles do.",
                    ),
                    (
                        "Both screens are in the far zone, where all apertures look alike.",
                        r"Work out $\rho$.",
                    ),
                ],
            ),
        ],
        hints=["Which single number decides the shape of the field?", r"Give both the same $\lambda R/L^2$."],
        solution=r"""The hillside is at $\rho = \lambda R/L^2 = <<rho:.3g>>$. For the hole, the same
        $\rho$ needs $R = \rho L^2/\lambda = <<screen:.3g>>$ m. With positions measured in units of $L$,
        both terms of the phase in (2.4) depend only on $\rho$, so the two pictures differ only in scale.""",
        values=locals(),
    )


@problem("Fresnel's integral")
def fresnel_integral(draw: Draw) -> Task:
    size = draw(10, 40)
    rho = draw(0.2, 0.6, 0.05)
    distance = rho * size**2
    angles = np.linspace(0, 3 / size, 13)

    def field(size: float, distance: float, theta: Any) -> Any:
        """abs(D) of a uniform line seen from `distance`, at most 1; lengths in λ, angles in radians."""
        x, theta = size * ((np.arange(1000) + 0.5) / 1000 - 0.5), np.asarray(theta)[:, None]
        path = (x * np.cos(theta)) ** 2 / (2 * distance) - x * np.sin(theta)
        return np.abs(np.exp(2j * np.pi * path).mean(axis=1))

    return Task(
        r"""Seen from a range $R$, a uniform line has the pattern

        $$\frac{1}{L}\int_{-L/2}^{L/2} \exp ik\left(\frac{x^2\cos^2\theta}{2R} - x\sin\theta\right) dx .$$

        Compute its modulus to three decimals. Then plot it for $L = <<size>>\lambda$ at
        $R = <<distance>>\lambda$, and further and further away.""",
        parts=[
            Code(
                "Write `field(size, distance, theta)` for an array of angles.",
                field,
                [(size, distance, angles), (size, 10 * distance, angles), (size, distance / 2, angles + 0.2)],
                tolerance=3e-3,
                mistakes=[
                    (
                        lambda s, r, t: field(s, 1e12, t),
                        "That is the far pattern: the quadratic term is missing.",
                    ),
                    (lambda s, r, t: field(s, r / 2, t), r"The quadratic term is over $2R$, not $R$."),
                    (
                        lambda s, r, t: field(s, r, t) ** 2,
                        "That is the power; return the modulus of the field.",
                    ),
                    (lambda s, r, t: s * field(s, r, t), r"Divide by $L$."),
                ],
            )
        ],
        hints=[
            r"""With lengths in wavelengths, $k = 2\pi$. The integral over $L$ is just the mean of the
            exponential.""",
            """The midpoints of a thousand equal pieces are plenty. Use a row for each angle and a column
            for each point.""",
        ],
        solution=r"""Sample $x$, form the phase for every pair of angle and point, and average its
        exponential over $x$. At $R = <<distance>>\lambda$ the Fresnel parameter is <<rho>> and the edge
        phase <<45 / rho:.0f>>°, so the nulls are filled. They deepen by 6 dB each time you double the
        range.""",
        values=locals(),
    )


@problem("Less aperture, more field")
def zone_plate(draw: Draw) -> Task:
    wavelength = draw(4.0, 12.0, 0.5)
    distance = draw(0.5, 2.0, 0.1)
    rings = draw(3, 6)
    step = wavelength / 2000
    radius = 100 * sqrt((distance + step) ** 2 - distance**2)
    gain = 20 * log10(2 * rings)
    last = 100 * sqrt((distance + (2 * rings - 1) * step) ** 2 - distance**2)
    slant = degrees(np.arctan(last / 100 / distance))
    draw.require(slant < 14)
    return Task(
        r"""A plane wave with $\lambda = <<wavelength>>$ mm falls squarely on a metal sheet. A receiver sits
        <<distance>> m behind the sheet, and you may cut round openings centred in front of it.""",
        parts=[
            Number(
                "What is the radius of the single hole that gives the strongest signal?",
                radius,
                "cm",
                sensible=(4, 16),
                mistakes=[
                    (
                        radius * sqrt(2),
                        "That rim is a whole wavelength further off, and the signal vanishes.",
                    ),
                    (2 * radius, "That is the diameter."),
                ],
            ),
            Number(
                """Around that hole you cut rings, wherever the waves would help, to make <<rings>>
                openings in all. How much stronger is the signal than with no sheet at all?""",
                gain,
                "dB",
                within=0.5,
                sensible=(15, 22),
                mistakes=[
                    (gain / 2, r"Fields add, so take $20\lg$."),
                    (20 * log10(rings), "Each opening gives twice the field of the unobstructed wave."),
                ],
            ),
        ],
        hints=[
            "Divide the sheet into rings whose paths to the receiver differ by half a wavelength.",
            r"An opening between the paths $r_1$ and $r_2$ gives about $e^{ikr_1} - e^{ikr_2}$.",
        ],
        solution=r"""A hole gives $e^{ikz} - (z/r_a)e^{ikr_a}$, which is greatest when
        $r_a = z + \lambda/2$, for $a \approx \sqrt{\lambda z} = <<radius:.3g>>$ cm. Optics calls this disc
        the first *Fresnel zone*, and its field is twice that of the whole unobstructed wave. The second
        zone would cancel it, so leave that covered and open the third, and so on. Each of the <<rings>>
        openings adds about 2, which makes <<2 * rings>>, or <<gain:.1f>> dB. The last ends at a radius of
        <<last:.3g>> cm, only <<slant:.0f>>° off the axis, so obliquity costs little. You have made a lens
        by blocking half the wave.""",
        values=locals(),
    )
