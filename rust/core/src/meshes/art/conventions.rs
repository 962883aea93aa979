//! What exporters mean by an object's name.

use std::collections::BTreeMap;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::{Art, Contents};
use crate::meshes::scene::{Object, Placement, Scene};
use crate::{Job, Problem};

const COLLISION_PREFIXES: [&str; 4] = ["ubx_", "ucx_", "ucp_", "usp_"];
/// Houdini's `rendered_collision_geo` is drawn as well, and so is not among these.
const HOUDINI_COLLISION: &str = "collision_geo";

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    #[default]
    Plain,
    Lod(u32),
    /// Such as `lod_high`, whose place in the chain only its triangles can tell.
    NamedLod(String),
    Collision,
    Skinned,
}

pub(super) struct Placed {
    pub(super) placement: Placement,
    pub(super) role: Role,
}

impl Role {
    /// An object whose name says nothing has the role of its parent.
    pub(super) fn of(name: &str, parent: &Self) -> Self {
        let name = bare(name);
        // An OBJ's face may be in several groups, whose names stand on one line.
        let mut words = name.split_whitespace();
        let is_collision = |word: &str| collision_target(word).is_some() || word.starts_with(HOUDINI_COLLISION);
        if *parent == Self::Collision || words.clone().any(is_collision) {
            return Self::Collision;
        }
        match words.find_map(Self::of_lod_name) {
            Some(Self::NamedLod(_)) if matches!(parent, Self::Lod(_)) => parent.clone(),
            role => role.unwrap_or_else(|| parent.clone()),
        }
    }

    fn of_lod_name(word: &str) -> Option<Self> {
        if let Some((_, lod)) = lod_suffix(word) {
            return Some(Self::Lod(lod));
        }
        let rest = word.strip_prefix("lod")?;
        let label = rest.trim_start_matches(['_', '-']);
        let number = label.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok();
        number.map(Self::Lod).or_else(|| (label != rest).then(|| Self::NamedLod(label.into())))
    }
}

/// In lower case, without Maya's namespace or the `.001` of a copy in Blender.
fn bare(name: &str) -> String {
    let name = name.rsplit(':').next().unwrap_or(name);
    without_number(name, '.').to_lowercase()
}

fn without_number(name: &str, separator: char) -> &str {
    name.rsplit_once(separator).filter(|(_, number)| number.parse::<u32>().is_ok()).map_or(name, |(stem, _)| stem)
}

/// `Rock_LOD2` gives `Rock` and 2.
pub(in crate::meshes) fn lod_suffix(name: &str) -> Option<(&str, u32)> {
    let (stem, suffix) = name.rsplit_once('_')?;
    let (letters, digits) = suffix.split_at_checked(3)?;
    Some((stem, digits.parse().ok().filter(|_| letters.eq_ignore_ascii_case("lod"))?))
}

fn collision_target(bare_name: &str) -> Option<&str> {
    COLLISION_PREFIXES.iter().find_map(|prefix| bare_name.strip_prefix(prefix))
}

