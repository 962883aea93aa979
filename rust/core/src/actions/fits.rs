//! Which actions make sense for a selected asset.

use cookweight_formats::asset::texture::is_texture_class;

use crate::meshes::STATIC_CLASS;

/// The actions that a menu should offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fits {
    /// Reducing textures.
    pub textures: bool,
    /// Reducing the textures that meshes use.
    pub mesh_textures: bool,
    /// Generating LODs.
    pub lods: bool,
    /// Showing a map's cost.
    pub map_cost: bool,
}

impl Fits {
    /// `class` is short, such as `Texture2D`. It is empty for a folder.
    pub fn class(class: &str) -> Self {
        // A map stands for everything that it reaches.
        let (is_folder, is_map) = (class.is_empty(), class == "World");
        let has_meshes = is_folder || is_map || class == STATIC_CLASS;
        let textures = is_folder || is_map || is_texture_class(class);
        Self { textures, mesh_textures: has_meshes, lods: has_meshes, map_cost: is_map }
    }
}
