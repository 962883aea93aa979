//! Every package of a project or a build, and what each uses in game.

mod assemble;
pub(crate) mod compared;
mod draft;
mod implied;
mod names;
mod scan;

use std::path::Path;

use cookweight_formats::package::Package;
use rayon::prelude::*;
use serde::Serialize;

use crate::builds::{Build, map_of_cell};
use crate::graph::Graph;
use crate::problem::suggestion;
use crate::project::{Input, Project, is_within, package_in, short_name};
use crate::{Error, Job, Result, Settings};
pub(crate) use implied::{external_path, possible_owners};
use names::Names;
pub(crate) use scan::is_editor_only;

/// Each rename adds one, and the editor removes them when asked to fix them up.
const MAX_REDIRECTS: usize = 32;

pub(crate) type PackageId = crate::graph::Node;

/// Given a package's name, class and header. It runs during the scan, so that no file is opened twice.
pub(crate) type Estimating<'a> = &'a (dyn Fn(&str, &str, &Package) -> cookweight_formats::Result<Estimate> + Sync);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Estimate {
    pub(crate) cooked: u64,
    pub(crate) memory: u64,
    /// Of a static mesh's cooked bytes, those of its distance field.
    pub(crate) field: u32,
    /// The first version of the estimator that gives this package this figure.
    pub(crate) method: u8,
}

impl Estimate {
    pub(crate) fn same(bytes: u64) -> Self {
        Self { cooked: bytes, memory: bytes, field: 0, method: 1 }
    }

    /// Marks it as the second version's, if it is.
    pub(crate) fn revised(self, is_revised: bool) -> Self {
        Self { method: if is_revised { 2 } else { self.method }, ..self }
    }
}

/// Why one package brings another with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Link {
    /// A level that the map streams.
    Sublevel,
    /// A level that is placed in the map.
    LevelInstance,
    /// An external actor or object of the map.
    External,
    /// A World Partition cell of the map.
    Cell,
    /// Loaded along with it.
    #[default]
    Hard,
    /// Loaded on demand.
    Soft,
    /// From `ExtraReferences` in the settings.
    Extra,
    /// Its copy under `L10N`, for a culture that is staged.
    Localized,
}

impl std::fmt::Display for Link {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Sublevel => "sublevel",
            Self::LevelInstance => "level instance",
            Self::External => "placed in the map",
            Self::Cell => "World Partition cell",
            Self::Hard => "hard reference",
            Self::Soft => "soft reference",
            Self::Extra => "extra reference in the settings",
            Self::Localized => "localized copy",
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Asset,
    Map,
    /// An external actor or object.
    External,
    Cell,
    Redirector,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub(crate) kind: Kind,
    class: u32,
    pub(crate) file: Option<Box<Path>>,
    /// In the engine's folders. It is read, and so counts, only if something refers to it.
    pub(crate) is_engine: bool,
    /// `None` unless its file was looked at.
    pub(crate) source_bytes: Option<u64>,
    /// `None` unless estimates were asked for, and then as `source_bytes`.
    pub(crate) estimate: Option<Estimate>,
    /// Its position in [`Build::packages`].
    pub(crate) in_build: Option<u32>,
    /// The build has it in the game's folder, and not the engine's.
    pub(crate) is_in_game_folder: bool,
    /// What it refers to is not known.
    pub(crate) is_unreadable: bool,
    /// No real package, but a group of a build's shaders, which comes with the materials that use it.
    pub(crate) is_shaders: bool,
    /// No cook takes it.
    pub(crate) is_editor_only: bool,
    /// An external actor or object whose map does not exist.
    pub(crate) is_orphan: bool,
}

#[derive(Clone)]
pub(crate) struct Catalog {
    names: Names,
    classes: Vec<Box<str>>,
    entries: Vec<Entry>,
    graph: Graph<Link>,
    /// How many packages are referred to in mounts that we do not have: the engine's, mostly.
    outside_packages: usize,
}

impl std::fmt::Debug for Catalog {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Catalog").field("packages", &self.entries.len()).finish_non_exhaustive()
    }
}

impl Catalog {
    /// A project's packages, without estimates.
    pub(crate) fn scan(project: &Project, settings: &Settings, job: &Job) -> Result<Self> {
        Self::load(Some(project), None, None, settings, job)
    }

    /// The packages of both, with their references merged.
    pub(crate) fn load(
        project: Option<&Project>,
        build: Option<&Build>,
        estimator: Option<Estimating>,
        settings: &Settings,
        job: &Job,
    ) -> Result<Self> {
        assemble::assemble(project, build, estimator, settings, job)
    }

    pub(crate) fn ids(&self) -> std::ops::Range<PackageId> {
        self.graph.nodes()
    }

    pub(crate) fn name(&self, id: PackageId) -> &str {
        self.names.get(id)
    }

    /// `Unknown` where nothing says.
    pub(crate) fn class(&self, id: PackageId) -> &str {
        &self.classes[self.entry(id).class as usize]
    }

    pub(crate) fn entry(&self, id: PackageId) -> &Entry {
        &self.entries[id as usize]
    }

    /// Whether it is the engine's, or an engine plugin's.
    pub(crate) fn is_engine(&self, id: PackageId) -> bool {
        let entry = self.entry(id);
        // Without a file or a path to go by, a build's mount other than /Game is taken for the engine's.
        let is_placed = entry.file.is_some() || entry.is_in_game_folder;
        entry.is_engine || (!is_placed && self.name(id).starts_with('/') && !is_within(self.name(id), "/Game"))
    }

