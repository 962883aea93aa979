//! What a static mesh is set to, and a plan's recipe for changing that.

use serde::{Deserialize, Serialize};

use super::chain::{Lod, MAX_LEVELS, Recipe};
use crate::words::counted;

pub(super) const NO_GROUP: &str = "None";

/// A static mesh's settings. Shares run from 0 to 1, and the default is the engine's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeshOptions {
    /// Whether Nanite is enabled.
    pub nanite: bool,
    /// `KeepPercentTriangles`: the share of the source's triangles that Nanite keeps.
    pub nanite_keep: f32,
    /// `Some` when the fallback's target is its share of the triangles.
    pub nanite_fallback: Option<f32>,
    /// `None` for no group.
    pub lod_group: String,
    /// `bSupportRayTracing`.
    pub ray_tracing: bool,
    /// `bAllowCPUAccess`.
    pub cpu_access: bool,
    /// On all LODs.
    pub distance_field_scale: f32,
    /// `PercentTriangles` in LOD 0's reduction settings.
    pub base_keep: f32,
    /// `MaxNumOfTriangles` in LOD 0's reduction settings. Where a mesh cannot be given our mark, replacing LOD 0 sets
    /// it to the old count, which is too high to reduce anything and tells the next run that the work is done.
    pub base_reduced_from: Option<u32>,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self {
            nanite: false,
            nanite_keep: 1.0,
            nanite_fallback: None,
            lod_group: NO_GROUP.into(),
            ray_tracing: true,
            cpu_access: false,
            distance_field_scale: 1.0,
            base_keep: 1.0,
            base_reduced_from: None,
        }
    }
}

impl MeshOptions {
    pub(super) fn has_group(&self) -> bool {
        !(self.lod_group.is_empty() || self.lod_group.eq_ignore_ascii_case(NO_GROUP))
    }

    /// What the engine's reducer leaves of LOD 0.
    pub(crate) fn built_triangles(&self, source_triangles: u32) -> u32 {
        let kept = (f64::from(source_triangles) * f64::from(self.base_keep)).round() as u32;
        kept.min(self.base_reduced_from.unwrap_or(u32::MAX)).max(1).min(source_triangles)
    }

    /// Each option in words, so that two sets can be compared and shown.
    fn phrases(&self) -> [String; 8] {
        let switch = |is_on| if is_on { "on" } else { "off" };
        let percent = |share: f32| format!("{} %", (f64::from(share) * 1e4).round() / 100.0);
        [
            format!("Nanite {}", switch(self.nanite)),
            format!("Nanite keeps {}", percent(self.nanite_keep)),
            format!("fallback {}", self.nanite_fallback.map_or("automatic".into(), percent)),
            format!("group {}", self.lod_group),
            format!("ray tracing {}", switch(self.ray_tracing)),
            format!("CPU access {}", switch(self.cpu_access)),
            format!("distance field scale {}", self.distance_field_scale),
            format!("LOD 0 at {}", percent(self.base_keep)),
        ]
    }
}

/// LOD 1 or a later one, as a mesh has it now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ExistingLod {
    /// Of its source, or 0 if that is not known.
    pub triangles: u32,
    /// The share of the screen at which it starts to be shown.
    pub screen_size: f32,
    /// Whether it has geometry of its own, and is not made by the engine.
    pub has_source: bool,
}

/// Everything but the geometry that a decision about one mesh rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeshState {
    /// As they are now.
    pub options: MeshOptions,
    /// Of LOD 0's source.
    pub triangles: u32,
    /// Of LOD 0, or 0 if that is not known.
    pub vertices: u32,
    /// How many LOD 0 has.
    pub uv_channels: u32,
    /// Of the built mesh's bounds, in centimetres.
    pub radius: f64,
    /// `BuildScale3D` in LOD 0's build settings.
    pub build_scale: [f32; 3],
    /// LOD 1 and up.
    pub lods: Vec<ExistingLod>,
    /// The `DistanceFieldSize` tag, or 0.
    pub distance_field_bytes: u64,
}

impl Default for MeshState {
    fn default() -> Self {
        Self {
            options: MeshOptions::default(),
            triangles: 0,
            vertices: 0,
            uv_channels: 1,
            radius: 0.0,
            build_scale: [1.0; 3],
            lods: Vec::new(),
            distance_field_bytes: 0,
        }
    }
}

/// The recipe for one mesh. It holds no geometry: [`build_levels`](super::build_levels) makes that again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MeshEdit {
    /// As the plan found them.
    pub before: MeshOptions,
    /// As they are to be.
    pub after: MeshOptions,
    /// Of LOD 0's source, before.
    pub triangles: u32,
    /// Before, with LOD 0.
    pub lod_count: u32,
    /// The triangles that LOD 0's source is to be reduced to. This replaces source art.
    pub replace_base: Option<u32>,
    /// Whether LODs that have geometry of their own are lost.
    pub replaces_source_lods: bool,
    /// What becomes of LOD 1 and up.
    pub lods: LodEdit,
    /// LODs for the engine to reduce once the others are removed, each as its share of LOD 0's triangles.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub engine_lods: Vec<f32>,
    /// Whether it counts on the new geometry being marked as ours, and keeping LOD 0's lightmap layout.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) leaves_marks: bool,
    /// For the mark on a replaced LOD 0: its triangles before any run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) original_triangles: Option<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) prerequisites: Vec<String>,
}

/// What becomes of LOD 1 and up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LodEdit {
    /// They stay as they are.
    Keep,
    /// They go, which leaves LOD 0 alone.
    Remove,
    /// Setting the group makes the engine build them.
    FromGroup,
    /// They are replaced by levels that Cookweight makes.
    Supply(Chain),
}

