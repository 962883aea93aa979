//! The synthetic packages that are committed: tests/sample, and the browser tests' templates.

use std::path::Path;

use anyhow::Result;
use cookweight_testkit::package::PackageBuilder;

use crate::files;

const SAMPLE: &str = "tests/sample";
const TEMPLATES: &str = "tests/browser/templates";

pub(crate) fn write(root: &Path) -> Result<()> {
    files::empty_folder(&root.join(SAMPLE))?;
    cookweight_testkit::sample::write(&root.join(SAMPLE));

    files::empty_folder(&root.join(TEMPLATES))?;
    // tests/browser/projects.py looks for these names.
    let placeholders = ["A", "B", "C", "D"].map(|letter| format!("/Game/{}", letter.repeat(58)));
    for (file, class) in [("Template.umap", "World"), ("Template.uasset", "StaticMeshActor")] {
        let package = placeholders.iter().fold(PackageBuilder::new(class), |package, name| package.hard(name));
        std::fs::write(root.join(TEMPLATES).join(file), package.to_bytes("/Game/Template"))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::fs;

    use cookweight_testkit::repository;

    use super::*;

    fn comparable(file: &Path) -> Vec<u8> {
        let (name, bytes) = (file.file_name().unwrap().to_str().unwrap(), fs::read(file).unwrap());
        if name.starts_with("SM_") && !cfg!(all(target_os = "linux", target_env = "gnu")) {
            // Meshes are made of sines, whose last bit depends on the system's maths library.
            bytes.len().to_le_bytes().into()
        } else if name.ends_with(".uasset") || name.ends_with(".umap") {
            bytes
        } else {
            String::from_utf8(bytes).unwrap().replace("\r\n", "\n").into()
        }
    }

    #[test]
    fn the_committed_packages_are_what_the_generator_writes() {
        let fresh = tempfile::tempdir().unwrap();
        write(fresh.path()).unwrap();
        let names = |root: &Path| {
            let found = [SAMPLE, TEMPLATES].map(|folder| files::below(&root.join(folder), &[]).unwrap()).concat();
            found.iter().map(|file| file.strip_prefix(root).unwrap().to_owned()).collect::<Vec<_>>()
        };
        assert_eq!(names(repository()), names(fresh.path()), "run `cargo xtask sample`");
        for name in names(fresh.path()) {
            let is_current = comparable(&repository().join(&name)) == comparable(&fresh.path().join(&name));
            assert!(is_current, "{} is stale: run `cargo xtask sample`", name.display());
        }
    }
}
