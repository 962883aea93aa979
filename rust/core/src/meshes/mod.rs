//! Which LODs each mesh gets.
//!
//! A package or an art file becomes a `MeshState` and a `Scene`. `Facts` adds its materials, its marks and its project.
//! `decide` turns those and the settings into a `MeshEdit`, asking `wish` what is wanted and safe, and `measure` for the
//! levels. `batch` does that for files, and `editor` for the plugin.

mod art;
mod batch;
mod chain;
mod cost;
mod decide;
mod details;
mod edit;
mod editor;
mod effect;
mod facts;
mod field;
mod lightmaps;
mod mark;
mod materials;
mod measure;
mod nanite;
mod outputs;
mod package;
mod parts;
mod pictures;
mod ranking;
mod reduce;
mod report;
mod scene;
mod shape;
mod site;
mod tasks;
mod wish;
mod worker;

pub use batch::make_lods;
pub(crate) use batch::{STATIC_CLASS, is_mesh_class, make_lods_among, make_lods_for};
pub use chain::{Aspect, BASE_SCREEN_SIZE, Lod};
pub(crate) use cost::estimate_from_tags;
pub use details::{LodDetails, MeshDetails, MeshPart, SlotMaterial};
pub use edit::{Chain, ExistingLod, LodEdit, MeshEdit, MeshOptions, MeshState};
pub use editor::{BuiltLevel, Section, build_levels, plan_mesh};
pub(crate) use editor::{build_named_levels, plan_from_counts, plan_from_geometry};
pub(crate) use facts::{Facts, LodFacts, highest_override};
pub(crate) use field::{DistanceFields, field_bytes};
pub use lightmaps::AddedLightmaps;
pub(crate) use mark::{Mark, chain_hash, source_hash};
pub(crate) use materials::{Look, Materials, Surface};
pub(crate) use nanite::{USAGE_FLAG, lacking_usage};
pub(crate) use package::{add_stored_sizes, stored_materials};
pub use ranking::Ranking;
pub use report::{LodReport, MeshBasis, MeshRow, Skipped};
pub(crate) use site::Site;
