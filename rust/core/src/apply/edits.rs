//! Turns a plan's recipe into exactly what the editor is to write.

use super::session::{Session, editor_fault, refusal};
use super::{Answer, Editor, MeshChange, MeshLevel};
use crate::meshes::{LodEdit, MeshEdit, MeshOptions, MeshState, build_named_levels};
use crate::pixels::Image;
use crate::plan::{Change, Edit};
use crate::textures::{Assessor, Subject, TextureEdit, TextureValues, property_names};
use crate::{Error, Result};

/// The editor's copy of the pixels, ours, and room to measure or resize.
pub(super) const COPIES_OF_PIXELS: u64 = 3;

pub(super) enum Write {
    Texture { properties: Vec<(&'static str, String)>, source: Option<Image<'static>> },
    Mesh(MeshChange),
}

impl Write {
    /// Sets the properties that differ.
    pub(super) fn texture(from: &TextureValues, to: &TextureValues, source: Option<Image<'static>>) -> Self {
        let text = |values: &TextureValues| {
            [
                ("MaxTextureSize", values.max_texture_size.to_string()),
                ("LODBias", values.lod_bias.to_string()),
                ("Downscale", format!("(Default={})", values.downscale)),
            ]
        };
        let changed = text(from).into_iter().zip(text(to)).filter(|(from, to)| from != to);
        Self::Texture { properties: changed.map(|(_, to)| to).collect(), source }
    }

