//! Builds the catalog: names first, then headers in parallel, then the references that are only implied.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::scan::{Class, Scanned, Scanner};
use super::{Catalog, Entry, Estimating, Kind, Link, MAX_REDIRECTS, PackageId};
use crate::builds::{Build, PackageKind};
use crate::graph::Graph;
use crate::project::{PACKAGE_EXTENSIONS, Project, walk_files};
use crate::{Job, Problem, Result, Settings};

/// Results are merged after this many packages, so that they never pile up.
const PACKAGES_PER_ROUND: usize = 8192;
const PACKAGES_PER_TASK: usize = 32;

pub(super) fn assemble(
    project: Option<&Project>,
    build: Option<&Build>,
    estimator: Option<Estimating>,
    settings: &Settings,
    job: &Job,
) -> Result<Catalog> {
    let mut draft = Draft::default();
    draft.class_number("Unknown");
    if let Some(project) = project {
        draft.add_files(project, job)?;
    }
    if let Some(build) = build {
        draft.add_build(build);
    }
    draft.link_extra_references(settings, job)?;
    draft.link_localized_copies(project, settings, job);
    draft.read_headers(estimator, job)?;
    draft.link_parts_to_their_maps();
    draft.link_composition_tiles();
    draft.link_labels_to_their_folders();
    draft.keep_real_level_instances();
    let outside_packages = project.map_or(0, |project| draft.report_missing(project, job));
    Ok(draft.finish(outside_packages))
}

impl Draft {
    pub(super) fn ids(&self) -> std::ops::Range<PackageId> {
        0..self.entries.len() as PackageId
    }

    fn add(&mut self, name: &str, entry: Entry) -> PackageId {
        self.entries.push(entry);
        self.names.add(name)
    }

    fn class_number(&mut self, class: &str) -> u32 {
        let next = self.classes.len() as u32;
        self.classes.get(class).copied().unwrap_or_else(|| *self.classes.entry(class.into()).or_insert(next))
    }

    fn add_files(&mut self, project: &Project, job: &Job) -> Result<()> {
        for mount in project.mounts().iter().filter(|mount| mount.content.is_dir()) {
            let files = walk_files(&mount.content, &PACKAGE_EXTENSIONS, job)?;
            self.entries.reserve(files.len());
            self.names.reserve(files.len());
            for file in files {
                let Some(name) = mount.package_name(&file) else { continue };
                if self.names.find(&name).is_some() {
                    let cause = format_args!("another file is also the package {name}, so this one is not counted");
                    job.log(Problem::warning(&file, cause, "Remove or rename one of them."));
                } else {
                    self.add(&name, Entry { file: Some(file.into()), is_engine: mount.is_engine, ..Entry::default() });
                }
            }
        }
        Ok(())
    }

    fn add_build(&mut self, build: &Build) {
        let mut ids = Vec::with_capacity(build.packages().len());
        for (position, package) in (0..).zip(build.packages()) {
            let id = self.names.find(&package.name).unwrap_or_else(|| self.add(&package.name, Entry::default()));
            let (kind, usual_class) = match package.kind {
                PackageKind::Map => (Kind::Map, "World"),
                PackageKind::Cell => (Kind::Cell, "World"),
                PackageKind::Shaders => (Kind::Asset, "Shaders"),
                _ => (Kind::Asset, "Unknown"),
            };
            let class = self.class_number(package.class.as_deref().unwrap_or(usual_class));
            let entry = &mut self.entries[id as usize];
            (entry.kind, entry.class, entry.in_build) = (kind, class, Some(position));
            entry.is_in_game_folder = package.is_in_game_folder;
            entry.is_shaders = package.kind == PackageKind::Shaders;
            ids.push(id);
        }
        for (position, &from) in ids.iter().enumerate() {
            // The project's own file says for certain what a map streams.
            if self.entries[from as usize].file.is_none() {
                let sublevels = build.sublevels(position).into_iter();
                self.edges.extend(sublevels.map(|to| (from, ids[to as usize], Link::Sublevel)));
                if build.has_world_composition(position) {
                    self.compositions.insert(from);
                }
            }
            let link = |is_hard| if is_hard { Link::Hard } else { Link::Soft };
            self.edges
                .extend(build.references(position).iter().map(|to| (from, ids[to.package as usize], link(to.is_hard))));
        }
    }

