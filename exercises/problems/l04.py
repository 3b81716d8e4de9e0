"""Lecture 4: the parameters of a pattern."""

from math import cos, degrees, log, log10, pi, radians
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
from antcore.units import SPEED_OF_LIGHT, Real, field_db

HALF = 0.442946  # sin θ at half power of a uniform side, in units of λ/L


@problem("Check the catalogue")
def catalogue(draw: Draw) -> Task:
    diameter = draw(45, 180, 15)
    frequency = draw(10.0, 14.0, 0.5)
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    ceiling = 20 * log10(pi * diameter / 100 / wavelength)
    claimed = round(ceiling + draw.pick([-5.5, -2.2, -1.7, 1.2, 2.0]), 1)
    efficiency = 10 ** ((claimed - ceiling) / 10)
    area = efficiency * pi * (diameter / 200) ** 2
    verdicts = {
        "poor for a dish of this size.": "A poor dish uses well under half of its area.",
        "what a good dish gives.": "A good dish uses between 50 % and 80 % of its area.",
        "impossible.": "Only a claim above the ceiling is impossible.",
    }
    verdict = list(verdicts)[(efficiency > 0.45) + (efficiency > 1)]
    return Task(
        "A dish <<diameter>> cm across is sold with a gain of <<claimed>> dBi at <<frequency>> GHz.",
        parts=[
            Number(
                "What is the most that an aperture of this size can give?",
                ceiling,
                "dBi",
                sensible=(33, 49),
                mistakes=[
                    (ceiling + 6.02, "That takes the diameter for the radius."),
                    (ceiling + 1.05, r"The area of a circle is $\pi d^2/4$, not $d^2$."),
                ],
            ),
            Number(
                "What effective area does the claim imply?",
                area,
                "m²",
                sensible=(0.04, 4.2),
                mistakes=[(claimed * wavelength**2 / (4 * pi), "Turn the decibels into a ratio first.")],
            ),
            Choice("The claim is", verdict, [pair for pair in verdicts.items() if pair[0] != verdict]),
        ],
        hints=[
            r"The ceiling is $4\pi\Sigma/\lambda^2$.",
            "The same formula, read backwards, turns a gain into an area.",
        ],
        solution=r"""With $\lambda = <<100 * wavelength:.3g>>$ cm the ceiling is $(\pi d/\lambda)^2$, or
        <<ceiling:.1f>> dBi. The claim means $\Sigma_{\text{eff}} = \lambda^2G_0/4\pi = <<area:.3g>>$ m²,
        which is <<100 * efficiency:.0f>> % of the dish's area. That is <<verdict>>""",
        values=locals(),
    )


@problem("From width to directivity")
def feed_horn(draw: Draw) -> Task:
    width = draw(20, 70, 2)
    estimate = 10 * log10(41_253 / width**2)
    n = log(0.5) / log(cos(radians(width / 2)))
    exact = 10 * log10(2 * (n + 1))
    return Task(
        r"""A feed horn has a round beam, <<width>>° wide at half power. Its power pattern is well
        described by $P = \cos^n\theta$ in front, and by zero behind.""",
        parts=[
            Number(
                "What directivity does the estimate from the two widths give?",
                estimate,
                "dBi",
                sensible=(9, 21),
                mistakes=[(estimate + 6.02, "The estimate takes whole widths, not half widths.")],
            ),
            Number(
                r"What is $n$?",
                n,
                "",
                sensible=(3, 46),
                mistakes=[
                    (n / 2, r"$P$ is already a power: it falls to 0.5, not to 0.707."),
                    (
                        log(0.5) / log(cos(radians(width))),
                        "The half-power point is half a width from the axis.",
                    ),
                ],
            ),
            Number(
                "What is the exact directivity?",
                exact,
                "dBi",
                within=0.1,
                sensible=(9, 20),
                mistakes=[
                    (exact - 3.01, "That has a second beam behind. Integrate over the front half only.")
                ],
            ),
        ],
        hints=[
            r"Half power is at $\theta = \Delta\theta/2$.",
            r"In (4.4), $\sin\theta\,d\theta = -d(\cos\theta)$ makes the integral elementary.",
        ],
        solution=r"""The estimate is $41\,253/<<width>>^2$, or <<estimate:.1f>> dBi. From
        $\cos^n(<<width / 2>>°) = 1/2$ we get $n = <<n:.3g>>$. The integral of $P$ over the front half is
        $2\pi/(n + 1)$, so $G_0 = 2(n + 1)$, or <<exact:.2f>> dBi. For a smooth beam with no side lobes
        the two agree to about half a decibel.""",
        values=locals(),
    )


