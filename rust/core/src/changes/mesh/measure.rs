//! Measures static meshes with the geometry that the editor supplies.

use super::read_mesh;
use crate::changes::Workbench;
use crate::meshes::{self, LodReport, MeshRow};
use crate::schedule::run_within_budget;
use crate::{Fingerprint, Result};

pub(crate) fn measure(packages: &[String], bench: &Workbench) -> Result<LodReport> {
    let (stage, mut rows) = (bench.job.stage("Measuring meshes", packages.len()), Vec::new());
    bench.in_batches(packages, String::as_str, |batch| {
        let weights: Vec<_> = batch.iter().map(|package| bench.weight_of(package)).collect();
        let measured = run_within_budget(&weights, bench.memory_budget(), |position| {
            let row = bench.tolerate(&batch[position], measure_one(&batch[position], bench))?;
            stage.advance(1).map(|()| row)
        })?;
        rows.extend(measured.into_iter().flatten());
        Ok(())
    })?;
    Ok(LodReport { complete: !bench.job.is_incomplete(), meshes: rows, ..LodReport::default() })
}

fn measure_one(package: &str, bench: &Workbench) -> Result<MeshRow> {
    let file = bench.saved_file_of(package)?;
    let fingerprint = Fingerprint::read(&file)?;
    let (mut state, geometry) = read_mesh(package, bench)?;
    state.distance_field_bytes = meshes::stored_distance_field_bytes(&file);
    meshes::plan_mesh(package, fingerprint, &state, &geometry, bench.settings, bench.job)
}
