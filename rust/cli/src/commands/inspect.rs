use cookweight_core::{Error, Result};

use crate::session::{Outcome, Session};

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args, _: &Session) -> Result<Outcome> {
    Err(Error::Argument("`inspect` is not built yet".into()))
}
