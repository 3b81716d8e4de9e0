"""Lecture 19: statistical synthesis and its sensitivity."""

from functools import cache
from math import degrees, exp, pi, radians, sqrt
from typing import TYPE_CHECKING, Any

import numpy as np

from antcore.grading import Choice, Design, Draw, Number, Requirement, Slider, Task, at_most, problem

if TYPE_CHECKING:
    from antcore.synthesis import Exposure, Statistical


@cache
def _best(phase: float, radius: float, order: int = 12) -> tuple["Statistical", "Exposure"]:
    """The lecture's design for an RMS `phase` error in degrees."""
    from antcore import synthesis

    variance = radians(phase) ** 2
    design = synthesis.statistical(synthesis.gaussian(), 3, variance=variance, radius=radius, order=order)
    return design, synthesis.Exposure(design)


@problem("The price of a ripple")
def gilbert_morgan(draw: Draw) -> Task:
    ripple = draw(8, 30)
    sections = draw(60, 120, 10)
    level = draw(20, 30, 5)
    factor = 1 + ripple**2 / 2
    tolerance = degrees(sqrt(10 ** (-level / 10) * sections / factor))
    return Task(
        r"""A short line is given the excitation $F_0 = 1 + <<ripple>>\cos 4\pi y$, whose large ripple
        radiates mostly into reactive space. It is built from <<sections>> equal sections with small
        independent phase errors.""",
        parts=[
            Number(
                "What is its Gilbert–Morgan sensitivity towards the normal?",
                factor,
                "",
                tolerance=0.005,
                sensible=(30, 460),
                mistakes=[
                    (1 + ripple**2, "The mean of a squared cosine is one half."),
                    (2 * factor, "The integral is halved, so that the uniform line scores 1."),
                ],
            ),
            Number(
                "What RMS phase error keeps the scattered power there <<level>> dB below the coherent power?",
                tolerance,
                "°",
                sensible=(0.5, 12),
                mistakes=[
                    (tolerance / sqrt(sections), "Independent errors partly cancel: divide by the sections."),
                    (tolerance * sqrt(factor), "That tolerance would suit the uniform line."),
                ],
            ),
        ],
        hints=[
            r"Find $R(0) = \frac12\int F_0\,dy$ and $\frac12\int|F_0|^2dy$. To which "
            r"does the ripple contribute?",
            r"Scattered over coherent power is $\alpha K_s/M$.",
        ],
        solution=r"""The ripple adds nothing to $R(0) = 1$, but brings the mean square of $F_0$ to
        $K_s = 1 + <<ripple>>^2/2 = <<factor>>$. Then $\alpha K_s/M = 10^{-<<level / 10>>}$ gives
        $\sqrt{\alpha} = <<radians(tolerance):.3g>>$ rad, or <<tolerance:.3g>>°. A uniform line could be built
        <<sqrt(factor):.1f>> times less precisely.""",
        values=locals(),
    )


@problem("Let the workshop choose μ")
def equivalent_mu(draw: Draw) -> Task:
    size = draw(2, 6)
    phase = draw(1.0, 4.0, 0.25)
    length = draw(0.01, 0.03, 0.005)
    eigenvalue = draw(2, 9) * 1e-5
    radius = 2 * length / size
    mu = radians(phase) ** 2 * pi * size * radius / sqrt(pi)
    kept = eigenvalue / (eigenvalue + mu)
    draw.require(abs(kept - 0.5) > 0.05)
    return Task(
        r"""A line $<<size>>\lambda$ long will have phase errors of <<phase>>° RMS, with Gaussian correlation
        of the very small radius $r_c = <<length>>\lambda$. Your program can only regularise with a penalty
        $\mu P$.""",
        parts=[
            Number(
                r"Which $\mu$ makes it give the design that is best on average?",
                mu,
                "",
                tolerance=0.04,
                sensible=(1e-5, 6e-4),
                mistakes=[
                    (mu / 2, "The radius in units of $y$ is $c = 2r_c/L$."),
                    (mu / radians(phase), r"$\alpha$ is the variance, the square of the RMS error."),
                    (mu / pi, r"The edge of visible space is $z_0 = \pi L/\lambda$."),
                ],
            ),
            Number(
                r"What share of its deterministic coefficient does a "
                r"function with $\lambda_n = <<eigenvalue>>$ keep?",
                kept,
                "",
                tolerance=0.04,
                sensible=(0.02, 0.95),
                mistakes=[(1 - kept, "That is the share that it loses.")],
            ),
            Choice(
                r"The same workshop builds a line twice as long. The right $\mu$ is now",
                "the same.",
                [
                    ("twice as large.", "$z_0$ doubles, but $c$ is measured in lengths of the line."),
                    ("half as large.", "$c$ halves, but visible space in $z$ becomes wider."),
                ],
            ),
        ],
        hints=[
            r"Compare the filters $1/(\lambda_n + \alpha J_{nn})$ and $1/(\lambda_n + \mu)$.",
            r"For $c \ll 1$ every $J_{nn}$ comes to the bound (18).",
        ],
        solution=r"""With $\alpha = <<radians(phase) ** 2>>$ and $c = <<radius>>$,

        $$\mu = \frac{\alpha z_0c}{\sqrt{\pi}} = 2\sqrt{\pi}\,\alpha\,\frac{r_c}{\lambda} = <<mu:.3g>>,$$

        in which the length has cancelled. The filter factor is
        $\lambda_n/(\lambda_n + \mu) = <<kept:.3g>>$.""",
        values=locals(),
    )


