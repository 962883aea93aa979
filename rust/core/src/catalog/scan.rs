//! Reads one package's header into what the catalog keeps of it.

use std::fs;
use std::path::Path;

use cookweight_formats::package::Package;
use cookweight_formats::{Error, Result};

use super::draft::Draft;
use super::{Estimate, Estimating, Kind, Link, PackageId, implied};
use crate::builds::map_of_cell;
use crate::project::{has_extension, short_name};
use crate::{Job, Problem};

/// The last version of Unreal 5.0, which flags every import of an external actor as editor-only.
const LAST_WITH_WRONG_ACTOR_FLAGS: i32 = 1004;

#[derive(Default)]
pub(super) struct Scanned {
    pub(super) kind: Kind,
    pub(super) class: Option<Class>,
    pub(super) source_bytes: u64,
    pub(super) estimate: Option<Estimate>,
    /// A [`Link::LevelInstance`] here is only a candidate, until it is known to lead to a map.
    pub(super) references: Vec<(PackageId, Link)>,
    /// Leaves out those that earlier rounds found.
    pub(super) missing: Vec<String>,
    pub(super) has_world_composition: bool,
    pub(super) cooks_its_folder: bool,
    pub(super) is_unreadable: bool,
    pub(super) is_editor_only: bool,
}

pub(super) enum Class {
    Known(u32),
    New(String),
}

pub(super) struct Scanner<'a> {
    pub(super) draft: &'a Draft,
    pub(super) estimator: Option<Estimating<'a>>,
    pub(super) job: &'a Job,
}

impl Scanner<'_> {
    pub(super) fn scan(&self, name: &str, file: &Path) -> Scanned {
        self.read(name, file).unwrap_or_else(|error| self.without_header(name, file, error))
    }

    fn read(&self, name: &str, file: &Path) -> Result<Scanned> {
        let package = Package::open(file)?;
        let export = package.main_export(short_name(name))?;
        let class = export.map(|export| package.class_of(&export)).transpose()?;
        let kind = kind_of(name, class.as_deref());
        let mut scanned = Scanned { kind, source_bytes: package.file_bytes(), ..Scanned::default() };

        let levels = if kind == Kind::Map { package.levels()? } else { Default::default() };
        let trusts_flags = kind != Kind::External || package.versions().ue5 > LAST_WITH_WRONG_ACTOR_FLAGS;
        // A level's Blueprint flags the map that it opens as editor-only, just as a level instance flags its own.
        let only_opens_maps =
            kind == Kind::Map && package.has_name("OpenLevelBySoftObjectPtr") && !package.has_name("WorldAsset");
        for reference in package.references()? {
            let link = match (reference.is_hard, reference.is_used_in_game) {
                _ if levels.streamed.iter().any(|level| level.eq_ignore_ascii_case(&reference.package)) => {
                    Link::Sublevel
                }
                (true, true) => Link::Hard,
                (false, true) => Link::Soft,
                (true, false) if !trusts_flags => Link::Hard,
                (false, false) if only_opens_maps && self.is_map_file(&reference.package) => Link::Soft,
                (false, false) if matches!(kind, Kind::Map | Kind::External) => Link::LevelInstance,
                _ => continue,
            };
            self.refer(&mut scanned, &reference.package, link);
        }
        scanned.has_world_composition = levels.has_world_composition;
        let class_name = class.as_deref().unwrap_or_default();
        scanned.cooks_its_folder = class_name == "PrimaryAssetLabel" && always_cooks_its_folder(&package)?;
        scanned.is_editor_only = is_editor_only(class_name, &package);
        scanned.estimate = self.estimator.map(|estimate| estimate(name, class_name, &package)).transpose()?;
        scanned.class = class.map(|class| self.class(&class));
        Ok(scanned)
    }

    /// The file's size stands in for every other, since unreadable is never zero.
    fn without_header(&self, name: &str, file: &Path, error: Error) -> Scanned {
        let source_bytes = fs::metadata(file).map_or(0, |metadata| metadata.len());
        let estimate = self.estimator.map(|_| Estimate::same(source_bytes));
        let mut scanned = Scanned { source_bytes, estimate, ..Scanned::default() };
        let fallback = matches!(error, Error::TooNew(_)).then(|| self.job.fallback_references(name)).flatten();
        let class = if let Some((class, references)) = fallback {
            for target in &references {
                self.refer(&mut scanned, target, Link::Hard);
            }
            let cause = "it is too new to read, so its references are the Asset Registry's and its size is its file's";
            self.job.log(Problem::warning(file, cause, error.next_step()));
            Some(class)
        } else {
            scanned.is_unreadable = true;
            self.job.log(Problem::unreadable(file, error));
            has_extension(file, &["umap"]).then(|| "World".into())
        };
        Scanned { kind: kind_of(name, class.as_deref()), class: class.map(|class| self.class(&class)), ..scanned }
    }

    fn is_map_file(&self, package: &str) -> bool {
        let file = self.draft.names.find(package).and_then(|id| self.draft.entries[id as usize].file.as_ref());
        file.is_some_and(|file| has_extension(file, &["umap"]))
    }

    fn class(&self, name: &str) -> Class {
        self.draft.classes.get(name).map_or_else(|| Class::New(name.to_owned()), |&number| Class::Known(number))
    }

    fn refer(&self, scanned: &mut Scanned, target: &str, link: Link) {
        match self.draft.names.find(target) {
            Some(id) => scanned.references.push((id, link)),
            None if link == Link::LevelInstance || self.draft.missing.contains_key(target) => {}
            None => scanned.missing.push(target.to_owned()),
        }
    }
}

/// Whether no cook takes a package, by its flag or its class.
pub(crate) fn is_editor_only(class: &str, package: &Package) -> bool {
    package.is_editor_only()
        || class.starts_with("EditorUtility")
        || matches!(class, "ObjectRedirector" | "ActorFolder" | "NiagaraEmitter" | "WorldPartitionMiniMap")
}

/// A property is saved, and so named, only if it differs from its default. This one's default is false.
fn always_cooks_its_folder(label: &Package) -> Result<bool> {
    let (mut labels_folder, mut always_cooks) = (false, false);
    label.for_each_name(|name| {
        labels_folder |= name == "bLabelAssetsInMyDirectory";
        always_cooks |= name == "EPrimaryAssetCookRule::AlwaysCook";
    })?;
    Ok(labels_folder && always_cooks)
}

fn kind_of(name: &str, class: Option<&str>) -> Kind {
    match class {
        _ if implied::external_path(name).is_some() => Kind::External,
        Some("World") if map_of_cell(name).is_some() => Kind::Cell,
        Some("World") => Kind::Map,
        Some("ObjectRedirector") => Kind::Redirector,
        _ => Kind::Asset,
    }
}
