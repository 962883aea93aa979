"""Writes projects of any size from two templates.

`cargo xtask sample` writes the templates: a map and an actor, each with a hard reference to every placeholder.
A name of the same length can take a placeholder's place without moving anything.
"""

from collections.abc import Sequence
from pathlib import Path

NAME_LENGTH = 64
PLACEHOLDERS = [f"/Game/{letter}".ljust(NAME_LENGTH, letter) for letter in "ABCD"]
TEMPLATES = {
    extension: (Path(__file__).parent / "templates" / f"Template.{extension}").read_bytes()
    for extension in ("umap", "uasset")
}


def padded(name: str) -> str:
    return name.ljust(NAME_LENGTH, "_")


def new_project(folder: Path, name: str) -> Path:
    project = folder / "project"
    project.mkdir()
    (project / f"{name}.uproject").write_text("{}")
    return project


def write_package(
    project: Path,
    name: str,
    extension: str,
    uses: Sequence[str] = (),
    extra_bytes: int = 0,
) -> None:
    """Each of `uses` is `padded`. Placeholders that are left over refer to the engine, which is not counted."""
    package = TEMPLATES[extension]
    for position, placeholder in enumerate(PLACEHOLDERS):
        target = uses[position] if position < len(uses) else padded("/Engine/Absent")
        package = package.replace(placeholder.encode(), target.encode())
    file = project / "Content" / f"{name.removeprefix('/Game/')}.{extension}"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(package[:-4] + bytes(extra_bytes) + package[-4:])
