//! The first strides on a very large mesh, taken by meshoptimizer on all threads.
//!
//! It is quicker than our collapses, and strays farther, but by a small part of a face that is tiny already. It moves
//! no vertex and keeps every seam, and what blocks or materials share is locked.

use std::hash::BuildHasher;

use glam::Vec3A;
use meshopt::{SimplifyOptions, VertexDataAdapter};
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::balance::Balance;
use super::collapse::Collapser;
use super::layer::{COLOR_WEIGHT, LEAST_UV_COVER, NORMAL_WEIGHT, UV_WEIGHT};
use super::original::{BLOCK_FACES, Original, scaled_triangle};
use super::windings::{Windings, mend_slivers, uv_area};
use crate::geometry::Mesh;
use crate::geometry::channel::Channel;
use crate::geometry::renumber::gather;
use crate::geometry::tree::enclose;
use crate::geometry::triangle::area;
use crate::geometry::waves::in_waves;
use crate::geometry::weld::value_bits;

const LEAST_FACES: usize = 1_000_000;
/// The strides stop at this many times the first level's triangles, and within this range of shares of the original.
const HEADROOM: f32 = 1.05;
const SHARES: std::ops::RangeInclusive<f32> = 0.15..=0.75;
/// One block in this many is tried first, to learn what error is usual.
const BLOCKS_PER_TRIAL: usize = 12;
/// No block may stray more than this many times the usual, so fine detail waits for our collapses.
const ERROR_ALLOWANCE: f32 = 1.25;
const TRIES: usize = 3;

/// The share of the triangles that the strides should leave before a first level of `target`, if they are worth taking.
pub(super) fn share_to_keep(faces: usize, target: usize) -> Option<f32> {
    let share = (target as f32 * HEADROOM / faces as f32).max(*SHARES.start());
    (faces >= LEAST_FACES && SHARES.contains(&share)).then_some(share)
}

/// A collapser for what the strides leave. Returns nothing when cancelled.
pub(super) fn take(original: &Original, share: f32, is_cancelled: &dyn Fn() -> bool) -> Option<Collapser> {
    let shared = shared_places(&original.blocks);
    let face_width = (original.area / (original.face_count as f32 * share)).sqrt() / original.scale;
    let mut stride = Stride { shared, share, face_width, max_error: f32::MAX };
    let trial = |block| stride.reduce_block(block).error;
    let mut errors = in_waves(original.blocks.iter().step_by(BLOCKS_PER_TRIAL), is_cancelled, trial)?;
    errors.sort_by(f32::total_cmp);
    stride.max_error = (errors[errors.len() / 2] * ERROR_ALLOWANCE).min(face_width);

    let reduce = |(number, block): (usize, &Mesh)| {
        let Reduced { triangles, materials, .. } = stride.reduce_block(block);
        let mut face_at = vec![0; block.positions.len()];
        for (face, triangle) in (number * BLOCK_FACES..).zip(&block.triangles) {
            for &vertex in triangle {
                face_at[vertex as usize] = face as u32;
            }
        }
        let origins: Vec<u32> = triangles.iter().map(|triangle| face_at[triangle[0] as usize]).collect();
        (block.with_triangles(triangles, materials), origins)
    };
    let blocks = in_waves(original.blocks.iter().enumerate(), is_cancelled, reduce)?;
    let (blocks, origins): (Vec<Mesh>, Vec<Vec<u32>>) = blocks.into_iter().unzip();
    let mut collapser = Collapser::new(&Mesh::concatenated(&blocks), origins.concat(), original);
    collapser.surface.mark_all_changed();
    collapser.balance = Balance::AFTER_STRIDES;
    Some(collapser)
}

struct Stride {
    /// The keys of the places where blocks or materials meet.
    shared: FxHashSet<u64>,
    share: f32,
    /// Of a face that is left. It is in the mesh's units, as the next is.
    face_width: f32,
    max_error: f32,
}

/// Triangles on a block's vertices.
#[derive(Default)]
struct Reduced {
    triangles: Vec<[u32; 3]>,
    materials: Vec<u32>,
    error: f32,
}

