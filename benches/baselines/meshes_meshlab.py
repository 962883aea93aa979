"""Time MeshLab's quadric collapse with texture.

Prints the seconds that it needs to halve each mesh, without reading or writing files.

Usage: meshes_meshlab.py MESH...
"""

import json
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pymeshlab
import trimesh
from PIL import Image

RUNS = 3


def seconds_to_halve(obj: Path) -> float:
    meshes = pymeshlab.MeshSet()
    meshes.load_new_mesh(str(obj))
    meshes.meshing_remove_duplicate_vertices()
    target = meshes.current_mesh().face_number() // 2
    start = time.perf_counter()
    meshes.meshing_decimation_quadric_edge_collapse_with_texture(targetfacenum=target)
    return time.perf_counter() - start


def best_seconds(path: Path) -> float:
    parts: Any = trimesh.load_scene(path, process=False).dump()
    uvs = np.concatenate([part.visual.uv for part in parts])
    mesh: Any = trimesh.util.concatenate([trimesh.Trimesh(part.vertices, part.faces, process=False) for part in parts])
    # MeshLab refuses faces that have no texture.
    visual = trimesh.visual.TextureVisuals(uv=uvs, image=Image.new("RGB", (4, 4)))
    with tempfile.TemporaryDirectory() as folder:
        obj = Path(folder, "mesh.obj")
        trimesh.Trimesh(mesh.vertices, mesh.faces, visual=visual, process=False).export(obj)
        return min(seconds_to_halve(obj) for _ in range(RUNS))


if __name__ == "__main__":
    print(json.dumps([best_seconds(Path(argument)) for argument in sys.argv[1:]]))
