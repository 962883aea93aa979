"""A fake of the editor's `unreal` module. It is our reading of Epic's reference, and proves nothing about Unreal.

A test checks its public names against `unreal-stub`. Those that begin with `Fake` or `fake` are for tests to use.
"""

from __future__ import annotations

import copy
import enum
import hashlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, ClassVar

Name = Text = str


class FakeEditor:
    """Everything that the editor holds, and all that it has shown."""

    def __init__(self, descriptor: Path, engine: Path) -> None:
        self.descriptor, self.engine = descriptor, engine
        self.files: dict[str, Path] = {}
        self.tags: dict[str, dict[str, str]] = {}
        self.references: dict[str, list[str]] = {}
        # A file's contents stand for an asset, so that putting a backup back also brings its asset back.
        self.versions: dict[tuple[str, str], Object] = {}
        self.loaded: dict[str, Object] = {}
        self.dirty: set[str] = set()
        self.dirtied_by_loading: set[str] = set()
        self.in_open_level: set[str] = set()
        self.is_playing = False
        self.has_source_control = False
        self.locked_by_others: set[Path] = set()
        self.menus: dict[str, ToolMenu] = {}
        self.answer = AppReturnType.YES
        self.chosen_plan: Path | None = None
        self.cancels: Callable[[], bool] = lambda: False
        self.dialogs: list[str] = []
        self.log: list[str] = []
        self.warnings: list[str] = []
        self.urls: list[str] = []
        self.progress: list[str] = []
        self.saves: list[str] = []

    def store(self, package: str, asset: Object) -> None:
        asset._package = package
        self.versions[self._version(package)] = copy.deepcopy(asset)

    def on_disk(self, package: str) -> Any:
        return copy.deepcopy(self.versions[self._version(package)])

    def _version(self, package: str) -> tuple[str, str]:
        return package, hashlib.sha256(self.files[package].read_bytes()).hexdigest()


# The open editor, which a test sets.
fake: Any = None


class EnumBase(enum.Enum):
    pass


def _enum(name: str, members: str) -> Any:
    return EnumBase(name, members)  # type: ignore[call-arg]


AppMsgType = _enum("AppMsgType", "OK YES_NO")
AppReturnType = _enum("AppReturnType", "NO YES OK")
NaniteFallbackTarget = _enum("NaniteFallbackTarget", "AUTO PERCENT_TRIANGLES")
ReloadPackagesInteractionMode = _enum("ReloadPackagesInteractionMode", "INTERACTIVE ASSUME_POSITIVE")
SoundAssetCompressionType = _enum("SoundAssetCompressionType", "BINK_AUDIO PCM PROJECT_DEFINED")
TexturePowerOfTwoSetting = _enum("TexturePowerOfTwoSetting", "NONE RESIZE_TO_SPECIFIC_RESOLUTION")
TextureCompressionSettings = _enum(
    "TextureCompressionSettings", "TC_DEFAULT TC_NORMALMAP TC_EDITOR_ICON TC_HDR TC_HDR_COMPRESSED TC_BC7"
)


class Array(list[Any]):
    @classmethod
    def cast(cls, type: Any, obj: Iterable[Any]) -> Array:
        assert all(isinstance(item, type) for item in obj)
        return cls(obj)


class _Reflected:
    """It has the properties in `_defaults`, and refuses other names and values of other types, as the engine does."""

    _defaults: ClassVar[dict[str, Any]] = {}

    def __init__(self, *values: Any, **named: Any) -> None:
        vars(self).update(copy.deepcopy(self._defaults))
        for name, value in [*zip(self._defaults, values), *named.items()]:
            self._assign(name, value)

    def _assign(self, name: str, value: Any) -> None:
        if not isinstance(value, type(self.get_editor_property(name))):
            raise TypeError(f"Cannot nativize {value!r} as '{name}'")
        setattr(self, name, value)

    def get_editor_property(self, name: str) -> Any:
        if name not in self._defaults:
            raise LookupError(f"Failed to find property '{name}'")
        return getattr(self, name)

    def set_editor_property(self, name: str, value: Any) -> None:
        self.set_editor_properties({name: value})

    def set_editor_properties(self, properties: dict[str, Any]) -> None:
        for name, value in properties.items():
            self._assign(name, value)


