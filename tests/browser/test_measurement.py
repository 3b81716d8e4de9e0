"""Measured files go from the reader's disk to the Measurement workbench."""

import numpy as np
from playwright.sync_api import expect

from antcore.measurement import Disc
from antcore.units import wavelength
from tools.driver import PATIENCE

expect.set_options(timeout=PATIENCE)


def cut_files():
    """An amplitude file and a phase file for each of seven cuts of the page's own dish."""
    dish, along = Disc(1.5, wavelength(10e9)), 1.1 * np.arange(-9, 10)
    for cut in range(-3, 4):
        field = dish.field(np.radians(1.1 * cut), np.radians(along), 30)
        for name, values in (("amp", 20 * np.log10(abs(field))), ("phase", np.angle(field, deg=True))):
            rows = "".join(f"{angle:.1f}\t{value:.4f}\n" for angle, value in zip(along, values, strict=True))
            yield {"name": f"{name}_{cut}.txt", "mimeType": "text/plain", "buffer": rows.encode()}


def test_pairs_of_files_and_a_saved_scan_are_recovered(reader, site):
    reader.open(site.url("apps/measurement.ipynb"))
    figure = reader.figures()[-1]
    reader.settle(figure)
    with reader.page.expect_download() as saved:
        figure.get_by_role("button", name="These samples").click()
    reader.set(figure, {"source": "Your files", "spacing": 1.1, "standard": True})
    chooser, files = figure.locator("input[type=file]"), list(cut_files())

    chooser.set_input_files(files[:-1])
    expect(figure.locator(".ac-error")).to_contain_text('goes with "amp_3.txt" is missing')
    chooser.set_input_files(files)
    gain = figure.locator("dt:text-is('Gain') + dd .ac-value")
    expect(gain).to_have_text("59.66 dBi")  # 20 dBi + 40 dB + 20 lg 0.9616
    expect(figure).to_contain_text("The grid is 7 × 19")

    chooser.set_input_files(
        {"name": "scan.csv", "mimeType": "text/csv", "buffer": saved.value.path().read_bytes()}
    )
    expect(figure).to_contain_text("elevation in column 1")
    expect(gain).to_contain_text("59.6")
