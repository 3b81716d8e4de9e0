"""Lecture 14: regularisation."""

from functools import lru_cache
from math import log10, pi, sqrt
from typing import Any

import numpy as np

from antcore import synthesis
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import Real


@problem("Three terms through the filter")
def filter_by_hand(draw: Draw) -> Task:
    middle, last = draw(0.1, 0.4, 0.05), draw(0.001, 0.004, 0.001)
    second, third = draw(0.5, 1.0, 0.1), draw(20, 40, 5)
    mu = draw(0.01, 0.03, 0.005)
    shares, exact = np.array([1, middle, last]), np.array([1, second, third])
    a = exact / (1 + mu / shares)
    power, quality = float(a @ a), float(a @ a / (shares @ a**2))
    unfiltered = float(exact @ exact / (shares @ exact**2))
    return Task(
        r"""A desired pattern is the sum of three doubly orthogonal patterns. Their visible shares
        $\lambda_n$ are 1, <<middle>> and <<last>>, and their coefficients $b_n$ are 1, <<second>> and
        <<third>>. It is regularised with $\mu = <<mu>>$.""",
        parts=[
            Number(
                "What does the last coefficient become?",
                float(a[2]),
                "",
                sensible=(0.5, 12),
                mistakes=[
                    (third / (1 + mu), r"The price is compared with $\lambda_n$: divide $\mu$ by it."),
                    (
                        third / (1 + last / mu),
                        r"The fraction is upside down: small $\lambda_n$ must be cut most.",
                    ),
                ],
            ),
            Number(
                "What is the quality factor $Q$ of the regularised design?",
                quality,
                "",
                sensible=(1.5, 100),
                mistakes=[
                    (1 / quality, "That is $q$, the visible share."),
                    (unfiltered, "That is for the exact solution. Use the filtered coefficients."),
                ],
            ),
        ],
        hints=[
            r"Apply (14.15) to each term.",
            r"The total power is $\sum a_n^2$, and the visible power $\sum\lambda_na_n^2$.",
        ],
        solution=r"""By (14.15) the coefficients become <<a[0]:.3g>>, <<a[1]:.3g>> and <<a[2]:.3g>>. The
        total power is <<power:.3g>> and the visible power <<power / quality:.3g>>, so
        $Q = <<quality:.3g>>$, down from <<unfiltered:.3g>>. The filter takes most from the term
        that radiates least.""",
        values=locals(),
    )


@problem("The price that the phase shifters set")
def price_from_bits(draw: Draw) -> Task:
    bits = draw(5, 9)
    per_wavelength = draw(6, 20, 2)
    variance = (2 * pi / 2**bits) ** 2 / 12
    mu = 2 * variance / per_wavelength
    return Task(
        r"""A line is fed in sections $\lambda/<<per_wavelength>>$ long, through phase shifters of
        <<bits>> bits. Treat their rounding errors as independent, and spread evenly over one step.""",
        parts=[
            Number(
                r"What $\mu$ gives the least mean error as built?",
                mu,
                "",
                tolerance=0.03,
                sensible=(1e-6, 2e-3),
                mistakes=[
                    (12 * mu, "An error spread evenly over a step has the variance step²/12."),
                    (variance, r"Only the share $2d/\lambda$ of the scattered power is visible."),
                    (mu * (180 / pi) ** 2, "The error must be in radians."),
                ],
            ),
            Choice(
                "With one more bit, the best price is",
                "four times lower, which admits at most about one more term.",
                [
                    (
                        "four times lower, which admits four times as many terms.",
                        r"The $\lambda_n$ plunge far too fast.",
                    ),
                    (
                        "two times lower, which halves the error.",
                        r"$\mu$ follows the variance, not the step.",
                    ),
                    (
                        "four times higher, as better parts cost more.",
                        r"$\mu$ is the harm that a unit of power does.",
                    ),
                ],
            ),
        ],
        hints=[
            r"The step is $2\pi/2^b$ radians.",
            r"Errors add $(2d/\lambda)\sigma^2P$ to the error. Compare that with (14.4).",
        ],
        solution=r"""The step is <<2 * pi / 2**bits:.3g>> rad, so
        $\sigma^2 = \text{step}^2/12 = <<variance:.3g>>$. The mean error as built is (14.4) with
        $\mu = (2d/\lambda)\,\sigma^2 = <<mu:.3g>>$. Terms whose $\lambda_n$ is below that would scatter
        more than they correct.""",
        values=locals(),
    )


