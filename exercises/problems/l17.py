"""Lecture 17: arrays and Dolph–Chebyshev synthesis."""

from math import acos, acosh, asin, cos, cosh, degrees, log10, pi, radians, sin, sqrt
from typing import Any

import numpy as np

from antcore.arrays import Chebyshev, uniform_directivity, uniform_factor
from antcore.grading import Choice, Code, Design, Draw, Number, Requirement, Slider, Task, at_most, problem
from antcore.units import SPEED_OF_LIGHT, Complex, Real, field_db


@problem("Tilting a mast antenna")
def downtilt(draw: Draw) -> Task:
    frequency = draw(1700, 2700, 50)
    count = draw(8, 14)
    tilt = draw(3, 9, 0.5)
    wavelength = SPEED_OF_LIGHT / frequency / 1e3
    spacing = round(draw(0.7, 0.8, 0.02) * wavelength)
    lag = 360 * spacing / wavelength * sin(radians(tilt))
    width = degrees(0.886 * wavelength / (count * spacing * cos(radians(tilt))))
    return Task(
        r"""A mast carries a vertical column of <<count>> elements, <<spacing>> mm apart, with equal
        currents at <<frequency>> MHz. Its beam is to point <<tilt>>° below the horizon.""",
        parts=[
            Number(
                "By how much must the phases of neighbouring elements differ?",
                lag,
                "°",
                sensible=(10, 50),
                mistakes=[
                    (lag / 2, r"The wavenumber is $2\pi/\lambda$: a wavelength of path is 360°."),
                    (lag * (count - 1), "That is the difference between the two ends."),
                    (tilt, "That is the beam's angle. The phase is the path difference times $k$."),
                ],
            ),
            Choice(
                "Which end of the column must lag?",
                "The bottom.",
                [
                    ("The top.", "The top is further from the users already."),
                    ("Either: the pattern is symmetrical.", "Reversing the slope tilts the beam upwards."),
                ],
            ),
            Number(
                "What is the beam's half-power width in elevation?",
                width,
                "°",
                tolerance=0.04,
                sensible=(4, 10),
                mistakes=[
                    (width * count / (count - 1), r"Each element owns one spacing: the length is $Nd$."),
                    (2 * width / 0.886, "That is the width between the first nulls."),
                ],
            ),
        ],
        hints=[
            "The lag must make up for the difference in path between neighbours, towards the beam.",
            r"The beam is at $\sin\theta_0 = \psi/kd$, and near it the column acts as a line of length $Nd$.",
        ],
        solution=r"""The wavelength is <<wavelength>> mm, so $d = <<spacing / wavelength:.3f>>\lambda$ and

        $$\psi = 360°\,\frac{d}{\lambda}\sin\theta_0 = <<lag:.3g>>°.$$

        Seen from below the horizon, each element is nearer than the one above it, and must lag by that
        much. The width is $0.886\,\lambda/(Nd\cos\theta_0) = <<width:.3g>>°$.""",
        values=locals(),
    )


