"""Lecture 24: scanning and adaptive arrays."""

from math import asin, ceil, degrees, log2, log10, pi, radians, sin
from typing import Any

import numpy as np

from antcore import arrays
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
from antcore.units import SPEED_OF_LIGHT, Complex, Real

GUIDE = 22.86  # mm, the width of the standard X-band waveguide


@problem("How many bits?")
def how_many_bits(draw: Draw) -> Task:
    bits = draw(2, 3)
    steering = draw(2.2, 6.4, 0.2)
    wanted = draw.pick([20, 21, 22, 26, 27, 28, 32, 33, 34])
    loss = -10 * log10(arrays.quantisation_efficiency(bits))
    order, sine = 2**bits - 1, sin(radians(steering))
    lobe = -degrees(asin(order * sine))
    needed = ceil(log2(1 + 10 ** (wanted / 20)))
    return Task(
        r"""A long line at half-wave spacing has <<bits>>-bit phase shifters, and is steered to
        +<<steering>>°.""",
        parts=[
            Number(
                "How much directivity do the shifters cost, on average?",
                loss,
                "dB",
                within=0.02,
                sensible=(0.2, 1),
                mistakes=[
                    (loss / 2, "The ratio of directivities is the square of that factor."),
                    (
                        -10 * log10(arrays.quantisation_efficiency(bits - 1)),
                        "The error is at most half a step.",
                    ),
                ],
            ),
            Number(
                "Where is the strongest quantisation lobe? Give its sign.",
                lobe,
                "°",
                within=0.3,
                sensible=(-55, -6),
                mistakes=[
                    (-steering, r"That holds for one bit. In general the sine is multiplied by $1 + m2^p$."),
                    (-degrees(asin((order + 1) * sine)), r"The multiplier is $1 - 2^p$, not $-2^p$."),
                ],
            ),
            Number(
                "How many bits would keep that lobe at least <<wanted>> dB below the beam?",
                needed,
                "",
                within=0,
                sensible=(4, 6),
                mistakes=[(needed - 1, "That falls just short: round up.")],
            ),
        ],
        hints=[
            r"The step is $\delta = 2\pi/2^p$, and the error is spread evenly over $\pm\delta/2$.",
            r"Lobe $m$ has the sine $(1 + m2^p)\sin\theta_0$ and the field $1/|1 + m2^p|$.",
        ],
        solution=r"""With $\delta = <<360 / 2**bits>>°$, (9.14) gives a loss of <<loss:.2f>> dB. The
        strongest lobe has $m = -1$: its sine is $-<<order>>\sin\theta_0$, so it stands at <<lobe:.1f>>°,
        and is only <<20 * lg(order):.1f>> dB down. For <<wanted>> dB we need
        $2^p - 1 \ge <<10 ** (wanted / 20):.3g>>$, or <<needed>> bits.""",
        values=locals(),
    )


@problem("A wide band on a large panel")
def squint(draw: Draw) -> Task:
    length = draw(0.8, 2.0, 0.1)
    frequency = draw(9, 14, 0.5)
    steering = draw(30, 55, 5)
    rise = draw(3, 6)
    sine = sin(radians(steering))
    shift = steering - degrees(asin(sine / (1 + rise / 100)))
    band = 0.886 * SPEED_OF_LIGHT / (length * sine) / 1e6
    return Task(
        r"""A uniform panel <<length>> m long is steered to <<steering>>° by phase shifters that were set for
        <<frequency>> GHz.""",
        parts=[
            Number(
                "The frequency rises by <<rise>> %. By how much does the beam move?",
                shift,
                "°",
                tolerance=0.03,
                sensible=(0.9, 5),
                mistakes=[
                    (degrees(sine * rise / (100 + rise)), "That is the change in the sine, not in the angle.")
                ],
            ),
            Choice(
                "Which way does the beam move when the frequency rises?",
                "Towards the normal.",
                [
                    ("Away from the normal.", "A shorter wave needs less path to make up the same phase."),
                    (
                        "It depends on the spacing.",
                        r"The spacing cancels from $kd\sin\theta = k_0d\sin\theta_0$.",
                    ),
                ],
            ),
            Number(
                "Over what whole band does a target at <<steering>>° stay inside the half-power beam?",
                band,
                "MHz",
                sensible=(150, 700),
                mistakes=[
                    (band / 2, "The band extends to both sides of the centre frequency."),
                    (band * sine, "The squint grows with the sine of the scan; at broadside there is none."),
                ],
                weight=2,
            ),
        ],
        hints=[
            r"The phases stay as they are, so $f\sin\theta$ is constant.",
            r"In sine the beam is $0.886\,\lambda/L$ wide, and moves by $\sin\theta_0\,\Delta f/f$.",
        ],
        solution=r"""From $\sin\theta = (f_0/f)\sin\theta_0$ the beam moves to <<steering - shift:.2f>>°,
        which is <<shift:.2f>>° towards the normal. It sweeps one beamwidth over the band

        $$\Delta f = \frac{0.886\,c}{L\sin\theta_0} = <<band:.0f>>\ \text{MHz}.$$

        The carrier frequency has dropped out. $L\sin\theta_0/c$ is the time that a wavefront takes to
        cross the panel, and a signal must not change much within it.""",
        values=locals(),
    )


