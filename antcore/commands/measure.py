"""`antcore measure`: plan a measurement on a short range, and recover the far field from it."""

import argparse
import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from antcore.measurement import Errors, Section

_TABLES = {".csv", ".tsv", ".txt", ".dat", ".prn", ".amp", ".mag", ".pha", ".phs", ".ph"}


def register(subparsers: Any) -> None:
    """Add the command to the parser."""
    summary = "find the far-field pattern of an antenna on a range shorter than its far zone"
    actions = subparsers.add_parser("measure", help=summary, description=summary).add_subparsers(
        metavar="ACTION", required=True
    )
    planning = actions.add_parser("plan", help="the step, the cuts and the sector to measure")
    recovery = actions.add_parser("reconstruct", help="the pattern and the gain from measured samples")
    recovery.add_argument(
        "files", metavar="FILE", nargs="+", type=Path, help="a table, the files of each cut, or their folder"
    )
    for parser, run in ((planning, run_plan), (recovery, run_reconstruct)):
        add = parser.add_argument
        add("--frequency", type=float, required=True, metavar="GHZ")
        add("--range", "--distance", type=float, required=True, metavar="M", help="rotation centre to probe")
        add("--size", type=float, required=parser is planning, metavar="M", help="diameter, or height")
        add("--width", type=float, metavar="M", help="if it differs from the height")
        add(
            "--offset", type=float, default=0.0, metavar="M", help="aperture centre below the rotation centre"
        )
        add(
            "--sector",
            type=float,
            metavar="DEG",
            help="the pattern is wanted within this azimuth of the beam",
        )
        add("--json", action="store_true", help="print JSON, with null for what does not exist")
        add("-o", "--output", type=Path, metavar="CSV", help="save the stops, or the pattern")
        parser.set_defaults(run=run)

    add = planning.add_argument
    add("--elevation-sector", type=float, default=0.0, metavar="DEG", help="likewise (default: one cut)")
    add("--step", type=float, metavar="DEG", help="use and check this step")
    add(
        "--depth",
        type=float,
        default=0.0,
        metavar="M",
        help="how far the antenna reaches behind its aperture",
    )
    add("--axial-offset", type=float, default=0.0, metavar="M", help="aperture before the rotation centre")
    add("--probe", type=float, default=0.0, metavar="M", help="the probe's size, to check it")

    add = recovery.add_argument
    add("--export", choices=["azimuth", "elevation", "map"], default="azimuth", help="what --output saves")
    add = recovery.add_argument_group("reading the files").add_argument
    add("--conjugate", action="store_true", help="the phase grows with distance, exp(-iwt)")
    add(
        "--values",
        choices=["db", "linear", "re-im"],
        help="what the columns hold, if the header does not say",
    )
    add("--elevation-step", type=float, metavar="DEG", help="between cuts numbered in the files' names")
    add = recovery.add_argument_group("gain by substitution").add_argument
    add("--standard-gain", type=float, metavar="DBI", help="of a standard put in the antenna's place")
    add("--standard-reading", type=float, metavar="DB", help="its reading, on the scale of the samples")
    add = recovery.add_argument_group("RMS errors of the range, for the error bars").add_argument
    add("--amplitude-error", type=float, default=0.1, metavar="DB", help="default %(default)s")
    add("--phase-error", type=float, default=0.65, metavar="DEG", help="default %(default)s")
    add("--pointing-error", type=float, default=0.01, metavar="DEG", help="default %(default)s")
    add("--range-error", type=float, default=0.0, metavar="M")
    add("--noise", type=float, metavar="DB", help="noise and echoes below the strongest sample")


def _geometry(options: argparse.Namespace) -> dict[str, Any]:
    """What both actions need, in SI units."""
    from antcore.checks import require_between
    from antcore.units import wavelength

    require_between(0.01, 10_000, **{"--frequency (GHz)": options.frequency})
    for name, most in (("range", 1e6), ("size", 1000), ("width", 1000), ("sector", 180)):
        if (value := getattr(options, name)) is not None:
            require_between(0.001, most, **{f"--{name}": value})
    return {
        "size": options.size,
        "width": options.width,
        "distance": options.range,
        "wavelength": wavelength(options.frequency * 1e9),
        "offset": options.offset,
        "sector": options.sector and math.radians(options.sector),
    }


def _degrees(angle: float | None) -> float | None:
    return None if angle is None else round(math.degrees(angle), 4) + 0.0


def _save(path: Path, content: bytes, inputs: list[Path]) -> None:
    from antcore.files.output import require_free, write_all

    require_free([path], inputs)
    write_all({path: content})


def _show(options: argparse.Namespace, report: dict[str, Any], lines: list[str]) -> None:
    lines += [f"\nWarning: {warning}" for warning in report["warnings"]]
    print(json.dumps(report, indent=2, allow_nan=False) if options.json else "\n".join(lines))


def run_plan(options: argparse.Namespace) -> None:
    """Print the grid to measure."""
    from antcore.files.recovered import write_plan
    from antcore.measurement import plan

    grid = plan(
        **_geometry(options),
        elevation_sector=math.radians(options.elevation_sector),
        step=options.step and math.radians(options.step),
        depth=options.depth,
        axial_offset=options.axial_offset,
        probe=options.probe,
    )
    if options.output:
        _save(options.output, write_plan(grid), [])
    up, along = ([_degrees(angle) for angle in nodes] for nodes in (grid.elevations, grid.azimuths))
    report = {
        "cuts": len(up),
        "samples_per_cut": len(along),
        "elevation_step_deg": _degrees(grid.elevation_step),
        "azimuth_step_deg": _degrees(grid.azimuth_step),
        "elevations_deg": up,
        "azimuths_deg": along,
        "sector_deg": _degrees(grid.sector),
        "far_zone_m": round(grid.far_zone, 3),
        "shortest_range_m": round(grid.shortest_range, 3),
        "warnings": grid.warnings,
    }
    lines = [
        f"Measure amplitude and phase: {len(up)} cut{'s' * (len(up) > 1)} of {len(along)} samples, "
        f"{len(up) * len(along)} in all.",
        f"  elevation        {up[0]:g}° to {up[-1]:g}°, step {report['elevation_step_deg']:g}°",
        f"  azimuth          {along[0]:g}° to {along[-1]:g}°, step {report['azimuth_step_deg']:g}°",
        f"  gives            the pattern within ±{math.degrees(grid.sector):.3g}° of the beam in azimuth",
        f"  shortest range   {grid.shortest_range:.4g} m",
        f"  far zone         {grid.far_zone:.4g} m",
    ]
    _show(options, report, lines)


