"""Lecture 25: free space and the ground wave."""

from math import log10, pi, sqrt
from typing import Any

import numpy as np

from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_least, problem
from antcore.propagation import diffraction, earth, freespace, groundwave
from antcore.propagation.ground import Ground
from antcore.units import SPEED_OF_LIGHT, Real, field_db


@problem("Across the valley")
def across_the_valley(draw: Draw) -> Task:
    frequency, distance = draw(5.2, 5.8, 0.1), draw(4, 18)
    power, gain = draw(14, 23), draw(19, 27)
    wavelength = SPEED_OF_LIGHT / (1e9 * frequency)
    loss = float(freespace.basic_loss_db(1e3 * distance, wavelength))
    received = power + 2 * gain - loss
    return Task(
        r"""Two farms <<distance>> km apart face each other over a deep valley. Each has a <<frequency>> GHz
        radio of <<power>> dBm, mounted directly on a dish of <<gain>> dBi.""",
        parts=[
            Number(
                "What power does each receive?",
                received,
                "dBm",
                sensible=(-90, -35),
                mistakes=[
                    (received - gain, "There is a dish at each end."),
                    (received + 60, r"In $4\pi r/\lambda$ both lengths must be in the same unit."),
                    (received + 10 * log10(4 * pi), r"The $4\pi$ is squared too."),
                ],
                weight=2,
            ),
            Choice(
                "They keep the power and the size of the dishes, and double the frequency. The signal",
                "rises by 6 dB.",
                [
                    ("falls by 6 dB.", "So it would with fixed gains. What happens to a dish's gain?"),
                    ("stays the same.", "One dish makes up for the basic loss, and there are two."),
                    ("rises by 12 dB.", "The gains do, but the basic loss changes as well."),
                ],
            ),
        ],
        hints=[
            "The valley keeps the ground out of the way, so this is free space.",
            r"In decibels, add the power and both gains, and subtract $20\lg(4\pi r/\lambda)$.",
        ],
        solution=r"""With $\lambda = <<100 * wavelength:.3g>>$ cm the basic loss is
        $20\lg(4\pi r/\lambda) = <<loss:.1f>>$ dB. By (15.18) the receiver gets
        $<<power>> + 2\cdot<<gain>> - <<loss:.1f>> = <<received:.1f>>$ dBm. At twice the frequency the loss is
        6 dB more, but each dish gains 6 dB, which leaves a profit of 6 dB.""",
        values=locals(),
    )


@problem("How tall must the masts be?")
def mast_height(draw: Draw) -> Task:
    frequency, distance = draw(2.0, 8.0, 0.5), draw(30, 50, 2)
    near, ridge = draw(9, 14), draw(15, 45)
    wavelength, far = SPEED_OF_LIGHT / (1e9 * frequency), distance - near
    zone = float(diffraction.fresnel_radius(1e3 * near, 1e3 * far, wavelength))
    bulge = float(earth.bulge(1e3 * near, 1e3 * distance))
    mast = ridge + bulge + 0.6 * zone
    return Task(
        r"""A <<frequency>> GHz link spans <<distance>> km of plain. A sharp ridge <<ridge>> m high crosses
        it <<near>> km from one end. Take $a_e = 8500$ km.""",
        parts=[
            Number(
                "What is the radius of the first Fresnel zone at the ridge?",
                zone,
                "m",
                sensible=(12, 45),
                mistakes=[
                    (2 * zone, "That is the diameter."),
                    (zone / sqrt(2), r"The first zone ends at a detour of $\lambda/2$, not $\lambda/4$."),
                ],
            ),
            Number(
                "How tall must two equal masts be, to keep 0.6 of that zone's radius clear of the ridge?",
                mast,
                "m",
                tolerance=0.01,
                sensible=(30, 110),
                mistakes=[
                    (mast - bulge, "The Earth's bulge lifts the ridge."),
                    (mast + 0.4 * zone, "That clears the whole zone, which is more than is needed."),
                    (mast + bulge * (8500 / 6370 - 1), "Use the effective radius, not the true one."),
                ],
                weight=2,
            ),
        ],
        hints=[
            "Draw the chord between the feet of the masts. What stands above it at the ridge?",
            r"The bulge is $d_1d_2/2a_e$, and the zone's radius is $\sqrt{\lambda d_1d_2/(d_1+d_2)}$.",
        ],
        solution=r"""With $d_1 = <<near>>$ km, $d_2 = <<far>>$ km and $\lambda = <<100 * wavelength:.3g>>$ cm,
        (15.23) gives $\rho_1 = <<zone:.3g>>$ m. The bulge there is $d_1d_2/2a_e = <<bulge:.3g>>$ m. Equal
        masts hold the ray parallel to the chord, so each needs
        $<<ridge>> + <<bulge:.3g>> + <<0.6 * zone:.3g>> = <<mast:.3g>>$ m.""",
        values=locals(),
    )


