//! What one package ships in, apart from the project's settings.

use super::{Encoding, figures};

/// What maps, their cells and their external actors all count as, since the cook moves actors between them.
pub(crate) const MAP_CLASS: &str = "World";
/// About what a package's header takes, since it is too short to compress.
const HEADER_BYTES: f64 = 450.0;

/// The kinds of data that packaging settings act on differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stuff {
    /// A texture in one of the BC formats, the only ones that rate-distortion optimisation changes.
    BlockTexture,
    OtherTexture,
    Package,
}

/// What a weight rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Pixels,
    /// A texture whose pixels could not be had.
    Format,
    Class,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weight {
    pub(crate) cooked: u64,
    /// Under Oodle Kraken at level 4, without rate-distortion optimisation.
    pub(crate) packed: u64,
    pub(crate) stuff: Stuff,
    pub(crate) evidence: Evidence,
}

impl Weight {
    pub(crate) fn of_class(class: &str, cooked: u64) -> Self {
        Self::new(cooked, figures::ratio("class", class), Stuff::Package, Evidence::Class)
    }

    /// `sampled` is the ratio that a [`Sampler`](super::Sampler) gave, if the pixels could be had.
    pub(crate) fn of_texture(encoding: Encoding, cooked: u64, sampled: Option<f32>) -> Self {
        let stuff = if encoding.is_bc() { Stuff::BlockTexture } else { Stuff::OtherTexture };
        match sampled {
            Some(ratio) => {
                // Oodle gains on deflate only where there is something to gain.
                let ratio = f64::from(ratio);
                let gain = (1.0 - figures::ratio("sample", encoding.family())) * (1.0 - ratio.powi(8));
                Self::new(cooked, ratio * (1.0 - gain), stuff, Evidence::Pixels)
            }
            None => Self::new(cooked, figures::ratio("format", encoding.family()), stuff, Evidence::Format),
        }
    }

    fn new(cooked: u64, ratio: f64, stuff: Stuff, evidence: Evidence) -> Self {
        let packed = (HEADER_BYTES + ratio * cooked as f64) as u64;
        Self { cooked, packed: packed.min(cooked), stuff, evidence }
    }
}
