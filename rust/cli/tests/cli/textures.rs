//! `cookweight textures`.
