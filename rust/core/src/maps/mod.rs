//! What each map costs.
