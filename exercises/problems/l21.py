"""Lecture 21: wire antennas."""

from cmath import exp, phase
from functools import lru_cache
from math import asin, cos, degrees, log10, pi, radians, sin, sqrt, tan
from typing import Any

import numpy as np

from antcore.antennas import coupling
from antcore.antennas.yagi import Yagi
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
from antcore.units import SPEED_OF_LIGHT, power_db


@problem("A beacon on a dipole")
def beacon(draw: Draw) -> Task:
    power = draw(5, 100, 5)
    distance = draw(2, 12)
    angle = draw(25, 45)
    current = sqrt(2 * power / 73.13)
    pattern = cos(pi / 2 * cos(radians(angle))) / sin(radians(angle))
    field = 60 * current * pattern / distance
    return Task(
        r"""A thin, lossless half-wave dipole radiates <<power>> W in free space. Give peak values.""",
        parts=[
            Number(
                "What current flows at its feed?",
                current,
                "A",
                sensible=(0.3, 2),
                mistakes=[
                    (current / sqrt(2), r"That is the rms value. With peak values, $P = I^2R/2$."),
                    (sqrt(2 * power / 50), "The dipole's own resistance counts, not a cable's 50 Ω."),
                ],
            ),
            Number(
                "How strong is the field <<distance>> km away, at <<angle>>° from the wire?",
                field,
                "mV/m",
                sensible=(0.5, 35),
                mistakes=[
                    (field / pattern, "That is the field at broadside."),
                    (
                        field / pattern * sin(radians(angle)),
                        r"$\sin\theta$ is the pattern of a very short dipole.",
                    ),
                ],
            ),
        ],
        hints=[
            "A half-wave dipole has its current maximum at the feed, and a radiation resistance of 73.1 Ω.",
            r"The field is $60I_mf/r$, with $f$ from (2.7) and $kl = \pi/2$.",
        ],
        solution=r"""From $P = I^2R_\Sigma/2$ with $R_\Sigma = 73.1$ Ω, $I = <<current:.3g>>$ A. At
        <<angle>>°,

        $$f = \frac{\cos(\frac{\pi}{2}\cos\theta)}{\sin\theta} = <<pattern:.3f>> ,$$

        so $E = 60If/r = <<field:.3g>>$ mV/m. The frequency was not needed: at any wavelength a half-wave
        dipole makes the same field from the same power.""",
        values=locals(),
    )


@problem("How high must it hang?")
def hanging_height(draw: Draw) -> Task:
    frequency = draw(7.0, 21.0, 0.5)
    elevation = draw(10, 18)
    wavelength, sine = SPEED_OF_LIGHT / (frequency * 1e6), sin(radians(elevation))
    height, null = wavelength / (4 * sine), degrees(asin(2 * sine))
    return Task(
        r"""A short-wave link at <<frequency>> MHz leaves at an elevation of <<elevation>>°. The antenna is a
        horizontal dipole, square to the path, over ground that you may take as a perfect conductor.""",
        parts=[
            Number(
                "What is the least height that puts a lobe on the path?",
                height,
                "m",
                sensible=(10, 65),
                wavelength=wavelength,
                mistakes=[
                    (2 * height, "The image of a horizontal wire is reversed: that height gives a null."),
                    (wavelength / (4 * cos(radians(elevation))), "Elevation is counted from the ground."),
                ],
            ),
            Number(
                "With the lowest lobe on the path, at what elevation is the null above it?",
                null,
                "°",
                within=0.2,
                sensible=(20, 39),
                mistakes=[
                    (degrees(asin(3 * sine)), "That is the second lobe."),
                    (2 * elevation, r"The nulls are evenly spaced in $\sin\Delta$, not in $\Delta$."),
                ],
            ),
            Choice(
                "The real site has poor, dry soil. The lowest lobe then",
                "stays, a little weaker.",
                [
                    (
                        "turns into a deep null.",
                        "That befalls a vertical antenna, whose reflection changes sign.",
                    ),
                    ("loses 6 dB, as the image vanishes.", "At grazing angles even poor soil reflects well."),
                ],
            ),
        ],
        hints=[
            r"The image is reversed, and its wave travels $2h\sin\Delta$ farther.",
            r"The ground factor (11.3) becomes $2|\sin(kh\sin\Delta)|$.",
        ],
        solution=r"""The extra path must make up the image's reversal, so $2h\sin\Delta = \lambda/2$. With
        $\lambda = <<wavelength:.3g>>$ m, $h = <<height:.3g>>$ m. The null comes where the extra path is a
        whole wave, at twice the sine: <<null:.1f>>°. For horizontal polarisation $\Gamma_g$ is near −1 at low
        angles over any soil, so the design survives a poor site.""",
        values=locals(),
    )


