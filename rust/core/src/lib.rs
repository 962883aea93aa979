//! Every decision that Cookweight makes: what maps cost, how small textures can be, which LODs meshes get.
//!
//! Nothing here prints. Long work takes a [`Job`], which reports progress, can be cancelled and gathers problems.

#[macro_use]
mod settings;

pub mod apply;
pub mod audit;
pub mod budgets;
pub mod builds;
mod cache;
mod catalog;
mod cook;
pub mod csv;
pub mod diff;
#[allow(dead_code, reason = "its users follow")]
mod download;
mod estimate;
mod fingerprint;
pub mod geometry;
#[doc(hidden)] // Only the benchmark uses it from outside.
pub mod graph;
pub mod inspect;
mod job;
pub mod maps;
pub mod meshes;
mod output;
pub mod pixels;
pub mod plan;
mod problem;
pub mod project;
mod report;
mod schedule;
mod size;
mod stored;
pub mod textures;
mod words;

pub use cache::Cache;
pub use cookweight_formats::OodleDecoder;
pub use fingerprint::Fingerprint;
pub use job::{Job, Observer};
pub use output::{Outputs, write_file};
pub use problem::{Error, Problem, Result, Severity};
pub use settings::{Platform, Settings};
pub use size::Size;