@problem("A batch out of tolerance")
def out_of_tolerance(draw: Draw) -> Task:
    phase = draw(14, 20, 2)
    radius = draw.pick([0.08, 0.1])
    found = phase + draw(3, 6)
    coarser = round(radius + draw(0.01, 0.03, 0.01), 2)
    design = _best(phase, radius)[0]
    promised, slope, other = (
        round(value or 0.0, 3) for value in (design.error, design.k_variance, design.k_radius)
    )
    change = radians(found) ** 2 - radians(phase) ** 2
    rise = slope * change + other * (coarser - radius)
    return Task(
        r"""A statistical design assumed phase errors of <<phase>>° RMS with $c = <<radius>>$. Its data sheet
        gives $\varepsilon^2_{\min} = <<promised>>$, $k_\alpha = <<slope>>$ and $k_c = <<other>>$. Inspection
        of the first batch finds <<found>>° RMS and $c = <<coarser>>$.""",
        parts=[
            Number(
                r"To first order, by how much does $\varepsilon^2$ rise?",
                rise,
                "",
                sensible=(0.01, 0.07),
                mistakes=[
                    (slope * change, "The radius has changed too."),
                    (
                        rise + slope * (radians(found - phase) ** 2 - change),
                        "The change of a square is not the square of the change.",
                    ),
                ],
                weight=2,
            ),
            Choice(
                "A new design for the errors as found would win back",
                "a small part of it.",
                [
                    ("nearly all of the rise.", r"$\varepsilon^2_{\min}$ itself rises, at the same rates."),
                    ("exactly nothing.", "The optimum does move, though the error hardly notices."),
                ],
            ),
        ],
        hints=[r"Use (12). $\alpha$ is a variance, in rad².", r"Square each RMS error first, then subtract."],
        solution=r"""$\Delta\alpha = <<radians(found)>>^2 - <<radians(phase)>>^2 = <<change:.3g>>$ and
        $\Delta c = <<coarser - radius:.2f>>$, so $k_\alpha\Delta\alpha + k_c\Delta c = <<rise:.3g>>$, and
        $\varepsilon^2 \approx <<promised + rise:.3f>>$. The old design sat at a minimum, where moving it
        changes the error only to second order. The cure lies in the workshop, not in the drawing.""",
        values=locals(),
    )


