//! Which bytes a figure counts, and where they come from.

use super::Sources;
use crate::builds::{Build, Totals};
use crate::catalog::Entry;
use crate::settings::Basis;
use crate::{Error, Result};

pub(super) struct Scale<'a> {
    pub(super) basis: Basis,
    build: Option<&'a Build>,
    /// The build's own totals, when it measures this basis.
    pub(super) totals: Option<&'a Totals>,
}

impl<'a> Scale<'a> {
    pub(super) fn choose(sources: Sources<'a>, wanted: Option<Basis>) -> Result<Self> {
        let Sources { project, build } = sources;
        let (shipped, cooked) = (build.and_then(Build::shipped), build.and_then(Build::cooked));
        let basis = wanted.unwrap_or(if shipped.is_some() { Basis::Shipped } else { Basis::Cooked });
        let (totals, lacks) = match basis {
            Basis::Shipped => {
                (shipped, shipped.is_none().then_some("a packaged build, or the project to predict from."))
            }
            Basis::Source => (None, project.is_none().then_some("the project. Give its folder too.")),
            Basis::Cooked | Basis::Memory => {
                let lacks = project.is_none() && cooked.is_none();
                (
                    cooked.filter(|_| basis == Basis::Cooked),
                    lacks.then_some("the project, or a build with uncompressed sizes."),
                )
            }
        };
        match lacks {
            Some(what) => Err(Error::Argument(format!("the {basis} basis needs {what}"))),
            None => Ok(Self { basis, build, totals }),
        }
    }

    /// For shipped bytes that no build measures.
    pub(super) fn predicted() -> Self {
        Self { basis: Basis::Shipped, build: None, totals: None }
    }

    pub(super) fn is_measured(&self) -> bool {
        self.basis == Basis::Source || self.totals.is_some()
    }

    /// `None` for a package that does not count.
    pub(super) fn bytes(&self, entry: &Entry) -> Option<u64> {
        let built = self.build.zip(entry.in_build).map(|(build, position)| &build.packages()[position as usize]);
        let estimate =
            entry.estimate.map(|estimate| if self.basis == Basis::Memory { estimate.memory } else { estimate.cooked });
        match self.basis {
            Basis::Source => entry.source_bytes,
            Basis::Shipped => built?.shipped_bytes,
            Basis::Cooked if self.totals.is_some() => built?.cooked_bytes,
            _ if self.build.is_none() => estimate,
            // What was really cooked is a closer guess at memory than what we predict would be.
            Basis::Cooked | Basis::Memory => built?.cooked_bytes.or(estimate),
        }
    }
}
