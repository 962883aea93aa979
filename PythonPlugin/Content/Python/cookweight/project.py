"""Where the open project's files are."""

from __future__ import annotations

import os
from pathlib import Path

import unreal

from .refusal import Refusal


def descriptor() -> Path:
    return _full(unreal.Paths.get_project_file_path())


def engine() -> Path:
    return _full(unreal.Paths.engine_dir())


def saved(name: str) -> Path:
    """A file beside the library's journals."""
    return descriptor().parent / "Saved" / "Cookweight" / name


def on_disk(paths: list[str]) -> list[Path]:
    """The file or folder of each package or folder. A final / means the folder, where both have the same name."""
    mounts = _mounts()
    found = []
    for path in paths:
        mount, _, rest = path.lstrip("/").partition("/")
        if mount.lower() not in mounts:
            raise Refusal(f"{path} is not in this project or its plugins. Cookweight never changes other content.")
        folder = mounts[mount.lower()] / rest
        files = [] if path.endswith("/") else [Path(f"{folder}.uasset"), Path(f"{folder}.umap")]
        existing = [each for each in [*files, folder] if each.exists()]
        if not existing:
            raise Refusal(f"{path} is not on disk. Save it, then try again.")
        found.append(existing[0])
    return found


def _mounts() -> dict[str, Path]:
    root = descriptor().parent
    mounts = {"game": root / "Content"}
    for folder, subfolders, files in os.walk(root / "Plugins", followlinks=True):
        for file in files:
            if file.lower().endswith(".uplugin"):
                mounts[Path(file).stem.lower()] = Path(folder, "Content")
                subfolders.clear()
    return mounts


def _full(path: str) -> Path:
    return Path(unreal.Paths.convert_relative_path_to_full(path))
