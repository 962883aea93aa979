//! `cookweight audit`.
