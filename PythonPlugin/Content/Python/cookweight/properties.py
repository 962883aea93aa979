"""Properties under Unreal's own names and as its text, which is how plans hold them."""

from __future__ import annotations

import re

import unreal

from .refusal import Refusal

# Python spells TC_EditorIcon as TC_EDITOR_ICON. Only the underscores in these beginnings are Unreal's own.
ENUM_PREFIX = re.compile(r"(TC_HDR|TC|TCQ|TEXTUREGROUP|TMGS|TF|TA)_")


def python_name(name: str) -> str:
    """LODBias is lod_bias, and bUsedWithNanite is used_with_nanite."""
    name = re.sub(r"^b(?=[A-Z])", "", name)
    return re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).lower()


def read(asset: unreal.Object, names: list[str]) -> dict[str, str]:
    """Those of the properties that the asset has."""
    values = {name: _find(asset, name) for name in names}
    return {name: _to_text(value) for name, value in values.items() if value is not None}


def write(asset: unreal.Object, texts: dict[str, str]) -> None:
    """All at once, so that the engine builds the asset once and never checks half of an edit."""
    values = {}
    for name, text in texts.items():
        value = _from_text(text, like=_find(asset, name))
        if value is None:
            raise Refusal(f"this engine would not set {name} to {text} from Python")
        values[python_name(name)] = value
    asset.set_editor_properties(values)


def source_size(package: str) -> dict[str, str]:
    """Python cannot see a texture's source, but the Asset Registry has its size."""
    registry = unreal.AssetRegistryHelpers.get_asset_registry()
    for asset in registry.get_assets_by_package_name(unreal.Name(package)) or ():
        size = re.match(r"(\d+)x(\d+)", asset.get_tag_value(unreal.Name("Dimensions")) or "")
        if size:
            return {"SizeX": size[1], "SizeY": size[2], "Class": str(asset.asset_class_path.asset_name)}
    raise Refusal("the Asset Registry does not give its size")


def _find(asset: unreal.Object, name: str) -> object:
    try:
        return asset.get_editor_property(python_name(name))
    except Exception:  # noqa: BLE001
        # The engine has no narrower type for a property that is absent, or hidden from Python.
        return None


def _members(value: unreal.EnumBase) -> dict[str, object]:
    """Every value of the same enum, by Unreal's name for it in capitals."""
    members = {}
    for name in filter(str.isupper, dir(type(value))):
        prefix = ENUM_PREFIX.match(name)
        kept = prefix.end() if prefix else 0
        members[name[:kept] + name[kept:].replace("_", "")] = getattr(type(value), name)
    return members


def _to_text(value: object) -> str:
    if isinstance(value, unreal.EnumBase):
        return next((name for name, member in _members(value).items() if member == value), str(value))
    if isinstance(value, unreal.PerPlatformFloat):
        return f"(Default={value.default})"
    if isinstance(value, unreal.StructBase):
        return value.export_text()
    return str(value)


def _from_text(text: str, like: object) -> object:
    """A value of the same type as `like`, or None."""
    if isinstance(like, unreal.EnumBase):
        return _members(like).get(text.upper())
    if isinstance(like, bool):
        return {"true": True, "false": False}.get(text.lower())
    if isinstance(like, int):
        return int(text) if re.fullmatch(r"-?\d+", text) else None
    if isinstance(like, unreal.PerPlatformFloat):
        default = re.fullmatch(r"\(Default=([\d.]+)\)", text)
        if default:
            # A copy keeps the values for other platforms.
            value = like.copy()
            value.set_editor_property("default", float(default[1]))
            return value
    return None
