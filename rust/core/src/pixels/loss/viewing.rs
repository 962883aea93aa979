//! How a texture is drawn, as far as that changes what is lost.

use serde::{Deserialize, Serialize};

/// What a sampler finds past a texture's edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Address {
    /// The opposite edge.
    Wrap,
    /// The edge's own texels.
    #[default]
    Clamp,
    /// The texture's reflection.
    Mirror,
}

/// What is known of how a texture is drawn. By default its edges are clamped and all of its colour shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Viewing {
    /// Across, then down.
    pub address: [Address; 2],
    /// Whether every material that uses it is masked or translucent, so that colour counts less where alpha is low.
    pub alpha_hides_color: bool,
}

impl Viewing {
    /// Takes the fields in their order.
    pub fn new(address: [Address; 2], alpha_hides_color: bool) -> Self {
        Self { address, alpha_hides_color }
    }
}
