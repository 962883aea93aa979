"""cookweight_ffi.h for ctypes, under the header's own names. A test compares the two."""

from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    c_bool,
    c_char_p,
    c_float,
    c_int,
    c_size_t,
    c_uint32,
    c_uint64,
    c_void_p,
)
from typing import Any

CW_ABI_VERSION = 1
CW_STATUS_OK = 0
CW_STATUS_INCOMPLETE = 4
CW_SEVERITY_INFO = 0

# What a callback returns: null, or the address of a text. As c_char_p, ctypes would leak the text or free it too soon.
ERROR = c_void_p
# A callback that this plugin leaves null, or data that it never looks into.
UNUSED = c_void_p


class cw_pair(Structure):
    _fields_ = [("name", c_char_p), ("value", c_char_p)]


class cw_pairs(Structure):
    _fields_ = [("items", POINTER(cw_pair)), ("count", c_size_t)]


class cw_geometry(Structure):
    _fields_ = [
        ("vertex_count", c_size_t),
        ("positions", UNUSED),
        ("normals", UNUSED),
        ("colors", UNUSED),
        ("uv_channels", c_size_t),
        ("uvs", UNUSED),
        ("triangle_count", c_size_t),
        ("indices", UNUSED),
        ("sections", UNUSED),
    ]


class cw_mesh_options(Structure):
    _fields_ = [
        ("lod_group", c_char_p),
        ("nanite", c_bool),
        ("nanite_keep", c_float),
        ("has_nanite_fallback", c_bool),
        ("nanite_fallback", c_float),
        ("ray_tracing", c_bool),
        ("cpu_access", c_bool),
        ("distance_field_scale", c_float),
        ("base_keep", c_float),
        ("base_max_triangles", c_uint32),
    ]


class cw_lod(Structure):
    _fields_ = [("has_source", c_bool), ("triangles", c_uint32), ("screen_size", c_float)]


class cw_mesh(Structure):
    _fields_ = [
        ("geometry", cw_geometry),
        ("options", cw_mesh_options),
        ("build_scale", c_float * 3),
        ("lods", POINTER(cw_lod)),
        ("lod_count", c_size_t),
    ]


class cw_lod_details(Structure):
    _fields_ = [("import_file", c_char_p), ("keep_share", c_float)]


class cw_material(Structure):
    _fields_ = [
        ("package", c_char_p),
        ("base_package", c_char_p),
        ("blend_mode", c_uint32),
        ("has_position_offset", c_bool),
    ]


class cw_mesh_description(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("mesh", cw_mesh),
        ("lod_details", POINTER(cw_lod_details)),
        ("lod_detail_count", c_size_t),
        ("generates_lightmap_uvs", c_bool),
        ("lightmap_settings", c_uint32 * 3),
        ("materials", POINTER(cw_material)),
        ("material_count", c_size_t),
    ]


class cw_mesh_additions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("marks", UNUSED),
        ("keeps_lightmap_uvs", c_bool),
        ("engine_lods", POINTER(c_float)),
        ("engine_lod_count", c_size_t),
    ]


class cw_mesh_change(Structure):
    _fields_ = [
        ("removes_lods", c_bool),
        ("sets_lod_group", c_bool),
        ("levels", UNUSED),
        ("level_count", c_size_t),
        ("options", cw_mesh_options),
        ("sets_distance_field_scale", c_bool),
        ("sets_screen_sizes", c_bool),
        ("base_screen_size", c_float),
    ]


# The callbacks of cw_host, in its order. Each takes the host's `user` first.
CALLBACKS: dict[str, Any] = {
    "progress": CFUNCTYPE(None, c_void_p, c_char_p, c_uint64, c_uint64),
    "is_cancelled": CFUNCTYPE(c_bool, c_void_p),
    "find_assets": UNUSED,
    "find_references": UNUSED,
    "has_unsaved_edits": CFUNCTYPE(c_bool, c_void_p, c_char_p),
    "read_texture": CFUNCTYPE(ERROR, c_void_p, c_char_p, POINTER(c_char_p), c_size_t, POINTER(cw_pairs)),
    "read_pixels": CFUNCTYPE(ERROR, c_void_p, c_char_p, UNUSED),
    "write_texture": UNUSED,
    "read_mesh": UNUSED,
    "write_mesh": UNUSED,
    "check_out": CFUNCTYPE(ERROR, c_void_p, c_char_p, c_char_p),
    "save": CFUNCTYPE(ERROR, c_void_p, c_char_p),
    "close_file": CFUNCTYPE(None, c_void_p, c_char_p),
    "reload": CFUNCTYPE(ERROR, c_void_p, c_char_p, c_char_p),
    "unload": CFUNCTYPE(None, c_void_p),
    "read_properties": CFUNCTYPE(ERROR, c_void_p, c_char_p, POINTER(c_char_p), c_size_t, POINTER(cw_pairs)),
    "write_properties": CFUNCTYPE(ERROR, c_void_p, c_char_p, POINTER(cw_pairs)),
    "check_out_all": CFUNCTYPE(None, c_void_p, POINTER(cw_pairs), POINTER(cw_pairs)),
    "finish_builds": UNUSED,
    "read_built_size": UNUSED,
    "describe_mesh": CFUNCTYPE(ERROR, c_void_p, c_char_p, c_int, POINTER(cw_mesh_description)),
    "write_mesh_fully": CFUNCTYPE(ERROR, c_void_p, c_char_p, POINTER(cw_mesh_change), POINTER(cw_mesh_additions)),
}


class cw_host(Structure):
    """It may stop short of the header's, since the library goes by `size`."""

    _fields_ = [("size", c_size_t), ("user", c_void_p), *CALLBACKS.items()]


class cw_column(Structure):
    _fields_ = [("label", c_char_p), ("width", c_float)]


class cw_cell(Structure):
    _fields_ = [("text", c_char_p), ("bar", c_float)]


class cw_row(Structure):
    _fields_ = [("package", c_char_p), ("cells", POINTER(cw_cell))]


class cw_message(Structure):
    _fields_ = [("severity", c_int), ("package", c_char_p), ("text", c_char_p)]


class cw_view(Structure):
    """It may stop short of the header's, since the library owns it."""

    _fields_ = [
        ("summary", c_char_p),
        ("columns", POINTER(cw_column)),
        ("column_count", c_size_t),
        ("rows", POINTER(cw_row)),
        ("row_count", c_size_t),
        ("messages", POINTER(cw_message)),
        ("message_count", c_size_t),
        ("can_apply", c_bool),
    ]


# Each function's result, and its parameters.
FUNCTIONS: dict[str, tuple[Any, list[Any]]] = {
    "cw_abi_version": (c_uint32, []),
    "cw_context_new": (c_int, [c_uint32, POINTER(c_void_p)]),
    "cw_context_free": (None, [c_void_p]),
    "cw_run": (c_int, [c_void_p, POINTER(cw_pair), c_size_t, c_void_p, POINTER(cw_host), POINTER(c_void_p)]),
    "cw_result_view": (c_int, [c_void_p, POINTER(POINTER(cw_view))]),
    "cw_result_free": (None, [c_void_p]),
    "cw_last_error": (c_char_p, []),
}


def pairs_of(values: dict[str, str]) -> cw_pairs:
    """The result keeps its texts alive."""
    items = [cw_pair(name.encode(), value.encode()) for name, value in values.items()]
    return cw_pairs((cw_pair * len(items))(*items), len(items))


def values_of(pairs: cw_pairs) -> dict[str, str]:
    return {pair.name.decode(): pair.value.decode() for pair in pairs.items[: pairs.count]}
