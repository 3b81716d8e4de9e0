"""Lecture 22: reception, polarisation and feeders."""

from math import cos, log10, pi, radians
from typing import Any

import numpy as np

from antcore.antennas import matching
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT


@problem("What reaches the receiver?")
def received_power(draw: Draw) -> Task:
    frequency = draw(470, 690, 10)
    gain = draw(7, 14)
    field = draw(1.0, 5.0, 0.5)
    vswr = draw(2.0, 3.5, 0.1)
    wavelength, gamma = SPEED_OF_LIGHT / (frequency * 1e6), (vswr - 1) / (vswr + 1)
    area, flux = 10 ** (gain / 10) * wavelength**2 / (4 * pi), (field / 1000) ** 2 / (240 * pi)
    available, mismatch = 10 * log10(1000 * area * flux), -10 * log10(1 - gamma**2)
    level = available - mismatch
    return Task(
        r"""A television aerial of <<gain>> dBi faces a wave of <<field>> mV/m (peak) at <<frequency>> MHz,
        with the right polarisation. It has a VSWR of <<vswr>> on a short cable, to which the receiver is
        matched.""",
        parts=[
            Number(
                "What is the aerial's effective area?",
                area,
                "m²",
                sensible=(0.05, 1),
                mistakes=[
                    (4 * pi * area, r"A factor $4\pi$ is missing."),
                    (area / 10 ** (gain / 20), r"Gain is a ratio of powers: divide the decibels by 10."),
                ],
            ),
            Number(
                "What power does the receiver get?",
                level,
                "dBm",
                sensible=(-75, -42),
                mistakes=[
                    (available, "That is the available power; the mismatch turns some back."),
                    (level + 10 * log10(2), r"For a peak field the flux is $E^2/240\pi$."),
                    (level - 30, "That is in dBW."),
                ],
                weight=2,
            ),
        ],
        hints=[
            r"The available power is the flux $E^2/240\pi$ times the area $G\lambda^2/4\pi$.",
            r"The VSWR gives $|\Gamma|$, and the share $1 - |\Gamma|^2$ gets through.",
        ],
        solution=r"""With $\lambda = <<wavelength:.3f>>$ m, $G\lambda^2/4\pi = <<area:.3g>>$ m². The flux
        is <<flux:.3g>> W/m², so <<available:.1f>> dBm are available. The VSWR means
        $|\Gamma| = <<gamma:.3f>>$, a loss of <<mismatch:.2f>> dB, which leaves <<level:.1f>> dBm.""",
        values=locals(),
    )


@problem("Two channels on one frequency")
def two_hands(draw: Draw) -> Task:
    satellite = draw(0.5, 1.5, 0.1)
    station = draw(2.0, 4.0, 0.25)
    s1, s2 = 10 ** (-satellite / 20), 10 ** (-station / 20)

    def share(first: float, second: float, angle: float) -> float:
        mixed = 4 * first * second + (1 - first**2) * (1 - second**2) * cos(2 * radians(angle))
        return 0.5 + mixed / (2 * (1 + first**2) * (1 + second**2))

    worst, best = (-10 * log10(share(-s1, s2, angle)) for angle in (0, 90))
    wanted = -10 * log10(share(s1, s2, 90))
    squared = -10 * log10(share(-(s1**2), s2**2, 0))
    return Task(
        r"""A satellite sends one programme right-handed and another left-handed, each with an axial ratio
        $20\lg(1/|s|)$ of <<satellite>> dB. Your right-handed antenna has an axial ratio of <<station>>
        dB.""",
        parts=[
            Number(
                "What is the polarisation loss of the unwanted programme, at the angle where it leaks most?",
                worst,
                "dB",
                sensible=(9, 18),
                mistakes=[
                    (best, "That is the angle where it leaks least."),
                    (squared, r"$s$ is a ratio of fields: divide the decibels by 20."),
                    (2 * worst, r"$p$ is a ratio of powers: take $10\lg$."),
                ],
                weight=2,
            ),
            Number(
                "What is the unwanted programme's loss at the angle where it leaks least?",
                best,
                "dB",
                sensible=(13, 32),
                mistakes=[
                    (worst, "That is the angle where it leaks most."),
                    (wanted, "For the unwanted programme the two ellipticities have opposite signs."),
                ],
            ),
            Choice(
                "A poor axial ratio does its harm mainly by",
                "letting in the other programme.",
                [
                    ("weakening the wanted one.", "Work that loss out: it is a fraction of a decibel."),
                    (
                        "raising the noise taken from the sky.",
                        "Sky noise is unpolarised; any antenna takes half.",
                    ),
                ],
            ),
        ],
        hints=[
            "Turn each axial ratio into an ellipticity. Opposite hands have opposite signs.",
            r"In the formula for $p$, the extremes are at $\cos 2\beta = \pm 1$.",
        ],
        solution=r"""The ellipticities are $s_1 = -<<s1:.3f>>$ and $s_2 = <<s2:.3f>>$. With the major axes
        aligned, $p = (1 + s_1s_2)^2/[(1 + s_1^2)(1 + s_2^2)]$, a loss of <<worst:.1f>> dB. With them crossed
        the numerator is $(s_1 + s_2)^2$ and the loss <<best:.1f>> dB; it would be infinite for equal axial
        ratios. The wanted programme loses at most <<wanted:.2f>> dB. Purity is needed for isolation, not for
        signal.""",
        values=locals(),
    )