@problem("The general system in code")
def general_system(draw: Draw) -> Task:
    size = draw(1.0, 2.0, 0.1)
    centre = draw(0.5, 1.5, 0.25)

    def weights(patterns: Real, desired: Real, step: float, mu: float) -> Real:
        """The beams' weights; `patterns[j, n]` is beam n at sample j."""
        visible = step * patterns.T @ patterns
        whole = np.pi * np.eye(patterns.shape[1])
        return np.linalg.solve(visible + mu * whole, step * patterns.T @ desired).astype(float)

    step = 2 * pi * size / 24
    z = step * (np.arange(24) - 11.5)
    patterns, desired = synthesis.partial_beams(z, 3), np.exp(-((z - centre) ** 2))
    return Task(
        r"""A line $<<size>>\lambda$ long has the seven partial beams $\sin(z - \pi n)/(z - \pi n)$,
        $|n| \le 3$, and should radiate $\exp[-(z - <<centre>>)^2]$. You are given both, real and sampled
        at equal steps across visible space. Take an integral there as `step` times the sum of the
        samples.""",
        parts=[
            Code(
                "Write `weights(patterns, desired, step, mu)`, which solves (14.12).",
                weights,
                [(patterns, desired, step, mu) for mu in (0.3, 1e-2, 1e-4)],
                mistakes=[
                    (
                        lambda p, d, s, mu: weights(p, d, s, mu / pi),
                        r"On the whole axis each beam has the power $\pi$, not 1.",
                    ),
                    (
                        lambda p, d, s, mu: weights(p, d, 1.0, mu),
                        "The sums need the factor `step` to be integrals.",
                    ),
                    (
                        lambda p, d, s, mu: np.linalg.lstsq(p, d)[0],
                        r"That is plain least squares: $\mu$ is not used.",
                    ),
                ],
            )
        ],
        hints=[
            "`patterns.T @ patterns` holds the sums for $V$, and `patterns.T "
            "@ desired` those for the right-hand side.",
            r"The beams are orthogonal on the whole axis, so $G$ is $\pi$ "
            r"times the identity. Use `np.linalg.solve`.",
        ],
        solution=r"""$V$ and the right-hand side are sums over the samples, times the step of
        <<step:.3g>>. $G$ cannot come from the samples, which cover only visible space, but it is known:
        $G = \pi I$. As $\mu$ falls, watch the weights of the beams with $|n| > <<size>>$ grow.""",
        values=locals(),
    )


def _sector(size: float, half_width: float) -> synthesis.Regulariser:
    edge = pi * size * np.sin(np.radians(half_width))
    return synthesis.regulariser(synthesis.trapezoid(edge / 2, edge), size)


@lru_cache(maxsize=256)
def _figures(size: float, half_width: float, price: float) -> tuple[float, float]:
    curve = _sector(size, half_width).tradeoff(10**price)
    return 100 * float(curve.deviation), float(curve.quality)


