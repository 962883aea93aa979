//! The one choice of Python for tests, chores and benchmarks.

use std::env;
use std::process::Command;

use crate::repository;

/// `PYTHON`, else the system's usual name for it, at the root of the repository.
pub fn python() -> Command {
    let usual = if cfg!(windows) { "python" } else { "python3" };
    let mut command = Command::new(env::var_os("PYTHON").unwrap_or_else(|| usual.into()));
    command.current_dir(repository());
    command
}
