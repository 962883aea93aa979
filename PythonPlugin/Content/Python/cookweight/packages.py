"""Loading, checking out, saving and unloading packages."""

from __future__ import annotations

from collections.abc import Iterable

import unreal

from .refusal import Refusal


class Packages:
    """It keeps names and never objects, since an object that Python holds cannot be unloaded."""

    def __init__(self) -> None:
        self._loaded_here: set[str] = set()

    def load(self, package: str) -> unreal.Object:
        if not package:
            raise Refusal("it has no name")
        self._note_what_will_load(package)
        asset = unreal.load_asset(_asset_path(package))
        if not isinstance(asset, unreal.Object):
            raise Refusal("the engine could not load it")
        return asset

    def _note_what_will_load(self, package: str) -> None:
        """A mesh brings its materials and their textures, which outweigh it."""
        registry = unreal.AssetRegistryHelpers.get_asset_registry()
        hard = unreal.AssetRegistryDependencyOptions(
            include_soft_package_references=False, include_hard_package_references=True
        )
        pending = [package]
        while pending:
            name = pending.pop()
            if name not in self._loaded_here and not name.startswith("/Script/") and _find_asset(name) is None:
                self._loaded_here.add(name)
                pending.extend(str(other) for other in registry.get_dependencies(unreal.Name(name), hard) or ())

    def unload(self) -> None:
        packages = _find_packages(self._loaded_here)
        if packages:
            unreal.EditorLoadingAndSavingUtils.unload_packages(packages)
        # The engine keeps one that it marked as changed while loading it, and that is still no edit of the user's.
        self._loaded_here &= _dirty_packages()

    def has_unsaved_edits(self, package: str) -> bool:
        is_ours = package.lower() in map(str.lower, self._loaded_here)
        return not is_ours and package.lower() in map(str.lower, _dirty_packages())

    def check_out_all(self, files: dict[str, str]) -> dict[str, str]:
        """Takes each package's file, and gives why any was refused. A config file has an empty package."""
        levels = unreal.get_editor_subsystem(unreal.LevelEditorSubsystem)
        if levels is not None and levels.is_in_play_in_editor():
            return dict.fromkeys(files, "the game is playing in the editor")
        editors = unreal.get_editor_subsystem(unreal.AssetEditorSubsystem)
        for asset in [_find_asset(package) for package in files if package]:
            if asset is not None and editors is not None:
                editors.close_all_editors_for_asset(asset)

        control, refusals = unreal.SourceControl, {}
        if control.is_enabled() and not control.check_out_or_add_files(unreal.Array.cast(str, [*files.values()]), True):
            # Only asking one by one tells which of them failed.
            for package, file in files.items():
                if not control.check_out_or_add_file(file, silent=True):
                    refusals[package] = f"source control refused ({control.last_error_msg()})"
        return refusals

    def save(self, package: str) -> None:
        packages = _find_packages([package])
        if not packages or not unreal.EditorLoadingAndSavingUtils.save_packages(packages, only_dirty=False):
            raise Refusal("the engine could not save it")

    def close_file(self, package: str) -> None:
        """Unloading is the only way that Python has to let go of a file."""
        packages = _find_packages([package])
        if packages:
            unreal.EditorLoadingAndSavingUtils.unload_packages(packages)

    def reload(self, package: str, file: str) -> None:
        unreal.AssetRegistryHelpers.get_asset_registry().scan_modified_asset_files(unreal.Array.cast(str, [file]))
        packages = _find_packages([package])
        if packages:
            without_asking = unreal.ReloadPackagesInteractionMode.ASSUME_POSITIVE
            was_reloaded, error = unreal.EditorLoadingAndSavingUtils.reload_packages(packages, without_asking)
            if not was_reloaded:
                raise Refusal(f"the engine could not reload it ({error})")


def _asset_path(package: str) -> str:
    return f"{package}.{package.rpartition('/')[2]}"


def _find_asset(package: str) -> unreal.Object | None:
    """Only if it is loaded. An unloaded package can linger as an empty shell, so this looks for its asset."""
    asset: unreal.Object | None = unreal.find_object(None, _asset_path(package))
    return asset


def _find_packages(names: Iterable[str]) -> unreal.Array[unreal.Package]:
    assets = [_find_asset(name) for name in names]
    return unreal.Array.cast(unreal.Package, [asset.get_package() for asset in assets if asset is not None])


def _dirty_packages() -> set[str]:
    return {package.get_name() for package in unreal.EditorLoadingAndSavingUtils.get_dirty_content_packages()}
