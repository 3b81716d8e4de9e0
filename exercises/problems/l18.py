"""Lecture 18: wideband synthesis on a sphere and a cylinder."""

from functools import cache
from math import log10, pi
from typing import TYPE_CHECKING, Any

import numpy as np

from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem

if TYPE_CHECKING:
    from antcore.synthesis import Surface


@problem("How many channels?")
def channels(draw: Draw) -> Task:
    diameter = draw(20, 50, 2)
    frequency = draw(5.0, 9.0, 0.5)
    size = pi * diameter / 100 * frequency * 1000 / 1500
    draw.require(0.15 < size % 1 < 0.85)
    degree = int(size)
    count = (degree + 1) ** 2
    return Task(
        r"""A rigid spherical sonar projector <<diameter>> cm across works at <<frequency>> kHz in water,
        where sound travels at 1500 m/s. To steer its beam anywhere, it needs one channel for each spherical
        harmonic that radiates well, which means those of degree $n \le ka$.""",
        parts=[
            Number(
                r"What is its wave size $\mu = ka$?",
                size,
                "",
                sensible=(2, 10),
                mistakes=[(2 * size, "$a$ is the radius."), (size / (2 * pi), r"$k = 2\pi/\lambda$.")],
            ),
            Number(
                "How many channels does it need?",
                count,
                "",
                within=0,
                sensible=(9, 100),
                mistakes=[
                    (degree + 1, "That would do for a beam along one fixed axis. Count every order."),
                    (2 * degree + 1, "That is the highest degree alone, or a cylinder."),
                ],
            ),
        ],
        hints=[
            r"$\mu$ is the circumference in wavelengths.",
            "Degree $n$ has $2n + 1$ harmonics; start from 0.",
        ],
        solution=r"""The wavelength is <<150 / frequency:.3g>> cm, so $\mu = \pi d/\lambda = <<size:.3g>>$.
        Modes $n = 0$ to <<degree>> radiate well, and $\sum(2n + 1) = (N + 1)^2 = <<count>>$. That is about
        the sphere's area in cells half a wavelength square, as for a flat array.""",
        values=locals(),
    )


@problem("Off the design frequency")
def overshoot(draw: Draw) -> Task:
    degree = draw(3, 7)
    size = draw(0.2, 0.35, 0.05)
    rise = draw(20, 40, 2)
    step = 20 * log10(1 + rise / 100)
    excess = (degree + 1) * step
    return Task(
        r"""A small rigid sphere, with $\mu_0 = <<size>>$, is driven by the classical design. The frequency
        now rises by <<rise>> %, and the velocity of the surface stays as it was.""",
        parts=[
            Number(
                "By how much does the mode of degree <<degree>> overshoot its intended level?",
                excess,
                "dB",
                within=0.4,
                sensible=(5, 25),
                mistakes=[
                    (
                        excess + step,
                        r"That is the change of $h_n'$ alone. The gain also has a factor $1/\mu$.",
                    ),
                    (excess - step, r"The surface fixes the derivative $h_n'$, not $h_n$."),
                    (excess / 2, r"$g_n$ multiplies a field: take $20\lg$."),
                ],
                weight=2,
            ),
            Choice(
                "If the frequency fell instead, the same mode would",
                "fade, at a limited cost.",
                [
                    ("overshoot by as much.", r"Below its corner the gain falls steadily with $\mu$."),
                    ("keep its level, but turn in phase.", r"That is how modes with $n < \mu$ behave."),
                ],
            ),
        ],
        hints=[
            r"The mode comes out multiplied by $g_n(\mu)/g_n(\mu_0)$.",
            r"For $\mu \ll n$, $h_n(\mu) \propto \mu^{-n-1}$. Differentiate, and put that into $g_n$.",
        ],
        solution=r"""For a small sphere $h_n' \propto \mu^{-n-2}$, so $g_n \propto \mu^{n+1}$. The overshoot
        is $20 \times <<degree + 1>>\,\lg <<1 + rise / 100>> = <<excess:.1f>>$ dB, while the mode $n = 0$
        gains only about <<step:.1f>> dB. A mode that fades can only go missing; one that grows has no
        limit.""",
        values=locals(),
    )


