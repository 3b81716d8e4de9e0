"""Lecture 15: prolate spheroidal functions."""

from functools import lru_cache
from math import cos, degrees, log10, pi, radians, sin, sqrt
from typing import Any

import numpy as np

from antcore import synthesis
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Real


@problem("How many users can it tell apart?")
def degrees_of_freedom(draw: Draw) -> Task:
    length = draw(0.8, 2.0, 0.1)
    frequency = draw(2.6, 6.0, 0.2)
    half = draw(25, 50, 5)
    draw.require(half != 30)  # there the sector's factor would pass for a lost 2
    size = length * frequency * 1e9 / SPEED_OF_LIGHT
    count, in_sector = 2 * size, 2 * size * sin(radians(half))
    return Task(
        r"""A base station has a line <<length>> m long at <<frequency>> GHz. Each user needs a pattern
        of their own, orthogonal to the others and not superdirective.""",
        parts=[
            Number(
                "About how many such patterns does the line have?",
                count,
                "",
                within=1,
                sensible=(13, 81),
                mistakes=[
                    (size, r"Visible space runs from $-z_0$ to $z_0$, with a pattern for each $\pi$ of it.")
                ],
            ),
            Number(
                "About how many, if all the users are within ±<<half>>° of the normal?",
                in_sector,
                "",
                within=1,
                sensible=(5, 62),
                mistakes=[(count, "Patterns that point outside the sector are of no use.")],
            ),
            Choice(
                r"The elements are $\lambda/2$ apart. Twice as many, in the same length, would give",
                "hardly any more.",
                [
                    (
                        "twice as many patterns.",
                        r"There would be more excitations, but their $\lambda_n$ are tiny.",
                    ),
                    (
                        r"$\sqrt2$ times as many patterns.",
                        "The count depends on the length, not on the elements.",
                    ),
                ],
            ),
        ],
        hints=[
            r"The eigenvalues add up to $2z_0/\pi$.",
            r"For a sector, its edge in $z$ takes the place of $z_0$.",
        ],
        solution=r"""Here $L/\lambda = <<size:.3g>>$, so about $2L/\lambda = <<count:.0f>>$ eigenvalues
        are near 1 (15.2). The sector is the interval $|z| \le z_0\sin<<half>>°$, which holds about
        <<in_sector:.0f>>. More elements only add patterns that are nearly all reactive.""",
        values=locals(),
    )


@problem("An edge above the horizon")
def edge_size(draw: Draw) -> Task:
    slope = draw(0.15, 0.5, 0.05)
    angle = draw.pick([25, 30, 35, 55, 60, 65])
    wavelength = draw(10, 25, 5)
    length = degrees(slope) / (pi * cos(radians(angle))) * wavelength / 100
    return Task(
        r"""To keep its beam off the ground, a radar at $\lambda = <<wavelength>>$ cm needs a field
        pattern that falls by <<slope>> of its peak per degree, at <<angle>>° from the normal of its
        line. It must not be superdirective.""",
        parts=[
            Number(
                "Below what length does (15.7) rule this out?",
                length,
                "m",
                sensible=(0.25, 6),
                wavelength=wavelength / 100,
                mistakes=[
                    (length * cos(radians(angle)), "Off broadside the line is foreshortened."),
                    (
                        length * pi,
                        r"(15.7) bounds $\pi L/\lambda$. Your length is a practical one, not the bound.",
                    ),
                    (radians(length), "The slope must be per radian."),
                ],
            ),
            Choice(
                "A line of just that length is built, for a flat-topped beam. Its edge will be",
                "a third as steep.",
                [
                    (
                        "just as steep as required.",
                        r"Only a pattern that swings like $\sin z$ reaches the bound.",
                    ),
                    ("steeper than required.", "The bound is a ceiling on the slope."),
                ],
            ),
        ],
        hints=[
            r"Without superdirectivity, $|dR/dz| \le 1$.",
            r"$dz = \pi(L/\lambda)\cos\theta\,d\theta$, with $\theta$ in radians.",
        ],
        solution=r"""The slope is <<degrees(slope):.3g>> per radian, so (15.7) gives
        $L \ge \lambda\cdot<<degrees(slope):.3g>>/(\pi\cos<<angle>>°) = <<length:.3g>>$ m. A real edge
        has $|dR/dz| \approx 1/\pi$, so plan for about <<pi * length:.2g>> m.""",
        values=locals(),
    )


