//! The arguments of every command that weighs maps.

use std::path::PathBuf;

use cookweight_core::builds::Build;
use cookweight_core::maps::{self, Basis, Sources, Weighing};
use cookweight_core::project::Project;
use cookweight_core::{Result, Settings};

use super::list::KeyArgs;
use crate::session::Session;

#[derive(clap::Args)]
pub(crate) struct SourceArgs {
    /// A .uproject or .uplugin, or its folder [default without --build: the current folder]
    project: Option<PathBuf>,
    #[command(flatten)]
    weighing: WeighingArgs,
}

#[derive(clap::Args)]
pub(crate) struct WeighingArgs {
    /// A packaged, staged or cooked folder, or a .pak, .utoc, asset registry or UnrealPak listing (repeatable)
    #[arg(long, value_name = "PATH")]
    build: Vec<PathBuf>,
    /// Compare only these maps, by name or pattern (repeatable) [default: those that are not part of another]
    #[arg(long, value_name = "NAME")]
    map: Vec<String>,
    /// Which bytes to count: source, cooked, memory or shipped [default: shipped with a build, else cooked]
    #[arg(long)]
    basis: Option<Basis>,
    #[command(flatten)]
    keys: KeyArgs,
}

pub(crate) struct Opened {
    pub(crate) project: Option<Project>,
    pub(crate) build: Option<Build>,
    pub(crate) settings: Settings,
    /// From `--basis`. A command may fill it in before it weighs.
    pub(crate) basis: Option<Basis>,
}

impl SourceArgs {
    pub(crate) fn open(&self, session: &Session) -> Result<Opened> {
        let here = self.weighing.build.is_empty().then(|| PathBuf::from("."));
        self.weighing.open(self.project.clone().or(here), session)
    }
}

impl WeighingArgs {
    pub(crate) fn open(&self, project: Option<PathBuf>, session: &Session) -> Result<Opened> {
        let project = project.map(|path| session.open_project(&path)).transpose()?;
        let mut settings = session.settings(project.as_ref())?;
        if !self.map.is_empty() {
            settings.set("Maps", "")?;
        }
        self.map.iter().try_for_each(|map| settings.add("Maps", map))?;
        let open_build = || Build::open(&self.build, &self.keys.keys()?, project.as_ref(), &session.job);
        let build = (!self.build.is_empty()).then(open_build).transpose()?;
        Ok(Opened { project, build, settings, basis: self.basis })
    }
}

impl Opened {
    pub(crate) fn weigh(&self, session: &Session) -> Result<Weighing> {
        let sources = Sources { project: self.project.as_ref(), build: self.build.as_ref() };
        maps::weigh(sources, self.basis, &self.settings, &session.job)
    }
}