@problem("A bargain panel")
def grating_lobe(draw: Draw) -> Task:
    frequency = draw(8, 12, 0.5)
    scan = draw(35, 55)
    wavelength = SPEED_OF_LIGHT / frequency / 1e6
    spacing = round(draw(0.7, 0.85, 0.01) * wavelength, 1)
    sine, period = sin(radians(scan)), wavelength / spacing
    lobe, safe, allowed = degrees(asin(sine - period)), wavelength / (1 + sine), degrees(asin(period - 1))
    draw.require(abs(lobe + scan) > 3 and abs(scan - 45) > 3 and abs(allowed + lobe) > 3)
    return Task(
        r"""You need to scan to +<<scan>>° at <<frequency>> GHz. A supplier offers a cheap panel whose
        elements are <<spacing>> mm apart.""",
        parts=[
            Number(
                "With the beam at that angle, where is the grating lobe? Give its sign.",
                lobe,
                "°",
                within=0.5,
                sensible=(-65, -15),
                mistakes=[
                    (-scan, r"It is no mirror image: it lies $\lambda/d$ from the beam in $\sin\theta$."),
                ],
            ),
            Number(
                "How far can this panel scan before the lobe's peak reaches the horizon?",
                allowed,
                "°",
                within=0.5,
                sensible=(9, 27),
                mistakes=[(90 - allowed, "That angle is from the panel; give it from the normal.")],
            ),
            Number(
                "What is the largest spacing that would serve your sector?",
                safe,
                "mm",
                sensible=(13, 25),
                wavelength=wavelength / 1000,
                mistakes=[
                    (wavelength / 2, "That is safe for any scan; your sector allows more."),
                    (wavelength / (1 + cos(radians(scan))), "The scan is from the normal: take its sine."),
                ],
            ),
        ],
        hints=[
            r"The array factor repeats every $\lambda/d$ in $\sin\theta$.",
            r"The lobe is at $\sin\theta_0 - \lambda/d$. It is on the horizon when that equals −1.",
        ],
        solution=r"""Here $\lambda = <<wavelength>>$ mm and $\lambda/d = <<period>>$. The lobe has
        $\sin\theta = <<sine>> - <<period>>$, so it stands at <<lobe:.1f>>°, well in view. It first
        appears when $\sin\theta_0 = \lambda/d - 1$, at a scan of only <<allowed:.1f>>°. Your sector needs

        $$d < \frac{\lambda}{1 + \sin\theta_0} = <<safe:.3g>>\ \text{mm},$$

        which takes <<(spacing / safe) ** 2:.2f>> times as many elements to fill the same area.""",
        values=locals(),
    )


@problem("Five currents by hand")
def five_currents(draw: Draw) -> Task:
    level = draw(18, 36, 0.5)
    ratio = 10 ** (level / 20)
    scale = cosh(acosh(ratio) / 4)
    edge, inner, centre = scale**4 / 2, 2 * scale**4 - 2 * scale**2, 3 * scale**4 - 4 * scale**2 + 1
    directivity = ratio**2 / (2 * edge**2 + 2 * inner**2 + centre**2)
    return Task(
        r"""Five isotropic elements stand half a wavelength apart. Give them Dolph–Chebyshev currents for side
        lobes <<level>> dB below the beam. You will need $T_4(x) = 8x^4 - 8x^2 + 1$.""",
        parts=[
            Number(
                "What is $x_0$?",
                scale,
                "",
                tolerance=0.005,
                sensible=(1.2, 2),
                mistakes=[
                    (cosh(acosh(ratio) / 5), "Five elements give a polynomial of degree four."),
                    (cosh(acosh(sqrt(ratio)) / 4), r"$R$ is a ratio of fields: divide the decibels by 20."),
                    (cosh(acosh(ratio**2) / 4), r"That $R$ is a ratio of powers; the factor is a field."),
                ],
            ),
            Number(
                "What is the current of an end element, as a share of the central one's?",
                edge / centre,
                "",
                sensible=(0.2, 0.7),
                mistakes=[
                    (2 * edge / centre, "Two elements share each cosine, while the centre stands alone."),
                    (inner / centre, "That is the centre's neighbour."),
                ],
                weight=2,
            ),
            Number(
                "What is the directivity, as a plain ratio?",
                directivity,
                "",
                tolerance=0.01,
                sensible=(3.8, 4.9),
                mistakes=[(5, "Only equal currents reach $N$.")],
            ),
        ],
        hints=[
            r"Match the factor $I_0 + 2I_1\cos 2u + 2I_2\cos 4u$ to $T_4(x_0\cos u)$, where $u = \chi/2$.",
            r"Use $8\cos^4 u = 3 + 4\cos 2u + \cos 4u$ and $2\cos^2 u = 1 + \cos 2u$.",
            r"At half-wave spacing $D = (\sum I_n)^2/\sum I_n^2$.",
        ],
        solution=r"""$R = <<ratio>>$, so $x_0 = \cosh(\frac14\,\mathrm{arcosh}\,R) = <<scale>>$. In
        multiple angles, $T_4(x_0\cos u)$ is

        $$x_0^4\cos 4u + 4(x_0^4 - x_0^2)\cos 2u + 3x_0^4 - 4x_0^2 + 1 .$$

        Each cosine comes from a pair of elements, so from the end inwards the currents are <<edge>>,
        <<inner>> and <<centre>>. The end has <<edge / centre:.3f>> of the centre's. As a check, all five
        add up to $R$. Then $D = R^2/\sum I_n^2 = <<directivity:.3f>>$.""",
        values=locals(),
    )


