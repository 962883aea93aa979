//! Joins Plugin/, Source/ and the library into a plugin folder, and installs that.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cookweight_testkit::repository;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{THIRD_PARTY, build_library, files, header};
use crate::notices;

pub(super) const DESCRIPTOR: &str = "Cookweight.uplugin";
const DOCS: [&str; 2] = ["editor.md", "commandlet.md"];

/// Gives the plugin's folder.
pub(super) fn package(prebuilt: &[PathBuf]) -> Result<PathBuf> {
    header::check()?;
    let libraries = if prebuilt.is_empty() { vec![build_library("dist")?] } else { prebuilt.to_vec() };
    let plugin = repository().join("dist").join("Cookweight");
    assemble(&plugin, &libraries)?;
    let archive = plugin.with_file_name(format!("Cookweight-{}.zip", env!("CARGO_PKG_VERSION")));
    write_zip(&plugin, &archive)?;
    println!("Packaged {} and {}", plugin.display(), archive.display());
    Ok(plugin)
}

pub(super) fn assemble(plugin: &Path, libraries: &[PathBuf]) -> Result<()> {
    let places = libraries.iter().map(|library| place_of(library)).collect::<Result<Vec<_>>>()?;
    files::empty_folder(plugin)?;
    files::copy_folder(&repository().join("Plugin"), plugin)?;
    files::copy_folder(&repository().join("Source"), &plugin.join("Source"))?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        files::copy(&repository().join(licence), &plugin.join(licence))?;
    }
    notices::write("cookweight-ffi", plugin)?;
    for page in DOCS {
        files::copy(&repository().join("docs").join(page), &plugin.join("Docs").join(page))?;
    }
    for (library, place) in libraries.iter().zip(places) {
        let destination = plugin.join(THIRD_PARTY).join(place);
        ensure!(!destination.exists(), "two libraries would both be {place}. Give one for each system.");
        files::copy(library, &destination)?;
    }
    Ok(())
}

/// Where the module looks for it.
pub(super) fn place_of(library: &Path) -> Result<&'static str> {
    ensure!(library.is_file(), "there is no library at {}", library.display());
    Ok(match library.extension().and_then(|extension| extension.to_str()) {
        Some("dll") => "Win64/cookweight_ffi.dll",
        Some("dylib") => "Mac/libcookweight_ffi.dylib",
        Some("so") => "Linux/libcookweight_ffi.so",
        _ => bail!("{} is not a .dll, a .dylib or a .so", library.display()),
    })
}

fn write_zip(plugin: &Path, archive: &Path) -> Result<()> {
    let partial = archive.with_extension("partial");
    let mut zip = ZipWriter::new(File::create(&partial)?);
    for file in files::below(plugin, &[])? {
        let name = Path::new("Cookweight").join(file.strip_prefix(plugin)?).to_string_lossy().replace('\\', "/");
        zip.start_file(name, SimpleFileOptions::default())?;
        io::copy(&mut File::open(file)?, &mut zip)?;
    }
    zip.finish()?;
    Ok(fs::rename(partial, archive)?)
}

pub(super) fn plugins_folder(project: &Path) -> Result<PathBuf> {
    let project = std::path::absolute(project)?;
    let folder = if project.is_file() { project.parent().unwrap_or(&project) } else { &project };
    let is_descriptor = |path: PathBuf| path.extension().is_some_and(|found| found.eq_ignore_ascii_case("uproject"));
    let is_project =
        fs::read_dir(folder).is_ok_and(|entries| entries.flatten().any(|entry| is_descriptor(entry.path())));
    ensure!(is_project, "{} is not a project. Give a .uproject, or the folder that holds one.", project.display());
    Ok(folder.join("Plugins"))
}

/// An earlier copy is replaced as a whole or not at all, and anything else of that name is left alone.
pub(super) fn install(plugin: &Path, plugins: &Path) -> Result<()> {
    let destination = plugins.join("Cookweight");
    let is_earlier_copy = destination.join(DESCRIPTOR).is_file() && !destination.join(".git").exists();
    ensure!(
        is_earlier_copy || !destination.exists(),
        "{} is not an installed Cookweight. Move it away first.",
        destination.display()
    );

    // Outside Plugins, where the editor would find a second descriptor if this were cut short.
    let staging = tempfile::Builder::new().prefix(".cookweight-").tempdir_in(plugins.parent().unwrap_or(plugins))?;
    let (new, old) = (staging.path().join("new"), staging.path().join("old"));
    files::copy_folder(plugin, &new)?;
    fs::create_dir_all(plugins)?;
    let in_use = || format!("{} could not be replaced. Close the editor, then try again.", destination.display());
    if is_earlier_copy {
        fs::rename(&destination, &old).with_context(in_use)?;
    }
    fs::rename(&new, &destination).inspect_err(|_| drop(fs::rename(&old, &destination))).with_context(in_use)?;
    println!("Installed {}. Open the project, and let Unreal build the module.", destination.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_holds_each_library_where_the_module_looks_and_installs_over_itself_only() {
        let temporary = tempfile::tempdir().unwrap();
        let (folder, plugin) = (temporary.path(), temporary.path().join("dist/Cookweight"));
        let libraries = ["a.dll", "a.dylib", "a.so"].map(|name| folder.join(name));
        libraries.iter().for_each(|library| fs::write(library, "code").unwrap());
        assert!(assemble(&plugin, &[libraries[0].clone(), libraries[0].clone()]).is_err());
        assemble(&plugin, &libraries).unwrap();
        write_zip(&plugin, &folder.join("plugin.zip")).unwrap();
        let mut zip = zip::ZipArchive::new(File::open(folder.join("plugin.zip")).unwrap()).unwrap();
        let loader = fs::read_to_string(plugin.join("Source/Cookweight/Private/Library/CookweightFfi.cpp")).unwrap();
        for place in libraries.iter().map(|library| place_of(library).unwrap()) {
            assert!(loader.contains(place) && zip.by_name(&format!("Cookweight/{THIRD_PARTY}/{place}")).is_ok());
        }
        let notices = io::read_to_string(zip.by_name("Cookweight/THIRD-PARTY-NOTICES.txt").unwrap()).unwrap();
        assert!(notices.contains("\nblake3 ") && !notices.contains("oozextract"));
        for page in DOCS {
            let text = fs::read_to_string(plugin.join("Docs").join(page)).unwrap();
            for link in text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
                assert!(link.starts_with("https:") || plugin.join("Docs").join(link).exists(), "{page} links {link}");
            }
        }
        let descriptor: serde_json::Value =
            serde_json::from_slice(&fs::read(plugin.join(DESCRIPTOR)).unwrap()).unwrap();
        assert_eq!(descriptor["VersionName"], env!("CARGO_PKG_VERSION"));

        assert!(plugins_folder(folder).is_err());
        fs::write(folder.join("My Game.uproject"), "{}").unwrap();
        let plugins = plugins_folder(&folder.join("My Game.uproject")).unwrap();
        install(&plugin, &plugins).unwrap();
        fs::write(plugins.join("Cookweight/Old.cpp"), "").unwrap();
        install(&plugin, &plugins).unwrap();
        assert!(!plugins.join("Cookweight/Old.cpp").exists());
        fs::remove_file(plugins.join("Cookweight").join(DESCRIPTOR)).unwrap();
        assert!(install(&plugin, &plugins).is_err() && plugins.join("Cookweight/Source").is_dir());
    }
}
