//! The textures that are left alone however they look, and why.

use super::cost::BuildRules;
use super::properties::{Shape, TextureProperties};
use super::{SourceTexture, names};
use crate::settings::LooseFile;

/// The size of the colour grading tables that Unreal takes.
const COLOR_TABLE_SIZE: (u32, u32) = (256, 16);

/// Why no reduction of this texture can be measured or planned.
pub(super) fn obstacle(rules: &BuildRules) -> Option<&'static str> {
    let texture = rules.texture;
    Some(match texture.shape {
        _ if texture.blocks > 1 => "a UDIM: only its first tile is measured",
        _ if texture.layers > 1 => "it has layers: only the first is measured",
        _ if texture.has_authored_mips() => "it has hand-made mips, whose loss cannot be measured",
        Shape::Volume => "a volume texture",
        _ if super::choices::was_resized(rules) => "its source was resized by an earlier plan",
        _ => return None,
    })
}

/// What kind of texture its settings make it, if that is a kind whose exact values matter.
pub(super) fn exact_by_settings(texture: &TextureProperties) -> Option<&'static str> {
    Some(match (&*texture.class, &*texture.group, &*texture.compression) {
        ("LightMapTexture2D" | "LightMapVirtualTexture2D" | "ShadowMapTexture2D", ..)
        | (_, "lightmap" | "shadowmap", _) => "a light map",
        ("TextureLightProfile" | "CurveLinearColorAtlas", ..)
        | (_, "colorlookuptable" | "ieslightprofile" | "bokeh", _) => "a lookup table",
        (.., "distancefieldfont") => "a font",
        (_, "8bitdata" | "16bitdata" | "terrain_heightmap" | "terrain_weightmap" | "rendertarget", _)
        | (.., "vectordisplacementmap" | "halffloat" | "singlefloat" | "hdr_f32") => "a data texture",
        (.., "hdr") if texture.shape == Shape::Flat && texture.mip_setting == "nomipmaps" => "a data texture",
        (_, group, _) if group == "pixels2d" || texture.is_unfiltered => {
            "pixel art or a palette, since it is unfiltered"
        }
        _ => return None,
    })
}

/// The same from its name and size, which are only a guess.
pub(super) fn exact_by_name(name: &str, texture: &TextureProperties) -> Option<&'static str> {
    Some(match name {
        _ if names::is_lookup_table(name) => "a lookup table, by its name",
        _ if texture.values.source_size() == COLOR_TABLE_SIZE => "a lookup table, by its size",
        _ if names::is_light_map(name) => "a light map, by its name",
        _ if names::is_udim_tile(name) => "a UDIM tile, by its name",
        _ => return None,
    })
}

/// The interface draws a texture texel for pixel, so it keeps its size.
pub(super) fn interface_by_settings(texture: &TextureProperties) -> Option<&'static str> {
    (texture.group == "ui" || texture.compression == "editoricon").then_some("a UI texture")
}

pub(super) fn interface_by_name(source: &SourceTexture) -> Option<&'static str> {
    (names::is_ui(&source.name) || lies_in_ui_folder(source)).then_some("a UI texture, by its name or folder")
}

/// Outside a project, a texture's name holds only the folders below the one that was given.
fn lies_in_ui_folder(source: &SourceTexture) -> bool {
    !source.name.starts_with('/') && LooseFile::new(&source.file).paths().any(names::is_ui)
}
