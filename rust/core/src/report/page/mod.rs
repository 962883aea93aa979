//! An audit as one HTML page that needs nothing else.

mod columns;
mod data;
mod proposals;
mod sharing;

use super::escape_markup;
use crate::audit::Audit;
use crate::{Fingerprint, Job, Result};

const TEMPLATE: &str = include_str!("page.html");

const STYLES: [&str; 3] =
    [include_str!("styles/base.css"), include_str!("styles/parts.css"), include_str!("styles/views.css")];

/// Each comes after those that it imports. They become one module, so no two may declare the same name.
/// Imports are dropped line by line, so each must be on one line.
const SCRIPTS: [&str; 16] = [
    include_str!("scripts/format.js"),
    include_str!("scripts/model.js"),
    include_str!("scripts/elements.js"),
    include_str!("scripts/address.js"),
    include_str!("scripts/table.js"),
    include_str!("scripts/treemap.js"),
    include_str!("scripts/drawer.js"),
    include_str!("scripts/views/placed.js"),
    include_str!("scripts/views/maps.js"),
    include_str!("scripts/views/assets.js"),
    include_str!("scripts/views/proposals.js"),
    include_str!("scripts/views/lists.js"),
    include_str!("scripts/views/savings.js"),
    include_str!("scripts/views/download.js"),
    include_str!("scripts/views/overview.js"),
    include_str!("scripts/main.js"),
];

impl Audit<'_> {
    /// How many textures, and how many meshes, get pictures unless the user says otherwise.
    pub const DEFAULT_PICTURES: usize = 100;

    /// The page. The `pictures` largest texture reductions and as many LOD chains are shown with pictures.
    pub fn html(&self, pictures: usize, job: &Job) -> Result<String> {
        let data = serde_json::to_string(&data::PageData::new(self, pictures, job)?).expect("its keys are all text");
        Ok(assemble(&self.project, &data))
    }
}

fn assemble(project: &str, data: &str) -> String {
    // No name in the data can hold the data's own hash, and the same audit gives the same page.
    let nonce = Fingerprint::of_bytes(data.as_bytes()).to_string();
    let script_lines = SCRIPTS.iter().flat_map(|script| script.split_inclusive('\n'));
    let scripts: String = script_lines.filter(|line| !line.starts_with("import ")).collect();
    let value_of = |field| match field {
        "nonce" => nonce.clone(),
        "project" => escape_markup(project),
        "version" => env!("CARGO_PKG_VERSION").to_owned(),
        "styles" => STYLES.concat(),
        "scripts" => scripts.clone(),
        // Only `<` can end a script element, and in JSON it only occurs inside strings.
        "data" => data.replace('<', "\\u003c"),
        _ => unreachable!("the template has no other field"),
    };
    // In one pass, so that a field's name inside a value stays as it is.
    let mut page = String::new();
    for part in TEMPLATE.split("{{") {
        match part.split_once("}}") {
            Some((field, rest)) => page.extend([&value_of(field), rest]),
            None => page.push_str(part),
        }
    }
    page
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_add_no_markup_and_fill_no_field() {
        let name = "</script><!--<script>{{scripts}}";
        let (hostile, plain) = (assemble(name, &serde_json::json!(name).to_string()), assemble("Game", "0"));
        assert_eq!(hostile.matches('<').count(), plain.matches('<').count());
        assert_eq!(hostile.matches("{{scripts}}").count(), 3);
    }
}
