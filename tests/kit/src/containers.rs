//! Synthetic paks and IoStore containers.
