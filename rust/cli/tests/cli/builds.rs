//! `cookweight builds`.
