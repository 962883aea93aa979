//! Measures textures with the pixels that the editor supplies.

use super::{COPIES_OF_PIXELS, read_pixels, read_texture};
use crate::Result;
use crate::changes::Workbench;
use crate::schedule::run_within_budget;
use crate::textures::{Assessor, SourceTexture, TextureReport, TextureRow};

/// Which textures' pixels are asked for. Each one that is costs the editor a load.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pixels {
    /// Those that could be made smaller.
    OfReducible,
    /// Every one's, as from files. An audit needs them to find duplicates and waste.
    OfAll,
}

pub(crate) fn measure(packages: &[String], pixels: Pixels, bench: &Workbench) -> Result<TextureReport> {
    let job = bench.job;
    let assessor = Assessor::new(bench.project().ok(), bench.settings, job);
    let assess = |package: &str, texture: &SourceTexture| -> Result<TextureRow> {
        let needs_pixels = assessor.needs_pixels(texture);
        let image = match (needs_pixels || pixels == Pixels::OfAll).then(|| read_pixels(package, texture, bench)) {
            Some(image) if needs_pixels => Some(image?),
            optional => optional.and_then(Result::ok),
        };
        assessor.assess(texture, image.as_ref(), job)
    };

    let (stage, mut rows) = (job.stage("Measuring textures", packages.len()), Vec::new());
    bench.in_batches(packages, String::as_str, |batch| {
        let mut textures = Vec::new();
        for package in batch {
            job.check_cancelled()?;
            if let Some(texture) = bench.tolerate(package, read_texture(package, bench))? {
                textures.push((package, texture));
            }
        }
        stage.advance(batch.len() - textures.len())?;
        let weights: Vec<_> = textures.iter().map(|(_, texture)| texture.source_bytes() * COPIES_OF_PIXELS).collect();
        let measured = run_within_budget(&weights, bench.memory_budget(), |position| {
            let (package, texture) = &textures[position];
            let row = bench.tolerate(package, assess(package, texture))?;
            stage.advance(1).map(|()| row)
        })?;
        rows.extend(measured.into_iter().flatten());
        Ok(())
    })?;
    Ok(assessor.report(rows, job))
}