@problem("Directivity from a measured cut")
def from_a_cut(draw: Draw) -> Task:
    width = draw(14, 60, 2)
    back = draw(15, 30)
    angles = np.linspace(0, 180, 721)
    levels = 10 * np.log10(0.5 ** ((2 * angles / width) ** 2) + 10 ** (-back / 10))

    def directivity(angles: Real, levels: Real) -> Any:
        """Directivity in dBi, from `levels` in dB at `angles` of 0 to 180 degrees from the axis."""
        theta, power = np.radians(angles), 10 ** (levels / 10)
        return 10 * np.log10(2 * power.max() / np.trapezoid(power * np.sin(theta), theta))

    def unweighted(angles: Real, levels: Real) -> Any:
        power = 10 ** (levels / 10)
        return 10 * np.log10(2 * power.max() / np.trapezoid(power, np.radians(angles)))

    return Task(
        r"""An antenna is symmetrical about its axis, so one cut describes its whole pattern. A test range
        gives you the levels in dB, from an arbitrary reference. One of the cuts has a beam <<width>>°
        wide, over a floor <<back>> dB down.""",
        parts=[
            Code(
                "Write `directivity(angles, levels)`, by (4.4).",
                directivity,
                [
                    (angles, levels),
                    (angles, levels - 37),
                    (angles, field_db(1.2 - np.cos(np.radians(2 * angles)))),
                ],
                within=0.02,
                mistakes=[
                    (
                        unweighted,
                        r"A ring of directions has the solid angle $2\pi\sin\theta\,d\theta$: keep the sine.",
                    ),
                    (
                        lambda a, p: directivity(a, p / 2),
                        r"Decibels become power as $10^{L/10}$, not $10^{L/20}$.",
                    ),
                    (lambda a, p: directivity(a, p) - p.max(), "The peak is not always at 0 dB."),
                    (
                        lambda a, p: directivity(a, p) - 10 * log10(180 / pi),
                        "Integrate over radians, not degrees.",
                    ),
                    (lambda a, p: 10 ** (directivity(a, p) / 10), "Return decibels."),
                ],
            )
        ],
        hints=[
            r"""The integral over $\varphi$ gives $2\pi$, which leaves
            $G_0 = 2P_{\max}/\int P\sin\theta\,d\theta$.""",
            "Convert to power and radians, and use `np.trapezoid`.",
        ],
        solution=r"""Turn the levels into powers, weight them by $\sin\theta$, and integrate. The floor
        matters more than it looks, because it covers the whole sphere: at <<back>> dB down it keeps the
        directivity below <<back>> dBi, however narrow the beam.""",
        values=locals(),
    )


