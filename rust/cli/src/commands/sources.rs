//! The arguments of every command that weighs maps or reads a build.

use std::ffi::OsString;
use std::path::PathBuf;

use cookweight_core::Result;
use cookweight_core::maps::Basis;
use cookweight_core::request::Request;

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

#[derive(clap::Args)]
pub(crate) struct KeyArgs {
    /// The AES key of an encrypted build: hex, base64, or a file such as Crypto.json. Repeat it for several. The
    /// variable COOKWEIGHT_KEY takes the same, and keeps the key out of logs
    #[arg(long = "key", value_name = "KEY")]
    keys: Vec<OsString>,
}

impl SourceArgs {
    pub(crate) fn request(&self, session: &Session) -> Result<Request> {
        let here = self.weighing.build.is_empty().then(|| PathBuf::from("."));
        self.weighing.request(self.project.clone().or(here), session)
    }
}

impl WeighingArgs {
    pub(crate) fn request(&self, project: Option<PathBuf>, session: &Session) -> Result<Request> {
        let mut request = self.keys.request(project, session)?;
        (request.builds, request.maps, request.basis) = (self.build.clone(), self.map.clone(), self.basis);
        Ok(request)
    }
}

impl KeyArgs {
    pub(crate) fn request(&self, project: Option<PathBuf>, session: &Session) -> Result<Request> {
        let mut request = session.request()?;
        (request.project, request.keys) = (project, self.keys.clone());
        Ok(request)
    }
}