@problem("What the transmitter sees")
def line_in_code(draw: Draw) -> Task:
    load = complex(draw(20, 120, 5), draw(15, 80, 5))
    resistance, reactance = load.real, load.imag

    def seen(load: complex, line: float, length: float, loss_db: float) -> complex:
        """Ohms at the input of a feeder `length` line wavelengths long, whose matched loss is `loss_db`."""
        gamma = (load - line) / (load + line) * np.exp(-4j * np.pi * length) * 10 ** (-loss_db / 10)
        return complex(line * (1 + gamma) / (1 - gamma))

    return Task(
        r"""An antenna of $<<resistance>> + j<<reactance>>$ Ω is measured through its feeder. When your
        function passes, use it to see why a long, lossy cable makes any antenna look well matched.""",
        parts=[
            Code(
                "Write `seen(load, line, length, loss_db)` for a feeder of `line` ohms.",
                seen,
                [(load, 50, 0.25, 0), (load, 50, 0.1, 0), (load, 75, 3.37, 1.5), (load, 300, 12.2, 4)],
                mistakes=[
                    (
                        lambda z, w, x, a: seen(z, w, -x, a),
                        r"With $e^{j\omega t}$, a delay turns $\Gamma$ clockwise.",
                    ),
                    (lambda z, w, x, a: seen(z, w, x, a / 2), "The reflection suffers the loss twice."),
                    (lambda z, w, x, a: seen(z, w, x / 2, a), "The reflection travels there and back."),
                ],
            )
        ],
        hints=[
            r"Go from the load to $\Gamma$, carry $\Gamma$ along the line, and go back to an impedance.",
            r"One trip multiplies a wave's voltage by $e^{-jkx}$ and by `10 ** (-loss_db / 20)`.",
        ],
        solution=r"""Find $\Gamma$ for the load of $<<resistance>> + j<<reactance>>$ Ω, multiply it by the
        factor for one trip twice, and return $W(1 + \Gamma)/(1 - \Gamma)$. On the Smith chart the point
        spirals inwards: behind 10 dB of cable even an open circuit shows a VSWR of 1.22.""",
        values=locals(),
    )


