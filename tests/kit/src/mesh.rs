//! Synthetic static meshes.
