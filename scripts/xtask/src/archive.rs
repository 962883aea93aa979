//! The command line as it is released: the program, its licences, its completions and its man page.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use cookweight_testkit::repository;

use crate::process::{output, run};
use crate::{files, man_page, notices};

/// The Python plugin looks for this folder in a project's `Tools`.
pub(crate) const FOLDER: &str = "cookweight-cli";

/// Each shell, and the name under which it looks for the file.
const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "cookweight.bash"),
    ("zsh", "_cookweight"),
    ("fish", "cookweight.fish"),
    ("powershell", "cookweight.ps1"),
];

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
#[value(rename_all = "verbatim")]
pub(crate) enum Platform {
    Win64,
    Mac,
    Linux,
}

/// Writes the archive into `out`.
pub(crate) fn write(program: &Path, platform: Platform, out: &Path) -> Result<()> {
    let folder = assemble(program)?;
    fs::create_dir_all(out).with_context(|| format!("{} could not be made", out.display()))?;
    let extension = if platform == Platform::Win64 { "zip" } else { "tar.gz" };
    let archive = std::path::absolute(out.join(format!("cookweight-{platform:?}.{extension}")))?;
    if platform == Platform::Win64 {
        files::write_zip(&folder, &archive)?;
    } else {
        // Without that variable, the tar of macOS adds a hidden file for each one.
        run(Command::new("tar")
            .env("COPYFILE_DISABLE", "1")
            .arg("-czf")
            .arg(&archive)
            .arg("-C")
            .arg(dist())
            .arg(FOLDER))?;
    }
    println!("Wrote {}", archive.display());
    Ok(())
}

pub(crate) fn dist() -> PathBuf {
    repository().join("dist")
}

/// Gives the folder. `program` must be able to run here, since it writes its own completions and help.
pub(crate) fn assemble(program: &Path) -> Result<PathBuf> {
    let (program, folder) = (std::path::absolute(program)?, dist().join(FOLDER));
    let ask = |arguments: &[&str]| output(Command::new(&program).args(arguments).env("COLUMNS", "100"));
    let page = man_page::from_help(&ask)?;
    // Read first, since it may be the copy in the folder that is about to be emptied.
    let (bytes, permissions) = (fs::read(&program)?, fs::metadata(&program)?.permissions());
    let mut scripts = Vec::new();
    for (shell, name) in COMPLETIONS {
        scripts.push((name, ask(&["completions", shell])?));
    }

    files::empty_folder(&folder)?;
    let copy = folder.join(format!("cookweight{}", std::env::consts::EXE_SUFFIX));
    fs::write(&copy, bytes)?;
    fs::set_permissions(&copy, permissions)?;
    files::copy_licences(&folder)?;
    files::copy(&repository().join("docs/licensing.md"), &folder.join("licensing.md"))?;
    notices::write("cookweight", &folder)?;
    files::empty_folder(&folder.join("completions"))?;
    for (name, script) in scripts {
        fs::write(folder.join("completions").join(name), script)?;
    }
    fs::write(folder.join("cookweight.1"), page)?;
    Ok(folder)
}
