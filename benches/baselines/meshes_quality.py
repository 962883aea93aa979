"""Judge our levels and meshoptimizer's against their originals.

Prints the geometric mean of each measure for ours and each peer, and on how many levels ours is the worse.

Usage: meshes_quality.py FOLDER JUDGES
  FOLDER  a folder for each mesh, with the arrays that the benchmark wrote
  JUDGES  the folder of judge_meshes.py, which gives the distances
"""

import importlib
import json
import statistics
import sys
from pathlib import Path
from typing import Any

import numpy as np
import trimesh

SAMPLES = 4000
UV_TOLERANCE = 0.01
# Less than these counts as these, since a zero would erase a geometric mean. Shares are in percent, angles in degrees.
FLOORS = {"hausdorff": 1e-3, "mean_distance": 1e-4, "normal_angle": 0.01, "uv_off_share": 100 / SAMPLES}

# The figures of each level, by its name.
Levels = dict[str, dict[str, float]]


class Shaded:
    """A mesh with a normal and a UV at each vertex, and points spread over it."""

    def __init__(self, stem: Path, judge: Any) -> None:
        positions = np.fromfile(stem.with_suffix(".positions"), "<f4").reshape(-1, 3)
        triangles = np.fromfile(stem.with_suffix(".triangles"), "<u4").reshape(-1, 3)
        self.attributes = np.fromfile(stem.with_suffix(".attributes"), "<f4").reshape(-1, 5)
        self.mesh: Any = trimesh.Trimesh(positions, triangles, process=False)
        self.surface = judge.Surface(self.mesh)
        self.points, faces = trimesh.sample.sample_surface(self.mesh, SAMPLES, seed=0)[:2]
        self.values = self.values_at(faces, self.points)

    def values_at(self, faces: Any, points: Any) -> Any:
        with np.errstate(all="ignore"):
            weights = trimesh.triangles.points_to_barycentric(self.mesh.triangles[faces], points, method="cross")
        weights[~np.isfinite(weights).all(axis=1)] = 1 / 3
        return np.einsum("ij,ijk->ik", weights, self.attributes[self.mesh.faces[faces]])

    def values_nearest(self, points: Any) -> Any:
        _, faces, nearest = self.surface.tree.squared_distance(self.surface.vertices, self.surface.faces, points)
        return self.values_at(faces, nearest)


def mean_angle(values: Any, others: Any) -> float:
    normals, other_normals = values[:, :3], others[:, :3]
    sines = np.linalg.norm(np.cross(normals, other_normals), axis=1)
    return float(np.degrees(np.arctan2(sines, np.einsum("ij,ij->i", normals, other_normals))).mean())


def measure(original: Shaded, level: Shaded, judge: Any) -> dict[str, float]:
    verdict = judge.compare(original.surface, level.surface)
    on_original, on_level = original.values_nearest(level.points), level.values_nearest(original.points)
    uv_offsets = np.linalg.norm(level.values[:, 3:] - on_original[:, 3:], axis=1)
    figures = {
        "hausdorff": verdict.hausdorff * 100,
        "mean_distance": verdict.mean_distance * 100,
        "normal_angle": (mean_angle(level.values, on_original) + mean_angle(original.values, on_level)) / 2,
        "uv_off_share": float(np.mean(~(uv_offsets <= UV_TOLERANCE))) * 100,
    }
    return {name: max(figure, FLOORS[name]) for name, figure in figures.items()}


def summary(name: str, ours: Levels, peer: Levels) -> dict[str, Any]:
    ratios = {level: ours[level][name] / peer[level][name] for level in ours}
    return {
        "ours": statistics.geometric_mean(figures[name] for figures in ours.values()),
        "peer": statistics.geometric_mean(figures[name] for figures in peer.values()),
        "lost": sum(ratio > 1 for ratio in ratios.values()),
        "worst": max(ratios.values()),
        "worst_level": max(ratios, key=ratios.__getitem__),
    }


def main(folder: Path, judges: Path) -> None:
    sys.path.append(str(judges))
    judge = importlib.import_module("judge_meshes")
    makers: dict[str, Levels] = {}
    for mesh in sorted(folder.iterdir()):
        original = Shaded(mesh / "original", judge)
        for file in sorted(mesh.glob("*-*.triangles")):
            maker, percent = file.stem.split("-")
            makers.setdefault(maker, {})[f"{mesh.name} at {percent} %"] = measure(original, Shaded(file, judge), judge)
    ours = makers.pop("ours")
    summaries = {name: [summary(name, ours, peer) for peer in makers.values()] for name in FLOORS}
    print(json.dumps({"levels": len(ours), **summaries}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
