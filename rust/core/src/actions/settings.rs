//! The actions that show the settings in use, and add an exclusion to them.

use super::{Call, Outcome};
use crate::Result;
use crate::words::counted;

pub(super) fn show(call: &Call, outcome: &mut Outcome) {
    let (settings, paths) = (call.game.settings(), &call.options.paths);
    let shared = settings.shared_by(paths);
    for (name, text) in settings.texts(shared.as_deref().unwrap_or(settings)) {
        outcome.set(name, text);
    }
    outcome.set("Idle", shared.as_deref().unwrap_or(settings).idle_names().join(","));
    outcome.summary = if settings.general.rules.is_empty() {
        "These are the project's settings.".into()
    } else {
        "Folder rules may give some assets other values. A value that you change here holds for all of them.".into()
    };
}

pub(super) fn never_change(call: &Call, outcome: &mut Outcome) -> Result<()> {
    if call.options.paths.is_empty() {
        return Err(call.job.wording().missing("Path"));
    }
    let file = call.game.exclude(&call.options.paths)?;
    let count = counted(call.options.paths.len(), ["asset or folder", "assets or folders"]);
    outcome.summary = format!("{file} now excludes {count}. To undo that, edit Exclude in Project Settings.");
    Ok(())
}
