"""Times numpy, OpenCV and the judge on one thread, and prints the seconds as JSON.

Usage: textures.py sharpness|halving FILE
       textures.py judge SCRIPT FOLDER

Files are decoded before the clock starts.
"""

import json
import os
import runpy
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

RUNS = 15
CORNER = 512


def best_of(runs: int, work: Callable[[], object]) -> float:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def sharpness(path: str) -> dict[str, float]:
    """In single precision, which is numpy's faster."""
    image = Image.open(path)
    image.load()

    def score() -> float:
        down, across = np.gradient(np.asarray(image.convert("L"), dtype=np.float32))
        return float(np.sqrt(across * across + down * down).mean())

    return {"seconds": best_of(RUNS, score), "result": score()}


def halving(path: str) -> dict[str, float]:
    """Tables to 16-bit linear light and back, which is faster than floats or powers."""
    pixels = np.asarray(Image.open(path).convert("RGB"))
    code, light = np.linspace(0, 1, 1 << 8), np.linspace(0, 1, 1 << 16)
    decoded = np.where(code <= 0.04045, code / 12.92, ((code + 0.055) / 1.055) ** 2.4)
    encoded = np.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)
    to_linear = np.round(decoded * 65535).astype(np.uint16)
    to_srgb = np.round(encoded * 255).astype(np.uint8)
    size = (pixels.shape[1] // 2, pixels.shape[0] // 2)

    def halve() -> NDArray[Any]:
        small = cv2.resize(cv2.LUT(pixels, to_linear), size, interpolation=cv2.INTER_AREA)
        return np.asarray(cv2.LUT(small, to_srgb))

    return {"seconds": best_of(RUNS, halve), "result": float(halve().mean())}


def judge(script: str, folder: str) -> dict[str, float]:
    """One comparison, at half size, of every image in the folder of each role.

    It is timed on a corner of each and scaled up. Its time per pixel does not depend on
    the content, and a small image stays in the cache, so this errs in its favour.
    """
    # The judge's FLIP uses OpenMP, which reads this when it is loaded.
    os.environ["OMP_NUM_THREADS"] = "1"
    module = runpy.run_path(script)
    seconds = {}
    for role, measure in module["MEASURES"].items():
        seconds[role] = 0.0
        for path in sorted(Path(folder, role).iterdir()):
            pixels = module["load"](path)
            corner = pixels[:CORNER, :CORNER].copy()
            size = (corner.shape[1] // 2, corner.shape[0] // 2)
            seconds[role] += best_of(2, partial(measure, corner, size)) * pixels.size / corner.size
    return seconds


BASELINES: dict[str, Callable[..., dict[str, float]]] = {
    "sharpness": sharpness,
    "halving": halving,
    "judge": judge,
}

if __name__ == "__main__":
    cv2.setNumThreads(1)
    print(json.dumps(BASELINES[sys.argv[1]](*sys.argv[2:])))
