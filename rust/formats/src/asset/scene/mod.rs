//! The meshes that a level places, and the Blueprint templates that they take their settings from.
//!
//! A level stores a Blueprint actor's components only as differences from their templates, and does not say which
//! those are. So [`Package::level_contents`](crate::package::Package::level_contents) gives each component's own
//! settings, and the caller completes them from [`Package::blueprint`](crate::package::Package::blueprint).

mod blueprint;
mod component;
mod instances;
mod level;

pub use blueprint::Blueprint;
pub use component::{Component, MeshSetting};
pub use level::{LevelContents, PlacedComponent};
