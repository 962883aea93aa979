//! What a decision does to a mesh's weight.

use super::chain::Lod;
use super::cost::{self, LodSize};
use super::decide::Decision;
use super::edit::{ExistingLod, LodEdit, MeshOptions, MeshState};

/// The engine's own settings for its three groups: four LODs, each half of the one before.
const GROUP_LEVELS: usize = 3;

pub(super) struct Effect {
    pub(super) bytes: u64,
    pub(super) new_bytes: u64,
    /// Between the lightest LOD before and the lightest after.
    pub(super) triangles_saved: u32,
}

impl<T> Decision<T> {
    pub(super) fn effect(&self, state: &MeshState) -> Effect {
        let edit = &self.edit;
        let halved = |base: u32, lod: usize| LodSize { triangles: base.unbounded_shr(lod as u32), vertices: None };
        let existing = |base: u32| -> Vec<LodSize> {
            let size = |(lod, existing): (usize, &ExistingLod)| match existing.triangles {
                0 => halved(base, lod),
                triangles => LodSize { triangles, vertices: None },
            };
            [halved(base, 0)].into_iter().chain((1..).zip(&state.lods).map(size)).collect()
        };
        let before = existing(edit.before.built_triangles(state.triangles));
        let replaced = self.made.base.as_ref().filter(|_| edit.replace_base.is_some());
        let base = replaced.map_or(edit.after.built_triangles(state.triangles), |(lod, _)| lod.triangles);
        let size = |lod: &Lod| LodSize { triangles: lod.triangles, vertices: Some(lod.vertices) };
        let after = match &edit.lods {
            LodEdit::Keep => existing(base),
            LodEdit::Remove => {
                let reduced = self.engine_lods.iter().map(|&triangles| LodSize { triangles, vertices: None });
                [halved(base, 0)].into_iter().chain(reduced).collect()
            }
            LodEdit::FromGroup => (0..=GROUP_LEVELS).map(|lod| halved(base, lod)).collect(),
            LodEdit::Supply(chain) if chain.is_in_place => {
                let mut lods = existing(base);
                for (&number, lod) in chain.remade.iter().zip(&chain.expected) {
                    lods[number as usize] = size(lod);
                }
                lods
            }
            LodEdit::Supply(chain) => [halved(base, 0)].into_iter().chain(chain.expected.iter().map(size)).collect(),
        };
        let lightest = |lods: &[LodSize], options: &MeshOptions| match lods {
            [only] if options.nanite => (f64::from(only.triangles) * f64::from(options.nanite_keep)).round() as u32,
            _ => lods.last().map_or(0, |lod| lod.triangles),
        };
        Effect {
            bytes: cost::estimate(state, &edit.before, &before),
            new_bytes: cost::estimate(state, &edit.after, &after),
            triangles_saved: lightest(&before, &edit.before).saturating_sub(lightest(&after, &edit.after)),
        }
    }
}