/// The levels that are to be made for a mesh.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Chain {
    pub(super) recipe: Recipe,
    /// What the recipe gave when the plan was made. Estimates, if the geometry could not be read.
    pub expected: Vec<Lod>,
    /// The numbers of our stale LODs, if it is made to replace those.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) remade: Vec<u32>,
    /// Whether each level takes the place and the screen size of one of `remade`, and the other LODs stay.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_in_place: bool,
}

impl MeshEdit {
    pub(super) fn unchanged(state: &MeshState) -> Self {
        Self {
            before: state.options.clone(),
            after: state.options.clone(),
            triangles: state.triangles,
            lod_count: state.lods.len() as u32 + 1,
            replace_base: None,
            replaces_source_lods: false,
            lods: LodEdit::Keep,
            engine_lods: Vec::new(),
            leaves_marks: false,
            original_triangles: None,
            prerequisites: Vec::new(),
        }
    }

    /// The packages whose own changes must be made for this one to be safe: materials that are flagged for Nanite.
    pub fn prerequisites(&self) -> &[String] {
        &self.prerequisites
    }

    /// Whether a release that knows only the first format of plans would make it as it is meant.
    pub(crate) fn fits_first_format(&self) -> bool {
        !self.leaves_marks && self.engine_lods.is_empty() && self.prerequisites.is_empty()
    }

    pub(crate) fn turns_nanite_on(&self) -> bool {
        self.after.nanite && !self.before.nanite
    }

    pub(crate) fn chain(&self) -> Option<&Chain> {
        if let LodEdit::Supply(chain) = &self.lods { Some(chain) } else { None }
    }

    /// The LOD that each level of its chain becomes. There may be more numbers than levels.
    pub(crate) fn lod_numbers(&self) -> Vec<u32> {
        match self.chain() {
            Some(chain) if chain.is_in_place => chain.remade.clone(),
            _ => (1..=MAX_LEVELS as u32).collect(),
        }
    }

    /// What a replaced LOD 0 is to be marked with, in whichever way the plan holds it.
    pub(crate) fn triangles_before_any_run(&self) -> Option<u32> {
        self.replace_base.and(self.original_triangles.or(self.after.base_reduced_from))
    }

    pub(super) fn changes_anything(&self) -> bool {
        self.before != self.after || self.replace_base.is_some() || self.lods != LodEdit::Keep
    }

    /// Whether every number that it sets is one that the settings could give. A plan is text that anyone can edit.
    pub(crate) fn is_in_range(&self) -> bool {
        let shares = |options: &MeshOptions| {
            [
                options.nanite_keep,
                options.nanite_fallback.unwrap_or(1.0),
                options.distance_field_scale,
                options.base_keep,
            ]
        };
        let mut pairs = shares(&self.before).into_iter().zip(shares(&self.after));
        pairs.all(|(before, after)| before == after || (0.0..=1.0).contains(&after))
            && self.replace_base != Some(0)
            && self.engine_lods.len() <= if self.lods == LodEdit::Remove { MAX_LEVELS } else { 0 }
            && self.engine_lods.iter().all(|&share| share > 0.0 && share < 1.0)
            && self.chain().is_none_or(|chain| chain.recipe.is_in_range() && chain.remade.is_sorted_by(|a, b| a < b))
    }

    /// The triangles of LOD 0 afterwards, if it is reduced in either way.
    pub(super) fn base_target(&self) -> Option<u32> {
        let built = self.after.built_triangles(self.triangles);
        self.replace_base.or(Some(built).filter(|&built| built < self.triangles))
    }

    /// Whether geometry is lost that only a copy of the package can bring back. The plugin makes that copy for every mesh.
    pub fn needs_backup(&self) -> bool {
        self.replace_base.is_some() || self.replaces_source_lods
    }

    /// Whether applying it takes [`build_levels`](super::build_levels).
    pub fn needs_geometry(&self) -> bool {
        self.replace_base.is_some() || matches!(self.lods, LodEdit::Supply(_))
    }

    /// Whether everything that this would overwrite is still as the plan found it.
    pub fn matches(&self, now: &MeshState) -> bool {
        let [before, after, found] = [&self.before, &self.after, &now.options].map(MeshOptions::phrases);
        let is_as_found = (0..before.len()).all(|index| before[index] == after[index] || before[index] == found[index]);
        is_as_found && self.lod_count as usize == now.lods.len() + 1
    }

    /// What changes, before and after, in words.
    pub fn describe(&self) -> (String, String) {
        let options = self.before.phrases().into_iter().zip(self.after.phrases());
        let mut changes: Vec<_> = options.filter(|(before, after)| before != after).collect();
        if let Some(triangles) = self.replace_base {
            changes.push((format!("{} source triangles", self.triangles), format!("{triangles} source triangles")));
        }
        let counted = |count: usize| counted(count, ["LOD", "LODs"]);
        let lods = match &self.lods {
            LodEdit::Keep => None,
            LodEdit::Remove if self.engine_lods.is_empty() => Some(counted(1)),
            LodEdit::Remove => Some(format!("{} by the engine's reducer", counted(self.engine_lods.len() + 1))),
            LodEdit::FromGroup => Some("LODs by the engine".into()),
            LodEdit::Supply(chain) if chain.remade.is_empty() => Some(counted(chain.expected.len() + 1)),
            LodEdit::Supply(chain) => {
                let remade = format!("{} made again", counted(chain.expected.len()));
                changes.push((format!("{} stale", counted(chain.remade.len())), remade));
                None
            }
        };
        changes.extend(lods.map(|after| (counted(self.lod_count as usize), after)));
        let (before, after): (Vec<_>, Vec<_>) = changes.into_iter().unzip();
        (before.join(", "), after.join(", "))
    }
}
