//! Chooses the plugin that suits a project, and puts it there.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::package::{self, Kind};
use super::{Libraries, build, files};
use crate::archive;
use crate::process::program_in;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A .uproject, or its folder
    project: PathBuf,
    /// Install this plugin [default: the one that is there, else cpp for a project with C++ code, else python]
    #[arg(long, value_name = "KIND")]
    plugin: Option<Kind>,
    #[command(flatten)]
    libraries: Libraries,
    /// For the Python plugin, use this prebuilt command line [default: build it]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let descriptor = find_descriptor(&args.project)?;
    let root = descriptor.with_file_name("");
    let (kind, reason) = choose(&descriptor, args.plugin)?;
    println!("Installing the {} plugin, because {reason}.", kind.title());
    if args.plugin.is_none() {
        println!("For the {} plugin instead, add --plugin {}.", kind.other().title(), kind.other().flag());
    }
    refuse_obstacles(&root, kind)?;

    let mut command_line = None;
    if kind == Kind::Python {
        if args.program.is_none() {
            build("dist", "cookweight")?;
        }
        command_line = Some(archive::assemble(&args.program.clone().unwrap_or_else(|| program_in("dist")))?);
    }
    let plugin = package::package_kind(kind, &args.libraries.library)?;
    if let Some(folder) = command_line {
        let destination = root.join("Tools").join(archive::FOLDER);
        files::copy_folder(&folder, &destination)?;
        println!("Installed the command line, which the plugin measures with, in {}.", destination.display());
        println!("It is a separate program, with its own terms: read licensing.md there before you pass it on.");
    }
    let destination = root.join("Plugins").join(kind.name());
    replace(&plugin, &destination, &root)?;
    let next_step = match kind {
        Kind::Cpp => "Open the project, and let Unreal build the module.",
        Kind::Python => "Open the project, and choose Tools > Audit Project.",
    };
    println!("Installed {}. {next_step}", destination.display());
    Ok(())
}

fn find_descriptor(project: &Path) -> Result<PathBuf> {
    let project = std::path::absolute(project)?;
    let is_descriptor =
        |path: &PathBuf| path.is_file() && path.extension().is_some_and(|found| found.eq_ignore_ascii_case("uproject"));
    let mut candidates: Vec<_> = fs::read_dir(&project).into_iter().flatten().flatten().map(|it| it.path()).collect();
    candidates.sort();
    candidates.push(project.clone());
    candidates.into_iter().find(is_descriptor).with_context(|| {
        format!("{} is not a project. Give a .uproject, or the folder that holds one.", project.display())
    })
}

/// Gives the plugin, and why as a clause.
fn choose(descriptor: &Path, asked: Option<Kind>) -> Result<(Kind, &'static str)> {
    let root = descriptor.with_file_name("");
    if let Some(kind) = asked {
        return Ok((kind, "you asked for it"));
    }
    if let Some(kind) = [Kind::Cpp, Kind::Python].into_iter().find(|&kind| is_installed(&root, kind)) {
        return Ok((kind, "the project has it already"));
    }
    Ok(if has_modules(descriptor)? {
        (Kind::Cpp, "the project has C++ modules, so its team has a compiler")
    } else {
        (Kind::Python, "the project has no C++ module, and this plugin needs no compiler")
    })
}