@problem("One drawing for two workshops")
def two_workshops(draw: Draw) -> Task:
    fine = draw(1.0, 3.0, 0.5)
    rough = draw(16, 26, 2)
    chosen = rough / 2

    def built(assumed: float, order: int, phase: float) -> float:
        from antcore.statistics import Errors

        return _best(assumed, 0.1, order)[1](Errors(radians(phase) ** 2, 0.1)).total

    good, bad = built(chosen, 12, fine), built(chosen, 12, rough)
    first, second = round(good + 0.004, 3), round(bad + 0.004, 3)

    def evaluate(assumed: float, order: int) -> list[Requirement]:
        power = _best(assumed, 0.1, order)[0].power
        return [
            at_most(
                "ε² in the fine workshop",
                built(assumed, order, fine),
                first,
                advice="The design is too timid.",
            ),
            at_most(
                "ε² in the rough one", built(assumed, order, rough), second, advice="Is the design too bold?"
            ),
            at_most("Total power", power, 10, advice="The power goes on growing with the basis."),
        ]

    def picture(assumed: float, order: int) -> Any:
        from antcore import lab

        phases = np.linspace(0, 30, 31)
        return lab.plot(
            lab.Axis("Real RMS phase error (°)", 0, 30),
            lab.Axis("Mean error ε²", 0.2, 0.7),
            lab.line(phases, [built(assumed, order, phase) for phase in phases], "Your design"),
            lab.points([fine, rough], [first, second], "Limits", role="desired", marker="diamond", size=12),
        )

    return Task(
        r"""The lecture's beam, $D = e^{-z^2}$ on a line of three wavelengths, will be built from one drawing
        in two workshops. One holds <<fine>>° RMS and must reach $\varepsilon^2 \le <<first>>$; the other
        holds <<rough>>° and must reach <<second>>. Both have $c = 0.1$. The feed can stand a total power of
        10.""",
        parts=[
            Design(
                "Choose the error to design for, and the number of prolate functions.",
                [
                    Slider("assumed", "RMS error assumed", 0.5, 30.0, 1.0, step=0.25, unit="°"),
                    Slider("order", "Functions N", 2, 24, 20, step=1),
                ],
                evaluate,
                model={"assumed": chosen, "order": 12},
                picture=picture,
            )
        ],
        hints=[
            "The best design for either workshop fails in the other.",
            r"Take a few more functions than $2L/\lambda$, then move the assumed error "
            r"until the curve clears both limits.",
        ],
        solution=r"""Designing for about <<chosen>>° with $N = 12$ gives <<good:.3f>> and <<bad:.3f>>. A
        smaller assumed error lowers the left end of the curve but steepens it, since $k_\alpha$ grows; a
        larger one flattens it at a higher level. More functions help a little at both ends, until the power
        runs out.""",
        values=locals(),
    )


@problem("Aim low on purpose")
def aim_low(draw: Draw) -> Task:
    variance = draw(0.15, 0.4, 0.05)
    ratio = draw(0.4, 1.6, 0.1)
    draw.require(abs(ratio - 1) > 0.15)
    mean = 1 / (1 + ratio)
    gain, error = mean * exp(variance / 2), ratio / (1 + ratio)
    return Task(
        r"""With no errors, a superdirective excitation gives exactly the desired pattern. Built with phase
        errors of variance $\alpha = <<variance>>$, it scatters into visible space <<ratio>> times the power
        of its mean field. It is too late to change its shape, but you may still multiply it by a
        constant.""",
        parts=[
            Number(
                "Which constant gives the least mean error?",
                gain,
                "",
                sensible=(0.4, 0.9),
                mistakes=[
                    (
                        mean,
                        r"That is the best *mean* excitation. The errors weaken $F_0$ by $e^{-\alpha/2}$.",
                    ),
                    (exp(variance / 2), "That restores the mean field in full, and the scatter with it."),
                    (mean * exp(variance), r"$e^{-\alpha}$ is the factor on power, not on the field."),
                ],
            ),
            Number(
                r"What is then $\varepsilon^2$, as a fraction of $\int|D|^2dz$?",
                error,
                "",
                sensible=(0.25, 0.65),
                mistakes=[
                    (ratio * mean**2, "That is the scattered power alone; the mean field also falls short."),
                    (ratio, "That is the error with the mean field at full strength."),
                ],
            ),
        ],
        hints=[
            r"Let the mean field be $xD$. Write the two terms of $\varepsilon^2$ in $x$.",
            r"If $s$ is the ratio given, $\varepsilon^2 \propto (1 - x)^2 + sx^2$. Then go "
            r"from $m$ back to $F_0$.",
        ],
        solution=r"""With the mean field $xD$, the relative error is $(1 - x)^2 + <<ratio>>\,x^2$. It is least
        at $x = 1/(1 + s) = <<mean:.3g>>$, where it is $s/(1 + s) = <<error:.3g>>$. The errors themselves
        supply a factor $e^{-\alpha/2}$, so the constant is $xe^{\alpha/2} = <<gain:.3g>>$. This is the filter
        (14–16) for a basis of one function: the best design falls short on purpose, to scatter less.""",
        values=locals(),
    )
