//! Which other packages a package refers to.

use std::borrow::Cow;

use super::objects::ObjectIndex;
use super::{Name, Package, version};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// Real outer chains are a few objects long, so a longer one is a loop.
const MAX_OUTER_DEPTH: usize = 256;
const CODE_PREFIX: &str = "/Script/";

/// Another content package that this one refers to. Code packages (`/Script/`) are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference<'a> {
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
        let mut references = Vec::new();
        let (imports, soft) = (self.summary.imports, self.summary.soft_references);

        for index in 0..imports.count {
            let Some(name) = self.import_package(index)? else { continue };
            if !self.stem(name)?.bytes.starts_with(CODE_PREFIX.as_bytes()) {
                let is_used_in_game = usage.import(index);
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

    /// `None` for an import that lives in this package.
    fn import_package(&self, index: usize) -> Result<Option<Name>> {
        let mut object = ObjectIndex::Import(index);
        for _ in 0..MAX_OUTER_DEPTH {
            object = match object {
                ObjectIndex::Import(index) => {
                    let import = self.import(index)?;
                    match import.package {
                        Some(package) if !self.name_is(package, "None")? => return Ok(Some(package)),
                        _ if import.outer == ObjectIndex::None => return Ok(Some(import.name)),
                        _ => import.outer,
                    }
                }
                ObjectIndex::Export(index) => self.export(index)?.outer,
                ObjectIndex::None => return Ok(None),
            };
        }
        Err(Error::damaged("its objects contain each other in a loop"))
    }
}

/// `Class'/Game/A.A:B'` and `/Game/A.A` both give `/Game/A`.
pub(super) fn package_of_object_path(path: &str) -> &str {
    let path = path.split('\'').nth(1).unwrap_or(path);
    path.split(['.', ':']).next().unwrap_or(path)
}
