//! What maps place: how often each mesh stands in them, and how many triangles that makes.
//!
//! Only the levels that are asked for are read, with their external actors and the Blueprints of their actors. Of each
//! level nothing is kept but a count for each mesh.

mod blueprints;
mod nesting;
mod placements;
mod read;
mod tally;

use rustc_hash::FxHashMap;

use crate::catalog::{Catalog, PackageId};
use crate::{Job, Problem, Result, Severity};
pub(crate) use placements::MeshSizes;
pub use placements::{Placement, Placements};
use tally::Level;
pub(crate) use tally::Tally;

/// Some maps, and every level in them.
pub(crate) struct Scene<'a> {
    catalog: &'a Catalog,
    maps: Vec<PackageId>,
    levels: FxHashMap<PackageId, Level>,
}

impl<'a> Scene<'a> {
    /// Reads `maps` and the levels in them. A package that cannot be read is in each [`Tally`] that it bears on.
    pub(crate) fn read(catalog: &'a Catalog, maps: &[PackageId], job: &Job) -> Result<Self> {
        Ok(Self { catalog, maps: maps.to_vec(), levels: read::levels(catalog, maps, job)? })
    }

    /// All that some of the maps that were read place together. One that lies in another counts only as part of that.
    pub(crate) fn tally(&self, maps: &[PackageId]) -> Tally {
        let mut total = Tally::default();
        for (level, times) in nesting::occurrences(maps, |level| &self.levels[&level].inner) {
            total.add(&self.levels[&level].own, times);
        }
        total
    }

    /// All that the maps that were read place together.
    pub(crate) fn tally_of_all(&self) -> Tally {
        self.tally(&self.maps)
    }

    /// What one of the maps that were read places, mesh by mesh. It logs the packages that could not be read.
    pub(crate) fn placements(&self, map: PackageId, sizes: &MeshSizes, job: &Job) -> Placements {
        Placements::new(self.catalog, self.tally(&[map]), sizes, job)
    }

    /// Reads the triangles of every mesh that is placed.
    pub(crate) fn mesh_sizes(&self, job: &Job) -> Result<MeshSizes> {
        let placed = self.levels.values().flat_map(|level| level.own.packages());
        MeshSizes::read(self.catalog, placed.collect(), job)
    }
}

/// For work whose own results stand without the package, and only lose their ranking.
pub(crate) fn as_warning(problem: &Problem) -> Problem {
    let cause = format!("what it places is not counted: {}", problem.cause);
    Problem { severity: Severity::Warning, cause, ..problem.clone() }
}
