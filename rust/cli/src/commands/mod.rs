//! The commands. Each module has its arguments, calls the core, and prints.

mod apply;
mod audit;
mod breakdown;
mod check;
mod completions;
mod diff;
mod drop;
mod init;
mod inspect;
mod list;
mod lod_notes;
mod lod_ranking;
mod lods;
mod maps;
mod outputs;
mod savings;
mod sources;
mod textures;
mod why;

use cookweight_core::Result;
use cookweight_core::request::Verdict;

use crate::session::Session;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Audit(audit::Args),
    Maps(maps::Args),
    Why(why::Args),
    Drop(drop::Args),
    Inspect(inspect::Args),
    List(list::Args),
    Diff(diff::Args),
    Textures(textures::Args),
    Lods(lods::Args),
    Check(check::Args),
    Apply(apply::ApplyArgs),
    Revert(apply::RevertArgs),
    Init(init::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, session: &Session) -> Result<Verdict> {
        match self {
            Self::Audit(args) => audit::run(args, session),
            Self::Maps(args) => maps::run(args, session),
            Self::Why(args) => why::run(args, session),
            Self::Drop(args) => drop::run(args, session),
            Self::Inspect(args) => inspect::run(args, session),
            Self::List(args) => list::run(args, session),
            Self::Diff(args) => diff::run(args, session),
            Self::Textures(args) => textures::run(args, session),
            Self::Lods(args) => lods::run(args, session),
            Self::Check(args) => check::run(args, session),
            Self::Apply(args) => apply::apply(args, session),
            Self::Revert(args) => apply::revert(args, session),
            Self::Init(args) => init::run(args, session),
            Self::Completions(args) => completions::run(args, session),
        }
    }
}