    /// The package as a file to work on. `None` for the engine's, and for one that is only in a build.
    pub(crate) fn input(&self, id: PackageId, project: &Project) -> Option<Input> {
        let entry = self.entry(id);
        let file = entry.file.as_deref().filter(|_| !entry.is_engine)?;
        let relative = file.strip_prefix(project.root()).ok().or(file.file_name().map(AsRef::as_ref))?;
        Some(Input { file: file.into(), relative: relative.into(), name: self.name(id).into(), was_named: false })
    }

    pub(crate) fn graph(&self) -> &Graph<Link> {
        &self.graph
    }

    pub(crate) fn outside_packages(&self) -> usize {
        self.outside_packages
    }

    /// Whether its file or the build says what it refers to. A map's external actors speak for its cells.
    pub(crate) fn knows_references_of(&self, id: PackageId, build: Option<&Build>) -> bool {
        let has_file = |id| self.entry(id).file.is_some() && !self.entry(id).is_unreadable;
        let owner = map_of_cell(self.name(id)).and_then(|map| self.find(map)).unwrap_or(id);
        let built = build.zip(self.entry(id).in_build);
        has_file(owner)
            || self.entry(id).is_shaders
            || built.is_some_and(|(build, position)| build.knows_references(position as usize))
    }

    /// Opens the files of some packages once more, for what the catalog does not keep. It leaves out the engine's and
    /// those with no file, and gives `None` for one that cannot be read.
    pub(crate) fn read_again<T: Send>(
        &self,
        ids: &[PackageId],
        stage: &'static str,
        read: impl Fn(PackageId, &Package) -> cookweight_formats::Result<T> + Sync,
        job: &Job,
    ) -> Result<Vec<(PackageId, Option<T>)>> {
        let file_of =
            |&id: &PackageId| Some((id, self.entry(id).file.as_deref().filter(|_| !self.entry(id).is_engine)?));
        let files: Vec<_> = ids.iter().filter_map(file_of).collect();
        let stage = job.stage(stage, files.len());
        let read_one = |&(id, file): &(PackageId, &Path)| {
            let found = Package::open(file).and_then(|package| read(id, &package));
            stage.advance(1).map(|()| (id, found.ok()))
        };
        files.par_iter().map(read_one).collect()
    }

    /// False for a build that came without references and without its project.
    pub(crate) fn knows_references(&self) -> bool {
        let is_stated = |(_, link)| matches!(link, Link::Hard | Link::Soft);
        self.ids().any(|id| self.entry(id).file.is_some() || self.graph.edges(id).any(is_stated))
    }

    /// By its full name, in any case.
    pub(crate) fn find(&self, name: &str) -> Option<PackageId> {
        self.names.find(name)
    }

    /// Like [`Catalog::find`], but for a package that was renamed or moved it gives the new one.
    pub(crate) fn find_redirected(&self, name: &str) -> Option<PackageId> {
        let mut id = self.find(name)?;
        for _ in 0..MAX_REDIRECTS {
            if self.entry(id).kind != Kind::Redirector {
                return Some(id);
            }
            (id, _) = self.graph.edges(id).find(|&(_, link)| link == Link::Hard)?;
        }
        None
    }

    pub(crate) fn maps(&self) -> impl Iterator<Item = PackageId> + Clone {
        self.ids().filter(|&id| self.entry(id).kind == Kind::Map)
    }

    /// The packages that a user's text names: a full name, a short one, an object path or a copied reference.
    pub(crate) fn named(&self, text: &str, among: impl Iterator<Item = PackageId>) -> Vec<PackageId> {
        let name = package_in(text);
        match self.find(&name) {
            Some(found) => among.filter(|&id| id == found).collect(),
            None => among.filter(|&id| ends_with_folders(self.name(id), &name)).collect(),
        }
    }

    /// The one package that a user's text names. `what` is `map` or `asset`.
    pub(crate) fn only_named(
        &self,
        text: &str,
        what: &str,
        among: impl Iterator<Item = PackageId> + Clone,
    ) -> Result<PackageId> {
        match self.named(text, among.clone())[..] {
            [id] => Ok(id),
            [] => Err(self.nothing_named(text, what, among)),
            ref several => {
                let names: Vec<_> = several.iter().take(5).map(|&id| self.name(id)).collect();
                Err(Error::Argument(format!(
                    "{text} names {} {what}s. Give a full name: {}.",
                    several.len(),
                    names.join(", ")
                )))
            }
        }
    }

    pub(crate) fn nothing_named(&self, text: &str, what: &str, among: impl Iterator<Item = PackageId>) -> Error {
        let hint = suggestion(short_name(&package_in(text)), among.map(|id| short_name(self.name(id))));
        Error::Argument(format!("no {what} matches {text}.{hint}"))
    }

    /// The roots and what they use in game, each once, in the order met. It goes on only from those that `passes`.
    pub(crate) fn reach(
        &self,
        roots: impl IntoIterator<Item = PackageId>,
        passes: impl Fn(PackageId) -> bool,
    ) -> Vec<PackageId> {
        let mut is_seen = fixedbitset::FixedBitSet::with_capacity(self.entries.len());
        let mut reached: Vec<_> = roots.into_iter().filter(|&root| !is_seen.put(root as usize)).collect();
        self.graph.walk(reached.clone(), |_, id| {
            let is_new = !is_seen.put(id as usize);
            if is_new {
                reached.push(id);
            }
            is_new && passes(id)
        });
        reached
    }
}

fn ends_with_folders(package: &str, ending: &str) -> bool {
    let split = package.len().checked_sub(ending.len()).and_then(|start| package.split_at_checked(start));
    split.is_some_and(|(start, end)| start.ends_with('/') && end.eq_ignore_ascii_case(ending))
}