class StructBase(_Reflected):
    @classmethod
    def cast(cls, object: Any) -> Any:
        assert isinstance(object, cls)
        return object

    def copy(self) -> Any:
        return copy.deepcopy(self)

    def export_text(self) -> str:
        return "(" + ",".join(f"{name.upper()}={getattr(self, name)}" for name in self._defaults) + ")"


def _struct(name: str, /, **defaults: Any) -> Any:
    return type(name, (StructBase,), {"_defaults": defaults})


FilePath = _struct("FilePath", file_path="")
Vector4 = _struct("Vector4", x=0.0, y=0.0, z=0.0, w=0.0)
PerPlatformFloat = _struct("PerPlatformFloat", default=0.0, per_platform={})
TopLevelAssetPath = _struct("TopLevelAssetPath", asset_name="")
ToolMenuEntryScriptData = _struct("ToolMenuEntryScriptData", label="")
AssetRegistryDependencyOptions = _struct(
    "AssetRegistryDependencyOptions", include_soft_package_references=True, include_hard_package_references=True
)
MeshBuildSettings = _struct("MeshBuildSettings", distance_field_resolution_scale=1.0)
MeshReductionSettings = _struct("MeshReductionSettings", percent_triangles=1.0, max_num_of_triangles=2**32 - 1)
MeshNaniteSettings = _struct(
    "MeshNaniteSettings",
    enabled=False,
    keep_percent_triangles=1.0,
    fallback_target=NaniteFallbackTarget.AUTO,
    fallback_percent_triangles=1.0,
)
StaticMeshReductionSettings = _struct("StaticMeshReductionSettings", percent_triangles=0.0, screen_size=0.0)
StaticMeshReductionOptions = _struct(
    "StaticMeshReductionOptions", auto_compute_lod_screen_size=True, reduction_settings=[]
)


class Object(_Reflected):
    _package = ""

    @classmethod
    def static_class(cls) -> type:
        return cls

    def get_package(self) -> Package:
        package = Package()
        package._package = self._package
        return package

    def set_editor_properties(self, properties: dict[str, Any]) -> None:
        super().set_editor_properties(properties)
        if self._package:
            fake.dirty.add(self._package)


class Package(Object):
    def get_name(self) -> str:
        return self._package


class Texture2D(Object):
    _defaults: ClassVar[dict[str, Any]] = {
        "max_texture_size": 0,
        "lod_bias": 0,
        "downscale": PerPlatformFloat(),
        "srgb": True,
        "never_stream": False,
        "compression_no_alpha": False,
        "compression_settings": TextureCompressionSettings.TC_DEFAULT,
        "power_of_two_mode": TexturePowerOfTwoSetting.NONE,
        "resize_during_build_x": 0,
        "resize_during_build_y": 0,
        "alpha_coverage_thresholds": Vector4(),
    }


class SoundWave(Object):
    _defaults: ClassVar[dict[str, Any]] = {"sound_asset_compression_type": SoundAssetCompressionType.PCM}


class Material(Object):
    _defaults: ClassVar[dict[str, Any]] = {"used_with_nanite": False}


StaticMaterial = _struct("StaticMaterial", material_interface=Object())


class FakeLod:
    def __init__(self, share: float = 1.0, source_triangles: int = 0) -> None:
        self.build = MeshBuildSettings()
        self.reduction = MeshReductionSettings(percent_triangles=share)
        self.source_triangles = source_triangles


class StaticMeshDescription(Object):
    _triangles = 0

    def get_triangle_count(self) -> int:
        return self._triangles


class StaticMesh(Object):
    _defaults: ClassVar[dict[str, Any]] = {
        "lod_group": "None",
        "support_ray_tracing": True,
        "allow_cpu_access": False,
        "light_map_resolution": 128,
        "static_materials": [],
        "nanite_settings": MeshNaniteSettings(),
    }

    def __init__(self) -> None:
        super().__init__()
        self.fake_lods = [FakeLod()]
        self.fake_has_automatic_screen_sizes = False

    def get_static_mesh_description(self, lod_index: int) -> StaticMeshDescription | None:
        description = StaticMeshDescription()
        description._triangles = self.fake_lods[lod_index].source_triangles
        return description if description._triangles else None