@problem("The wideband coefficient in code")
def coefficient(draw: Draw) -> Task:
    centre = draw(1.2, 2.4, 0.1)
    half = draw(30, 50, 5)
    band = centre * (1 - half / 100), centre * (1 + half / 100)

    def drive(n: int, low: float, high: float) -> complex:
        """V_n/F_n of the wideband design on a sphere, for μ from `low` to `high`; time factor e^(−iωt)."""
        from scipy.special import spherical_jn, spherical_yn

        nodes, weights = np.polynomial.legendre.leggauss(12)
        mu = low + (high - low) * (1 + nodes) / 2
        gain = 1j**-n / (mu * (spherical_jn(n, mu, True) + 1j * spherical_yn(n, mu, True)))
        return complex(weights @ gain.conj() / (weights @ np.abs(gain) ** 2))

    def classical(n: int, low: float, high: float) -> complex:
        return drive(n, (low + high) / 2 - 1e-6, (low + high) / 2 + 1e-6)

    return Task(
        r"""A sphere with $\mu_0 = <<centre>>$ must cover a band of ±<<half>> %. Find the factor by which each
        mode of the desired pattern is to be driven.""",
        parts=[
            Code(
                r"Write `drive(n, low, high)`, which returns the complex $V_n/F_n$ for an even weight.",
                drive,
                [(n, *band) for n in (0, 1, 4)],
                mistakes=[
                    (classical, "That is the classical design, at the centre of the band."),
                    (
                        lambda n, low, high: drive(n, low, high).conjugate(),
                        r"The sign of the phase is wrong: the numerator has $g_n^*$.",
                    ),
                    (
                        lambda n, low, high: drive(n, low, high) * (-1) ** n,
                        "The gain has $i^{-n}$, not $i^n$.",
                    ),
                ],
            )
        ],
        hints=[
            r"$h_n' = j_n' + iy_n'$. Both `spherical_jn` and `spherical_yn` of "
            r"`scipy.special` take `derivative=True`.",
            r"Sample $g_n$ across the band, and divide $\int g_n^*\,d\mu$ by $\int|g_n|^2d\mu$.",
        ],
        solution=r"""Sample $g_n = i^{-n}/(\mu h_n')$ from $\mu = <<band[0]>>$ to <<band[1]>> and take the two
        integrals by any fine rule. Compare the result with $1/g_n(\mu_0)$: the low modes are driven almost as
        in the classical design, and the high ones much more gently.""",
        values=locals(),
    )


@cache
def _sphere(degree: int) -> "Surface":
    from antcore.synthesis import Surface, legendre_lobe

    return Surface("sphere", legendre_lobe, degree=degree)


@cache
def _merits(centre: float, degree: int, half: int) -> tuple[float, float]:
    """The wideband design's mean error and its largest velocity."""
    band = centre * (1 - half / 100), centre * (1 + half / 100)
    design = _sphere(degree).wideband(*band)
    return design.mean_error(*band), float(np.abs(design.velocity(np.linspace(0, pi, 61))).max())


