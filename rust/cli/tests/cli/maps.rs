//! `cookweight maps`, `why` and `inspect`.

mod bad_input;
mod real;
mod rules;

use std::ffi::OsStr;
use std::path::Path;

use serde_json::Value;

use crate::run::json;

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
