//! Gathers references from registries, container headers, package headers and shader libraries.

use std::path::PathBuf;

use cookweight_formats::cooked::Role;
use cookweight_formats::cooked::iostore::read_package_store;
use cookweight_formats::cooked::registry::Registry;
use rustc_hash::FxHashSet;

use super::PackageKind;
use super::edges::{References, edge};
use super::headers::HeaderReader;
use super::ledger::Ledger;
use super::shaders::ShaderUse;
use super::sources::Sources;
use super::store::{Data, read_each};
use crate::{Job, Result};

impl References {
    /// Also finds classes, and adds the packages that stand for shaders.
    pub(super) fn gather(
        sources: &mut Sources,
        shader_infos: &[PathBuf],
        ledger: &mut Ledger,
        job: &Job,
    ) -> Result<Self> {
        let unknown = vec![false; ledger.packages.len()];
        let mut references = Self { edges: Vec::new(), has_hard: unknown.clone(), has_soft: unknown };
        for registry in &sources.registries {
            references.add_registry(registry, ledger);
        }
        ledger.classify();
        let mut shaders = ShaderUse::default();
        let mut described = FxHashSet::default();
        for store in &sources.counted {
            job.check_cancelled()?;
            let add = |data: &Data, entry, bytes: Vec<u8>| {
                // The latest patch comes first, and describes its base's packages too.
                for package in read_package_store(&bytes).map_err(|error| data.report(entry, error)).unwrap_or_default()
                {
                    let Some(&from) = ledger.numbers.get(&package.id).filter(|_| described.insert(package.id)) else {
                        continue;
                    };
                    let imports = package.imports().filter_map(|id| ledger.numbers.get(&id));
                    references.edges.extend(imports.map(|&to| edge(from, to, true)));
                    references.has_hard[from as usize] = true;
                    shaders.add(from, package.shader_maps);
                }
            };
            read_each(store, Role::ContainerHeader, job, add);
        }
        HeaderReader::read_all(sources, ledger, &mut references, job)?;
        ledger.classify();
        for registry in &sources.registries {
            references.add_isolated(registry, ledger);
        }
        shaders.add_asset_infos(shader_infos, ledger, job);
        shaders.attribute(&mut sources.counted, ledger, &mut references.edges, job);
        Ok(references)
    }

    fn add_registry(&mut self, registry: &Registry, ledger: &mut Ledger) {
        let numbers = ledger.match_registry(registry);
        let number = |package: u32| numbers[package as usize];
        let edges = registry.edges.iter();
        self.edges.extend(edges.filter_map(|known| Some(edge(number(known.from)?, number(known.to)?, known.is_hard))));
        for (package, number) in registry.packages.iter().zip(&numbers) {
            if let Some(number) = number.filter(|_| package.has_node) {
                (self.has_hard[number as usize], self.has_soft[number as usize]) = (true, true);
            }
        }
    }

    /// A development registry has no node for an asset with no references to it or from it.
    fn add_isolated(&mut self, registry: &Registry, ledger: &Ledger) {
        if registry.edges.is_empty() {
            return;
        }
        let isolated = registry.packages.iter().filter(|package| !package.has_node && package.cooked_bytes.is_some());
        for number in isolated.filter_map(|package| ledger.find(&package.name)).map(|number| number as usize) {
            if ledger.packages[number].kind == PackageKind::Asset {
                (self.has_hard[number], self.has_soft[number]) = (true, true);
            }
        }
    }
}