@problem("Reflector or director?")
def one_parasite(draw: Draw) -> Task:
    spacing = draw(0.1, 0.2, 0.01)
    reactance = draw.pick([draw(30, 70, 5), draw(-110, -70, 5)])
    exact = complex(coupling.mutual_impedance(spacing).value)
    r21, x21 = round(exact.real, 1), round(exact.imag, 1)
    mutual, own = complex(r21, x21), complex(73, reactance)
    ratio, turn = -mutual / own, exp(2j * pi * spacing)
    size, angle = abs(ratio), degrees(phase(ratio))
    towards, away = abs(1 + ratio * turn), abs(1 + ratio / turn)
    level, resistance = 20 * log10(towards / away), 73 + (ratio * mutual).real
    draw.require(abs(level) > 1.5 and abs((ratio * mutual).real) > 4)
    role = "director" if level > 0 else "reflector"
    return Task(
        r"""A rod that is not fed stands $<<spacing>>\lambda$ from a resonant dipole of 73 Ω. The rod has a
        resistance of 73 Ω and a reactance of <<reactance>> Ω. The mutual resistance is <<r21>> Ω and the
        mutual reactance <<x21>> Ω. Take both to radiate alike for the same current.""",
        parts=[
            Number(
                "How large is the rod's current, relative to the dipole's?",
                size,
                "",
                sensible=(0.3, 0.9),
                mistakes=[
                    (abs(mutual) / 73, "The rod's reactance limits its current too."),
                ],
            ),
            Number(
                "By how many dB does the field towards the rod exceed that away from it? It may be negative.",
                level,
                "dB",
                sensible=(-15, 15),
                mistakes=[
                    (-level, r"Check the signs: $I_2/I_1$ has a minus, and a nearer source leads by $kd$."),
                    (level / 2, r"These are fields: take $20\lg$."),
                ],
                weight=2,
            ),
            Number(
                "What resistance does the generator see?",
                resistance,
                "Ω",
                sensible=(15, 95),
                mistakes=[
                    (73, "The rod's current induces a voltage back in the dipole."),
                    (146 - resistance, "The rod's current has a minus sign."),
                ],
            ),
        ],
        hints=[
            r"No voltage is applied to the rod, so $0 = Z_{21}I_1 + Z_{22}I_2$.",
            r"With $m = I_2/I_1$, the fields are $|1 + me^{\pm jkd}|$, with the plus towards the rod.",
            r"The first equation, $U_1 = Z_{11}I_1 + Z_{21}I_2$, gives the input impedance.",
        ],
        solution=r"""The ratio $m = -Z_{21}/Z_{22}$ has the size <<size:.3f>> and the phase <<angle:.0f>>°.
        With $kd = <<360 * spacing:.1f>>°$, the field $|1 + me^{\pm jkd}|$ is <<towards:.3f>> towards the rod
        and <<away:.3f>> away from it. That is <<level:.1f>> dB, so the rod is a <<role>>. The generator sees
        $Z_{11} + mZ_{21}$, whose real part is <<resistance:.1f>> Ω.""",
        values=locals(),
    )


