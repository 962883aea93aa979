//! Turns a plan's edit into what the editor is to write.

use super::held::HeldMesh;
use super::usage::{require_flags, unflagged_materials};
use crate::Result;
use crate::changes::workbench::refusal;
use crate::changes::{Workbench, Write, stale};
use crate::editor::{MeshChange, MeshLevel};
use crate::meshes::{LodEdit, Mark, MeshEdit, MeshOptions, MeshState, build_named_levels, chain_hash, source_hash};

const PLAN_IN_THE_EDITOR: &str = "Make the plan again, in the editor.";

pub(super) fn prepare(edit: &MeshEdit, package: &str, bench: &Workbench) -> Result<Write> {
    let mut held = HeldMesh::read(package, bench)?;
    check_against(edit, package, &held)?;
    let unflagged = if edit.turns_nanite_on() { unflagged_materials(package, &held, bench)? } else { Vec::new() };
    let levels = if edit.needs_geometry() { levels(edit, package, &mut held, bench)? } else { Vec::new() };
    let (state, is_in_place) = (&held.state, edit.chain().is_some_and(|chain| chain.is_in_place));
    let options = wanted_options(edit, state, held.facts.can_mark);
    let written = MeshChange {
        removes_lods: edit.lods != LodEdit::Keep && !is_in_place,
        sets_lod_group: edit.lods == LodEdit::FromGroup || options.lod_group != state.options.lod_group,
        levels,
        sets_distance_field_scale: options.distance_field_scale != state.options.distance_field_scale,
        sets_screen_sizes: edit.chain().is_some() && !is_in_place,
        options,
        keeps_lightmap_uvs: edit.chain().is_some(),
        engine_lods: edit.engine_lods.clone(),
    };
    Ok(Box::new(move |editor, package| {
        require_flags(&unflagged, editor)?;
        editor.write_mesh(package, written)
    }))
}

/// The levels of an edit that needs geometry, with their marks.
fn levels(edit: &MeshEdit, package: &str, held: &mut HeldMesh, bench: &Workbench) -> Result<Vec<MeshLevel>> {
    let geometry = held.require_geometry()?;
    let built = build_named_levels(package, edit, &held.state, &geometry, bench.job)?;
    let mut levels: Vec<_> = built.into_iter().map(MeshLevel::of).collect();
    let supplied = levels.iter().filter(|level| level.lod > 0).count();
    let least = edit.chain().map_or(0, |chain| if chain.is_in_place { chain.remade.len() } else { 1 });
    if supplied < least || levels.iter().any(|level| level.base_sections.is_empty()) {
        return Err(refusal(package, "its geometry gives no usable LOD", PLAN_IN_THE_EDITOR));
    }
    if held.facts.can_mark {
        mark(&mut levels, edit, held)?;
    }
    Ok(levels)
}

fn mark(levels: &mut [MeshLevel], edit: &MeshEdit, held: &HeldMesh) -> Result<()> {
    let state = &held.state;
    let (source, generated_lightmap, base_triangles) = match levels.first().filter(|level| level.lod == 0) {
        // A new LOD 0 holds the lightmap UVs that its LODs share, so the build no longer generates them.
        Some(base) => (Some(source_hash(&base.mesh)), None, base.mesh.triangles.len() as u32),
        None => (held.source_hash()?, held.facts.generated_lightmap, edit.after.built_triangles(state.triangles)),
    };
    let Some(source) = source else { return Ok(()) };
    for level in levels {
        let (hash, original) = match level.lod {
            0 => (source, edit.triangles_before_any_run().unwrap_or(state.triangles)),
            _ => (chain_hash(source, state.build_scale, generated_lightmap), base_triangles),
        };
        let triangles = level.mesh.triangles.len() as u32;
        level.mark = Mark { hash, triangles, original_triangles: original.max(triangles) }.to_string();
    }
    Ok(())
}

pub(super) fn check_against(edit: &MeshEdit, package: &str, held: &HeldMesh) -> Result<()> {
    let state = &held.state;
    if !edit.matches(state) {
        return Err(stale(package));
    }
    if !edit.is_in_range() {
        return Err(refusal(package, "the plan gives it a value that is out of range", "Make the plan again."));
    }
    let remade = edit.chain().map_or(&[][..], |chain| &chain.remade);
    let needs_marks = !edit.engine_lods.is_empty() || !remade.is_empty();
    if needs_marks && !held.facts.can_mark {
        return Err(refusal(package, "this editor cannot make such LODs", "Update its plugin."));
    }
    // A plan that was made from tags can only guess which LODs are someone's work.
    let is_unseen = !edit.replaces_source_lods && state.lods.iter().any(|lod| lod.has_source);
    let own = held.facts.own_lods(state);
    let is_foreign = |number: &u32| own.iter().all(|(own, _)| own != number);
    if (edit.lods != LodEdit::Keep && is_unseen) || remade.iter().any(is_foreign) {
        return Err(refusal(package, "it has LODs of its own that the plan did not see", PLAN_IN_THE_EDITOR));
    }
    Ok(())
}

/// A plan made from a package's tags only guesses at the options that it does not change, so those stay as they are.
pub(super) fn wanted_options(edit: &MeshEdit, state: &MeshState, can_mark: bool) -> MeshOptions {
    macro_rules! merged {
        ($($field:ident),*) => {
            MeshOptions {
                $($field: if edit.before.$field == edit.after.$field { &state.options } else { &edit.after }.$field.clone(),)*
                // It is a real cap, so it serves as a mark only where there can be no other.
                base_reduced_from: edit.triangles_before_any_run().filter(|_| !can_mark).or(state.options.base_reduced_from),
            }
        };
    }
    merged!(nanite, nanite_keep, nanite_fallback, lod_group, ray_tracing, cpu_access, distance_field_scale, base_keep)
}
