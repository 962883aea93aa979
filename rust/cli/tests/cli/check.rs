//! `cookweight check`.
