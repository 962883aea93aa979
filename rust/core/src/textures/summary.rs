//! What a texture's pixels show, in the few facts that outlive the decoded image.

use serde::{Deserialize, Serialize};

use crate::Fingerprint;
use crate::pixels::{self, Alpha, Image, Layout, Role, Sample};

/// Alpha that varies by no more than this many 8-bit steps carries no picture.
const FLAT_ALPHA_STEPS: u8 = 3;

/// What the pixels show.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct PixelSummary {
    /// `None` when the pixels were not read, and the rest is assumed.
    pub(super) hash: Option<Fingerprint>,
    pub(super) is_solid: bool,
    pub(super) has_alpha: bool,
    pub(super) has_flat_alpha: bool,
    /// Its alpha shapes nothing, and would only hide the colours from the measure.
    pub(super) is_veiled: bool,
    pub(super) is_cutout: bool,
    pub(super) is_linear: bool,
    pub(super) role: Role,
}

impl PixelSummary {
    pub(super) const UNSEEN: Self = Self {
        hash: None,
        is_solid: false,
        has_alpha: false,
        has_flat_alpha: false,
        is_veiled: false,
        is_cutout: false,
        is_linear: false,
        role: Role::Color,
    };

    /// `is_linear` is what a loose file says of its own gamma.
    pub(super) fn of(image: &Image, is_linear: bool) -> Self {
        let facts = pixels::facts(image);
        let has_alpha = facts.alpha != Alpha::Unused;
        let has_flat_alpha = !has_alpha || has_flat_alpha(image);
        Self {
            hash: Some(facts.hash),
            is_solid: facts.solid.is_some(),
            has_alpha,
            has_flat_alpha,
            is_veiled: has_alpha && (has_flat_alpha || facts.is_clear),
            is_cutout: facts.alpha == Alpha::Cutout,
            is_linear,
            role: facts.role,
        }
    }
}

fn has_flat_alpha(image: &Image) -> bool {
    let format = image.format();
    if !(matches!(format.layout, Layout::Rgba | Layout::Bgra) && format.sample == Sample::U8) {
        return false;
    }
    let (mut least, mut most) = (u8::MAX, 0);
    image.bytes().as_chunks().0.iter().all(|&[_, _, _, alpha]| {
        (least, most) = (least.min(alpha), most.max(alpha));
        most - least <= FLAT_ALPHA_STEPS
    })
}