@problem("Two dipoles that feel each other")
def active_pair(draw: Draw) -> Task:
    steering = draw(25, 70)
    own, mutual = 73.1 + 42.5j, -12.5 - 29.9j
    lag = pi * sin(radians(steering))
    matched, leading, lagging = (own + mutual * np.exp(1j * turn) for turn in (0, -lag, lag))

    def reflected(impedance: complex) -> float:
        return 100 * abs((impedance - matched) / (impedance + matched.conjugate())) ** 2

    share = reflected(leading)
    return Task(
        r"""Two half-wave dipoles stand side by side, $\lambda/2$ apart. Each has
        $Z_{11} = 73.1 + j42.5\ \Omega$, and between them $Z_{12} = -12.5 - j29.9\ \Omega$. Their currents
        are equally strong, and the second lags so as to steer the beam to <<steering>>°.""",
        parts=[
            Number(
                "What is the active resistance of the first dipole, the one that leads?",
                leading.real,
                "Ω",
                sensible=(40, 85),
                mistakes=[
                    (lagging.real, r"That is the lagging dipole. For the first, $I_2/I_1 = e^{-j\psi}$."),
                    (
                        own.real + mutual.real * np.cos(lag),
                        "The phase turns mutual reactance into resistance too.",
                    ),
                ],
            ),
            Number(
                r"""Its generator was conjugate-matched at broadside, to $Z_0 = Z_{11} + Z_{12}$. What
                share of the available power is now reflected?""",
                share,
                "%",
                tolerance=0.03,
                sensible=(5, 30),
                mistakes=[(10 * share**0.5, r"That is $|\Gamma|$; the power goes as its square.")],
                weight=2,
            ),
        ],
        hints=[
            r"The lag is $\psi = kd\sin\theta_0$, and the first dipole shows $Z = Z_{11} + Z_{12}I_2/I_1$.",
            r"A generator of impedance $Z_0^{*}$ sees $\Gamma = (Z - Z_0)/(Z + Z_0^{*})$.",
        ],
        solution=r"""The lag is <<degrees(lag):.1f>>°, so $Z = Z_{11} + Z_{12}e^{-j\psi}$ has the
        resistance <<leading.real:.1f>> Ω and the reactance <<leading.imag:.1f>> Ω. Against
        $Z_0 = 60.6 + j12.6\ \Omega$ that gives $|\Gamma|^2 = <<share:.1f>>$ %. The lagging dipole has
        <<lagging.real:.1f>> Ω: like elements, with like currents, take quite different powers from their
        generators.""",
        values=locals(),
    )