@problem("Two rays in code")
def two_rays(draw: Draw) -> Task:
    first, second, wavelength = draw(20, 60), draw(4, 12), draw(0.5, 2.0, 0.1)
    distances = np.geomspace(1, 30, 25) * first * second / wavelength

    def factor(distance: Real, height1: float, height2: float, wavelength: float, gamma: complex) -> Real:
        """V = E/E₀ over flat ground whose reflection coefficient is `gamma`; lengths in metres."""
        return np.abs(1 + gamma * np.exp(-4j * np.pi * height1 * height2 / (wavelength * distance)))

    return Task(
        r"""Compute the attenuation factor of two rays over flat ground, with the small-angle path difference
        and the time factor $e^{j\omega t}$. When it passes, plot it against distance for heights of <<first>>
        and <<second>> m and $\lambda = <<wavelength>>$ m, and find where Vvedensky's formula takes over.""",
        parts=[
            Code(
                "Write `factor(distance, height1, height2, wavelength, gamma)` for an array of distances.",
                factor,
                [(distances, first, second, wavelength, gamma) for gamma in (-1.0, -0.6 - 0.3j)],
                mistakes=[
                    (lambda r, a, b, w, g: factor(r, a, b, w, g) ** 2, "That is the ratio of powers."),
                    (lambda r, a, b, w, g: factor(2 * r, a, b, w, g), r"$\Delta r$ is $2h_1h_2/r$."),
                    (lambda r, a, b, w, g: factor(r, a, b, w, -g), r"The minus sign is already in $\Gamma$."),
                    (
                        lambda r, a, b, w, g: factor(-r, a, b, w, g),
                        r"With $e^{j\omega t}$, a longer path gives a negative phase.",
                    ),
                ],
            )
        ],
        hints=[
            "The reflected ray comes from an image of the transmitter, as far below the ground.",
            r"Add 1 and $\Gamma e^{-j2\pi\Delta r/\lambda}$ as complex numbers, and take the modulus last.",
        ],
        solution=r"""The reflected ray is longer by $\Delta r = 2h_1h_2/r$, and (16.12) adds it to the direct
        one. With $\Gamma = -1$ your last maximum is at
        $4h_1h_2/\lambda = <<4 * first * second / wavelength:.0f>>$ m. From
        $18h_1h_2/\lambda = <<18 * first * second / wavelength:.0f>>$ m on, $V$ is within 2.1 % of
        $4\pi h_1h_2/\lambda r$.""",
        values=locals(),
    )