@problem("A radar for a rolling ship")
def fan_beam(draw: Draw) -> Task:
    wavelength = draw(3.0, 3.4, 0.1)
    bearing = draw(0.9, 2.0, 0.1)
    roll = draw(8, 14)
    metres = wavelength / 100
    wide = round(1.04 * metres * HALF / np.sin(radians(bearing / 2)), 2)
    tall = round(0.96 * wavelength * HALF / np.sin(radians(roll)), 1)
    room = round(1.04 * wide, 2)

    def gain(width: float, height: float) -> float:
        return 10 * log10(4 * pi * width * height / 100 / metres**2)

    needed = round(gain(wide, tall) - 0.15, 1)

    def evaluate(width: float, height: float) -> list[Requirement]:
        across, up = (2 * degrees(np.arcsin(HALF * metres / side)) for side in (width, height / 100))
        return [
            at_most("Horizontal beamwidth", across, bearing, "°", advice="Which side narrows this plane?"),
            at_least(
                "Vertical beamwidth",
                up,
                2 * roll,
                "°",
                advice="The horizon leaves the beam as the ship rolls.",
            ),
            at_least("Directivity", gain(width, height), needed, "dBi", advice="It grows with the area."),
            at_most("Width", width, room, "m", advice="It would hit the mast as it turns."),
        ]

    def picture(width: float, height: float) -> Any:
        from antcore import lab

        def cut(side: float, reach: float, limit: float, name: str) -> Any:
            angles = np.linspace(-reach, reach, 601)
            curve = lab.line(
                angles, field_db(np.sinc(side / metres * np.sin(np.radians(angles)))), "Your antenna"
            )
            goal = lab.points([-limit, limit], -3.01, "Limit for half power", role="desired")
            return lab.cut(curve, goal, span=(-reach, reach), floor=-25, angle=name)

        return cut(width, 4, bearing / 2, "Bearing (°)"), cut(height / 100, 45, roll, "Elevation (°)")

    return Task(
        r"""A ship's radar works at $\lambda = <<wavelength>>$ cm. It needs a beam no wider than
        <<bearing>>° in bearing, and must keep the horizon above half power while the ship rolls by
        ±<<roll>>°. Its range calls for <<needed>> dBi. The aperture is a uniform rectangle, at most
        <<room>> m wide.""",
        parts=[
            Design(
                "Choose the aperture's width and height.",
                [
                    Slider("width", "Width", 0.3, 2.5, 0.5, step=0.01, unit="m"),
                    Slider("height", "Height", 3.0, 30.0, 25.0, step=0.1, unit="cm"),
                ],
                evaluate,
                model={"width": wide, "height": tall},
                picture=picture,
            )
        ],
        hints=[
            r"Each side sets the beam in its own plane, to a little under $\lambda/L$.",
            "The roll puts an upper limit on the height, and the directivity a lower one.",
        ],
        solution=r"""A uniform side $L$ gives a beam $0.886\,\lambda/L$ wide. The bearing calls for a
        width of about <<wide>> m. The vertical beam must be <<2 * roll>>° wide, which allows a height of
        about <<tall>> cm. Then $4\pi\Sigma/\lambda^2$ is just over <<needed>> dBi. There is almost no
        freedom: once both widths are specified, so is the directivity.""",
        values=locals(),
    )


@problem("Where the power hides")
def hidden_power(draw: Draw) -> Task:
    width = draw(0.8, 2.0, 0.1)
    floor = draw(36, 46)
    beam = radians(width) ** 2
    spread = 4 * pi * 10 ** (-floor / 10)
    share = spread / (beam + spread)
    estimate, gain = 10 * log10(4 * pi / beam), 10 * log10(4 * pi / (beam + spread))
    draw.require(0.2 < share < 0.8 and abs(share - 0.5) > 0.04)
    return Task(
        r"""A ground station's main lobe is <<width>>° wide in both planes; take its solid angle to be
        $\Delta\theta\,\Delta\varphi$. Over all the rest of the sphere, its side lobes average <<floor>>
        dB below the peak, so low that they do not show on the data sheet's plot.""",
        parts=[
            Number(
                "What share of the radiated power is in the side lobes?",
                100 * share,
                "%",
                sensible=(20, 80),
                mistakes=[
                    (100 * spread / beam, "That compares them with the main lobe, not with the whole power."),
                    (100 * (1 - share), "That is the share of the main lobe."),
                ],
            ),
            Number(
                "What is the directivity?",
                gain,
                "dBi",
                sensible=(33, 45),
                mistakes=[
                    (estimate, "That is the estimate from the widths, which knows nothing of side lobes.")
                ],
            ),
        ],
        hints=[
            "Power is level times solid angle. How large is the main lobe, in steradians?",
            r"The side lobes fill nearly all of $4\pi$. Add both parts in the denominator of (4.4).",
        ],
        solution=r"""Relative to the peak, the main lobe holds $\Delta\theta^2 = <<beam:.3g>>$ sr and the
        side lobes $4\pi \cdot 10^{-<<floor / 10>>} = <<spread:.3g>>$ sr, which is <<100 * share:.0f>> %
        of the sum. The directivity is $4\pi$ over that sum, <<gain:.1f>> dBi, where the widths alone
        promise <<estimate:.1f>> dBi. A narrow beam is so small a part of the sky that very faint
        radiation elsewhere can outweigh it.""",
        values=locals(),
    )
