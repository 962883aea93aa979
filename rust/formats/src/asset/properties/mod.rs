//! Tagged properties.
