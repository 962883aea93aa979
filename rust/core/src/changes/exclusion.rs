//! Writes exclusions into the project's settings file. That is no part of a run, so a revert leaves them.

use std::fs;

use cookweight_formats::edit::TextEdit;
use cookweight_formats::ini;

use super::selection::place_of;
use super::{FileEdit, TextFile, Workbench};
use crate::settings::Section;
use crate::{Problem, Result};

const SETTINGS_FILE: &str = "Config/DefaultCookweight.ini";

/// Gives the name of the file.
pub(crate) fn exclude(paths: &[String], bench: &Workbench) -> Result<&'static str> {
    let (project, section) = (bench.project()?, bench.settings.general.name());
    let mut edits = Vec::new();
    for path in paths {
        bench.require_ours(path)?;
        let value = ini::quote(&globset::escape(place_of(path, Some(project)).0));
        edits.push(TextEdit::AddItem { section: section.into(), key: "Exclude".into(), value });
    }

    let mut file = TextFile::read(project, SETTINGS_FILE)?;
    if let Some(editor) = bench.editor.filter(|_| file.exists()) {
        let refusal = |cause| Problem::failure(SETTINGS_FILE, cause, "Put that right, then try again.");
        editor.check_out("", file.path()).map_err(refusal)?;
        // Checking out can sync.
        file = TextFile::read(project, SETTINGS_FILE)?;
    }
    let scratch = project.root().join("Saved").join("Cookweight");
    fs::create_dir_all(&scratch).map_err(|error| Problem::unwritable(&scratch, error))?;
    file.replace(&FileEdit { edits }.applied_to(&file)?, &scratch)?;
    Ok(SETTINGS_FILE)
}
