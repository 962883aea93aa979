//! Measures static meshes with the geometry that the editor supplies.

use std::borrow::Cow;

use super::held::HeldMesh;
use crate::changes::Workbench;
use crate::changes::workbench::refusal;
use crate::meshes::{self, LodReport, MeshRow, Site};
use crate::schedule::run_within_budget;
use crate::{Fingerprint, Result};

pub(crate) fn measure(packages: &[String], bench: &Workbench) -> Result<LodReport> {
    let (stage, mut rows) = (bench.job.stage("Measuring meshes", packages.len()), Vec::new());
    let site = Site::new(bench.project.map(Cow::Borrowed), bench.settings, bench.job);
    bench.in_batches(packages, String::as_str, |batch| {
        bench.load(batch)?;
        let weights: Vec<_> = batch.iter().map(|package| bench.weight_of(package)).collect();
        let measured = run_within_budget(&weights, bench.memory_budget(), |position| {
            let row = bench.tolerate(&batch[position], measure_one(&batch[position], &site, bench))?;
            stage.advance(1).map(|()| row)
        })?;
        rows.extend(measured.into_iter().flatten());
        Ok(())
    })?;
    Ok(LodReport { complete: !bench.job.is_incomplete(), meshes: rows, ..LodReport::default() })
}

fn measure_one(package: &str, site: &Site, bench: &Workbench) -> Result<MeshRow> {
    let file = bench.saved_file_of(package)?;
    let fingerprint = Fingerprint::read(&file)?;
    let mut held = HeldMesh::read(package, bench)?;
    meshes::add_stored_sizes(&mut held.state, &file);
    let settings = bench.settings.for_asset(package);
    if let Some(settings) = settings.as_ref().map(|settings| &settings.meshes) {
        held.read_lod_settings()?;
        held.check_marks(settings.reduce_base_percent.0.is_some())?;
        if settings.replace_lods || (settings.replace_base_source && held.facts.has_marked_lods()) {
            held.count_lod_triangles()?;
        }
        held.facts.surfaces = held.surfaces(&site.materials)?;
        site.complete(&mut held.facts, settings);
    }

    let (estimate, is_open) = meshes::plan_from_counts(fingerprint, &held.state, &held.facts, bench.settings)?;
    if !is_open && !held.has_geometry() {
        return Ok(estimate);
    }
    match held.take_geometry()? {
        Some(base) => {
            meshes::plan_from_geometry(fingerprint, &held.state, held.facts, &base, bench.settings, bench.job)
        }
        None if held.state.triangles > 0 => Ok(estimate),
        None => Err(refusal(package, "the editor gave no triangles for it", "Reimport it, or use the command line.")),
    }
}
