//! What a texture's pixels show, in the few facts that outlive the decoded image.

use serde::{Deserialize, Serialize};

use crate::Fingerprint;
use crate::pixels::{self, Alpha, Image, ImageFile, Layout, Role, Sample};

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
    /// Its alpha is flat, and all but opaque.
    pub(super) is_nearly_opaque: bool,
    /// Its alpha shapes nothing, and would only hide the colours from the measure.
    pub(super) is_veiled: bool,
    pub(super) is_cutout: bool,
    pub(super) is_linear: bool,
    /// Its file keeps only as much of a colour as its alpha lets show.
    pub(super) is_matted: bool,
    pub(super) role: Role,
}

impl PixelSummary {
    pub(super) const UNSEEN: Self = Self {
        hash: None,
        is_solid: false,
        has_alpha: false,
        has_flat_alpha: false,
        is_nearly_opaque: false,
        is_veiled: false,
        is_cutout: false,
        is_linear: false,
        is_matted: false,
        role: Role::Color,
    };

    pub(super) fn of_file(file: &ImageFile) -> Self {
        Self { is_linear: file.is_linear(), is_matted: file.is_matted(), ..Self::of(&file.image) }
    }

    pub(super) fn of(image: &Image) -> Self {
        let facts = pixels::facts(image);
        let has_alpha = facts.alpha != Alpha::Unused;
        let flat_alpha = if has_alpha { flat_alpha(image) } else { Some(u8::MAX) };
        let has_flat_alpha = flat_alpha.is_some();
        Self {
            hash: Some(facts.hash),
            is_solid: facts.solid.is_some(),
            has_alpha,
            has_flat_alpha,
            is_nearly_opaque: flat_alpha.is_some_and(|least| least >= u8::MAX - FLAT_ALPHA_STEPS),
            is_veiled: has_alpha && (has_flat_alpha || facts.is_clear),
            is_cutout: facts.alpha == Alpha::Cutout,
            is_linear: false,
            is_matted: false,
            role: facts.role,
        }
    }
}

/// The least alpha, if alpha is flat.
fn flat_alpha(image: &Image) -> Option<u8> {
    let format = image.format();
    if !(matches!(format.layout, Layout::Rgba | Layout::Bgra) && format.sample == Sample::U8) {
        return None;
    }
    let (mut least, mut most) = (u8::MAX, 0);
    let is_flat = image.bytes().as_chunks().0.iter().all(|&[_, _, _, alpha]| {
        (least, most) = (least.min(alpha), most.max(alpha));
        most - least <= FLAT_ALPHA_STEPS
    });
    is_flat.then_some(least)
}
