//! `cookweight lods`.
