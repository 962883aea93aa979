//! Names an object in a way that holds outside the package that refers to it.

use super::references::MAX_OUTER_DEPTH;
use super::{ObjectIndex, Package};
use crate::{Error, Result, Source};

/// An object that a package refers to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ObjectPath {
    /// Such as `/Game/Props/BP_Door`, or `/Script/Engine` for one that code defines.
    pub package: String,
    /// Such as `BP_Door_C`.
    pub name: String,
}

impl ObjectPath {
    /// Whether code defines it, so that no package holds it.
    pub fn is_code(&self) -> bool {
        self.package.starts_with("/Script/")
    }
}

impl<S: Source> Package<S> {
    /// `own_name` is this package's, since the name that it stores can be stale.
    pub(crate) fn object_path(&self, object: ObjectIndex, own_name: &str) -> Result<Option<ObjectPath>> {
        let Some(name) = self.object_name(object)? else { return Ok(None) };
        let path_in = |package: &str| Ok(Some(ObjectPath { package: package.into(), name: name.to_string() }));
        let mut current = object;
        for _ in 0..MAX_OUTER_DEPTH {
            let ObjectIndex::Import(index) = current else { return path_in(own_name) };
            let import = self.import(index)?;
            if let Some(package) = import.package
                && !self.name_is(package, "None")?
            {
                return path_in(&self.name(package)?);
            }
            if import.outer == ObjectIndex::None {
                return path_in(&self.name(import.name)?);
            }
            current = import.outer;
        }
        Err(Error::damaged("its objects contain each other in a loop"))
    }
}
