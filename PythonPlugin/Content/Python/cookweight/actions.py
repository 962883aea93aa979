"""What the menus do. Each change is previewed, and made only after a yes, unless `ask` is False."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import unreal

from . import abi, program, project
from .host import PROGRESS_STEPS, Host
from .library import Library, Outcome
from .packages import Packages
from .refusal import Refusal

AUDIT_PLAN = "Audit.json"
# A dialog has room for this many rows, and this many problems. The Output Log gets them all.
LINES_SHOWN = 10
# Python cannot hand geometry to the engine, so each plan asks for the engine's own reducer.
ENGINE_REDUCER = {"bUseEngineReducer": "True"}
NOTHING_TO_CHANGE = "There is nothing to change. The Output Log says why."
UNREADABLE = "Some files could not be read, and are left out. The Output Log names them."


def reduce_textures(paths: list[str], settings: dict[str, str] | None = None, ask: bool = True) -> Outcome:
    """`paths` are folders and packages, such as /Game/Props. `settings` override DefaultCookweight.ini."""
    return _measure("textures", "Measuring textures", paths, settings or {}, ask)


def generate_lods(paths: list[str], settings: dict[str, str] | None = None, ask: bool = True) -> Outcome:
    """The engine's reducer makes the levels, so Cookweight's measured error does not hold for them."""
    return _measure("lods", "Measuring meshes", paths, {**(settings or {}), **ENGINE_REDUCER}, ask)


def audit() -> Path:
    """Opens the report, and gives the plan of the savings that give up nothing. It changes nothing."""
    page, plan = project.saved("Report.html"), project.saved(AUDIT_PLAN)
    arguments: list[str | Path] = ["audit", project.descriptor(), "--html", page, "--plan", plan]
    program.run("Auditing the project", arguments, ENGINE_REDUCER)
    unreal.SystemLibrary.launch_url(page.as_uri())
    return plan


def apply_plan(plan: str | Path, ask: bool = True) -> Outcome:
    """A relative path starts at the project."""
    return _change({"Action": "ApplyPlan", "Plan": str(plan)}, "Make these changes?", ask)


def resume_last_run(ask: bool = True) -> Outcome:
    return _change({"Action": "Resume"}, "Make these changes?", ask)


def revert_last_run(ask: bool = True) -> Outcome:
    return _change({"Action": "Revert"}, "Undo these changes?", ask)


def tell(text: str, kind: unreal.AppMsgType = unreal.AppMsgType.OK) -> bool:
    """Shows a dialog, and gives whether the answer was yes. With nobody there to answer, it is no."""
    answer = unreal.EditorDialog.show_message(unreal.Text("Cookweight"), unreal.Text(text), kind)
    return answer == unreal.AppReturnType.YES


def _measure(command: str, title: str, paths: list[str], settings: dict[str, str], ask: bool) -> Outcome:
    if not paths:
        raise Refusal("Nothing is selected. Choose a folder or an asset of this project.")
    plan = project.saved(f"{command.capitalize()}.json")
    is_complete = program.run(title, [command, *project.on_disk(paths), "--plan", plan], settings)

    def amend(outcome: Outcome) -> None:
        """The library sees only the plan, and not what the command line left out of it."""
        if outcome.exit_code == abi.CW_STATUS_OK and not outcome.rows:
            outcome.summary = NOTHING_TO_CHANGE
        if not is_complete:
            outcome.problems.insert(0, UNREADABLE)
            outcome.exit_code = outcome.exit_code or abi.CW_STATUS_INCOMPLETE

    return _change({"Action": "ApplyPlan", "Plan": str(plan)}, "Make these changes?", ask, amend)


def _change(
    options: dict[str, str], question: str, ask: bool, amend: Callable[[Outcome], None] | None = None
) -> Outcome:
    options = {"Project": str(project.descriptor()), "Engine": str(project.engine()), **options}
    packages = Packages()
    with Library() as library:

        def run(title: str, options: dict[str, str]) -> Outcome:
            with unreal.ScopedSlowTask(PROGRESS_STEPS, title) as task:
                task.make_dialog(can_cancel=True)
                host = Host(packages, task)
                outcome = library.run(options, host.callbacks)
            if amend:
                amend(outcome)
            _log(outcome)
            return outcome

        outcome = run("Checking the changes", options)
        if outcome.can_apply:
            if ask and not tell(f"{_describe(outcome, with_rows=True)}\n\n{question}", unreal.AppMsgType.YES_NO):
                return outcome
            outcome = run("Making the changes", {**options, "Apply": "True"})
    if ask:
        tell(_describe(outcome, with_rows=False))
    return outcome


def _row_text(row: dict[str, str]) -> str:
    (_, asset), *cells = row.items()
    return f"{asset}\n    " + "; ".join(f"{label}: {text}" for label, text in cells if text)


def _describe(outcome: Outcome, with_rows: bool) -> str:
    paragraphs = [outcome.summary]
    for lines in ([_row_text(row) for row in outcome.rows if with_rows], outcome.problems):
        if len(lines) > LINES_SHOWN:
            lines = [*lines[:LINES_SHOWN], f"And {len(lines) - LINES_SHOWN} more, in the Output Log."]
        if lines:
            paragraphs.append("\n".join(lines))
    return "\n\n".join(paragraphs)


def _log(outcome: Outcome) -> None:
    rows = [_row_text(row) for row in outcome.rows if outcome.can_apply]
    for line in [*rows, *outcome.notes]:
        unreal.log(f"Cookweight: {line}")
    for problem in outcome.problems:
        unreal.log_warning(f"Cookweight: {problem}")
    unreal.log(f"Cookweight: {outcome.summary}")
