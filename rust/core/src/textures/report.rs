//! The rows of a run, with their totals.

use std::path::Path;

use serde::Serialize;

use super::{Assessor, Finding, FreeWin, Method, Quality, TextureRow, findings, target, wins};
use crate::csv::Csv;
use crate::pixels::Role;
use crate::size::sum;
use crate::{Job, Platform, Result};

/// The verdicts on a set of textures.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TextureReport {
    /// Whose cook the bytes are estimates of.
    pub platform: Platform,
    /// Before any rule for a folder, as is `quality`.
    pub method: Method,
    /// The loss accepted.
    pub quality: Quality,
    /// Always true: bytes come from a model of the cook.
    pub estimated: bool,
    /// False if some input could not be read.
    pub complete: bool,
    /// Cooked, today.
    pub bytes: u64,
    /// Cooked, at the new sizes.
    pub new_bytes: u64,
    /// What the textures are predicted to add to the download.
    pub shipped_bytes: u64,
    /// The same, at their new sizes.
    pub new_shipped_bytes: u64,
    /// The bytes that were to be saved, if that chose the sizes.
    pub saving_target: Option<u64>,
    /// In the order of their paths.
    pub textures: Vec<TextureRow>,
    /// Largest first.
    pub free_wins: Vec<FreeWin>,
    /// Mistakes in the textures' settings, by kind.
    pub findings: Vec<Finding>,
    /// How many of the textures would stop streaming at their new size.
    pub stop_streaming: usize,
}

impl TextureReport {
    pub(super) fn new(mut textures: Vec<TextureRow>, assessor: &Assessor, job: &Job) -> Self {
        let settings = &assessor.settings;
        if let Some(saving) = settings.textures.saving_target {
            target::meet(&mut textures, saving, job);
            textures.iter_mut().for_each(|texture| texture.predict(&assessor.setup));
        }
        Self {
            platform: settings.general.platform,
            method: settings.textures.method,
            quality: settings.textures.quality,
            estimated: true,
            complete: !job.is_incomplete(),
            bytes: sum(textures.iter().map(|texture| texture.bytes)),
            new_bytes: sum(textures.iter().map(|texture| texture.new_bytes)),
            shipped_bytes: sum(textures.iter().map(|texture| texture.shipped_bytes)),
            new_shipped_bytes: sum(textures.iter().map(|texture| texture.new_shipped_bytes)),
            saving_target: settings.textures.saving_target.map(|size| size.0),
            free_wins: wins::find(&textures, &assessor.model),
            findings: findings::find(&textures),
            stop_streaming: textures.iter().filter(|texture| texture.stops_streaming).count(),
            textures,
        }
    }

    /// Writes a line for each texture.
    pub fn save_csv(&self, path: &Path) -> Result<()> {
        let mut csv = Csv::new(&[
            "file",
            "name",
            "role",
            "width",
            "height",
            "new_width",
            "new_height",
            "sharpness",
            "loss",
            "loss_if_halved",
            "bytes",
            "new_bytes",
            "format",
            "reason",
            "uncompressed_because",
        ]);
        for row in &self.textures {
            let role = match row.role {
                Role::Color => "color",
                Role::Normal => "normal",
                Role::Mask => "mask",
            };
            csv.row(&[
                &row.file,
                &row.name,
                &role,
                &row.width,
                &row.height,
                &row.new_width,
                &row.new_height,
                &row.sharpness,
                &row.loss,
                &row.loss_if_halved,
                &row.bytes,
                &row.new_bytes,
                &row.format,
                &row.reason,
                &row.uncompressed_because.as_deref().unwrap_or_default(),
            ]);
        }
        csv.save(path)
    }
}