@problem("A projector that does not cavitate")
def projector(draw: Draw) -> Task:
    half = draw(12, 30, 2)
    chosen = draw(2.0, 2.6, 0.2)
    error, velocity = _merits(chosen, 4, half)
    allowed, fastest = round(1.05 * error + 0.0005, 3), round(1.1 * velocity, 2)

    def evaluate(centre: float, degree: int) -> list[Requirement]:
        found = _merits(centre, degree, half)
        return [
            at_most(
                "Mean error",
                found[0],
                allowed,
                advice="Too few modes cannot make the lobe, and on a large body the phase runs away.",
            ),
            at_most("Largest velocity", found[1], fastest, advice=r"Modes with $n \gg \mu$ are costly."),
        ]

    def picture(centre: float, degree: int) -> Any:
        from antcore import lab

        sizes, angles = centre * (1 + np.array([-half, 0, half]) / 100), np.linspace(-180, 180, 361)
        surface = _sphere(degree)
        design, theta = surface.wideband(sizes[0], sizes[-1]), np.radians(angles)
        cases = zip(sizes, ("Bottom", "Centre", "Top"), lab.SERIES, strict=False)
        return lab.plot(
            lab.Axis("Angle (°)", -180, 180),
            lab.Axis("Field |S|", 0, 1.4),
            lab.line(angles, surface.desired(theta), "Desired", role="desired"),
            *(
                lab.line(angles, np.abs(design.pattern(mu, theta)), name, role=role)
                for mu, name, role in cases
            ),
        )

    return Task(
        r"""A spherical projector must radiate the lecture's smooth lobe over a band of ±<<half>> %, by the
        wideband design, with a mean error of <<allowed>> at most. If the surface velocity anywhere exceeds
        <<fastest>>, in the units where the lobe's peak is 1, the water cavitates.""",
        parts=[
            Design(
                "Choose the size of the sphere and the highest degree.",
                [
                    Slider("centre", "Wave size μ₀", 0.5, 8.0, 1.0, step=0.05),
                    Slider("degree", "Highest degree N", 0, 10, 8, step=1),
                ],
                evaluate,
                model={"centre": chosen, "degree": 4},
                picture=picture,
            )
        ],
        hints=[
            "First find the lowest $N$ that can draw the lobe at all.",
            "Then enlarge the sphere until the velocity is low enough, and no further.",
        ],
        solution=r"""Modes up to $N = 4$ hold 99 % of the lobe's power, and more of them only cost velocity.
        At $\mu_0 = <<chosen>>$ the mean error is <<error:.3g>> and the largest velocity <<velocity:.3g>>. A
        much smaller sphere must drive its top mode too hard. On a much larger one the phase $e^{-i\mu}$ turns
        too far across the band for any fixed excitation to follow.""",
        values=locals(),
    )


@problem("What one mode can do over a band")
def one_mode(draw: Draw) -> Task:
    degree = draw(2, 6)
    half = draw(20, 50, 2)
    power, low, high = degree + 1, 1 - half / 100, 1 + half / 100
    first, second = ((high ** (p + 1) - low ** (p + 1)) / (p + 1) / (high - low) for p in (power, 2 * power))
    share, error = first / second, 1 - first**2 / second
    classical = 1 - 2 * first + second
    return Task(
        r"""The desired pattern is a single mode of degree <<degree>>, on a sphere so small that its gain is a
        pure power of $\mu$. The band is $\mu_0$ ± <<half>> %.""",
        parts=[
            Number(
                "How hard does the wideband design drive the mode, as a fraction of the classical drive?",
                share,
                "",
                sensible=(0.05, 0.9),
                mistakes=[
                    (1 / first, r"That makes the mean *gain* right. Least squares has $\int|g|^2$ below.")
                ],
            ),
            Number(
                "What relative error is left, as a mean over the band?",
                error,
                "",
                sensible=(0.05, 0.8),
                mistakes=[
                    (classical, "That is the classical design's error."),
                    (error**0.5, "The error is a ratio of powers; take no square root."),
                ],
            ),
        ],
        hints=[
            r"With $x = \mu/\mu_0$ the gain is $g_n(\mu_0)\,x^{n+1}$. Make the "
            r"mean of $(1 - vx^{n+1})^2$ least.",
            r"You need only the means of $x^{n+1}$ and of $x^{2n+2}$ over the band.",
        ],
        solution=r"""Let $v$ be the drive over the classical one. From $x = <<low>>$ to <<high>>, the mean of
        $x^{<<power>>}$ is $A = <<first>>$ and that of its square is $B = <<second>>$. The mean error
        $1 - 2vA + v^2B$ is least at $v = A/B = <<share:.3g>>$, where it is $1 - A^2/B = <<error:.3g>>$. The
        classical $v = 1$ leaves <<classical:.3g>>. Neither depends on $\mu_0$: below its corner, a mode has a
        bandwidth set by its degree alone.""",
        values=locals(),
    )
