//! Steers how much the worst distance and the shading count against the mean distance, as a mesh is reduced.
//!
//! No fixed weights suit both a scan, whose normals hardly change, and a machine, whose normals change at every edge.

use std::ops::RangeInclusive;

use super::layer::NORMAL_WEIGHT;

/// Strictness is steered within this range so that the guard refuses about `REFUSED_SHARE` of what it checks. More
/// buys a lower worst distance with time.
const STRICTNESS: RangeInclusive<f32> = 5.0..=32.0;
/// The first strides have set the worst distance for several levels, so more would be time lost.
const LEAST_STRICTNESS_AFTER_STRIDES: f32 = 0.5;
const REFUSED_SHARE: f32 = 0.15;
/// The weight of normals is steered within this range so that they take about `NORMAL_SHARE` of the ceiling.
const NORMAL_WEIGHTS: RangeInclusive<f32> = 0.006..=3.0;
const NORMAL_SHARE: f32 = 0.5;
/// A weight can double within about this share of the faces.
const STEERING_SPAN: f32 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Balance {
    /// How much the worst distance counts.
    pub(super) strictness: f32,
    least_strictness: f32,
    /// What a change of 1 in a normal costs, against a surface that moves by the size of a face.
    pub(super) normal_weight: f32,
}

impl Balance {
    pub(super) const USUAL: Self = Self::starting_at(*STRICTNESS.start());
    pub(super) const AFTER_STRIDES: Self = Self::starting_at(LEAST_STRICTNESS_AFTER_STRIDES);

    const fn starting_at(strictness: f32) -> Self {
        Self { strictness, least_strictness: strictness, normal_weight: NORMAL_WEIGHT }
    }

    /// There must be at least one.
    pub(super) fn mean(balances: &[Self]) -> Self {
        let mean = |weight: fn(&Self) -> f32| balances.iter().map(weight).sum::<f32>() / balances.len() as f32;
        Self { strictness: mean(|it| it.strictness), normal_weight: mean(|it| it.normal_weight), ..balances[0] }
    }

    /// Learns from the guard's verdict on one collapse.
    pub(super) fn note_verdict(&mut self, is_refused: bool, faces: usize) {
        let steered = self.strictness * step(REFUSED_SHARE - f32::from(is_refused), faces);
        self.strictness = steered.clamp(self.least_strictness, *STRICTNESS.end());
    }

    /// Learns from the share of the ceiling that the normals of one collapse would cost.
    pub(super) fn note_normals(&mut self, share: f32, faces: usize) {
        let steered = self.normal_weight * step(NORMAL_SHARE - share.min(1.0), faces);
        self.normal_weight = steered.clamp(*NORMAL_WEIGHTS.start(), *NORMAL_WEIGHTS.end());
    }
}

fn step(shortfall: f32, faces: usize) -> f32 {
    1.0 + shortfall / (faces as f32 * STEERING_SPAN).max(10.0)
}
