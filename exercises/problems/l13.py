"""Lecture 13: superdirectivity."""

from functools import lru_cache
from math import degrees, log10, pi, sin, sqrt
from typing import Any

from antcore import synthesis
from antcore.grading import Choice, Design, Draw, Number, Requirement, Slider, Task, at_most, problem


@problem("Is the extra directivity worth its heat?")
def heat(draw: Draw) -> Task:
    loss = draw(0.5, 2.0, 0.25)
    quality = draw(200, 900, 50)
    extra = draw(1.5, 2.5, 0.1)
    efficiency, before = 1 / (1 + loss / 100 * quality), 1 / (1 + loss / 100)
    change = extra + 10 * log10(efficiency / before)
    return Task(
        r"""With an ordinary excitation ($Q \approx 1$), an antenna loses <<loss>> W in heat for each 100
        W that it radiates. A superdirective excitation with $Q = <<quality>>$ has <<extra>> dB more
        directivity.""",
        parts=[
            Number(
                "What is the efficiency of the superdirective antenna?",
                100 * efficiency,
                "%",
                sensible=(5, 51),
                mistakes=[
                    (
                        100 / (1 + loss / 100 * sqrt(quality)),
                        r"Heat goes as the square of the current, so as $Q$.",
                    ),
                    (1e4 / (loss * quality), "Efficiency is the radiated power over the sum of both powers."),
                ],
            ),
            Number(
                "By how much does the gain change? Give a loss as negative.",
                change,
                "dB",
                sensible=(-12, 0),
                mistakes=[
                    (extra, "Gain is directivity times efficiency."),
                    (2 * change - extra, r"Efficiency is a ratio of powers: take $10\lg$."),
                ],
            ),
        ],
        hints=[
            r"Heat is proportional to $\int|F|^2\,dy$, and so to the total power $P$.",
            r"For each watt radiated, $\ell Q$ watts are lost.",
        ],
        solution=r"""For each watt radiated, $\ell Q = <<loss * quality / 100:.3g>>$ W become heat, so
        the efficiency is $1/(1 + \ell Q) = <<100 * efficiency:.3g>>$ %. That costs
        <<extra - change:.1f>> dB, and the gain changes by <<change:.1f>> dB. For a transmitter this is a
        bad bargain. A receiver that is limited by outside noise may still take it, since signal and
        noise lose alike.""",
        values=locals(),
    )


@problem("The tolerance that Q demands")
def tolerance(draw: Draw) -> Task:
    quality = draw(2, 9) * 10 ** draw(2, 4)
    per_wavelength = draw(8, 20, 2)
    level = draw(20, 30, 5)
    error = sqrt(10 ** (-level / 10) * per_wavelength / (2 * quality))
    return Task(
        r"""A design with $Q = <<quality>>$ is built from sections $\lambda/<<per_wavelength>>$ long,
        with independent phase errors. The power that they scatter must be <<level>> dB below the
        designed visible power.""",
        parts=[
            Number(
                "What RMS phase error can be allowed?",
                degrees(error),
                "°",
                sensible=(0.005, 1.5),
                mistakes=[
                    (error, "That is in radians."),
                    (degrees(error**2), r"The scattered power goes as $\sigma^2$: take the root."),
                    (
                        degrees(error * sqrt(2 / per_wavelength)),
                        r"Only the share $2d/\lambda$ of it is visible.",
                    ),
                ],
            ),
            Choice(
                "Why do the errors matter more here than in an ordinary antenna?",
                "The currents are huge, and only they cancel.",
                [
                    (
                        "The beam is narrower, so it is easier to miss.",
                        "A long line has a narrow beam and is robust.",
                    ),
                    (
                        "Short sections have larger errors.",
                        "The size of the errors is the same in both cases.",
                    ),
                ],
            ),
        ],
        hints=[
            r"A small phase error $\varphi$ multiplies the excitation by "
            r"$1 + i\varphi$, so $\sigma$ is its RMS in radians.",
            r"The scattered share is $(2d/\lambda)\,\sigma^2Q$.",
        ],
        solution=r"""Set $(2d/\lambda)\,\sigma^2Q = <<10 ** (-level / 10):.3g>>$, with
        $2d/\lambda = <<2 / per_wavelength:.3g>>$. Then $\sigma = <<error:.3g>>$ rad, or
        <<degrees(error):.3g>>°. At a wavelength of 10 cm, that is a path of
        <<1e5 * error / (2 * pi):.2g>> µm.""",
        values=locals(),
    )


