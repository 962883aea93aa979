//! Whatever stays, and refers to something that is retired.

use std::collections::BTreeMap;
use std::fmt;

use cookweight_formats::package::Package;
use fixedbitset::FixedBitSet;
use serde::Serialize;

use crate::catalog::{Catalog, Link, PackageId, possible_owners};
use crate::maps::Weighing;
use crate::mentions::{Finder, Word, words_in_package};
use crate::{Job, Result};

/// How something refers to a retired package, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BreakKind {
    /// A package cannot load whole without it.
    Hard,
    /// A package loads it on demand.
    Soft,
    /// A package has its name in a string, as Open Level does.
    Name,
    /// A line of a config file names it.
    Config,
    /// A line of code, or of a staged table, names it.
    Source,
}

impl fmt::Display for BreakKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Hard => "hard",
            Self::Soft => "soft",
            Self::Name => "by name",
            Self::Config => "config",
            Self::Source => "source",
        })
    }
}

/// One reference that would lead nowhere.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Break {
    /// The package that refers, or a text file's path from the project's folder.
    pub package: String,
    /// The line of a text file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The map that `package` is an external actor of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub placed_in: Option<String>,
    /// The retired package. Where a folder is named, the first one in that.
    pub refers_to: String,
    /// Whether `kind` is a hard reference.
    pub hard: bool,
    /// How it refers.
    pub kind: BreakKind,
    /// Only the editor or the cooker follows it, as with a material function or a preview mesh.
    pub editor_only: bool,
}

pub(super) fn find(weighing: &Weighing, retired: &FixedBitSet, job: &Job) -> Result<Vec<Break>> {
    let mut breaks = in_packages(weighing.catalog(), retired, job)?;
    breaks.extend(in_text_files(weighing, retired));
    breaks.sort_by(|a, b| order(a).cmp(&order(b)));
    breaks.dedup_by(|a, b| order(a) == order(b));
    Ok(breaks)
}

fn order(found: &Break) -> impl Ord {
    (found.kind, found.editor_only, &found.package, found.line, &found.refers_to)
}

/// By referrer and target, the gravest way in which the one refers to the other, and whether only the editor does.
type Ways = BTreeMap<(PackageId, PackageId), (BreakKind, bool)>;

fn in_packages(catalog: &Catalog, retired: &FixedBitSet, job: &Job) -> Result<Vec<Break>> {
    let is_retired = |id: PackageId| retired.contains(id as usize);
    let staying: Vec<_> = catalog.ids().filter(|&id| !is_retired(id)).collect();
    let mut ways = Ways::new();
    let mut note = |from, to, way: (BreakKind, bool)| {
        let known = ways.entry((from, to)).or_insert(way);
        *known = way.min(*known);
    };

    // The catalog keeps only what the game uses, and a material is as broken without a function that the cook inlines.
    let finder = Finder::new(catalog);
    let read = |id, package: &Package| {
        let mut found = Vec::new();
        for reference in package.references()? {
            let kind = if reference.is_hard { BreakKind::Hard } else { BreakKind::Soft };
            let target = catalog.find(&reference.package).filter(|&target| is_retired(target));
            found.extend(target.map(|target| (target, (kind, !reference.is_used_in_game))));
        }
        for word in words_in_package(&finder, id, package)? {
            let packages = finder.surely_named(&word);
            // A map has its own short name, which another may share.
            let target = packages.iter().copied().find(|&target| is_retired(target) && !packages.contains(&id));
            found.extend(target.map(|target| (target, (BreakKind::Name, false))));
        }
        Ok(found)
    };
    for (from, found) in catalog.read_again(&staying, "Looking for what would break", read, job)? {
        for (to, way) in found.into_iter().flatten() {
            note(from, to, way);
        }
    }
    // Only a build, or the editor, knows the references of these.
    for &from in staying.iter().filter(|&&id| catalog.entry(id).file.is_none()) {
        for (to, link) in catalog.graph().edges(from).filter(|&(to, _)| is_retired(to)) {
            match link {
                Link::Hard => note(from, to, (BreakKind::Hard, false)),
                Link::Soft => note(from, to, (BreakKind::Soft, false)),
                _ => {}
            }
        }
    }

    let to_break = |((from, to), (kind, editor_only))| Break {
        package: catalog.name(from).into(),
        line: None,
        placed_in: possible_owners(catalog.name(from)).into_iter().find(|map| catalog.find(map).is_some()),
        refers_to: catalog.name(to).into(),
        hard: kind == BreakKind::Hard,
        kind,
        editor_only,
    };
    Ok(ways.into_iter().map(to_break).collect())
}

fn in_text_files(weighing: &Weighing, retired: &FixedBitSet) -> Vec<Break> {
    let (catalog, mut breaks) = (weighing.catalog(), Vec::new());
    let finder = Finder::new(catalog);
    for mention in &weighing.mentions().all {
        let packages = finder.surely_named(&mention.word);
        let Some(&first) = packages.iter().find(|&&id| retired.contains(id as usize)) else { continue };
        let is_all_retired = packages.iter().all(|&id| retired.contains(id as usize));
        for place in &mention.places {
            // A rule for a wider folder goes on working, and a tool's plain word is seldom a map.
            let is_harmless = place.is_for_a_tool() && (!is_all_retired || matches!(mention.word, Word::ShortName(_)));
            if !is_harmless {
                breaks.push(Break {
                    package: place.file.to_string(),
                    line: Some(place.line),
                    placed_in: None,
                    refers_to: catalog.name(first).into(),
                    hard: false,
                    kind: if place.file.to_lowercase().ends_with(".ini") {
                        BreakKind::Config
                    } else {
                        BreakKind::Source
                    },
                    editor_only: place.is_for_a_tool(),
                });
            }
        }
    }
    breaks
}
