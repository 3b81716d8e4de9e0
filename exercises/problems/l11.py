"""Lecture 11: approximation on the visible interval."""

from functools import lru_cache
from math import pi, radians, sin
from typing import Any

import numpy as np

from antcore import synthesis
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Real


@problem("A ripple that does not radiate")
def hidden_ripple(draw: Draw) -> Task:
    length = draw(60, 150, 10)
    period = draw(4.0, 8.0, 0.5)
    frequency = draw(1.5, 3.0, 0.1)
    wavelength = 100 * SPEED_OF_LIGHT / (frequency * 1e9)
    peak, edge = pi * length / period, pi * length / wavelength
    onset = SPEED_OF_LIGHT / (period / 100) / 1e9
    return Task(
        r"""A line source <<length>> cm long works at <<frequency>> GHz. Its supports put a ripple on the
        excitation, which repeats every <<period>> cm.""",
        parts=[
            Number(
                "At what positive $z$ does the ripple put a lobe?",
                peak,
                "",
                sensible=(20, 120),
                mistakes=[
                    (2 * peak, "The line runs from $y = -1$ to 1, so $x = yL/2$."),
                    (edge, "That is $z_0$, the edge of visible space. The ripple has its own period."),
                ],
            ),
            Choice(
                "What does a measurement in the far zone show of that lobe?",
                "Nothing but its side lobes.",
                [
                    (
                        "A whole lobe, pointing along the line.",
                        "That needs $z = z_0$. Compare your $z$ with $z_0$.",
                    ),
                    ("A lobe behind the antenna.", r"Front and back share the same range of $\sin\theta$."),
                ],
            ),
            Number(
                "Above what frequency does the peak of the lobe become visible?",
                onset,
                "GHz",
                sensible=(3, 8),
                mistakes=[(onset / 2, "The ripple radiates once its period is a whole wavelength.")],
            ),
        ],
        hints=[
            r"Write the ripple $\cos(2\pi x/p)$ in terms of $y = 2x/L$. "
            r"The wave $e^{iay}$ has its lobe at $z = a$.",
            r"The lobe keeps its $z$ as the frequency rises, while $z_0 = \pi L/\lambda$ grows.",
        ],
        solution=r"""A ripple of period $p$ is $\cos(\pi Ly/p)$, with lobes at
        $z = \pm\pi L/p = \pm<<peak:.3g>>$. At $\lambda = <<wavelength:.3g>>$ cm visible space ends at
        $z_0 = <<edge:.3g>>$, so they are reactive: they add to $Q$ and hardly show in the pattern. They
        come into view, along the line, when $\lambda = p$, that is at <<onset:.3g>> GHz.""",
        values=locals(),
    )


@problem("A null from a short line")
def null_by_hand(draw: Draw) -> Task:
    size = draw(0.4, 0.8, 0.05)
    angle = draw(50, 80, 2)
    ratio = 1 / (size * sin(radians(angle))) ** 2
    first, second = (1 - ratio) * 2 / 3, (1 - 4 * ratio) / 6
    power = pi * (1 + 2 * first**2 + 2 * second**2)
    return Task(
        r"""A line $<<size>>\lambda$ long is too short to have a null with uniform excitation. Give it
        nulls at $\theta = \pm<<angle>>°$, with the pattern $R = P_2(z)\,U_2(z)$ and $R(0) = 1$.""",
        parts=[
            Number(
                r"What is $R(\pi)$, the coefficient of $e^{i\pi y}$ in the excitation?",
                first,
                "",
                sensible=(-7, -0.3),
                mistakes=[
                    (1 - ratio, r"That is the polynomial alone. Multiply by $U_2(\pi)$."),
                    (2 * first, r"That is the coefficient of $\cos\pi y$, which joins $n = 1$ and $n = -1$."),
                ],
            ),
            Number(
                "What is the total power $P$?",
                power,
                "",
                sensible=(5, 700),
                mistakes=[
                    (power / pi, r"Each partial beam has the power $\pi$, not 1."),
                    (pi * (1 + first**2 + second**2), "The negative $n$ carry power too."),
                ],
            ),
        ],
        hints=[
            r"The polynomial is $1 - z^2/z_1^2$, where $z_1 = \pi(L/\lambda)\sin\theta$ is the null.",
            r"By (11.9), $U_m(\pi n) = (m!)^2/[(m + n)!\,(m - n)!]$.",
            r"The partial beams are orthogonal, so $P = \pi\sum|R(\pi n)|^2$.",
        ],
        solution=r"""At $z = \pi n$ the polynomial is $1 - <<ratio>>\,n^2$, and $U_2$ is $2/3$ for
        $n = \pm1$ and $1/6$ for $n = \pm2$. So $R(\pm\pi) = <<first:.3g>>$,
        $R(\pm2\pi) = <<second:.3g>>$, and

        $$P = \pi\sum_{n=-2}^{2}R(\pi n)^2 = <<power:.3g>> .$$

        That is <<power / pi:.3g>> times the power of the uniform line with the same field straight
        ahead.""",
        values=locals(),
    )


