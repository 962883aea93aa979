//! Makes each group of material shaders a package that its materials refer to.

use std::path::PathBuf;
use std::sync::Arc;

use cookweight_formats::cooked::shaders::{ShaderMapHash, read_asset_info, read_library};
use cookweight_formats::cooked::{ChunkId, Role, package_id};
use cookweight_formats::text;
use rustc_hash::FxHashMap;

use super::PackageKind;
use super::edges::{Edge, edge};
use super::ledger::Ledger;
use super::store::{Store, read_each};
use crate::{Job, Problem};

/// Every package may name a shader map that has every group, so two short lists could fill the memory.
const MAX_USES: usize = 50_000_000;

/// Which packages use which shader maps.
#[derive(Default)]
pub(super) struct ShaderUse(Vec<(u32, ShaderMapHash)>);

impl ShaderUse {
    pub(super) fn add(&mut self, package: u32, shader_maps: &[ShaderMapHash]) {
        self.0.extend(shader_maps.iter().map(|&hash| (package, hash)));
    }

    pub(super) fn add_asset_infos(&mut self, files: &[PathBuf], ledger: &Ledger, job: &Job) {
        for file in files {
            let rows = text::read(file).and_then(|text| read_asset_info(&text));
            for (hash, users) in rows.map_err(|error| job.log(Problem::unreadable(file, error))).unwrap_or_default() {
                self.0.extend(users.iter().filter_map(|name| Some((ledger.find(name)?, hash))));
            }
        }
    }

    /// Groups that no package uses, the engine's global ones among them, stay overhead.
    pub(super) fn attribute(mut self, stores: &mut [Store], ledger: &mut Ledger, edges: &mut Vec<Edge>, job: &Job) {
        if self.0.is_empty() {
            return;
        }
        let mut groups = FxHashMap::<ShaderMapHash, Vec<ChunkId>>::default();
        for store in stores.iter() {
            read_each(store, Role::ShaderLibrary, job, |data, entry, bytes| {
                for (hash, chunks) in
                    read_library(&bytes).map_err(|error| data.report(entry, error)).unwrap_or_default()
                {
                    groups.entry(hash).or_default().extend(chunks);
                }
            });
        }
        self.0.sort_unstable();
        self.0.dedup();
        let count: usize = self.0.iter().filter_map(|(_, hash)| groups.get(hash)).map(Vec::len).sum();
        if count > MAX_USES {
            let cause = format!("its materials make {count} uses of shader groups, over the limit of {MAX_USES}");
            return job.log(Problem::failure(&stores[0].file, cause, "Copy it again, and report it if it is sound."));
        }
        let class: Arc<str> = "ShaderCode".into();
        let mut numbers = FxHashMap::default();
        for (package, hash) in self.0 {
            for &chunk in groups.get(&hash).into_iter().flatten() {
                let group = *numbers.entry(chunk).or_insert_with(|| {
                    let name = format!("/Shaders/{chunk}");
                    ledger.add(package_id(&name), name, PackageKind::Shaders)
                });
                ledger.packages[group as usize].class.get_or_insert_with(|| Arc::clone(&class));
                edges.push(edge(package, group, true));
            }
        }
        for store in stores {
            for (entry, place) in store.index.entries.iter().zip(&mut store.places) {
                if entry.role == Role::ShaderCode {
                    place.package = entry.id.and_then(|chunk| numbers.get(&chunk).copied());
                }
            }
        }
    }
}
