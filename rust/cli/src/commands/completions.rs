//! `cookweight completions`.

use std::fmt::Write;

use clap::CommandFactory;
use cookweight_core::Result;
use cookweight_core::request::Verdict;

use crate::session::Session;

/// Print a script that completes commands and flags in your shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cookweight completions powershell >> $PROFILE
  cookweight completions bash > ~/.local/share/bash-completion/completions/cookweight")]
pub(crate) struct Args {
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "cookweight", &mut script);
    let script = String::from_utf8_lossy(&script);
    session.print(&serde_json::json!({ "script": script }), |out| out.write_str(&script))?;
    Ok(Verdict::Done)
}
