//! A texture before and after a change, at the spot where the change shows most.

use super::read_pixels;
use crate::Result;
use crate::changes::pictures::{Picture, Pictures};
use crate::changes::{Change, PropertyEdit, Workbench, editor_fault};
use crate::textures::{Assessor, SourceTexture, property_names};

const SIDE: u32 = 384;

/// `edit` holds the properties that the change sets, and `source_size` the new size of a source that it resizes.
pub(in crate::changes) fn pictures(
    change: &Change,
    edit: &PropertyEdit,
    source_size: Option<(u32, u32)>,
    bench: &Workbench,
) -> Result<Pictures> {
    let (package, file) = (&change.package, bench.file_of(&change.package)?);
    let values = bench.editor()?.read_texture(package, property_names().collect()).map_err(editor_fault(package))?;
    let before = SourceTexture::new(package, &file, values.clone())?;

    let mut changed = edit.after.clone();
    if let Some((width, height)) = source_size {
        changed.extend([("SizeX".into(), width.to_string()), ("SizeY".into(), height.to_string())]);
    }
    let kept = values.into_iter().filter(|(name, _)| !changed.contains_key(name));
    let after = SourceTexture::new(package, &file, kept.chain(changed.clone()))?;

    let (image, assessor) =
        (read_pixels(package, &before, bench)?, Assessor::new(bench.project, bench.settings, bench.job));
    let shown = assessor.show_change([&before, &after], change.filtering, &image, SIDE, bench.job)?;
    let [before, after] = shown.captions;
    let summary = format!(
        "The spot that changes most, at one texel of the source for each pixel. The loss is {:.2}, where 1 is the limit \
         of what looks the same.",
        shown.loss
    );
    let pictures = vec![
        Picture::of_png("Before", before, &shown.crops.before)?,
        Picture::of_png("After", after, &shown.crops.after)?,
    ];
    Ok(Pictures { summary, pictures, flip: true })
}