    /// Reads the project's packages, and then as many of the engine's as they turn out to need.
    fn read_headers(&mut self, estimator: Option<Estimating>, job: &Job) -> Result<()> {
        let is_wanted = |entry: &Entry| !entry.is_engine || entry.in_build.is_some();
        let mut wanted: Vec<_> = self.ids().filter(|&id| is_wanted(&self.entries[id as usize])).collect();
        let mut edges_seen = 0;
        while !wanted.is_empty() {
            wanted.retain(|&id| self.entries[id as usize].file.is_some());
            let stage = job.stage("Reading packages", wanted.len());
            for round in wanted.chunks(PACKAGES_PER_ROUND) {
                let scanner = Scanner { draft: self, estimator, job };
                let scan = |&id: &PackageId| {
                    Some((id, scanner.scan(self.names.get(id), self.entries[id as usize].file.as_ref()?)))
                };
                let task = |ids: &[PackageId]| -> Result<Vec<_>> {
                    let scanned = ids.iter().filter_map(scan).collect();
                    stage.advance(ids.len()).map(|()| scanned)
                };
                let tasks = round.par_chunks(PACKAGES_PER_TASK).map(task).collect::<Result<Vec<_>>>()?;
                tasks.into_iter().flatten().for_each(|(id, scanned)| self.merge(id, scanned));
            }
            let is_unread = |entry: &Entry| entry.is_engine && entry.source_bytes.is_none();
            let targets =
                self.edges[edges_seen..].iter().filter(|edge| edge.2 != Link::LevelInstance).map(|edge| edge.1);
            wanted = targets
                .filter(|&id| is_unread(&self.entries[id as usize]))
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect();
            edges_seen = self.edges.len();
        }
        Ok(())
    }

    fn merge(&mut self, id: PackageId, scanned: Scanned) {
        let class = scanned.class.map(|class| match class {
            Class::Known(number) => number,
            Class::New(name) => self.class_number(&name),
        });
        let entry = &mut self.entries[id as usize];
        // A map that is in the build stays one, even if the project has since turned it into a redirector.
        if entry.kind == Kind::Asset {
            (entry.kind, entry.class) = (scanned.kind, class.unwrap_or(entry.class));
        }
        (entry.source_bytes, entry.estimate, entry.is_unreadable) =
            (Some(scanned.source_bytes), scanned.estimate, scanned.is_unreadable);
        entry.is_editor_only = scanned.is_editor_only;
        self.edges.extend(scanned.references.into_iter().map(|(to, link)| (id, to, link)));
        if scanned.cooks_its_folder {
            self.folder_labels.push(id);
        }
        if scanned.has_world_composition {
            self.compositions.insert(id);
        }
        for name in scanned.missing {
            self.missing.entry(name).or_insert(id);
        }
    }

    /// A level instance's target is an editor-only soft reference, as are many things that never ship.
    fn keep_real_level_instances(&mut self) {
        let kind = |id: PackageId| self.entries[id as usize].kind;
        let redirects: FxHashMap<_, _> =
            self.edges.iter().filter(|edge| kind(edge.0) == Kind::Redirector).map(|edge| (edge.0, edge.1)).collect();
        let leads_to_a_map = |id| {
            std::iter::successors(Some(id), |id| redirects.get(id).copied())
                .take(MAX_REDIRECTS)
                .any(|id| kind(id) == Kind::Map)
        };
        self.edges.retain(|&(_, to, link)| link != Link::LevelInstance || leads_to_a_map(to));
    }

    /// Warns of what is missing from the mounts that we have, and counts the rest.
    fn report_missing(&self, project: &Project, job: &Job) -> usize {
        let mut outside = 0;
        for (name, &referrer) in &self.missing {
            if project.mount_of(name).is_some() {
                let cause = format_args!("it refers to {name}, which does not exist");
                job.log(Problem::warning(
                    self.names.get(referrer),
                    cause,
                    "Sync that package, or clear the reference.",
                ));
            } else {
                outside += 1;
            }
        }
        outside
    }

    fn finish(mut self, outside_packages: usize) -> Catalog {
        // Of several links between two packages, the one that says most sorts first.
        self.edges.par_sort_unstable();
        self.edges.dedup_by_key(|&mut (from, to, _)| (from, to));
        let graph = Graph::new(self.entries.len(), self.edges.iter().copied().filter(|(from, to, _)| from != to));
        let mut classes: Vec<_> = self.classes.into_iter().collect();
        classes.sort_unstable_by_key(|&(_, number)| number);
        let classes = classes.into_iter().map(|(class, _)| class).collect();
        Catalog { names: self.names, classes, entries: self.entries, graph, outside_packages }
    }
}
