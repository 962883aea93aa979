//! What uncooked packages hold after their header: properties, pixels and geometry.

pub mod contents;
pub mod material;
pub mod mesh;
mod payload;
mod properties;
pub mod scene;
pub mod texture;
