//! Which LODs each mesh gets.

mod chain;
mod cost;
mod edit;
mod settings;

pub use chain::{BASE_SCREEN_SIZE, Lod};
pub(crate) use cost::estimate_from_tags;
pub use edit::{Chain, ExistingLod, LodEdit, MeshEdit, MeshOptions, MeshState};
pub(crate) use settings::MeshSettings;
