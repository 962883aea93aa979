//! How small each texture can be.

mod settings;

pub(crate) use settings::TextureSettings;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct TextureEdit {}