@problem("Past end-fire")
def past_end_fire(draw: Draw) -> Task:
    count = draw(12, 40)
    lag = pi / 2 + 2.94 / count
    drop = -20 * log10(uniform_factor(count, 2.94 / count) / count)
    directivity = 10 * log10(uniform_directivity(count, 0.25, lag))
    return Task(
        r"""A line of <<count>> isotropic elements, $\lambda/4$ apart, fires along its axis. You raise the
        lag from the ordinary $kd$ to Hansen and Woodyard's value, and keep the currents as strong as
        before.""",
        parts=[
            Number(
                "What is the new lag between neighbours?",
                degrees(lag),
                "°",
                within=1.2,
                sensible=(93, 105),
                mistakes=[
                    (90 + 2.94 / count, "The excess $2.94/N$ is in radians."),
                    (
                        180 - degrees(lag),
                        "The wave along the line must be slower than light: add the excess.",
                    ),
                ],
            ),
            Number(
                "By how much does the field on the axis fall?",
                drop,
                "dB",
                sensible=(3, 4),
                mistakes=[(drop / 2, r"The array factor is a field: take $20\lg$.")],
            ),
            Number(
                "What is the new directivity?",
                directivity,
                "dBi",
                sensible=(13, 19),
                mistakes=[
                    (10 * log10(count), "That is ordinary end-fire."),
                    (10 * log10(count) - drop, "The radiated power has fallen too, and by more."),
                ],
            ),
            Choice(
                "How can the field on the axis fall while the directivity rises?",
                "The same currents radiate much less power.",
                [
                    ("The side lobes have given their power to the beam.", "Relative to the beam they rose."),
                    ("The peak has moved to another real direction.", "It has left real space altogether."),
                ],
            ),
        ],
        hints=[
            r"The lag is $kd + 2.94/N$, so on the axis $\chi = -2.94/N$ in place of zero.",
            r"Put that $\chi$ into (3.5), and compare with $N$. The directivity is close to $7.2L/\lambda$.",
        ],
        solution=r"""The lag is $90° + 168.4°/N = <<degrees(lag):.1f>>°$. On the axis the factor is
        $\sin 1.47/\sin(1.47/N)$, which is <<drop:.2f>> dB below $N$. Yet the directivity rises from
        $N = <<count>>$ to about $1.8N$, or <<directivity:.1f>> dBi. So the radiated power has fallen by
        <<drop + directivity - 10 * lg(count):.1f>> dB: to radiate as much as before, the currents must
        double, and the heat in the wires grows fourfold. That is the price of superdirectivity, in a
        small dose.""",
        values=locals(),
    )


@problem("Directivity without an integral")
def any_directivity(draw: Draw) -> Task:
    count, spacing = draw(5, 12), draw(0.3, 0.42, 0.01)
    n = np.arange(count)
    straight = np.outer(n * spacing, [1, 0, 0])
    bent = straight + np.column_stack([0 * n, np.cos(n), 0.2 * np.sin(2 * n)])
    aim = np.array([0.6, 0, 0.8])

    def directivity(positions: Real, currents: Complex, towards: Real) -> float:
        """Directivity of isotropic elements along the unit vector `towards`.

        `positions` has a row (x, y, z) for each element, in wavelengths.
        """
        field = np.exp(2j * np.pi * positions @ towards) @ currents
        distances = np.linalg.norm(positions[:, None] - positions, axis=-1)
        return abs(field) ** 2 / (currents.conj() @ np.sinc(2 * distances) @ currents).real

    return Task(
        r"""Turn (3.48) into a function for any array. When it passes, put <<count>> elements
        $<<spacing>>\lambda$ apart on a line, and then on a ring, and see which is the more directive.""",
        parts=[
            Code(
                r"Write `directivity(positions, currents, towards)`, with the time factor $e^{+j\omega t}$.",
                directivity,
                [
                    (straight, np.ones(count), np.array([0.0, 0, 1])),
                    *((r, (1 + n / 9) * np.exp(-2j * pi * r @ aim), aim) for r in (straight, bent)),
                ],
                mistakes=[
                    (lambda r, w, a: directivity(r, w, -a), r"The head start is $e^{+jk\hat r\cdot r_n}$."),
                    (
                        lambda r, w, a: abs(np.exp(2j * pi * r @ a) @ w) ** 2 / np.sum(abs(w) ** 2),
                        r"The cross terms vanish only at multiples of $\lambda/2$.",
                    ),
                ],
            )
        ],
        hints=[
            "`positions[:, None] - positions` holds the vectors between all pairs.",
            r"`np.sinc(x)` is $\sin\pi x/\pi x$ and is 1 at zero, so $\sin kr/kr$ is `np.sinc(2 * r)`.",
        ],
        solution=r"""The numerator is the array factor, squared. The denominator is a quadratic form in
        the currents, whose matrix holds $\sin kr_{mn}/kr_{mn}$; it is, in fact, the matrix of mutual
        resistances. For the line of <<count>> the result at broadside is close to
        $2Nd/\lambda = <<2 * count * spacing>>$.""",
        values=locals(),
    )


