"""Reduces a project's textures and reverts that, with the plugin and the command line that are installed in it.

Usage: use_installed.py PROJECT. The editor is the fake one, and it damages the packages that it saves: give a copy.
"""

import sys
import tempfile
from pathlib import Path

from session import click, open_project

project = Path(sys.argv[1]).resolve()
scripts = project / "Plugins/CookweightPython/Content/Python"
with tempfile.TemporaryDirectory() as engine:
    editor = open_project(project, Path(engine), project / "Tools/cookweight-cli/cookweight", scripts)
    print(click("Reduce Textures", folders=["/Game"]))
    changed = len(editor.saves)
    print(click("Revert Last Run"))
if not changed or len(editor.saves) != 2 * changed or editor.warnings:
    sys.exit(f"{changed} textures were changed, in {len(editor.saves)} saves. {editor.warnings}")
