"""Opens a project in the fake editor, with the Python plugin, the real library and the real command line."""

from __future__ import annotations

import json
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

REPOSITORY = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(Path(__file__).with_name("fake")))

import unreal

SCRIPTS = REPOSITORY / "PythonPlugin/Content/Python"
TOOLS_MENU = "LevelEditor.MainMenu.Tools"


def built_program() -> Path:
    usual = REPOSITORY / "target/debug" / ("cookweight.exe" if sys.platform == "win32" else "cookweight")
    return Path(os.environ.get("COOKWEIGHT_BIN", usual))


def ask_program(program: Path, *arguments: str | Path) -> Any:
    run = subprocess.run([program, *arguments, "--json"], capture_output=True, check=False)
    assert run.returncode in (0, 4), run.stderr
    return json.loads(run.stdout)


def open_project(folder: Path, engine: Path, program: Path, scripts: Path) -> unreal.FakeEditor:
    """The editor knows each package's class, tags and references. Its properties start at their defaults."""
    (engine / "Content").mkdir(parents=True, exist_ok=True)
    editor = unreal.fake = unreal.FakeEditor(next(folder.glob("*.uproject")), engine)
    for package in ask_program(program, "inspect", folder)["packages"]:
        name = package["name"]
        editor.files[name] = folder / package["file"]
        editor.tags[name], editor.references[name] = package["tags"], package["hard"]
        editor.store(name, getattr(unreal, package["class"] or "", unreal.Object)())
    for name in editor.files:
        asset = editor.on_disk(name)
        if isinstance(asset, unreal.StaticMesh):
            used = [editor.on_disk(other) for other in editor.references[name] if other in editor.files]
            materials = [each for each in used if not isinstance(each, unreal.StaticMesh)]
            asset.static_materials = [unreal.StaticMaterial(material) for material in materials]
            editor.store(name, asset)
    if str(scripts) not in sys.path:
        sys.path.insert(0, str(scripts))
    runpy.run_path(str(scripts / "init_unreal.py"))
    return editor


def click(label: str, folders: list[str] | None = None, assets: list[str] | None = None) -> str:
    """Chooses an entry in the menu that a user would see, and gives the text of the last dialog."""
    context, menu = unreal.ToolMenuContext(), TOOLS_MENU
    if folders is not None:
        context.fake_object = unreal.ContentBrowserFolderContext(folders)
        menu = "ContentBrowser.FolderContextMenu"
    if assets is not None:
        context.fake_object = unreal.ContentBrowserAssetContextMenuContext([unreal.AssetData(name) for name in assets])
        is_mesh = isinstance(unreal.fake.on_disk(assets[0]), unreal.StaticMesh)
        menu = f"ContentBrowser.AssetContextMenu.{'StaticMesh' if is_mesh else 'Texture'}"
    unreal.fake.dialogs.clear()
    unreal.fake.menus[menu].fake_entries[label].execute(context)
    return unreal.fake.dialogs[-1] if unreal.fake.dialogs else ""


class EditorTest(unittest.TestCase):
    """Each test has its own copy of the sample, in a folder whose name has a space and an accent."""

    source = REPOSITORY / "tests/sample"

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        self.root = self.folder / "My Gäme"
        shutil.copytree(self.source, self.root, copy_function=shutil.copyfile)
        self.program = built_program()
        cache = self.program.with_name("python-plugin-cache")
        self.patch(mock.patch.dict(os.environ, COOKWEIGHT_BIN=str(self.program), COOKWEIGHT_CACHE_DIR=str(cache)))
        self.open()
        from cookweight import library

        self.patch(mock.patch.object(library, "FILE", self.program.with_name(library.FILE.name)))

    def open(self) -> None:
        self.editor = open_project(self.root, self.folder / "Engine", self.program, SCRIPTS)

    def patch(self, patcher: Any) -> None:
        patcher.start()
        self.addCleanup(patcher.stop)

    def contents(self) -> dict[Path, bytes]:
        """Of every file of the project but those in Saved."""
        files = [file for file in self.root.rglob("*") if file.is_file()]
        return {file: file.read_bytes() for file in files if self.root / "Saved" not in file.parents}

    def configure(self, section: str, *lines: str) -> None:
        with (self.root / "Config/DefaultCookweight.ini").open("a", encoding="utf-8") as file:
            file.write("\n".join(["", f"[/Script/Cookweight.Cookweight{section}Settings]", *lines, ""]))

    def caps(self) -> dict[str, int]:
        """MaxTextureSize of each saved texture that has one."""
        assets = {name: self.editor.on_disk(name) for name in self.editor.files}
        return {name: asset.max_texture_size for name, asset in assets.items() if getattr(asset, "max_texture_size", 0)}
