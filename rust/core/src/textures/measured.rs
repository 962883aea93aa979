//! A texture with the reductions that were measured for it.

use super::choices::{Choice, Lever};
use super::classified::ClassifiedTexture;
use super::cost::Built;
use super::reformat::Reformatted;
use super::shipped::Samples;
use super::source::SourceTexture;
use super::view::View;
use crate::Fingerprint;
use crate::pixels::{Filter, Loss};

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
    pub(super) reformatted: Option<Reformatted>,
    /// Whether compressing it was measured, and is not worth doing by hand either.
    pub(super) is_best_uncompressed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub(super) choice: Choice,
    pub(super) loss: Loss,
    /// `None` where the engine makes the smaller pixels.
    pub(super) filter: Option<Filter>,
    pub(super) stops_streaming: bool,
}
