"""A static mesh's options and LODs. Its geometry is out of Python's reach, so the library gets none."""

from __future__ import annotations

from typing import Any

import unreal

from . import abi
from .refusal import Refusal

OPTIONS = [field[0] for field in abi.cw_mesh_options._fields_]


def describe(asset: unreal.Object, size: int) -> abi.cw_mesh_description:
    """The result keeps alive all that it points to. What only measuring needs is left at zero."""
    mesh, editor = _mesh_and_editor(asset)
    lods = []
    for lod in range(1, editor.get_lod_count(mesh)):
        source = mesh.get_static_mesh_description(lod)
        triangles = source.get_triangle_count() if source else 0
        lods.append(abi.cw_lod(has_source=triangles > 0, triangles=triangles))
    # With no base given, a material whose file the library cannot read stays unknown, and Nanite is refused for it.
    used = [slot.material_interface for slot in mesh.static_materials if slot.material_interface]
    materials = [abi.cw_material(material.get_package().get_name().encode(), b"") for material in used]
    settings = abi.cw_mesh(
        options=_read_options(mesh, editor),
        build_scale=(1, 1, 1),
        lods=(abi.cw_lod * len(lods))(*lods),
        lod_count=len(lods),
    )
    return abi.cw_mesh_description(
        size, settings, materials=(abi.cw_material * len(materials))(*materials), material_count=len(materials)
    )


def write(asset: unreal.Object, change: abi.cw_mesh_change, engine_lods: list[float]) -> None:
    """`engine_lods` are the shares of the triangles that the engine's reducer is to leave in LOD 1 and up."""
    mesh, editor = _mesh_and_editor(asset)
    if change.removes_lods and editor.get_lod_count(mesh) > 1 and not editor.remove_lods(mesh):
        raise Refusal("the engine would not remove its LODs")
    if change.sets_lod_group:
        _set_group(mesh, editor, change.options.lod_group.decode())
    if engine_lods:
        _reduce(mesh, editor, [change.options.base_keep, *engine_lods])
    _write_options(mesh, editor, change)
    _check_options(_read_options(mesh, editor), change)


def _reduce(mesh: unreal.StaticMesh, editor: unreal.StaticMeshEditorSubsystem, shares: list[float]) -> None:
    """The engine also chooses the screen sizes, since only it knows the error of its levels."""
    levels = [unreal.StaticMeshReductionSettings(share, screen_size=0.5**lod) for lod, share in enumerate(shares)]
    options = unreal.StaticMeshReductionOptions(
        auto_compute_lod_screen_size=True,
        reduction_settings=unreal.Array.cast(unreal.StaticMeshReductionSettings, levels),
    )
    editor.set_lods(mesh, options)
    if editor.get_lod_count(mesh) != len(shares):
        raise Refusal("the engine's reducer did not make its LODs")


def _mesh_and_editor(asset: unreal.Object) -> tuple[unreal.StaticMesh, unreal.StaticMeshEditorSubsystem]:
    if not isinstance(asset, unreal.StaticMesh):
        raise Refusal("it is not a static mesh")
    editor = unreal.get_editor_subsystem(unreal.StaticMeshEditorSubsystem)
    if editor is None:
        raise Refusal("Python can change meshes only in the full editor, and not in a commandlet")
    return asset, editor


def _read_options(mesh: unreal.StaticMesh, editor: unreal.StaticMeshEditorSubsystem) -> abi.cw_mesh_options:
    nanite, reduction = editor.get_nanite_settings(mesh), editor.get_lod_reduction_settings(mesh, 0)
    fallback_target = nanite.get_editor_property("fallback_target")
    return abi.cw_mesh_options(
        lod_group=str(mesh.get_editor_property("lod_group")).encode(),
        nanite=nanite.get_editor_property("enabled"),
        nanite_keep=nanite.get_editor_property("keep_percent_triangles"),
        has_nanite_fallback=fallback_target == unreal.NaniteFallbackTarget.PERCENT_TRIANGLES,
        nanite_fallback=nanite.get_editor_property("fallback_percent_triangles"),
        ray_tracing=mesh.get_editor_property("support_ray_tracing"),
        cpu_access=mesh.get_editor_property("allow_cpu_access"),
        distance_field_scale=editor.get_lod_build_settings(mesh, 0).distance_field_resolution_scale,
        base_keep=reduction.get_editor_property("percent_triangles"),
        base_max_triangles=reduction.get_editor_property("max_num_of_triangles"),
    )


def _set_group(mesh: unreal.StaticMesh, editor: unreal.StaticMeshEditorSubsystem, group: str) -> None:
    # A group would also replace the light map's resolution, which nobody asked for.
    resolution = mesh.get_editor_property("light_map_resolution")
    if not editor.set_lod_group(mesh, unreal.Name(group)):
        raise Refusal(f"the engine would not give it the LOD group {group}")
    if mesh.get_editor_property("light_map_resolution") != resolution:
        mesh.set_editor_property("light_map_resolution", resolution)


def _write_options(
    mesh: unreal.StaticMesh, editor: unreal.StaticMeshEditorSubsystem, change: abi.cw_mesh_change
) -> None:
    """Each call builds the mesh again, so only what differs is set."""
    wanted = change.options
    due = _differences(_read_options(mesh, editor), change)
    if any("nanite" in name for name in due):
        nanite = editor.get_nanite_settings(mesh)
        nanite.set_editor_property("enabled", wanted.nanite)
        nanite.set_editor_property("keep_percent_triangles", wanted.nanite_keep)
        if wanted.has_nanite_fallback:
            nanite.set_editor_property("fallback_target", unreal.NaniteFallbackTarget.PERCENT_TRIANGLES)
            nanite.set_editor_property("fallback_percent_triangles", wanted.nanite_fallback)
        editor.set_nanite_settings(mesh, nanite)
    if "ray_tracing" in due:
        mesh.set_editor_property("support_ray_tracing", wanted.ray_tracing)
    if "cpu_access" in due:
        mesh.set_editor_property("allow_cpu_access", wanted.cpu_access)
    if "base_keep" in due or "base_max_triangles" in due:
        reduction = editor.get_lod_reduction_settings(mesh, 0)
        reduction.set_editor_property("percent_triangles", wanted.base_keep)
        reduction.set_editor_property("max_num_of_triangles", wanted.base_max_triangles)
        editor.set_lod_reduction_settings(mesh, 0, reduction)
    if change.sets_distance_field_scale:
        for lod in range(editor.get_lod_count(mesh)):
            build = editor.get_lod_build_settings(mesh, lod)
            build.distance_field_resolution_scale = wanted.distance_field_scale
            editor.set_lod_build_settings(mesh, lod, build)


def _differences(found: Any, change: abi.cw_mesh_change) -> list[str]:
    """The options that the change sets, and that the mesh does not have yet."""
    is_set = {
        "lod_group": change.sets_lod_group,
        "distance_field_scale": change.sets_distance_field_scale,
        "has_nanite_fallback": change.options.has_nanite_fallback,
        "nanite_fallback": change.options.has_nanite_fallback,
    }
    return [
        name for name in OPTIONS if is_set.get(name, True) and getattr(found, name) != getattr(change.options, name)
    ]


def _check_options(found: abi.cw_mesh_options, change: abi.cw_mesh_change) -> None:
    """Most of the engine's calls for meshes only log a failure, so this is how we learn of one."""
    missed = _differences(found, change)
    if missed:
        raise Refusal(f"the engine did not take its new {' and '.join(missed).replace('_', ' ')}")
