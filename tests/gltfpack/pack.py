"""Write the compressed files in this folder. It needs gltfpack 1.3 on the path (npm install gltfpack).

Each holds a unit ball of 224 triangles whose normal, UV and colour follow from its position, and one line. The ball is
placed at the origin, and again at X = 4 with a quarter turn about Z.
"""

import base64
import json
import math
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SEGMENTS, RINGS = 16, 8
ONE_PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
VARIANTS = {
    "plain": ["-c"],
    "filters": ["-cc", "-vpf", "-vn", "12", "-mi"],
    "khr": ["-cz", "-ce", "khr"],
    "fallback": ["-cf"],
}


def ball() -> tuple[list[list[float]], list[list[float]]]:
    points: list[list[float]] = []
    indices: list[int] = []
    for ring in range(RINGS + 1):
        down = math.pi * ring / RINGS
        width = math.sin(down) if 0 < ring < RINGS else 0.0
        for segment in range(SEGMENTS):
            around = math.tau * segment / SEGMENTS
            points.append([width * math.cos(around), width * math.sin(around), math.cos(down)])
            here, beside = ring * SEGMENTS + segment, ring * SEGMENTS + (segment + 1) % SEGMENTS
            if 0 < ring < RINGS:
                indices += [here, here + SEGMENTS, beside]
            if ring < RINGS - 1:
                indices += [beside, here + SEGMENTS, beside + SEGMENTS]
    return points, [[index] for index in indices]


def document() -> dict[str, Any]:
    points, indices = ball()
    colors = [[(part + 1) / 2 for part in point] for point in points]
    arrays: list[list[list[float]]] = [points, colors, [color[:2] for color in colors], indices, [[16], [40]]]
    data = b""
    accessors: list[dict[str, Any]] = []
    views: list[dict[str, int]] = []
    for rows in arrays:
        values = [value for row in rows for value in row]
        code, kind, shape = ("I", 5125, "SCALAR") if len(rows[0]) == 1 else ("f", 5126, f"VEC{len(rows[0])}")
        accessors.append({"bufferView": len(views), "componentType": kind, "count": len(rows), "type": shape})
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": 4 * len(values)})
        data += struct.pack(f"<{len(values)}{code}", *values)
    surface = {"attributes": {"POSITION": 0, "NORMAL": 0, "COLOR_0": 1, "TEXCOORD_0": 2}, "indices": 3, "material": 0}
    line = {"attributes": {"POSITION": 0}, "indices": 4, "mode": 1}
    return {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"mesh": 0, "translation": [4, 0, 0], "rotation": [0, 0, 0.5**0.5, 0.5**0.5]}],
        "meshes": [{"primitives": [surface, line]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}],
        "images": [{"uri": f"data:image/png;base64,{ONE_PIXEL}"}],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(data), "uri": f"data:;base64,{base64.b64encode(data).decode()}"}],
    }


def main() -> None:
    here = Path(__file__).parent
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "ball.gltf")
        source.write_text(json.dumps(document()))
        for name, options in VARIANTS.items():
            subprocess.run(["gltfpack", "-i", source, "-o", here / f"{name}.glb", *options], check=True)
    # A reader that decodes must do without it.
    (here / "fallback.fallback.bin").unlink()


if __name__ == "__main__":
    main()
