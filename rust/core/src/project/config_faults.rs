//! The lines of a project's ini files that bear on its size and cannot be understood.

use std::path::Path;

use cookweight_formats::ini::{self, Line, Operation, Struct};

use super::config::{ASSET_MANAGER, PACKAGING};
use crate::Problem;

/// A file that is no ini file at all would otherwise fill the log.
const MAX_FAULTS_IN_A_FILE: usize = 10;
const MAX_QUOTED_CHARACTERS: usize = 80;

/// The arrays of structs that we read: the section, the key, and a field that each item needs.
const LISTS: [(&str, &str, &str); 8] = [
    (PACKAGING, "MapsToCook", "FilePath"),
    (PACKAGING, "DirectoriesToNeverCook", "Path"),
    (PACKAGING, "DirectoriesToAlwaysCook", "Path"),
    (PACKAGING, "DirectoriesToAlwaysStageAsUFS", "Path"),
    (PACKAGING, "DirectoriesToAlwaysStageAsNonUFS", "Path"),
    (ASSET_MANAGER, "PrimaryAssetTypesToScan", "PrimaryAssetType"),
    (ASSET_MANAGER, "PrimaryAssetRules", "PrimaryAssetId"),
    (ASSET_MANAGER, "CustomPrimaryAssetRules", "PrimaryAssetType"),
];
const GROUP_NUMBERS: [&str; 4] = ["LODBias", "MinLODSize", "MaxLODSize", "MaxLODSize_VT"];

/// A warning for each such line.
pub(super) fn find(text: &str, file: &Path) -> Vec<Problem> {
    let text = ini::join_continued(text);
    let (mut section, mut faults) = ("", Vec::new());
    for (number, line) in ini::lines(&text) {
        let fault = match line {
            Line::Section(name) => {
                section = name;
                None
            }
            Line::Entry { operation: Operation::Clear, .. } => None,
            Line::Entry { key, value, .. } => fault_in(section, key, ini::without_comment(value)),
            Line::Other(text) => {
                let quoted: String = text.chars().take(MAX_QUOTED_CHARACTERS).collect();
                Some(format!("`{quoted}` is neither a [section] nor Name=Value"))
            }
        };
        if let Some(fault) = fault {
            let cause = format_args!("line {number} was not understood: {fault}");
            faults.push(Problem::warning(file, cause, "Correct that line. The figures do not follow it."));
        }
    }
    if faults.len() > MAX_FAULTS_IN_A_FILE {
        let more = faults.drain(MAX_FAULTS_IN_A_FILE - 1..).count();
        faults.push(Problem::warning(file, format_args!("{more} more lines were not understood"), "Correct them."));
    }
    faults
}

fn fault_in(section: &str, key: &str, value: &str) -> Option<String> {
    if key.eq_ignore_ascii_case("TextureLODGroups") {
        return fault_in_group(value);
    }
    if let Some(&(home, key, field)) = LISTS.iter().find(|(_, list, _)| list.eq_ignore_ascii_case(key)) {
        // Plugins have settings of their own with these names.
        let is_astray =
            section.is_empty() || section.to_lowercase().contains("packaging") || is_engine_section(section);
        return if section.eq_ignore_ascii_case(home) {
            fault_in_item(key, field, value)
        } else {
            is_astray.then(|| format!("{key} belongs under [{home}]"))
        };
    }
    let is_flag = key.strip_prefix('b').is_some_and(|rest| rest.starts_with(|letter: char| letter.is_uppercase()));
    let is_faulty = is_flag && section.eq_ignore_ascii_case(PACKAGING) && ini::parse_bool(value).is_none();
    (is_faulty && !value.is_empty()).then(|| format!("{key} is neither True nor False"))
}

fn is_engine_section(section: &str) -> bool {
    ["/script/engine", "/script/unrealed"].iter().any(|start| section.to_lowercase().starts_with(start))
}

fn fault_in_item(key: &str, field: &str, value: &str) -> Option<String> {
    let path = match Struct::parse(value) {
        Some(item) if item.fields.is_empty() => return None,
        Some(item) => item.get(field),
        // A bare path is an older form.
        None => Some(ini::unquote(value)).filter(|path| !path.contains(['(', ')', '='])),
    };
    let is_plain = path.is_some_and(|path| !path.contains(['"', '“', '”', '‘', '’']) && !path.starts_with('\''));
    (!is_plain).then(|| format!("an item of {key} has the form ({field}=\"...\")"))
}

fn fault_in_group(value: &str) -> Option<String> {
    let Some(group) = Struct::parse(value) else {
        return Some("an item of TextureLODGroups has the form (Group=...,MaxLODSize=...)".into());
    };
    let is_faulty = |field: &&str| group.get(field).is_some_and(|number| number.parse::<i32>().is_err());
    GROUP_NUMBERS.into_iter().find(is_faulty).map(|field| format!("{field} is not a whole number"))
}
