"""Lecture 20: the far field from sparse Fresnel-zone measurements."""

from math import degrees, floor, log10, pi, radians, sqrt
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
)  # fmt: skip
from antcore.units import SPEED_OF_LIGHT, Complex, Real


@problem("Will it fit the chamber?")
def fits_the_chamber(draw: Draw) -> Task:
    diameter, frequency = draw(1.2, 3.0, 0.1), draw(8, 20, 0.5)
    wavelength = SPEED_OF_LIGHT / (frequency * 1e9)
    far = 2 * diameter**2 / wavelength
    nearest = (diameter**4 / (5 * wavelength)) ** (1 / 3)
    step = degrees(wavelength / diameter)
    draw.require(nearest > 2 * diameter)
    return Task(
        """A customer brings a dish <<diameter>> m across, for <<frequency>> GHz. You have no range as long as
        its far zone, and plan to recover the pattern from samples in the Fresnel zone.""",
        parts=[
            Number(
                "What is the shortest range at which the method holds for a beam along the normal?",
                nearest,
                "m",
                sensible=(2, 12),
                mistakes=[
                    (far, "That is the far zone, which the method lets you do without."),
                    (nearest / 10 ** (1 / 3), "The neglected term must be small: set it to 0.1, not to 1."),
                    (
                        sqrt(pi * diameter**3 / (0.8 * wavelength)),
                        "That stricter limit is for a beam far from the horizontal.",
                    ),
                ],
            ),
            Number(
                "What is the largest angular step that you may use?",
                step,
                "°",
                sensible=(0.25, 2),
                mistakes=[
                    (step / 2, "Amplitude and phase are both recorded, so a step twice that is enough."),
                    (2 * step, "The window must hold the whole diameter, not the radius."),
                ],
            ),
            Choice(
                "A chamber twice as long becomes free. What changes in the plan?",
                "The step stays, and fewer cuts are needed.",
                [
                    ("The step doubles, and the cuts stay.", "The step is set by the antenna's size alone."),
                    ("The step stays, and more cuts are needed.", "The dish subtends less from further off."),
                    ("The phase need no longer be recorded.", "The weights act on complex samples."),
                ],
            ),
        ],
        hints=[
            "One limit comes from the path's terms beyond the square, the other from the Fourier series.",
            r"Use $D^4/50\lambda r^3 \le 0.1$, and a window $\lambda/\Delta\beta$ no smaller than the dish.",
        ],
        solution=r"""The wavelength is <<100 * wavelength>> cm. Condition (68) gives

        $$r \ge \left(\frac{D^4}{5\lambda}\right)^{1/3} = <<nearest:.3g>>\ \text{m},$$

        against <<far:.0f>> m for the far zone. The window $T = \lambda/\Delta\beta$ must hold the dish, so
        $\Delta\beta \le \lambda/D = <<step:.3g>>°$ at any range. A longer range narrows the plateau of the
        weights, $T/r$, and so saves cuts.""",
        values=locals(),
    )


@problem("Gain from three readings")
def gain_from_readings(draw: Draw) -> Task:
    centre, drop, lead = draw(-34, -26, 0.5), draw(4, 7, 0.5), draw(60, 90, 5)
    standard, reading = draw(18, 23, 0.5), draw(-46, -40, 0.5)
    side = centre - drop
    k0, k1 = 0.81 * np.exp(1j * radians(39)), 0.38 * np.exp(-1j * radians(43))
    ratio = 10 ** (-drop / 20) * np.exp(1j * radians(lead))
    total = abs(k0 + 2 * k1 * ratio)
    raw, extra = standard + centre - reading, 20 * log10(total)
    gain = raw + extra
    draw.require(extra > 0.5)
    return Task(
        r"""A long, low antenna needs only one cut. On the axis the analyser reads <<centre>> dB at a phase of
        0°; one step to either side it reads <<side>> dB at +<<lead>>°. The weights are
        $k_0 = 0.81\angle 39°$ and $k_{\pm 1} = 0.38\angle{-43°}$; neglect the others. A standard horn of
        <<standard>> dBi, put in the antenna's place, reads <<reading>> dB.""",
        parts=[
            Number(
                "What is the antenna's gain?",
                gain,
                "dBi",
                within=0.1,
                sensible=(23, 47),
                mistakes=[
                    (raw, "That is the raw reading on the axis, where the antenna is out of focus."),
                    (raw + 20 * log10(abs(k0 + k1 * ratio)), "There is a sample on each side of the axis."),
                    (
                        raw + 20 * log10(abs(k0 + 2 * k1 * ratio.conjugate())),
                        "The outer samples lead in phase. Add their phase to that of the weight.",
                    ),
                ],
                weight=2,
            ),
            Choice(
                "Why does the horn's reading need no such correction?",
                "The probe is in its far zone.",
                [
                    ("Its gain is known from its calibration.", "That gain holds only in its far zone."),
                    ("Its error cancels the antenna's own.", "The error grows with size, and they differ."),
                ],
            ),
        ],
        hints=[
            "Turn the readings into complex fields, relative to the one on the axis.",
            r"Form $k_0 + 2k_1E_1/E_0$, and add its level in dB to the gain that the raw reading would give.",
        ],
        solution=r"""The raw reading lies <<centre - reading>> dB above the horn's, which would mean
        <<raw>> dBi. Relative to it, each outer sample is $<<10 ** (-drop / 20):.3f>>\angle <<lead>>°$, so

        $$|0.81\angle 39° + <<0.76 * 10 ** (-drop / 20):.3f>>\angle <<lead - 43>>°| = <<total:.3f>>,$$

        or <<extra:.2f>> dB. By (195) the gain is <<gain:.2f>> dBi. The weights have turned the terms nearly
        into line, which is what focusing means.""",
        values=locals(),
    )