    pub(super) fn send(self, editor: &dyn Editor, package: &str) -> Answer<()> {
        match self {
            Self::Texture { properties, source } => write_texture(editor, package, properties, source),
            Self::Mesh(change) => editor.write_mesh(package, change),
        }
    }
}

/// The engine may rewrite settings as it checks an edit. Those were not measured, and a revert would not undo them.
fn write_texture(
    editor: &dyn Editor,
    package: &str,
    properties: Vec<(&'static str, String)>,
    source: Option<Image<'static>>,
) -> Answer<()> {
    let read = || editor.read_texture(package, property_names().collect());
    let (before, is_resized) = (read()?, source.is_some());
    editor.write_texture(package, properties.clone(), source)?;
    let is_meant = |(name, value): &(String, String)| match properties.iter().find(|(set, _)| set == name) {
        // The engine spells a struct in its own way.
        Some((_, wanted)) => wanted == value || wanted.starts_with('('),
        None => is_resized && ["SizeX", "SizeY", "NumMips"].contains(&&**name),
    };
    let is_untouched =
        |pair: &(String, String)| before.contains(pair) && properties.iter().all(|(set, _)| *set != pair.0);
    let surprise = read()?.into_iter().find(|pair| !is_meant(pair) && !is_untouched(pair));
    surprise.map_or(Ok(()), |(name, value)| Err(format!("the engine made its {name} {value}, which was not planned")))
}

/// The edit, if setting its properties back undoes it. Any other is undone by a backup.
pub(super) fn reversible(edit: &Edit) -> Option<&TextureEdit> {
    match edit {
        Edit::Texture(edit) if !edit.resizes_source() => Some(edit),
        _ => None,
    }
}

pub(super) fn stale(package: &str) -> Error {
    refusal(package, "it has changed since the plan was made", "Make the plan again.")
}

pub(super) fn read_texture(session: &Session, package: &str) -> Result<Subject> {
    let file = session.saved_file_of(package)?;
    let values = session.editor()?.read_texture(package, property_names().collect());
    Subject::new(package, &file, values.map_err(editor_fault(package))?)
}

pub(super) fn read_pixels(session: &Session, package: &str, subject: &Subject) -> Result<Image<'static>> {
    subject.image(session.editor()?.read_pixels(package).map_err(editor_fault(package))?)
}

/// Whether the asset already is as the edit would leave it, as when another machine applied the plan.
pub(super) fn is_made(session: &Session, package: &str, edit: &Edit) -> Result<bool> {
    match edit {
        Edit::Texture(edit) => Ok(read_texture(session, package)?.values() == edit.after),
        Edit::Mesh(edit) => {
            let (state, _) = session.editor()?.read_mesh(package).map_err(editor_fault(package))?.into_parts();
            let has_lods = match &edit.lods {
                LodEdit::Keep | LodEdit::FromGroup => true,
                LodEdit::Remove => state.lods.is_empty(),
                LodEdit::Supply(chain) => {
                    state.lods.iter().filter(|lod| lod.has_source).count() == chain.expected.len()
                }
            };
            Ok(has_lods && state.options == wanted_options(edit, &state) && !edit.matches(&state))
        }
    }
}

/// About the memory that [`prepare`] takes for pixels, of which a well-compressed file gives no idea.
pub(super) fn pixel_bytes(edit: &Edit) -> u64 {
    match edit {
        Edit::Texture(edit) if edit.resizes_source() => {
            let pixels = u64::from(edit.before.source_width) * u64::from(edit.before.source_height);
            pixels.saturating_mul(4 * COPIES_OF_PIXELS)
        }
        _ => 0,
    }
}

/// The heavy part of a change. It touches nothing.
pub(super) fn prepare(session: &Session, assessor: &Assessor, change: &Change) -> Result<Write> {
    let package = &change.package;
    match &change.edit {
        Edit::Texture(edit) => {
            let subject = read_texture(session, package)?;
            if subject.values() != edit.before {
                return Err(stale(package));
            }
            let resize = || {
                let image = read_pixels(session, package, &subject)?;
                assessor.resize_source_by(change.filtering, &subject, &image, edit.after.source_size(), session.job)
            };
            Ok(Write::texture(&edit.before, &edit.after, edit.resizes_source().then(resize).transpose()?))
        }
        Edit::Mesh(edit) => prepare_mesh(session, package, edit).map(Write::Mesh),
    }
}

fn prepare_mesh(session: &Session, package: &str, edit: &MeshEdit) -> Result<MeshChange> {
    let (state, geometry) = session.editor()?.read_mesh(package).map_err(editor_fault(package))?.into_parts();
    if !edit.matches(&state) {
        return Err(stale(package));
    }
    if !edit.is_in_range() {
        return Err(refusal(package, "the plan gives it a value that is out of range", "Make the plan again."));
    }
    // A plan that was made from tags can only guess which LODs are someone's work.
    if edit.lods != LodEdit::Keep && !edit.replaces_source_lods && state.lods.iter().any(|lod| lod.has_source) {
        return Err(refusal(
            package,
            "it has LODs of its own that the plan did not see",
            "Make the plan again, in the editor.",
        ));
    }
    let levels: Vec<_> =
        build_named_levels(package, edit, &state, &geometry, session.job)?.into_iter().map(MeshLevel::of).collect();
    let is_empty_chain = matches!(edit.lods, LodEdit::Supply(_)) && levels.iter().all(|level| level.lod == 0);
    if is_empty_chain || levels.iter().any(|level| level.base_sections.is_empty()) {
        return Err(refusal(package, "its geometry gives no usable LOD", "Make the plan again, in the editor."));
    }
    let options = wanted_options(edit, &state);
    Ok(MeshChange {
        removes_lods: edit.lods != LodEdit::Keep,
        sets_lod_group: edit.lods == LodEdit::FromGroup || options.lod_group != state.options.lod_group,
        levels,
        sets_distance_field_scale: options.distance_field_scale != state.options.distance_field_scale,
        sets_screen_sizes: matches!(edit.lods, LodEdit::Supply(_)),
        options,
    })
}

/// A plan made from a package's tags only guesses at the options that it does not change, so those stay as they are.
fn wanted_options(edit: &MeshEdit, state: &MeshState) -> MeshOptions {
    macro_rules! merged {
        ($($field:ident),*) => {
            MeshOptions {
                $($field: if edit.before.$field == edit.after.$field { &state.options } else { &edit.after }.$field.clone()),*
            }
        };
    }
    merged!(
        nanite,
        nanite_keep,
        nanite_fallback,
        lod_group,
        ray_tracing,
        cpu_access,
        distance_field_scale,
        base_keep,
        base_reduced_from
    )
}
