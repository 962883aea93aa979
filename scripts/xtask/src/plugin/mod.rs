//! Builds, checks and installs the editor plugin.

#[derive(clap::Subcommand)]
pub(crate) enum Command {}

pub(crate) fn run(command: Command) -> anyhow::Result<()> {
    match command {}
}

/// The plugin's part of `cargo xtask test`.
pub(crate) fn test() -> anyhow::Result<()> {
    Ok(())
}
