//! Holds what the engine really built against what was planned.

use crate::changes::{Workbench, editor_fault};
use crate::textures::{CostModel, SourceTexture, property_names};
use crate::{Platform, Problem, Result};

/// For an asset that has been edited and is not saved yet. It passes if the editor has built no texture from it.
pub(in crate::changes) fn check_built_size(package: &str, bench: &Workbench) -> Result<()> {
    let editor = bench.editor()?;
    let Some(built) = editor.built_size(package) else { return Ok(()) };
    // These are the plan's values: the edit has been checked already.
    let values = editor.read_texture(package, property_names().collect()).map_err(editor_fault(package))?;
    let model = CostModel::new(bench.project, Platform::HOST, bench.job);
    let planned = model.sizes_in_editor(&SourceTexture::new(package, &bench.file_of(package)?, values)?);
    if planned.is_empty() || planned.contains(&built) {
        return Ok(());
    }
    let [built, planned] = [built, planned[0]].map(|(width, height)| format!("{width}x{height}"));
    let cause = format!("the engine built it at {built} and the plan expected {planned}, so the change was undone");
    Err(Problem::failure(package, cause, "Its file is as it was. Please report this, with its settings.").into())
}
