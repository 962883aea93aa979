//! The actions that measure textures or meshes, and show the plan that results.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::figures::Figures;
use super::table::{Table, saving};
use super::{Call, Outcome};
use crate::changes::{Change, Scope};
use crate::csv::Csv;
use crate::plan::Plan;
use crate::words::counted;
use crate::{Error, Result, textures};

/// Beyond this many, the reasons for leaving assets alone are only in the JSON.
const REASONS_SHOWN: usize = 50;

/// `of_meshes` takes the textures that the meshes under the paths use.
pub(super) fn textures(call: &Call, of_meshes: bool, outcome: &mut Outcome) -> Result<Vec<Change>> {
    let Call { options, game, job, .. } = call;
    let report = if call.has_editor {
        game.propose_textures_in_editor(&Scope { paths: &options.paths, maps: &options.maps }, of_meshes)?
    } else {
        let mut files = textures::Request::new(file_paths(call)?);
        files.datasmith = options.datasmith.iter().map(|file| options.resolve(file)).collect();
        files.out = options.out.as_deref().map(|out| options.resolve(out));
        if of_meshes {
            files.scope = textures::Scope::UsedByMeshes;
        } else if !options.maps.is_empty() {
            files.scope = textures::Scope::Maps(options.maps.clone());
        }
        game.propose_textures(&files)?
    };
    if let Some(file) = &options.plan {
        report.save_plan(&options.resolve(file), job)?;
    }
    for file in options.exports() {
        outcome.export(&file, &report, job, |file| report.save_csv(file))?;
    }
    outcome.add_fields(&report);
    let changes = report.changes();
    present(
        report.textures.len(),
        ["texture", "textures"],
        Figures::default().with_textures(&report),
        &changes,
        outcome,
    );
    Ok(changes)
}

pub(super) fn lods(call: &Call, outcome: &mut Outcome) -> Result<Vec<Change>> {
    let Call { options, game, job, .. } = call;
    let report = if call.has_editor {
        game.propose_lods_in_editor(&Scope { paths: &options.paths, maps: &options.maps })?
    } else {
        let out = options.out.as_deref().map(|out| options.resolve(out));
        game.propose_lods_for_maps(&file_paths(call)?, &options.maps, out.as_deref())?
    };
    if let Some(file) = &options.plan {
        report.save_plan(&options.resolve(file), job)?;
    }
    for file in options.exports() {
        outcome.export(&file, &report, job, |file| report.save_csv(file))?;
    }
    outcome.add_fields(&report);
    let changes = report.changes();
    present(report.meshes.len(), ["mesh", "meshes"], Figures::default().with_meshes(&report), &changes, outcome);
    if let Some(sentence) = report.lightmap_sentence() {
        outcome.inform("", format!("{sentence} With Use Engine Reducer they share LOD 0's."));
    }
    Ok(changes)
}

fn present(measured: usize, noun: [&str; 2], figures: Figures, changes: &[Change], outcome: &mut Outcome) {
    let left = &figures.left_alone;
    for (package, reason) in left.iter().take(REASONS_SHOWN) {
        outcome.inform(package, format!("left as it is: {reason}."));
    }
    outcome.summary = format!("{} of {} can be changed.", measured - left.len(), counted(measured, noun));
    if !changes.is_empty() {
        outcome.summary += &format!(" That would {}.", saving(changes.iter(), ["save", "add"]));
    }
    outcome.table = Table::of_changes(changes.iter());
    outcome.figures = Arc::new(figures);
}

/// Writes the changes of an earlier preview, without measuring again.
pub(super) fn save(call: &Call, mut changes: Vec<Change>, outcome: &mut Outcome) -> Result<()> {
    let (options, selection) = (call.options, call.game.workbench().selection);
    changes.retain(|change| !selection.is_skipped(&change.package));
    outcome.summary = format!("Wrote {}.", counted(changes.len(), ["change", "changes"]));
    for file in options.exports() {
        outcome.export(&file, &json!({ "changes": changes }), call.job, |file| csv_of(&changes).save(file))?;
    }
    if let Some(file) = &options.plan {
        Plan::new(changes).save(&options.resolve(file))?;
    }
    Ok(())
}

fn csv_of(changes: &[Change]) -> Csv {
    let mut csv = Csv::new(&["package", "before", "after", "bytes_saved", "reason"]);
    for change in changes {
        let (before, after) = change.kind().describe();
        csv.row(&[&change.package, &before, &after, &change.bytes_saved, &change.reason]);
    }
    csv
}

fn file_paths(call: &Call) -> Result<Vec<PathBuf>> {
    let options = call.options;
    if options.shard.is_some() {
        return Err(Error::Argument("Shard splits the editor's work only. Give each machine its own Path.".into()));
    }
    if options.paths.is_empty() {
        return Ok(vec![call.game.project().ok_or_else(|| call.job.wording().missing("Path"))?.root().into()]);
    }
    Ok(options.paths.iter().map(|path| options.resolve(Path::new(path))).collect())
}
