"""Files go from the reader's disk to the Pattern analyser and the Array workbench."""

import numpy as np
from playwright.sync_api import expect

from antcore.lab.controls import UPLOAD_LIMIT
from tools.driver import PATIENCE

expect.set_options(timeout=PATIENCE)


def opened(reader, site, path):
    reader.open(site.url(path))
    (figure,) = reader.figures()
    reader.settle(figure)
    return figure


def upload(figure, path, data):
    path.write_bytes(data)
    figure.locator("input[type=file]").set_input_files(path)


def value(figure, label):
    return figure.locator(f"dt:text-is('{label}') + dd .ac-value")


def test_a_file_is_analysed_and_bad_ones_are_refused(reader, site, tmp_path):
    figure = opened(reader, site, "apps/pattern_analyser.ipynb")
    expect(figure).to_contain_text("up to 25 MB")
    before = reader.pixels(figure)

    angle = np.linspace(-180, 180, 72_001)  # large enough to travel in several pieces
    rows = "".join(f"{a:.3f};{max(-12.0412 * ((a - 15) / 40) ** 2, -30):.6f}\n" for a in angle)
    upload(figure, tmp_path / "рупор.csv", f"Угол;<b>дБ</b>\n{rows}".replace(".", ",").encode("cp1251"))
    expect(value(figure, "Half-power width")).to_have_text("40.00°")
    expect(value(figure, "Direction")).to_have_text("15.00°")
    expect(figure).to_contain_text("рупор.csv: <b>дБ</b>")
    reader.settle(figure)
    assert reader.pixels(figure) != before

    upload(figure, tmp_path / "large.csv", b"0" * (UPLOAD_LIMIT + 200_000))
    expect(figure.locator(".ac-message")).to_contain_text("at most 25 MB")
    expect(value(figure, "Half-power width")).to_have_text("40.00°")

    upload(figure, tmp_path / "scan.pdf", b"%PDF-1.7")
    expect(figure.locator(".ac-error")).to_contain_text("scan.pdf: The file is a PDF")

    upload(figure, tmp_path / "linear.txt", b"-20 0.1\n-10 0.5\n0 1\n10 0.5\n20 0.1")
    expect(value(figure, "Half-power width")).to_have_text("10.00°")
    figure.get_by_label("Levels", exact=True).select_option("Linear power")
    expect(value(figure, "Half-power width")).to_have_text("20.00°")

    figure.get_by_role("button", name="Remove").click()
    expect(figure).to_contain_text("sector-panel.msi: Horizontal")
    figure.get_by_role("button", name="2. Vertical").click()
    expect(figure).to_contain_text("sector-panel.msi: Vertical")


def test_exported_weights_come_back_as_the_same_array(reader, site, tmp_path):
    figure = opened(reader, site, "apps/array.ipynb")
    directivity = value(figure, "Directivity").text_content()
    with reader.page.expect_download() as saved:
        figure.get_by_role("button", name="Positions and weights").click()
    reader.set(figure, {"layout": "From a file", "taper": "Uniform", "theta": 0})
    expect(value(figure, "Directivity")).not_to_have_text(directivity)
    upload(figure, tmp_path / "array.csv", saved.value.path().read_bytes())
    expect(value(figure, "Directivity")).to_have_text(directivity)
