//! Sizes before any build exists.
