//! Measures textures or meshes, from the editor or from files, and shows the plan that results.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::options::{Action, missing};
use super::session::{Session, editor_fault};
use super::table::{Table, describe, saving};
use super::{Outcome, edits, scope};
use crate::csv::Csv;
use crate::meshes::{self, LodReport, MeshRow};
use crate::plan::{Change, Plan};
use crate::schedule::run_within_budget;
use crate::textures::{self, Assessor, Scope, Subject, TextureReport};
use crate::words::counted;
use crate::{Error, Fingerprint, Result};

/// Beyond this many, the reasons for leaving assets alone are only in the JSON.
const REASONS_SHOWN: usize = 50;

pub(super) fn preview(session: &Session, action: Action, outcome: &mut Outcome) -> Result<Vec<Change>> {
    let options = session.options;
    let exports = || options.exports.iter().map(|file| options.resolve(file));
    let (noun, changes, reasons): (_, _, Vec<_>) = if action == Action::Lods {
        let report = lods(session)?;
        exports().try_for_each(|file| outcome.export(&file, &report, session.job, |file| report.save_csv(file)))?;
        outcome.add_fields(&report);
        let reasons = report.meshes.iter().map(|row| (row.change().is_some(), row.name.clone(), row.reason.clone()));
        (["mesh", "meshes"], report.changes(), reasons.collect())
    } else {
        let report = textures(session, action)?;
        exports().try_for_each(|file| outcome.export(&file, &report, session.job, |file| report.save_csv(file)))?;
        outcome.add_fields(&report);
        let reasons = report.textures.iter().map(|row| (row.is_reduced(), row.name.clone(), row.reason.clone()));
        (["texture", "textures"], report.changes(), reasons.collect())
    };
    if let Some(file) = &options.plan {
        Plan::new(changes.clone()).save(&options.resolve(file))?;
    }

    for (_, package, reason) in reasons.iter().filter(|(is_changed, ..)| !is_changed).take(REASONS_SHOWN) {
        outcome.inform(package, format!("left as it is: {reason}."));
    }
    let changed = reasons.iter().filter(|(is_changed, ..)| *is_changed).count();
    outcome.summary = format!("{changed} of {} can be changed.", counted(reasons.len(), noun));
    if !changes.is_empty() {
        outcome.summary += &format!(" That would {}.", saving(changes.iter(), ["save", "add"]));
    }
    outcome.table = Table::of_changes(changes.iter());
    outcome.changes = (!options.apply).then(|| changes.clone());
    Ok(changes)
}

/// Writes the changes of an earlier preview, without measuring again.
pub(super) fn save(session: &Session, mut changes: Vec<Change>, outcome: &mut Outcome) -> Result<()> {
    let options = session.options;
    changes.retain(|change| !session.is_skipped(&change.package));
    outcome.summary = format!("Wrote {}.", counted(changes.len(), ["change", "changes"]));
    for file in &options.exports {
        outcome.export(&options.resolve(file), &json!({ "changes": changes }), session.job, |file| {
            csv_of(&changes).save(file)
        })?;
    }
    options.plan.as_ref().map_or(Ok(()), |file| Plan::new(changes).save(&options.resolve(file)))
}

fn csv_of(changes: &[Change]) -> Csv {
    let mut csv = Csv::new(&["package", "before", "after", "bytes_saved", "reason"]);
    for change in changes {
        let (before, after) = describe(&change.edit);
        csv.row(&[&change.package, &before, &after, &change.bytes_saved, &change.reason]);
    }
    csv
}

fn file_paths(session: &Session) -> Result<Vec<PathBuf>> {
    let options = session.options;
    if options.shard.is_some() {
        return Err(Error::Argument("Shard splits the editor's work only. Give each machine its own Path.".into()));
    }
    if options.paths.is_empty() {
        return Ok(vec![session.project().map_err(|_| missing("Path"))?.root().into()]);
    }
    Ok(options.paths.iter().map(|path| options.resolve(Path::new(path))).collect())
}