@problem("Eigenvalues in code")
def eigenvalues_code(draw: Draw) -> Task:
    edge = draw(3.0, 8.0, 0.2)

    def eigenvalues(z0: float, count: int) -> Real:
        """The `count` largest eigenvalues of (15.5), largest first."""
        y, w = np.polynomial.legendre.leggauss(40)
        kernel = z0 / np.pi * np.sinc(z0 * np.subtract.outer(y, y) / np.pi)
        values = np.linalg.eigvalsh(np.sqrt(np.outer(w, w)) * kernel).astype(float)
        return values[::-1][:count]

    return Task(
        r"""Turn the integral equation (15.5) into a matrix, and find its eigenvalues for $z_0$ up to
        <<2 * edge>>. When it passes, print thirty of them for $z_0 = <<edge>>$ beside
        `antcore.synthesis.prolate_eigenvalues`, and see where yours give out.""",
        parts=[
            Code(
                "Write `eigenvalues(z0, count)`.",
                eigenvalues,
                [(edge, 6), (edge / 3, 3), (2 * edge, 12)],
                mistakes=[
                    (lambda z0, n: eigenvalues(z0, n)[::-1], "Put the largest first."),
                    (
                        lambda z0, n: pi * eigenvalues(z0, n),
                        r"None can exceed 1: the kernel has $\pi$ below the line.",
                    ),
                    (
                        lambda z0, n: eigenvalues(pi * z0, n) / pi,
                        r"`np.sinc(x)` is $\sin(\pi x)/(\pi x)$: divide its argument by $\pi$.",
                    ),
                ],
            )
        ],
        hints=[
            r"`np.polynomial.legendre.leggauss(40)` gives nodes $y_j$ "
            r"and weights $w_j$ for an integral over −1…1.",
            r"The matrix $\sqrt{w_j}\,K(y_j - y_k)\sqrt{w_k}$ is symmetric and has the "
            r"eigenvalues that you want. On its diagonal, $K = z_0/\pi$.",
        ],
        solution=r"""A Gauss rule turns the integral into a sum, and sharing each weight between a row
        and a column keeps the matrix symmetric. As a check, all the eigenvalues add up to $2z_0/\pi$,
        which is <<2 * edge / pi:.4g>> for $z_0 = <<edge>>$. Below about $10^{-16}$ they are rounding
        noise, and some come out negative.""",
        values=locals(),
    )


@lru_cache(maxsize=256)
def _tapered(size: float, parameter: float) -> Any:
    return synthesis.Design(size, *synthesis.prolates(parameter, 1).sums([1]), power=1.0)


@lru_cache(maxsize=1024)
def _leak(size: float, angle: float, parameter: float) -> float:
    """The share in dB of a prolate taper's total power that lies beyond ±`angle` degrees."""
    inside = _tapered(size * sin(radians(angle)), parameter).visible_power
    return 10 * log10(max(1 - inside, 1e-12))