@problem("A station on poor soil")
def poor_soil(draw: Draw) -> Task:
    frequency, power = draw(1200, 1600, 50), draw(5, 50, 5)
    conductivity, distance = draw(1.0, 1.5, 0.1), draw(30, 40)
    wavelength, soil = SPEED_OF_LIGHT / (1e3 * frequency), Ground(4, conductivity / 1e3)
    size = float(abs(soil.permittivity(wavelength)))
    p = pi * 1e3 * distance / (wavelength * size)
    draw.require(p > 20)  # far enough out for the simple law
    wave = groundwave.field(1e3 * distance, wavelength, soil, power=1e3 * power)
    ideal, field = float(freespace.dbuv(wave.ideal_field)), float(wave.field_dbuv)
    rough = ideal - 20 * log10(2 * p)
    return Task(
        r"""A short mast radiates <<power>> kW at <<frequency>> kHz, over dry soil with $\varepsilon_r = 4$
        and $\sigma = <<conductivity>>$ mS/m. A town lies <<distance>> km away.""",
        parts=[
            Number(
                "What is the modulus of the numerical distance to the town?",
                p,
                "",
                tolerance=0.04,
                sensible=(5, 60),
                mistakes=[
                    (p * size / 4, r"$|\varepsilon|$ includes the conductivity, as $60\lambda\sigma$."),
                    (2 * p, r"The numerical distance has $\pi r/\lambda$, not $2\pi r/\lambda$."),
                ],
            ),
            Number(
                "Estimate the field there, to within 1 dB.",
                field,
                "dBµV/m",
                within=1,
                sensible=(40, 80),
                mistakes=[
                    (ideal, "That is the field over a perfect conductor."),
                    ((ideal + field) / 2, r"$W$ is a ratio of fields: take $20\lg$."),
                    (field + 6, r"Far out, $|W|$ is $1/(2|p|)$. Have you lost the 2?"),
                ],
                weight=2,
            ),
            Choice(
                "Which change would strengthen the signal in the town most?",
                "Halving the frequency.",
                [
                    ("Doubling the power.", r"That gives 3 dB. How does $|p|$ depend on the wavelength?"),
                    ("Doubling the frequency.", "Shorter waves lose more to the ground."),
                ],
            ),
        ],
        hints=[
            r"Find $\varepsilon = \varepsilon_r - j60\lambda\sigma$. Is the town before the knee or past it?",
            r"Over metal, 1 kW gives 300 mV/m at 1 km. For large $|p|$, $|W| \approx 1/(2|p|)$.",
        ],
        solution=r"""At $\lambda = <<wavelength:.0f>>$ m, $|\varepsilon| = <<size:.3g>>$, so
        $|p| = \pi r/\lambda|\varepsilon| = <<p:.3g>>$: far past the knee. A perfect conductor would give
        $300\sqrt{<<power>>}/<<distance>>$ mV/m, or <<ideal:.1f>> dBµV/m. The factor $1/(2|p|)$ leaves
        <<rough:.1f>> dBµV/m, and the full function $W$ gives <<field:.1f>>. On a conductor $|p|$ goes as
        $f^2$, so half the frequency is worth about 12 dB, as much as 16 times the power.""",
        values=locals(),
    )


@problem("A link that survives the tide")
def tide(draw: Draw) -> Task:
    frequency, distance = draw(4.0, 6.0, 0.5), draw(4.0, 6.0, 0.5)
    cliff, swing = draw(30, 50, 2), draw(0.8, 1.4, 0.1)
    wavelength, tides = SPEED_OF_LIGHT / (1e9 * frequency), np.linspace(-swing, swing, 41)
    period = wavelength * 1e3 * distance / (2 * cliff)
    draw.require(3.2 * swing < period)
    best = round(1.5 * period, 1)

    def levels(height: float) -> Real:
        return field_db(2 * np.sin(pi * (1 - tides / cliff) * (height - tides) / period))

    draw.require(4 < best < 11)
    limit = round(float(levels(best).min()) - 0.55, 1)

    def evaluate(height: float) -> list[Requirement]:
        worst = float(levels(height).min())
        return [
            at_least("Lowest V", worst, limit, "dB", advice="Centre the antenna on a lobe at mid-tide."),
            at_least("Height", height, 4, "m", advice="Any lower, and storm waves would reach it."),
        ]

    def picture(height: float) -> Any:
        from antcore import lab

        return lab.plot(
            lab.Axis("Tide (m)", -swing, swing),
            lab.Axis("V (dB)", -25, 8),
            lab.line(tides, levels(height), "your antenna"),
            lab.rule(y=limit, label="limit", role="desired"),
        )

    start = round(2 * period, 1)
    return Task(
        r"""A <<frequency>> GHz link crosses <<distance>> km of calm estuary, from a cliff <<cliff>> m above
        mean water to a mast on the far shore. The tide rises and falls <<swing>> m either side of the mean.
        Take the water as flat, with $\Gamma = -1$. $V$ must never fall below <<limit>> dB, and the antenna
        must be at least 4 m up.""",
        parts=[
            Design(
                "Choose the height of the shore antenna above mean water.",
                [Slider("height", "Height h₂", 2.0, 20.0, start, step=0.1, unit="m")],
                evaluate,
                model={"height": best},
                picture=picture,
            )
        ],
        hints=[
            r"With height, $V = 2|\sin(2\pi h_1h_2/\lambda r)|$ passes through lobes. How tall is one?",
            r"The tide changes both heights, so the phase swings in proportion to $h_1 + h_2$. Stay low.",
        ],
        solution=r"""The nulls are $\lambda r/2h_1 = <<period:.2f>>$ m apart, with the maxima midway between.
        The first maximum, at <<period / 2:.1f>> m, is too low; the second is at <<best>> m. There the tide
        moves the antenna by <<swing / period:.2f>> of a lobe each way, and it stays clear of both nulls.
        Higher lobes do a little worse, because the tide changes $h_1$ too. With a larger tide no height would
        serve: one then uses two antennas, half a lobe apart.""",
        values=locals(),
    )
