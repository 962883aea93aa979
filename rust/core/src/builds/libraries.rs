//! The bytes of each shader library, and so of each shader format.

use std::collections::BTreeMap;

use cookweight_formats::cooked::shaders::read_library;
use cookweight_formats::cooked::{ChunkId, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::breakdown::{Line, Part};
use super::place::State;
use super::store::Store;
use crate::Job;
use crate::project::short_name;
use crate::size::sum;

/// The shaders that a build ships for one graphics API and shader model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ShaderFormat {
    /// Such as `PCD3D_SM6`.
    pub(crate) name: String,
    /// `None` where a library's code cannot be told from the others', as without the `.ucas`.
    pub(crate) bytes: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Library {
    /// `Global`, or the name of the project or of one of its chunks.
    owner: String,
    /// Empty where the file's name does not say.
    format: String,
}

impl Library {
    /// From names such as `ShaderArchive-Global-PCD3D_SM6-PCD3D_SM6.ushaderbytecode`, `GlobalShaderCache-PCD3D_SM6.bin`
    /// and `Global_SF_METAL_SM5.0.metallib`.
    fn named(path: &str) -> Option<Self> {
        let stem = short_name(path).split('.').next().filter(|stem| !stem.is_empty())?;
        let words: Vec<_> = stem.split('-').collect();
        let (owner, format) = match words[..] {
            ["GlobalShaderCache", .., format] => ("Global", format),
            [_, owner, .., format] => (owner, format),
            _ => stem.split_once("_SF_").unwrap_or((stem, "")),
        };
        Some(Self { owner: owner.into(), format: format.into() })
    }
}

#[derive(Default)]
pub(super) struct ShaderLibraries {
    /// `None` for a library whose list of code could not be read.
    libraries: BTreeMap<Library, Option<u64>>,
    pub(super) total_bytes: u64,
}

impl ShaderLibraries {
    pub(super) fn measure(stores: &[Store], job: &Job) -> Self {
        let mut code = FxHashMap::<ChunkId, u64>::default();
        let mut files = Vec::new();
        let mut total_bytes = 0_u64;
        for store in stores {
            for (number, (entry, place)) in store.index.entries.iter().zip(&store.places).enumerate() {
                if place.state != State::Live || !matches!(entry.role, Role::ShaderLibrary | Role::ShaderCode) {
                    continue;
                }
                total_bytes = total_bytes.saturating_add(store.bytes_of(entry));
                if entry.role == Role::ShaderLibrary {
                    files.push((store, number));
                } else if let Some(id) = entry.id {
                    code.insert(id, store.bytes_of(entry));
                }
            }
        }

        let mut libraries = BTreeMap::new();
        for (store, number) in files {
            let entry = &store.index.entries[number];
            let Some(library) = Library::named(store.index.path(entry)) else { continue };
            // Outside IoStore a library holds its own code. Code that several libraries list counts for the first.
            let groups = if entry.id.is_some() { groups_of(store, number, job) } else { Some(FxHashSet::default()) };
            let code_bytes = groups.map(|groups| sum(groups.iter().filter_map(|group| code.remove(group))));
            let total = libraries.entry(library).or_insert(Some(0));
            *total = total.zip(code_bytes).map(|(total, code)| sum([total, code, store.bytes_of(entry)]));
        }
        Self { libraries, total_bytes }
    }

    /// Sorted by name.
    pub(super) fn formats(&self) -> Vec<ShaderFormat> {
        let mut formats = BTreeMap::new();
        for (library, &bytes) in self.libraries.iter().filter(|(library, _)| !library.format.is_empty()) {
            let total = formats.entry(&library.format).or_insert(Some(0));
            *total = total.zip(bytes).map(|(total, bytes)| sum([total, bytes]));
        }
        formats.into_iter().map(|(name, bytes)| ShaderFormat { name: name.clone(), bytes }).collect()
    }

    /// One for each library that could be measured, and one for all the rest.
    pub(super) fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        for (library, &bytes) in &self.libraries {
            let separator = if library.format.is_empty() { "" } else { ", " };
            let name = [&*library.owner, separator, &library.format].concat();
            lines.extend(bytes.map(|bytes| Line::new(Part::Shaders, name, bytes)));
        }
        let rest = self.total_bytes.saturating_sub(sum(lines.iter().map(|line| line.bytes)));
        let mut name = String::from(if lines.is_empty() { "All libraries" } else { "Other libraries" });
        let unmeasured: Vec<_> = self.formats().into_iter().filter(|it| it.bytes.is_none()).map(|it| it.name).collect();
        if !unmeasured.is_empty() {
            name = format!("{name}, {}", unmeasured.join(" and "));
        }
        lines.push(Line::new(Part::Shaders, name, rest));
        lines
    }
}

/// A library that cannot be read changes no size, since its code stays in the line for the rest.
fn groups_of(store: &Store, entry: usize, job: &Job) -> Option<FxHashSet<ChunkId>> {
    let maps = read_library(&store.data(job)?.contents(entry, u64::MAX).ok()?).ok()?;
    Some(maps.into_iter().flat_map(|(_, groups)| groups).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_librarys_name_gives_its_owner_and_format() {
        for (path, owner, format) in [
            ("A/Content/ShaderArchive-Global-PCD3D_SM5.ushaderbytecode", "Global", "PCD3D_SM5"),
            ("ShaderArchive-A_Chunk1-PCD3D_SM6-PCD3D_SM6.ushaderbytecode", "A_Chunk1", "PCD3D_SM6"),
            (
                "ShaderArchive-A-SF_VULKAN_ES31_ANDROID-VULKAN_ES3_1_ANDROID.ushaderbytecode",
                "A",
                "VULKAN_ES3_1_ANDROID",
            ),
            ("Engine/GlobalShaderCache-PCD3D_SM6.bin", "Global", "PCD3D_SM6"),
            ("Content/Global_SF_METAL_SM5.0.metallib", "Global", "METAL_SM5"),
        ] {
            assert_eq!(Library::named(path), Some(Library { owner: owner.into(), format: format.into() }));
        }
        assert_eq!(Library::named(""), None);
    }
}