@problem("A jammer in the main beam")
def jammer(draw: Draw) -> Task:
    count = draw(6, 16)
    signal = draw(-3, 6)
    loudness = draw(25, 45)
    angle = draw(3.5, 8, 0.5)
    overlap = float(arrays.uniform_factor(count, pi * sin(radians(angle))) / count) ** 2
    draw.require(0.25 < overlap < 0.8 and abs(overlap - 0.5) > 0.06)
    quiet, loud = signal + 10 * log10(count), count * 10 ** (loudness / 10)
    plain = quiet - 10 * log10(1 + loud * overlap)
    adapted = quiet + 10 * log10(1 - overlap * loud / (1 + loud))
    return Task(
        r"""A line of <<count>> elements at half-wave spacing listens at broadside. At each element the
        signal is <<signal>> dB above the noise. A jammer, <<loudness>> dB above the noise, appears only
        <<angle>>° from the signal.""",
        parts=[
            Number(
                "What is the SINR with equal weights?",
                plain,
                "dB",
                sensible=(-50, -10),
                mistakes=[
                    (signal - loudness, "The jammer is off the peak, so the pattern weakens it a little."),
                    (plain + 10 * log10(count), "The jammer's waves add coherently too, as the signal's do."),
                ],
            ),
            Number(
                "What is the SINR with the best weights?",
                adapted,
                "dB",
                sensible=(-3, 18),
                mistakes=[
                    (quiet, "A null so near the signal is not free."),
                    (
                        quiet + 10 * log10(overlap),
                        r"$|\rho|^2$ is the share that is lost, not the share kept.",
                    ),
                ],
                weight=2,
            ),
            Choice(
                "The jammer raises its power tenfold. The best SINR",
                "hardly changes, as the null deepens.",
                [
                    ("falls by the whole 10 dB, in step with it.", "That is true of fixed weights."),
                    ("falls by 5 dB, half as much.", r"Look at $NP_J/(1 + NP_J)$ when $NP_J$ is large."),
                ],
            ),
        ],
        hints=[
            r"Find $\rho$, the ordinary pattern's field towards the jammer: $\sin(N\chi/2)/[N\sin(\chi/2)]$.",
            r"Weights of $1/N$ pass $P_s$ of signal, $|\rho|^2P_J$ of jamming and $1/N$ of noise.",
            r"The best weights keep the share $1 - |\rho|^2$ of the quiet SINR, if the jammer is loud.",
        ],
        solution=r"""With no jammer the SINR would be $NP_s$, or <<quiet:.1f>> dB. At
        $\chi = <<180 * sin(radians(angle)):.1f>>°$ the ordinary pattern has $|\rho|^2 = <<overlap:.3f>>$,
        so equal weights give $NP_s/(1 + NP_J|\rho|^2)$, or <<plain:.1f>> dB. The best weights discard the
        part of the signal's vector that looks like the jammer's, and keep $1 - |\rho|^2$ of its power:
        <<adapted:.1f>> dB.""",
        values=locals(),
    )


@problem("The best weights in code")
def best_weights(draw: Draw) -> Task:
    count = draw(6, 12)
    first, second = draw(15, 40), draw(-60, -25)

    def weights(count: int, signal: float, angles: Real, powers: Real) -> Complex:
        """Weights w for y = wᴴx, with wᴴa₀ = 1, on a half-wave line.

        Angles are in radians, and each element's noise has the power 1.
        """
        n = np.arange(count)
        wanted = np.exp(1j * np.pi * n * np.sin(signal))
        jammers = np.exp(1j * np.pi * np.outer(n, np.sin(angles)))
        solved = np.linalg.solve(np.eye(count) + (jammers * powers) @ jammers.conj().T, wanted)
        return solved / (wanted.conj() @ solved)

    return Task(
        r"""Compute the weights that maximise the SINR, with $a_n = e^{j\pi n\sin\theta}$ for
        $n = 0 \dots N - 1$. When they pass, plot $|\mathbf w^H\mathbf a(\theta)|$ for <<count>> elements
        with interferers at <<first>>° and <<second>>°, and add more until the array runs out of nulls.""",
        parts=[
            Code(
                "Write `weights(count, signal, angles, powers)`. The last two list the interferers.",
                weights,
                [
                    (count, 0.0, np.radians([first, second]), np.array([1000.0, 100.0])),
                    (count, 0.2, np.array([0.3]), np.array([0.2])),
                ],
                mistakes=[
                    (
                        lambda n, s, a, p: weights(n, s, a, p).conj(),
                        r"Those are conjugated: the output is $\mathbf w^H\mathbf x$.",
                    ),
                    (
                        lambda n, s, a, p: weights(n, s, a, p**2),
                        r"$P_J$ is a power already; do not square it.",
                    ),
                    (lambda n, s, a, p: weights(n, s, a, 0 * p), "That is the ordinary beam, with no nulls."),
                ],
            )
        ],
        hints=[
            r"Build $\mathbf R = \mathbf I + \sum P_J\mathbf a_J\mathbf a_J^H$, by `np.outer(a, a.conj())`.",
            r"Use `np.linalg.solve` for $\mathbf R^{-1}\mathbf a_0$, then scale to unit response.",
        ],
        solution=r"""The weights are $\mathbf R^{-1}\mathbf a_0/(\mathbf a_0^H\mathbf R^{-1}\mathbf a_0)$.
        The identity in $\mathbf R$ is the noise: it keeps the matrix invertible, and stops the array from
        paying for a deep null on a weak source. With <<count>> elements the SINR collapses once there are
        more than <<count - 1>> strong interferers.""",
        values=locals(),
    )


