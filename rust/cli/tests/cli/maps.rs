//! `cookweight maps`, `why` and `inspect`.

mod bad_input;
mod config;
mod drop;
mod placements;
mod real;
mod real_cooks;
mod rules;
mod ships;
mod tangles;

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use cookweight_testkit::package::PackageBuilder;
use serde_json::Value;

use crate::run::json;

/// Writes the package, and returns its size.
fn write(project: &Path, name: &str, package: PackageBuilder) -> u64 {
    package.write(project, name);
    package.to_bytes(name).len() as u64
}

fn asset(bytes: usize) -> PackageBuilder {
    PackageBuilder::new("DataTable").filler(bytes)
}

/// Writes any other file of a project.
fn put(project: &Path, file: &str, contents: impl AsRef<[u8]>) {
    let file = project.join(file);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, contents).unwrap();
}

/// Makes these lines the project's packaging settings.
fn packaging(project: &Path, lines: &str) {
    put(project, "Config/DefaultGame.ini", format!("[/Script/UnrealEd.ProjectPackagingSettings]\n{lines}\n"));
}

/// `maps` on the source basis, checked to add up.
fn weigh(project: &Path, more: &[&str]) -> Value {
    let mut arguments: Vec<&dyn AsRef<OsStr>> = vec![&"maps", &project, &"--basis", &"source"];
    arguments.extend(more.iter().map(|argument| argument as &dyn AsRef<OsStr>));
    adds_up(json(&arguments))
}

#[track_caller]
fn adds_up(report: Value) -> Value {
    let fair: u64 = maps(&report).iter().map(|map| number(map, "fair_bytes")).sum();
    assert_eq!(
        fair + number(&report, "unreached_bytes") + number(&report, "overhead_bytes"),
        number(&report, "total_bytes")
    );
    report
}

fn maps(report: &Value) -> &[Value] {
    report["maps"].as_array().unwrap()
}

#[track_caller]
fn named<'a>(list: &'a Value, name: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|item| item["name"] == name).unwrap_or_else(|| panic!("no {name} in {list}"))
}

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item["name"].as_str().unwrap()).collect()
}

#[track_caller]
fn number(item: &Value, field: &str) -> u64 {
    item[field].as_u64().unwrap()
}
