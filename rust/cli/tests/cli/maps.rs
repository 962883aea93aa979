//! `cookweight maps`.
