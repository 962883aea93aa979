//! The `cookweight` command line: arguments, progress and printing. Every decision is the core's.

mod commands;
mod json;
mod mapping;
#[cfg(feature = "oodle")]
mod oodle;
mod progress;
mod session;
mod table;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use session::{GlobalArgs, Session};

/// Shows where an Unreal game's bytes go, and how to make it smaller.
///
/// It never changes your assets. Changes go into a plan: `apply` makes its edits to config files, and the editor
/// plugin changes the assets. Start with `audit`.
#[derive(Parser)]
#[command(name = "cookweight", bin_name = "cookweight", version, max_term_width = 110, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: GlobalArgs,
}

const AFTER_HELP: &str = "\
Examples:
  cookweight audit MyGame --html report.html
  cookweight maps MyGame --budget 40GB
  cookweight textures MyGame --plan textures.json

Exit codes: 0 done; 1 failed; 2 bad arguments; 3 over budget; 4 done, but some inputs could not be read.";

fn main() -> ExitCode {
    let cli = Cli::parse();
    let session = Session::start(cli.global);
    let result = cli.command.run(&session);
    session.finish(result)
}