pub(super) fn sort(contents: Contents, file: &Path, job: &Job) -> Art {
    let placed = || contents.objects.iter().flat_map(|(_, placed)| placed);
    let names_of = |role: Role| -> Vec<String> {
        placed().filter(|placed| placed.role == role).map(|placed| placed.placement.name.clone()).collect()
    };
    let (collision, skinned) = (names_of(Role::Collision), names_of(Role::Skinned));
    let drawn = placed().filter(|placed| placed.role != Role::Collision);
    warn_of_stray_collision(&collision, drawn.map(|placed| &*placed.placement.name), file, job);

    let lods = lods_in_order(&contents);
    let is_base = |role: &Role| *role == Role::Plain || lods.first().is_some_and(|(first, _)| first == role);
    let is_skinned = !skinned.is_empty() && !placed().any(|placed| is_base(&placed.role));
    if let Some(name) = skinned.first().filter(|_| !is_skinned) {
        let cause = format!("`{name}` is skinned, so it is left out of the LODs of the other objects");
        job.log(Problem::warning(file, cause, "Make its LODs in the engine's skeletal mesh editor."));
    }
    let is_kept = |placed: &Placed| if is_skinned { placed.role == Role::Skinned } else { is_base(&placed.role) };
    let objects = contents.objects.into_iter().map(|(pieces, placed)| Object {
        pieces,
        placements: placed.into_iter().filter(is_kept).map(|placed| placed.placement).collect(),
    });
    Art {
        scene: Scene { objects: objects.filter(|object| !object.placements.is_empty()).collect() },
        is_skinned,
        existing_lods: lods.iter().skip(1).map(|&(_, triangles)| triangles).collect(),
        collision,
        materials: contents.materials,
        centimetres_per_unit: contents.centimetres_per_unit,
        to_gltf_space: contents.to_gltf_space,
        has_only_nodes: contents.has_only_nodes,
    }
}

/// Each LOD's role and triangles, from LOD 0 on.
fn lods_in_order(contents: &Contents) -> Vec<(Role, u32)> {
    let mut totals = BTreeMap::<&Role, u32>::new();
    for (pieces, placed) in &contents.objects {
        let triangles = pieces.iter().map(|piece| piece.mesh.triangles.len() as u32).fold(0, u32::saturating_add);
        for Placed { role, .. } in placed.iter().filter(|placed| placed.role < Role::Collision) {
            let total = totals.entry(role).or_default();
            *total = total.saturating_add(triangles);
        }
    }
    // `Rock` beside `Rock_LOD1` is LOD 0, but beside `Rock_LOD0` it is another object.
    let is_first_numbered_later = matches!(totals.keys().nth(1), Some(Role::Lod(1..)));
    totals.retain(|role, _| **role != Role::Plain || is_first_numbered_later);
    let mut lods: Vec<_> = totals.into_iter().map(|(role, triangles)| (role.clone(), triangles)).collect();
    lods.sort_by_key(|(role, triangles)| matches!(role, Role::NamedLod(_)).then_some(u32::MAX - triangles));
    lods
}

/// Unreal gives `UCX_Rock` and `UCX_Rock_01` to the mesh named `Rock`.
fn warn_of_stray_collision<'a>(collision: &[String], drawn: impl Iterator<Item = &'a str>, file: &Path, job: &Job) {
    let mut names = FxHashSet::default();
    for name in drawn.map(bare) {
        names.extend(lod_suffix(&name).map(|(stem, _)| stem.to_owned()));
        names.insert(name);
    }
    let is_stray = |target: &str| !names.contains(target) && !names.contains(without_number(target, '_'));
    for name in collision.iter().filter(|name| collision_target(&bare(name)).is_some_and(is_stray)) {
        let next_step = "Name it after its mesh, as UCX_Rock or UCX_Rock_01 is for Rock.";
        job.log(Problem::warning(file, format_args!("the collision `{name}` matches no mesh"), next_step));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_roles() {
        let roles = [
            (Role::Collision, &["UBX_Rock", "ucp_Rock_01", "kit:USP_Rock", "UCX_Rock_LOD0", "collision_geo_ucx"][..]),
            (Role::Lod(2), &["Rock_LOD2", "Rock_lod2.001", "lod2", "LOD_02", "lod2_roof", "roof lod2"]),
            (Role::NamedLod("high".into()), &["lod_high"]),
            (Role::Plain, &["Lodge", "lod", "Rock_LOD", "UCXRock", "rendered_collision_geo", "Melody_1", "岩_岩岩"]),
        ];
        for (role, names) in roles {
            names.iter().for_each(|name| assert_eq!(Role::of(name, &Role::Plain), role, "{name}"));
        }
        assert_eq!(Role::of("Roof", &Role::Lod(1)), Role::Lod(1));
    }
}
