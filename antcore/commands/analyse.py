"""`antcore analyse`: the parameters of a pattern file."""

import argparse
import json
from pathlib import Path
from typing import Any

_LINES = (  # label, key in the report, format
    ("direction", "direction_deg", "{:.2f}°"),
    ("peak level", "peak_db", "{:.2f} dB"),
    ("beamwidth", "beamwidth_deg", "{:#.4g}°"),
    ("side-lobe level", "sidelobe_db", "{:.2f} dB"),
    ("front-to-back", "front_to_back_db", "{:.2f} dB"),
    ("directivity", "directivity_dbi", "{:.2f} dBi"),
)


def register(subparsers: Any) -> None:
    """Add the command to the parser."""
    parser = subparsers.add_parser(
        "analyse",
        aliases=["analyze"],
        help="find the direction, beamwidth and side lobes of a pattern file",
        description="Analyse an MSI Planet file, NEC-2 output, a CST or HFSS export, or a plain table.",
    )
    parser.add_argument("file", metavar="FILE", type=Path, help="recognised by content; up to 50 MB")
    parser.add_argument("--json", action="store_true", help="print JSON, with null for what does not exist")
    parser.add_argument(
        "--cut", action="append", default=[], metavar="NAME", help="this cut, as in phi=45; repeatable"
    )
    parser.add_argument(
        "--all-cuts", action="store_true", help="every cut of a sphere, not only the principal ones"
    )
    parser.add_argument(
        "--drop", type=float, metavar="DB", help="take widths this far below the peak (default: half power)"
    )
    told = parser.add_argument_group("overriding what was assumed")
    told.add_argument("--angle-unit", choices=["deg", "rad"])
    told.add_argument(
        "--scale",
        choices=["db", "loss", "field", "power"],
        type=str.lower,
        help="decibels, decibels below the peak, linear field strength or linear power",
    )
    told.add_argument("--angle-column", type=int, metavar="N", help="the angle, or theta; counted from 1")
    told.add_argument("--phi-column", type=int, metavar="N", help="phi, in a table with two angles")
    told.add_argument("--level-column", type=int, metavar="N", help="analyse this column alone")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Print the report."""
    from antcore.files.cuts import HALF_POWER_DB
    from antcore.files.patterns import Overrides, read_pattern, report
    from antcore.files.text import read_bytes

    overrides = Overrides(
        options.angle_unit, options.scale, options.angle_column, options.phi_column, options.level_column
    )
    try:
        pattern = read_pattern(read_bytes(options.file), options.file.name, overrides)
    except ValueError as error:
        raise ValueError(f"{_printable(options.file.name)}: {error}") from None
    named = (cut for name in options.cut for cut in pattern.named(name))
    cuts = pattern.all_cuts if options.all_cuts else tuple(named)
    result = report(pattern, cuts, drop_db=HALF_POWER_DB if options.drop is None else options.drop)
    if options.json:
        print(json.dumps(result, indent=2, allow_nan=False))
        return
    lines = [f"{pattern.name} ({pattern.format})"]
    for cut in result["cuts"]:
        lines += ["", cut["name"], *_describe(cut)]
    if more := 0 if cuts else len(pattern.all_cuts) - len(pattern.cuts):
        lines += ["", f"The file has {more} more cuts: see --cut and --all-cuts."]
    lines += ["", "Assumed (--help shows how to override):", *(f"  {note}" for note in pattern.assumptions)]
    print("\n".join(map(_printable, lines)))


def _describe(cut: dict[str, Any]) -> list[str]:
    lines = []
    for label, key, template in _LINES:
        if cut[key] is not None:
            where = f" at {cut['sidelobe_deg']:g}°" if key == "sidelobe_db" else ""
            lines.append(f"  {label:17}{template.format(cut[key])}{where}")
        elif key in cut["reasons"]:
            lines.append(f"  {label:17}- ({cut['reasons'][key]})")
    return lines + [f"  {note}" for note in cut["notes"]]


def _printable(line: str) -> str:
    """A file's own text must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in line)