@problem("The envelope in code")
def envelope_code(draw: Draw) -> Task:
    order = draw(20, 60)
    low = draw(2, 6)

    def envelope(z: Real, m: int) -> Real:
        """U_m(z) for an array z, which may include multiples of π."""
        from scipy.special import gamma, rgamma

        return gamma(m + 1) ** 2 * rgamma(m + 1 + z / np.pi) * rgamma(m + 1 - z / np.pi)

    z = np.pi * np.arange(0, 9, 0.5)
    return Task(
        r"""The product form of (11.9) is 0/0 at just the points $z = \pi n$ that the excitation needs.
        Write a version that works there, for orders from <<low>> to <<order>>.""",
        parts=[
            Code(
                "Write `envelope(z, m)`.",
                envelope,
                [(z, low), (z, order), (-1.1 * z, low + 1)],
                mistakes=[
                    (
                        lambda z, m: envelope(z, m - 1),
                        r"That is $U_{m-1}$. Remember that $m! = \Gamma(m + 1)$.",
                    ),
                    (lambda z, m: envelope(pi * z, m), r"The gamma functions take $z/\pi$, not $z$."),
                    (
                        lambda z, m: np.exp(-(z**2) / (pi**2 * m)),
                        "The Gaussian is only the limit for large $m$.",
                    ),
                ],
            )
        ],
        hints=[
            "Use the second form of (11.9).",
            r"`scipy.special.rgamma` is $1/\Gamma$, and gives 0 at the "
            r"poles of $\Gamma$, where $U_m$ has its zeros.",
        ],
        solution=r"""The gamma form has no 0/0, and with `rgamma` its zeros need no special care. As a
        check, $U_m(\pi) = m/(m + 1)$, which is <<order / (order + 1):.4f>> for $m = <<order>>$. Near
        $m = 100$ the square of $m!$ overflows, and the logarithms of `gammaln` must take over.""",
        values=locals(),
    )


@lru_cache(maxsize=256)
def _fit(size: float, width: float, m: int, degree: int) -> Any:
    return synthesis.polynomial(synthesis.gaussian(width * pi * size), size, m=m, degree=degree)


