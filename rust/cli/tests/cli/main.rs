//! Runs the real binary as a user would. One test program, since each takes seconds to link.

mod audit;
mod builds;
mod check;
mod lods;
mod maps;
mod outputs;
mod run;
mod textures;
