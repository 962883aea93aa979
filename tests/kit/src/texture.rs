//! Synthetic textures.
