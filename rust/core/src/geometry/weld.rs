//! Merges vertices that are equal in value.

use std::hash::{BuildHasher, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Mesh;

impl Mesh {
    /// The same surface without repeated or unused vertices, and without triangles that have no area.
    ///
    /// # Panics
    /// If indices or lengths are wrong, which [`Mesh::validate`] reports.
    pub fn welded(&self) -> Mesh {
        let mut distinct = Distinct::with_capacity(self.positions.len().min(self.triangles.len()));
        let mut renumbered = vec![u32::MAX; self.positions.len()];
        let (mut triangles, mut materials) = (Vec::new(), Vec::new());
        for (&triangle, &material) in self.triangles.iter().zip(&self.materials) {
            if self.has_area(triangle) {
                materials.push(material);
                triangles.push(triangle.map(|vertex| {
                    let number = &mut renumbered[vertex as usize];
                    if *number == u32::MAX {
                        *number = distinct.number(vertex, |vertex| self.values(vertex as usize).map(value_bits));
                    }
                    *number
                }));
            }
        }
        let kept = &distinct.firsts;
        Mesh {
            positions: gather(&self.positions, kept),
            normals: self.normals.as_ref().map(|normals| gather(normals, kept)),
            uvs: self.uvs.iter().map(|channel| gather(channel, kept)).collect(),
            colors: self.colors.as_ref().map(|colors| gather(colors, kept)),
            triangles,
            materials,
        }
    }

    /// How many vertices a renderer stores: the distinct ones of each material slot.
    ///
    /// # Panics
    /// If indices or lengths are wrong, which [`Mesh::validate`] reports.
    pub fn render_vertices(&self) -> usize {
        let Mesh { triangles, materials, .. } = self.welded();
        let mut uses: Vec<_> =
            triangles.iter().zip(materials).flat_map(|(corners, slot)| corners.map(|vertex| (vertex, slot))).collect();
        uses.sort_unstable();
        uses.dedup();
        uses.len()
    }

    fn values(&self, vertex: usize) -> impl Iterator<Item = f32> {
        (self.positions[vertex].into_iter())
            .chain(self.normals.iter().flat_map(move |normals| normals[vertex]))
            .chain(self.uvs.iter().flat_map(move |channel| channel[vertex]))
            .chain(self.colors.iter().flat_map(move |colors| colors[vertex]))
    }
}

fn gather<const N: usize>(values: &[[f32; N]], vertices: &[u32]) -> Vec<[f32; N]> {
    vertices.iter().map(|&vertex| values[vertex as usize].map(finite_or_zero)).collect()
}

pub(super) fn finite_or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}

/// Adding zero turns -0 into 0.
pub(super) fn value_bits(value: f32) -> u32 {
    (finite_or_zero(value) + 0.0).to_bits()
}

/// Numbers items by their keys, in order of first appearance.
#[derive(Default)]
pub(super) struct Distinct {
    /// A hash and a number.
    table: HashTable<(u32, u32)>,
    /// The first item with each number.
    pub(super) firsts: Vec<u32>,
}

impl Distinct {
    pub(super) fn with_capacity(keys: usize) -> Self {
        Self { table: HashTable::with_capacity(keys), firsts: Vec::with_capacity(keys) }
    }

    pub(super) fn number<K: IntoIterator<Item = u32>>(&mut self, item: u32, key: impl Fn(u32) -> K) -> u32 {
        let mut hasher = FxBuildHasher.build_hasher();
        key(item).into_iter().for_each(|word| hasher.write_u32(word));
        let hash = (hasher.finish() ^ (hasher.finish() >> 32)) as u32;
        let widen = |hash: u32| u64::from(hash) * 0x1_0000_0001;
        let is_same = |&(other_hash, number): &(u32, u32)| {
            other_hash == hash && key(self.firsts[number as usize]).into_iter().eq(key(item))
        };
        if let Some(&(_, number)) = self.table.find(widen(hash), is_same) {
            return number;
        }
        let number = self.firsts.len() as u32;
        self.table.insert_unique(widen(hash), (hash, number), |&(hash, _)| widen(hash));
        self.firsts.push(item);
        number
    }
}
