"""Judge written LODs against the recorded results of meshoptimizer's permissive mode with updated vertices.

Prints the geometric mean of each measure for both, and how many levels are over their target.

Usage: meshes_quality.py MESHES LEVELS
  MESHES  the real meshes with peer-baselines.tsv; the judge is in ../../judges
  LEVELS  what `cookweight lods --keep 50,25,10,3 --out` wrote for them
"""

import csv
import importlib
import json
import statistics
import sys
from pathlib import Path
from typing import Any

import numpy as np
import trimesh

PERCENTS = ["50", "25", "10", "3"]
MEASURES = ["hausdorff", "mean_distance", "uv_off_share"]
UV_SAMPLES = 4000
UV_TOLERANCE = 0.01


class Textured:
    """A file's scene as one mesh, with its first UV channel."""

    def __init__(self, path: Path) -> None:
        parts: Any = trimesh.load_scene(path, process=False).dump()
        self.uvs = np.concatenate([part.visual.uv for part in parts])
        self.mesh: Any = trimesh.util.concatenate(
            [trimesh.Trimesh(part.vertices, part.faces, process=False) for part in parts]
        )

    def uv_at(self, faces: Any, points: Any) -> Any:
        weights = trimesh.triangles.points_to_barycentric(self.mesh.triangles[faces], points, method="cross")
        return np.einsum("ij,ijk->ik", weights, self.uvs[self.mesh.faces[faces]])


def uv_off_share(original: Textured, surface: Any, level: Textured) -> float:
    """The share of the level whose UV differs from the UV at the nearest point of the original."""
    points, faces = trimesh.sample.sample_surface(level.mesh, UV_SAMPLES, seed=0)[:2]
    _, nearest_faces, nearest = surface.tree.squared_distance(surface.vertices, surface.faces, points)
    offsets = np.linalg.norm(level.uv_at(faces, points) - original.uv_at(nearest_faces, nearest), axis=1)
    # At least one sample counts, since a zero would erase a geometric mean.
    return max(int(np.count_nonzero(~(offsets <= UV_TOLERANCE))), 1) / UV_SAMPLES


def main(meshes: Path, levels: Path) -> None:
    sys.path.append(str(meshes.resolve().parents[1] / "judges"))
    judge = importlib.import_module("judge_meshes")
    with (meshes / "peer-baselines.tsv").open(newline="") as table:
        peers = [row for row in csv.DictReader(table, delimiter="\t") if row["method"] == "perm_update"]
    ours = []
    over_target = 0
    for name in sorted({row["file"] for row in peers}):
        original = Textured(meshes / name)
        surface = judge.Surface(original.mesh)
        for number, percent in enumerate(PERCENTS, start=1):
            level = Textured(levels / f"{Path(name).stem}_LOD{number}.glb")
            verdict = judge.compare(surface, judge.Surface(level.mesh))
            over_target += verdict.triangle_ratio > int(percent) / 100
            ours.append([verdict.hausdorff, verdict.mean_distance, uv_off_share(original, surface, level)])
    means = {
        measure: {
            "ours": statistics.geometric_mean(row[column] for row in ours),
            "peer": statistics.geometric_mean(float(row[measure]) for row in peers),
        }
        for column, measure in enumerate(MEASURES)
    }
    print(json.dumps({"over_target": over_target, **means}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
