//! Which LODs each mesh gets.

mod settings;

pub(crate) use settings::MeshSettings;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct MeshEdit {}
