//! The mesh that a chain starts from, kept so that every level can be measured against it.

use glam::{Vec3A, Vec4};
use rayon::prelude::*;

use crate::geometry::Mesh;
use crate::geometry::channel::Channel;
use crate::geometry::mesh::MAX_COORDINATE;
use crate::geometry::renumber::gather;
use crate::geometry::tree::{Hit, Tree, spatial_order};
use crate::geometry::triangle::{Triangle, area, centroid, nearest_weights, normal, spread_evenly};

/// Meshes are scaled to about this size, where the powers of their lengths fit an `f32` with room on both sides.
const WORKING_SIZE: f32 = 1024.0;
/// A block is one thread's piece of work, and fits its cache.
pub(super) const BLOCK_FACES: usize = 1 << 15;
/// Points on each surface, for the means.
const SAMPLES: std::ops::RangeInclusive<usize> = 256..=4096;
const FACES_PER_SAMPLE: usize = 32;
/// A face that looks the right way is taken if its squared distance is within this factor of the nearest face's.
const FACING_REACH: f32 = 9.0;

pub(super) struct Original {
    /// The faces that have area, in order of place. Each block is welded, and in the mesh's own units.
    pub(super) blocks: Vec<Mesh>,
    pub(super) face_count: usize,
    /// Into working units. A power of two, so that vertices that do not move come back exactly.
    pub(super) scale: f32,
    /// The rounding error of a position in working units.
    pub(super) noise: f32,
    pub(super) area: f32,
    pub(super) tree: Tree,
    /// Spread evenly by area.
    pub(super) samples: Vec<Vec3A>,
}

/// A point on the original.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) hit: Hit,
    pub(super) face: usize,
    pub(super) weights: Vec3A,
}

impl Original {
    /// `mesh` must be valid.
    pub(super) fn new(mesh: &Mesh) -> Self {
        let with_area = || -> Vec<u32> {
            let faces = (0..mesh.triangles.len() as u32).into_par_iter().with_min_len(BLOCK_FACES);
            faces.filter(|&face| mesh.has_area(mesh.triangles[face as usize])).collect()
        };
        let (bounds, faces) = rayon::join(|| mesh.bounds(), with_area);
        let extent = Vec3A::from(bounds.min).abs().max(Vec3A::from(bounds.max).abs()).max_element();
        let scale = power_of_two_below((WORKING_SIZE / bounds.diagonal()).min(MAX_COORDINATE / extent).min(1e30));

        let order = spatial_order(&faces, |face| centroid(scaled_triangle(mesh, face as usize, scale)));
        let block = |order: &[(u64, u32)]| {
            let faces: Vec<u32> = order.iter().map(|&(_, face)| face).collect();
            mesh.with_triangles(gather(&mesh.triangles, &faces), gather(&mesh.materials, &faces)).welded()
        };
        let blocks: Vec<Mesh> = order.par_chunks(BLOCK_FACES).map(block).collect();
        let block_area = |block: &Mesh| -> f64 {
            (0..block.triangles.len()).map(|face| f64::from(area(scaled_triangle(block, face, scale)))).sum()
        };
        let areas: Vec<f64> = blocks.par_iter().map(block_area).collect();

        let mut order = order;
        for (face, (_, id)) in (0..).zip(&mut order) {
            *id = face;
        }
        let triangle = |face: usize| scaled_triangle(&blocks[face / BLOCK_FACES], face % BLOCK_FACES, scale);
        let tree = Tree::in_order(&order, |face| triangle(face as usize));
        let (noise, area) = (extent * scale * f32::EPSILON * 8.0, areas.iter().sum::<f64>() as f32);
        let of_block = |(block, &block_area): (&Mesh, &f64)| {
            let triangles = (0..block.triangles.len()).map(|face| (scaled_triangle(block, face, scale), face));
            let count = sample_count(order.len()) as f64 * block_area / f64::from(area);
            spread_evenly(triangles, block_area, count.round() as usize).into_iter().map(|(point, _)| point)
        };
        let samples = blocks.par_iter().zip(&areas).flat_map_iter(of_block).collect();
        Self { blocks, face_count: order.len(), scale, noise, area, tree, samples }
    }

    #[inline]
    pub(super) fn triangle(&self, face: usize) -> Triangle {
        scaled_triangle(&self.blocks[face / BLOCK_FACES], face % BLOCK_FACES, self.scale)
    }

    #[inline]
    pub(super) fn values(&self, channel: Channel, face: usize) -> [Vec4; 3] {
        let block = &self.blocks[face / BLOCK_FACES];
        let [a, b, c] = block.triangles[face % BLOCK_FACES];
        [block.value(channel, a), block.value(channel, b), block.value(channel, c)]
    }

    /// What a point of a level stands for: the nearest point, but on the side of a card or thin wall that looks the
    /// way of `facing`. A face within the squared distance `enough` counts as nearest.
    pub(super) fn spot(&self, point: Vec3A, facing: Vec3A, enough: f32, start: Hit) -> Spot {
        let looks_that_way = |face: u32| normal(self.triangle(face as usize)).dot(facing) > 0.0;
        let mut hit = self.tree.nearest(point, enough, start);
        if !looks_that_way(self.tree.id(hit)) {
            let reach = hit.squared_distance * FACING_REACH + self.noise * self.noise;
            let distance = |face, plain| if looks_that_way(face) { plain } else { f32::INFINITY };
            hit = self.tree.nearest_by(point, enough, reach, hit, distance).unwrap_or(hit);
        }
        Spot { hit, face: self.tree.id(hit) as usize, weights: nearest_weights(self.tree.triangle(hit), point) }
    }
}

#[inline]
pub(super) fn scaled_triangle(mesh: &Mesh, face: usize, scale: f32) -> Triangle {
    let corner = |index: usize| Vec3A::from(mesh.positions[mesh.triangles[face][index] as usize]) * scale;
    [corner(0), corner(1), corner(2)]
}

/// How many points of each surface make a mean, for an original of this many faces.
pub(super) fn sample_count(faces: usize) -> usize {
    (faces / FACES_PER_SAMPLE).clamp(*SAMPLES.start(), *SAMPLES.end())
}

fn power_of_two_below(value: f32) -> f32 {
    f32::from_bits(value.to_bits() & f32::INFINITY.to_bits())
}
