//! Ranks meshes by what their LODs save over all the instances that maps place.

use std::cmp::Reverse;

use serde::Serialize;

use super::report::{LodReport, MeshRow};
use crate::catalog::{Catalog, PackageId};
use crate::project::real_path;
use crate::scene::{Scene, as_warning};
use crate::size::sum;
use crate::words::{counted, grouped};
use crate::{Job, Result};

/// Where the instances of a report's meshes were counted, and which have none.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ranking {
    /// The maps whose instances count.
    pub maps: Vec<String>,
    /// False when a level or Blueprint could not be read. Counts are then lower bounds, and no mesh is called unplaced.
    pub complete: bool,
    /// The sum of the meshes' `placed_triangles_saved`.
    pub placed_triangles_saved: u64,
    /// The meshes that no map places, or none of the maps that were named. Code may still spawn them.
    pub unplaced: Vec<String>,
    /// The meshes that only other maps place, such as those that do not ship. Empty if maps were named.
    pub placed_elsewhere: Vec<String>,
}

impl Ranking {
    /// What the LODs save in the maps, as a sentence.
    pub fn sentence(&self) -> String {
        let at_least = if self.complete { "" } else { "at least " };
        let maps = match &self.maps[..] {
            [map] => map.clone(),
            maps => counted(maps.len(), ["map", "maps"]),
        };
        let saved = grouped(self.placed_triangles_saved);
        format!("Over all instances in {maps}, the last LODs save {at_least}{saved} triangles.")
    }
}

impl LodReport {
    /// Counts each mesh's instances in `maps`, and puts those that save most first. `others` are searched only to tell
    /// a mesh that they place from one that no map does.
    pub(crate) fn rank(
        &mut self,
        catalog: &Catalog,
        maps: &[PackageId],
        others: &[PackageId],
        job: &Job,
    ) -> Result<()> {
        let scene = Scene::read(catalog, &[maps, others].concat(), job)?;
        let (in_maps, anywhere) = (scene.tally(maps), scene.tally_of_all());
        for problem in anywhere.problems() {
            job.log(as_warning(problem));
        }

        let (mut unplaced, mut placed_elsewhere) = (Vec::new(), Vec::new());
        for row in &mut self.meshes {
            let Some(mesh) = row.package_in(catalog) else { continue };
            row.set_instances(in_maps.instances(mesh));
            row.static_placements = in_maps.static_placements(mesh);
            match (row.instances, anywhere.instances(mesh)) {
                (Some(0), Some(0)) => unplaced.push(row.name.clone()),
                (Some(0), Some(_)) => placed_elsewhere.push(row.name.clone()),
                _ => {}
            }
        }
        self.meshes.sort_by_key(MeshRow::rank);
        self.ranking = Some(Ranking {
            maps: maps.iter().map(|&map| catalog.name(map).into()).collect(),
            complete: anywhere.is_complete(),
            placed_triangles_saved: sum(self.meshes.iter().filter_map(|row| row.placed_triangles_saved)),
            unplaced,
            placed_elsewhere,
        });
        Ok(())
    }
}

impl MeshRow {
    /// Sorts those that save most over all their instances first, and then those that save most in one.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        Reverse((self.placed_triangles_saved.unwrap_or(0), self.triangles_saved))
    }

    pub(crate) fn set_instances(&mut self, instances: Option<u64>) {
        self.instances = instances;
        self.placed_triangles_saved = instances.map(|count| count.saturating_mul(self.triangles_saved.into()));
    }

    /// `None` for an art file, and for a namesake in another project.
    fn package_in(&self, catalog: &Catalog) -> Option<PackageId> {
        let id = catalog.find(&self.name)?;
        let is_from_editor = self.file == self.name;
        let is_same_file =
            || real_path(&self.file).ok() == catalog.entry(id).file.as_ref().and_then(|file| real_path(file).ok());
        (is_from_editor || is_same_file()).then_some(id)
    }
}