@problem("Scanning with no phase shifter")
def serpentine(draw: Draw) -> Task:
    centre = draw(9.0, 10.5, 0.1)
    tuning = draw(150, 250, 10)
    spacing = draw(15, 17)
    turns = draw(4, 8)

    def beam(gigahertz: float, path: float, order: int) -> float | None:
        wavelength = SPEED_OF_LIGHT / gigahertz / 1e6
        guided = arrays.guide_wavelength(wavelength, GUIDE)
        angle = arrays.series_fed_beam(wavelength, guided, spacing, path=path, order=order)
        return None if angle is None else degrees(angle)

    def achieved(path: float) -> tuple[float | None, float | None]:
        """The error of pointing at the centre frequency, and the sector, for the beam nearest broadside."""
        low, middle, high = (
            beam(centre + way * tuning / 1000, path, round(path / guided)) for way in (-1, 0, 1)
        )
        return None if middle is None else abs(middle), None if low is None or high is None else high - low

    guided = arrays.guide_wavelength(SPEED_OF_LIGHT / centre / 1e6, GUIDE)
    best = round(turns * guided * 2) / 2
    sector = int(0.96 * (achieved(best)[1] or 0))
    draw.require(20 < sector < 110)
    longest = 10 * ceil((best + 1.2 * guided) / 10)

    def evaluate(path: float) -> list[Requirement]:
        error, swept = achieved(path)
        return [
            at_most(
                "Beam off the normal", error, 2, "°", advice="Neighbours must be in phase at the centre."
            ),
            at_least("Sector swept", swept, sector, "°", advice="More guide turns the phase faster."),
            at_most("Guide per element", path, longest, "mm", advice="That much guide loses too much."),
        ]

    def picture(path: float) -> Any:
        from antcore import lab

        offsets = np.linspace(-tuning, tuning, 81)
        angles = np.array([beam(centre + f / 1000, path, round(path / guided)) for f in offsets], dtype=float)
        return lab.plot(
            lab.Axis("Frequency from the centre (MHz)", -tuning, tuning),
            lab.Axis("Beam (°)", -90, 90),
            lab.rule(y=[-sector / 2, sector / 2], label="Sector wanted", role="desired"),
            lab.line(offsets, angles, "Your array", where=np.isfinite(angles)),
        )

    return Task(
        r"""A radar tunes over <<centre>> GHz ± <<tuning>> MHz. Its elements, <<spacing>> mm apart, are
        coupled alike to a serpentine waveguide 22.86 mm wide. The beam must be within 2° of the normal at
        the centre frequency, and sweep at least <<sector>>° over the band. Losses allow <<longest>> mm of
        guide between neighbours.""",
        parts=[
            Design(
                "Choose the length of guide between neighbouring elements.",
                [Slider("path", "Guide per element s", 40.0, 480.0, 60.0, step=0.5, unit="mm")],
                evaluate,
                model={"path": best},
                picture=picture,
            )
        ],
        hints=[
            r"For a broadside beam the guide must hold a whole number $m$ of guide wavelengths.",
            r"At the band's edge $\sin\theta = (\lambda/d)(s/\lambda_g - m)$, in proportion to $m$.",
        ],
        solution=r"""At the centre $\lambda_g = \lambda/\sqrt{1 - (\lambda/2a)^2} = <<guided>>$ mm, and
        $s$ must be a whole multiple of it. Each further guide wavelength adds about
        <<sector / turns:.0f>>° to the sector, so the least that will do is $m = <<turns>>$, or
        $s = <<best>>$ mm. The scanning is paid for in metres of waveguide, and in a band that can no
        longer be used for anything else.""",
        values=locals(),
    )
