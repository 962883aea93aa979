"""The entries in the Content Browser and in the Tools menu."""

from __future__ import annotations

from collections.abc import Callable

import unreal

from . import actions, project
from .refusal import Refusal

SECTION = "Cookweight"
TOOLS_MENU = "LevelEditor.MainMenu.Tools"
FOLDER_MENU = "ContentBrowser.FolderContextMenu"
TEXTURE_MENU = "ContentBrowser.AssetContextMenu.Texture"
MESH_MENU = "ContentBrowser.AssetContextMenu.StaticMesh"


@unreal.uclass()
class CookweightPlanChoice(unreal.Object):
    """Python has no file dialog, but a details panel has one for a property of this type."""

    plan = unreal.uproperty(unreal.FilePath, meta={"Category": SECTION, "FilePathFilter": "json"})


def _apply_chosen_plan() -> None:
    choice = CookweightPlanChoice()
    choice.set_editor_property("plan", unreal.FilePath(str(project.saved(actions.AUDIT_PLAN))))
    if unreal.EditorDialog.show_object_details_view(unreal.Text("Apply a Cookweight plan"), choice):
        chosen = unreal.FilePath.cast(choice.get_editor_property("plan")).file_path
        actions.apply_plan(unreal.Paths.convert_relative_path_to_full(chosen))


def _selection(context: unreal.ToolMenuContext) -> list[str]:
    assets = context.find_by_class(unreal.ContentBrowserAssetContextMenuContext.static_class())
    if isinstance(assets, unreal.ContentBrowserAssetContextMenuContext):
        return [str(asset.package_name) for asset in assets.selected_assets]
    folders = context.find_by_class(unreal.ContentBrowserFolderContext.static_class())
    if isinstance(folders, unreal.ContentBrowserFolderContext):
        return [f"{folder}/" for folder in folders.selected_package_paths]
    return []


# By label: the menus that have it, its tooltip, and what it does.
ENTRIES: dict[str, tuple[list[str], str, Callable[[unreal.ToolMenuContext], object]]] = {
    "Reduce Textures": (
        [FOLDER_MENU, TEXTURE_MENU],
        "Finds the smallest size at which each texture looks the same, and shows the changes before making them.",
        lambda context: actions.reduce_textures(_selection(context)),
    ),
    "Generate LODs": (
        [FOLDER_MENU, MESH_MENU],
        "Chooses each mesh's LODs, and has the engine's reducer make them. It shows the changes first.",
        lambda context: actions.generate_lods(_selection(context)),
    ),
    "Audit Project": (
        [TOOLS_MENU],
        "Opens a page that shows where the game's bytes go and what can be saved, and writes a plan.",
        lambda _: actions.audit(),
    ),
    "Apply Plan": ([TOOLS_MENU], "Shows a plan's changes, and then makes them.", lambda _: _apply_chosen_plan()),
    "Resume Last Run": ([TOOLS_MENU], "Finishes a run that was cut short.", lambda _: actions.resume_last_run()),
    "Revert Last Run": ([TOOLS_MENU], "Undoes the last run that has changes.", lambda _: actions.revert_last_run()),
}


@unreal.uclass()
class CookweightMenuEntry(unreal.ToolMenuEntryScript):
    @unreal.ufunction(override=True)  # type: ignore[untyped-decorator]
    def execute(self, context: unreal.ToolMenuContext) -> None:
        _, _, action = ENTRIES[str(self.data.label)]
        try:
            action(context)
        except Refusal as refusal:
            unreal.log_warning(f"Cookweight: {refusal}")
            actions.tell(str(refusal))


# The engine would collect an entry that nothing holds.
_registered: list[CookweightMenuEntry] = []


def register() -> None:
    menus, section = unreal.ToolMenus.get(), unreal.Name(SECTION)
    # A commandlet has no menus.
    if not menus:
        return
    for label, (menu_names, tooltip, _) in ENTRIES.items():
        for menu_name in map(unreal.Name, menu_names):
            entry = CookweightMenuEntry()
            name = unreal.Name(SECTION + label.replace(" ", ""))
            entry.init_entry(section, menu_name, section, name, unreal.Text(label), unreal.Text(tooltip))
            menu = menus.extend_menu(menu_name)
            menu.add_section(section, unreal.Text(SECTION))
            menu.add_menu_entry_object(entry)
            _registered.append(entry)
    menus.refresh_all_widgets()
