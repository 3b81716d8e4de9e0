"""The files that a page loads: scripts, styles, fonts and pictures. All are local."""

import gzip
import hashlib
import mimetypes
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from antcore import course
from antcore.lab import assets as kit

STATIC = Path(__file__).parent / "static"

_SERIF = "Source Serif Pro", "font_source_serif_pro", "files/SourceSerifPro"
_SANS = "Source Sans Pro", "font_source_sans_pro", "files/SourceSansPro"

#: File name, and the family, package, path, cut, weight and style of each font.
_FONTS = {
    "serif.ttf": (*_SERIF, "Regular", 400, "normal"),
    "serif-bold.ttf": (*_SERIF, "Semibold", 600, "normal"),
    "serif-italic.ttf": (*_SERIF, "It", 400, "italic"),
    "sans.ttf": (*_SANS, "Regular", 400, "normal"),
    "sans-bold.ttf": (*_SANS, "Semibold", 600, "normal"),
    "math.ttf": ("STIX Two Math", "ziamath", "fonts/STIXTwoMath", "Regular", 400, "normal"),
}


@dataclass(frozen=True)
class Asset:
    name: str
    content: bytes

    @property
    def media_type(self) -> str:
        known = {
            ".js": "text/javascript; charset=utf-8",
            ".css": "text/css; charset=utf-8",
            ".ttf": "font/ttf",
        }
        return known.get(Path(self.name).suffix) or mimetypes.guess_type(self.name)[0] or "text/plain"

    @cached_property
    def packed(self) -> bytes:
        return gzip.compress(self.content, compresslevel=6)

    @cached_property
    def link(self) -> str:
        """Its name with a mark of its content, so that a browser may keep it for good."""
        return f"{self.name}?v={hashlib.sha256(self.content).hexdigest()[:10]}"


@cache
def everything() -> dict[str, Asset]:
    """Every asset, by name."""
    found: dict[str, Asset] = {}

    def add(name: str, content: str | bytes) -> Asset:
        found[name] = Asset(name, content.encode() if isinstance(content, str) else content)
        return found[name]

    faces = ""
    for name, (family, package, path, cut, weight, style) in _FONTS.items():
        font = add(name, (kit.package_folder(package) / f"{path}-{cut}.ttf").read_bytes())
        faces += (
            f'@font-face {{ font-family: "{family}"; font-weight: {weight}; font-style: {style};'
            f' font-display: swap; src: url("{font.link}"); }}\n'
        )
    add("site.css", faces + kit.kit_style() + kit.joined(STATIC, ".css"))
    add("bokeh.js", kit.bokeh_script())
    add(
        "site.js",
        kit.kit_script() + "".join(f"(() => {{\n{f.read_text('utf-8')}}})();\n" for f in _scripts()),
    )
    add("icon.svg", (STATIC / "icon.svg").read_bytes())
    for picture in sorted(course.ROOT.glob("*/pictures/*.svg")):
        add(picture.relative_to(course.ROOT).as_posix(), picture.read_bytes())
    return found


def _scripts() -> list[Path]:
    return sorted(STATIC.glob("*.js"))