fn has_modules(descriptor: &Path) -> Result<bool> {
    let fault = || format!("{} could not be read. Mend it, or choose with --plugin.", descriptor.display());
    let bytes = fs::read(descriptor).with_context(fault)?;
    // Unreal saves a descriptor as UTF-16 once it has a letter outside ASCII.
    let units =
        |rest: &[u8], unit: fn([u8; 2]) -> u16| rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>();
    let text = match bytes.as_slice() {
        [0xFF, 0xFE, rest @ ..] => String::from_utf16_lossy(&units(rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => String::from_utf16_lossy(&units(rest, u16::from_be_bytes)),
        _ => String::from_utf8_lossy(&bytes).into_owned(),
    };
    let json: Value = serde_json::from_str(text.trim_start_matches('\u{FEFF}')).with_context(fault)?;
    Ok(json["Modules"].as_array().is_some_and(|modules| !modules.is_empty()))
}

fn is_installed(root: &Path, kind: Kind) -> bool {
    root.join("Plugins").join(kind.name()).join(format!("{}.uplugin", kind.name())).is_file()
}

/// Before anything is built. Nothing is ever removed but an earlier copy of the same plugin.
fn refuse_obstacles(root: &Path, kind: Kind) -> Result<()> {
    let folder = |kind: Kind| root.join("Plugins").join(kind.name());
    ensure!(
        !is_installed(root, kind.other()),
        "the project has the {} plugin, and the two would add the same menus. Remove {} first: runs can still be \
         reverted afterwards.",
        kind.other().title(),
        folder(kind.other()).display()
    );
    let is_earlier_copy = is_installed(root, kind) && !folder(kind).join(".git").exists();
    ensure!(
        is_earlier_copy || !folder(kind).exists(),
        "{} is not an installed Cookweight. Move it away first.",
        folder(kind).display()
    );
    Ok(())
}

/// An earlier copy is replaced as a whole or not at all.
fn replace(plugin: &Path, destination: &Path, root: &Path) -> Result<()> {
    // Outside Plugins, where the editor would find a second descriptor if this were cut short.
    let staging = tempfile::Builder::new().prefix(".cookweight-").tempdir_in(root)?;
    let (new, old) = (staging.path().join("new"), staging.path().join("old"));
    files::copy_folder(plugin, &new)?;
    fs::create_dir_all(root.join("Plugins"))?;
    let in_use = || format!("{} could not be replaced. Close the editor, then try again.", destination.display());
    if destination.exists() {
        fs::rename(destination, &old).with_context(in_use)?;
    }
    fs::rename(&new, destination).inspect_err(|_| drop(fs::rename(&old, destination))).with_context(in_use)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_project_gets_the_cpp_plugin_only_if_it_has_code_or_that_plugin() {
        let root = tempfile::tempdir().unwrap();
        assert!(find_descriptor(root.path()).is_err());
        let descriptor = root.path().join("My Game.uproject");
        let chosen = |bytes: &[u8], asked| {
            fs::write(&descriptor, bytes).unwrap();
            choose(&find_descriptor(root.path()).unwrap(), asked).ok().map(|(kind, _)| kind)
        };
        let with_code = "\u{FEFF}{\r\n\"Description\": \"Gäme\", \"Modules\": [{\"Name\": \"Game\"}]}";
        let little: Vec<u8> = with_code.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = with_code.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [with_code.as_bytes(), &little, &big] {
            assert_eq!(chosen(bytes, None), Some(Kind::Cpp));
        }
        assert_eq!(chosen(b"{}", None), Some(Kind::Python));
        assert_eq!(chosen(br#"{"Modules": []}"#, None), Some(Kind::Python));
        assert_eq!((chosen(b"{", None), chosen(b"{", Some(Kind::Cpp))), (None, Some(Kind::Cpp)));
        files::copy(&descriptor, &root.path().join("Plugins/Cookweight/Cookweight.uplugin")).unwrap();
        assert_eq!(chosen(b"{}", None), Some(Kind::Cpp));
        assert_eq!(find_descriptor(&descriptor).unwrap(), descriptor);
    }

    #[test]
    fn a_plugin_installs_over_itself_only() {
        let temporary = tempfile::tempdir().unwrap();
        let (root, plugin) = (temporary.path(), temporary.path().join("Packaged"));
        let destination = root.join("Plugins/Cookweight");
        fs::create_dir(&plugin).unwrap();
        fs::write(plugin.join("Cookweight.uplugin"), "{}").unwrap();
        replace(&plugin, &destination, root).unwrap();
        fs::write(destination.join("Old.cpp"), "").unwrap();
        assert!(refuse_obstacles(root, Kind::Cpp).is_ok() && refuse_obstacles(root, Kind::Python).is_err());
        replace(&plugin, &destination, root).unwrap();
        assert!(!destination.join("Old.cpp").exists());

        fs::create_dir(destination.join(".git")).unwrap();
        assert!(refuse_obstacles(root, Kind::Cpp).is_err());
        fs::remove_dir(destination.join(".git")).unwrap();
        fs::remove_file(destination.join("Cookweight.uplugin")).unwrap();
        assert!(refuse_obstacles(root, Kind::Cpp).is_err());
    }
}
