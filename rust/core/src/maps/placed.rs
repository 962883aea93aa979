//! The triangles that the maps of a weighing place. They are read only when asked for.

use super::{MapDetail, Placements, Weighing};
use crate::catalog::PackageId;
use crate::scene::Scene;
use crate::{Job, Result};

impl Weighing {
    /// What one map places. `map` is the full or short name of any map, compared or not. Only that map, its levels,
    /// their Blueprints and the headers of their meshes are read. `None` for a map that is only in a build.
    pub fn placements(&self, map: &str, job: &Job) -> Result<Option<Placements>> {
        let map = self.find_map(map)?;
        if !self.has_file(map) {
            return Ok(None);
        }
        let scene = Scene::read(&self.catalog, &[map], job)?;
        Ok(Some(scene.placements(map, &scene.mesh_sizes(job)?, job)))
    }

    /// [`Weighing::detail`] with the map's [`Weighing::placements`].
    pub fn detail_with_placements(&self, map: &str, most_assets: usize, job: &Job) -> Result<MapDetail> {
        let detail = self.detail(map, most_assets)?;
        Ok(MapDetail { placed: self.placements(&detail.name, job)?, ..detail })
    }

    /// [`Weighing::placements`] for each compared map, in the report's order. Each lists at most `most_meshes` meshes
    /// with Nanite and as many without, and its totals count them all. A level that several maps hold is read once.
    pub fn placements_of_each(&self, most_meshes: usize, job: &Job) -> Result<Vec<Option<Placements>>> {
        self.placements_in(&self.scene(job)?, most_meshes, job)
    }

    /// The compared maps that the project has, with the levels in them.
    pub(crate) fn scene(&self, job: &Job) -> Result<Scene<'_>> {
        let maps: Vec<_> = self.maps.iter().copied().filter(|&map| self.has_file(map)).collect();
        Scene::read(&self.catalog, &maps, job)
    }

    /// `scene` is from [`Weighing::scene`].
    pub(crate) fn placements_in(
        &self,
        scene: &Scene,
        most_meshes: usize,
        job: &Job,
    ) -> Result<Vec<Option<Placements>>> {
        let sizes = scene.mesh_sizes(job)?;
        let mut each = Vec::with_capacity(self.maps.len());
        for &map in &self.maps {
            job.check_cancelled()?;
            each.push(self.has_file(map).then(|| scene.placements(map, &sizes, job).heaviest(most_meshes)));
        }
        Ok(each)
    }

    fn has_file(&self, map: PackageId) -> bool {
        self.catalog.entry(map).file.is_some()
    }
}
