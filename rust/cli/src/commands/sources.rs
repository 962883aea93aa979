//! The arguments of every command that weighs maps or reads a build.

use std::ffi::OsString;
use std::path::PathBuf;

use cookweight_core::builds::{Build, Keys};
use cookweight_core::maps::{self, Basis, Sources, Weighing};
use cookweight_core::project::Project;
use cookweight_core::{Result, Settings};

use crate::session::Session;

const KEY_VARIABLE: &str = "COOKWEIGHT_KEY";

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

#[derive(clap::Args)]
pub(crate) struct KeyArgs {
    /// The AES key of an encrypted build: hex, base64, or a file such as Crypto.json. Repeat it for several. The
    /// variable COOKWEIGHT_KEY takes the same, and keeps the key out of logs
    #[arg(long = "key", value_name = "KEY")]
    keys: Vec<OsString>,
}

pub(crate) struct Opened {
    pub(crate) project: Option<Project>,
    pub(crate) build: Option<Build>,
    pub(crate) settings: Settings,
    /// What the build was read from.
    pub(crate) files: Vec<PathBuf>,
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
        let files = build.as_ref().map(|build| self.keys.files_of(&self.build, &[build])).unwrap_or_default();
        Ok(Opened { project, build, settings, files, basis: self.basis })
    }
}

impl KeyArgs {
    pub(crate) fn keys(&self) -> Result<Keys> {
        let mut keys = Keys::default();
        self.given().try_for_each(|key| keys.add(key))?;
        Ok(keys)
    }

    /// The files that opening `paths` as `builds` read, with those of the keys.
    pub(crate) fn files_of(&self, paths: &[PathBuf], builds: &[&Build]) -> Vec<PathBuf> {
        let mut files = paths.to_vec();
        files.extend(self.given().map(PathBuf::from).filter(|key| key.is_file()));
        for build in builds {
            files.extend(build.inputs().map(PathBuf::from));
        }
        files
    }

    fn given(&self) -> impl Iterator<Item = OsString> {
        let variable = std::env::var_os(KEY_VARIABLE).filter(|value| !value.is_empty());
        self.keys.iter().cloned().chain(variable)
    }
}

impl Opened {
    pub(crate) fn weigh(&self, session: &Session) -> Result<Weighing> {
        let sources = Sources { project: self.project.as_ref(), build: self.build.as_ref() };
        maps::weigh(sources, self.basis, &self.settings, &session.job)
    }
}
