"""Time MeshLab's quadric collapse with texture.

Prints the seconds that it needs to halve each mesh, without reading or writing files.

Usage: meshes_meshlab.py MESH...
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import pymeshlab
import trimesh
from meshes_quality import Textured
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
    source = Textured(path)
    # MeshLab refuses faces that have no texture.
    visual = trimesh.visual.TextureVisuals(uv=source.uvs, image=Image.new("RGB", (4, 4)))
    with tempfile.TemporaryDirectory() as folder:
        obj = Path(folder, "mesh.obj")
        trimesh.Trimesh(source.mesh.vertices, source.mesh.faces, visual=visual, process=False).export(obj)
        return min(seconds_to_halve(obj) for _ in range(RUNS))


if __name__ == "__main__":
    print(json.dumps([best_seconds(Path(argument)) for argument in sys.argv[1:]]))
