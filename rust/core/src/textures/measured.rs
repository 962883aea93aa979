//! A texture with the reductions that were measured for it.

use super::choices::{Choice, Lever};
use super::classified::ClassifiedTexture;
use super::cost::Built;
use super::measure::View;
use super::properties::Extent;
use super::shipped::Samples;
use super::source::SourceTexture;
use crate::Fingerprint;
use crate::pixels::Loss;

/// All that stands behind a row: what its plan, its pictures and its written image are made from.
#[derive(Clone, Debug)]
pub(super) struct MeasuredTexture {
    pub(super) source: SourceTexture,
    pub(super) classified: ClassifiedTexture,
    pub(super) view: View,
    pub(super) fingerprint: Option<Fingerprint>,
    pub(super) today: Built,
    pub(super) lever: Lever,
    pub(super) reductions: Vec<Reduction>,
    pub(super) chosen: Option<usize>,
    pub(super) samples: Samples,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub(super) choice: Choice,
    /// The new size of one slice, without the engine's padding.
    pub(super) source_pixels: Extent,
    pub(super) loss: Loss,
}
