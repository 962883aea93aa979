"""Loads Cookweight's library, and runs its actions."""

from __future__ import annotations

import ctypes
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import final

from . import abi
from .refusal import Refusal

PLUGIN = Path(__file__).resolve().parents[3]
PLACES = {"win32": "Win64/cookweight_ffi.dll", "darwin": "Mac/libcookweight_ffi.dylib"}
FILE = PLUGIN / "ThirdParty" / PLACES.get(sys.platform, "Linux/libcookweight_ffi.so")


@dataclass
class Outcome:
    """What an action gave, in the library's own words."""

    exit_code: int
    summary: str
    rows: list[dict[str, str]]
    notes: list[str]
    problems: list[str]
    can_apply: bool


@final
class Library:
    """Use it in a `with`, which ends its threads."""

    def __init__(self) -> None:
        self._functions = _load()
        self._context = ctypes.c_void_p()
        self._results: list[ctypes.c_void_p] = []

    def __enter__(self) -> Library:
        self._check(self._functions.cw_context_new(0, ctypes.byref(self._context)))
        return self

    def __exit__(self, *_: object) -> None:
        for result in self._results:
            self._functions.cw_result_free(result)
        self._functions.cw_context_free(self._context)

    def run(self, options: dict[str, str], host: abi.cw_host) -> Outcome:
        """Each run follows the one before, so that applying makes exactly the changes that were previewed."""
        pairs, result = abi.pairs_of(options), ctypes.c_void_p()
        previous = self._results[-1] if self._results else None
        status = self._functions.cw_run(
            self._context, pairs.items, pairs.count, previous, ctypes.byref(host), ctypes.byref(result)
        )
        if not result:
            self._check(status)
        self._results.append(result)
        view = ctypes.POINTER(abi.cw_view)()
        self._check(self._functions.cw_result_view(result, ctypes.byref(view)))
        return _outcome(status, view.contents)

    def _check(self, status: int) -> None:
        if status != abi.CW_STATUS_OK:
            raise Refusal(self._functions.cw_last_error().decode())


def _load() -> ctypes.CDLL:
    next_step = "Install the plugin again. If it came from source control, check that this file was submitted."
    try:
        functions = ctypes.CDLL(str(FILE))
        if functions.cw_abi_version() != abi.CW_ABI_VERSION:
            raise Refusal(f"{FILE} is from another version of Cookweight. {next_step}")
        for name, (result, parameters) in abi.FUNCTIONS.items():
            function = getattr(functions, name)
            function.restype, function.argtypes = result, parameters
    except (OSError, AttributeError) as error:
        raise Refusal(f"{FILE} could not be loaded ({error}). {next_step}") from error
    return functions


def _outcome(status: int, view: abi.cw_view) -> Outcome:
    outcome = Outcome(status, view.summary.decode(), [], [], [], view.can_apply)
    labels = [column.label.decode() for column in view.columns[: view.column_count]]
    for row in view.rows[: view.row_count]:
        outcome.rows.append({label: row.cells[index].text.decode() for index, label in enumerate(labels)})
    for message in view.messages[: view.message_count]:
        package, text = message.package.decode(), message.text.decode()
        lines = outcome.notes if message.severity == abi.CW_SEVERITY_INFO else outcome.problems
        lines.append(f"{package}: {text}" if package else text)
    return outcome
