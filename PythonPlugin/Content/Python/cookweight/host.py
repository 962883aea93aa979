"""The callbacks through which the library works the editor. They all run on the thread that called it."""

from __future__ import annotations

import contextlib
import ctypes
import traceback
from collections.abc import Callable
from typing import Any

import unreal

from . import abi, meshes, properties
from .packages import Packages
from .refusal import Refusal

PROGRESS_STEPS = 100.0
NO_PIXELS = (
    "the plan resizes its source, which the Python plugin cannot do. Turn bResizeSource off, or use the C++ plugin"
)
UNKNOWN_FAULT = ctypes.create_string_buffer(b"the Python plugin failed")


class Host:
    """Each public method is the callback of that name in cookweight_ffi.h, without `user`."""

    def __init__(self, packages: Packages, task: unreal.ScopedSlowTask) -> None:
        self._packages = packages
        self._task = task
        self._steps_shown = 0.0
        # What the last callback gave back, which the library reads after it has returned.
        self._lent: object = None
        self.callbacks = abi.cw_host(size=ctypes.sizeof(abi.cw_host))
        self._error = UNKNOWN_FAULT
        for name, prototype in abi.CALLBACKS.items():
            if prototype is not abi.UNUSED:
                setattr(self.callbacks, name, prototype(self._guard(getattr(self, name), prototype._restype_)))

    def _guard(self, method: Callable[..., object], result_type: object) -> Callable[..., object]:
        """Lets no exception out: ctypes would swallow it, and hand the library whatever was in a register."""

        def callback(_user: object, *arguments: object) -> object:
            try:
                return method(*[each.decode() if isinstance(each, bytes) else each for each in arguments])
            except BaseException as error:  # noqa: BLE001
                self._error = UNKNOWN_FAULT
                with contextlib.suppress(BaseException):
                    self._explain(error, is_reported=result_type is abi.ERROR)
            if result_type is abi.ERROR:
                return ctypes.addressof(self._error)
            # True is the safe answer to both "has it unsaved edits?" and "is the run cancelled?".
            return True if result_type is ctypes.c_bool else None

        return callback

    def _explain(self, error: BaseException, is_reported: bool) -> None:
        cause = str(error) if isinstance(error, Refusal) else f"Python raised {error!r}"
        self._error = ctypes.create_string_buffer(cause.encode(errors="replace"))
        if not (is_reported and isinstance(error, Refusal)):
            unreal.log_warning(f"Cookweight: {traceback.format_exc()}")

    def _lend(self, values: dict[str, str], out: Any) -> None:
        self._lent = out[0] = abi.pairs_of(values)

    def progress(self, stage: str, done: int, total: int) -> None:
        steps = max(self._steps_shown, PROGRESS_STEPS * done / max(total, done, 1))
        self._task.enter_progress_frame(steps - self._steps_shown, f"{stage}: {done} of {total}")
        self._steps_shown = steps

    def is_cancelled(self) -> bool:
        return bool(self._task.should_cancel())

    def has_unsaved_edits(self, package: str) -> bool:
        return self._packages.has_unsaved_edits(package)

    def read_properties(self, package: str, names: Any, count: int, out: Any) -> None:
        self._lend(properties.read(self._packages.load(package), [name.decode() for name in names[:count]]), out)

    def write_properties(self, package: str, given: Any) -> None:
        properties.write(self._packages.load(package), abi.values_of(given.contents))

    def read_texture(self, package: str, names: Any, count: int, out: Any) -> None:
        values = properties.read(self._packages.load(package), [name.decode() for name in names[:count]])
        self._lend({**values, **properties.source_size(package)}, out)

    def read_pixels(self, _package: str, _out: object) -> None:
        raise Refusal(NO_PIXELS)

    def describe_mesh(self, package: str, _part: int, out: Any) -> None:
        self._lent = out[0] = meshes.describe(self._packages.load(package), out.contents.size)

    def write_mesh_fully(self, package: str, change: Any, additions: Any) -> None:
        shares = additions.contents.engine_lods[: additions.contents.engine_lod_count]
        meshes.write(self._packages.load(package), change.contents, shares)

    def check_out(self, package: str, file: str) -> None:
        for cause in self._packages.check_out_all({package: file}).values():
            raise Refusal(cause)

    def check_out_all(self, given: Any, out: Any) -> None:
        files = abi.values_of(given.contents)
        # This callback has no error to return, so it refuses them all until it knows better.
        self._lend(dict.fromkeys(files, "the Python plugin failed to check it out"), out)
        self._lend(self._packages.check_out_all(files), out)

    def save(self, package: str) -> None:
        self._packages.save(package)

    def close_file(self, package: str) -> None:
        self._packages.close_file(package)

    def reload(self, package: str, file: str) -> None:
        self._packages.reload(package, file)

    def unload(self) -> None:
        self._packages.unload()
