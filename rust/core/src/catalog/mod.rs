//! Every package and what it refers to.
