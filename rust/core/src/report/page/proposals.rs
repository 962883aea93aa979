//! The proposed texture and mesh changes, with pictures of the largest.

use std::cmp::Reverse;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rayon::prelude::*;
use serde::Serialize;

use crate::meshes::{LodReport, MeshRow};
use crate::textures::{Finding, Texture, TextureReport};
use crate::{Error, Job, Problem, Result};

/// Three pairs of these fit across the page.
const CROP_SIDE: u32 = 164;
const MESH_PICTURE_SIDE: u32 = 192;

#[derive(Serialize)]
pub(super) struct Proposals<Row> {
    examined: usize,
    /// How many of the cards were meant to have pictures.
    pictured: usize,
    cards: Vec<Card<Row>>,
    /// Mistakes in the assets' settings.
    findings: Vec<Finding>,
}

#[derive(Serialize)]
struct Card<Row> {
    #[serde(flatten)]
    row: Row,
    /// PNG files, in base 64: before and after, or each LOD from 0.
    pictures: Vec<String>,
}

impl<'a> Proposals<&'a Texture> {
    pub(super) fn of_textures(report: &'a TextureReport, pictured: usize, job: &Job) -> Result<Self> {
        let mut rows: Vec<_> = report.textures.iter().filter(|texture| texture.is_reduced()).collect();
        rows.sort_by_key(|texture| Reverse(texture.saved_bytes()));
        let draw = |texture: &&Texture| {
            Ok(texture.crops(CROP_SIDE, job)?.map(|crops| vec![crops.before, crops.after]).unwrap_or_default())
        };
        // One at a time, since each holds a whole source image, and already uses every thread.
        let pictures = draw_each("Cropping textures", &rows, pictured, 1, draw, job)?;
        Ok(Self { findings: report.findings.clone(), ..Self::new(report.textures.len(), rows, pictures) })
    }
}

impl Proposals<MeshRow> {
    /// `instances` says how often the compared maps place a mesh.
    pub(super) fn of_meshes(
        report: &LodReport,
        instances: impl Fn(&str) -> Option<u64>,
        pictured: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut rows: Vec<_> = report.meshes.iter().filter(|mesh| mesh.is_changed()).cloned().collect();
        for mesh in &mut rows {
            mesh.set_instances(instances(&mesh.name));
        }
        rows.sort_by_key(MeshRow::rank);
        let draw = |mesh: &MeshRow| mesh.pictures(MESH_PICTURE_SIDE, job);
        let pictures = draw_each("Drawing LODs", &rows, pictured, rayon::current_num_threads(), draw, job)?;
        Ok(Self::new(report.meshes.len(), rows, pictures))
    }
}

impl<Row> Proposals<Row> {
    fn new(examined: usize, rows: Vec<Row>, pictures: Vec<Vec<String>>) -> Self {
        let pictured = pictures.len();
        let pictures = pictures.into_iter().chain(std::iter::repeat(Vec::new()));
        let cards = rows.into_iter().zip(pictures).map(|(row, pictures)| Card { row, pictures }).collect();
        Self { examined, pictured, cards, findings: Vec::new() }
    }
}

/// Draws the first `count` rows, `at_once` at a time. One that fails only loses its pictures.
fn draw_each<Row: Sync>(
    stage: &'static str,
    rows: &[Row],
    count: usize,
    at_once: usize,
    draw: impl Fn(&Row) -> Result<Vec<Vec<u8>>> + Sync,
    job: &Job,
) -> Result<Vec<Vec<String>>> {
    let rows = &rows[..count.min(rows.len())];
    let stage = job.stage(stage, rows.len());
    let encoded = |row| {
        let files = match draw(row) {
            Err(Error::Failed(Problem { file, cause, next_step, .. })) => {
                job.log(Problem::warning(file, format_args!("it has no picture: {cause}"), next_step));
                Vec::new()
            }
            other => other?,
        };
        stage.advance(1)?;
        Ok(files.iter().map(|png| STANDARD.encode(png)).collect())
    };
    let batches = rows.chunks(at_once).flat_map(|batch| batch.par_iter().map(encoded).collect::<Vec<_>>());
    batches.collect()
}