def _files(options: argparse.Namespace) -> list[Path]:
    found = []
    for path in options.files:
        if not path.is_dir():
            found.append(path)
        elif inside := [p for p in path.iterdir() if p.suffix.lower() in _TABLES and p.name[0] != "."]:
            found += sorted(inside)
        else:
            raise ValueError(f"The folder {path} holds no tables ({', '.join(sorted(_TABLES))}).")
    return found


def _cut(section: "Section | None", errors: "Errors") -> dict[str, Any] | None:
    if section is None:
        return None
    cut = section.parameters
    lobe = cut.sidelobe_direction
    return {
        "span_deg": [_degrees(end) for end in section.span],
        "beamwidth_deg": _degrees(cut.beamwidth),
        "sidelobe_db": cut.sidelobe_db and round(cut.sidelobe_db, 3),
        "sidelobe_deg": _degrees(lobe),
        "sidelobe_error_db": None if lobe is None else round(section.error_db(lobe, errors), 3),
        "reasons": cut.reasons,
    }


def _describe(name: str, cut: dict[str, Any] | None) -> list[str]:
    if cut is None:
        return ["", f"No {name} cut: it needs more cuts than were measured (see plan --elevation-sector)."]
    width, level = (f"- ({cut['reasons'].get(key)})" for key in ("beamwidth", "sidelobe_db"))
    if cut["beamwidth_deg"] is not None:
        width = f"{cut['beamwidth_deg']:#.4g}°"
    if cut["sidelobe_db"] is not None:
        level = f"{cut['sidelobe_db']:.2f} ± {cut['sidelobe_error_db']:.2f} dB at {cut['sidelobe_deg']:.2f}°"
    title = "{} cut, {:.2f}° to {:.2f}°".format(name.capitalize(), *cut["span_deg"])
    return ["", title, f"  beamwidth        {width}", f"  side-lobe level  {level}"]


def run_reconstruct(options: argparse.Namespace) -> None:
    """Print the parameters of the recovered pattern."""
    from antcore.checks import require_between
    from antcore.files.measurements import read_measurement
    from antcore.files.recovered import write_pattern
    from antcore.files.text import read_bytes
    from antcore.measurement import Errors, analyse
    from antcore.units import field_db

    geometry, standard = _geometry(options), (options.standard_gain, options.standard_reading)
    if standard.count(None) == 1:
        raise ValueError("The gain needs both --standard-gain and --standard-reading.")
    require_between(-300, 300, **{"A level in dB": [level or 0 for level in (*standard, options.noise)]})
    errors = Errors(
        amplitude_db=options.amplitude_error,
        phase=math.radians(options.phase_error),
        pointing=math.radians(options.pointing_error),
        noise=0.0 if options.noise is None else 10 ** (-abs(options.noise) / 20),
        distance=options.range_error,
    )
    paths = _files(options)
    measurement = read_measurement(
        [(path.name, read_bytes(path)) for path in paths],
        conjugate=options.conjugate,
        values=options.values,
        elevation_step=options.elevation_step,
        frequency=options.frequency * 1e9,
    )
    result = analyse(measurement.scan, **geometry)
    peak, raw = (float(field_db(level)) for level in (result.peak, abs(measurement.scan.samples).max()))
    gain = None if None in standard else round(standard[0] + peak - standard[1], 3)
    if options.output:
        _save(options.output, write_pattern(result, options.export, gain_dbi=gain), paths)
    unchecked = (
        [] if options.size or options.width else ["The step suits the antenna; give --size to check it."]
    )
    error = result.azimuth.error_db(result.direction[1], errors)
    report: dict[str, Any] = {
        "elevation_deg": _degrees(result.direction[0]),
        "azimuth_deg": _degrees(result.direction[1]),
        "peak_db": round(peak, 3),
        "peak_error_db": round(error, 3),
        "strongest_sample_db": round(raw, 3),
        "gain_dbi": gain,
        "azimuth_cut": _cut(result.azimuth, errors),
        "elevation_cut": _cut(result.elevation, errors),
        "assumptions": [*measurement.assumptions, *unchecked],
        "warnings": result.warnings,
    }
    up, along = (round(math.degrees(angle), 2) + 0.0 for angle in result.direction)
    absent = "- (give --standard-gain and --standard-reading)"
    lines = [
        "Far field, with RMS errors",
        f"  direction        elevation {up:.2f}°, azimuth {along:.2f}°",
        f"  peak level       {peak:.2f} ± {error:.2f} dB ({peak - raw:+.2f} dB on the strongest sample)",
        f"  gain             {absent if gain is None else f'{gain:.2f} dBi'}",
        *_describe("azimuth", report["azimuth_cut"]),
        *_describe("elevation", report["elevation_cut"]),
        "\nAssumed (--help shows how to override):",
        *(f"  {note}" for note in report["assumptions"]),
    ]
    _show(options, report, lines)
