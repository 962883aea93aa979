//! Where a game's bytes go, as named lines that add up to its total.

use std::cmp::Reverse;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::project::folder_of;
use crate::size::sum;

const UNKNOWN_CLASS: &str = "unknown class";
const UNNAMED: &str = "Packages with no name";

/// Every byte of a game under one named line, and its packages again by class and by folder.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Breakdown {
    /// The sum of `lines`, and of `parts`.
    pub total_bytes: u64,
    /// The sum of each part's lines, largest first.
    pub parts: Vec<PartTotal>,
    /// In the order of `parts`, and within each the largest first.
    pub lines: Vec<Line>,
    /// The packages of the game, the engine and the plugins together, largest first.
    pub classes: Vec<Group>,
    /// Likewise, by the first folder in each mount.
    pub folders: Vec<Group>,
    /// The bytes of the packages whose class was only inferred from their names and sizes.
    pub inferred_bytes: u64,
}

/// Whose bytes a line counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    /// `/Game`, with a line for each class.
    Game,
    /// `/Engine`, with a line for each of its folders.
    Engine,
    /// A line for each plugin, the engine's or the project's.
    Plugin,
    /// Packages that go by their ids, so that their owner is not known.
    Unnamed,
    /// A line for each shader library.
    Shaders,
    /// What else the containers hold.
    Overhead,
    /// The files beside the containers.
    Beside,
}

impl fmt::Display for Part {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Game => "Game",
            Self::Engine => "Engine",
            Self::Plugin => "Plugins",
            Self::Unnamed => UNNAMED,
            Self::Shaders => "Shaders",
            Self::Overhead => "Overhead",
            Self::Beside => "Beside the containers",
        })
    }
}

/// The bytes of one part.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct PartTotal {
    /// Whose bytes they are.
    pub part: Part,
    /// The sum of its lines.
    pub bytes: u64,
}

/// Some bytes that are in no other line.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// Whose bytes they are.
    pub part: Part,
    /// A class, a folder, a plugin, a shader library or a kind of file.
    pub name: String,
    /// On the breakdown's basis.
    pub bytes: u64,
    /// 0 for what is not made of packages.
    pub packages: u64,
}

impl Line {
    /// A line for what is not made of packages.
    pub(crate) fn new(part: Part, name: impl Into<String>, bytes: u64) -> Self {
        Self { part, name: name.into(), bytes, packages: 0 }
    }
}

/// The packages of one class or folder.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// The class or the folder.
    pub name: String,
    /// On the breakdown's basis.
    pub bytes: u64,
    /// How many there are.
    pub packages: u64,
}

/// One package, with measured or predicted bytes.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) name: &'a str,
    pub(crate) class: Option<&'a str>,
    pub(crate) bytes: u64,
}

impl Breakdown {
    /// `others` is all that is not a package.
    pub(crate) fn new<'a>(rows: impl Iterator<Item = Row<'a>>, others: Vec<Line>) -> Self {
        let (mut owned, mut classes, mut folders) = (Tally::default(), Tally::default(), Tally::default());
        for row in rows {
            let class = row.class.unwrap_or(UNKNOWN_CLASS);
            let (part, name, folder) = match mount_and_folder(row.name) {
                None => (Part::Unnamed, class, UNNAMED),
                Some((mount, folder)) if mount.eq_ignore_ascii_case("Game") => (Part::Game, class, folder),
                Some((mount, folder)) if mount.eq_ignore_ascii_case("Engine") => (Part::Engine, folder, folder),
                Some((mount, folder)) => (Part::Plugin, mount, folder),
            };
            owned.add((part, name), row.bytes);
            classes.add(class, row.bytes);
            folders.add(folder, row.bytes);
        }
        let mut lines = others;
        lines.retain(|line| line.bytes > 0);
        for ((part, name), (bytes, packages)) in owned.0 {
            lines.push(Line { part, name: name.to_owned(), bytes, packages });
        }

        let mut totals = Tally::default();
        for line in &lines {
            totals.add(line.part, line.bytes);
        }
        let mut parts: Vec<_> = totals.0.into_iter().map(|(part, (bytes, _))| PartTotal { part, bytes }).collect();
        parts.sort_unstable_by_key(|total| (Reverse(total.bytes), total.part));
        let place = |part| parts.iter().position(|total| total.part == part);
        lines.sort_by_cached_key(|line| (place(line.part), Reverse(line.bytes), line.name.clone()));
        Self {
            total_bytes: sum(parts.iter().map(|total| total.bytes)),
            parts,
            lines,
            classes: classes.into_groups(),
            folders: folders.into_groups(),
            inferred_bytes: 0,
        }
    }
}

/// `/Game/Props/Rocks/Flint` gives `Game` and `/Game/Props`.
fn mount_and_folder(package: &str) -> Option<(&str, &str)> {
    let mount = package.strip_prefix('/')?.split('/').next()?;
    let third_slash = package.bytes().enumerate().filter(|&(_, byte)| byte == b'/').nth(2);
    Some((mount, third_slash.map_or_else(|| folder_of(package), |(end, _)| &package[..end])))
}

/// Bytes and a count for each key.
struct Tally<K>(FxHashMap<K, (u64, u64)>);

impl<K> Default for Tally<K> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<K: Eq + std::hash::Hash> Tally<K> {
    fn add(&mut self, key: K, bytes: u64) {
        let (total, count) = self.0.entry(key).or_default();
        *total = total.saturating_add(bytes);
        *count += 1;
    }
}

impl Tally<&str> {
    fn into_groups(self) -> Vec<Group> {
        let group = |(name, (bytes, packages)): (&str, _)| Group { name: name.to_owned(), bytes, packages };
        let mut groups: Vec<_> = self.0.into_iter().map(group).collect();
        groups.sort_unstable_by(|a, b| (b.bytes, &a.name).cmp(&(a.bytes, &b.name)));
        groups
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_falls_under_one_line_by_its_mount() {
        let rows = [
            ("/Game/Props/Rocks/Flint", Some("StaticMesh"), 10),
            ("/Game/Shed", Some("StaticMesh"), 20),
            ("/Game/Props/Mystery", None, 5),
            ("/Engine/EngineMaterials/Noise", Some("Texture2D"), 40),
            ("/NNEDenoiser/Model", Some("NNEModelData"), 100),
            ("<0123456789abcdef>", None, 1),
        ];
        let rows = rows.into_iter().map(|(name, class, bytes)| Row { name, class, bytes });
        let breakdown = Breakdown::new(rows, vec![Line::new(Part::Shaders, "Global", 36)]);
        let lines: Vec<_> = breakdown.lines.iter().map(|line| (line.part, &*line.name, line.bytes)).collect();
        let expected = [
            (Part::Plugin, "NNEDenoiser", 100),
            (Part::Engine, "/Engine/EngineMaterials", 40),
            (Part::Shaders, "Global", 36),
            (Part::Game, "StaticMesh", 30),
            (Part::Game, UNKNOWN_CLASS, 5),
            (Part::Unnamed, UNKNOWN_CLASS, 1),
        ];
        assert_eq!((lines, breakdown.total_bytes), (expected.to_vec(), 212));
        let folders: Vec<_> = breakdown.folders.iter().map(|group| (&*group.name, group.bytes)).skip(2).collect();
        assert_eq!(folders, [("/Game", 20), ("/Game/Props", 15), (UNNAMED, 1)]);
    }
}