@problem("One shift in the chamber")
def one_shift(draw: Draw) -> Task:
    diameter, wavelength = draw(1.2, 2.4, 0.1), draw(2.0, 3.0, 0.1)
    distance, sector = draw(8, 16), draw(4, 8)
    metres = wavelength / 100
    limit = degrees(metres / diameter)

    def margin(step: float) -> float:
        return degrees(metres / radians(step) / (2 * distance) + 1.5 * sqrt(metres / (2 * distance)))

    best = floor(100 * limit / 1.02) / 100
    rows, columns = 2 * floor(margin(best) / best) + 1, 2 * floor((sector + margin(best)) / best) + 3
    minutes = round(1.15 * rows * columns * 6 / 60)

    def evaluate(step: float, cuts: int, count: int) -> list[Requirement]:
        needed = 2 * floor(margin(step) / step) + 1
        reach = (count - 1) / 2 * step - margin(step)
        return [
            at_least("Window", metres / radians(step), diameter, "m", advice="The dish must fit in λ/step."),
            at_least("Cuts to spare", cuts - needed, 0, "", advice="Cover the plateau and its skirt: (209)."),
            at_least("Sector recovered", reach, sector, "°", advice="Each cut must overshoot it: (208)."),
            at_most(
                "Time", cuts * count / 10, minutes, "min", advice="A finer step costs samples twice over."
            ),
        ]

    def picture(step: float, cuts: int, count: int) -> Any:
        from antcore import lab

        x, y = np.meshgrid(step * (np.arange(count) - count // 2), step * (np.arange(cuts) - cuts // 2))
        return lab.plot(
            lab.Axis("Azimuth (°)", -25, 25),
            lab.Axis("Elevation (°)", -15, 15),
            lab.points(x.ravel(), y.ravel(), "Samples", size=3),
            lab.line([-sector, sector], [0, 0], "Pattern wanted", role="second", width=4),
        )

    return Task(
        r"""You must deliver the azimuth cut of a <<diameter>> m dish over ±<<sector>>°, at
        $\lambda = <<wavelength>>$ cm. The chamber is <<distance>> m long and yours for <<minutes>> minutes.
        The positioner takes 6 s for each sample, and uses one step on both axes.""",
        parts=[
            Design(
                "Choose a grid that meets (35), (208) and (209) in the time.",
                [
                    Slider("step", "Step", 0.3, 2.0, 2.0, step=0.01, unit="°"),
                    Slider("cuts", "Cuts", 1, 61, 3, step=2),
                    Slider("count", "Samples in each cut", 5, 101, 11, step=2),
                ],
                evaluate,
                model={"step": best, "cuts": rows, "count": columns},
                picture=picture,
            )
        ],
        hints=[
            "Settle the step first. Is anything gained by making it finer than it has to be?",
            r"With $T = \lambda/\text{step}$, both axes need the margin $T/2r + 1.5\sqrt{\lambda/2r}$.",
        ],
        solution=r"""A finer step widens the window, and so the margin, as well as packing the samples
        closer. Take it just under $\lambda/D = <<limit:.3f>>°$, say <<best>>°. Then (209) gives
        <<rows>> cuts, and (208) needs <<columns>> samples in each. That is <<rows * columns>> samples, or
        <<rows * columns / 10>> minutes.""",
        values=locals(),
    )


@problem("The sum in code")
def sum_in_code(draw: Draw) -> Task:
    size, distance = draw(30, 60, 2), draw(250, 500, 25)
    nodes = np.arange(-14, 15) / (1.05 * size)
    y = ((np.arange(100) + 0.5) / 100 - 0.5) * size
    paths = np.hypot(distance * np.cos(nodes)[:, None], distance * np.sin(nodes)[:, None] - y)
    samples = (distance / paths * np.exp(-2j * pi * (paths - distance))).mean(axis=1)

    def recover(beta: float, samples: Complex, nodes: Real, distance: float) -> complex:
        """Far field towards `beta` from reduced fields at equally spaced `nodes`; radians and wavelengths."""
        window = 1 / (nodes[1] - nodes[0])
        y = ((np.arange(2000) + 0.5) / 2000 - 0.5) * window
        phase = np.pi * y**2 / distance + 2 * np.pi * np.outer(beta - nodes, y)
        return np.exp(1j * phase).mean(axis=1) @ samples

    return Task(
        r"""A line $<<size>>\lambda$ long was sampled at 29 azimuths from $<<distance>>\lambda$ away, with the
        time factor $e^{+j\omega t}$. Recover its complex far field. Lengths are in wavelengths.""",
        parts=[
            Code(
                "Write `recover(beta, samples, nodes, distance)` for one direction, with the weights (48).",
                recover,
                [(lobes / size, samples, nodes, distance) for lobes in (0.0, 0.4, 1.43, -2.46)],
                tolerance=0.01,
                mistakes=[
                    (lambda b, s, n, r: recover(b, s, n, -r), "That sign of the square doubles the defocus."),
                    (lambda b, s, n, r: recover(b, s, n, r / 2), r"The quadratic phase is $ky^2/2r$."),
                    (lambda b, s, n, r: recover(b, abs(s), n, r), "Keep the phases of the samples."),
                    (lambda b, s, n, r: recover(b, s, n, r) / (n[1] - n[0]), "Divide the integral by $T$."),
                ],
            )
        ],
        hints=[
            r"The window is $T = \lambda/\Delta\beta$, which you can find from the nodes.",
            "Each weight is the mean of a phase factor over the window. A couple of thousand points will do.",
        ],
        solution=r"""With $T = 1/\Delta\beta = <<1.05 * size>>\lambda$, average
        $\exp j[\pi y^2/r + 2\pi(\beta - \beta_n)y]$ over $|y| < T/2$ for each node, and take the dot product
        with the samples. Plot the result against $\beta$, and $\sin z/z$ comes back with its nulls at
        multiples of <<degrees(1 / size):.2f>>°.""",
        values=locals(),
    )


@problem("A squint that is not there")
def false_squint(draw: Draw) -> Task:
    distance, offset = draw(12, 30), draw(15, 40)
    diameter, wavelength = draw(1.2, 2.0, 0.1), draw(2.0, 3.2, 0.1)
    height, metres = offset / 100, wavelength / 100
    tilt = degrees(height / distance)
    step = degrees(metres / (diameter + 2 * height))
    return Task(
        r"""A dish <<diameter>> m across, at $\lambda = <<wavelength>>$ cm, is mounted with its centre
        <<offset>> cm below the pivot. The probe is level with the pivot and <<distance>> m from it. The beam
        lies exactly along the dish's normal, which is horizontal at zero elevation.""",
        parts=[
            Number(
                "How far from zero elevation is the middle of the bright region in the raw data?",
                tilt,
                "°",
                sensible=(0.2, 2),
                mistakes=[
                    (
                        tilt / 2,
                        r"$h^2/2r$ is the extra path. The angle is its derivative with respect to $h$.",
                    ),
                    (radians(tilt), "That is in radians."),
                ],
            ),
            Number(
                "Your software cannot correct for an offset. What is the largest elevation step it can use?",
                step,
                "°",
                sensible=(0.3, 1.3),
                mistakes=[
                    (degrees(metres / diameter), "The window is centred on the pivot, and the dish is not."),
                    (
                        degrees(metres / (diameter + height)),
                        "The window grows on both sides of the pivot, though only one side needs it.",
                    ),
                ],
                weight=2,
            ),
            Choice(
                "With that step and enough cuts, where does the recovered beam point?",
                "At zero elevation.",
                [
                    (
                        "Where the raw data were brightest.",
                        "Seen from infinity, the offset subtends nothing.",
                    ),
                    ("Twice as far off as the raw data.", "Shifting an aperture changes only the far phase."),
                ],
            ),
        ],
        hints=[
            "Near the dish, its beam is a tube. How far must it tilt for the tube's axis to meet the probe?",
            "The Fourier series holds in a window centred on the pivot. How far from there is the lower rim?",
        ],
        solution=r"""The axis of the beam passes $h$ below the pivot, and meets the probe after a tilt of
        $h/r = <<tilt:.3g>>°$. The lower rim lies $D/2 + h$ from the pivot, so a centred window needs
        $T = D + 2h = <<diameter + 2 * height>>$ m and a step of at most $\lambda/T = <<step:.3g>>°$. The sum
        then gives the far field of a displaced aperture, which differs only in phase: the beam points along
        the normal. The correction (200) gives the same with the usual step, and fewer cuts.""",
        values=locals(),
    )
