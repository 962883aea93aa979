//! Which textures a run covers.

use crate::project::{Input, Project};
use crate::{Error, Job, Result, Settings};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Every texture under the paths.
    #[default]
    All,
    /// Those that the static meshes under the paths use, wherever in the project they lie.
    UsedByMeshes,
    /// Those under the paths that these maps reach. Each is a name or a pattern.
    Maps(Vec<String>),
}

impl Scope {
    /// `inputs` is everything under the paths.
    pub(super) fn select(
        &self,
        inputs: Vec<Input>,
        project: Option<&Project>,
        _: &Settings,
        _: &Job,
    ) -> Result<Vec<Input>> {
        match (self, project) {
            (Self::All, _) => Ok(inputs),
            _ => Err(Error::Argument("following meshes or maps needs a project. Give a path that lies in one.".into())),
        }
    }
}