@problem("Find the window")
def window(draw: Draw) -> Task:
    size = draw(2.0, 2.6, 0.1)
    half_width = draw(19, 23)
    price = draw(-5.0, -2.0, 0.5)
    deviation, quality = _figures(size, half_width, price)
    closest = round(_figures(size, half_width, price + 0.4)[0] + 0.1, 1)
    dearest = float(f"{1.1 * _figures(size, half_width, price - 0.4)[1]:.2g}")

    def evaluate(price: float) -> list[Requirement]:
        deviation, quality = _figures(size, half_width, price)
        return [
            at_most(
                "RMS deviation", deviation, closest, "%", advice="The filter shuts out terms that you need."
            ),
            at_most(
                "Quality factor Q", quality, dearest, advice="The filter admits terms that you cannot afford."
            ),
        ]

    def picture(price: float) -> Any:
        from antcore import lab
        from antcore.lab import designs

        problem = _sector(size, half_width)
        curve, here = problem.tradeoff(np.geomspace(1, 1e-12, 200)), _figures(size, half_width, price)
        frontier = lab.plot(
            lab.Axis("lg Q", -0.2, 10),
            lab.Axis("RMS deviation (%)", 0, 70),
            lab.band([-0.2, log10(dearest)], 0, closest, "Specification", role="second"),
            lab.line(np.log10(curve.quality), 100 * curve.deviation, "L-curve"),
            lab.points(log10(here[1]), here[0], size=12),
        )
        return designs.visible(problem.design(10**price), part="real"), frontier

    return Task(
        r"""A line $<<size>>\lambda$ long is to radiate a trapezoid whose foot is at ±<<half_width>>°.
        The customer allows an RMS deviation of <<closest>> %, and the workshop a $Q$ of <<dearest>>.""",
        parts=[
            Design(
                "Find a price that satisfies both.",
                [Slider("price", "Price lg μ", -10.0, 0.0, -10.0, step=0.05)],
                evaluate,
                model={"price": price},
                picture=picture,
            )
        ],
        hints=[
            r"As $\mu$ rises, $Q$ only falls and the deviation only rises.",
            r"Raise $\mu$ until $Q$ is just met, then look at the deviation.",
        ],
        solution=r"""The workshop puts a floor under $\mu$, and the customer a ceiling over it. Between
        them, $\lg\mu = <<price>>$ gives <<deviation:.1f>> % at $Q = <<quality:.3g>>$. Had the two limits
        crossed, no other method would have helped, and the only remedy would be a longer line.""",
        values=locals(),
    )


@problem("Spending a budget")
def budget(draw: Draw) -> Task:
    share = draw(1, 9) * 1e-5
    wanted = draw(100, 200, 10)
    allowed = draw(101, 901, 100)
    kept = sqrt(allowed - 1)
    mu = share * (wanted / kept - 1)
    removed = 100 * (1 - (1 - kept / wanted) ** 2)
    return Task(
        r"""A desired pattern has two terms. The first has $\lambda_0 = 1$ and $b_0 = 1$. The second,
        which sharpens the beam, has $\lambda_1 = <<share:.1g>>$ and $b_1 = <<wanted>>$. The total power
        may be $P_0 = <<allowed>>$.""",
        parts=[
            Number(
                r"What $\mu$ spends exactly that power?",
                mu,
                "",
                sensible=(2e-5, 2e-3),
                mistakes=[
                    (share * wanted / kept, r"The filter is $1/(1 + \mu/\lambda_n)$: the 1 is lost."),
                    (
                        share * (wanted**2 / kept**2 - 1),
                        "The filter acts on the coefficient, and the power is its square.",
                    ),
                ],
            ),
            Number(
                "Leaving the second term out makes a certain error. What "
                "share of that error does this design remove?",
                removed,
                "%",
                sensible=(9, 52),
                mistakes=[
                    (100 * kept / wanted, r"The error is quadratic: it is $\lambda_1(b_1 - a_1)^2$."),
                    (
                        100 * (kept / wanted) ** 2,
                        "That is the share of the power spent. The first part of it earns the most.",
                    ),
                ],
            ),
        ],
        hints=[
            r"$\mu$ will be tiny, so the first term passes whole. How much power does that leave?",
            r"Find $a_1$ from the power, and then $\mu$ from (14.15).",
        ],
        solution=r"""The first term takes one unit of power, which leaves
        $a_1 = \sqrt{P_0 - 1} = <<kept:.3g>>$. By (14.15), $\mu = \lambda_1(b_1/a_1 - 1) = <<mu:.3g>>$.
        The error falls from $\lambda_1b_1^2$ to $\lambda_1(b_1 - a_1)^2$, by <<removed:.3g>> %, for only
        <<100 * (kept / wanted) ** 2:.2g>> % of the power that the whole term would need. Truncation
        could not have used this budget at all.""",
        values=locals(),
    )