class StaticMeshEditorSubsystem(Object):
    def get_lod_count(self, static_mesh: StaticMesh) -> int:
        return len(static_mesh.fake_lods)

    def get_lod_build_settings(self, static_mesh: StaticMesh, lod_index: int) -> Any:
        return static_mesh.fake_lods[lod_index].build.copy()

    def set_lod_build_settings(self, static_mesh: StaticMesh, lod_index: int, build_options: Any) -> None:
        static_mesh.fake_lods[lod_index].build = build_options.copy()

    def get_lod_reduction_settings(self, static_mesh: StaticMesh, lod_index: int) -> Any:
        return static_mesh.fake_lods[lod_index].reduction.copy()

    def set_lod_reduction_settings(self, static_mesh: StaticMesh, lod_index: int, reduction_options: Any) -> None:
        static_mesh.fake_lods[lod_index].reduction = reduction_options.copy()

    def get_nanite_settings(self, static_mesh: StaticMesh) -> Any:
        return static_mesh.get_editor_property("nanite_settings").copy()

    def set_nanite_settings(self, static_mesh: StaticMesh, nanite_settings: Any) -> None:
        static_mesh.set_editor_property("nanite_settings", nanite_settings.copy())

    def remove_lods(self, static_mesh: StaticMesh) -> bool:
        del static_mesh.fake_lods[1:]
        return True

    def set_lod_group(self, static_mesh: StaticMesh, lod_group: Name) -> bool:
        static_mesh.set_editor_properties({"lod_group": lod_group, "light_map_resolution": 64})
        static_mesh.fake_lods[1:] = [FakeLod(0.5**lod) for lod in range(1, 4) if lod_group != "None"]
        return True

    def set_lods(self, static_mesh: StaticMesh, reduction_options: Any) -> int:
        base, *levels = reduction_options.reduction_settings
        static_mesh.fake_lods[0].reduction.percent_triangles = base.percent_triangles
        static_mesh.fake_lods[1:] = [FakeLod(level.percent_triangles) for level in levels]
        static_mesh.fake_has_automatic_screen_sizes = reduction_options.auto_compute_lod_screen_size
        return len(static_mesh.fake_lods)


class LevelEditorSubsystem(Object):
    def is_in_play_in_editor(self) -> bool:
        return fake.is_playing


class AssetEditorSubsystem(Object):
    def close_all_editors_for_asset(self, asset: Object) -> int:
        return 0


def get_editor_subsystem(subsystem: type) -> Any:
    return subsystem()


def find_object(outer: None, name: str) -> Object | None:
    return fake.loaded.get(name.partition(".")[0])


def load_asset(name: str) -> Object | None:
    package = name.partition(".")[0]
    if package in fake.files and package not in fake.loaded:
        fake.loaded[package] = fake.on_disk(package)
        fake.dirty |= fake.dirtied_by_loading & {package}
        for other in fake.references[package]:
            load_asset(other)
    return fake.loaded.get(package)


class EditorLoadingAndSavingUtils(Object):
    @classmethod
    def get_dirty_content_packages(cls) -> list[Package]:
        return [fake.loaded[name].get_package() for name in fake.dirty]

    @classmethod
    def save_packages(cls, packages_to_save: Array, only_dirty: bool) -> bool:
        for name in map(Package.get_name, packages_to_save):
            fake.saves.append(name)
            with fake.files[name].open("ab") as file:
                file.write(f"save {len(fake.saves)}".encode())
            fake.store(name, fake.loaded[name])
            fake.dirty.discard(name)
        return True

    @classmethod
    def unload_packages(cls, packages_to_unload: Array) -> tuple[bool, Text]:
        names = set(map(Package.get_name, packages_to_unload)) - fake.dirty - fake.in_open_level
        for name in names:
            del fake.loaded[name]
        return bool(names), ""

    @classmethod
    def reload_packages(cls, packages_to_reload: Array, interaction_mode: Any) -> tuple[bool, Text]:
        assert interaction_mode == ReloadPackagesInteractionMode.ASSUME_POSITIVE
        for name in map(Package.get_name, packages_to_reload):
            fake.loaded[name] = fake.on_disk(name)
            fake.dirty.discard(name)
        return True, ""


class SourceControl(Object):
    @classmethod
    def is_enabled(cls) -> bool:
        return fake.has_source_control

    @classmethod
    def check_out_or_add_files(cls, files: Array, silent: bool) -> bool:
        return all(cls.check_out_or_add_file(file, silent) for file in files)

    @classmethod
    def check_out_or_add_file(cls, file: str, silent: bool) -> bool:
        if Path(file) in fake.locked_by_others:
            return False
        if Path(file).exists():
            Path(file).chmod(0o644)
        return True

    @classmethod
    def last_error_msg(cls) -> Text:
        return "checked out by someone else"


