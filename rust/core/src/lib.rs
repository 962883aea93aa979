//! Every decision that Cookweight makes: what maps cost, how small textures can be, which LODs meshes get.
//!
//! Start at [`request`], which every front end asks, and whose docs open with an example. Nothing here prints. Long
//! work takes a [`Job`], which reports progress, can be cancelled and gathers problems.

#![warn(missing_docs)]

#[macro_use]
mod settings;

mod actions;
pub mod audit;
pub mod budgets;
pub mod builds;
mod cache;
mod catalog;
mod changes;
mod cook;
pub mod csv;
pub mod diff;
mod download;
mod editor;
mod estimate;
mod fingerprint;
pub mod geometry;
#[doc(hidden)] // Only the benchmark uses it from outside.
pub mod graph;
pub mod inspect;
mod job;
mod levers;
pub mod maps;
mod mentions;
pub mod meshes;
mod output;
mod paths;
pub mod pixels;
pub mod plan;
mod problem;
pub mod project;
mod report;
pub mod request;
pub mod retire;
mod scene;
mod schedule;
mod size;
mod stored;
pub mod textures;
mod trim;
mod wording;
mod words;

/// Makes and undoes a plan's changes under a journal.
///
/// Its public items are the way in for the C ABI: [`run`](apply::run) takes an action's options by name, and reaches
/// Unreal only through an [`Editor`](apply::Editor).
pub mod apply {
    mod batch;
    pub(crate) mod execute;
    mod history;
    mod journal;
    pub(crate) mod receipt;
    pub(crate) mod revert;
    mod text;

    // Released under this name. They are listed here so that no file of the transaction imports its own front end.
    pub use crate::actions::{
        Area, BudgetState, Cell, Column, Fits, Message, Outcome, Row, RowFacts, Table, Tile, Treemap, run,
    };
    pub use crate::changes::Picture;
    pub use crate::editor::{Answer, Editor, EditorMesh, MeshChange, MeshLevel};
    pub use crate::request::Status;
}

pub use cache::Cache;
pub use cookweight_formats::OodleDecoder;
pub use fingerprint::Fingerprint;
pub use job::{Job, MappedFile, Observer};
pub use output::{Outputs, write_file};
pub use problem::{Error, Problem, Result, Severity};
pub use settings::{Platform, Settings};
pub use size::Size;
