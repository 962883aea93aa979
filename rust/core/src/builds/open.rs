//! The steps from paths to a [`Build`].

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::cooked::{Role, package_id};
use cookweight_formats::text;
use rustc_hash::FxHashMap;

use super::edges::References;
use super::edges::{edge, graph_of};
use super::find::Found;
use super::headers::HeaderReader;
use super::install::manifest_paths;
use super::ledger::{self, Ledger};
use super::libraries::ShaderLibraries;
use super::naming::{Namer, PackagePath};
use super::sources::Sources;
use super::store::Backing;
use super::{Build, Facts, Install, Keys, PackageKind, classes, conflicts, loose, mount_points, totals, unknowns};
use crate::project::{PACKAGE_EXTENSIONS, Project, has_extension, walk_files};
use crate::{Job, Problem, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    Indexes,
    References,
}

pub(super) fn open(
    paths: &[PathBuf],
    keys: &Keys,
    project: Option<&Project>,
    depth: Depth,
    job: &Job,
) -> Result<Build> {
    let mut found = Found::search(paths, job)?;
    let mut keys = keys.0.clone();
    // A cook that is not encrypted leaves this file too, with no key in it.
    for text in found.key_files.iter().filter_map(|file| text::read(file).ok()) {
        keys.add_from(&text);
    }
    let mut sources = Sources::open(&mut found, &keys, paths.first().map_or(Path::new(""), PathBuf::as_path), job)?;
    let mut chunks = sources.counted.iter().filter_map(|store| store.chunk_if_any());
    let wants_references =
        depth == Depth::References || chunks.next().is_some_and(|first| chunks.any(|other| other != first));
    if sources.registries.is_empty() {
        sources.read_packed_registries(job)?;
    }

    mount_points::infer(&mut sources, project, job)?;
    let mut ledger = name_packages(&mut sources, &found.manifests, project, job)?;
    ledger::mark_overridden(&mut sources.counted);
    conflicts::report(&sources.counted, job);
    let references = if wants_references {
        Some(References::gather(&mut sources, &found.shader_infos, &mut ledger, job)?)
    } else {
        sources.registries.iter().for_each(|registry| drop(ledger.match_registry(registry)));
        ledger.classify();
        let lacking = classes::heaviest_without_class(&sources.counted, &ledger);
        HeaderReader::read_classes(&lacking, &sources, &mut ledger, job)?;
        None
    };
    // Whatever weighs the project reads every class from it anyway.
    if let Some(project) = project.filter(|_| depth == Depth::Indexes) {
        classes::read_from_project(&classes::heaviest_without_class(&sources.counted, &ledger), project, &mut ledger);
    }
    job.check_cancelled()?;
    Ok(assemble(sources, ledger, references, found, project.is_some(), job))
}

fn name_packages(sources: &mut Sources, manifests: &[PathBuf], project: Option<&Project>, job: &Job) -> Result<Ledger> {
    let registered = sources.registries.iter().flat_map(|registry| &registry.packages).map(|package| &package.name);
    let mut namer = Namer::new(registered.chain(&sources.names).map(String::as_str), project);
    let read = |file: &PathBuf| text::read(file).map_err(|error| job.log(Problem::unreadable(file, error))).ok();
    let manifests: Vec<_> = manifests.iter().filter_map(read).map(|text| text.replace('\\', "/")).collect();
    let staged = manifests.iter().flat_map(|text| manifest_paths(text));
    for path in staged.clone() {
        namer.notice(path);
    }
    for index in sources.counted.iter().chain(&sources.informing).map(|store| &store.index) {
        for entry in index.entries.iter().filter(|entry| entry.role == Role::File) {
            namer.notice(index.path(entry));
        }
    }

    let mut ledger = Ledger::default();
    let stage = job.stage("Naming packages", sources.counted.len());
    for store in &mut sources.counted {
        ledger.enter(store, &mut namer, true);
        stage.advance(1)?;
    }
    sources.informing.iter_mut().for_each(|store| ledger.enter(store, &mut namer, false));
    ledger.take_listed_classes(&sources.classes, &mut namer);

    let has_unnamed = |ledger: &Ledger| ledger.packages.iter().any(|package| !package.is_named());
    if has_unnamed(&ledger) {
        for path in staged.filter(|path| Role::of_path(path) == Role::Header) {
            let (path, extension) = PackagePath::split(path);
            ledger.offer_name(namer.name(path, None), extension.eq_ignore_ascii_case("umap"));
        }
    }
    for mount in project.iter().flat_map(|project| project.mounts()).filter(|mount| mount.content.is_dir()) {
        if has_unnamed(&ledger) {
            for file in walk_files(&mount.content, &PACKAGE_EXTENSIONS, job)? {
                let name = mount.package_name(&file).unwrap_or_default();
                ledger.offer_name(name, has_extension(&file, &["umap"]));
            }
        }
    }
    for store in &mut sources.counted {
        ledger.adopt_fonts(store, &mut namer);
    }
    Ok(ledger)
}

fn assemble(
    sources: Sources,
    mut ledger: Ledger,
    references: Option<References>,
    found: Found,
    has_project: bool,
    job: &Job,
) -> Build {
    let install = Install::measure(&found.staged, &sources.counted, job);
    let shaders = ShaderLibraries::measure(&sources.counted, job);
    let facts = Facts::of(&sources, &ledger, &shaders.formats());
    let mut unknowns = unknowns::list(&sources, &ledger, references.as_ref(), install.as_ref(), has_project);
    let references = references.unwrap_or_default();

    let mut stores = sources.counted;
    let new_numbers = ledger.sort(&mut stores);
    let new = |number: u32| new_numbers[number as usize];
    let mut has_references = vec![false; ledger.packages.len()];
    for (number, is_known) in (0..).zip(references.has_hard) {
        if let Some(number) = new(number) {
            has_references[number as usize] = is_known;
        }
    }
    let edges =
        references.edges.into_iter().filter_map(|(from, to)| Some(edge(new(from)?, new(to.package)?, to.is_hard)));
    let mut edges: Vec<_> = edges.collect();
    let cells = (0..).zip(&ledger.packages).filter(|(_, package)| package.kind == PackageKind::Cell);
    edges.extend(cells.filter_map(|(cell, package)| Some(edge(ledger.find(package.owner())?, cell, false))));

    let Ledger { mut packages, numbers } = ledger;
    classes::infer(&stores, &mut packages);
    let registered = sources.registries.iter().flat_map(|registry| &registry.packages);
    let recorded: FxHashMap<_, _> = registered
        .filter_map(|package| Some((*numbers.get(&package_id(&package.name))? as usize, package.cooked_bytes?)))
        .collect();
    let mut cooked = totals::cooked(&stores, &mut packages, |number| recorded.get(&number).copied());
    if let Some(cooked) =
        cooked.as_mut().filter(|_| stores.iter().all(|store| matches!(store.backing, Backing::Loose(_))))
    {
        unknowns.extend(loose::raise_to_recorded(&mut packages, &recorded, cooked));
    }
    Build {
        install,
        shaders,
        facts,
        graph: graph_of(packages.len(), edges),
        shipped: totals::shipped(&stores, &mut packages),
        cooked,
        made: stores.iter().filter_map(|store| fs::metadata(store.dated_file()).ok()?.modified().ok()).max(),
        has_references,
        stores,
        packages,
        numbers,
        unknowns,
        other_files: [found.listings, found.registries, found.shader_infos, found.manifests, found.key_files].concat(),
    }
}