impl Stride {
    fn reduce_block(&self, block: &Mesh) -> Reduced {
        let windings: Vec<Windings> = block.uvs.iter().map(|uvs| Windings::new(uvs, &block.triangles)).collect();
        let is_locked = |(vertex, position)| {
            self.shared.contains(&place_key(position)) || windings.iter().any(|windings| windings.is_mirror(vertex))
        };
        let mut locks: Vec<bool> = block.positions.iter().enumerate().map(is_locked).collect();
        let attributes = Attributes::new(block, self.face_width);

        let mut faces: Vec<u32> = (0..block.triangles.len() as u32).collect();
        faces.sort_by_key(|&face| block.materials[face as usize]);
        let mut reduced = Reduced::default();
        for faces in faces.chunk_by(|&a, &b| block.materials[a as usize] == block.materials[b as usize]) {
            let mut triangles = gather(&block.triangles, faces);
            for _ in 0..TRIES {
                let (mut fewer, error) = self.simplify(block, &triangles, &attributes, &locks);
                // meshoptimizer does not look for faces that turn over in a texture.
                mend_slivers(block, &mut fewer, &windings);
                let is_turned = |&triangle: &[u32; 3]| windings.iter().any(|windings| windings.is_turned(triangle));
                let turned: Vec<[u32; 3]> = fewer.iter().copied().filter(is_turned).collect();
                if turned.is_empty() && !fewer.is_empty() {
                    (triangles, reduced.error) = (fewer, reduced.error.max(error));
                    break;
                }
                lock_around(block, &turned, &mut locks);
            }
            reduced.triangles.extend(triangles);
            reduced.materials.resize(reduced.triangles.len(), block.materials[faces[0] as usize]);
        }
        reduced
    }

    /// Fewer triangles, and their error.
    fn simplify(
        &self,
        block: &Mesh,
        triangles: &[[u32; 3]],
        attributes: &Attributes,
        locks: &[bool],
    ) -> (Vec<[u32; 3]>, f32) {
        let positions = VertexDataAdapter::new(bytemuck::cast_slice(&block.positions), size_of::<[f32; 3]>(), 0)
            .expect("the stride is that of a position");
        // meshoptimizer weighs attributes against the longest side of the box of the vertices in use.
        let (min, max) =
            enclose(triangles.as_flattened().iter().map(|&vertex| block.positions[vertex as usize].into()));
        let weight = |length: &f32| (length / (max - min).max_element()).min(f32::MAX);
        let weights: Vec<f32> = attributes.lengths.iter().map(weight).collect();
        let mut error = 0.0;
        let indices = meshopt::simplify_with_attributes_and_locks(
            triangles.as_flattened(),
            &positions,
            &attributes.values,
            &weights,
            size_of_val(&weights[..]),
            locks,
            (triangles.len() as f32 * self.share).ceil() as usize * 3,
            self.max_error,
            // Without the last, it leaves long slivers, which stray far and turn over in the texture.
            SimplifyOptions::Sparse | SimplifyOptions::ErrorAbsolute | SimplifyOptions::RegularizeLight,
            Some(&mut error),
        );
        (indices.as_chunks().0.iter().copied().filter(|&triangle| block.has_area(triangle)).collect(), error)
    }
}

/// A block's normals, UVs and colours, vertex by vertex.
struct Attributes {
    values: Vec<f32>,
    /// For each of a vertex's values, the distance that a change of 1 is as bad as.
    lengths: Vec<f32>,
}

impl Attributes {
    fn new(block: &Mesh, face_width: f32) -> Self {
        let surface_area: f32 = (0..block.triangles.len()).map(|face| area(scaled_triangle(block, face, 1.0))).sum();
        let channels = block.channels();
        let mut lengths = Vec::new();
        for &channel in &channels {
            let length = match channel {
                Channel::Normal => face_width * NORMAL_WEIGHT.sqrt(),
                Channel::Color => face_width * COLOR_WEIGHT.sqrt(),
                Channel::Uv(index) => {
                    let areas = block.triangles.iter().map(|&triangle| uv_area(&block.uvs[index], triangle).abs());
                    let least = LEAST_UV_COVER as f32 * (face_width * face_width / surface_area);
                    (UV_WEIGHT * surface_area / areas.sum::<f32>().max(least)).sqrt()
                }
            };
            lengths.extend(std::iter::repeat_n(length, channel.parts()));
        }
        let mut values = Vec::with_capacity(block.positions.len() * lengths.len());
        for vertex in 0..block.positions.len() as u32 {
            for &channel in &channels {
                values.extend(&block.value(channel, vertex).to_array()[..channel.parts()]);
            }
        }
        Self { values, lengths }
    }
}

