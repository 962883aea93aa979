//! What an image is for, which decides how it is filtered and judged.

use serde::{Deserialize, Serialize};

/// What an image's values stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Seen as it is. Float pixels are HDR, and are judged after tone mapping.
    Color,
    /// A normal map: each pixel is a direction.
    Normal,
    /// Each channel holds a quantity of its own.
    Mask,
}

/// How an image is used, as far as filtering and judging it need to know.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Usage {
    /// What its values stand for.
    pub role: Role,
    /// Whether integer colours hold sRGB and not linear light. Floats, normals and masks are always linear.
    pub is_srgb: bool,
    /// If not, alpha is left out of the loss and does not weigh the colours.
    pub uses_alpha: bool,
    /// For a cut-out, the alpha at which a texel starts to be drawn. The share of such texels is kept.
    pub cutout: Option<f32>,
    /// How much the error in a mask's red, green, blue and alpha counts. Grey takes the largest of the first three.
    pub weights: [f32; 4],
}

impl Usage {
    /// sRGB if it is a colour, with alpha in use, no cut-out, and equal weights.
    pub fn new(role: Role) -> Self {
        Self { role, is_srgb: role == Role::Color, uses_alpha: true, cutout: None, weights: [1.0; 4] }
    }
}
