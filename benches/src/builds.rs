//! Listing large containers.

use std::fs;

use anyhow::{Context, Result, ensure};
use cookweight_testkit::containers::ContainerBuilder;

use crate::harness::{Target, best_of, compare, cookweight, python};

const PAK_FILES: usize = 300_000;
const CHUNKS: usize = 1_000_000;

pub(crate) fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let pak = folder.path().join("Large.pak");
    container(PAK_FILES, &["uasset", "uexp", "ubulk"]).write(&pak);
    let baseline = python("pak_list.py", &[&pak])?;
    ensure!(baseline["entries"] == PAK_FILES, "repak found {} entries", baseline["entries"]);
    let repak = baseline["seconds"].as_f64().context("pak_list.py gave no time")?;
    let summary = best_of(5, || cookweight(&[&"list", &pak]))?;
    compare("list, pak of 300,000 files", summary, "repak: paths alone", repak, "s", Target::FasterBy(1.0));
    let json = best_of(5, || cookweight(&[&"list", &pak, &"--json"]))?;
    compare("list --json, the same", json, "repak: paths alone", repak, "s", Target::FasterBy(1.0));

    let [tenth, whole] = [CHUNKS / 10, CHUNKS].map(|chunks| {
        let toc = folder.path().join(format!("Chunks{chunks}.utoc"));
        container(chunks, &["uasset", "ubulk"]).write(&toc);
        fs::remove_file(toc.with_extension("ucas"))?;
        let list = || cookweight(&[&"list", &toc]);
        anyhow::Ok((best_of(3, list)?, list()?.peak_megabytes))
    });
    let (tenth, whole) = (tenth?, whole?);
    compare("list, utoc of a million chunks, no ucas", whole.0, "a tenth of it", tenth.0, "s", Target::Within(12.0));
    compare("its peak memory", whole.1, "a tenth of it", tenth.1, "MB", Target::Within(12.0));
    Ok(())
}

fn container(files: usize, extensions: &[&str]) -> ContainerBuilder {
    (0..files).fold(ContainerBuilder::default(), |container, file| {
        let (package, extension) = (file / extensions.len(), extensions[file % extensions.len()]);
        let path = format!("/Game/Environment/Set{:04}/SM_Prop{package:07}.{extension}", package / 50);
        container.file(&path, &file.to_le_bytes())
    })
}
