//! Joins a plugin's sources, the library and the manual into a plugin folder and its zip.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use cookweight_testkit::repository;

use super::{THIRD_PARTY, build_library, files, header};
use crate::{archive, notices};

pub(super) const DESCRIPTOR: &str = "Cookweight.uplugin";

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(super) enum Kind {
    /// The full plugin, which Unreal compiles
    Cpp,
    /// The small one, which needs no compiler
    Python,
}

impl Kind {
    /// Of its folder and its descriptor.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Cpp => "Cookweight",
            Self::Python => "CookweightPython",
        }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Cpp => "C++",
            Self::Python => "Python",
        }
    }

    pub(super) fn flag(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(super) fn other(self) -> Self {
        match self {
            Self::Cpp => Self::Python,
            Self::Python => Self::Cpp,
        }
    }
}

/// Gives the C++ plugin's folder.
pub(super) fn package(prebuilt: &[PathBuf]) -> Result<PathBuf> {
    package_kind(Kind::Cpp, prebuilt)
}

/// Gives the plugin's folder.
pub(super) fn package_kind(kind: Kind, prebuilt: &[PathBuf]) -> Result<PathBuf> {
    header::check()?;
    let libraries = if prebuilt.is_empty() { vec![build_library("dist")?] } else { prebuilt.to_vec() };
    let plugin = archive::dist().join(kind.name());
    assemble(kind, &plugin, &libraries)?;
    let archive = plugin.with_file_name(format!("{}-{}.zip", kind.name(), env!("CARGO_PKG_VERSION")));
    files::write_zip(&plugin, &archive)?;
    println!("Packaged {} and {}", plugin.display(), archive.display());
    Ok(plugin)
}

pub(super) fn assemble(kind: Kind, plugin: &Path, libraries: &[PathBuf]) -> Result<()> {
    let places = libraries.iter().map(|library| place_of(library)).collect::<Result<Vec<_>>>()?;
    files::empty_folder(plugin)?;
    let third_party = match kind {
        Kind::Cpp => {
            files::copy_folder(&repository().join("Plugin"), plugin)?;
            files::copy_folder(&repository().join("Source"), &plugin.join("Source"))?;
            plugin.join(THIRD_PARTY)
        }
        Kind::Python => {
            let sources = repository().join("PythonPlugin");
            for file in files::below(&sources, &["py", "uplugin"])? {
                files::copy(&file, &plugin.join(file.strip_prefix(&sources)?))?;
            }
            plugin.join("ThirdParty")
        }
    };
    files::copy_licences(plugin)?;
    notices::write("cookweight-ffi", plugin)?;
    files::copy_folder(&repository().join("docs"), &plugin.join("Docs"))?;
    for (library, place) in libraries.iter().zip(places) {
        let destination = third_party.join(place);
        ensure!(!destination.exists(), "two libraries would both be {place}. Give one for each system.");
        files::copy(library, &destination)?;
    }
    Ok(())
}

/// Where both plugins look for it, below their folder for libraries.
pub(super) fn place_of(library: &Path) -> Result<&'static str> {
    ensure!(library.is_file(), "there is no library at {}", library.display());
    Ok(match library.extension().and_then(|extension| extension.to_str()) {
        Some("dll") => "Win64/cookweight_ffi.dll",
        Some("dylib") => "Mac/libcookweight_ffi.dylib",
        Some("so") => "Linux/libcookweight_ffi.so",
        _ => bail!("{} is not a .dll, a .dylib or a .so", library.display()),
    })
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};
    use std::io;

    use super::*;

    #[test]
    fn each_plugin_holds_every_library_where_it_looks_and_no_oodle() {
        let temporary = tempfile::tempdir().unwrap();
        let folder = temporary.path();
        let libraries = ["a.dll", "a.dylib", "a.so"].map(|name| folder.join(name));
        libraries.iter().for_each(|library| fs::write(library, "code").unwrap());
        for (kind, third_party, loader, page) in [
            (Kind::Cpp, THIRD_PARTY, "Source/Cookweight/Private/Library/CookweightFfi.cpp", "editor.md"),
            (Kind::Python, "ThirdParty", "Content/Python/cookweight/library.py", "python-plugin.md"),
        ] {
            let (name, plugin) = (kind.name(), folder.join(kind.name()));
            assert!(assemble(kind, &plugin, &[libraries[0].clone(), libraries[0].clone()]).is_err());
            assemble(kind, &plugin, &libraries).unwrap();
            files::write_zip(&plugin, &folder.join("plugin.zip")).unwrap();
            let mut zip = zip::ZipArchive::new(File::open(folder.join("plugin.zip")).unwrap()).unwrap();
            let mut read = |file: &str| io::read_to_string(zip.by_name(&format!("{name}/{file}")).unwrap()).unwrap();

            for place in libraries.iter().map(|library| place_of(library).unwrap()) {
                assert!(read(loader).contains(place) && read(&format!("{third_party}/{place}")) == "code");
            }
            let notices = read("THIRD-PARTY-NOTICES.txt");
            assert!(notices.contains("\nblake3 ") && !notices.contains("oozextract"));
            let text = read(&format!("Docs/{page}"));
            for link in text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
                assert!(link.starts_with("https:") || plugin.join("Docs").join(link).exists(), "{page} links {link}");
            }
            let descriptor: serde_json::Value = serde_json::from_str(&read(&format!("{name}.uplugin"))).unwrap();
            assert_eq!(descriptor["VersionName"], env!("CARGO_PKG_VERSION"));
            assert_eq!(descriptor["Modules"].is_null(), kind == Kind::Python, "a module would need a compiler");
        }
    }
}
