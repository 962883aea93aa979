//! The licence notices of the crates that a released binary links, from the crates' own files.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use cookweight_testkit::repository;
use serde_json::Value;

use crate::files;
use crate::process::{cargo, output};

const FILE: &str = "THIRD-PARTY-NOTICES.txt";
const RELEASED_TARGETS: [&str; 4] =
    ["x86_64-pc-windows-msvc", "x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-apple-darwin"];
const NOTICE_NAMES: [&str; 6] = ["license", "licence", "unlicense", "copying", "copyright", "notice"];

pub(crate) fn write(package: &str, folder: &Path) -> Result<()> {
    let (text, file) = (notices(package)?, folder.join(FILE));
    fs::write(&file, text).with_context(|| format!("{} could not be written", file.display()))
}

/// Many crates have the same text, so each text is given once, by number.
fn notices(package: &str) -> Result<String> {
    let mut page = format!(
        "Third-party notices for {package}\n\n\
         It links Rust's standard library (MIT OR Apache-2.0) and, on at least one system, each of these crates.\n\
         Each has its declared licence, the address of its source, and the numbers of its texts below.\n"
    );
    let mut texts = Vec::new();
    for linked in linked_crates(package)? {
        let [name, version, licence] = ["name", "version", "license"].map(|key| field(&linked, key));
        write!(page, "\n{name} {version}: {licence}\n  https://crates.io/crates/{name}/{version}\n ")?;
        for text in texts_of(&linked)? {
            if !texts.contains(&text) {
                texts.push(text.clone());
            }
            write!(page, " [{}]", 1 + texts.iter().take_while(|&known| *known != text).count())?;
        }
        page.push('\n');
    }
    for (number, text) in (1..).zip(texts) {
        write!(page, "\n======== [{number}] ========\n\n{text}\n")?;
    }
    Ok(page)
}

fn field<'a>(package: &'a Value, key: &str) -> &'a str {
    package[key].as_str().unwrap_or_default()
}

/// `cargo metadata` merges the features of the whole workspace, so `cargo tree` says what is linked.
fn linked_crates(package: &str) -> Result<Vec<Value>> {
    let tree = output(
        cargo()
            .args(["tree", "--locked", "--package", package, "--edges", "normal,no-proc-macro", "--prefix", "none"])
            .args(RELEASED_TARGETS.map(|target| format!("--target={target}"))),
    )?;
    let linked: BTreeSet<_> = tree
        .lines()
        .filter_map(|line| line.split_once(" v"))
        .map(|(name, rest)| (name, rest.split(' ').next()))
        .collect();
    let metadata: Value = serde_json::from_str(&output(
        cargo()
            .args(["metadata", "--locked", "--format-version", "1"])
            .args(RELEASED_TARGETS.map(|target| format!("--filter-platform={target}"))),
    )?)?;
    let packages = metadata["packages"].as_array().context("cargo metadata lists no packages")?;
    let mut crates = Vec::new();
    for (name, version) in linked {
        let found = packages.iter().find(|each| field(each, "name") == name && each["version"].as_str() == version);
        let found = found.with_context(|| format!("cargo metadata lacks {name}"))?;
        // Our own crates have no source.
        if !found["source"].is_null() {
            crates.push(found.clone());
        }
    }
    Ok(crates)
}

fn texts_of(package: &Value) -> Result<Vec<String>> {
    let folder = Path::new(field(package, "manifest_path")).with_file_name("");
    let mut texts = Vec::new();
    // Below the top too, where a crate keeps the notices of what it bundles.
    for file in files::below(&folder, &[])? {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_notice = NOTICE_NAMES.iter().any(|start| name.starts_with(start)) && !name.ends_with(".rs");
        if is_notice && !file.starts_with(folder.join("tests")) {
            texts.push(String::from_utf8_lossy(&fs::read(file)?).replace("\r\n", "\n").trim_end().to_owned());
        }
    }
    if texts.is_empty() {
        texts.push(standard_text(package)?);
    }
    if field(package, "name") == "meshopt" {
        texts.push(closing_notice(&folder.join("vendor/src/meshoptimizer.h"))?);
    }
    Ok(texts)
}

/// For a bundled library whose only notice is the comment that ends its header.
fn closing_notice(header: &Path) -> Result<String> {
    let source = fs::read_to_string(header)?;
    let start = source.rfind(" * Copyright").with_context(|| format!("{} has no notice", header.display()))?;
    let lines: Vec<&str> = source[start..].lines().map(|line| line.trim_start_matches([' ', '*', '/'])).collect();
    Ok(lines.join("\n").trim_end().to_owned())
}

/// For a crate that is published without its licence file.
fn standard_text(package: &Value) -> Result<String> {
    let (name, licence) = (field(package, "name"), field(package, "license"));
    let offers_mit = !licence.contains(" AND ") && licence.split(" OR ").any(|choice| choice == "MIT");
    ensure!(offers_mit, "{name} has no licence file, and there is no standard text here for \"{licence}\"");
    let ours = fs::read_to_string(repository().join("LICENSE-MIT"))?;
    let terms = &ours[ours.find("Permission is hereby granted").context("LICENSE-MIT has no terms")?..];
    let authors: Vec<_> = package["authors"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let authors = if authors.is_empty() { "its authors".into() } else { authors.join(", ") };
    Ok(format!("{name}, by {authors}, has no licence file. It offers the MIT licence:\n\n{}", terms.trim_end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The texts that the page gives for a crate, joined.
    fn cited(page: &str, name: &str) -> Option<String> {
        let numbers = page.split_once(&format!("https://crates.io/crates/{name}/"))?.1.lines().nth(1)?;
        let text = |number| page.split_once(&format!("= {number} ="))?.1.split("\n======== [").next();
        numbers.split_whitespace().map(text).collect()
    }

    #[test]
    fn each_binary_has_the_notices_of_what_it_links_and_no_more() {
        let [command_line, library] = ["cookweight", "cookweight-ffi"].map(|package| notices(package).unwrap());
        for (name, words) in [
            ("exr", "Redistributions in binary form"),
            ("meshopt", "Arseny Kapoulkine\n\nPermission is hereby granted"),
            ("option-ext", "Mozilla Public License"),
            ("regex-syntax", "Unicode, Inc."),
            ("ufbx", "Permission is hereby granted"),
            ("windows-sys", "Microsoft Corporation"),
        ] {
            assert!([&command_line, &library].iter().all(|page| cited(page, name).unwrap().contains(words)), "{name}");
        }
        assert!(cited(&command_line, "oozextract").is_some() && cited(&library, "oozextract").is_none());
        for name in ["cbindgen", "cc", "serde_derive", "cookweight-core"] {
            assert_eq!(cited(&command_line, name), None);
        }
    }

    #[test]
    fn a_missing_licence_file_is_refused_unless_mit_alone_will_do() {
        let text = |licence| standard_text(&serde_json::json!({ "name": "x", "license": licence, "authors": ["Ann"] }));
        assert!(text("Zlib OR MIT").is_ok_and(|text| text.contains("Ann") && !text.contains("Cookweight")));
        assert!(
            ["BSD-3-Clause", "MIT-0", "MIT OR Zlib AND BSD-3-Clause", ""].into_iter().all(|each| text(each).is_err())
        );
    }
}
