//! How small each texture can be.

mod edit;
mod settings;

pub use edit::{TextureEdit, TextureValues};
pub(crate) use settings::TextureSettings;
pub use settings::{Method, Quality};
