//! Applies a plan safely, and reverts it.
