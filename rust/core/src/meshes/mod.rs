//! Which LODs each mesh gets.
//!
//! A package or an art file becomes a `MeshState` and a `Scene`. `decide` turns the state and the settings into a
//! `MeshEdit`, asking `measure` for the levels that it needs. `batch` does that for files, and `editor` for the plugin.

mod art;
mod batch;
mod chain;
mod cost;
mod decide;
mod edit;
mod editor;
mod field;
mod measure;
mod package;
mod parts;
mod pictures;
mod ranking;
mod reduce;
mod report;
mod scene;
mod tasks;
mod worker;

pub use batch::make_lods;
pub(crate) use batch::{STATIC_CLASS, is_mesh_class, make_lods_among, make_lods_for};
pub use chain::{BASE_SCREEN_SIZE, Lod};
pub(crate) use cost::estimate_from_tags;
pub use edit::{Chain, ExistingLod, LodEdit, MeshEdit, MeshOptions, MeshState};
pub(crate) use editor::build_named_levels;
pub use editor::{BuiltLevel, Section, build_levels, plan_mesh};
pub(crate) use field::{DistanceFields, field_bytes};
pub(crate) use package::stored_distance_field_bytes;
pub use ranking::Ranking;
pub use report::{LodReport, MeshBasis, MeshRow, Skipped};
