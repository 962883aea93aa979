"""Runs the command line. It holds a decoder that must never be loaded into the engine: see licensing.md."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

import unreal

from . import abi, project
from .refusal import Refusal

NAME = "cookweight.exe" if sys.platform == "win32" else "cookweight"
POLL_SECONDS = 0.1
# Windows refuses a command of 32,767 characters.
LONGEST_COMMAND = 32_000


def find() -> str:
    """The team's copy comes before whatever this machine has on its PATH."""
    in_project = project.descriptor().parent / "Tools" / "cookweight-cli" / NAME
    found = os.environ.get("COOKWEIGHT_BIN") or (str(in_project) if in_project.is_file() else shutil.which(NAME))
    if not found:
        raise Refusal(
            "The plugin measures with Cookweight's command line, which is a separate download. "
            f"Unpack it so that {in_project} exists, or put it on the PATH."
        )
    return found


def run(title: str, arguments: list[str | Path], settings: dict[str, str]) -> bool:
    """Logs what it prints. Gives whether it could read every input."""
    overrides = [f"--set={name}={value}" for name, value in settings.items()]
    command = [find(), *map(str, arguments), *overrides, f"--engine={project.engine()}"]
    if len(subprocess.list2cmdline(command)) > LONGEST_COMMAND:
        raise Refusal("That is too many assets to name one by one. Select their folder instead.")
    try:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise Refusal(f"{command[0]} could not be started ({error}). Install the command line again.") from error
    with process:
        try:
            printed, complaints = _wait(process, title)
        finally:
            process.kill()
    unreal.log(printed)
    if process.returncode not in (abi.CW_STATUS_OK, abi.CW_STATUS_INCOMPLETE):
        raise Refusal(complaints.strip() or f"{command[0]} stopped with code {process.returncode}.")
    if complaints:
        unreal.log_warning(complaints)
    return process.returncode == abi.CW_STATUS_OK


def _wait(process: subprocess.Popen[str], title: str) -> tuple[str, str]:
    with unreal.ScopedSlowTask(1, title) as task:
        task.make_dialog(can_cancel=True)
        while not task.should_cancel():
            try:
                return process.communicate(timeout=POLL_SECONDS)
            except subprocess.TimeoutExpired:
                # This lets the dialog draw itself, and see a click on Cancel.
                task.enter_progress_frame(0, title)
    raise Refusal("Cancelled. Nothing was changed.")