@problem("The fewest elements")
def fewest_elements(draw: Draw) -> Task:
    lobes = draw(24, 38)
    scan = draw(20, 45, 5)
    most = draw(14, 30)
    sine = sin(radians(scan))

    def achieved(count: int, spacing: float, level: float) -> tuple[float, float | None]:
        """The highest lobe and the width, with the beam at the edge of the sector."""
        design = Chebyshev(count, level)
        skirt = design.factor(2 * pi * min(spacing * (1 + sine), 1))
        half = sin((design.beamwidth(spacing) or pi) / 2)
        width = degrees(asin(sine + half) - asin(sine - half)) if sine + half < 1 else None
        return max(level, float(field_db(skirt))), width

    limit = acos(-1 / Chebyshev(most, -lobes).scale) / pi / (1 + sine)
    best = round(limit - 0.0051, 2)
    widest = round(1.02 * (achieved(most, best, -lobes)[1] or 0), 2)

    def evaluate(count: int, spacing: float, level: float) -> list[Requirement]:
        highest, width = achieved(count, spacing, level)
        return [
            at_most(
                "Highest lobe", highest, -lobes, "dB", advice="Is it the ripple, or a grating lobe's skirt?"
            ),
            at_most(
                "Beamwidth", width, widest, "°", advice="Lengthen the line, or taper it no more than needed."
            ),
            at_most("Elements", count, most, "", advice="Wider spacing gives length for nothing."),
        ]

    def picture(count: int, spacing: float, level: float) -> Any:
        from antcore import lab

        angles = np.linspace(-90, 90, 1441)
        field = Chebyshev(count, level).factor(2 * pi * spacing * (np.sin(np.radians(angles)) - sine))
        curve = lab.line(angles, field_db(field, floor=-80), "Your array")
        return lab.cut(curve, lab.rule(y=-lobes, label="Limit", role="desired"), floor=-50)

    return Task(
        r"""A Dolph–Chebyshev line of isotropic elements must scan to <<scan>>°. There its beam may be at
        most <<widest>>° wide, and no other lobe may rise above −<<lobes>> dB. The budget pays for
        <<most>> elements.""",
        parts=[
            Design(
                "Choose the number of elements, their spacing, and the side-lobe level of the design.",
                [
                    Slider("count", "Elements N", 6, 40, 10, step=1),
                    Slider("spacing", "Spacing d/λ", 0.3, 1.0, 0.5, step=0.01),
                    Slider("level", "Design level", -50.0, -15.0, -20.0, step=0.5, unit="dB"),
                ],
                evaluate,
                model={"count": most, "spacing": best, "level": -lobes},
                picture=picture,
            )
        ],
        hints=[
            "Taper beyond the specification costs width. So does every unused bit of spacing.",
            r"The far edge of the window, $|\chi| = kd(1 + \sin\theta_0)$, may go as far as $x = -1$.",
        ],
        solution=r"""Use all <<most>> elements, and design for just −<<lobes>> dB. Then widen the spacing
        until the skirt of the grating lobe reaches the ripple's level at the horizon:

        $$\frac{d}{\lambda} = \frac{\arccos(-1/x_0)}{\pi(1 + \sin\theta_0)} = <<limit:.3f>>.$$

        So $d = <<best>>\lambda$ will do. The simple rule (3.26) would allow <<1 / (1 + sine):.3f>>, but
        it lets the whole skirt in.""",
        values=locals(),
    )