/// Locks the vertices in each triangle's box, widened by half its size.
fn lock_around(block: &Mesh, triangles: &[[u32; 3]], locks: &mut [bool]) {
    for triangle in triangles {
        let (min, max) = enclose(triangle.iter().map(|&vertex| block.positions[vertex as usize].into()));
        let margin = (max - min).max_element() / 2.0;
        for (lock, &position) in locks.iter_mut().zip(&block.positions) {
            *lock |= Vec3A::from(position).clamp(min - margin, max + margin) == position.into();
        }
    }
}

/// The keys of the places that more than one block or material uses.
fn shared_places(blocks: &[Mesh]) -> FxHashSet<u64> {
    let uses_in = |(number, block): (usize, &Mesh)| {
        let mut last_material = vec![None; block.positions.len()];
        let mut uses = Vec::with_capacity(block.positions.len());
        for (triangle, &material) in block.triangles.iter().zip(&block.materials) {
            for &vertex in triangle {
                if last_material[vertex as usize].replace(material) != Some(material) {
                    uses.push((place_key(&block.positions[vertex as usize]), (number as u32, material)));
                }
            }
        }
        uses
    };
    let mut uses: Vec<_> = blocks.par_iter().enumerate().flat_map_iter(uses_in).collect();
    uses.par_sort_unstable_by_key(|&(key, _)| key);
    let meetings = uses.array_windows().filter(|[one, next]| one.0 == next.0 && one.1 != next.1);
    meetings.map(|[one, _]| one.0).collect()
}

/// Two places with one key would only lock a vertex needlessly.
fn place_key(position: &[f32; 3]) -> u64 {
    FxBuildHasher.hash_one(position.map(value_bits))
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::mesh::Shape;
    use rustc_hash::FxHashMap;

    use super::*;
    use crate::geometry::{Level, Simplifier};

    /// Three blocks and two materials, with a UV seam.
    fn rock() -> Mesh {
        let Shape { positions, normals, uvs, indices } = Shape::rock(260, 100.0, 1);
        let triangles: Vec<[u32; 3]> = indices.as_chunks().0.to_vec();
        let materials = triangles.iter().map(|triangle| u32::from(positions[triangle[0] as usize][1] > 20.0)).collect();
        Mesh { positions, normals: Some(normals), uvs: vec![uvs], colors: None, triangles, materials }
    }

    /// What the strides leave, with no collapse of ours.
    fn strided(mesh: &Mesh, threads: usize) -> Level {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mut simplifier = Simplifier::new(mesh).unwrap();
            simplifier.collapser = take(&simplifier.original, 0.2, &|| false);
            simplifier.fitted_faces = 0;
            simplifier.reduce(usize::MAX, &|| false).unwrap()
        })
    }

    #[test]
    fn strides_keep_a_closed_surface_and_its_layout_and_are_measured() {
        let mesh = rock();
        let level = strided(&mesh, 3);
        assert!(level == strided(&mesh, 1));
        let Mesh { positions, uvs, triangles, materials, .. } = &level.mesh;
        assert!(triangles.len() < mesh.triangles.len() / 3, "{}", triangles.len());
        assert!(materials.contains(&0) && materials.contains(&1));

        let mut crossings = FxHashMap::<_, i32>::default();
        for &[a, b, c] in triangles {
            for edge in [[a, b], [b, c], [c, a]] {
                let [from, to] = edge.map(|vertex| positions[vertex as usize].map(value_bits));
                *crossings.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
            }
        }
        assert!(crossings.values().all(|&balance| balance == 0), "an edge is open");
        let way = uv_area(&mesh.uvs[0], mesh.triangles[0]).signum();
        assert!(triangles.iter().all(|&triangle| uv_area(&uvs[0], triangle) * way >= 0.0));
        // A face five units wide on a ball of radius 100 lies about 0.03 under it.
        assert!((0.03..1.0).contains(&level.distance.worst), "{:?}", level.distance);
    }

    #[test]
    fn only_a_long_first_step_on_a_very_large_mesh_is_strided() {
        assert_eq!(share_to_keep(2_000_000, 20_000), Some(0.15));
        assert_eq!(share_to_keep(2_000_000, 1_800_000), None);
        assert_eq!(share_to_keep(500_000, 20_000), None);
    }
}
