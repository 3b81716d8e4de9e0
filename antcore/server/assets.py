"""The files that a page loads: scripts, styles, fonts and pictures. All are local."""

import hashlib
import mimetypes
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from antcore import course
from antcore.lab import assets as kit

STATIC = Path(__file__).parent / "static"

#: File name, and the package, path, family, weight and style of each font.
_FONTS = {
    "serif.ttf": ("font_source_serif_pro", "files/SourceSerifPro-Regular.ttf", "Source Serif Pro", 400, "normal"),
    "serif-bold.ttf": ("font_source_serif_pro", "files/SourceSerifPro-Semibold.ttf", "Source Serif Pro", 600, "normal"),
    "serif-italic.ttf": ("font_source_serif_pro", "files/SourceSerifPro-It.ttf", "Source Serif Pro", 400, "italic"),
    "sans.ttf": ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf", "Source Sans Pro", 400, "normal"),
    "sans-bold.ttf": ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf", "Source Sans Pro", 600, "normal"),
    "math.ttf": ("ziamath", "fonts/STIXTwoMath-Regular.ttf", "STIX Two Math", 400, "normal"),
}  # fmt: skip


@dataclass(frozen=True)
class Asset:
    name: str
    content: bytes

    @property
    def media_type(self) -> str:
        known = {".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".ttf": "font/ttf"}
        return known.get(Path(self.name).suffix) or mimetypes.guess_type(self.name)[0] or "text/plain"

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
    for name, (package, path, family, weight, style) in _FONTS.items():
        font = add(name, (kit.package_folder(package) / path).read_bytes())
        faces += (
            f'@font-face {{ font-family: "{family}"; font-weight: {weight}; font-style: {style};'
            f' font-display: swap; src: url("{font.link}"); }}\n'
        )
    add("site.css", faces + kit.kit_style() + kit.joined(STATIC, ".css"))
    add("bokeh.js", kit.bokeh_script())
    add("site.js", kit.kit_script() + "".join(f"(() => {{\n{f.read_text('utf-8')}}})();\n" for f in _scripts()))
    add("icon.svg", (STATIC / "icon.svg").read_bytes())
    for picture in sorted(course.ROOT.glob("*/pictures/*.svg")):
        add(picture.relative_to(course.ROOT).as_posix(), picture.read_bytes())
    return found


def _scripts() -> list[Path]:
    return sorted(STATIC.glob("*.js"))
