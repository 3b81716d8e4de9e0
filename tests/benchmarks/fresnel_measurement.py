"""A map of 201 × 201 directions from 25 × 37 samples, against the 15 ms that a live figure may compute."""

import time

import numpy as np

from antcore.measurement import Disc, far_field


def measure() -> list[tuple[str, float, str, float]]:
    up, along = np.radians(1.1 * np.arange(-12, 13)), np.radians(1.1 * np.arange(-18, 19))
    samples = Disc(1.5, 0.03).field(up[:, None], along, 5)
    directions = np.meshgrid(*[np.radians(np.linspace(-6, 6, 201))] * 2, indexing="ij")
    start = time.process_time()
    for step in range(20):
        far_field(samples, up, along, distance=5 + step / 1000, wavelength=0.03)(*directions)
    share = (time.process_time() - start) / 20 / 0.015
    return [("Fresnel-zone map of 201 × 201 directions: share of 15 ms", share, "<=", 1.0)]
