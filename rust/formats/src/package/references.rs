//! Which other packages a package refers to.

use std::borrow::Cow;

use super::objects::{Import, ObjectIndex};
use super::registry::UsageFlags;
use super::{Name, Package, version};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// Real outer chains are a few objects long, so a longer one is a loop.
pub(super) const MAX_OUTER_DEPTH: usize = 256;
const CODE_PREFIX: &str = "/Script/";

/// Another content package that this one refers to. Code packages (`/Script/`) are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference<'a> {
    /// Its name, such as `/Game/Maps/Harbour`.
    pub package: Cow<'a, str>,
    /// Imported, so loaded along with this package.
    pub is_hard: bool,
    /// False when the package flags it as needed by the editor only.
    pub is_used_in_game: bool,
}

impl<S: Source> Package<S> {
    /// Each package once as a hard reference and once as a soft one at most, sorted. It may list the package itself.
    pub fn references(&self) -> Result<Vec<Reference<'_>>> {
        let usage = self.usage_flags()?;
        let soft = self.summary.soft_references;
        let mut references = Vec::new();
        for (name, is_used_in_game) in self.imported_packages(&usage)? {
            if !self.stem(name)?.bytes.starts_with(CODE_PREFIX.as_bytes()) {
                references.push(Reference { package: self.name(name)?, is_hard: true, is_used_in_game });
            }
        }

        let reader = &mut Reader::at(&self.front, soft.offset, "soft references")?;
        for index in 0..reader.fitting(soft.count, 4)? {
            let package = if self.versions().has(version::SOFT_REFERENCES_ARE_NAMES) {
                self.name(Name::read(reader)?)?
            } else {
                package_of_object_path(&reader.string()?).to_owned().into()
            };
            references.push(Reference { package, is_hard: false, is_used_in_game: usage.soft_reference(index) });
        }

        references
            .retain(|reference| reference.package.starts_with('/') && !reference.package.starts_with(CODE_PREFIX));
        // A package is used in game if any import from it is, so that one sorts first and stays.
        references.sort_unstable_by(|a, b| {
            (b.is_hard, &a.package, b.is_used_in_game).cmp(&(a.is_hard, &b.package, a.is_used_in_game))
        });
        references.dedup_by(|a, b| a.is_hard == b.is_hard && a.package == b.package);
        Ok(references)
    }

    /// The modules of code that the game needs to load it, such as `Engine` for `/Script/Engine`.
    pub fn modules_used_in_game(&self) -> Result<Vec<String>> {
        let mut modules = Vec::new();
        for (name, is_used_in_game) in self.imported_packages(&self.usage_flags()?)? {
            if is_used_in_game && let Some(module) = self.name(name)?.strip_prefix(CODE_PREFIX) {
                modules.push(module.to_owned());
            }
        }
        Ok(modules)
    }

    /// The packages that imports come from, and whether the game uses any of each one's.
    fn imported_packages(&self, usage: &UsageFlags) -> Result<Vec<(Name, bool)>> {
        let table = self.summary.imports;
        let count =
            Reader::at(&self.front, table.offset, "import table")?.fitting(table.count, self.import_stride())?;
        let mut imports = Vec::with_capacity(count);
        // Most imports name no package, so the first `None` spares looking up the others.
        let mut none = None;
        for index in 0..count {
            let Import { outer, name, mut package } = self.import(index)?;
            if let Some(named) = package
                && (package == none || self.name_is(named, "None")?)
            {
                none = package.take();
            }
            let package = package.or((outer == ObjectIndex::None).then_some(name));
            imports.push(Link { outer, package, is_used_in_game: false });
        }
        for index in 0..count {
            if let Some(top) = self.import_with_package(&imports, index)? {
                imports[top].is_used_in_game |= usage.import(index);
            }
        }
        Ok(imports.into_iter().filter_map(|link| Some((link.package?, link.is_used_in_game))).collect())
    }

    /// The import itself or the nearest of its outers that names a package. `None` if it lives in this package.
    fn import_with_package(&self, imports: &[Link], index: usize) -> Result<Option<usize>> {
        let mut object = ObjectIndex::Import(index);
        for _ in 0..MAX_OUTER_DEPTH {
            object = match object {
                ObjectIndex::Import(index) => match imports.get(index) {
                    Some(Link { package: Some(_), .. }) => return Ok(Some(index)),
                    Some(link) => link.outer,
                    None => return Err(Error::damaged("an object is outside its import table")),
                },
                ObjectIndex::Export(index) => self.export(index)?.outer,
                ObjectIndex::None => return Ok(None),
            };
        }
        Err(Error::damaged("its objects contain each other in a loop"))
    }
}

/// An import, as one step of the way to its package.
struct Link {
    outer: ObjectIndex,
    package: Option<Name>,
    is_used_in_game: bool,
}

/// `Class'/Game/A.A:B'` and `/Game/A.A` both give `/Game/A`.
pub(super) fn package_of_object_path(path: &str) -> &str {
    let path = path.split('\'').nth(1).unwrap_or(path);
    path.split(['.', ':']).next().unwrap_or(path)
}
