//! Fits a level's normals to the original's, so that it shades alike between its vertices as well as at them.

use glam::{Vec3A, Vec4};

use super::layer::Layer;
use super::original::Original;
use super::surface::Surface;
use crate::geometry::channel::Channel;
use crate::geometry::triangle::{area, blend, normal, spread_weights};
use crate::geometry::waves::in_waves;

/// A face is sampled in threes: within this range, and so many for each face of the original that it stands for.
const TRIPLES: std::ops::RangeInclusive<usize> = 1..=2;
const TRIPLES_PER_FACE: f32 = 0.25;
const ROUNDS: usize = 3;
/// A normal goes this many times as far as its samples ask, which settles in fewer rounds.
const STEP: f32 = 1.5;
/// Changes beyond this many radians count by their size and not their square, so that a flat face stays flat beside a
/// lost bevel.
const SOFTNESS: f32 = 0.03;
/// A finer level goes without the fit, which would double its time for a tenth off a small angle.
const MAX_FACES: usize = 50_000;
const FACES_PER_TASK: usize = 4096;

/// The original's normal at a point of a face.
struct Sample {
    ids: [u32; 3],
    area: f32,
    weights: Vec3A,
    wanted: Vec3A,
}

/// Returns nothing when cancelled.
pub(super) fn fit_normals(
    surface: &Surface,
    layer: &mut Layer,
    original: &Original,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<()> {
    let faces: Vec<usize> = surface.live_faces().filter(|&face| surface.has_changed(face)).collect();
    if faces.len() > MAX_FACES {
        return Some(());
    }
    let tasks = faces.chunks(FACES_PER_TASK);
    let samples = in_waves(tasks, is_cancelled, |faces| sample_faces(surface, layer, original, faces))?;

    // A normal that an unchanged face uses is right as it is.
    let mut is_fixed = vec![false; layer.id_count()];
    for face in surface.live_faces().filter(|&face| !surface.has_changed(face)) {
        for id in layer.ids_of(face) {
            is_fixed[id as usize] = true;
        }
    }
    let normals = layer.values_mut();
    // For each normal, the weighted sum of what it lacks, with the sum of the weights as the fourth part.
    let mut pulls = vec![Vec4::ZERO; normals.len()];
    for _ in 0..ROUNDS {
        for sample in samples.iter().flatten() {
            let corners = sample.ids.map(|id| Vec3A::from_vec4(normals[id as usize]));
            let lack = sample.wanted - blend(corners, sample.weights).normalize_or_zero();
            let pull = lack.extend(1.0) * (sample.area / (lack.length() + SOFTNESS));
            for (id, weight) in sample.ids.into_iter().zip(sample.weights.to_array()) {
                pulls[id as usize] += pull * weight;
            }
        }
        for ((normal, pull), &is_fixed) in normals.iter_mut().zip(&mut pulls).zip(&is_fixed) {
            if !is_fixed && pull.w > 0.0 {
                *normal = (*normal + pull.with_w(0.0) * (STEP / pull.w)).normalize_or(*normal);
            }
            *pull = Vec4::ZERO;
        }
    }
    Some(())
}

fn sample_faces(surface: &Surface, layer: &Layer, original: &Original, faces: &[usize]) -> Vec<Sample> {
    let triples_per_area = original.face_count as f32 / original.area * TRIPLES_PER_FACE;
    let mut samples = Vec::with_capacity(faces.len() * 3);
    for &face in faces {
        let triangle = surface.triangle(face);
        let (facing, area) = (normal(triangle), area(triangle));
        let count = 3 * ((area * triples_per_area) as usize).clamp(*TRIPLES.start(), *TRIPLES.end());
        let mut hit = surface.start_in(original, face);
        for index in 0..count {
            // Each point is taken from all three corners, so that none is favoured.
            let weights = if count == 3 { Vec3A::new(4.0, 1.0, 1.0) / 6.0 } else { spread_weights(1 + index / 3) };
            let weights = Vec3A::new(weights[index % 3], weights[(index + 1) % 3], weights[(index + 2) % 3]);
            let spot = original.spot(blend(triangle, weights), facing, 0.0, hit);
            hit = spot.hit;
            let wanted = Vec3A::from_vec4(blend(original.values(Channel::Normal, spot.face), spot.weights));
            if let Some(wanted) = wanted.try_normalize()
                && normal(original.triangle(spot.face)).dot(facing) > 0.0
            {
                samples.push(Sample { ids: layer.ids_of(face), area: area / count as f32, weights, wanted });
            }
        }
    }
    samples
}