@problem("Radiation resistance in code")
def resistance_in_code(draw: Draw) -> Task:
    longest = draw(0.55, 0.95, 0.01)

    def resistance(arm: float) -> float:
        """Radiation resistance in ohms, referred to the current maximum; `arm` is in wavelengths."""
        theta = (np.arange(2000) + 0.5) * np.pi / 2000
        f = (np.cos(2 * np.pi * arm * np.cos(theta)) - np.cos(2 * np.pi * arm)) / np.sin(theta)
        return float(60 * np.pi * np.mean(f**2 * np.sin(theta)))

    return Task(
        r"""Integrate the pattern of a dipole with a sinusoidal current. When your function passes, plot it
        for arms up to $<<longest>>\lambda$.""",
        parts=[
            Code(
                "Write `resistance(arm)`, good to 0.1 %.",
                resistance,
                [(0.05,), (0.25,), (0.4,), (longest,)],
                mistakes=[
                    (lambda arm: resistance(arm / 2), "`arm` is already half the dipole."),
                    (lambda arm: resistance(arm) / 2, r"With peak values, $P = I_m^2R_\Sigma/2$."),
                    (lambda arm: resistance(arm) / sin(2 * pi * arm) ** 2, "That is referred to the feed."),
                ],
            )
        ],
        hints=[
            r"Use (2.7) for $f$, with $kl$ equal to `2 * np.pi * arm`, and then (2.20).",
            r"$f$ is 0/0 on the axis. The midpoint rule never goes there.",
        ],
        solution=r"""Sum $60f^2\sin\theta\,\Delta\theta$ over the midpoints of many small steps from 0 to
        $\pi$. The result grows as $l^4$ at first, passes 73.1 Ω at $\lambda/4$, and beyond $\lambda/2$ swings
        up and down as reversed stretches of current appear, as they have by $l = <<longest>>\lambda$.""",
        values=locals(),
    )


@lru_cache(maxsize=4096)
def _yagi(reflector: float, driver: float, director: float, spacing: float) -> tuple[float, float, float]:
    """Gain and front-to-back ratio in dB, and reactance, of three elements given in wavelengths."""
    solved = Yagi([reflector, driver, director], [0, spacing, 2 * spacing], 0.001).solve()
    gain, back = power_db([solved.forward, solved.backward]).tolist()
    return gain, gain - back, solved.impedance.imag


@problem("Cut a Yagi")
def cut_a_yagi(draw: Draw) -> Task:
    spacing = draw(0.15, 0.22, 0.01)
    director = draw(0.436, 0.448, 0.004)
    reflector = 0.5
    untuned = _yagi(reflector, 0.466, director, spacing)[2]
    driver = round(0.466 - 0.002 * round(untuned / 3.6), 3)  # each step of length moves it by about 3.6 Ω
    gain, ratio, reactance = _yagi(reflector, driver, director, spacing)
    least_gain, least_ratio = round(gain - 0.15, 1), round(ratio - 1.5)
    most_reactance = round(abs(reactance) + 3)

    def evaluate(reflector: float, driver: float, director: float) -> list[Requirement]:
        gain, ratio, reactance = _yagi(reflector, driver, director, spacing)
        return [
            at_least(
                "Forward gain", gain, least_gain, "dBi", advice="Bring the director nearer to resonance."
            ),
            at_least(
                "Front-to-back",
                round(ratio, 9),
                least_ratio,
                "dB",
                advice="Keep each rod on its side of resonance.",
            ),
            at_most("Size of the reactance", abs(reactance), most_reactance, "Ω", advice="Trim the driver."),
        ]

    def picture(reflector: float, driver: float, director: float) -> Any:
        from antcore import lab

        solved = Yagi([reflector, driver, director], [0, spacing, 2 * spacing], 0.001).solve()
        angles = np.linspace(-180, 180, 181)
        curve = lab.line(angles, power_db(solved.h_plane(np.radians(angles))), "your antenna")
        return lab.polar(curve, span=(-180, 180), floor=-30, top=10, level="Gain (dBi)", zero="right")

    lengths = {"reflector": reflector, "driver": driver, "director": director}
    return Task(
        r"""Three rods of radius $0.001\lambda$ sit $<<spacing>>\lambda$ apart on a boom, and the middle one
        is fed. You need <<least_gain>> dBi, a front-to-back ratio of <<least_ratio>> dB, and a reactance
        within <<most_reactance>> Ω of zero.""",
        parts=[
            Design(
                "Choose the three lengths.",
                [Slider(name, name.capitalize(), 0.4, 0.54, 0.48, step=0.002, unit="λ") for name in lengths],
                evaluate,
                model=lengths,
                picture=picture,
            )
        ],
        hints=[
            r"These rods resonate near $0.475\lambda$. Which parasite should be longer, and which shorter?",
            "Set the pattern with the parasites first. The driver's length changes little but the reactance.",
        ],
        solution=r"""Make the reflector inductive, $<<reflector>>\lambda$, and the director capacitive,
        $<<director>>\lambda$. That gives <<gain:.1f>> dBi and a front-to-back ratio of <<ratio:.0f>> dB. A
        longer director would buy a little gain at a great cost in back lobe. Last, a driver of
        $<<driver>>\lambda$ leaves a reactance of <<reactance:.1f>> Ω.""",
        values=locals(),
    )


