//! Measuring everything, and ranking the savings.

use super::Game;
use super::weigh::Budgets;
use crate::Result;
use crate::audit::{self, Audit, Findings, Taken};
use crate::budgets::Baseline;
use crate::builds::Waste;
use crate::changes::{Pixels, Scope, measure_textures};
use crate::maps::{self, Basis, Weighing};
use crate::meshes::LodReport;
use crate::project::{Project, check_protection};
use crate::textures::{TextureReport, TextureRow};

/// How much an audit looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// The maps and the build, and no texture or mesh.
    MapsOnly,
    /// Every texture and mesh as well.
    Everything,
}

/// The measurements that an audit is drawn from.
pub struct Examination {
    weighing: Weighing,
    /// The same maps in shipped bytes, where `weighing` is in others that the user did not ask for.
    shipped: Option<Weighing>,
    art: Option<(TextureReport, LodReport)>,
    waste: Option<Waste>,
    baseline: Option<Baseline>,
}

impl Game<'_> {
    /// Does the measuring for [`Game::audit`], which is nearly all of its work.
    pub fn examine(&self, depth: Depth) -> Result<Examination> {
        Taken::new(&self.request.take)?;
        let baseline = self.baseline()?;
        let basis = self.basis(Budgets::Reported, baseline.as_ref());
        let packaged = self.build.as_ref().filter(|build| build.shipped().is_some());
        let to_examine = self.project().filter(|_| depth == Depth::Everything);
        // A prediction waits for the textures, so that each is decoded once.
        let to_predict = to_examine.filter(|_| packaged.is_none());
        let predicts_later = basis == Some(Basis::Shipped) && to_predict.is_some();

        let mut weighing = self.weigh_in(if predicts_later { Some(Basis::Cooked) } else { basis })?;
        if let Some(baseline) = baseline.as_ref().filter(|_| !predicts_later) {
            baseline.check_comparable(&weighing)?;
        }
        let art = to_examine.map(|project| self.examine_art(project, &weighing)).transpose()?;
        let rows = art.as_ref().map_or(&[][..], |(textures, _)| &textures.textures);
        let wants_download = self.request.basis.is_none() && weighing.report().basis != Basis::Shipped;
        let mut shipped = None;
        match to_predict {
            // Budgets and baselines must not depend on this machine, so they take no calibration.
            Some(project) if predicts_later => {
                let forecast = weighing.uncalibrated_forecast(project, &self.settings, rows, self.job)?;
                weighing = weighing.into_predicted(forecast, self.sources(), self.job);
            }
            Some(project) if wants_download => {
                shipped = Some(self.predict(project, &weighing, rows)?);
            }
            None if wants_download && packaged.is_some() => shipped = Some(self.weigh_in(Some(Basis::Shipped))?),
            _ => {}
        }

        let saves_shipped_bytes = shipped.as_ref().unwrap_or(&weighing).report().basis == Basis::Shipped;
        let waste = packaged.filter(|_| saves_shipped_bytes).map(|build| build.waste(self.job)).transpose()?;
        Ok(Examination { weighing, shipped, art, waste, baseline })
    }

    /// Ranks the savings. A breached budget is reported, and is no failure.
    pub fn audit<'e>(&'e self, examination: &'e Examination) -> Result<Audit<'e>> {
        let Examination { weighing, shipped, art, waste, baseline } = examination;
        let findings = Findings {
            textures: art.as_ref().map(|(textures, _)| textures),
            meshes: art.as_ref().map(|(_, meshes)| meshes),
            waste: waste.as_ref(),
            baseline: baseline.as_ref(),
            sources: self.sources(),
            shipped: shipped.as_ref(),
            taken: &self.request.take,
        };
        let name = self.project().map_or("Packaged build", Project::name);
        Audit::new(name, weighing, findings, &self.limits(weighing.report().basis), self.job)
    }

    /// The same maps as they are downloaded: measured if there is a packaged build, and else predicted.
    pub(crate) fn weigh_download(&self, weighing: &Weighing) -> Result<Weighing> {
        match self.project().filter(|_| self.build.as_ref().is_none_or(|build| build.shipped().is_none())) {
            Some(project) => self.predict(project, weighing, &[]),
            None => self.weigh_in(Some(Basis::Shipped)),
        }
    }

    /// `rows` are the textures that have been measured already.
    fn predict(&self, project: &Project, weighing: &Weighing, rows: &[TextureRow]) -> Result<Weighing> {
        let is_cooked = weighing.report().basis == Basis::Cooked;
        let cooked = if is_cooked { weighing.clone() } else { self.weigh_in(Some(Basis::Cooked))? };
        let forecast = cooked.forecast(project, &self.settings, rows, self.job)?;
        Ok(cooked.into_predicted(forecast, self.sources(), self.job))
    }

    fn weigh_in(&self, basis: Option<Basis>) -> Result<Weighing> {
        maps::weigh(self.sources(), basis, &self.settings, self.job)
    }

    fn examine_art(&self, project: &Project, weighing: &Weighing) -> Result<(TextureReport, LodReport)> {
        if self.editor.is_none() {
            return audit::examine(project, weighing, &self.settings, self.job);
        }
        check_protection(&self.settings, Some(project), [], self.job)?;
        let bench = self.workbench();
        let packages = Scope { paths: &[], maps: &[] }.textures(&bench)?;
        let textures = measure_textures(&packages, Pixels::OfAll, &bench)?;
        // What a mesh can save is in its tags, so the editor need load none.
        Ok((textures, audit::examine_meshes(project, weighing, &self.settings, self.job)?))
    }
}