@problem("The quietest beam")
def quiet_beam(draw: Draw) -> Task:
    room = draw(16, 24)
    angle = draw(4.0, 6.0, 0.5)
    edge = pi * room * sin(radians(angle))
    parameter = round(edge, 1)
    best = _leak(room, angle, parameter)
    limit = round(best + 1, 1)

    def evaluate(size: float, parameter: float) -> list[Requirement]:
        leak = _leak(size, angle, parameter)
        return [
            at_most(
                "Power outside", leak, limit, "dB", advice="Is it the side lobes that leak, or the main lobe?"
            ),
            at_most("Length", size, room, "λ", advice="It does not fit."),
        ]

    def picture(size: float, parameter: float) -> Any:
        from antcore import lab, units

        design, degrees = _tapered(size, parameter), np.linspace(-20, 20, 601)
        return lab.plot(
            lab.Axis("Angle θ (°)", -20, 20),
            lab.Axis("Level (dB)", -90, 5),
            lab.shade(-angle, angle, "The beam may fill this", role="second"),
            lab.line(degrees, units.field_db(design.towards(np.radians(degrees)) / design.pattern(0))),
        )

    return Task(
        r"""A radiometer has room for a line of $<<room>>\lambda$. The share of its total power that lies
        outside ±<<angle>>° must be below <<limit>> dB. Its taper is $\psi_0$, worked out for an interval
        $|z| \le c$ of your choice.""",
        parts=[
            Design(
                "Choose the length and the parameter of the taper.",
                [
                    Slider("size", "Length L", 10.0, 30.0, 12.0, step=0.5, unit="λ"),
                    Slider("parameter", "Parameter c", 0.5, 12.0, 1.0, step=0.05),
                ],
                evaluate,
                model={"size": room, "parameter": parameter},
                picture=picture,
            )
        ],
        hints=[
            r"$\psi_0$ puts the largest possible share of its power into $|z| \le c$.",
            "Where in $z$ does the beam have to end?",
        ],
        solution=r"""Use the whole length, and make $c$ the edge of the beam:
        $c = \pi(L/\lambda)\sin<<angle>>° = <<edge:.2f>>$. The leak is then $1 - \lambda_0$, about
        <<best:.1f>> dB, and no taper has less. A smaller $c$ leaves higher side lobes, and a larger one
        spills the main lobe over the edge.""",
        values=locals(),
    )


@problem("The missing eigenvalue")
def missing_eigenvalue(draw: Draw) -> Task:
    size = draw(0.4, 0.7, 0.01)
    first, second, third = (round(float(value), 6) for value in synthesis.prolate_eigenvalues(pi * size, 3))
    fourth = 2 * size - first - second - third
    ratio = sqrt(first / fourth)
    return Task(
        r"""For a line of $<<size>>\lambda$, a table gives $\lambda_0 = <<first:.6f>>$,
        $\lambda_1 = <<second:.6f>>$ and $\lambda_2 = <<third:.6f>>$. You need a pattern with three
        visible nulls, $\psi_3$, but the table stops there.""",
        parts=[
            Number(
                r"Estimate the quality factor of $\psi_3$, to 10 %.",
                1 / fourth,
                "",
                tolerance=0.1,
                sensible=(300, 30_000),
                mistakes=[
                    (fourth, r"That is $\lambda_3$. The quality factor is its inverse."),
                    (
                        second / third**2,
                        "The eigenvalues fall faster than a geometric series. Use their sum.",
                    ),
                ],
            ),
            Number(
                r"For the same radiated power, how many times the RMS current of $\psi_0$ does it need?",
                ratio,
                "",
                tolerance=0.06,
                sensible=(15, 150),
                mistakes=[(ratio**2, "That is the ratio of total powers. Currents go as its root.")],
            ),
        ],
        hints=[
            "What do all the eigenvalues add up to?",
            r"They plunge so fast that nearly all of what is missing from the sum is $\lambda_3$.",
        ],
        solution=r"""All the eigenvalues add up to $2L/\lambda = <<2 * size>>$. The three given leave
        <<fourth:.3g>>, and nearly all of that is $\lambda_3$, so $Q \approx <<1 / fourth:.3g>>$. The
        radiated power is $\lambda_n$ times the total, so the current must be
        $\sqrt{\lambda_0/\lambda_3} \approx <<ratio:.3g>>$ times as large.""",
        values=locals(),
    )