@problem("Is the top load worth it?")
def top_load(draw: Draw) -> Task:
    wavelength = draw(1000, 1800, 100)
    height = draw(60, 95, 5)
    extra = draw(60, 120, 10)
    loss = draw(4, 10)
    k = 2 * pi / wavelength
    plain = tan(k * height / 2) / k
    loaded = (cos(k * extra) - cos(k * (height + extra))) / (k * sin(k * (height + extra)))
    before, after, whole = (1600 * (h / wavelength) ** 2 for h in (plain, loaded, height))
    first, second, uniform = (100 * r / (r + loss) for r in (before, after, whole))
    return Task(
        r"""A long-wave station at $\lambda = <<wavelength>>$ m has a mast <<height>> m high. Its earth system
        and tuning coil have a loss resistance of <<loss>> Ω. Take $R = 1600(h_e/\lambda)^2$ Ω.""",
        parts=[
            Number(
                "What share of the power does the plain mast radiate?",
                first,
                "%",
                tolerance=0.04,
                sensible=(3, 55),
                mistakes=[
                    (uniform, "The current falls to zero at the top, so the effective height is less."),
                ],
            ),
            Number(
                "Wires at the top act as <<extra>> m of extra length, but do "
                "not radiate. What is the share then?",
                second,
                "%",
                tolerance=0.03,
                sensible=(8, 80),
                mistakes=[
                    (
                        100 / (1 + loss * (k * wavelength / tan(k * (height + extra) / 2)) ** 2 / 1600),
                        "Only the current on the mast itself radiates.",
                    ),
                    (uniform, "The current is more even than it was, but not uniform."),
                ],
                weight=2,
            ),
        ],
        hints=[
            "The effective height is the area under the current, divided by the current at the foot.",
            r"With an extra length $b$ the current is $\sin k(l + b - z)$. Integrate it from 0 to $l$ only.",
        ],
        solution=r"""Integrating the current over the mast gives

        $$h_e = \frac{\cos kb - \cos k(l + b)}{k\sin k(l + b)} .$$

        With $b = 0$ this is <<plain:.1f>> m, about half the mast, so $R = <<before:.3g>>$ Ω and
        $R/(R + R_\text{loss})$ is <<first:.1f>> %. With the top load, $h_e = <<loaded:.1f>>$ m and
        $R = <<after:.3g>>$ Ω, which gives <<second:.1f>> %. Some wire has done as much as a transmitter
        <<second / first:.1f>> times as powerful.""",
        values=locals(),
    )