class AssetData(StructBase):
    _defaults: ClassVar[dict[str, Any]] = {"package_name": "", "asset_class_path": TopLevelAssetPath()}

    def get_tag_value(self, tag_name: Name) -> str | None:
        return fake.tags[self.get_editor_property("package_name")].get(tag_name)


class AssetRegistry(Object):
    def get_assets_by_package_name(self, package_name: Name) -> list[AssetData]:
        return [AssetData(package_name, TopLevelAssetPath(type(fake.on_disk(package_name)).__name__))]

    def get_dependencies(self, package_name: Name, dependency_options: Any) -> list[Name] | None:
        return fake.references.get(package_name)

    def scan_modified_asset_files(self, file_paths: Array) -> None:
        assert all(Path(file).is_file() for file in file_paths)


class AssetRegistryHelpers(Object):
    @classmethod
    def get_asset_registry(cls) -> AssetRegistry:
        return AssetRegistry()


class Paths(Object):
    """As in the engine, its paths are relative until they are converted."""

    @classmethod
    def get_project_file_path(cls) -> str:
        return f"../../../{fake.descriptor.name}"

    @classmethod
    def engine_dir(cls) -> str:
        return "../../../Engine/"

    @classmethod
    def convert_relative_path_to_full(cls, path: str) -> str:
        known = {cls.get_project_file_path(): fake.descriptor, cls.engine_dir(): fake.engine}
        return known.get(path, Path(path)).as_posix()


class SystemLibrary(Object):
    @classmethod
    def launch_url(cls, url: str) -> None:
        fake.urls.append(url)


class EditorDialog(Object):
    @classmethod
    def show_message(cls, title: Text, message: Text, message_type: Any) -> Any:
        fake.dialogs.append(message)
        return fake.answer if message_type == AppMsgType.YES_NO else AppReturnType.OK

    @classmethod
    def show_object_details_view(cls, title: Text, out_object: Object) -> bool:
        if fake.chosen_plan:
            out_object.set_editor_property("plan", FilePath(str(fake.chosen_plan)))
        return bool(fake.answer == AppReturnType.YES)


class ScopedSlowTask:
    def __init__(self, work: float, desc: str) -> None:
        self._left = work

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def make_dialog(self, can_cancel: bool) -> None:
        assert can_cancel

    def enter_progress_frame(self, work: float, desc: str) -> None:
        self._left -= work
        assert work >= 0 and self._left > -0.001, "the engine objects to more work than was announced"
        fake.progress.append(desc)

    def should_cancel(self) -> bool:
        return fake.cancels()


class ContentBrowserAssetContextMenuContext(Object):
    _defaults: ClassVar[dict[str, Any]] = {"selected_assets": []}


class ContentBrowserFolderContext(Object):
    _defaults: ClassVar[dict[str, Any]] = {"selected_package_paths": []}


class ToolMenuContext:
    fake_object: Object | None = None

    def find_by_class(self, class_: type) -> Object | None:
        return self.fake_object if isinstance(self.fake_object, class_) else None


class ToolMenuEntryScript(Object):
    def init_entry(self, owner_name: Name, menu: Name, section: Name, name: Name, label: Text, tool_tip: Text) -> None:
        self.data = ToolMenuEntryScriptData(label)


class ToolMenu:
    def __init__(self) -> None:
        self.fake_entries: dict[str, Any] = {}

    def add_section(self, section_name: Name, label: Text) -> None:
        pass

    def add_menu_entry_object(self, object: ToolMenuEntryScript) -> None:
        self.fake_entries[object.data.label] = object


class ToolMenus:
    @classmethod
    def get(cls) -> ToolMenus:
        return cls()

    def extend_menu(self, name: Name) -> ToolMenu:
        return fake.menus.setdefault(name, ToolMenu())

    def refresh_all_widgets(self) -> None:
        pass


def uclass() -> Callable[[Any], Any]:
    def reflect(class_: Any) -> Any:
        class_._defaults = {name: value for name, value in vars(class_).items() if isinstance(value, StructBase)}
        return class_

    return reflect


def uproperty(type: Any, meta: dict[str, str]) -> Any:
    return type()


def ufunction(override: bool) -> Callable[[Any], Any]:
    return lambda function: function


def log(arg: str) -> None:
    fake.log.append(arg)


def log_warning(arg: str) -> None:
    fake.warnings.append(arg)