fn textures(session: &Session, action: Action) -> Result<TextureReport> {
    let Session { options, settings, job, .. } = session;
    if options.shard.is_some() && settings.textures.saving_target.is_some() {
        let next_step = "Write one Plan without Shard, then share out ApplyPlan.";
        return Err(Error::Argument(format!("a SavingTarget cannot be met by shards that work apart. {next_step}")));
    }
    if session.editor().is_err() {
        let scope = match action {
            Action::MeshTextures => Scope::UsedByMeshes,
            _ if options.maps.is_empty() => Scope::All,
            _ => Scope::Maps(options.maps.clone()),
        };
        let datasmith = options.datasmith.iter().map(|file| options.resolve(file)).collect();
        let out = options.out.as_deref().map(|out| options.resolve(out));
        let request = textures::Request { paths: file_paths(session)?, scope, datasmith, out };
        return textures::shrink(&request, session.project().ok(), settings, job);
    }

    let (packages, assessor) =
        (scope::packages(session, action)?, Assessor::new(session.project().ok(), settings, job));
    let (stage, mut rows) = (job.stage("Measuring textures", packages.len()), Vec::new());
    session.in_batches(&packages, String::as_str, |batch| {
        let mut subjects = Vec::new();
        for package in batch {
            job.check_cancelled()?;
            subjects.extend(
                session.tolerate(package, edits::read_texture(session, package))?.map(|found| (package, found)),
            );
        }
        stage.advance(batch.len() - subjects.len())?;
        let weights: Vec<_> =
            subjects.iter().map(|(_, subject)| subject.source_bytes() * edits::COPIES_OF_PIXELS).collect();
        let measured = run_within_budget(&weights, session.memory_budget(), |position| {
            let (package, subject) = &subjects[position];
            let row = session.tolerate(package, assess(session, &assessor, package, subject))?;
            stage.advance(1).map(|()| row)
        })?;
        rows.extend(measured.into_iter().flatten());
        Ok(())
    })?;
    Ok(assessor.report(rows, job))
}

fn assess(session: &Session, assessor: &Assessor, package: &str, subject: &Subject) -> Result<textures::Texture> {
    let image = assessor.needs_pixels(subject).then(|| edits::read_pixels(session, package, subject)).transpose()?;
    assessor.assess(subject, image.as_ref(), session.job)
}

fn lods(session: &Session) -> Result<LodReport> {
    let Session { options, settings, job, .. } = session;
    if session.editor().is_err() {
        let out = options.out.as_deref().map(|out| options.resolve(out));
        return meshes::make_lods(&file_paths(session)?, out.as_deref(), settings, job);
    }

    let packages = scope::packages(session, Action::Lods)?;
    let (stage, mut rows) = (job.stage("Measuring meshes", packages.len()), Vec::new());
    session.in_batches(&packages, String::as_str, |batch| {
        let weights: Vec<_> = batch.iter().map(|package| session.weight_of(package)).collect();
        let measured = run_within_budget(&weights, session.memory_budget(), |position| {
            let row = session.tolerate(&batch[position], plan_mesh(session, &batch[position]))?;
            stage.advance(1).map(|()| row)
        })?;
        rows.extend(measured.into_iter().flatten());
        Ok(())
    })?;
    Ok(LodReport { complete: !session.job.is_incomplete(), meshes: rows, ..LodReport::default() })
}

fn plan_mesh(session: &Session, package: &str) -> Result<MeshRow> {
    let file = session.saved_file_of(package)?;
    let measured = Fingerprint::read(&file)?;
    let (mut state, geometry) = session.editor()?.read_mesh(package).map_err(editor_fault(package))?.into_parts();
    state.distance_field_bytes = meshes::stored_distance_field_bytes(&file);
    meshes::plan_mesh(package, measured, &state, &geometry, &session.settings, session.job)
}
