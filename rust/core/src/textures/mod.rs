//! How small each texture can be.

mod cost;
mod description;
mod edit;
mod settings;

pub(crate) use cost::{Cost, CostModel};
pub use edit::{TextureEdit, TextureValues};
pub(crate) use settings::TextureSettings;
pub use settings::{Method, Quality};
