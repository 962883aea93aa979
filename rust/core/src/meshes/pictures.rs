//! Pictures of a chain, made again from its file on request.

use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::art;
use super::measure::{LEVELS, Work};
use super::package::PackageFile;
use super::scene::Scene;
use crate::cache::Computation;
use crate::geometry::{render_png, render_png_z_up};
use crate::{Fingerprint, Job, Problem, Result};

const PICTURES: Computation = Computation { name: "mesh-pictures", version: 1 + LEVELS.version };

/// Instances are drawn one by one.
const MAX_DRAWN_TRIANGLES: u32 = 20_000_000;

/// Enough to make a row's levels again.
#[derive(Clone, Debug)]
pub(super) struct PictureSource {
    pub(super) file: PathBuf,
    pub(super) is_package: bool,
    /// Of the package's file, or of the art's geometry.
    pub(super) key: Fingerprint,
    pub(super) work: Work,
}

impl PictureSource {
    pub(super) fn pictures(&self, side_pixels: u32, job: &Job) -> Result<Vec<Vec<u8>>> {
        let key = (self.key, &self.work, side_pixels);
        let pictures: Vec<String> = job.cache().get_or_compute(PICTURES, &key, || self.draw(side_pixels, job))?;
        Ok(pictures.iter().filter_map(|picture| BASE64_STANDARD.decode(picture).ok()).collect())
    }

    fn draw(&self, side_pixels: u32, job: &Job) -> Result<Vec<String>> {
        let scene = self.load(job)?;
        if scene.triangles() > MAX_DRAWN_TRIANGLES {
            return Ok(Vec::new());
        }
        let original = scene.flattened();
        let frame = original.bounds();
        let render = if self.is_package { render_png_z_up } else { render_png };
        let draw = |mesh: &_| BASE64_STANDARD.encode(render(mesh, &frame, side_pixels));
        let made = self.work.run(&scene, &self.file, job, |level| draw(&level.flattened()))?;
        let first = made.base.map_or_else(|| draw(&original), |(_, picture)| picture);
        Ok([first].into_iter().chain(made.levels.into_iter().map(|(_, picture)| picture)).collect())
    }

    fn load(&self, job: &Job) -> Result<Scene> {
        let (key, scene) = if self.is_package {
            let file = PackageFile::read(&self.file)?;
            (file.fingerprint, file.open()?.scene(job)?.clone())
        } else {
            let scene = art::read(&self.file, job)?.scene;
            (scene.fingerprint(), scene)
        };
        if key != self.key {
            return Err(Problem::failure(&self.file, "it was saved again after it was measured", "Run again.").into());
        }
        Ok(scene)
    }
}