@problem("The smallest superdirective antenna")
def close_pair(draw: Draw) -> Task:
    spacing = draw(8, 16)
    frequency = draw(200, 500, 50)
    depth = draw(15, 25, 5)
    phase = 2 * pi * spacing / 1000 * frequency / 343
    remainder = 2 * sin(phase / 2)
    mismatch = 100 * remainder * 10 ** (-depth / 20)
    return Task(
        r"""A hearing aid subtracts the signals of two isotropic microphones <<spacing>> mm apart. That
        gives a figure of eight, with its peak along the pair and a null at broadside. Take a tone of
        <<frequency>> Hz, with sound travelling at 343 m/s.""",
        parts=[
            Number(
                "What is the pair's peak response, against that of one microphone?",
                20 * log10(remainder),
                "dB",
                sensible=(-32, -16),
                mistakes=[
                    (10 * log10(remainder), r"The signals are amplitudes: take $20\lg$."),
                    (20 * log10(remainder / 2), r"The difference is $2\sin(kd/2)$: a factor 2 is lost."),
                ],
            ),
            Number(
                "By how much may their sensitivities differ, if the "
                "null is to be <<depth>> dB below the peak?",
                mismatch,
                "%",
                tolerance=0.05,
                sensible=(0.1, 3),
                mistakes=[
                    (
                        mismatch / remainder,
                        "Compare the leak with the pair's weak peak, not with one microphone.",
                    ),
                    (
                        mismatch * 10 ** (-depth / 20),
                        "The leak is an amplitude, so divide the decibels by 20.",
                    ),
                ],
            ),
        ],
        hints=[
            r"Along the pair the signals differ in phase by $kd$, and at broadside not at all.",
            r"With the sensitivities 1 and $1 + \varepsilon$, what is left at broadside?",
        ],
        solution=r"""Here $kd = <<phase:.3g>>$, and the peak is
        $|1 - e^{ikd}| = 2\sin(kd/2) = <<remainder:.3g>>$, or <<20 * lg(remainder):.1f>> dB: the small
        remainder of a cancellation. A mismatch $\varepsilon$ does not cancel, and leaves $\varepsilon$
        at broadside. So $\varepsilon \le <<mismatch:.2g>>$ %. The tolerance tightens in proportion to
        the frequency, which is why such pairs lose their nulls first in the bass.""",
        values=locals(),
    )


@problem("The cosine that no line radiates")
def cosine_floor(draw: Draw) -> Task:
    size = draw(2, 8)
    allowed = draw(0.0005, 0.002, 0.0001)
    slope = 1 / (4 * allowed * pi * size)
    power = 3 * pi * slope**2
    return Task(
        r"""A line $<<size>>\lambda$ long must follow $D = \cos\theta$ to within $\epsilon = <<allowed>>$
        in every real direction, right up to ±90°.""",
        parts=[
            Number(
                "From the rise of $D$ near the edge of visible space, "
                "what slope $|dR/dz|$ must the pattern reach?",
                slope,
                "",
                tolerance=0.04,
                sensible=(4, 90),
                mistakes=[
                    (1 / (pi * size), r"That is a slope in mid-range. In $z$, the edge is far steeper."),
                    (
                        2 * slope,
                        r"$R$ may be $\epsilon$ too high at the edge, and $\epsilon$ too low further in.",
                    ),
                ],
            ),
            Number(
                "What floor does that slope put under the total power?",
                power,
                "",
                tolerance=0.08,
                sensible=(150, 70_000),
                mistakes=[(3 * pi * slope, "The power goes as the square of the slope.")],
            ),
            Choice(
                r"What if $\epsilon \to 0$, but the line may be as long as we like?",
                "Every length needs unlimited power.",
                [
                    (
                        "Beyond some length a finite power is enough.",
                        "At any length, $dD/dz$ is infinite at the edge.",
                    ),
                    (
                        "Short lines do it, as their beams are wide.",
                        r"The floor goes as $1/z_0^2$: they fare worse.",
                    ),
                ],
            ),
        ],
        hints=[
            r"In $z$, $D = \sqrt{1 - z^2/z_0^2}$. At a distance $\delta$ "
            r"from the edge it is about $\sqrt{2\delta/z_0}$.",
            r"Over that distance $R$ climbs at least $\sqrt{2\delta/z_0} - 2\epsilon$. "
            r"Which $\delta$ gives the steepest mean slope?",
        ],
        solution=r"""The mean slope over the last $\delta$ is at least
        $(\sqrt{2\delta/z_0} - 2\epsilon)/\delta$. This is greatest for $\delta = 8\epsilon^2z_0$, where
        it is $1/(4\epsilon z_0) = <<slope:.3g>>$. By (12.1), $P \ge <<power:.3g>>$, while the visible
        power is only $4z_0/3 = <<4 * pi * size / 3:.3g>>$. The floor grows as $1/\epsilon^2$ at every
        length, so the exact cosine is superdirective for any line.""",
        values=locals(),
    )