@problem("Close enough, and no dearer")
def cheap_polynomial(draw: Draw) -> Task:
    size = draw(1.6, 2.4, 0.1)
    width = draw(0.28, 0.34, 0.02)
    degree = draw(6, 10, 2)
    model = _fit(size, width, degree // 2 + 2, degree)
    closest, dearest = float(f"{112 * model.deviation:.2g}"), float(f"{3 * model.quality:.1g}")

    def evaluate(m: int, degree: int) -> list[Requirement]:
        design = _fit(size, width, m, degree)
        deviation, quality = (100 * design.deviation, design.quality) if design.trusted else (None, None)
        return [
            at_most("RMS deviation", deviation, closest, "%", advice="Which of the two improves the fit?"),
            at_most("Quality factor Q", quality, dearest, advice="Use no more of either than you need."),
        ]

    def picture(m: int, degree: int) -> Any:
        from antcore.lab import designs

        design = _fit(size, width, m, degree)
        return designs.visible(design, part="real"), designs.whole_axis(design, reach=10, high=200)

    return Task(
        r"""A line $<<size>>\lambda$ long is to radiate $D = \exp[-(\sin\theta/<<width>>)^2]$ by the
        polynomial method. The RMS deviation may be <<closest>> %, and $Q$ no more than <<dearest:.1g>>.""",
        parts=[
            Design(
                "Choose the order of the envelope and the degree of the polynomial.",
                [Slider("m", "Order m", 2, 24, 20, step=1), Slider("degree", "Degree κ", 0, 16, 2, step=1)],
                evaluate,
                model={"m": degree // 2 + 2, "degree": degree},
                picture=picture,
            )
        ],
        hints=[
            "The degree decides the accuracy. Find the lowest that will do.",
            r"A wide envelope lets the polynomial grow further. How low may $m$ go, if $\kappa < 2m$?",
        ],
        solution=r"""Degree <<degree>> meets the deviation, and an odd degree adds nothing to an even
        pattern. Then lower $m$ towards its limit of <<degree / 2 + 1:.0f>>: the envelope cuts the
        polynomial down sooner, and the taper uses more of the line. With $m = <<degree / 2 + 2:.0f>>$
        the deviation is <<100 * model.deviation:.3g>> % and $Q = <<model.quality:.2g>>$.""",
        values=locals(),
    )


@problem("The Q of a tiny antenna")
def tiny_antenna(draw: Draw) -> Task:
    size = draw(0.02, 0.06, 0.005)
    periods = draw(1, 4)
    quality = 5 * periods**4 / (4 * size**5)
    return Task(
        r"""A line only $<<size>>\lambda$ long has the excitation $F = \cos(\pi ny)$ with
        $n = <<periods>>$. Its positive and negative parts balance, yet it radiates a little.""",
        parts=[
            Number(
                "What is its quality factor $Q$?",
                quality,
                "",
                tolerance=0.05,
                sensible=(1e6, 2e11),
                mistakes=[
                    (2 * quality, r"Visible space runs from $-z_0$ to $z_0$; and the mean of $\cos^2$ is ½."),
                    (quality / 5, r"Integrate $|R|^2$ over visible space: it is not constant there."),
                    (1 / quality, "That is the visible share, $q$."),
                ],
            ),
            Choice(
                "The frequency is halved. Then $Q$",
                "grows 32 times.",
                [
                    ("doubles.", "The visible interval halves, but the pattern inside it also shrinks."),
                    ("grows 16 times.", r"That counts the fall of $|R|^2$, but not that of the interval."),
                    ("stays the same.", "$P$ does, but the visible interval takes in less of the pattern."),
                ],
            ),
        ],
        hints=[
            r"The pattern is half the sum of the partial beams at "
            r"$z = \pm\pi n$. Put them over one denominator.",
            r"It is $\pm z\sin z/(z^2 - \pi^2n^2)$. Visible space has "
            r"$|z| \ll 1$, so keep only the leading power.",
        ],
        solution=r"""The two partial beams add up to $|R| = |z\sin z/(z^2 - \pi^2n^2)|$, which is
        $z^2/\pi^2n^2$ for small $z$. The visible power is then $2z_0^5/(5\pi^4n^4)$. The total is
        $P = \pi/2$, and $z_0 = \pi L/\lambda$, so

        $$Q = \frac{5n^4}{4(L/\lambda)^5} = <<quality:.3g>> .$$

        The pattern is $\sin^2\theta$ however short the line is. The length decides only the price.""",
        values=locals(),
    )
