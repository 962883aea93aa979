"""Has other programs write one small picture in the forms that our readers must take.

Run it in this folder. It needs `pip install tifffile imagecodecs pillow opencv-python-headless`, and ImageMagick's
`convert`, which the environment variable CONVERT may name. The picture is `picture` in
rust/core/tests/pixels/exported.rs. A file's name starts with the channels that it holds.
"""

import os
import subprocess
import tempfile
from pathlib import Path

import cv2
import numpy as np
import tifffile
from PIL import Image

# Neither side is a multiple of a tile or a block.
Y, X = np.mgrid[:19, :21]
RGBA = np.dstack([40 + 8 * X, 30 + 9 * Y, 200 - 3 * X - 2 * Y, 60 + 5 * X + 4 * Y]).astype(np.uint8)
RGB, GREY, ALPHA = RGBA[..., :3], RGBA[..., 0], RGBA[..., 3]


def with_tifffile() -> None:
    write = tifffile.imwrite
    deep, real = RGBA.astype(np.uint16) * 257, RGBA / 255
    write("rgba-unspecified-predictor.tif", RGBA, photometric="rgb", extrasamples=[0], compression="lzw", predictor=2)
    multiplied = np.dstack([np.round(RGB * real[..., 3:]), ALPHA]).astype(np.uint8)
    write("rgba-premultiplied.tif", multiplied, photometric="rgb", extrasamples=[1], compression="packbits")
    write("rgba-wrongly-premultiplied.tif", RGBA, photometric="rgb", extrasamples=[1])
    planes = np.moveaxis(deep, 2, 0)
    write("rgba-planar-tiled.tif", planes, photometric="rgb", planarconfig=2, tile=(16, 16), compression="zlib")
    bands = np.moveaxis(RGB, 2, 0)
    write("rgb-lzw-tiled.tif", bands, photometric="rgb", planarconfig=2, tile=(16, 32), compression="lzw")
    write("rgba-big-endian-big.tif", deep, photometric="rgb", byteorder=">", bigtiff=True, rowsperstrip=4)
    five = np.dstack([RGB, GREY, ALPHA])
    write("rgba-five-channels.tif", five, photometric="rgb", planarconfig=1, extrasamples=[0, 2])
    write("rgb-half.tif", real[..., :3].astype(np.float16), photometric="rgb", compression="zlib", predictor=3)
    write("rgb-jpeg.tif", RGB, photometric="rgb", compression="jpeg", compressionargs={"level": 98})
    write("grey-float.tif", real[..., 0].astype(np.float32), tile=(16, 16), compression="zlib", predictor=3)
    write("grey-double.tif", real[..., 0], compression="zlib")
    write("grey-inverted.tif", 255 - GREY, photometric="miniswhite")
    write("refused-signed.tif", GREY.astype(np.int16))


def with_pillow() -> None:
    picture = Image.fromarray(RGBA)
    picture.convert("RGB").quantize(256).save("rgb-palette.tif")
    picture.convert("RGB").convert("CMYK").save("rgb-cmyk.tif")
    grey_alpha = Image.fromarray(np.dstack([GREY, ALPHA]))
    grey_alpha.save("greya.tif", compression="tiff_lzw")
    grey_alpha.save("greya.dds")
    picture.save("rgba.bmp")
    picture.save("rgba.dds")
    picture.save("rgba-dxt5.dds", pixel_format="DXT5")
    picture.save("rgba-bc3-dx10.dds", pixel_format="BC3")
    picture.convert("RGB").save("rgb.dds")
    Image.fromarray(GREY).save("grey.dds")


def with_imagemagick(picture: Path) -> None:
    Image.fromarray(RGBA).save(picture)
    opaque = ["-alpha", "off"]
    for name, options in {
        "rgb-raw.psd": [*opaque, "-compress", "none"],
        "rgb-packed-deep.psd": [*opaque, "-depth", "16", "-compress", "rle"],
        "rgba-transparent.psd": ["-compress", "rle"],
        "rgb-layered.psb": [*opaque, "(", "+clone", ")", "(", "+clone", ")", "-compress", "rle"],
        "refused-cmyk.psd": [*opaque, "-colorspace", "CMYK"],
        "grey-four-bits.tif": [*opaque, "-channel", "R", "-separate", "+channel", "-depth", "4"],
    }.items():
        subprocess.run([os.environ.get("CONVERT", "convert"), str(picture), *options, name], check=True)


if __name__ == "__main__":
    with_tifffile()
    with_pillow()
    cv2.imwrite("rgba-opencv.tif", RGBA[..., [2, 1, 0, 3]])
    with tempfile.TemporaryDirectory() as folder:
        with_imagemagick(Path(folder) / "picture.png")