def _beam(size: float, width: float) -> synthesis.Regulariser:
    return synthesis.regulariser(synthesis.gaussian(width * pi * size), size)


def _as_built(design: Any, error: float) -> float:
    """The mean RMS deviation, in per cent, of antennas built in 64 sections."""
    return 100 * design.deviation * sqrt(1 + synthesis.scattered_power(design, error) / design.error)


@lru_cache(maxsize=256)
def _best(size: float, width: float, error: float) -> tuple[float, float]:
    """The deviation to design for, on the slider's steps, and what it gives as built."""
    problem = _beam(size, width)
    asked = round(100 * (problem.design(error**2 * size / 32).deviation or 0), 1)
    return asked, _as_built(problem.design(problem.mu_for(deviation=asked / 100)), error)


@problem("Ask for less, and get more")
def ask_for_less(draw: Draw) -> Task:
    room = draw(4.0, 4.6, 0.1)
    width = draw(0.14, 0.16, 0.01)
    percent = draw.pick([0.5, 1, 2])
    asked, best = _best(room, width, percent / 100)
    limit = round(1.06 * best, 1)

    def design(size: float, deviation: float) -> Any:
        problem = _beam(size, width)
        return problem.design(problem.mu_for(deviation=deviation / 100))

    def evaluate(size: float, deviation: float) -> list[Requirement]:
        made = design(size, deviation)
        built = _as_built(made, percent / 100) if made.trusted else None
        return [
            at_most(
                "Mean deviation as built",
                built,
                limit,
                "%",
                advice="Is it the design's error, or the feed's?",
            ),
            at_most("Length", size, room, "λ", advice="It does not fit."),
        ]

    def picture(size: float, deviation: float) -> Any:
        from antcore.lab import designs

        made = design(size, deviation)
        pair = {"As designed": made, "One as built": synthesis.perturbed(made, percent / 100)}
        return designs.visible(pair, part="db", high=30), designs.excitation(made), designs.readout(made)

    return Task(
        r"""The beam $D = \exp[-(\sin\theta/<<width>>)^2]$ is wanted from a line no longer than
        $<<room>>\lambda$. It will be built in 64 sections, with RMS errors of <<percent>> %. As built,
        its RMS deviation must average no more than <<limit>> %. For any deviation that you ask for on
        paper, you get the design of least power.""",
        parts=[
            Design(
                "Choose the length, and the deviation to design for.",
                [
                    Slider("size", "Length L", 3.5, 6.0, 3.8, step=0.05, unit="λ"),
                    Slider("deviation", "Deviation on paper", 2.0, 30.0, 3.0, step=0.1, unit="%"),
                ],
                evaluate,
                model={"size": room, "deviation": asked},
                picture=picture,
            )
        ],
        hints=[
            "Length is the one thing that is free here. Use all of it.",
            r"The two errors add in power. A closer fit on paper raises $Q$, and "
            r"with it the scattered share $(2d/\lambda)\sigma^2Q$.",
        ],
        solution=r"""Take the whole $<<room>>\lambda$. Then relax the fit: $Q$ falls by orders of
        magnitude, and the scattered power with it, until the design's own error takes over. The best is
        near <<asked>> % on paper, which gives <<best:.1f>> % as built. Lecture 14 finds this point
        without a search.""",
        values=locals(),
    )
