//! What retiring some content would free and break.

use super::Game;
use crate::Result;
use crate::maps::{self, Basis, Sources};
use crate::retire::{Retirement, retire};

impl Game<'_> {
    /// Each of `paths` is a package or a folder. The answer is in shipped bytes unless the request has another basis.
    pub fn retire(&self, paths: &[String]) -> Result<Retirement> {
        let project = self.project().ok_or_else(|| self.job.wording().missing("Project"))?;
        let sources = Sources { project: Some(project), build: self.build.as_ref() };
        // Which maps are compared has no bearing on what ships, and naming one would count it even if it did not.
        let mut settings = self.settings.clone();
        settings.general.maps.clear();
        let weighing =
            maps::weigh_calibrated(sources, self.request.basis.or(Some(Basis::Shipped)), &settings, self.job)?;
        retire(&weighing, project, paths, self.job)
    }
}