@problem("Place the stub")
def place_the_stub(draw: Draw) -> Task:
    resistance = draw(18, 32, 2)
    reactance = draw.pick([-1, 1]) * draw(10, 35, 5)
    load, band = complex(resistance, reactance), np.array([0.97, 1.0, 1.03])
    exact = matching.stub(load)
    position, length = (round(0.002 * round(x / 0.002), 3) for x in (exact.position, exact.length))
    limit = round(float(matching.Stub(50, position, length).vswr(load, band).max()) + 0.08, 2)

    def evaluate(position: float, length: float) -> list[Requirement]:
        low, middle, high = matching.Stub(50, position, length).vswr(load, band).clip(1, 999).tolist()
        return [
            at_most(
                "VSWR at the centre", middle, 1.1, "", advice="The stub must stand on the dotted circle."
            ),
            at_most("VSWR at ±3 %", max(low, high), limit, "", advice="Is there a place nearer to the load?"),
        ]

    def picture(position: float, length: float) -> Any:
        from antcore.lab import smith

        path, circle = matching.Stub(50, position, length).path(load), np.exp(2j * np.linspace(0, pi, 91))
        return smith.chart(
            smith.locus((circle - 1) / 2, "conductance 1/W", role="theory", dash="dotted"),
            smith.locus(path, "your path", width=3),
            smith.spot(path[0], "load", role="third", marker="diamond", size=13),
            smith.spot(path[-1]),
            vswr=None,
        )

    alone = float(matching.Network().vswr(load))
    return Task(
        r"""A Yagi has a resistance of <<resistance>> Ω and a reactance of <<reactance>> Ω, both steady across
        its band. Match it to 50 Ω cable with a shorted stub of the same cable. The VSWR must be at most 1.1
        at the centre frequency and <<limit>> at 3 % to either side.""",
        parts=[
            Design(
                "Choose the stub's place and length, in wavelengths on the cable.",
                [
                    Slider("position", "Distance from the load", 0.0, 0.5, 0.0, step=0.002, unit="λ"),
                    Slider("length", "Length of the stub", 0.01, 0.49, 0.25, step=0.002, unit="λ"),
                ],
                evaluate,
                model={"position": position, "length": length},
                picture=picture,
            )
        ],
        hints=[
            "A shorted quarter wave is an open circuit, so leave the length "
            "at 0.25 while you find the place.",
            "Move until the path first meets the dotted circle. Then the length slides it along that circle.",
        ],
        solution=r"""The load alone has a VSWR of <<alone:.2f>>. Its path first reaches the conductance $1/W$
        at $<<position>>\lambda$, where a stub $<<length>>\lambda$ long cancels the susceptance. A second
        place, farther on, matches the centre frequency just as well, but more line between the two
        reflections makes their cancellation more sensitive to frequency.""",
        values=locals(),
    )


@problem("How much cable can you afford?")
def cable_budget(draw: Draw) -> Task:
    gain = draw(38, 48)
    antenna = draw(20, 50, 5)
    amplifier = draw(40, 90, 5)
    loss = draw(0.4, 0.9, 0.1)
    margin = draw(1.0, 3.0, 0.25)
    t = 10 ** (-loss / 10)
    temperature = t * antenna + (1 - t) * 290 + amplifier
    merit = gain - loss - 10 * log10(temperature)
    bare = antenna + amplifier
    allowed = 10 * log10((bare * 10 ** (margin / 10) - antenna + 290) / (290 + amplifier))
    return Task(
        r"""An earth station's antenna has a gain of <<gain>> dBi and a noise temperature of <<antenna>> K.
        The amplifier's is <<amplifier>> K, and the matched feeder between them is at 290 K.""",
        parts=[
            Number(
                "What is $G/T$ with <<loss>> dB of feeder?",
                merit,
                "dB/K",
                sensible=(14, 30),
                mistakes=[
                    (merit + loss, "Take the gain and the temperature at the same point."),
                    (gain - loss - 10 * log10(t * antenna + amplifier), "The feeder adds noise of its own."),
                ],
            ),
            Number(
                "What feeder loss puts $G/T$ just <<margin>> dB below its value with no feeder?",
                allowed,
                "dB",
                within=0.02,
                sensible=(0.15, 1.5),
                mistakes=[
                    (margin, "That counts the lost signal, but not the added noise."),
                ],
                weight=2,
            ),
        ],
        hints=[
            r"At the amplifier the gain is $tG$ and the temperature $tT_A + (1 - t)T_0 + T_\text{amp}$.",
            r"Divide both by $t$. The gain is then fixed, and the temperature is linear in $1/t$.",
        ],
        solution=r"""The feeder passes $t = <<t:.3f>>$, so $T = <<temperature:.1f>>$ K at the amplifier and
        $G/T$ is <<merit:.1f>> dB/K. Referred to the antenna,

        $$T = T_A - T_0 + \frac{T_0 + T_\text{amp}}{t} .$$

        This may rise from <<bare>> K to <<bare * 10 ** (margin / 10):.1f>> K, which allows a loss of only
        <<allowed:.2f>> dB. The quieter the station, the less cable it can bear.""",
        values=locals(),
    )
