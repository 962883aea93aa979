//! A second audit of each real project, against the first.

use anyhow::Result;

use crate::harness::{Target, best_of, compare, cookweight_with_cache, real_data, scratch_folder};

pub(crate) fn run() -> Result<()> {
    let mut projects: Vec<_> = real_data("projects")?.read_dir()?.flatten().map(|entry| entry.path()).collect();
    projects.retain(|folder| folder.join("expected-maps.tsv").exists());
    projects.sort();
    for project in projects {
        let folder = scratch_folder()?;
        let (page, cache) = (folder.path().join("report.html"), folder.path().join("cache"));
        let audit = || cookweight_with_cache(&[&"audit", &project, &"--html", &page], Some(&cache));
        let (first, second) = (audit()?.seconds, best_of(3, audit)?);
        let what = format!("second audit of {}", project.file_name().unwrap_or_default().display());
        compare(&what, second, "the first", first, "s", Target::Within(0.1));
    }
    Ok(())
}
