"""Screenshots of pages, to be looked at: `python -m tools.look FOLDER lectures/05_*.ipynb`.

Each page is saved in strips, and each figure as a sheet with its sliders at both ends and in each
preset. `home` names the home page. Faults that the browser notices are printed.
"""

import argparse
import io
import os
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from tools import chromium, driver


def _save_sheets(shots: Sequence[Image.Image], stem: Path, *, columns: int, rows: int = 1) -> None:
    for sheet, start in enumerate(range(0, len(shots), columns * rows), 1):
        batch = shots[start : start + columns * rows]
        width, height = (max(shot.size[axis] for shot in batch) + 8 for axis in (0, 1))
        size = width * min(columns, len(batch)), height * -(-len(batch) // columns)
        image = Image.new("RGB", size, "grey")
        for index, shot in enumerate(batch):
            image.paste(shot, (index % columns * width, index // columns * height))
        image.save(target := f"{stem}-{sheet}.png", compress_level=1)
        print(target)


def look(reader: driver.Reader, stem: Path, *, text: bool, figures: Sequence[str] | None) -> None:
    page = reader.page
    page.add_style_tag(
        content=".bar { position: static !important } .outline { position: absolute !important }"
    )
    for figure in reader.figures():
        reader.settle(figure)
    if text:
        page.evaluate("document.querySelectorAll('details:not(.example *)').forEach((d) => (d.open = true))")
        page.evaluate("scrollTo(0, 0)")
        whole = Image.open(io.BytesIO(page.screenshot(full_page=True)))
        margin = 150 if whole.width > 1000 and page.locator("body.lectures, body.exercises").count() else 0
        boxes = [
            (margin, top, whole.width - margin, min(top + 1700, whole.height))
            for top in range(0, whole.height, 1700)
        ]
        _save_sheets([whole.crop(box) for box in boxes], stem, columns=2 if whole.width > 500 else 5)
    for figure in reader.figures():
        about = figure.evaluate("({stage}) => stage.figure")
        if figures is not None and about["name"] not in figures:
            continue
        sliders = [control for control in about["controls"] if control["kind"] == "slider"]
        ends = [{slider["name"]: slider[end] for slider in sliders} for end in ("low", "high")]
        shots = []
        for values in ends + [values for _, values in about["presets"]]:
            reader.set(figure, values)
            shots.append(Image.open(io.BytesIO(figure.screenshot())))
        name = "".join(letter for letter in about["name"] if letter.isalnum() or letter in "_-")
        _save_sheets(shots, Path(f"{stem}-{name}"), columns=2, rows=max(1, 2000 // shots[0].height))
    for fault in reader.faults + reader.raw_text():
        print("FAULT:", fault)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("pages", nargs="+")
    parser.add_argument("--figures", nargs="*", metavar="NAME", help="only these figures' sheets, or none")
    parser.add_argument("--no-text", action="store_true", help="only the figures' sheets")
    parser.add_argument("--phone", action="store_true")
    parser.add_argument("--dark", action="store_true")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    screen = {"viewport": {"width": 390, "height": 800}, "has_touch": True} if options.phone else {}
    with driver.serving(env=os.environ | {"ANTCORE_STILLS": "off"}) as site, chromium.browser() as browser:
        for path in options.pages:
            with driver.reading(
                browser, color_scheme="dark" if options.dark else "light", **screen
            ) as reader:
                stem = options.folder / path.removesuffix(".ipynb").replace("/", "-")
                try:
                    reader.open(site.url("" if path == "home" else path))
                    look(reader, stem, text=not options.no_text, figures=options.figures)
                except Exception:
                    print(*reader.faults, sep="\n")
                    raise


if __name__ == "__main__":
    main()
