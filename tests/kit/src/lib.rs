//! Synthetic projects and shared helpers for tests and benchmarks.

pub mod containers;
mod data;
pub mod material;
pub mod mesh;
pub mod package;
mod python;
pub mod sample;
pub mod scene;
pub mod texture;

pub use data::{read_tsv, repository, shared_data, shared_data_folder};
pub use python::python;
