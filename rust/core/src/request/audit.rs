//! Measuring everything, and ranking the savings.

use super::Game;
use super::weigh::Budgets;
use crate::Result;
use crate::audit::{self, Audit, Findings};
use crate::budgets::Baseline;
use crate::builds::Waste;
use crate::changes::{Pixels, Scope, measure_textures};
use crate::maps::{Basis, Weighing};
use crate::meshes::LodReport;
use crate::project::{Project, check_protection};
use crate::textures::TextureReport;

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
    art: Option<(TextureReport, LodReport)>,
    waste: Option<Waste>,
    baseline: Option<Baseline>,
}

impl Game<'_> {
    /// Does the measuring for [`Game::audit`], which is nearly all of its work.
    pub fn examine(&self, depth: Depth) -> Result<Examination> {
        let baseline = self.baseline()?;
        let weighing = self.weigh_against(Budgets::Reported, baseline.as_ref())?;
        if let Some(baseline) = &baseline {
            baseline.check_comparable(&weighing)?;
        }
        let art = match self.project() {
            Some(project) if depth == Depth::Everything => Some(self.examine_art(project, &weighing)?),
            _ => None,
        };
        let waste = match &self.build {
            Some(build) if weighing.report().basis == Basis::Shipped => Some(build.waste(self.job)?),
            _ => None,
        };
        Ok(Examination { weighing, art, waste, baseline })
    }

    /// Ranks the savings. A breached budget is reported, and is no failure.
    pub fn audit<'e>(&self, examination: &'e Examination) -> Result<Audit<'e>> {
        let Examination { weighing, art, waste, baseline } = examination;
        let findings = Findings {
            textures: art.as_ref().map(|(textures, _)| textures),
            meshes: art.as_ref().map(|(_, meshes)| meshes),
            waste: waste.as_ref(),
            baseline: baseline.as_ref(),
        };
        let name = self.project().map_or("Packaged build", Project::name);
        Audit::new(name, weighing, findings, &self.limits(weighing.report().basis), self.job)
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
